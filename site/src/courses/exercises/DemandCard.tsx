import { ChevronDown, ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import type { Demand, PlannedDemand, Scenario, Violation } from "../../engine/types.ts";
import { formatClock, formatDuration } from "../../state/clock.ts";
import { selection } from "../../state/ui.ts";
import { Button } from "../../ui/Button.tsx";
import { capitalise, count } from "../../ui/words.ts";
import { demandColour } from "../../views/palette.ts";
import { Placement } from "./Placement.tsx";
import { firstPlacing, unplaced } from "./placing.ts";
import { place } from "./state.ts";
import { Timeline } from "./Timeline.tsx";

interface Props {
  scenario: Scenario;
  demand: Demand;
  placed: PlannedDemand;
  index: number;
  faults: readonly Violation[];
}

function needs({ problem, time }: Scenario, demand: Demand): string {
  const { size, mode, duration, window, maxSegments, priority = 1 } = demand;
  const [opens, closes] = window.map((minute) => formatClock(minute, time));
  const when =
    mode === "fixed"
      ? `from ${opens} to ${closes}`
      : `for ${formatDuration(duration)} between ${opens} and ${closes}`;
  const pausing = maxSegments ? `, in up to ${count(maxSegments, "segment")}` : ", and may pause";
  const weight = priority === 1 ? "" : `. Priority ${priority}`;
  return `${count(size, problem === "schedule" ? "channel" : "unit")} ${when}${mode === "segmented" ? pausing : ""}${weight}`;
}

/** One demand of an exercise. The selected one shows its fields. */
export function DemandCard({ scenario, demand, placed, index, faults }: Props): JSX.Element {
  const open = placed.accepted && selection.value.demand === demand.id;
  const first = firstPlacing(scenario, demand);
  const select = (chosen: boolean): void => {
    selection.value = chosen ? { demand: demand.id } : {};
  };
  const toggle = (): void => {
    place(placed.accepted || !first ? unplaced(demand) : first);
    select(!placed.accepted);
  };
  const action = placed.accepted ? "Remove" : "Place";
  return (
    <li
      class={faults.length > 0 ? "demand-card card faulty" : "demand-card card"}
      style={{ "--demand": demandColour(index) }}
    >
      <div class="demand-head">
        <div>
          <strong>{demand.id}</strong>
          {`, from ${demand.from} to ${demand.to}`}
          <p class="muted small">{first ? needs(scenario, demand) : "The network has no way for it."}</p>
        </div>
        {placed.accepted && (
          <Button
            kind="quiet"
            icon={open ? ChevronDown : ChevronRight}
            aria-label={`Change ${demand.id}`}
            aria-expanded={open}
            onClick={() => select(!open)}
          >
            Change
          </Button>
        )}
        <Button key="toggle" aria-label={`${action} ${demand.id}`} disabled={!first} onClick={toggle}>
          {action}
        </Button>
      </div>
      <Timeline time={scenario.time} demand={demand} placed={placed} />
      {open && <Placement scenario={scenario} demand={demand} placed={placed} />}
      {faults.map(({ message }) => (
        <p key={message} class="note bad small">
          {capitalise(message)}
        </p>
      ))}
    </li>
  );
}
