import type { JSX } from "preact";
import { result } from "../state/result.ts";
import { selection, shown } from "../state/ui.ts";
import { edit } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { useLatest } from "./answer.ts";
import { usePlanCharts } from "./charts.ts";

import { Figure } from "./figure/Figure.tsx";

import { FocusPicker, Pane } from "./Pane.tsx";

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
          {map && (
            <Figure
              chart={map}
              heading={<FocusPicker label="Link to cut" lead="Cut" overview={map} closeUp={map} />}
            />
          )}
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
