import { CrashError, InputError, StoppedError } from "./errors.ts";
import type { FromWorker, Reply, Spawn, Thread } from "./protocol.ts";

export interface RunOptions {
  /** Aborting asks the call to end with what it has. If it does not soon, it fails with a StoppedError. */
  signal?: AbortSignal | undefined;
  onEvent?: ((kind: string, event: unknown) => void) | undefined;
}

interface Pending {
  name: string;
  request: string;
  options: RunOptions;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

/** How long a stopped call may take to answer before its worker is terminated. */
const GRACE_MS = 150;

/** One worker with the Go program in it. */
export class Instance {
  /** The size of its WebAssembly memory after the last reply, in bytes. It never shrinks. */
  memory: number = 0;
  alive: boolean = true;
  private readonly thread: Thread;
  private readonly pending = new Map<number, Pending>();
  private ready: boolean = false;
  private calls: number = 0;

  constructor(spawn: Spawn, wasm: Promise<WebAssembly.Module>) {
    this.thread = spawn((message: FromWorker): void => this.receive(message));
    this.thread.busy(false);
    wasm
      .then((module: WebAssembly.Module): void => this.thread.post({ type: "load", wasm: module }))
      .catch((error: unknown): void => this.kill(error));
  }

  get idle(): boolean {
    return this.pending.size === 0;
  }

  async call(name: string, request: unknown, options: RunOptions = {}): Promise<unknown> {
    const id = ++this.calls;
    let grace: ReturnType<typeof setTimeout> | undefined;
    const stop = (): void => {
      this.thread.post({ type: "stop", id });
      grace = setTimeout((): void => this.kill(new StoppedError()), this.ready ? GRACE_MS : 0);
    };
    options.signal?.addEventListener("abort", stop);
    try {
      return await new Promise<unknown>((resolve, reject): void => {
        const call: Pending = { name, request: JSON.stringify(request), options, resolve, reject };
        this.pending.set(id, call);
        this.thread.busy(true);
        if (this.ready) this.start(id, call);
      });
    } finally {
      options.signal?.removeEventListener("abort", stop);
      clearTimeout(grace);
    }
  }

  /** Terminates the worker and fails its calls. */
  kill(reason: unknown = new StoppedError()): void {
    this.alive = false;
    this.thread.terminate();
    for (const call of this.pending.values()) call.reject(reason);
    this.pending.clear();
  }

  private start(id: number, { name, request }: Pending): void {
    this.thread.post({ type: "start", id, name, request });
  }

  private receive(message: FromWorker): void {
    if (message.type === "crash") {
      this.kill(new CrashError(message.log));
    } else if (message.type === "ready") {
      this.ready = true;
      for (const [id, call] of this.pending) this.start(id, call);
    } else if (message.type === "event") {
      this.notify(message.id, message.kind, message.event);
    } else {
      this.memory = message.memory;
      this.answer(message.id, JSON.parse(message.reply) as Reply);
    }
  }

  /** A listener that throws ends its call with that error. */
  private notify(id: number, kind: string, event: string): void {
    try {
      this.pending.get(id)?.options.onEvent?.(kind, JSON.parse(event));
    } catch (error: unknown) {
      this.kill(error);
    }
  }

  private answer(id: number, { result, error }: Reply): void {
    const call = this.pending.get(id);
    this.pending.delete(id);
    this.thread.busy(!this.idle);
    if (error) call?.reject(new InputError(error.message, error.remarks));
    else call?.resolve(result);
  }
}
