/**
 * The script of every worker: it runs the Go program and relays calls to it. The build puts Go's own
 * wasm_exec.js in front and turns both into one string, because a classic worker made from a Blob is the
 * only kind that starts in a sandboxed frame or from a file. So it may import types only.
 */

import type { FromWorker, ToWorker } from "./protocol.ts";

type Start = (
  name: string,
  request: string,
  emit: (kind: string, event: string) => void,
  done: (reply: string) => void,
) => number;

interface Program {
  start: Start;
  stop: (call: number) => void;
}

interface Scope {
  Go: new () => { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };
  tidelightHost: {
    ready(protocol: number, start: Start, stop: Program["stop"]): void;
    later(resume: () => void): void;
  };
  setImmediate?: (task: () => void) => void;
  postMessage(message: FromWorker): void;
  onmessage: (event: { data: ToWorker }) => void;
  onmessageerror: () => void;
}

/** Must equal `protocol` in wasm/dispatch.go. */
const PROTOCOL = 1;

const scope = globalThis as unknown as Scope;
const calls = new Map<number, number>();
let program: Program | undefined;
let memory: WebAssembly.Memory | undefined;

// Go prints only when it dies. The first lines name the cause.
let log = "";
console.log = (line: string): void => {
  if (log.length < 2000) log += `${line}\n`;
};

function crash(cause: unknown): void {
  scope.postMessage({ type: "crash", log: log || String(cause) });
}

/** Runs a task after the waiting messages. A timer would do, but is clamped to 4 ms. */
function scheduler(): (task: () => void) => void {
  if (scope.setImmediate) return scope.setImmediate;
  const { port1, port2 } = new MessageChannel();
  const tasks: (() => void)[] = [];
  port1.onmessage = (): void => tasks.shift()?.();
  return (task: () => void): void => {
    tasks.push(task);
    port2.postMessage(null);
  };
}

async function load(wasm: WebAssembly.Module | BufferSource): Promise<void> {
  const go = new scope.Go();
  const module = wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm);
  const instance = await WebAssembly.instantiate(module, go.importObject);
  memory = instance.exports.mem as WebAssembly.Memory;
  const later = scheduler();
  scope.tidelightHost = {
    later: (resume: () => void): void => later(resume),
    ready(protocol: number, start: Start, stop: Program["stop"]): void {
      if (protocol !== PROTOCOL) {
        crash("the script and the WebAssembly file are from different releases");
        return;
      }
      program = { start, stop };
      scope.postMessage({ type: "ready" });
    },
  };
  await go.run(instance);
  crash("the program ended");
}

function start(id: number, name: string, request: string): void {
  let answered = false;
  const call = program?.start(
    name,
    request,
    (kind: string, event: string): void => scope.postMessage({ type: "event", id, kind, event }),
    (reply: string): void => {
      answered = true;
      calls.delete(id);
      scope.postMessage({ type: "reply", id, reply, memory: memory?.buffer.byteLength ?? 0 });
    },
  );
  if (call !== undefined && !answered) calls.set(id, call);
}

scope.onmessage = ({ data }: { data: ToWorker }): void => {
  if (data.type === "load") load(data.wasm).catch(crash);
  else if (data.type === "start") start(data.id, data.name, data.request);
  else program?.stop(calls.get(data.id) ?? 0);
};

scope.onmessageerror = (): void => crash("a message could not be read");
