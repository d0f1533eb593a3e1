/** Zooming and scrolling. The browser scrolls a box as large as the whole chart; the canvas draws what shows. */

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clamp } from "../../ui/numbers.ts";
import type { Viewport } from "./frame.ts";
import type { Chart } from "./types.ts";

export interface Zoom {
  level: number;
  fit: boolean;
}

/** Zooms by a factor, up to where a slot of time or a node has ample room. */
export function zoomed(chart: Chart, zoom: Zoom, factor: number): Zoom {
  const slots = chart.shape !== "map" && chart.time ? chart.time.period / chart.time.slot : 128;
  return { ...zoom, level: clamp(zoom.level * factor, 1, Math.max(slots / 4, 2)) };
}

/** Follows the size and the scrolling of an element. */
export function useViewport(scroller: RefObject<HTMLElement | null>, { level, fit }: Zoom): Viewport {
  const [seen, setSeen] = useState({ width: 0, height: 0, scrollLeft: 0, scrollTop: 0 });
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const look = (): void => {
      const { clientWidth: width, clientHeight: height, scrollLeft, scrollTop } = element;
      setSeen({ width, height, scrollLeft, scrollTop });
    };
    // A later frame, because redrawing may add a scroll bar and so resize the element again.
    const observer = new ResizeObserver(() => requestAnimationFrame(look));
    observer.observe(element);
    element.addEventListener("scroll", look, { passive: true });
    look();
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", look);
    };
  }, []);
  return { ...seen, zoom: level, fit };
}

/** Keeps the point at `anchor`, or else the middle, in its place while the zoom changes. */
export function useSteadyZoom(
  scroller: RefObject<HTMLElement | null>,
  level: number,
  bothWays: boolean,
  anchor: RefObject<[number, number] | undefined>,
  gutter: number,
): void {
  const before = useRef(level);
  const element = scroller.current;
  const [left, top] = [element?.scrollLeft ?? 0, element?.scrollTop ?? 0];
  useLayoutEffect(() => {
    const ratio = level / before.current;
    before.current = level;
    if (!element || ratio === 1) return;
    const [x, y] = anchor.current ?? [element.clientWidth / 2, element.clientHeight / 2];
    anchor.current = undefined;
    element.scrollLeft = (left + x - gutter) * ratio - x + gutter;
    if (bothWays) element.scrollTop = (top + y) * ratio - y;
  }, [level]);
}
