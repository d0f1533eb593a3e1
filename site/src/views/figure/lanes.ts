/** The renderers of charts with axes: boxes, the names of lanes, remarks and strips of load. */

import { clamp } from "../../ui/numbers.ts";
import { isPicked, pickOf } from "./data.ts";
import { fromX, LABEL_SIZE } from "./frame.ts";
import {
  type Box,
  boxPaint,
  cross,
  glyph,
  type Point,
  type Render,
  rect,
  type Scene,
  type Shape,
  text,
} from "./shapes.ts";
import { textWidth } from "./theme.ts";

/** Below this height, in pixels, a lane has no room for text. */
const LEGIBLE = 11;

/** The box between two corners, cut to the plotting area. */
function between({ frame }: Scene, [[x0, y0] = [0, 0], [x1, y1] = [0, 0]]: Point[]): Box {
  const [x, right] = [
    Math.max(Math.min(x0, x1), frame.left - 4),
    Math.min(Math.max(x0, x1), frame.right + 4),
  ];
  return { x, y: Math.min(y0, y1), width: right - x, height: Math.abs(y1 - y0) };
}

/** Leaves a gap between boxes, the wider the taller they are. */
function inset(box: Box, inLane: boolean): Box {
  const dy = box.height < 5 ? 0 : inLane ? clamp(box.height * 0.11, 0.5, 4) : 0.5;
  const dx = box.width < 4 ? 0 : 0.5;
  return {
    x: box.x + dx,
    y: box.y + dy,
    width: Math.max(box.width - 2 * dx, 1),
    height: box.height - 2 * dy,
  };
}

export const boxes: Render = (scene, mark, points) => {
  const { chart, theme, frame } = scene;
  const whole = between(scene, points);
  const paint = boxPaint(theme, theme.colour(mark.colour), mark.look);
  if (mark.look === "wash") return [rect(whole, paint)];

  const box = inset(whole, chart.shape === "lanes" && whole.height > frame.unit * 0.95);
  const picked = mark.look !== "pale" && isPicked(pickOf(chart, mark), scene.selection);
  const rim = picked ? { stroke: theme.text, lineWidth: box.height < 5 ? 0.75 : 1.5 } : {};
  const thin = box.height < 4 && paint.stroke ? { lineWidth: 0.6 } : {};
  const shapes = [rect(box, { ...paint, ...thin, ...rim }, Math.min(3, box.height / 4))];
  const middle: Point = [box.x + box.width / 2, box.y + box.height / 2];
  if (mark.look === "crossed" && box.width > 8 && box.height > 8) {
    shapes.push(...cross(middle, 2.5, { stroke: paint.stroke, lineWidth: 1.5 }));
  }
  if (!mark.name || box.height < LEGIBLE) return shapes;

  const size = clamp(box.height - 2.5, 10, 12);
  const width = textWidth(mark.name, size);
  const type = { fill: mark.look === "solid" ? theme.on(paint.fill) : theme.text, size, bold: true };
  const y = middle[1] + 0.5;
  const isBar = chart.name === "compare";
  if (width + 6 <= box.width) {
    shapes.push(text(mark.name, [width + 40 <= box.width ? box.x + 7 : middle[0] - width / 2, y], type));
  } else if (isBar && box.x + box.width + width + 8 < frame.right) {
    shapes.push(text(mark.name, [box.x + box.width + 6, y], { ...type, fill: theme.text }));
  } else if (box.width > 30 && !mark.name.includes("→")) {
    // The start of a name still tells whose box it is, but half a route would mislead.
    shapes.push(text(mark.name, [box.x + 4, y], { ...type, width: box.width - 6 }));
  }
  return shapes;
};

/** The name of a lane, with its demand's colour. It also lights up the lane of what is selected. */
export const labels: Render = (scene, mark, points) => {
  const { chart, theme, frame } = scene;
  const { y, height } = between(scene, points);
  const pick = pickOf(chart, mark);
  const picked = isPicked(pick, scene.selection) || isPicked(pick, chart.focus ?? {});
  const fill = picked ? theme.tint(theme.accent, 0.16) : "transparent";
  const shapes = [
    rect({ x: 0, y, width: picked ? frame.right : frame.left, height: Math.max(height, 2) }, { fill }, 3),
  ];
  if (height < LEGIBLE) return shapes;
  if (!mark.colour)
    shapes.push(
      rect(
        { x: frame.left, y: Math.round(y + height) - 1, width: frame.right - frame.left, height: 1 },
        { fill: theme.line, opacity: 0.5 },
      ),
    );

  const middle = y + height / 2;
  const indent = mark.colour ? 19 : 5;
  const colour = theme.colour(mark.colour);
  if (mark.look === "crossed") shapes.push(...cross([9, middle], 3, { stroke: theme.bad, lineWidth: 1.8 }));
  else if (mark.colour) shapes.push(glyph("circle", [9, middle], 3.5, { fill: colour }));
  const type = { fill: theme.text, size: LABEL_SIZE, bold: picked, width: frame.left - indent - 5 };
  return [...shapes, text(mark.name ?? "", [indent, middle + 0.5], type)];
};

/** Breaks text into two lines of a width. The second takes all the rest. */
function twoLines(content: string, width: number, size: number): string[] {
  const words = content.split(" ");
  let count = 1;
  while (count < words.length && textWidth(words.slice(0, count + 1).join(" "), size) <= width) count++;
  return [words.slice(0, count).join(" "), words.slice(count).join(" ")].filter(Boolean);
}

/** Text inside a box, or beside it where there is far more room. */
export const remarks: Render = (scene, mark, points) => {
  const { theme, frame } = scene;
  const box = between(scene, points);
  if (!mark.name || box.height < LEGIBLE) return [];
  const size = 11;
  const [inside, after, before] = [
    box.width - 12,
    frame.right - box.x - box.width - 8,
    box.x - frame.left - 10,
  ];
  const fits = textWidth(mark.name, size) <= inside;
  const width = fits || Math.max(after, before) < 1.4 * inside ? inside : Math.max(after, before);
  const x = width === inside ? box.x + 7 : width === after ? box.x + box.width + 6 : box.x - 6;
  const align = width !== inside && width !== after ? "right" : "left";
  const lines = box.height >= 32 ? twoLines(mark.name, width, size) : [mark.name];
  return lines.map((line, i) => {
    const y = box.y + box.height / 2 + 0.5 + (i - (lines.length - 1) / 2) * (size + 1.5);
    return text(line, [x, y], { fill: theme.muted, size, width, align, halo: theme.surface });
  });
};

/** A row's load over time: as the cells of a heat map, or as bars that rise within the lane. */
export const strips: Render = (scene, mark, points) => {
  const { chart, frame } = scene;
  const lane = between(scene, points);
  const { levels = [], capacity = 1 } = chart.table.rows[mark.row] ?? {};
  const shapes = [rect(lane, { fill: "transparent" })];
  const gap = lane.height < 6 ? 0 : mark.look === "heat" ? 0.5 : 1.5;
  const period = chart.time?.period ?? 0;
  for (const shift of frame.x[1] > period ? [0, period] : [0]) {
    for (let i = 0; i < levels.length; i += 2) {
      const value = levels[i + 1] ?? 0;
      // Whole pixels leave no seams between neighbours.
      const x = Math.round(Math.max(fromX(frame, shift + (levels[i] ?? 0)), frame.left));
      const right = Math.round(Math.min(fromX(frame, shift + (levels[i + 2] ?? period)), frame.right));
      if (value === 0 || right <= x) continue;
      const cell = { x, y: lane.y + gap, width: right - x, height: lane.height - 2 * gap };
      shapes.push(...(mark.look === "heat" ? heatCell : loadBar)(scene, cell, value, capacity));
    }
  }
  return shapes;
};

function heatCell({ theme }: Scene, cell: Box, value: number, capacity: number): Shape[] {
  const isFull = value >= capacity;
  const fill = isFull ? theme.bad : theme.tint(theme.accent, 0.08 + (0.8 * value) / capacity);
  const middle: Point = [cell.x + cell.width / 2, cell.y + cell.height / 2 + 0.5];
  const shapes = [rect(cell, { fill })];
  if (cell.height < LEGIBLE) return shapes;
  const type = { fill: theme.on(fill), size: 10, align: "center" } as const;
  if (isFull && cell.width > 26) shapes.push(text("full", middle, { ...type, bold: true }));
  else if (isFull) shapes.push(glyph("circle", middle, 1.6, { fill: type.fill }));
  else if (cell.width > 7 * String(value).length + 5) shapes.push(text(String(value), middle, type));
  return shapes;
}

function loadBar({ theme }: Scene, cell: Box, value: number, capacity: number): Shape[] {
  const height = Math.max(cell.height * Math.min(value / capacity, 1), 0.75);
  return [
    rect(cell, { fill: theme.tint(theme.accent, 0.24) }),
    rect({ ...cell, y: cell.y + cell.height - height, height }, { fill: theme.accent }),
  ];
}
