import { boxPaint, dashes, outline, type Paint, type Point } from "./shapes.ts";
import type { Theme } from "./theme.ts";
import type { Glyph, KeyEntry } from "./types.ts";

export const SWATCH_WIDTH = 22;
export const SWATCH_HEIGHT = 14;

/** One polygon of a swatch, or a line if it has no fill. */
export interface Stroke {
  points: Point[];
  paint: Paint;
}

function box(left: number, right: number, paint: Paint): Stroke {
  // biome-ignore format: the corners read best on one line
  return { points: [[left, 2], [right, 2], [right, 12], [left, 12]], paint };
}

function line(x0: number, y0: number, x1: number, y1: number, paint: Paint): Stroke {
  // biome-ignore format: the ends read best on one line
  return { points: [[x0, y0], [x1, y1]], paint: { lineCap: "round", ...paint } };
}

function symbol(glyph: Glyph, radius: number, fill: string): Stroke {
  return { points: outline(glyph).map(([x, y]) => [11 + radius * x, 7 + radius * y]), paint: { fill } };
}

/** The small picture of an entry of a key. The page and the exported images draw the same one. */
export function swatch(theme: Theme, entry: KeyEntry): Stroke[] {
  const colour = theme.colour(entry.colour);
  const pen = { stroke: colour, lineWidth: 2 };
  switch (entry.look) {
    case "line":
    case "dashed":
    case "dotted": {
      const rule = line(1, 7, 21, 7, { ...pen, lineDash: dashes(entry.look, 1.5) });
      return entry.symbol ? [rule, symbol(entry.symbol, 4, colour)] : [rule];
    }
    case "circle":
    case "diamond":
    case "square":
    case "triangle":
      return [symbol(entry.look, 5, colour)];
    case "tick":
      return [line(11, 1, 11, 13, pen), line(8, 1, 14, 1, pen), line(8, 13, 14, 13, pen)];
    case "heat":
      return [0.2, 0.5, 0.85].map((share, i) => box(7 * i, 7 * i + 7, { fill: theme.tint(colour, share) }));
    case "full":
      return [box(1, 21, { fill: colour }), symbol("circle", 1.6, theme.on(colour))];
    case "crossed":
      return [line(7, 3, 15, 11, pen), line(7, 11, 15, 3, pen)];
    default:
      return [box(1, 21, boxPaint(theme, colour, entry.look))];
  }
}
