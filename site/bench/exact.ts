/** Time to a proof on small scenarios. */

import { type Case, cases, figure } from "./cases.ts";
import { compactModel, nativePlan, type Solvers } from "./solvers.ts";
import { agrees, type Cell, compareTimes, conclude, row, table, timed, wrong } from "./table.ts";

const LIMIT = 60;

const GENERATED = [
  "--network six --demands 32 --channels 4 --conversion",
  "--network six --demands 32 --channels 4 --conversion --mode sliding --widen 2h",
  "--network six --demands 32 --channels 4 --conversion --widen 2h",
  "--network six --problem energy --demands 12",
  "--network six --problem design --demands 63",
];

export async function exact({ wasm, highs }: Solvers): Promise<void> {
  const all = cases("bench/exact", GENERATED);
  for (const { scenario } of all.filter((_: Case, i: number): boolean => i % 5 === 0)) {
    await wasm.solve(scenario, { method: "exact", seconds: 2 });
    highs.solve(compactModel(scenario) ?? "", "lp", 2);
  }

  table("Seconds to a proof", ["scenario", "optimum", "wasm", "native", "HiGHS"]);
  const times: { wasm: number; native: number; highs: number }[] = [];
  for (const { name, scenario, expected } of all) {
    const model = compactModel(scenario) ?? "";
    const [ours, wasmSeconds] = await timed(() => wasm.solve(scenario, { method: "exact", seconds: LIMIT }));
    const [command, nativeSeconds] = await timed(() =>
      nativePlan(scenario, "--method=exact", `--time=${LIMIT}s`),
    );
    const [theirs, highsSeconds] = await timed(() => highs.solve(model, "lp", LIMIT));
    const optimum = figure(expected.optimum) ?? theirs.objective ?? Number.NaN;
    const cell = (status: string, value: number | undefined, seconds: number): Cell => {
      if (status !== "optimal") return "no proof";
      return agrees(value, optimum) ? seconds : wrong(`${value}`);
    };
    row([
      name,
      optimum,
      cell(ours.status, ours.value, wasmSeconds),
      cell(command.status, command.value, nativeSeconds),
      cell(theirs.status, theirs.objective, highsSeconds),
    ]);
    times.push({ wasm: wasmSeconds, native: nativeSeconds, highs: highsSeconds });
  }
  conclude(compareTimes(times));
}
