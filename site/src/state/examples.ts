/** Opening the built-in examples and blank work. */

import { catalogue, opening } from "virtual:opening";
import { batch } from "@preact/signals";
import { engine } from "../engine/index.ts";
import type { Scenario } from "../engine/types.ts";
import { primeCharts } from "../views/charts.ts";
import { adopt } from "./solve.ts";
import { editor } from "./ui.ts";
import { blankScenario, type Origin, openWork, settings } from "./work.ts";

/** Opens the example that the build solved, which needs no planner. */
export function openFirstExample(from: Origin = { kind: "opening" }): void {
  const { scenario, plan, charts } = opening;
  primeCharts(plan, charts);
  batch(() => {
    openWork(scenario, from);
    adopt({ scenario, source: scenario, settings: settings.peek(), plan });
  });
}

/** Opens an example by name. Rejects if there is no such example. */
export async function openExample(name: string): Promise<void> {
  const from: Origin = { kind: "example", name };
  if (name === catalogue.examples[0]?.name) openFirstExample(from);
  else openWork(await engine.call<Scenario>("example", { name }), from);
}

/** Opens an empty network, ready to be drawn. */
export function openBlank(): void {
  openWork(blankScenario(), { kind: "new" });
  editor.value = "network";
}
