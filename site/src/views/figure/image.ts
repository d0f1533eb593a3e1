/** A whole chart, with its title and key, as a PNG or SVG image. */

import { SVGRenderer } from "echarts/renderers";
import { formatClock } from "../../state/clock.ts";
import type { Selection } from "../../state/ui.ts";
import { clamp } from "../../ui/numbers.ts";
import { init, use } from "./echarts.ts";
import { AXIS_HEIGHT, frameOf } from "./frame.ts";
import { type Drawing, draw } from "./option.ts";
import { type Point, path, polygon, type Shape, text } from "./shapes.ts";
import { SWATCH_WIDTH, swatch } from "./swatch.ts";
import { Theme, textWidth } from "./theme.ts";
import type { Chart } from "./types.ts";

use([SVGRenderer]);

const MARGIN = 20;
/** Browsers refuse much larger canvases. */
const LONGEST_SIDE = 8000;

function sizeOf({ shape, option }: Chart): { width: number; height: number } {
  const [columns, rows] = [option.xAxis.max ?? 1, option.yAxis.max ?? 1];
  if (shape === "tree")
    return { width: clamp(columns * 104, 1100, 4000), height: clamp(rows * 80, 240, 3000) };
  if (shape !== "lanes") return { width: 1100, height: shape === "map" ? 700 : 520 };
  return {
    width: 1100,
    height: AXIS_HEIGHT + Math.min(rows * clamp(600 / rows, 17, 44), LONGEST_SIDE - 300),
  };
}

/** The title, and under it the key in as many lines as it needs. */
function header(
  chart: Chart,
  theme: Theme,
  minute: number,
  width: number,
): { shapes: Shape[]; height: number } {
  const title =
    chart.shape === "map" && chart.time
      ? `${chart.title} at ${formatClock(minute, chart.time)}`
      : chart.title;
  const shapes = [
    text(title, [MARGIN, 26], { fill: theme.text, size: 16, bold: true, width: width - 2 * MARGIN }),
  ];
  let [x, y] = [MARGIN, 46];
  for (const entry of chart.key ?? []) {
    const needed = SWATCH_WIDTH + textWidth(entry.label, 12) + 24;
    if (x + needed > width && x > MARGIN) [x, y] = [MARGIN, y + 20];
    for (const { points, paint } of swatch(theme, entry)) {
      const moved = points.map(([dx, dy]): Point => [x + dx, y + dy]);
      shapes.push((paint.fill ? polygon : path)(moved, paint));
    }
    shapes.push(text(entry.label, [x + SWATCH_WIDTH + 6, y + 7], { fill: theme.muted, size: 12 }));
    x += needed;
  }
  return { shapes, height: y + 26 };
}

function compose(
  chart: Chart,
  selection: Selection,
  minute: number,
): Drawing & { width: number; height: number } {
  const theme = new Theme();
  const { width, height } = sizeOf(chart);
  const head = header(chart, theme, minute, width);
  const frame = frameOf(chart, { width, height, scrollLeft: 0, scrollTop: 0, zoom: 1, fit: true });
  const lowered = { ...frame, top: frame.top + head.height, bottom: frame.bottom + head.height };
  const drawing = draw(chart, lowered, theme, selection, minute);
  drawing.option.backgroundColor = theme.surface;
  const renderItem = (): object => ({ type: "group", children: head.shapes });
  drawing.option.series.push({ type: "custom", coordinateSystem: "none", data: [0], renderItem });
  return { ...drawing, width, height: Math.ceil(height + head.height + MARGIN) };
}

export function toSvg(chart: Chart, selection: Selection, minute: number): string {
  const { option, width, height } = compose(chart, selection, minute);
  const instance = init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    instance.setOption(option);
    return instance.renderToSVGString();
  } finally {
    instance.dispose();
  }
}

export async function toPng(chart: Chart, selection: Selection, minute: number): Promise<Blob> {
  const { option, width, height } = compose(chart, selection, minute);
  const canvas = document.createElement("canvas");
  const devicePixelRatio = Math.min(2, LONGEST_SIDE / Math.max(width, height));
  const instance = init(canvas, null, { width, height, devicePixelRatio });
  try {
    instance.setOption(option);
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
    if (!blob) throw new Error("This browser cannot make so large an image. Try SVG.");
    return blob;
  } finally {
    instance.dispose();
  }
}
