/** Brings the planner, as `make` compiled it, into the site's builds. */

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as threads from "node:worker_threads";
import { minify, type Plugin, transformWithOxc, type ViteDevServer } from "vite";
import { Engine } from "../src/engine/engine.ts";
import { nodeThreads } from "../src/engine/threads.ts";
import { joinSegments } from "./segments.ts";

const MODULE = "virtual:tidelight";

function inSite(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** The WebAssembly file. */
export function wasmBytes(): Buffer<ArrayBuffer> {
  const path = inSite("build/tidelight.wasm");
  if (!existsSync(path)) throw new Error(`${path} is missing: run "make wasm" first`);
  return joinSegments(readFileSync(path));
}

/** Go's glue must come from the toolchain that compiled the planner. */
async function workerScript(): Promise<string> {
  const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
  const glue = readFileSync(join(goRoot, "lib/wasm/wasm_exec.js"), "utf8");
  const path = inSite("src/engine/worker.ts");
  const worker = (await transformWithOxc(readFileSync(path, "utf8"), path)).code.replace(
    /^export \{\s*\};?$/m,
    "",
  );
  return (await minify("worker.js", `${glue}\n(() => {\n${worker}\n})();`)).code;
}

/** An engine for build scripts and tests, with every call of wasm/. Close it after use. */
export async function nodeEngine(): Promise<Engine> {
  const spawn = nodeThreads(await workerScript(), threads);
  return new Engine(spawn, (): Promise<WebAssembly.Module> => WebAssembly.compile(wasmBytes()));
}

/** Provides the module "virtual:tidelight", and puts the WebAssembly file beside the build's entry. */
export function planner(): Plugin {
  const name = (): string =>
    `tidelight-${createHash("sha256").update(wasmBytes()).digest("hex").slice(0, 10)}.wasm`;
  return {
    name: "tidelight-planner",
    resolveId: (id: string): string | undefined => (id === MODULE ? `\0${MODULE}` : undefined),
    async load(id: string): Promise<string | undefined> {
      if (id !== `\0${MODULE}`) return undefined;
      const wasmFile = name();
      if (this.environment.mode === "build")
        this.emitFile({ type: "asset", fileName: wasmFile, source: wasmBytes() });
      return `export const wasmFile = ${JSON.stringify(wasmFile)};
        export const workerScript = ${JSON.stringify(await workerScript())};`;
    },
    configureServer(server: ViteDevServer): void {
      server.middlewares.use((request, response, next): void => {
        if (request.url?.endsWith(".wasm"))
          response.setHeader("Content-Type", "application/wasm").end(wasmBytes());
        else next();
      });
    },
  };
}
