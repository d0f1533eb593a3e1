/** The graphic elements that renderers are made of. */

import type { CustomSeriesRenderItemReturn } from "echarts";
import type { Selection } from "../../state/ui.ts";
import type { Frame } from "./frame.ts";
import { font, type Theme } from "./theme.ts";
import type { Chart, Glyph, Look, Mark } from "./types.ts";

export type Shape = Extract<NonNullable<CustomSeriesRenderItemReturn>, { type: "group" }>["children"][number];
export type Point = [number, number];

/** All that a renderer needs to know. */
export interface Scene {
  chart: Chart;
  frame: Frame;
  theme: Theme;
  selection: Selection;
  /** The time cursor. Only maps follow it. */
  minute: number;
  /** Whether a selected route is on the map, so that the rest should fade. */
  spotlight: boolean;
  /** The radius of a node, from which a map's other sizes follow. */
  radius: number;
  /** The boxes that labels have taken so far. */
  taken: Box[];
}

/** Draws one mark, whose value has become points on the canvas. */
export type Render = (scene: Scene, mark: Mark, points: Point[]) => Shape[];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Paint {
  fill?: string;
  stroke?: string;
  lineWidth?: number;
  lineDash?: number[];
  lineCap?: "round" | "butt";
  opacity?: number;
}

interface Type {
  fill: string;
  size: number;
  align?: "left" | "center" | "right";
  bold?: boolean;
  /** Longer text is cut short. */
  width?: number;
  /** A rim in this colour keeps the text readable over lines. */
  halo?: string;
  opacity?: number;
}

/** ECharts fills a shape unless told not to, and would restyle it under the pointer. */
function styled(paint: Paint): { style: Paint & { lineJoin: "round" }; emphasisDisabled: true } {
  return { style: { fill: "none", lineJoin: "round", ...paint }, emphasisDisabled: true };
}

export function rect(box: Box, paint: Paint, r = 0): Shape {
  return { type: "rect", shape: { ...box, r }, ...styled(paint) };
}

export function path(points: Point[], paint: Paint): Shape {
  return { type: "polyline", shape: { points }, ...styled(paint) };
}

export function polygon(points: Point[], paint: Paint): Shape {
  return { type: "polygon", shape: { points }, ...styled(paint) };
}

/** Plain text, centred on y. Without rich styles ECharts reads no markup in it. */
export function text(content: string, [x, y]: Point, type: Type): Shape {
  const { fill, size, align = "left", bold, width, halo, opacity } = type;
  const style = {
    text: content.replace(/\s/g, " "),
    x,
    y,
    fill,
    opacity,
    align,
    verticalAlign: "middle",
    fontFamily: font.peek(),
    fontSize: size,
    fontWeight: bold ? 600 : 450,
    ...(width === undefined ? {} : { width, overflow: "truncate" as const, ellipsis: "…" }),
    ...(halo === undefined ? {} : { stroke: halo, lineWidth: 3.5 }),
  } as const;
  return { type: "text", style };
}

export function cross([x, y]: Point, reach: number, paint: Paint): Shape[] {
  return [1, -1].map((slope) =>
    path(
      [
        [x - reach, y - slope * reach],
        [x + reach, y + slope * reach],
      ],
      { lineCap: "round", ...paint },
    ),
  );
}

/** The corners of a glyph of radius 1. */
export function outline(glyph: Glyph): Point[] {
  const [corners, turn, radius] = {
    circle: [24, 0, 1],
    diamond: [4, 0, 1.25],
    square: [4, 0.5, 1.2],
    triangle: [3, 0, 1.3],
  }[glyph] as [number, number, number];
  return Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + turn)) / corners;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

export function glyph(kind: Glyph, [x, y]: Point, r: number, paint: Paint): Shape {
  if (kind === "circle") return { type: "circle", shape: { cx: x, cy: y, r }, ...styled(paint) };
  return polygon(
    outline(kind).map(([dx, dy]) => [x + r * dx, y + r * dy]),
    paint,
  );
}

/** How a box of some look is painted. */
export function boxPaint(theme: Theme, colour: string, look: Look | undefined): Paint & { fill: string } {
  switch (look) {
    case "pale":
    case "wash":
      return { fill: theme.tint(colour, 0.2) };
    case "outlined":
      return { fill: theme.tint(colour, 0.16), stroke: colour, lineWidth: 1.25 };
    case "broken":
      return { fill: theme.surface, stroke: colour, lineWidth: 1.25, lineDash: [4, 3] };
    case "crossed":
      return { fill: `${theme.tint(colour, 1)}40`, stroke: colour, lineWidth: 1.25 };
    default:
      return { fill: colour };
  }
}

/** The dashes of a line of some look and width. */
export function dashes(look: Look | undefined, width: number): number[] | undefined {
  if (look === "dotted") return [0.1, 2 + 1.6 * width];
  return look === "dashed" || look === "crossed" ? [3 + width, 2 + 1.5 * width] : undefined;
}

/** Takes a box for a label, unless another label or a node is there. */
export function claim({ taken }: Scene, box: Box): boolean {
  const clashes = (other: Box): boolean =>
    box.x < other.x + other.width &&
    other.x < box.x + box.width &&
    box.y < other.y + other.height &&
    other.y < box.y + box.height;
  if (taken.some(clashes)) return false;
  taken.push(box);
  return true;
}

export function boxAround([x, y]: Point, width: number, height: number): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}
