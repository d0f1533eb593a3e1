import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { cursor, selection } from "../../state/ui.ts";
import { clamp } from "../../ui/numbers.ts";
import { useCanvas } from "./canvas.ts";
import { details, heading, isPicked, onAxis, pickOf, rowAt, slotAt } from "./data.ts";
import { type Frame, frameOf, fromX, laneTop, toX } from "./frame.ts";
import { type Drag, dragWindow, type Grip, gripAt, pan, scrub, type Windows } from "./gestures.ts";
import { answerKey } from "./keys.ts";
import { CursorLine, type Pointed, Tooltip, WindowOutline } from "./overlays.tsx";
import type { Point } from "./shapes.ts";
import type { Theme } from "./theme.ts";
import type { Chart, Mark } from "./types.ts";
import { useSteadyZoom, useViewport, type Zoom } from "./viewport.ts";

interface StageProps {
  chart: Chart;
  theme: Theme;
  zoom: Zoom;
  onZoom: (factor: number) => void;
  /** Tells whether the chart is larger than its room before any zoom. */
  onOverflow: (overflows: boolean) => void;
  windows?: Windows;
}

/** The lane of the first mark that passes a test. */
function laneOf(chart: Chart, test: (mark: Mark) => boolean): number | undefined {
  if (chart.shape !== "lanes") return undefined;
  const y = chart.option.series.map((series) => series.data.find(test)).find(Boolean)?.value[1];
  return y === undefined ? undefined : Math.floor(y);
}

/** The label of the lane at a height, so that a click anywhere in a lane selects it. */
function labelAt(chart: Chart, frame: Frame, y: number): Mark | undefined {
  if (!frame.y || y < frame.top || y >= frame.bottom) return undefined;
  const lane = Math.floor(frame.y[0] + (y - frame.top) / frame.unit);
  return chart.option.series.find(({ renderItem }) => renderItem === "labels")?.data[lane];
}

/** A chart's picture, which answers the pointer and the keyboard. */
export function Stage({ chart, theme, zoom, onZoom, onOverflow, windows }: StageProps): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const anchor = useRef<Point | undefined>(undefined);
  const press = useRef<{ from: Point; drag?: Drag; moved: boolean } | undefined>(undefined);
  const [pointed, setPointed] = useState<Pointed>();
  const [dragged, setDragged] = useState<Grip>();
  const [pointer, setPointer] = useState("default");
  const [spoken, setSpoken] = useState("");
  const view = useViewport(scroller, zoom);
  const frame = frameOf(chart, view);
  const hovered = useCanvas(canvas, chart, theme, view, frame);
  const timeAxis = chart.shape === "map" ? undefined : chart.time;
  useSteadyZoom(scroller, zoom.level, frame.top === 0, anchor, frame.left);

  const natural = frameOf(chart, { ...view, zoom: 1, fit: false });
  const overflows =
    view.height > 0 && (natural.scrollHeight > view.height || natural.scrollWidth > view.width);
  useEffect(() => onOverflow(overflows), [overflows]);

  const wanted = chart.focus?.demand === undefined ? selection.value : chart.focus;
  const chosenLane = useMemo(
    () => laneOf(chart, (mark) => isPicked(pickOf(chart, mark), wanted)),
    [chart, wanted],
  );
  const reveal = (lane: number | undefined): void => {
    if (lane === undefined || !frame.y || (lane >= frame.y[0] && lane < frame.y[1])) return;
    scroller.current?.scrollTo({ top: (lane - (frame.y[1] - frame.y[0]) / 2) * frame.unit });
  };
  useLayoutEffect(() => reveal(chosenLane), [chosenLane, view.height > 0]);
  useLayoutEffect(() => {
    // A tree opens on its root.
    const root = chart.shape === "tree" ? chart.option.series.at(-1)?.data[0]?.value[0] : undefined;
    if (root !== undefined) scroller.current?.scrollBy({ left: fromX(frame, root) - view.width / 2 });
  }, [chart, view.width > 0, zoom.fit]);

  useEffect(() => {
    const dismiss = (): void => setPointed((now) => (now?.byKey ? now : undefined));
    addEventListener("scroll", dismiss, true);
    return () => removeEventListener("scroll", dismiss, true);
  }, []);

  const pointOf = (event: MouseEvent): Point => {
    const { left = 0, top = 0 } = canvas.current?.getBoundingClientRect() ?? {};
    return [event.clientX - left, event.clientY - top];
  };
  const inPlot = ([x]: Point): boolean => x >= frame.left && x <= frame.right;

  const point = (at: Point): void => {
    const [x, y] = at;
    const mark = hovered.current;
    const curves = chart.option.series.some((series) => series.type === "line" && series.data.length > 2);
    const row = mark?.row ?? (curves && inPlot(at) ? rowAt(chart, toX(frame, x)) : -1);
    const minute = timeAxis && inPlot(at) ? slotAt(toX(frame, x), timeAxis, chart.begins) : undefined;
    setPointed(row < 0 ? undefined : { row, x, y, note: mark?.note, minute });
    const part = gripAt(chart, frame, windows, at)?.part;
    setPointer(
      part ? (part === "whole" ? "grab" : "ew-resize") : mark && pickOf(chart, mark) ? "pointer" : "default",
    );
  };

  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0 || !scroller.current) return;
    const from = pointOf(event);
    const grip = gripAt(chart, frame, windows, from);
    const onAxis = from[1] < frame.top || from[1] > frame.bottom;
    let drag: Drag | undefined;
    if (timeAxis && windows && grip) drag = dragWindow(grip, from, frame, timeAxis, windows, setDragged);
    else if (timeAxis && (onAxis || zoom.level === 1)) drag = scrub(chart, frame, timeAxis);
    else drag = pan(scroller.current, from);
    // A finger scrolls, unless it is on the outline of the selected window.
    const scrolls = event.pointerType === "touch" && !(event.target as Element).closest(".figure-window");
    press.current = { from, drag: scrolls ? undefined : drag, moved: false };
  };
  const onPointerMove = (event: PointerEvent): void => {
    const at = pointOf(event);
    const held = press.current;
    if (
      held?.drag &&
      event.buttons === 1 &&
      (held.moved || Math.hypot(at[0] - held.from[0], at[1] - held.from[1]) > 4)
    ) {
      if (!held.moved) (event.currentTarget as Element).setPointerCapture(event.pointerId);
      held.moved = true;
      held.drag.move(at);
      setPointed(undefined);
    }
  };
  const onPointerUp = (): void => {
    if (dragged) selection.value = { demand: dragged.demand };
    if (press.current?.moved) press.current.drag?.drop?.();
    setDragged(undefined);
  };
  const cancel = (): void => {
    if (press.current) press.current.drag = undefined;
    setDragged(undefined);
    setPointed(undefined);
  };
  const onClick = (event: MouseEvent): void => {
    if (press.current?.moved) return;
    const at = pointOf(event);
    const mark = hovered.current ?? labelAt(chart, frame, at[1]);
    const pick = mark && pickOf(chart, mark);
    if (timeAxis && inPlot(at)) cursor.value = slotAt(toX(frame, at[0]), timeAxis, chart.begins);
    if (pick) selection.value = pick;
    else if (chart.shape === "map") selection.value = {};
    point(at);
  };
  const onWheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    anchor.current = pointOf(event);
    onZoom(2 ** clamp(-event.deltaY / 120, -0.5, 0.5));
  };

  const goToRow = (index: number): void => {
    const at = clamp(index, 0, chart.table.rows.length - 1);
    const row = chart.table.rows[at];
    if (!row) return;
    if (row.pick) selection.value = row.pick;
    if (row.at !== undefined && timeAxis) cursor.value = slotAt(row.at, timeAxis);
    const lane = laneOf(chart, (mark) => mark.row === at);
    reveal(lane);
    const x =
      row.at === undefined ? frame.left : clamp(fromX(frame, onAxis(chart, row.at)), frame.left, frame.right);
    const y = lane === undefined ? frame.top : clamp(laneTop(frame, lane + 0.5), frame.top, frame.bottom);
    setPointed({ row: at, x, y, byKey: true });
    setSpoken(
      [heading(chart, row), ...details(chart, row, cursor.value).map((pair) => pair.join(" "))].join(", "),
    );
  };
  const chosen = selection.value.demand;
  const chosenWindow = chosen === undefined ? undefined : windows?.of(chosen);
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = pointed?.row ?? chart.table.rows.findIndex(({ pick }) => isPicked(pick, selection.value));
    const back = (): void => {
      if (!pointed && !dragged) selection.value = {};
      cancel();
    };
    answerKey(event, { time: chart.time, windows, row, goToRow, zoom: onZoom, back });
  };

  const outline =
    dragged ?? (chosenWindow && chosenLane !== undefined && { lane: chosenLane, window: chosenWindow });
  const overflow = (whole: number, room: number): string => (whole > room + 1 ? "auto" : "hidden");
  return (
    <div class="figure-stage">
      <div
        class="figure-scroller"
        ref={scroller}
        role="application"
        aria-roledescription="chart"
        aria-label={`${chart.title}. The arrow keys step through it.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the chart handles keys itself, as its role says
        tabIndex={0}
        style={{
          overflowX: overflow(frame.scrollWidth, view.width),
          overflowY: overflow(frame.scrollHeight, view.height),
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setPointed(undefined)}
      >
        <div style={{ width: `${frame.scrollWidth}px`, height: `${frame.scrollHeight}px` }}>
          <div
            class="figure-canvas"
            style={{ width: `${view.width}px`, height: `${view.height}px`, cursor: pointer }}
            onPointerDown={onPointerDown}
            onPointerMove={onPointerMove}
            onPointerUp={onPointerUp}
            onPointerCancel={cancel}
            onMouseMove={(event) => event.buttons === 0 && point(pointOf(event))}
            onMouseLeave={() => setPointed(undefined)}
            onClick={onClick}
            onWheelCapture={onWheel}
            aria-hidden="true"
          >
            <div ref={canvas} />
            {timeAxis && <CursorLine chart={chart} frame={frame} />}
            {timeAxis && outline && (
              <WindowOutline {...outline} frame={frame} time={timeAxis} dragging={Boolean(dragged)} />
            )}
          </div>
        </div>
      </div>
      {pointed && <Tooltip chart={chart} pointed={pointed} />}
      <p class="visually-hidden" aria-live="polite">
        {spoken}
      </p>
    </div>
  );
}
