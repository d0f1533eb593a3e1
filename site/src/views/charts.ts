/** Gets the charts of a plan from core/chart. */

import { useRef } from "preact/hooks";
import { engine } from "../engine/index.ts";
import type { Plan, Scenario } from "../engine/types.ts";
import { type Answer, useAnswer } from "./answer.ts";
import type { Chart } from "./figure/types.ts";

/** What the charts that look at one thing should look at: chart.Options in Go. */
export interface ChartOptions {
  from?: string;
  to?: string;
  lightpath?: string;
  baselines?: Plan[];
}

/** The charts that were asked for without options, by plan and name. They go when their plan does. */
const drawn = new WeakMap<object, Map<string, Chart>>();

/** Remembers charts of a plan, such as those that the build drew for the first picture. */
export function primeCharts(plan: Plan | Scenario, charts: readonly Chart[]): void {
  const known = drawn.get(plan) ?? new Map<string, Chart>();
  for (const chart of charts) known.set(chart.name, chart);
  drawn.set(plan, known);
}

/** The named charts of a plan, or of a scenario with nothing placed. */
export function usePlanCharts(
  of: { scenario: Scenario; plan?: Plan } | undefined,
  names: readonly string[],
  options: ChartOptions = {},
): Answer<Chart[]> {
  const { from, to, lightpath, baselines } = options;
  const owner = of?.plan ?? of?.scenario;
  const isPlain = [from, to, lightpath, baselines].every((option) => option === undefined);
  const known = isPlain && owner ? names.flatMap((name) => drawn.get(owner)?.get(name) ?? []) : [];
  const isKnown = known.length === names.length;
  const ask = async (): Promise<Chart[]> => {
    const charts = await engine.call<Chart[]>("charts", {
      scenario: of?.scenario,
      plan: of?.plan,
      names,
      ...options,
    });
    if (isPlain && owner) primeCharts(owner, charts);
    return charts;
  };
  const answer = useAnswer(of && !isKnown ? ask : undefined, [
    owner,
    names.join(),
    from,
    to,
    lightpath,
    baselines,
  ]);
  // Until a newer answer comes, the last charts stay, whether they were known or answered.
  const last = useRef<{ charts?: Chart[]; answered?: Chart[] }>({}).current;
  if (isKnown || !of || answer.error) last.charts = isKnown ? known : undefined;
  else if (answer.value !== last.answered) [last.charts, last.answered] = [answer.value, answer.value];
  return { ...answer, value: last.charts };
}
