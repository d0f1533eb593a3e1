/** The entry of dist/tidelight.mjs. */

import { wasmFile, workerScript } from "virtual:tidelight";
import { download } from "./download.ts";
import { Engine } from "./engine.ts";
import { createPlanner } from "./planner.ts";
import { browserThreads, nodeThreads } from "./threads.ts";
import type { LoadOptions, Planner } from "./types.ts";

export { InputError } from "./errors.ts";

const inNode: boolean = typeof Worker === "undefined";

/** Starts a planner. Its work runs in workers, so it never blocks the caller. */
export async function load({
  wasm = new URL(wasmFile, import.meta.url),
}: LoadOptions = {}): Promise<Planner> {
  const spawn = inNode
    ? nodeThreads(workerScript, await nodeModule("node:worker_threads"))
    : browserThreads(workerScript);
  const module = await compile(wasm);
  const engine = new Engine(spawn, (): Promise<WebAssembly.Module> => Promise.resolve(module));
  await engine.run("methods", {}); // fails here if the worker cannot start, and leaves one ready
  return createPlanner(engine);
}

async function compile(wasm: URL | string | BufferSource): Promise<WebAssembly.Module> {
  if (typeof wasm !== "string" && !(wasm instanceof URL)) return WebAssembly.compile(wasm);
  if (!inNode || /^https?:/.test(String(wasm))) return download(wasm);
  const { readFile } = await nodeModule<typeof import("node:fs/promises")>("node:fs/promises");
  return WebAssembly.compile(await readFile(String(wasm).startsWith("file:") ? new URL(wasm) : wasm));
}

/** Imports by a name that bundlers for the browser cannot follow. */
function nodeModule<T>(name: string): Promise<T> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ name);
}
