/** The messages between the engine and its workers. Requests, events and replies travel as JSON text. */

import type { Remark } from "./types.ts";

export type ToWorker =
  | { type: "load"; wasm: WebAssembly.Module | BufferSource }
  | { type: "start"; id: number; name: string; request: string }
  | { type: "stop"; id: number };

export type FromWorker =
  | { type: "ready" }
  | { type: "event"; id: number; kind: string; event: string }
  | { type: "reply"; id: number; reply: string; memory: number }
  | { type: "crash"; log: string };

export interface Reply {
  result: unknown;
  error?: { message: string; remarks?: Remark[] };
}

/** A worker, in a browser or in Node. */
export interface Thread {
  post(message: ToWorker): void;
  /** Says whether the thread has work, and so should keep a Node process alive. */
  busy(is: boolean): void;
  terminate(): void;
}

/** Starts a thread. One that dies reports a crash. */
export type Spawn = (receive: (message: FromWorker) => void) => Thread;
