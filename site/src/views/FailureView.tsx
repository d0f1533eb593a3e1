import type { JSX } from "preact";
import { result } from "../state/result.ts";
import { selection } from "../state/ui.ts";
import { useLatest } from "./answer.ts";
import { usePlanCharts } from "./charts.ts";
import { isPicked } from "./figure/data.ts";
import { Figure } from "./figure/Figure.tsx";
import type { Chart } from "./figure/types.ts";
import { Pane, Picker } from "./Pane.tsx";

function LinkPicker({ map }: { map: Chart }): JSX.Element {
  const { rows } = map.table;
  return (
    <Picker
      label="Link to cut"
      options={rows.map(({ cells }) => String(cells[0]))}
      index={rows.findIndex(({ pick }) => isPicked(pick, map.focus ?? {}))}
      onChange={(i) => {
        selection.value = rows[i]?.pick ?? {};
      }}
    />
  );
}

/** What cutting one link does to the plan. It opens on the cut that does most harm. */
export function FailureView(): JSX.Element {
  const link = useLatest(selection.value.link);
  const charts = usePlanCharts(result.value, ["cut", "outage"], link);
  return (
    <Pane of={charts} class="side-by-side">
      {([map, hits]) => (
        <>
          {map && <Figure chart={map} tools={<LinkPicker map={map} />} />}
          {hits && <Figure chart={hits} empty="No demand depends on this link." />}
        </>
      )}
    </Pane>
  );
}
