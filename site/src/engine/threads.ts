/** Starts the worker script in a browser or in Node. */

import type { FromWorker, Spawn, Thread, ToWorker } from "./protocol.ts";

export function browserThreads(script: string): Spawn {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return (receive: (message: FromWorker) => void): Thread => {
    const worker = new Worker(url);
    worker.onmessage = (event: MessageEvent<FromWorker>): void => receive(event.data);
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      receive({ type: "crash", log: event.message || "the browser did not start a worker" });
    };
    return {
      post: (message: ToWorker): void => worker.postMessage(message),
      busy: (): void => {},
      terminate: (): void => worker.terminate(),
    };
  };
}

/** Gives a Node worker the two names that a browser's has. */
const NODE_PRELUDE = `const { parentPort } = require("node:worker_threads");
globalThis.postMessage = (message) => parentPort.postMessage(message);
parentPort.on("message", (data) => globalThis.onmessage({ data }));
`;

export function nodeThreads(script: string, threads: typeof import("node:worker_threads")): Spawn {
  return (receive: (message: FromWorker) => void): Thread => {
    const worker = new threads.Worker(NODE_PRELUDE + script, { eval: true, execArgv: [] });
    worker.on("message", receive);
    worker.on("error", (error: Error): void => receive({ type: "crash", log: error.message }));
    return {
      post: (message: ToWorker): void => worker.postMessage(message),
      busy: (is: boolean): void => (is ? worker.ref() : worker.unref()),
      terminate: (): void => void worker.terminate(),
    };
  };
}
