/** Solving around an earlier plan. */

import { signal } from "@preact/signals";
import type { Plan, Scenario } from "../engine/types.ts";
import type { Result } from "./result.ts";

/** The result whose accepted demands stay where they are in later solves. */
export const kept = signal<Result | undefined>(undefined);

/** The part of a result that can be kept: the demands that are still in the scenario, unchanged. */
export function keepable(earlier: Result, now: Scenario): Plan {
  const unchanged = new Set(now.demands.map((demand) => JSON.stringify(demand)));
  const ids = new Set(
    earlier.scenario.demands.filter((d) => unchanged.has(JSON.stringify(d))).map((d) => d.id),
  );
  return { ...earlier.plan, demands: earlier.plan.demands.filter(({ id }) => ids.has(id)) };
}
