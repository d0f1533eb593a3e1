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
  TreeNode,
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

/** If the worker has to be terminated, the answer is put together from its progress. */
async function milp(engine: Engine, text: string, all: MilpOptions): Promise<MilpResult> {
  const { signal, onProgress, onNode, ...options } = all;
  const events = { progress: Boolean(signal || onProgress), node: Boolean(onNode) };
  let latest: MilpResult = { status: "unknown", nodes: 0 };
  const onEvent = (kind: string, event: unknown): void => {
    if (kind === "node") onNode?.(event as TreeNode);
    else {
      latest = { ...latest, ...(event as MilpResult) };
      onProgress?.(latest);
    }
  };
  try {
    return await engine.run<MilpResult>("milp", { text, ...options, events }, { signal, onEvent });
  } catch (error: unknown) {
    if (error instanceof StoppedError) return { ...latest, stop: "interrupted" };
    throw error;
  }
}
