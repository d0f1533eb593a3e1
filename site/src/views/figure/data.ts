/** Reading a chart's data: times, levels, and what is selected. */

import type { Time } from "../../engine/types.ts";
import { formatClock } from "../../state/clock.ts";
import type { Selection } from "../../state/ui.ts";
import { clamp } from "../../ui/numbers.ts";
import type { Cell, Chart, Mark, Row } from "./types.ts";

/** The start of the slot at a place on a time axis, which may begin in the middle of the period. */
export function slotAt(x: number, { period, slot }: Time, begins = 0): number {
  return clamp(Math.floor(x / slot) * slot, begins, begins + period - slot) % period;
}

/** The place of a minute on a chart's x axis. */
export function onAxis({ time, begins = 0 }: Pick<Chart, "time" | "begins">, minute: number): number {
  return time && minute < begins ? minute + time.period : minute;
}

/** A row's load at a minute. */
export function levelAt({ levels = [] }: Row, minute: number): number {
  let value = 0;
  for (let i = 0; i < levels.length && (levels[i] ?? 0) <= minute; i += 2) value = levels[i + 1] ?? 0;
  return value;
}

/** Whether an interval, whose end may pass the period's, holds a minute. */
export function covers([start, end]: [number, number], minute: number, period: number): boolean {
  return (((minute - start) % period) + period) % period < end - start;
}

/** What a click on the mark selects. */
export function pickOf(chart: Chart, mark: Mark): Selection | undefined {
  return mark.pick ?? chart.table.rows[mark.row]?.pick;
}

/** Whether the selection holds the pick. */
export function isPicked(pick: Selection | undefined, selected: Selection): boolean {
  if (pick?.demand !== undefined) return pick.demand === selected.demand;
  if (pick?.lightpath !== undefined) return pick.lightpath === selected.lightpath;
  return (
    pick?.link !== undefined && pick.link.from === selected.link?.from && pick.link.to === selected.link.to
  );
}

/** The last row that begins at or before a place on the x axis. */
export function rowAt(chart: Chart, x: number): number {
  const place = chart.time ? x % chart.time.period : x;
  return chart.table.rows.findLastIndex((row) => row.at !== undefined && row.at <= place);
}

const numbers = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 3 });

export function formatCell(cell: Cell | undefined): string {
  return typeof cell === "number" ? numbers.format(cell) : (cell ?? "");
}

/** A row's filled cells after the first, each with the title of its column. With a minute, its load then leads. */
export function details(chart: Chart, row: Row, minute: number): [string, string][] {
  const pairs = row.cells.map((cell, i): [string, string] => [
    chart.table.columns[i] ?? "",
    formatCell(cell),
  ]);
  const rest = pairs.slice(1).filter(([, text]) => text !== "");
  if (!row.levels || !chart.time) return rest;
  return [
    [`At ${formatClock(minute, chart.time)}`, `${levelAt(row, minute)} of ${row.capacity} ${chart.unit}`],
    ...rest,
  ];
}

/** A row's name. A bare number gets the title of its column. */
export function heading(chart: Chart, row: Row): string {
  const [first] = row.cells;
  return typeof first === "number" ? `${chart.table.columns[0]} ${formatCell(first)}` : (first ?? "");
}
