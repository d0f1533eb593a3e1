/** Runs an experiment's jobs on the pool of workers. */

import { signal } from "@preact/signals";
import { engine } from "../../engine/index.ts";
import { messageOf } from "../../state/messages.ts";
import type { Definition, Options, Report } from "./types.ts";

/** Milliseconds between two drawings of a table that is filling up. */
const redrawTime = 500;

/** One experiment at one set of options. Stopping keeps what has finished, and running again goes on from there. */
export class Run {
  readonly report = signal<Report | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);
  readonly running = signal<boolean>(false);
  readonly done = signal<number>(0);
  private readonly outcomes: unknown[] = [];
  private readonly request: { definition: Definition; options: Options };
  private abort = new AbortController();

  constructor(definition: Definition, options: Options) {
    this.request = { definition, options };
    this.attempt(() => this.tabulate());
  }

  async start(): Promise<void> {
    const jobs = this.report.peek()?.table.jobs ?? 0;
    const waiting = Array.from({ length: jobs }, (_, job) => job).filter((job) => !this.outcomes[job]);
    const abort = new AbortController();
    this.abort = abort;
    this.failure.value = undefined;
    this.running.value = true;
    let drawn = 0;
    const work = async (): Promise<void> => {
      for (let job = waiting.shift(); job !== undefined; job = waiting.shift()) {
        this.outcomes[job] = await engine.run(
          "experiment-job",
          { ...this.request, job },
          { signal: abort.signal },
        );
        this.done.value++;
        if (performance.now() - drawn < redrawTime) continue;
        drawn = performance.now();
        await this.tabulate();
      }
    };
    const fail = (error: unknown): void => {
      if (!abort.signal.aborted) this.failure.value = messageOf(error);
      abort.abort();
    };
    await Promise.all(Array.from({ length: engine.concurrency }, () => work().catch(fail)));
    await this.attempt(() => this.tabulate());
    this.running.value = false;
  }

  stop(): void {
    this.abort.abort();
  }

  private async tabulate(): Promise<void> {
    this.report.value = await engine.call<Report>("experiment-table", {
      ...this.request,
      outcomes: this.outcomes,
    });
  }

  private async attempt(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.failure.value = messageOf(error);
    }
  }
}

const runs = new Map<string, Run>();

/** The run of an experiment, which lasts while the page does, so that looking elsewhere loses no result. */
export function runOf(definition: Definition, options: Options): Run {
  const key = JSON.stringify([definition, options]);
  const run = runs.get(key) ?? new Run(definition, options);
  runs.set(key, run);
  return run;
}
