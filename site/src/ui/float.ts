import { clamp } from "./numbers.ts";

const margin = 8;

/** Puts a fixed-position element under its anchor, or above where there is no room, and inside the window. */
export function placeBeside(floating: HTMLElement, anchor: Element): void {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = floating;
  const fitsBelow = bottom + height + margin <= innerHeight;
  floating.style.left = `${clamp(left, margin, innerWidth - width - margin)}px`;
  floating.style.top = `${fitsBelow ? bottom : Math.max(margin, top - height)}px`;
}
