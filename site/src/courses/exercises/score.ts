/** How a plan made by hand stands against the planner's. */

import type { CheckReport, Objective, Plan, Scenario } from "../../engine/types.ts";
import { count } from "../../ui/words.ts";

export interface Score {
  tone: "" | "good" | "bad";
  yours: string;
  target: string;
}

const goals: Partial<Record<Objective, string>> = {
  count: "Place as many demands as you can without a clash.",
  bandwidth: "Place as many lightpaths as you can without a clash: a demand counts by its size.",
  priority: "Place the greatest total priority that you can without a clash.",
  channels: "Place every demand without a clash, keeping the highest channel number as low as you can.",
};

export function goalOf({ rules }: Scenario): string {
  return (
    goals[rules.objective ?? "hops"] ??
    "Carry as much traffic as you can, and then use as little energy as you can."
  );
}

function amount(
  { problem, rules }: Scenario,
  { value, carried }: { value?: number; carried?: number },
): string {
  if (value === undefined) return "not every demand is placed";
  if (problem === "energy")
    return `${count(carried ?? 0, "unit")} on ${Number((value / 1000).toFixed(3))} kWh`;
  if (rules.objective === "priority") return `a priority of ${Number(value.toFixed(6))}`;
  return count(value, { channels: "channel", bandwidth: "lightpath" }[rules.objective as string] ?? "demand");
}

/** Positive if the report is better than the plan. Energy compares the traffic carried first. */
function lead({ problem, rules }: Scenario, report: CheckReport, best: Plan): number {
  if (report.value === undefined) return -1;
  if (best.value === undefined) return 1;
  if (problem === "energy" && report.carried !== best.carried) return report.carried - (best.carried ?? 0);
  const difference = Math.abs(report.value - best.value) < 1e-6 ? 0 : report.value - best.value;
  return problem === "energy" || rules.objective === "channels" ? -difference : difference;
}

/** `best` is undefined while the planner works. Only a proved plan is called the optimum. */
export function scoreOf(scenario: Scenario, report: CheckReport, best: Plan | undefined): Score {
  const name = best?.status === "optimal" ? "The optimum" : "The planner's best, not proved optimal";
  let target = best ? `${name}: ${amount(scenario, best)}.` : "The planner is looking for the optimum…";
  if (best?.status === "infeasible") target = "No plan can place every demand.";
  if (!report.ok)
    return { tone: "bad", yours: `Your plan has ${count(report.violations.length, "fault")}.`, target };
  const yours = `Your plan: ${amount(scenario, report)}.`;
  const margin = best ? lead(scenario, report, best) : -1;
  if (margin < 0) return { tone: "", yours, target };
  if (best?.status === "optimal") return { tone: "good", yours, target: "That is the optimum. Well done!" };
  return {
    tone: "good",
    yours,
    target: margin > 0 ? "That beats the planner's best!" : "That equals the planner's best.",
  };
}
