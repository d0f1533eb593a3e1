import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatClock } from "../../state/clock.ts";
import { cursor, selection } from "../../state/ui.ts";
import { Button } from "../../ui/Button.tsx";
import { formatCell, isPicked, levelAt } from "./data.ts";
import type { Cell, Chart, Row } from "./types.ts";
import "./table.css";

const PAGE = 100;
const collator = new Intl.Collator("en-GB", { numeric: true });

function compare(a: Cell | undefined, b: Cell | undefined): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return collator.compare(String(a ?? ""), String(b ?? ""));
}

/** The table form of a chart. It sorts by any column, and its rows select what they name. */
export function DataTable({ chart }: { chart: Pick<Chart, "title" | "table" | "time"> }): JSX.Element {
  const { columns, rows } = chart.table;
  const [order, setOrder] = useState<{ column: number; sign: number }>();
  const [wantedPage, setPage] = useState(0);
  const sorted = useMemo(
    () =>
      order
        ? rows.toSorted((a, b) => order.sign * compare(a.cells[order.column], b.cells[order.column]))
        : rows,
    [rows, order],
  );
  const page = Math.min(wantedPage, Math.max(Math.ceil(rows.length / PAGE) - 1, 0));
  const showing = sorted.slice(page * PAGE, (page + 1) * PAGE);
  const live = rows[0]?.levels && chart.time;
  const align = columns.map((_, i) =>
    showing.some((row) => typeof row.cells[i] === "number") ? "number" : undefined,
  );
  const Arrow = order?.sign === 1 ? ArrowUp : ArrowDown;

  return (
    <div class="figure-table">
      <div class="figure-table-scroller">
        <table class="table" aria-label={chart.title}>
          <thead>
            <tr>
              {columns.map((title, column) => (
                <th
                  key={column}
                  scope="col"
                  class={align[column]}
                  aria-sort={
                    order?.column !== column ? undefined : order.sign === 1 ? "ascending" : "descending"
                  }
                >
                  <button
                    type="button"
                    onClick={() => setOrder({ column, sign: order?.column === column ? -order.sign : 1 })}
                  >
                    {title || "Name"}
                    {order?.column === column && <Arrow aria-hidden="true" />}
                  </button>
                </th>
              ))}
              {live && <th scope="col" class="number">{`In use at ${formatClock(cursor.value, live)}`}</th>}
            </tr>
          </thead>
          <tbody>
            {showing.map((row, i) => (
              <TableRow key={i} row={row} align={align} />
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > PAGE && (
        <div class="row small muted">
          <Button
            kind="quiet"
            icon={ChevronLeft}
            label="Earlier rows"
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          />
          {`${formatCell(page * PAGE + 1)} to ${formatCell(page * PAGE + showing.length)} of ${formatCell(rows.length)}`}
          <Button
            kind="quiet"
            icon={ChevronRight}
            label="Later rows"
            disabled={(page + 1) * PAGE >= rows.length}
            onClick={() => setPage(page + 1)}
          />
        </div>
      )}
    </div>
  );
}

function TableRow({ row, align }: { row: Row; align: (string | undefined)[] }): JSX.Element {
  const { pick, cells } = row;
  const picked = isPicked(pick, selection.value);
  const toggle = (): void => {
    selection.value = picked || !pick ? {} : pick;
  };
  return (
    <tr class={picked ? "picked" : undefined}>
      <th scope="row" class={align[0]}>
        {pick ? (
          <button type="button" aria-pressed={picked} onClick={toggle}>
            {formatCell(cells[0])}
          </button>
        ) : (
          formatCell(cells[0])
        )}
      </th>
      {cells.slice(1).map((cell, i) => (
        <td key={i} class={align[i + 1] ?? (formatCell(cell).length > 36 ? "long" : undefined)}>
          {formatCell(cell)}
        </td>
      ))}
      {row.levels && <td class="number">{levelAt(row, cursor.value)}</td>}
    </tr>
  );
}
