/** A solve, spread over as many workers as it has threads. Go decides which plan is best. */

import type { Engine } from "./engine.ts";
import { StoppedError } from "./errors.ts";
import type { Plan, Progress, SolveOptions, Step, TreeNode } from "./types.ts";

/** Past this Go refuses the option, which a single call lets it do before any worker starts. */
const MAX_THREADS = 64;

interface Request {
  scenario: unknown;
  options: Omit<SolveOptions, "signal" | "onProgress" | "onStep" | "onNode">;
}

export async function solve(engine: Engine, scenario: unknown, all: SolveOptions): Promise<Plan> {
  const { signal, onProgress, onStep, onNode, ...options } = all;
  const request: Request = { scenario, options };
  const { threads = 1, method = "best" } = options;
  const spread =
    Number.isInteger(threads) && threads > 1 && threads <= MAX_THREADS && /^(best|exact)$/.test(method);
  const plan = spread
    ? await solveSpread(engine, request, threads, all)
    : await search(engine, "solve", request, all);
  return plan ?? engine.call<Plan>("solve", { ...request, stopped: true });
}

/** Runs one call. If its worker has to be terminated, the answer is its last progress, if any. */
async function search(
  engine: Engine,
  name: string,
  request: object,
  on: SolveOptions,
): Promise<Plan | undefined> {
  let latest: Plan | undefined;
  const events = {
    progress: Boolean(on.signal || on.onProgress),
    step: Boolean(on.onStep),
    node: Boolean(on.onNode),
  };
  const onEvent = (kind: string, event: unknown): void => {
    if (kind === "step") on.onStep?.(event as Step);
    else if (kind === "node") on.onNode?.(event as TreeNode);
    else {
      latest = (event as Progress).plan;
      on.onProgress?.(event as Progress);
    }
  };
  try {
    return await engine.run<Plan>(name, { ...request, events }, { signal: on.signal, onEvent });
  } catch (error: unknown) {
    if (error instanceof StoppedError) return latest;
    throw error;
  }
}

/** As in Go, a proof ends the later searches, and under a time limit the earlier ones too. */
async function solveSpread(
  engine: Engine,
  request: Request,
  threads: number,
  on: SolveOptions,
): Promise<Plan | undefined> {
  const stops = Array.from({ length: threads }, (): AbortController => new AbortController());
  const stopFrom = (first: number): void => {
    for (const stop of stops.slice(first)) stop.abort();
  };
  const stopAll = (): void => stopFrom(0);
  const timed = Boolean(on.seconds) || !on.effort;
  const merger = new Merger(engine, request, on.onProgress, stopAll);

  const one = async ({ signal }: AbortController, index: number): Promise<Plan | undefined> => {
    const onProgress = (progress: Progress): void => merger.update(index, progress.plan);
    const plan = await search(engine, "search", { ...request, search: index }, { ...on, signal, onProgress });
    if (plan?.status === "optimal" || plan?.status === "infeasible") stopFrom(timed ? 0 : index + 1);
    return plan;
  };

  if (on.signal?.aborted) stopAll();
  on.signal?.addEventListener("abort", stopAll);
  try {
    const plans = (await Promise.all(stops.map(one))).filter((plan): plan is Plan => plan !== undefined);
    await merger.end();
    return plans.length > 0 ? await engine.call<Plan>("merge", { ...request, plans }) : undefined;
  } finally {
    on.signal?.removeEventListener("abort", stopAll);
    stopAll();
  }
}

/** Turns the progress of several searches into one, with at most one merge under way. */
class Merger {
  private readonly latest = new Map<number, Plan>();
  private merging: Promise<void> | undefined;
  private news: boolean = false;

  constructor(
    private readonly engine: Engine,
    private readonly request: Request,
    private readonly report: SolveOptions["onProgress"],
    private readonly giveUp: () => void,
  ) {}

  update(search: number, plan: Plan): void {
    if (!this.report) return;
    this.latest.set(search, plan);
    this.news = true;
    if (this.merging) return;
    this.merging = this.merge();
    this.merging.catch(this.giveUp);
  }

  /** Waits for the merge under way, and passes on its failure. */
  async end(): Promise<void> {
    this.news = false;
    await this.merging;
  }

  private async merge(): Promise<void> {
    while (this.news) {
      this.news = false;
      const plans = [...this.latest.values()];
      const plan = await this.engine.call<Plan>("merge", { ...this.request, plans, stopped: true });
      const { seconds, value, bound } = plan;
      this.report?.({
        seconds,
        plan,
        ...(value !== undefined && { value }),
        ...(bound !== undefined && { bound }),
      });
    }
    this.merging = undefined;
  }
}
