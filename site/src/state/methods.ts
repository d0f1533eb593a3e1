/** What the page calls the planner's methods. */

import { capitalise } from "../ui/words.ts";

const methodNames: Record<string, string> = {
  best: "Best (search with a bound)",
  exact: "Exact (integer program)",
  hssd: "H-SSD (published heuristic)",
  heer: "H-EER (published heuristic)",
  arrival: "Baseline: by arrival",
  unaware: "Baseline: blind to duration",
  shortest: "Baseline: fewest hops",
  "fewest-lightpaths": "Baseline: fewest lightpaths",
  greedy: "Greedy",
  "all-day": "Baseline: all-day demands",
};

/** A method's name, short enough for the list. The planner's own title explains it in the hint. */
export function methodName(method: string): string {
  return methodNames[method] ?? capitalise(method);
}

/** The name without its kind, for a chart: "H-SSD", or "Fewest hops". */
export function shortMethodName(method: string): string {
  return capitalise(methodName(method).replace(/^Baseline: | \(.*\)$/, ""));
}
