import type { JSX } from "preact";
import { engine } from "../engine/index.ts";
import { useAnswer } from "./answer.ts";
import { Figure } from "./figure/Figure.tsx";
import type { Chart, Plot } from "./figure/types.ts";
import { Missing } from "./Pane.tsx";

/** Draws a small table of figures as lines or bars. */
export function PlotFigure({ plot }: { plot: Plot }): JSX.Element {
  const chart = useAnswer(() => engine.call<Chart>("plot-chart", plot), [JSON.stringify(plot)]);
  return chart.value ? <Figure chart={chart.value} height="natural" /> : <Missing of={chart} />;
}
