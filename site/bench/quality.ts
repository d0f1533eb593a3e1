/** Value and bound within a time limit, on scenarios too large for a proof by ILP. */

import type { Plan, Problem, Scenario } from "../src/engine/types.ts";
import { cases, figure, generated } from "./cases.ts";
import { compactModel, nativePlan, type Solvers } from "./solvers.ts";
import { type Cell, conclude, mean, percent, row, table } from "./table.ts";

const HEURISTIC: Record<Problem, string> = { schedule: "hssd", energy: "heer", design: "greedy" };

const GENERATED = [
  "--network nsfnet --demands 300 --channels 16 --widen 2h",
  "--network nsfnet --problem energy --demands 385",
  "--network nsfnet --problem design --demands 385 --overlap medium",
];

/** A plan's value, with its bound in brackets. A value that leaves traffic behind says so. */
function outcome(plan: Plan): string {
  const whole = (x: number | undefined): string => (x === undefined ? "none" : `${Math.round(x)}`);
  const drops = plan.problem !== "schedule" && plan.demands.some(({ accepted }): boolean => !accepted);
  return `${whole(plan.value)}${plan.bound === undefined ? "" : ` (${whole(plan.bound)})`}${drops ? " drops" : ""}`;
}

function gap({ value, bound }: Plan): number | undefined {
  return value && bound !== undefined ? Math.abs(bound - value) / value : undefined;
}

export async function large({ wasm, highs }: Solvers): Promise<void> {
  const all = cases("bench/large", GENERATED);
  const columns = [
    "heuristic",
    "0.2 s",
    "2 s",
    "10 s",
    "native 2 s",
    "HiGHS 10 s",
    "best known",
    "lead at 2 s",
    "gap at 2 s",
  ];
  table("Value (and bound) of best in wasm", ["scenario", ...columns]);
  const leads: Partial<Record<Problem, number[]>> = {};
  for (const { name, scenario, expected } of all) {
    const heuristic = await wasm.solve(scenario, { method: HEURISTIC[scenario.problem] });
    const brief = await wasm.solve(scenario, { seconds: 0.2 });
    const usual = await wasm.solve(scenario, { seconds: 2 });
    const long = await wasm.solve(scenario, { seconds: 10 });
    const plans = [heuristic, brief, usual, long, nativePlan(scenario, "--time=2s")];
    const model = compactModel(scenario);
    const theirs: Cell =
      model === undefined ? "too large" : (highs.solve(model, "lp", 10).objective ?? "none");

    const known = figure(expected.best_known);
    const sign = scenario.problem === "schedule" ? 1 : -1;
    const lead = known && usual.value !== undefined ? (sign * (usual.value - known)) / known : undefined;
    if (lead !== undefined) leads[scenario.problem] = [...(leads[scenario.problem] ?? []), lead];
    const reference = known && `${Math.round(known)}${expected.bound ? ` (${expected.bound})` : ""}`;
    row([name, ...plans.map(outcome), theirs, reference, percent(lead), percent(gap(usual))]);
  }
  for (const [problem, values] of Object.entries(leads)) {
    conclude(
      `Lead over the best known at 2 s, ${problem}: mean ${percent(mean(values))}, least ${percent(Math.min(...values))}.`,
    );
  }
}

export async function minRwa({ wasm }: Solvers): Promise<void> {
  const all = cases("bench/min-rwa", []);
  if (all.length === 0) {
    const scenario: Scenario = generated("--network nsfnet --demands 300 --channels 256");
    all.push({
      name: "generated",
      scenario: { ...scenario, rules: { objective: "channels", routes: "all" } },
      expected: {},
    });
  }
  table("Fewest channels, 10 s of best in wasm", [
    "instance",
    "best known",
    "value (bound)",
    "status",
    "seconds",
  ]);
  for (const { name, scenario, expected } of all) {
    const plan = await wasm.solve(scenario, { seconds: 10 });
    row([name, expected.best_known, outcome(plan), plan.status, plan.seconds]);
  }
}
