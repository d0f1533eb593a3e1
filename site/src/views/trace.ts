/** Records the steps of the real H-SSD or H-EER. */

import { planner } from "../engine/index.ts";
import type { PlannedLightpath, Scenario, Step } from "../engine/types.ts";
import { overLightpaths } from "../state/problem.ts";
import type { Result } from "../state/result.ts";
import { type Heuristic, heer, hssd } from "./pseudocode.ts";

export interface Trace {
  heuristic: Heuristic;
  scenario: Scenario;
  lightpaths?: PlannedLightpath[];
  steps: Step[];
  /** Whether the run had more steps than were kept. */
  isCut: boolean;
  /** Whether it ran on the lightpaths of a design. */
  followsDesign: boolean;
}

const MOST_STEPS = 50_000;

/** The thesis has no heuristic for design, so a design shows H-EER at work on the lightpaths that it built. */
export async function record(
  { scenario: solved, plan, settings }: Result,
  signal: AbortSignal,
): Promise<Trace> {
  const heuristic = solved.problem === "schedule" ? hssd : heer;
  const scenario = heuristic === hssd ? solved : await overLightpaths(solved, plan);
  const steps: Step[] = [];
  const { lightpaths } = await planner.solve(scenario, {
    method: heuristic.method,
    order: settings.method === heuristic.method ? settings.order : undefined,
    seed: settings.seed,
    signal,
    onStep: (step) => steps.length < MOST_STEPS && steps.push(step),
  });
  return {
    heuristic,
    scenario,
    lightpaths,
    steps,
    isCut: steps.length === MOST_STEPS,
    followsDesign: solved.problem === "design",
  };
}

/** The steps up to an index that still bear on the state: what a later reset or order wiped out is left out. */
export function upTo(steps: readonly Step[], index: number): Partial<Step>[] {
  const past = steps.slice(0, index + 1);
  const reset = Math.max(
    past.findLastIndex((step) => step.reset),
    0,
  );
  const order = past.findLast((step) => step.order)?.order;
  const decisions = past.slice(0, reset).flatMap(({ decision }) => (decision ? [{ decision }] : []));
  const recent = past
    .slice(reset)
    .map(({ demand, decision, locks, congested }) => ({ demand, decision, locks, congested }));
  return [{ order }, ...decisions, ...recent];
}
