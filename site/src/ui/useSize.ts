import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** The width and height of an element, kept up to date. Both are 0 before it is laid out. */
export function useSize(element: RefObject<HTMLElement | null>): { x: number; y: number } {
  const [size, setSize] = useState({ x: 0, y: 0 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const observer = new ResizeObserver(() => setSize({ x: target.clientWidth, y: target.clientHeight }));
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
