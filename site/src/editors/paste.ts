/** Blocks of cells from a spreadsheet. */

import type { Column } from "./columns.ts";

/** The cells of copied text: tabs part the columns and line breaks the rows. */
export function splitCells(text: string): string[][] {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/);
  return lines.map((line) => line.split("\t").map((cell) => cell.trim()));
}

/** Where a block goes. */
export interface Target<Row> {
  /** The indices of the rows that it overwrites, in order. Lines beyond them become new rows. */
  indices: readonly number[];
  /** The columns from its left edge onwards. */
  columns: readonly Column<Row>[];
  makeRow: () => Row;
}

/** The rows with a block pasted in. Throws an Error that names the first cell that cannot be read. */
export function pasteCells<Row>(rows: readonly Row[], block: string[][], target: Target<Row>): Row[] {
  const pasted = [...rows];
  block.forEach((cells, line) => {
    const index = target.indices[line] ?? pasted.length;
    let row = pasted[index] ?? target.makeRow();
    cells.forEach((text, place) => {
      const column = target.columns[place];
      if (!column && text !== "") throw new Error(`Line ${line + 1} has more cells than there are columns.`);
      try {
        if (column && (column.applies?.(row) ?? true)) row = column.set(row, text);
      } catch (refusal) {
        throw new Error(`Line ${line + 1}, ${column?.title}: ${(refusal as Error).message}`);
      }
    });
    pasted[index] = row;
  });
  return pasted;
}
