/** What lies over a chart's canvas. It is plain HTML, so it moves without a redraw, and names stay text. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Time } from "../../engine/types.ts";
import { formatClock } from "../../state/clock.ts";
import { cursor } from "../../state/ui.ts";
import { clamp } from "../../ui/numbers.ts";
import { details, heading, onAxis } from "./data.ts";
import { type Frame, fromX, laneTop } from "./frame.ts";
import type { Span } from "./gestures.ts";
import type { Chart } from "./types.ts";

/** A row that is being pointed at, by the mouse or the keyboard. */
export interface Pointed {
  row: number;
  /** Where on the canvas. */
  x: number;
  y: number;
  note?: string;
  minute?: number;
  /** The keyboard scrolls the chart to its row, so scrolling must not dismiss its tooltip. */
  byKey?: boolean;
}

export function Tooltip({ chart, pointed }: { chart: Chart; pointed: Pointed }): JSX.Element | null {
  const tip = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = tip.current;
    const origin = element?.parentElement?.getBoundingClientRect();
    if (!element || !origin) return;
    const [x, y] = [origin.left + pointed.x, origin.top + pointed.y];
    const { offsetWidth: width, offsetHeight: height } = element;
    const left = clamp(x + 16 + width > innerWidth ? x - 16 - width : x + 16, 6, innerWidth - width - 6);
    const top = Math.max(y + 20 + height > innerHeight ? y - 16 - height : y + 20, 6);
    element.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
    // The top layer is out of reach of the panes' clipping.
    if (element.popover && !element.matches(":popover-open")) element.showPopover();
  });
  const row = chart.table.rows[pointed.row];
  if (!row) return null;
  return (
    <div class="figure-tooltip" role="tooltip" popover="manual" ref={tip}>
      <strong>{heading(chart, row)}</strong>
      {pointed.note && <p>{pointed.note}</p>}
      <dl>
        {details(chart, row, pointed.minute ?? cursor.value).map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function CursorLine({ chart, frame }: { chart: Chart; frame: Frame }): JSX.Element | null {
  const x = fromX(frame, onAxis(chart, cursor.value));
  if (x < frame.left - 1 || x > frame.right + 1) return null;
  const style = { left: `${x}px`, top: `${frame.top}px`, height: `${frame.bottom - frame.top}px` };
  return <div class="figure-cursor" style={style} />;
}

interface WindowProps {
  frame: Frame;
  time: Time;
  lane: number;
  window: Span;
  dragging: boolean;
}

/** The outline of a window that can be dragged, in two parts if it wraps. */
export function WindowOutline({
  frame,
  time,
  lane,
  window: [start, end],
  dragging,
}: WindowProps): JSX.Element {
  const top = laneTop(frame, lane);
  const parts = [0, -time.period, time.period].map((shift): Span => [start + shift, end + shift]);
  const edge = (minute: number): number => clamp(fromX(frame, minute), frame.left, frame.right);
  const showing =
    top >= frame.top - 1 && top < frame.bottom - 1 ? parts.filter(([a, b]) => edge(b) > edge(a)) : [];
  return (
    <>
      {showing.map(([from, to], i) => (
        <div
          key={from}
          class={dragging ? "figure-window dragging" : "figure-window"}
          style={{
            left: `${edge(from)}px`,
            width: `${edge(to) - edge(from)}px`,
            top: `${top}px`,
            height: `${frame.unit}px`,
          }}
        >
          {dragging && i === 0 && (
            <span>{`${formatClock(start, time)} to ${formatClock(((end - 1) % time.period) + 1, time)}`}</span>
          )}
        </div>
      ))}
    </>
  );
}
