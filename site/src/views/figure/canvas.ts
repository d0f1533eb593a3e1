import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { cursor, selection } from "../../state/ui.ts";
import { type ECharts, init } from "./echarts.ts";
import type { Frame, Viewport } from "./frame.ts";
import { draw } from "./option.ts";
import type { Theme } from "./theme.ts";
import type { Chart, Mark } from "./types.ts";

/** Draws on a canvas whenever the picture changes. The result holds the mark under the pointer. */
export function useCanvas(
  host: RefObject<HTMLElement | null>,
  chart: Chart,
  theme: Theme,
  view: Viewport,
  frame: Frame,
): RefObject<Mark | undefined> {
  const instance = useRef<ECharts | undefined>(undefined);
  const marks = useRef<Mark[][]>([]);
  const hovered = useRef<Mark | undefined>(undefined);
  const minute = chart.shape === "map" && chart.time ? cursor.value : 0;
  const { width, height } = view;
  useLayoutEffect(() => {
    if (!host.current || width < 40 || height < 40) return;
    if (!instance.current) {
      instance.current = init(host.current, null, { width, height });
      for (const kind of ["mousemove", "mousedown", "mouseout"] as const) {
        instance.current.on(kind, ({ seriesIndex = 0, dataIndex }) => {
          hovered.current = kind === "mouseout" ? undefined : marks.current[seriesIndex]?.[dataIndex];
        });
      }
    }
    const drawing = draw(chart, frame, theme, selection.value, minute);
    marks.current = drawing.marks;
    // Without clear, ECharts would merge each new shape into an old one, and keep stale styles.
    instance.current.clear();
    if (instance.current.getWidth() !== width || instance.current.getHeight() !== height)
      instance.current.resize({ width, height });
    instance.current.setOption(drawing.option);
  }, [chart, theme, selection.value, minute, width, height, frame.left, ...frame.x, ...(frame.y ?? [0, 0])]);
  useEffect(() => () => instance.current?.dispose(), []);
  return hovered;
}
