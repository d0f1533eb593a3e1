/** Completes a chart's option for ECharts: colours, axes, renderers, and only the marks that show. */

import type { CustomSeriesRenderItemAPI, CustomSeriesRenderItemParams } from "echarts";
import type { EChartsCoreOption } from "echarts/core";
import { formatClock } from "../../state/clock.ts";
import type { Selection } from "../../state/ui.ts";
import { clamp } from "../../ui/numbers.ts";
import { covers, formatCell, isPicked } from "./data.ts";
import { type Frame, fromX, toX } from "./frame.ts";
import { bands, dots, strokes } from "./graphs.ts";
import { boxes, labels, remarks, strips } from "./lanes.ts";
import { boxAround, type Point, type Render, type Scene } from "./shapes.ts";
import { font, type Theme, textWidth } from "./theme.ts";
import type { Chart, Mark, Renderer, Series } from "./types.ts";

const renderers: Record<Renderer, Render> = { boxes, labels, remarks, strips, bands, strokes, dots };

export interface Drawing {
  option: EChartsCoreOption & { series: object[] };
  /** The marks that were drawn, by series and then by ECharts' data index. */
  marks: Mark[][];
}

export function draw(
  chart: Chart,
  frame: Frame,
  theme: Theme,
  selection: Selection,
  minute: number,
): Drawing {
  const marks = chart.option.series.map((series) => showing(chart, series, frame, selection, minute));
  const spotlight = marks.some((some) => some.some((mark) => mark.onPick));
  const scene: Scene = { chart, frame, theme, selection, minute, spotlight, ...nodeRoom(chart, frame) };
  const series = chart.option.series.map((one, i) =>
    one.renderItem ? custom(scene, one, renderers[one.renderItem], marks[i] ?? [], i) : curve(scene, one),
  );
  const { left, top, right, bottom } = frame;
  const grid = { left, top, width: right - left, height: bottom - top, outerBoundsMode: "none" };
  const textStyle = { fontFamily: font.peek() };
  return {
    marks,
    option: { animation: false, textStyle, grid, xAxis: xAxis(scene), yAxis: yAxis(scene), series },
  };
}

/** The marks of a series that are in the frame, at the cursor, and selected if they have to be. */
function showing(chart: Chart, series: Series, frame: Frame, selection: Selection, minute: number): Mark[] {
  if (series.type === "line") return series.data;
  if (chart.shape === "lanes") {
    const [[left, right], [top, bottom] = [0, 0]] = [frame.x, frame.y];
    return series.data.filter(({ value: [x0 = 0, y0 = 0, x1 = 0, y1 = 0] }) => {
      return y1 > top && y0 < bottom && (series.renderItem === "labels" || (x1 >= left && x0 <= right));
    });
  }
  const now = (mark: Mark): boolean => !mark.during || covers(mark.during, minute, chart.time?.period ?? 1);
  const always = series.data.filter((mark) => !mark.onPick && now(mark));
  // A demand that is not running at the cursor shows every route that it takes.
  const picked = series.data.filter((mark) => mark.onPick && isPicked(mark.pick, selection));
  return [...always, ...(picked.some(now) ? picked.filter(now) : picked)];
}

/** Chooses a radius at which most nodes stay clear of each other, and keeps labels off the nodes. */
function nodeRoom(chart: Chart, frame: Frame): Pick<Scene, "radius" | "taken"> {
  const nodes = chart.option.series.find((series) => series.renderItem === "dots")?.data ?? [];
  const [low, high] = frame.y ?? [0, 0];
  const centres = nodes.map(({ value: [x = 0, y = 0] }): Point => {
    return [fromX(frame, x), frame.top + (chart.option.yAxis.inverse ? y - low : high - y) * frame.unit];
  });
  let radius = clamp(Math.min(frame.unit / 6, (fromX(frame, 1) - fromX(frame, 0)) / 3), 3, 9);
  if (chart.shape === "map") {
    const sample = centres.filter((_, i) => i % Math.ceil(centres.length / 60) === 0);
    const nearest = sample
      .map((a) =>
        centres.reduce((d, b) => (a === b ? d : Math.min(d, Math.hypot(a[0] - b[0], a[1] - b[1]))), 400),
      )
      .sort((a, b) => a - b);
    const typical = nearest[Math.floor(nearest.length / 2)] ?? 400;
    radius = clamp(Math.min(3 + typical / 8, typical / 3), 2, 19);
  }
  const inFrame = centres.filter(
    ([x, y]) => x > 0 && x < frame.right && y > 0 && y < frame.bottom + frame.top,
  );
  return { radius, taken: inFrame.map((centre) => boxAround(centre, 2 * radius, 2 * radius)) };
}

function custom(scene: Scene, series: Series, render: Render, marks: Mark[], layer: number): object {
  return {
    type: "custom",
    name: series.name,
    z: 2 + layer,
    clip: scene.chart.shape !== "map" && series.renderItem !== "labels",
    progressive: 0,
    dimensions: ["x0", "y0", "x1", "y1"],
    encode: { x: [0, 2], y: [1, 3] },
    data: marks.map(({ value: [x0, y0, x1 = x0, y1 = y0] }) => [x0, y0, x1, y1]),
    renderItem: ({ dataIndex }: CustomSeriesRenderItemParams, api: CustomSeriesRenderItemAPI) => {
      const mark = marks[dataIndex] as Mark;
      const points: Point[] = [];
      for (let i = 0; i < mark.value.length; i += 2)
        points.push(api.coord(mark.value.slice(i, i + 2)) as Point);
      return { type: "group", emphasisDisabled: true, children: render(scene, mark, points) };
    },
  };
}

/**
 * ECharts leaves out a rise of under two pixels, which would tilt the whole stair beside it. Points just
 * inside its corners keep the stair level.
 */
function levelled(points: number[][], frame: Frame): number[][] {
  const lead = toX(frame, 3) - toX(frame, 0);
  return points.flatMap(([x = 0, y = 0], i) => {
    const next = points[i + 1]?.[0] ?? x;
    return (next - x > 3 * lead ? [x, x + lead, next - lead] : [x]).map((at) => [at, y]);
  });
}

function curve({ theme, frame }: Scene, series: Series): object {
  const points = series.data.map((mark) => mark.value);
  const painted = (style?: { color: string }): object | undefined =>
    style && { ...style, color: theme.colour(style.color) };
  return {
    ...series,
    z: 20,
    silent: true,
    symbol: series.symbol === "square" ? "rect" : series.symbol,
    symbolSize: series.step ? 5 : 9,
    data: series.step && series.symbol === "none" ? levelled(points, frame) : points,
    itemStyle: painted(series.itemStyle),
    lineStyle: painted(series.lineStyle),
    areaStyle: painted(series.areaStyle),
  };
}

const CLOCK_STEPS = [1, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440, 2880, 10080];

/** The ticks of a time axis or one of categories, as far apart as their labels need. */
function ticks({ chart, frame }: Scene): { values: number[]; label: (value: number) => string } | undefined {
  const { time, option } = chart;
  const names = option.xAxis.labels;
  const perUnit = fromX(frame, 1) - fromX(frame, 0);
  const every = (step: number): number[] => {
    const first = Math.ceil(frame.x[0] / step - 1e-6);
    return Array.from(
      { length: Math.floor(frame.x[1] / step + 1e-6) - first + 1 },
      (_, i) => (first + i) * step,
    );
  };
  if (names) {
    const widest = Math.min(Math.max(...names.map((name) => textWidth(name, 11))), 56) + 8;
    return { values: every(Math.ceil(widest / perUnit)), label: (value) => names[value] ?? "" };
  }
  if (!time) return undefined;
  const least = Math.max((time.period > 1440 ? 92 : 44) / perUnit, time.slot);
  const step = CLOCK_STEPS.find((minutes) => minutes >= least) ?? Math.ceil(least / 1440) * 1440;
  return { values: every(step), label: (value) => formatClock(value, time) };
}

function axisStyle({ theme }: Scene): { axisLabel: object; [key: string]: object } {
  return {
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: theme.line } },
    nameTextStyle: { color: theme.muted, fontSize: 11, fontWeight: 550 },
    axisLabel: { color: theme.muted, fontSize: 11, formatter: formatCell, hideOverlap: true },
  };
}

function xAxis(scene: Scene): object {
  const { chart, frame, theme } = scene;
  const style = axisStyle(scene);
  const own = ticks(scene);
  const spacing = own && (frame.right - frame.left) / Math.max(own.values.length, 1);
  const labelled = own
    ? {
        customValues: own.values,
        formatter: own.label,
        width: spacing,
        overflow: "break",
        hideOverlap: false,
      }
    : { showMaxLabel: false };
  return {
    ...chart.option.xAxis,
    ...style,
    min: frame.x[0],
    max: frame.x[1],
    position: chart.shape === "lanes" ? "top" : "bottom",
    splitNumber: Math.max(2, Math.floor((frame.right - frame.left) / 110)),
    nameLocation: "middle",
    nameGap: 27,
    axisTick: { show: false, customValues: own?.values },
    splitLine: {
      show: !chart.option.xAxis.labels,
      showMaxLine: Boolean(own),
      lineStyle: { color: theme.line },
    },
    axisLabel: { ...style.axisLabel, ...labelled },
  };
}

function yAxis(scene: Scene): object {
  const { chart, frame } = scene;
  const style = axisStyle(scene);
  if (frame.y) return { ...chart.option.yAxis, min: frame.y[0], max: frame.y[1] };
  return {
    ...chart.option.yAxis,
    ...style,
    splitNumber: clamp(Math.floor((frame.bottom - frame.top) / 55), 2, 7),
    // An axis that need not start at zero keeps its curves off its edges.
    ...(chart.option.yAxis.scale && {
      boundaryGap: ["4%", "4%"],
      min: ({ min }: { min: number }) => (min === 0 ? 0 : undefined),
    }),
    nameGap: 13,
    nameTextStyle: { ...style.nameTextStyle, align: "left", padding: [0, 0, 0, 4 - frame.left] },
  };
}
