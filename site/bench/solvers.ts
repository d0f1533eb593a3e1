/** The three contestants: our wasm build as users load it, our command line, and HiGHS in wasm. */

import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import loadHighs from "highs";
import { projectPath } from "../e2e/environment.ts";
import type { Plan, Planner, Scenario } from "../src/engine/types.ts";

/** What a solver made of a model. */
export interface Answer {
  status: string;
  objective?: number | undefined;
  bound?: number | undefined;
}

export interface Highs {
  version: string;
  solve(text: string, format: "lp" | "mps", seconds: number): Answer;
}

export interface Solvers {
  wasm: Planner;
  highs: Highs;
}

/** Runs bin/tidelight on the given standard input. */
export function native(args: string[], input: string = ""): string {
  return execFileSync(projectPath("bin/tidelight"), args, {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: "pipe",
  });
}

export function nativePlan(scenario: Scenario, ...flags: string[]): Plan {
  return JSON.parse(native(["solve", "-", "--json", ...flags], JSON.stringify(scenario))) as Plan;
}

/** A scenario's compact model as an LP file, which is what HiGHS gets. */
export function compactModel(scenario: Scenario): string | undefined {
  try {
    return native(["export", "-"], JSON.stringify(scenario));
  } catch {
    return undefined; // refused as too large
  }
}

export async function startSolvers(): Promise<Solvers> {
  const library = (await import(pathToFileURL(projectPath("dist/tidelight.mjs")).href)) as {
    load(): Promise<Planner>;
  };
  return { wasm: await library.load(), highs: await startHighs() };
}

async function startHighs(): Promise<Highs> {
  const highs = await loadHighs();
  const { optimal, infeasible } = highs.constants.modelStatus;
  return {
    version: highs.version.string,
    solve(data: string, format: "lp" | "mps", seconds: number): Answer {
      const model = highs.createModel();
      try {
        model.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
        model.readModel({ format, data });
        model.run();
        const solved =
          Number(model.info.get("primal_solution_status")) === highs.constants.solutionStatus.feasible;
        const status = model.getModelStatus();
        return {
          status: status === optimal ? "optimal" : status === infeasible ? "infeasible" : "unknown",
          objective: solved ? model.getObjectiveValue() : undefined,
        };
      } finally {
        model.dispose();
      }
    },
  };
}
