/** The solver alone, on Netlib and MIPLIB 3. Each time runs from the model's text to the answer. */

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { sharedPath } from "../e2e/environment.ts";
import { type Expected, expectations } from "./cases.ts";
import { type Answer, native, type Solvers } from "./solvers.ts";
import { agrees, type Cell, compareTimes, conclude, row, table, timed, wrong } from "./table.ts";

type Contestant = "wasm" | "native" | "highs";

interface Measured {
  expected: Expected;
  seconds: Record<Contestant, number>;
  solved: Record<Contestant, boolean>;
}

function modelText(folder: string, { file }: Expected): string {
  return gunzipSync(readFileSync(sharedPath(`milp/${folder}/${file}`))).toString("latin1");
}

/** Whether an answer contradicts the published one. Every model here is a minimisation. */
function contradicts({ status, objective, bound }: Answer, expected: Expected): boolean {
  if (expected.status === "infeasible") return objective !== undefined;
  const known = Number(expected.objective);
  const above = (x: number | undefined): boolean => x !== undefined && x > known && !agrees(x, known);
  const below = objective !== undefined && objective < known && !agrees(objective, known);
  if (status === "infeasible" || status === "unbounded") return true;
  return (
    above(bound) || (status === "optimal" && above(objective)) || (expected.status === "optimal" && below)
  );
}

async function race({ wasm, highs }: Solvers, folder: string, limit: number): Promise<Measured[]> {
  const all = expectations(`milp/${folder}`);
  if (all.length === 0) return [];
  for (const expected of all.filter((_: Expected, i: number): boolean => i % 6 === 0)) {
    await wasm.milp(modelText(folder, expected), { format: "mps", seconds: 1 });
    highs.solve(modelText(folder, expected), "mps", 1);
  }

  table(`Seconds on ${folder}, up to ${limit}`, ["model", "wasm", "native", "HiGHS"]);
  const measured: Measured[] = [];
  for (const expected of all) {
    const text = modelText(folder, expected);
    const runs: [Answer, number][] = [
      await timed(() => wasm.milp(text, { format: "mps", seconds: limit })),
      await timed(() => JSON.parse(native(["milp", "-", "--json", `--time=${limit}s`], text)) as Answer),
      await timed(() => highs.solve(text, "mps", limit)),
    ];
    const done = ({ status }: Answer): boolean => status === "optimal" || status === "infeasible";
    const cell = ([answer, seconds]: [Answer, number]): Cell => {
      if (contradicts(answer, expected))
        return wrong(`${answer.status} ${answer.objective}, bound ${answer.bound}`);
      return done(answer) ? seconds : undefined;
    };
    row([expected.file?.replace(".mps.gz", ""), ...runs.map(cell)]);
    const each = <T>(of: (run: [Answer, number]) => T): Record<Contestant, T> => {
      const [inWasm, natively, inHighs] = runs.map(of) as [T, T, T];
      return { wasm: inWasm, native: natively, highs: inHighs };
    };
    measured.push({
      expected,
      seconds: each(([answer, seconds]): number => (done(answer) ? seconds : limit)),
      solved: each(([answer]): boolean => done(answer)),
    });
  }
  return measured;
}

function sumUp(what: string, measured: Measured[]): void {
  if (measured.length === 0) return;
  const count = (who: Contestant): number => measured.filter(({ solved }): boolean => solved[who]).length;
  const solved = `wasm ${count("wasm")}, native ${count("native")}, HiGHS ${count("highs")}`;
  conclude(
    `${what}: of ${measured.length}, solved ${solved}. ${compareTimes(measured.map(({ seconds }) => seconds))}`,
  );
}

export async function netlib(solvers: Solvers): Promise<void> {
  sumUp("Netlib", await race(solvers, "netlib", 60));
  sumUp("Infeasible Netlib", await race(solvers, "infeasible", 60));
}

export async function miplib(solvers: Solvers): Promise<void> {
  const measured = await race(solvers, "miplib3", 10);
  sumUp("MIPLIB 3", measured);
  sumUp(
    "Those listed as proved by HiGHS in 10 s",
    measured.filter(({ expected }): boolean => expected.highs_in_10s === "yes"),
  );
}
