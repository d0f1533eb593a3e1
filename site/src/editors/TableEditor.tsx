import { Plus, Trash2 } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { messageOf, notify } from "../state/messages.ts";
import { editor, selection } from "../state/ui.ts";
import { edit, origin, scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Empty } from "../ui/Empty.tsx";
import { capitalise, count } from "../ui/words.ts";
import type { Column } from "./columns.ts";
import { EditorFrame } from "./EditorFrame.tsx";
import { pasteCells, splitCells } from "./paste.ts";
import { positionOf, Sheet } from "./Sheet.tsx";

interface TableEditorProps<Row> {
  noun: "demand" | "lightpath";
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  /** Returns a function that makes one new row after another. */
  rowMaker: () => () => Row;
  /** What to say while there are no rows. */
  whenEmpty: string;
  /** More buttons, given the ids of the ticked rows. */
  buttons: (ticked: ReadonlySet<string>) => ComponentChildren;
  outcome?: (row: Row, index: number) => ComponentChildren;
  /** More words by which the filter finds a row. */
  keywords?: (row: Row) => string;
  /** Takes pasted text that is a table of its own, and not a block of cells. */
  onTable?: (text: string) => void;
}

/** What the demand and lightpath editors share: adding, deleting, filtering and pasting rows. */
export function TableEditor<Row extends { id: string }>(props: TableEditorProps<Row>): JSX.Element {
  const { noun, rows, columns, rowMaker, whenEmpty, buttons, outcome, keywords, onTable } = props;
  const name = `${noun}s` as const;
  const [filter, setFilter] = useState("");
  const [ticks, setTicks] = useState<ReadonlySet<string>>(new Set());
  useEffect(() => setTicks(new Set()), [origin.value]);

  const listed = useMemo(() => {
    const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (row: Row): boolean => {
      const text = [...columns.map((column) => column.text(row)), keywords?.(row)].join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    };
    return rows.flatMap((row, index) => (words.length === 0 || matches(row) ? index : []));
  }, [rows, columns, filter, keywords]);
  // Only ticks that can be seen count, so that a command never touches a row behind the filter.
  const ticked = new Set(listed.map((index) => (rows[index] as Row).id).filter((id) => ticks.has(id)));

  const update = (change: string, next: (current: Row[]) => Row[]): void =>
    edit(change, (current) => ({ ...current, [name]: next((current[name] ?? []) as unknown as Row[]) }));
  const select = (id: string): void => {
    if (selection.peek()[noun] !== id) selection.value = { [noun]: id };
  };
  const add = (): void => {
    const row = rowMaker()();
    update(`adding ${row.id}`, (current) => [...current, row]);
    setFilter("");
    select(row.id);
  };
  const remove = (): void => {
    update(`deleting ${count(ticked.size, noun)}`, (current) => current.filter((row) => !ticked.has(row.id)));
    setTicks(new Set());
  };
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const block = splitCells(text);
    const first = block[0] ?? [];
    if ((block.length === 1 && first.length === 1) || !connectable) return;
    event.preventDefault();
    const at = positionOf(event);
    const hasHeader = first.length > 1 && first.some((cell) => /^(from|source|src|origin)$/i.test(cell));
    if (onTable && (!at || hasHeader)) {
      onTable(text);
      return;
    }
    const target = {
      indices: at ? listed.slice(at.line) : [],
      columns: columns.slice(Math.max(0, at?.column ?? 0)),
      makeRow: rowMaker(),
    };
    try {
      update("pasting", (current) => pasteCells(current, hasHeader ? block.slice(1) : block, target));
    } catch (error) {
      notify({ tone: "bad", text: `Nothing was pasted. ${messageOf(error)}` });
    }
  };

  const connectable = scenario.value.network.nodes.length >= 2;
  const toolbar = connectable && (
    <>
      <Button icon={Plus} onClick={add}>{`Add ${noun}`}</Button>
      {buttons(ticked)}
      {ticked.size > 0 && <Button icon={Trash2} onClick={remove}>{`Delete ${ticked.size}`}</Button>}
      <span class="spacer" />
      {filter !== "" && <span class="muted small">{`${listed.length} of ${rows.length}`}</span>}
      <input
        class="input filter"
        type="search"
        placeholder="Filter"
        aria-label={`Filter the ${name}`}
        value={filter}
        onInput={(event) => setFilter(event.currentTarget.value)}
      />
    </>
  );
  return (
    <EditorFrame title={`${capitalise(noun)} editor`} toolbar={toolbar} onPaste={paste}>
      {rows.length > 0 ? (
        <Sheet
          {...{ name, rows, listed, columns, outcome, ticked }}
          selected={selection.value[noun]}
          onSelect={select}
          onTick={setTicks}
          onChange={(index, row) => update(`changing ${row.id}`, (current) => current.with(index, row))}
        />
      ) : connectable ? (
        <Empty title={`No ${name} yet`} text={whenEmpty} />
      ) : (
        <Empty title={`A ${noun} joins two nodes`} text="Draw the network first.">
          <Button
            onClick={() => {
              editor.value = "network";
            }}
          >
            Draw the network
          </Button>
        </Empty>
      )}
    </EditorFrame>
  );
}
