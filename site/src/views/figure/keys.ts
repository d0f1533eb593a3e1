/** What the keyboard does on a chart. */

import type { Time } from "../../engine/types.ts";
import { cursor, selection } from "../../state/ui.ts";
import { shifted, type Windows } from "./gestures.ts";

interface Controls {
  time?: Time;
  windows?: Windows;
  /** The row of the table that is being read, or -1. */
  row: number;
  goToRow: (row: number) => void;
  zoom: (factor: number) => void;
  /** Takes back a drag, a tooltip or the selection. */
  back: () => void;
}

const PAGE = 20;

/** Moves the time cursor. With Shift it moves the selected window, and with Ctrl too its end. */
function sideways(event: KeyboardEvent, direction: number, { time, windows, row, goToRow }: Controls): void {
  const { demand } = selection.peek();
  const window = demand === undefined ? undefined : windows?.of(demand);
  if (!time) goToRow(row + direction);
  else if (event.shiftKey && demand !== undefined && window) {
    windows?.move(demand, shifted(window, event.ctrlKey ? "end" : "whole", direction * time.slot, time));
  } else cursor.value = (cursor.peek() + direction * time.slot + time.period) % time.period;
}

export function answerKey(event: KeyboardEvent, controls: Controls): void {
  const { row, goToRow, zoom, back } = controls;
  const actions: Record<string, () => void> = {
    ArrowDown: () => goToRow(row + 1),
    ArrowUp: () => goToRow(row - 1),
    PageDown: () => goToRow(row + PAGE),
    PageUp: () => goToRow(row - PAGE),
    Home: () => goToRow(0),
    End: () => goToRow(Number.POSITIVE_INFINITY),
    ArrowLeft: () => sideways(event, -1, controls),
    ArrowRight: () => sideways(event, 1, controls),
    "+": () => zoom(2),
    "=": () => zoom(2),
    "-": () => zoom(0.5),
    Escape: back,
  };
  const movesWindow = event.shiftKey && event.key.startsWith("Arrow");
  const isForBrowser = event.altKey || event.metaKey || (event.ctrlKey && !movesWindow);
  if (isForBrowser || !Object.hasOwn(actions, event.key)) return;
  event.preventDefault();
  actions[event.key]?.();
}
