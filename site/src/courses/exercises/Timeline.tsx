/** An exercise's demands along the period. The fields of each demand say and do the same in words. */

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Demand, PlannedDemand, Time } from "../../engine/types.ts";
import { formatClock } from "../../state/clock.ts";
import { selection } from "../../state/ui.ts";
import { runsOf, slid } from "./placing.ts";
import { place } from "./state.ts";

function share(minutes: number, { period }: Time): string {
  return `${(100 * minutes) / period}%`;
}

/** The times that stand over all the timelines. */
export function Ruler({ time }: { time: Time }): JSX.Element {
  const slots = time.period / time.slot;
  const parts = [4, 3, 5, 2].find((n) => slots % n === 0) ?? 1;
  const minutes = Array.from({ length: parts + 1 }, (_, i) => (i * time.period) / parts);
  return (
    <div class="ruler" aria-hidden="true">
      {minutes.map((minute) => (
        <span key={minute} style={{ left: share(minute, time) }}>
          {formatClock(minute, time)}
        </span>
      ))}
    </div>
  );
}

interface Props {
  time: Time;
  demand: Demand;
  placed: PlannedDemand;
}

/** A demand's window, and its runs, which can be dragged within it. */
export function Timeline({ time, demand, placed }: Props): JSX.Element {
  const held = useRef<{ index: number; x: number; start: number } | undefined>(undefined);
  const runs = runsOf(demand, placed);
  const grab = (event: PointerEvent): void => {
    const index = Number((event.target as HTMLElement).dataset.run);
    const run = runs[index];
    held.current = run && { index, x: event.clientX, start: run.start };
    if (run) (event.currentTarget as Element).setPointerCapture(event.pointerId);
  };
  const drag = (event: PointerEvent): void => {
    if (!held.current) return;
    const { index, x, start } = held.current;
    const minutes = ((event.clientX - x) / (event.currentTarget as Element).clientWidth) * time.period;
    const moved = slid(demand, placed, index, start + Math.round(minutes / time.slot) * time.slot);
    if (moved !== placed) place(moved);
  };
  const release = (): void => {
    if (held.current) selection.value = { demand: demand.id };
    held.current = undefined;
  };
  // What runs past the end of the period comes in again at its start.
  const bars = (kind: string, start: number, end: number, run?: number): JSX.Element[] =>
    [0, time.period].map((shift) => (
      <span
        key={shift}
        class={kind}
        data-run={run}
        style={{ left: share(start - shift, time), width: share(end - start, time) }}
      />
    ));
  return (
    <div
      class={`timeline ${demand.mode}`}
      aria-hidden="true"
      onPointerDown={grab}
      onPointerMove={drag}
      onLostPointerCapture={release}
    >
      {bars("timeline-window", ...demand.window)}
      {runs.map(({ start, end }, index) => bars("timeline-piece", start, end, index))}
    </div>
  );
}
