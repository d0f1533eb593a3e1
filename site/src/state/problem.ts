/** Moving from one planning problem to another. */

import { catalogue } from "virtual:opening";
import { engine } from "../engine/index.ts";
import type { Demand, Grooming, Plan, Problem, Scenario } from "../engine/types.ts";
import { withMode } from "./demands.ts";
import { openExample } from "./examples.ts";
import { result, stale } from "./result.ts";
import { view } from "./ui.ts";
import { edit, edited, origin, type Settings, scenario, settings } from "./work.ts";

/** The planner's own defaults. */
export const defaultGrooming: Grooming = { capacity: 160, staticWatts: 800, wattsPerUnit: 1.25 };

/** The same network and demands as another problem, without what that problem has no use for. */
function asProblem(current: Scenario, problem: Problem): Scenario {
  const { grooming = defaultGrooming, lightpaths, ...rest } = current;
  const rules = { protection: current.rules.protection, routes: current.rules.routes };
  if (problem === "schedule") return { ...rest, problem, rules };
  const groomable = ({ routes, priority, ...demand }: Demand): Demand =>
    demand.mode === "segmented" ? withMode(demand, "sliding", current.time) : demand;
  return { ...rest, problem, rules, grooming, demands: current.demands.map(groomable) };
}

/** The change to the settings that gives a method which the problem has. */
export function methodFor(problem: Problem): Partial<Settings> {
  const fits = catalogue.methods[problem].some(({ name }) => name === settings.peek().method);
  return fits ? {} : { method: "best", order: undefined };
}

/** The energy scenario over a plan's lightpaths, whether they were given or the planner built them. */
export async function overLightpaths(solved: Scenario, plan: Plan): Promise<Scenario> {
  if (solved.problem === "design")
    return engine.call<Scenario>("energy-scenario", { scenario: solved, plan });
  if (solved.lightpaths?.length) return solved;
  return { ...solved, lightpaths: plan.lightpaths?.map(({ id, from, to }) => ({ id, from, to })) };
}

/** Turns the design on show into an energy scenario over its lightpaths. */
export async function saveEnergyOnDesign(): Promise<void> {
  const design = result.peek();
  if (!design) return;
  const next = await overLightpaths(design.scenario, design.plan);
  if (scenario.peek() !== design.source) return;
  edit("moving on to energy", () => next, methodFor("energy"));
  view.value = "power";
}

/**
 * Poses another problem. A schedule counts sizes in lightpaths and the others in small units, so
 * across that divide an untouched example gives way to an example whose sizes make sense.
 */
export async function changeProblem(problem: Problem): Promise<void> {
  const from = scenario.peek().problem;
  const isExample = ["opening", "example"].includes(origin.peek().kind) && !edited.peek();
  const example = catalogue.examples.find((candidate) => candidate.problem === problem);
  if (isExample && example && [from, problem].includes("schedule")) {
    await openExample(example.name);
  } else if (from === "design" && problem === "energy" && result.peek() && !stale.peek()) {
    await saveEnergyOnDesign();
  } else {
    edit("changing the problem", (current) => asProblem(current, problem), methodFor(problem));
  }
}
