/** The page's own engine and planner. Nothing is downloaded or started before the first call. */

import { workerScript } from "virtual:tidelight";
import { Engine } from "./engine.ts";
import { createPlanner } from "./planner.ts";
import { browserThreads } from "./threads.ts";
import type { Planner } from "./types.ts";
import { type DownloadWatcher, downloadPacked } from "./unpack.ts";

export { CrashError, InputError, StoppedError } from "./errors.ts";

let watcher: DownloadWatcher | undefined;

export const engine: Engine = new Engine(
  browserThreads(workerScript),
  (): Promise<WebAssembly.Module> => downloadPacked(watcher),
);
export const planner: Planner = createPlanner(engine);

/** Has a copy of the planner handed over when it is downloaded. */
export function watchDownload(watch: DownloadWatcher): void {
  watcher = watch;
}
