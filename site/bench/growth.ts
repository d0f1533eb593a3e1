/** How time and memory grow with the scenario, and what a second thread brings. */

import { nodeEngine } from "../scripts/wasm.ts";
import { createPlanner } from "../src/engine/planner.ts";
import type { Link, Node, Planner, Scenario, SolveOptions } from "../src/engine/types.ts";
import { type Case, cases, generated } from "./cases.ts";
import { native, nativePlan, type Solvers } from "./solvers.ts";
import { row, table, timed } from "./table.ts";

/** The least time of three runs. */
async function quickest(wasm: Planner, scenario: Scenario, options: SolveOptions): Promise<number> {
  const seconds: number[] = [];
  while (seconds.length < 3) seconds.push((await timed(() => wasm.solve(scenario, options)))[1]);
  return Math.min(...seconds);
}

/** A workload on a ring of nodes in which each also reaches the fifth next. */
function onRing(size: number, flags: string): Scenario {
  const nodes = Array.from({ length: size }, (_: unknown, i: number): Node => ({ id: `n${i}` }));
  const links = nodes.flatMap(({ id }: Node, i: number): Link[] =>
    [1, 5].map((step: number): Link => ({ from: id, to: `n${(i + step) % size}` })),
  );
  const ring = {
    format: "tidelight/1",
    problem: "schedule",
    network: { channels: 16, nodes, links },
    demands: [],
  };
  return JSON.parse(
    native(["generate", "--network", "-", ...flags.split(" ")], JSON.stringify(ring)),
  ) as Scenario;
}

function withSlot(scenario: Scenario, slot: number): Scenario {
  return { ...scenario, time: { ...scenario.time, slot } };
}

/** Pairs of scenarios, the second with ten times as much of one thing. */
function tenfold(method: "hssd" | "heer"): [string, Scenario, Scenario][] {
  const flags = method === "hssd" ? "--widen 2h" : "--problem energy";
  const base = generated(`--network nsfnet --demands 300 --channels 16 ${flags}`);
  const busy = generated(`--network nsfnet --demands 3000 --channels 160 ${flags}`);
  if (busy.lightpaths) {
    // Ten times the channels carry ten times the lightpaths.
    busy.lightpaths = busy.lightpaths.flatMap((l) =>
      Array.from({ length: 10 }, (_, i) => ({ ...l, id: `${l.id}.${i}` })),
    );
  }
  // A slot of 15 minutes has no whole tenth, so the slots of a schedule grow from 30 minutes to 3.
  const [coarse, fine] = method === "hssd" ? [30, 3] : [60, 6];
  return [
    ["demands and channels", base, busy],
    ["nodes", onRing(14, `--demands 300 ${flags}`), onRing(140, `--demands 300 ${flags}`)],
    ["slots", withSlot(base, coarse), withSlot(base, fine)],
  ];
}

export async function growth({ wasm }: Solvers): Promise<void> {
  table("Seconds in wasm for ten times as much", ["method", "ten times the", "before", "after", "ratio"]);
  for (const method of ["hssd", "heer"] as const) {
    for (const [what, small, big] of tenfold(method)) {
      const after = await quickest(wasm, big, { method });
      const before = await quickest(wasm, small, { method });
      row([method, what, before.toFixed(3), after.toFixed(3), after / before]);
    }
  }
}

/** The thesis's largest workload for each problem. */
function thesisSized(): Case[] {
  const all = cases("bench/large", [
    "--network nsfnet --demands 300 --widen 6h",
    "--network arpanet --problem energy --demands 806 --overlap medium",
    "--network arpanet --problem design --demands 806 --overlap medium",
  ]);
  return all.filter(({ name }: Case): boolean => /^--|300-segmented6|806/.test(name));
}

export async function memory(): Promise<void> {
  table("Peak wasm memory of 10 s of best, in a new worker", ["scenario", "MB"]);
  for (const { name, scenario } of thesisSized()) {
    const engine = await nodeEngine();
    await createPlanner(engine).solve(scenario, { seconds: 10, onProgress: (): void => {} });
    const [bytes] = engine.memory();
    row([name, bytes === undefined ? "over 160" : Math.round(bytes / 2 ** 20)]);
    engine.close();
  }
}

export async function threads({ wasm }: Solvers): Promise<void> {
  const columns = ["value, 1", "value, 2", "wasm speed-up", "native speed-up"];
  table("Two searches against one, each of effort 200", ["scenario", ...columns]);
  for (const { name, scenario } of thesisSized()) {
    await wasm.solve(scenario, { effort: 20, threads: 2 });
    const [one, alone] = await timed(() => wasm.solve(scenario, { effort: 200 }));
    const [two, together] = await timed(() => wasm.solve(scenario, { effort: 200, threads: 2 }));
    const natively = (count: number): number =>
      nativePlan(scenario, "--effort=200", `--threads=${count}`).seconds;
    row([name, one.value, two.value, (2 * alone) / together, (2 * natively(1)) / natively(2)]);
  }
}
