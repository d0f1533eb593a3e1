import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Scenario } from "../engine/types.ts";
import { result, stale } from "../state/result.ts";
import { cursor } from "../state/ui.ts";
import { type Origin, origin, scenario } from "../state/work.ts";
import { usePlanCharts } from "./charts.ts";
import { Figure } from "./figure/Figure.tsx";
import { Pane, Picker } from "./Pane.tsx";
import { TimeBar } from "./TimeBar.tsx";

const titles: Record<string, string> = { topology: "Lightpaths", network: "Fibres" };
const chosenLayer = signal<string>("topology");

/** The work whose time cursor has been given its first place. */
const placed = new WeakSet<Origin>();

/** Lightpaths that a scenario gives have no routes, so nothing is known of its fibres. */
function layersOf({ problem, lightpaths }: Scenario): string[] {
  if (problem === "schedule") return ["network"];
  return problem === "energy" && lightpaths?.length ? ["topology"] : ["topology", "network"];
}

/** The network at the time cursor. */
export function NetworkView(): JSX.Element {
  const shown = result.value ?? { scenario: scenario.value };
  const layers = layersOf(shown.scenario);
  const index = Math.max(layers.indexOf(chosenLayer.value), 0);
  const charts = usePlanCharts(shown, layers.slice(index, index + 1));

  const busiest = charts.pending ? undefined : charts.value?.[0]?.busiest;
  const period = shown.scenario.time?.period;
  useLayoutEffect(() => {
    if (cursor.peek() >= period) cursor.value = 0;
    // New work opens at its busiest time, where the map has most to show.
    if (busiest === undefined || stale.peek() || placed.has(origin.peek())) return;
    placed.add(origin.peek());
    cursor.value = busiest;
  }, [busiest, period]);

  const choose = (i: number): void => {
    chosenLayer.value = layers[i] ?? "";
  };
  const picker = layers.length > 1 && (
    <Picker
      label="Layer"
      options={layers.map((layer) => titles[layer] ?? layer)}
      index={index}
      onChange={choose}
    />
  );
  return (
    <Pane of={charts}>
      {([chart]) =>
        chart?.time && (
          <>
            <Figure chart={chart} heading={picker} />
            <TimeBar time={chart.time} begins={chart.begins} />
          </>
        )
      }
    </Pane>
  );
}
