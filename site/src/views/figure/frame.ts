/** Where a chart goes in the room that it has, and which part of it shows. */

import { clamp } from "../../ui/numbers.ts";
import { textWidth } from "./theme.ts";
import type { Chart, Mark } from "./types.ts";

/** The room for a chart, and how far it is zoomed and scrolled. All lengths are pixels. */
export interface Viewport {
  width: number;
  height: number;
  scrollLeft: number;
  scrollTop: number;
  zoom: number;
  /** Squeezes in all lanes, or the whole tree, however small they get. */
  fit: boolean;
}

export interface Frame {
  /** The edges of the plotting area. */
  left: number;
  top: number;
  right: number;
  bottom: number;
  /** The data at those edges. A plot leaves y to ECharts. */
  x: [number, number];
  y?: [number, number];
  /** The pixels that a unit of y takes, such as the height of a lane. */
  unit: number;
  /** The size of the whole chart, which scrolls if it is larger than the viewport. */
  scrollWidth: number;
  scrollHeight: number;
}

export const LABEL_SIZE = 11.5;
export const AXIS_HEIGHT = 26;
const THINNEST_LANE = 16;
export const THICKEST_LANE = 52;

/** The x axis's own range, or else that of the data. */
export function extent({ option }: Chart): [number, number] {
  const { min = 0, max } = option.xAxis;
  if (max !== undefined) return [min, max];
  const xs = option.series.flatMap((series) => series.data.map((mark) => mark.value[0] ?? 0));
  return [min, xs.reduce((a, b) => Math.max(a, b), min + 0.01) * 1.02];
}

export function frameOf(chart: Chart, view: Viewport): Frame {
  if (chart.shape === "lanes") return lanesFrame(chart, view);
  return chart.shape === "plot" ? plotFrame(chart, view) : canvasFrame(chart, view);
}

export function toX({ left, right, x }: Frame, pixel: number): number {
  return x[0] + ((pixel - left) / (right - left)) * (x[1] - x[0]);
}

export function fromX({ left, right, x }: Frame, value: number): number {
  return left + ((value - x[0]) / (x[1] - x[0])) * (right - left);
}

/** The pixel at the top of a lane. */
export function laneTop({ top, y, unit }: Frame, lane: number): number {
  return top + (lane - (y?.[0] ?? 0)) * unit;
}

/** The part of the x axis that shows between two edges. */
function alongX(chart: Chart, view: Viewport, left: number, right: number): Pick<Frame, "x" | "scrollWidth"> {
  const [min, max] = extent(chart);
  const room = Math.max(right - left, 1);
  const hidden = room * (view.zoom - 1);
  const perPixel = (max - min) / (room * view.zoom);
  const first = min + clamp(view.scrollLeft, 0, hidden) * perPixel;
  return { x: [first, view.zoom === 1 ? max : first + room * perPixel], scrollWidth: view.width + hidden };
}

const longestLabels = new WeakMap<Chart, Mark[]>();

function labelWidth(chart: Chart): number {
  let longest = longestLabels.get(chart);
  if (!longest) {
    const labels = chart.option.series.find((series) => series.renderItem === "labels")?.data ?? [];
    longest = labels.toSorted((a, b) => (b.name?.length ?? 0) - (a.name?.length ?? 0)).slice(0, 24);
    longestLabels.set(chart, longest);
  }
  return Math.max(0, ...longest.map((m) => textWidth(m.name ?? "", LABEL_SIZE) + (m.colour ? 14 : 0)));
}

function lanesFrame(chart: Chart, view: Viewport): Frame {
  const lanes = chart.option.yAxis.max ?? 1;
  const left = Math.round(clamp(labelWidth(chart) + 16, 30, Math.min(view.width * 0.36, 260)));
  const right = view.width - 18;
  const room = Math.max(view.height - AXIS_HEIGHT - 2, THINNEST_LANE);
  const showing = view.fit ? lanes : Math.min(lanes, Math.floor(room / THINNEST_LANE));
  const unit = Math.min(room / showing, THICKEST_LANE);
  const first = clamp(Math.round(view.scrollTop / unit), 0, lanes - showing);
  return {
    ...alongX(chart, view, left, right),
    left,
    right,
    top: AXIS_HEIGHT,
    bottom: AXIS_HEIGHT + showing * unit,
    y: [first, first + showing],
    unit,
    scrollHeight: view.height + (lanes - showing) * unit,
  };
}

function plotFrame(chart: Chart, view: Viewport): Frame {
  const [left, right] = [52, view.width - 18];
  const bottom = view.height - AXIS_HEIGHT - (chart.option.xAxis.name ? 18 : 0);
  return {
    ...alongX(chart, view, left, right),
    left,
    right,
    top: 28,
    bottom,
    unit: 0,
    scrollHeight: view.height,
  };
}

/** How much a map may be stretched one way to fill its room. */
const STRETCH = 2.2;
const TREE_COLUMN = 104;
const TREE_LEVEL = 76;

/** The pixels per unit of x and y at which a map or a tree shows before any zoom. */
function scales(
  chart: Chart,
  view: Viewport,
  spanX: number,
  spanY: number,
  margin: number,
): [number, number] {
  const x = Math.max(view.width - 2 * margin, 1) / spanX;
  const y = Math.max(view.height - 2 * margin, 1) / spanY;
  if (chart.shape === "map") return [Math.min(x, y * STRETCH), Math.min(y, x * STRETCH)];
  if (view.fit) return [Math.min(x, 1.6 * TREE_COLUMN), Math.min(y, 1.3 * TREE_LEVEL)];
  return [clamp(x, TREE_COLUMN, 1.6 * TREE_COLUMN), clamp(y, TREE_LEVEL, 1.3 * TREE_LEVEL)];
}

/** A map or a tree has no axes: it is centred, and zooms both ways. */
function canvasFrame(chart: Chart, view: Viewport): Frame {
  const { xAxis, yAxis } = chart.option;
  const [minX, maxX, minY, maxY] = [xAxis.min ?? 0, xAxis.max ?? 0, yAxis.min ?? 0, yAxis.max ?? 0];
  const margin = chart.shape === "map" ? clamp(Math.min(view.width, view.height) / 10, 22, 44) : 6;
  const [scaleX, scaleY] = scales(
    chart,
    view,
    Math.max(maxX - minX, 1e-3),
    Math.max(maxY - minY, 1e-3),
    margin,
  );
  const along = (span: number, scale: number, room: number, scroll: number): [number, number, number] => {
    const whole = Math.max(room, Math.floor(span * scale + 2 * margin));
    const first = (clamp(scroll, 0, whole - room) - (whole - span * scale) / 2) / scale;
    return [first, first + room / scale, whole];
  };
  const [x0, x1, scrollWidth] = along(maxX - minX, scaleX * view.zoom, view.width, view.scrollLeft);
  const [y0, y1, scrollHeight] = along(maxY - minY, scaleY * view.zoom, view.height, view.scrollTop);
  return {
    left: 0,
    top: 0,
    right: view.width,
    bottom: view.height,
    x: [minX + x0, minX + x1],
    y: yAxis.inverse ? [minY + y0, minY + y1] : [maxY - y1, maxY - y0],
    unit: scaleY * view.zoom,
    scrollWidth,
    scrollHeight,
  };
}
