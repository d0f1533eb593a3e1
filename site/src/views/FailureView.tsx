import type { JSX } from "preact";
import { result } from "../state/result.ts";
import { selection, shown } from "../state/ui.ts";
import { edit } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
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

/** Leads on from losses to the cure for them. */
function Cure(): JSX.Element | null {
  const { problem, rules } = result.value?.scenario ?? {};
  if (problem === "energy" || (rules?.protection ?? "none") !== "none" || !shown("rules")) return null;
  const protect = (): void =>
    edit("adding protection", (now) => ({ ...now, rules: { ...now.rules, protection: "shared" } }));
  return (
    <p class="note cure">
      <span class="spacer">This plan has no backups, so whatever crosses a cut is lost.</span>
      <Button onClick={protect}>Add backups</Button>
    </p>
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
          {hits && (
            <Figure chart={hits} empty="No demand depends on this link.">
              <Cure />
            </Figure>
          )}
        </>
      )}
    </Pane>
  );
}
