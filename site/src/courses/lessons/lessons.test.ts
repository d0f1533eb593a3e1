import { afterAll, expect, test } from "vitest";
import { nodeEngine } from "../../../scripts/wasm.ts";
import type { Plan, Scenario } from "../../engine/types.ts";
import { defaultSettings } from "../../state/work.ts";
import { explanation, scenarioOf } from "./lesson.ts";
import { lessons } from "./lessons.ts";

const engine = await nodeEngine();
afterAll(() => engine.close());

test.each(lessons)(
  "the planner computes what the lesson $name states",
  { timeout: 120_000 },
  async (lesson) => {
    const example = await engine.call<Scenario>("example", { name: lesson.example });
    const plans: Plan[] = [];
    for (const shown of lesson.cases) {
      const options = { ...defaultSettings, ...shown.settings };
      const plan = await engine.call<Plan>("solve", { scenario: scenarioOf(shown, example), options });
      if (["best", "exact"].includes(options.method)) expect.soft(plan.status, shown.label).toBe("optimal");
      plans.push(plan);
    }
    for (const [name, fact] of Object.entries(lesson.facts)) {
      expect.soft(fact.read(plans[fact.in] as Plan), name).toBeCloseTo(fact.is, 6);
    }
    expect(explanation(lesson)).not.toMatch(/undefined|NaN/);
  },
);
