import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { projectPath } from "../e2e/environment.ts";
import { joinSegments } from "../scripts/segments.ts";

async function startingMemory(wasm) {
  const gojs = new Proxy({}, { get: () => () => {} });
  const { instance } = await WebAssembly.instantiate(wasm, { gojs });
  return Buffer.from(instance.exports.mem.buffer);
}

test("joining the segments keeps the memory and shrinks the download", { timeout: 60_000 }, async () => {
  const linked = readFileSync(projectPath("site/build/tidelight.wasm"));
  const joined = joinSegments(linked);
  expect((await startingMemory(joined)).equals(await startingMemory(linked))).toBe(true);
  expect(gzipSync(joined).length).toBeLessThan(gzipSync(linked).length - 100_000);
});
