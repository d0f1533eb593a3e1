/** One scenario, seed, effort and thread count give one plan: natively, in Node and in Chromium. */

import { projectPath, tidelight } from "./environment.ts";
import { expect, test } from "./helpers.ts";

/** Runs in Node and in the page alike. */
async function solveWithLibrary({ library, scenario, options }) {
  const planner = await (await import(library)).load();
  const plan = await planner.solve(scenario, options);
  planner.close();
  return plan;
}

const cases: [string, object][] = [
  ["--demands 200 --channels 8 --widen 2h", { effort: 40 }],
  ["--demands 80 --channels 8 --widen 2h --protection shared", { effort: 20, threads: 2 }],
  ["--network six --demands 40 --channels 4 --mode sliding --widen 2h", { effort: 40, method: "exact" }],
  ["--problem energy --demands 150 --widen 2h", { effort: 40, threads: 2 }],
  ["--problem design --demands 150", { effort: 40, threads: 2 }],
];

for (const [workload, limits] of cases) {
  test(`the plan is the same everywhere: ${workload}`, async ({ page, baseURL }) => {
    const scenario = tidelight(["generate", ...workload.split(" ")]);
    const options = { seed: 7, ...limits };
    const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
    const native = JSON.parse(tidelight(["solve", "-", "--json", ...flags], scenario));
    const inNode = await solveWithLibrary({ library: projectPath("dist/tidelight.mjs"), scenario, options });
    await page.goto("THIRD-PARTY-NOTICES.txt");
    const inChromium = await page.evaluate(solveWithLibrary, {
      library: `${baseURL}tidelight.mjs`,
      scenario,
      options,
    });

    expect(native.value).toBeGreaterThan(0);
    expect({ ...inNode, seconds: 0 }).toEqual({ ...native, seconds: 0 });
    expect({ ...inChromium, seconds: 0 }).toEqual({ ...native, seconds: 0 });
  });
}
