import type { JSX } from "preact";
import { engine } from "../engine/index.ts";
import { progress, result, solving } from "../state/result.ts";
import { solve, stop } from "../state/solve.ts";
import { scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Empty } from "../ui/Empty.tsx";
import { useAnswer } from "./answer.ts";
import { Figure } from "./figure/Figure.tsx";
import type { Chart } from "./figure/types.ts";
import { Pane } from "./Pane.tsx";

/** The value and the bound over the course of the latest solve. */
export function ProgressView(): JSX.Element {
  const latest = result.value;
  const { problem, rules } = solving.value || !latest ? scenario.value : latest.scenario;
  const objective =
    problem === "energy" ? "" : (rules.objective ?? (problem === "design" ? "hops" : "count"));
  const points = progress.value;
  const chart = useAnswer(
    points.length > 0 ? () => engine.call<Chart>("progress-chart", { objective, points }) : undefined,
    [points, objective],
  );
  const control = (
    <Button onClick={solving.value ? stop : solve}>
      {solving.value ? "Keep the best so far" : "Run again"}
    </Button>
  );
  if (latest && points.length === 0 && !solving.value) {
    return (
      <Empty
        title="This plan came ready-made"
        text="Run the planner to watch its best plan and its bound close in on each other."
      >
        {control}
      </Empty>
    );
  }
  return <Pane of={chart}>{(drawn) => <Figure chart={drawn} tools={control} />}</Pane>;
}
