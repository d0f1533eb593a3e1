import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { planner } from "../engine/index.ts";
import type { Plan } from "../engine/types.ts";
import { shortMethodName } from "../state/methods.ts";
import { overLightpaths } from "../state/problem.ts";
import { type Result, result, solving } from "../state/result.ts";
import { CheckField, Segments } from "../ui/fields.tsx";
import { useAnswer } from "./answer.ts";
import { usePlanCharts } from "./charts.ts";
import { Figure } from "./figure/Figure.tsx";
import { Pane } from "./Pane.tsx";

/** The methods of the thesis. Shortest paths come with every plan. */
const baselines = ["heer", "arrival", "unaware", "fewest-lightpaths"];

/** Runs the other methods over the plan's own lightpaths. */
async function solveBaselines({ scenario, plan, settings }: Result): Promise<Plan[]> {
  const given = await overLightpaths(scenario, plan);
  const plans: Plan[] = [];
  for (const method of baselines.filter((name) => name !== plan.method)) {
    const other = await planner.solve(given, { method, seed: settings.seed });
    plans.push({ ...other, method: shortMethodName(method) });
  }
  return plans;
}

const measures = [
  { value: "hops", title: "Hops" },
  { value: "power", title: "Watts" },
];

/** What the plan uses over the period: watts, weighted hops or channels, by its problem. */
export function PowerView(): JSX.Element {
  const of = result.value;
  const problem = of?.scenario.problem;
  const [allBaselines, setAllBaselines] = useState(false);
  const [measure, setMeasure] = useState("hops");
  const compares = of && problem === "energy" && allBaselines && !solving.value;
  const others = useAnswer(compares ? () => solveBaselines(of) : undefined, [of?.plan, compares]);
  const names = problem === "schedule" ? ["usage"] : [problem === "design" ? measure : "power", "lightpaths"];
  const charts = usePlanCharts(of, names, { baselines: others.pending ? undefined : others.value });

  const tools =
    problem === "design" ? (
      <Segments bare label="Measure" value={measure} options={measures} onChange={setMeasure} />
    ) : (
      problem === "energy" && (
        <CheckField label="All baselines" checked={allBaselines} onChange={setAllBaselines} />
      )
    );
  return (
    <Pane of={{ ...charts, pending: charts.pending || others.pending }} class="top-heavy">
      {([curve, strips]) => (
        <>
          {others.error && <p class="note bad">{others.error}</p>}
          {curve && <Figure chart={curve} tools={tools} />}
          {strips && <Figure chart={strips} empty="There are no lightpaths." />}
        </>
      )}
    </Pane>
  );
}
