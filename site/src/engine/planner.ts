import type { Engine } from "./engine.ts";
import { StoppedError } from "./errors.ts";
import { solve } from "./solve.ts";
import type {
  CheckReport,
  MilpOptions,
  MilpResult,
  Plan,
  Planner,
  ScenarioInput,
  SolveOptions,
} from "./types.ts";

export function createPlanner(engine: Engine): Planner {
  return {
    solve: (scenario: ScenarioInput | string, options: SolveOptions = {}): Promise<Plan> =>
      solve(engine, scenario, options),
    check: (scenario: ScenarioInput | string, plan: Plan | string): Promise<CheckReport> =>
      engine.call<CheckReport>("check", { scenario, plan }),
    milp: (text: string, options: MilpOptions = {}): Promise<MilpResult> => milp(engine, text, options),
    close: (): void => engine.close(),
  };
}

async function milp(engine: Engine, text: string, { signal, ...options }: MilpOptions): Promise<MilpResult> {
  try {
    return await engine.run<MilpResult>("milp", { text, ...options }, { signal });
  } catch (error: unknown) {
    if (error instanceof StoppedError) return { status: "unknown" };
    throw error;
  }
}
