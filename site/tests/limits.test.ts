/** The built command refuses oversized input in words, even where memory is short. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { scratch, shell } from "./helpers.ts";

const oversized = [
  ["a long table", () => "a,b,1\n".repeat(6e6), "limit of 32 MB"],
  ["a gzip bomb", () => Buffer.concat(Array(200).fill(gzipSync(" ".repeat(1e7)))), "limit of 32 MB"],
  ["deep JSON", () => "[".repeat(3e7), "limit of 64 levels"],
  ["many nodes", () => `<graphml><graph>${"<node/>".repeat(4e6)}</graph></graphml>`, "limit of 2,000"],
] as const;

test.runIf(process.platform === "linux").each(oversized)(
  "%s is refused within 1 GB of address space",
  { timeout: 60_000 },
  (_, content, message) => {
    const folder = scratch();
    writeFileSync(join(folder, "input"), content());
    const output = shell("ulimit -v 1048576; tidelight import input 2>&1 || echo status $?", folder);
    expect(output).toContain(message);
    expect(output).toContain("status 1\n");
  },
);
