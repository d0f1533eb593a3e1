import { StoppedError } from "./errors.ts";
import { Instance, type RunOptions } from "./instance.ts";
import type { Spawn } from "./protocol.ts";

/** A worker whose memory has grown past this is replaced, since only that gives the memory back. */
const RECYCLE_BYTES = 160 * 2 ** 20;

/**
 * The workers that run the Go calls of wasm/. One answers quick calls, so that validation and charts stay
 * prompt, and each long call has another to itself. Workers start when first needed and after a crash.
 */
export class Engine {
  /** How many long calls this machine runs at once without slowing the page. */
  readonly concurrency: number = Math.max(
    1,
    Math.min(8, (globalThis.navigator?.hardwareConcurrency ?? 2) - 1),
  );
  private readonly spawn: Spawn;
  private readonly compile: () => Promise<WebAssembly.Module>;
  private module: Promise<WebAssembly.Module> | undefined;
  private quick: Instance | undefined;
  private readonly resting: Instance[] = [];
  private readonly working = new Set<Instance>();
  private closed: boolean = false;

  constructor(spawn: Spawn, compile: () => Promise<WebAssembly.Module>) {
    this.spawn = spawn;
    this.compile = compile;
  }

  /** Makes a quick call. */
  async call<T>(name: string, request: unknown = {}): Promise<T> {
    if (!this.quick?.alive) this.quick = this.start();
    const instance = this.quick;
    try {
      return (await instance.call(name, request)) as T;
    } finally {
      if (instance.idle && instance.memory > RECYCLE_BYTES) instance.kill();
    }
  }

  /** Makes a long call, in a worker of its own. */
  async run<T>(name: string, request: unknown, options: RunOptions = {}): Promise<T> {
    if (options.signal?.aborted) throw new StoppedError();
    let instance = this.resting.pop();
    if (!instance?.alive) instance = this.start();
    this.working.add(instance);
    try {
      return (await instance.call(name, request, options)) as T;
    } finally {
      this.working.delete(instance);
      const reusable = instance.alive && instance.memory <= RECYCLE_BYTES;
      if (reusable && this.resting.length <= this.concurrency) this.resting.push(instance);
      else instance.kill();
    }
  }

  /** The size of each live worker's WebAssembly memory, in bytes. */
  memory(): number[] {
    return this.instances().map((instance: Instance): number => instance.memory);
  }

  /** Terminates every worker. Calls under way, and later ones, fail. */
  close(): void {
    this.closed = true;
    for (const instance of this.instances()) instance.kill(closedError());
  }

  private instances(): Instance[] {
    const all = [...(this.quick ? [this.quick] : []), ...this.resting, ...this.working];
    return all.filter((instance: Instance): boolean => instance.alive);
  }

  private start(): Instance {
    if (this.closed) throw closedError();
    this.module ??= this.compile().catch((error: unknown): never => {
      this.module = undefined; // the next call tries the download again
      throw error;
    });
    return new Instance(this.spawn, this.module);
  }
}

function closedError(): Error {
  return new Error("The planner is closed.");
}
