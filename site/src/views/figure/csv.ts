import { formatClock } from "../../state/clock.ts";
import { levelAt } from "./data.ts";
import type { Cell, Chart } from "./types.ts";

/** Quotes a cell. Text that a spreadsheet would run as a formula gets an apostrophe, which keeps it text. */
function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A chart's table as CSV. Loads get a column for each slot. The byte-order mark tells Excel that it is UTF-8. */
export function toCsv({ table, time }: Pick<Chart, "table" | "time">): string {
  const timed = time && table.rows.some((row) => row.levels);
  const slots = timed ? Array.from({ length: time.period / time.slot }, (_, i) => i * time.slot) : [];
  const lines = [
    [...table.columns, ...(timed ? slots.map((minute) => `At ${formatClock(minute, time)}`) : [])],
    ...table.rows.map((row) => [...row.cells, ...slots.map((minute) => levelAt(row, minute))]),
  ];
  return `\ufeff${lines.map((cells) => `${cells.map(field).join(",")}\r\n`).join("")}`;
}
