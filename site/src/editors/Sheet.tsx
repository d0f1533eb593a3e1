import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { errorAt } from "../state/validation.ts";
import { scenario } from "../state/work.ts";
import { Hint } from "../ui/Hint.tsx";
import { clamp } from "../ui/numbers.ts";
import { useSize } from "../ui/useSize.ts";
import { Cell, nodeListId } from "./Cell.tsx";
import type { Column } from "./columns.ts";

/** A cell, by its place among the listed rows and among the columns. */
export interface Position {
  line: number;
  column: number;
}

export interface SheetProps<Row> {
  /** The scenario's field that holds the rows. */
  name: "demands" | "lightpaths";
  rows: readonly Row[];
  /** The indices of the rows to list. */
  listed: readonly number[];
  columns: readonly Column<Row>[];
  /** A last column, which is only read. */
  outcome?: (row: Row, index: number) => ComponentChildren;
  /** The id of the row that is selected across the page. */
  selected?: string;
  ticked: ReadonlySet<string>;
  onSelect: (id: string) => void;
  onTick: (ids: ReadonlySet<string>) => void;
  onChange: (index: number, row: Row) => void;
}

/** The height of a row, as in editors.css. */
const rowHeight = 32;
const overscan = 4;
const tickWidth = 36;
const outcomeWidth = 100;

/** The cell in which an event happened. The tick boxes are column -1. */
export function positionOf({ target }: Event): Position | undefined {
  const cell = (target as Element).closest("td");
  const line = cell?.parentElement?.dataset.line;
  return cell && line !== undefined ? { line: Number(line), column: cell.cellIndex - 1 } : undefined;
}

/** How many lines a key moves the focus. */
function linesMoved(event: KeyboardEvent, page: number): number | undefined {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const enter = event.shiftKey ? -1 : 1;
  const moves: Record<string, number> = { PageUp: -page, PageDown: page };
  // A drop-down list needs the arrows and Enter for itself.
  if (event.target instanceof HTMLSelectElement) return moves[event.key];
  return { ...moves, ArrowUp: -1, ArrowDown: 1, Enter: enter }[event.key];
}

/** An editable table of any length: only the rows in sight exist in the page. */
export function Sheet<Row extends { id: string }>(props: SheetProps<Row>): JSX.Element {
  const { name, rows, listed, columns, outcome, selected, ticked, onSelect, onTick, onChange } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const page = Math.max(1, Math.floor(useSize(scroller).y / rowHeight) - 1);
  const [topLine, setTopLine] = useState(0);
  const [activeLine, setActiveLine] = useState(0);
  const wanted = useRef<Position | undefined>(undefined);

  const reveal = (line: number): void => {
    const box = scroller.current;
    if (!box) return;
    box.scrollTop = Math.min(
      line * rowHeight,
      Math.max(box.scrollTop, (line + 2) * rowHeight - box.clientHeight),
    );
    setTopLine(Math.floor(box.scrollTop / rowHeight));
    setActiveLine(line);
  };
  useLayoutEffect(() => {
    const line = listed.findIndex((index) => rows[index]?.id === selected);
    if (line >= 0 && rows[listed[activeLine] ?? -1]?.id !== selected) reveal(line);
  }, [selected]);
  useLayoutEffect(() => {
    if (!wanted.current) return;
    const { line, column } = wanted.current;
    const field = scroller.current
      ?.querySelector(`[data-line="${line}"]`)
      ?.children[column + 1]?.querySelector("input, select");
    if (!(field instanceof HTMLElement)) return;
    wanted.current = undefined;
    field.focus();
    if (field instanceof HTMLInputElement) field.select();
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const [from, by] = [positionOf(event), linesMoved(event, page)];
    if (!from || by === undefined) return;
    event.preventDefault();
    const line = clamp(from.line + by, 0, listed.length - 1);
    if (line === from.line) return;
    wanted.current = { line, column: from.column };
    reveal(line);
  };
  const tick = (id: string, on: boolean): void =>
    onTick(new Set(on ? [...ticked, id] : [...ticked].filter((other) => other !== id)));

  const first = Math.max(0, Math.min(topLine, listed.length - page) - overscan);
  const last = Math.min(listed.length, first + page + 2 * overscan);
  const tabLine = activeLine >= first && activeLine < last ? activeLine : Math.min(topLine, last - 1);
  const renderRow = (index: number, line: number): JSX.Element => {
    const row = rows[index] as Row;
    const enter = (): void => {
      setActiveLine(line);
      onSelect(row.id);
    };
    return (
      <tr
        key={index}
        data-line={line}
        aria-rowindex={line + 2}
        class={row.id === selected ? "chosen" : undefined}
        onFocusIn={enter}
      >
        <td>
          <label class="tick">
            <input
              type="checkbox"
              aria-label={`Tick ${row.id}`}
              tabIndex={line === tabLine ? 0 : -1}
              checked={ticked.has(row.id)}
              onChange={(event) => tick(row.id, event.currentTarget.checked)}
            />
          </label>
        </td>
        {columns.map((column, place) => (
          <Cell
            key={column.title}
            column={column}
            row={row}
            tabStop={line === tabLine}
            error={
              errorAt(`${name}[${index}].${column.field}`) ??
              (place === 0 ? errorAt(`${name}[${index}]`) : undefined)
            }
            onChange={(changed) => onChange(index, changed)}
          />
        ))}
        <td class="outcome">{outcome?.(row, index)}</td>
      </tr>
    );
  };

  const minWidth = columns.reduce(
    (sum, column) => sum + column.width,
    tickWidth + (outcome ? outcomeWidth : 0),
  );
  const listedIds = listed.map((index) => (rows[index] as Row).id);
  return (
    <div
      class="sheet"
      ref={scroller}
      onScroll={(event) => setTopLine(Math.floor(event.currentTarget.scrollTop / rowHeight))}
    >
      <table
        aria-label={name}
        aria-rowcount={listed.length + 1}
        style={{ minWidth: `${minWidth}px` }}
        onKeyDown={onKeyDown}
      >
        <thead>
          <tr aria-rowindex={1}>
            <td style={{ width: `${tickWidth}px` }}>
              <label class="tick">
                <input
                  type="checkbox"
                  aria-label="Tick all"
                  checked={ticked.size > 0 && listedIds.every((id) => ticked.has(id))}
                  onChange={(event) => onTick(new Set(event.currentTarget.checked ? listedIds : []))}
                />
              </label>
            </td>
            {columns.map(({ title, width, hint }) => (
              <th key={title} scope="col" style={{ width: `${width}px` }}>
                {title}
                {hint && <Hint text={hint} />}
              </th>
            ))}
            {outcome ? <th scope="col">Result</th> : <td />}
          </tr>
        </thead>
        <tbody
          style={{
            "--above": `${first * rowHeight}px`,
            "--below": `${(listed.length - last) * rowHeight}px`,
          }}
        >
          {listed.slice(first, last).map((index, offset) => renderRow(index, first + offset))}
        </tbody>
      </table>
      <datalist id={nodeListId}>
        {scenario.value.network.nodes.map(({ id }) => (
          <option key={id} value={id} />
        ))}
      </datalist>
    </div>
  );
}
