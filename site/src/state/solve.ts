/** Runs the planner on the open work: on request, and by itself after each change to a small scenario. */

import { batch, effect, signal, untracked } from "@preact/signals";
import { engine, planner } from "../engine/index.ts";
import type { Plan, Progress, Scenario, SolveOptions } from "../engine/types.ts";
import { keepable, kept } from "./keep.ts";
import { messageOf } from "./messages.ts";
import { type ProgressPoint, previous, progress, type Result, result, solving, stale } from "./result.ts";
import { noRemarks, type Verdict, verdict } from "./validation.ts";
import { type Origin, origin, type Settings, scenario, settings } from "./work.ts";

/** Up to this many demands, every change is solved at once. */
const instantDemands = 300;
/** Up to this many demands, work is solved as it is opened. */
const openingDemands = 2000;
/** Changes that follow each other within this many milliseconds share one solve. */
const settleTime = 80;
const progressLimit = 2000;

/** Why the latest solve gave no plan. */
export const failure = signal<string | undefined>(undefined);

/** Whether the latest solve was stopped by hand. */
export const stopped = signal<boolean>(false);

interface Run {
  abort: AbortController;
  /** Shows the best plan so far, if it is not on show yet. */
  showBest: () => void;
}

/** The one run whose news still counts. */
let current: Run | undefined;
let upcoming: ReturnType<typeof setTimeout> | undefined;

/** The plans that were shown while their solve went on. */
const interim = new WeakSet<Plan>();

const verdicts = new WeakMap<Scenario, Verdict>();

/** Validates a scenario and, if it is still the open one, puts the verdict on show. */
export async function validate(source: Scenario): Promise<Verdict> {
  const found = verdicts.get(source) ?? (await engine.call<Verdict>("validate", { scenario: source }));
  // The history holds many scenarios, so only the canonical forms of small ones are worth their memory.
  if (source.demands.length <= instantDemands) verdicts.set(source, found);
  if (source === scenario.peek()) verdict.value = found;
  return found;
}

/** The planner's options for these settings. */
export function solveOptions({ method, order, effort, seconds, seed, threads }: Settings): SolveOptions {
  return { method, order, effort, seconds, seed, threads };
}

function record({ seconds, value, bound }: ProgressPoint): void {
  const points = progress.peek();
  const thinned = points.length < progressLimit ? points : points.filter((_, index) => index % 2 === 0);
  progress.value = [...thinned, { seconds, value, bound }];
}

/** Solves, and shows each better plan, but no more often than the views can draw them. */
async function search(run: Run, question: Omit<Result, "plan">): Promise<Plan> {
  const pause = 400 + question.scenario.demands.length / 2;
  let waiting: Plan | undefined;
  run.showBest = (): void => {
    if (waiting && current === run) result.value = { ...question, plan: waiting };
    waiting = undefined;
  };
  const onProgress = (news: Progress): void => {
    if (current !== run) return;
    waiting = news.plan;
    interim.add(waiting);
    record(news);
  };
  const earlier = kept.peek();
  const timer = setInterval(run.showBest, pause);
  try {
    return await planner.solve(question.scenario, {
      ...solveOptions(question.settings),
      keep: earlier && keepable(earlier, question.scenario),
      signal: run.abort.signal,
      onProgress,
    });
  } finally {
    clearInterval(timer);
  }
}

function abandon(): void {
  clearTimeout(upcoming);
  current?.abort.abort();
  current = undefined;
  solving.value = false;
}

/** Solves the open work, in place of any solve under way. Trouble ends up in `verdict` or `failure`. */
export async function solve(): Promise<void> {
  const run: Run = { abort: new AbortController(), showBest: () => {} };
  const [source, chosen] = [scenario.peek(), settings.peek()];
  batch(() => {
    abandon();
    current = run;
    const last = result.peek();
    if (last && stale.peek()) previous.value = interim.has(last.plan) ? undefined : last;
    solving.value = true;
    stopped.value = false;
    failure.value = undefined;
    progress.value = [];
  });
  try {
    const canonical = source.demands.length > 0 ? (await validate(source)).scenario : undefined;
    if (!canonical || run.abort.signal.aborted) return;
    const question = { scenario: canonical, settings: chosen, source };
    const plan = await search(run, question);
    if (current !== run) return;
    batch(() => {
      record(plan);
      interim.delete(plan);
      result.value = { ...question, plan };
      solving.value = false;
    });
  } catch (error) {
    run.showBest();
    if (current === run) failure.value = messageOf(error);
  } finally {
    if (current === run) abandon();
  }
}

/** Stops at once with the best plan so far. The planner's last word, if better, follows a moment later. */
export function stop(): void {
  if (!solving.peek()) return;
  clearTimeout(upcoming);
  batch(() => {
    current?.showBest();
    current?.abort.abort();
    stopped.value = true;
    solving.value = false;
  });
}

/** Ends any solve under way and shows this result, or none, without the traces of earlier ones. */
export function adopt(given: Result | undefined): void {
  batch(() => {
    abandon();
    result.value = given;
    previous.value = undefined;
    progress.value = [];
    failure.value = undefined;
    stopped.value = false;
  });
}

function respond(source: Scenario, isNew: boolean): void {
  const size = source.demands.length;
  const isOtherProblem = result.value !== undefined && result.value.scenario.problem !== source.problem;
  if (isNew || isOtherProblem || size === 0) {
    adopt(undefined);
    kept.value = undefined;
  }
  failure.value = undefined;
  verdict.value = verdicts.get(source) ?? noRemarks;
  clearTimeout(upcoming);
  if (size > 0 && size <= (isNew || isOtherProblem ? openingDemands : instantDemands)) {
    abandon();
    solving.value = !result.value || stale.value || interim.has(result.value.plan);
    if (solving.value) upcoming = setTimeout(solve, isNew ? 0 : settleTime);
    return;
  }
  solving.value = current !== undefined && !current.abort.signal.aborted;
  if (source.network.nodes.length === 0) return;
  const report = (error: unknown): void => {
    failure.value = messageOf(error);
  };
  upcoming = setTimeout(() => validate(source).catch(report), settleTime);
}

/** From now on, validates each change to the work, and solves it if it is small. */
export function startSolving(): void {
  let lastOrigin: Origin | undefined;
  effect(() => {
    const work = { scenario: scenario.value, settings: settings.value, origin: origin.value };
    untracked(() => {
      const comesSolved = result.value?.source === work.scenario && !stale.value;
      respond(work.scenario, work.origin !== lastOrigin && !comesSolved);
    });
    lastOrigin = work.origin;
  });
}
