/** Runs the planner at build time, so that the page can draw its first picture before the planner has loaded. */

import type { Plugin } from "vite";
import type { Engine } from "../src/engine/engine.ts";
import type { Plan, Scenario } from "../src/engine/types.ts";
import type { Catalogue, Opening } from "../src/state/catalogue.ts";
import { defaultSettings } from "../src/state/work.ts";
import { nodeEngine } from "./wasm.ts";

const moduleName = "virtual:opening";

async function readCatalogue(engine: Engine): Promise<Catalogue> {
  return {
    examples: await engine.call("examples"),
    networks: await engine.call("networks"),
    methods: await engine.call("methods"),
  };
}

async function solveOpening(engine: Engine, name: string | undefined): Promise<Opening> {
  const scenario = await engine.call<Scenario>("example", { name });
  const plan = await engine.call<Plan>("solve", { scenario, options: defaultSettings });
  // The time that the build machine took says nothing to the reader, and would make builds differ.
  plan.seconds = 0;
  return {
    scenario,
    plan,
    charts: await engine.call("charts", { scenario, plan, names: ["network", "schedule"] }),
  };
}

/** Provides the module "virtual:opening". */
export function opening(): Plugin {
  return {
    name: "tidelight-opening",
    resolveId: (id: string): string | undefined => (id === moduleName ? `\0${moduleName}` : undefined),
    async load(id: string): Promise<string | undefined> {
      if (id !== `\0${moduleName}`) return undefined;
      const engine = await nodeEngine();
      try {
        const catalogue = await readCatalogue(engine);
        const first = await solveOpening(engine, catalogue.examples[0]?.name);
        return `export const catalogue = ${JSON.stringify(catalogue)};
          export const opening = ${JSON.stringify(first)};`;
      } finally {
        engine.close();
      }
    },
  };
}
