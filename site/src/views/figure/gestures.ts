/** What dragging does on a chart: moving a window, scrubbing the time axis, or panning. */

import type { Time } from "../../engine/types.ts";
import { cursor } from "../../state/ui.ts";
import { clamp } from "../../ui/numbers.ts";
import { covers, onAxis, slotAt } from "./data.ts";
import { type Frame, fromX, toX } from "./frame.ts";
import type { Point } from "./shapes.ts";
import type { Chart } from "./types.ts";

export type Span = [number, number];

/** Lets the user drag the windows of a Gantt chart. */
export interface Windows {
  of: (demand: string) => Span | undefined;
  move: (demand: string, window: Span) => void;
}

/** The part of a window under the pointer. */
export interface Grip {
  demand: string;
  lane: number;
  window: Span;
  part: "start" | "end" | "whole";
}

/** How near, in pixels, the pointer must be to an end of a window to take it. */
const REACH = 7;

export function gripAt(
  chart: Chart,
  frame: Frame,
  windows: Windows | undefined,
  [x, y]: Point,
): Grip | undefined {
  if (!windows || !chart.time || !frame.y || x < frame.left || y < frame.top || y >= frame.bottom)
    return undefined;
  const lane = Math.floor(frame.y[0] + (y - frame.top) / frame.unit);
  const demand = chart.table.rows[lane]?.pick?.demand;
  const window = demand === undefined ? undefined : windows.of(demand);
  if (demand === undefined || !window) return undefined;
  const { period } = chart.time;
  const start = fromX(frame, onAxis(chart, window[0]));
  const end = fromX(frame, onAxis(chart, (window[1] - 1) % period) + 1);
  const reach = Math.min(REACH, (fromX(frame, window[1]) - fromX(frame, window[0])) / 3);
  if (Math.abs(x - start) <= reach) return { demand, lane, window, part: "start" };
  if (Math.abs(x - end) <= reach) return { demand, lane, window, part: "end" };
  return covers(window, toX(frame, x), period) ? { demand, lane, window, part: "whole" } : undefined;
}

/** A window after one of its parts has moved by whole slots. It starts inside the period. */
export function shifted(
  [start, end]: Span,
  part: Grip["part"],
  minutes: number,
  { period, slot }: Time,
): Span {
  const by = Math.round(minutes / slot) * slot;
  const first =
    part === "end" ? start : part === "whole" ? start + by : clamp(start + by, end - period, end - slot);
  const last =
    part === "start" ? end : part === "whole" ? end + by : clamp(end + by, start + slot, start + period);
  const turns = Math.floor(first / period) * period;
  return [first - turns, last - turns];
}

/** A drag under way. */
export interface Drag {
  move: (to: Point) => void;
  /** Called on release, but not when the drag is cancelled. */
  drop?: () => void;
}

export function dragWindow(
  grip: Grip,
  from: Point,
  frame: Frame,
  time: Time,
  windows: Windows,
  preview: (grip: Grip) => void,
): Drag {
  let window = grip.window;
  return {
    move: ([x]) => {
      window = shifted(grip.window, grip.part, toX(frame, x) - toX(frame, from[0]), time);
      preview({ ...grip, window });
    },
    drop: () => {
      if (window[0] !== grip.window[0] || window[1] !== grip.window[1]) windows.move(grip.demand, window);
    },
  };
}

export function scrub(chart: Chart, frame: Frame, time: Time): Drag {
  return {
    move: ([x]) => {
      cursor.value = slotAt(toX(frame, x), time, chart.begins);
    },
  };
}

export function pan(scroller: HTMLElement, from: Point): Drag {
  const { scrollLeft, scrollTop } = scroller;
  return { move: ([x, y]) => scroller.scrollTo(scrollLeft + from[0] - x, scrollTop + from[1] - y) };
}
