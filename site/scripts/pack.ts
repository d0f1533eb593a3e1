/** Packs the planner for the page. src/engine/unpack.ts is the other side. */

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { brotliCompressSync, constants } from "node:zlib";
import { normalizePath, type Plugin } from "vite";
import { projectPath } from "../e2e/environment.ts";
import { wasmBytes } from "./wasm.ts";

/** Returns the packed file's path. Tight packing takes many seconds, so it is redone only after a change. */
function pack(quality: number): string {
  // Some hosts would send a name that ends in .br as an encoding, to be undone before the page sees it.
  const path = projectPath("site/build/planner.pack");
  const wasm = wasmBytes();
  const stamp = `${quality} ${createHash("sha256").update(wasm).digest("hex")}`;
  if (![path, `${path}.stamp`].every(existsSync) || readFileSync(`${path}.stamp`, "utf8") !== stamp) {
    const params = { [constants.BROTLI_PARAM_QUALITY]: quality, [constants.BROTLI_PARAM_LGWIN]: 24 };
    writeFileSync(path, brotliCompressSync(wasm, { params }));
    writeFileSync(`${path}.stamp`, stamp);
  }
  return path;
}

/** Provides the module "virtual:packed-planner". With QUICK set in the environment, it packs loosely. */
export function packedPlanner(): Plugin {
  return {
    name: "tidelight-packed-planner",
    resolveId(id: string): string | undefined {
      if (id !== "virtual:packed-planner") return undefined;
      const quick = this.environment.mode !== "build" || Boolean(process.env.QUICK);
      return `${normalizePath(pack(quick ? 2 : 10))}?url`;
    },
  };
}
