/** The page's own engine and planner. Nothing is downloaded or started before the first call. */

import { wasmFile, workerScript } from "virtual:tidelight";
import { download } from "./download.ts";
import { Engine } from "./engine.ts";
import { createPlanner } from "./planner.ts";
import { browserThreads } from "./threads.ts";
import type { Planner } from "./types.ts";

export { CrashError, InputError, StoppedError } from "./errors.ts";

export const engine: Engine = new Engine(browserThreads(workerScript), compile);
export const planner: Planner = createPlanner(engine);

/** The single HTML file holds the planner, gzipped and in base64, since a page on a disk cannot fetch. */
async function compile(): Promise<WebAssembly.Module> {
  const inline = document.getElementById("tidelight-wasm")?.textContent;
  if (!inline) return download(new URL(wasmFile, document.baseURI));
  const text = atob(inline);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}
