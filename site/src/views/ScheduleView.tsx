import { ArrowLeft, ArrowRight, FoldHorizontal, UnfoldHorizontal, X } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Plan, Time } from "../engine/types.ts";
import { moveWindow } from "../state/demands.ts";
import { result } from "../state/result.ts";
import { selection, shown } from "../state/ui.ts";
import { scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { classes } from "../ui/classes.ts";
import { usePlanCharts } from "./charts.ts";
import { Figure } from "./figure/Figure.tsx";
import { type Grip, type Span, shifted, type Windows } from "./figure/gestures.ts";
import { Pane } from "./Pane.tsx";

/** The windows of the scenario being edited, which may be ahead of the plan on show. */
function useWindows(): Windows | undefined {
  const { demands } = scenario.value;
  const windows = useMemo((): Windows => {
    const byId = new Map<string, Span>(demands.map(({ id, window }) => [id, window]));
    return { of: (id) => byId.get(id), move: (id, [start, end]) => moveWindow(id, start, end) };
  }, [demands]);
  return shown("edit") ? windows : undefined;
}

/** Does with buttons what dragging does. */
function Nudges({ windows, time }: { windows: Windows; time: Time }): JSX.Element {
  const { demand } = selection.value;
  const window = demand === undefined ? undefined : windows.of(demand);
  if (demand === undefined || !window) return <p class="nudges muted">Drag a window to change it</p>;
  const nudge = (part: Grip["part"], slots: number) => (): void =>
    windows.move(demand, shifted(window, part, slots * time.slot, time));
  return (
    <div class="nudges">
      <span class="muted">Window of {demand}</span>
      <Button kind="quiet" icon={ArrowLeft} label="Move the window earlier" onClick={nudge("whole", -1)} />
      <Button kind="quiet" icon={ArrowRight} label="Move the window later" onClick={nudge("whole", 1)} />
      <Button kind="quiet" icon={FoldHorizontal} label="Shorten the window" onClick={nudge("end", -1)} />
      <Button kind="quiet" icon={UnfoldHorizontal} label="Lengthen the window" onClick={nudge("end", 1)} />
    </div>
  );
}

/** Beyond this many rejections, their reasons are left to the lanes and the tooltips. */
const MOST_REASONS = 3;
const FEW_LANES = 6;

/** Why the few rejected demands do not fit. A lane has room only for the start of that. */
function Reasons({ plan }: { plan: Plan }): JSX.Element | null {
  const rejected = plan.demands.filter(({ accepted }) => !accepted);
  if (rejected.length === 0 || rejected.length > MOST_REASONS) return null;
  // A long chart needs the room, so there a reason names only its first obstacle.
  const isLong = plan.demands.length > FEW_LANES;
  return (
    <ul class={classes("reasons", isLong && "optional")} aria-label="Rejected demands">
      {rejected.map(({ id, reason }) => (
        <li key={id}>
          <X aria-hidden="true" />
          <span>
            <strong>{id}</strong> is rejected: {isLong ? reason?.split("; ")[0] : reason}.
          </span>
        </li>
      ))}
    </ul>
  );
}

/** The Gantt chart of the demands. */
export function ScheduleView(): JSX.Element {
  const charts = usePlanCharts(result.value, ["schedule"]);
  const windows = useWindows();
  return (
    <Pane of={charts}>
      {([chart]) =>
        chart?.time && (
          <Figure chart={chart} windows={windows}>
            {windows && <Nudges windows={windows} time={chart.time} />}
            {result.value && <Reasons plan={result.value.plan} />}
          </Figure>
        )
      }
    </Pane>
  );
}
