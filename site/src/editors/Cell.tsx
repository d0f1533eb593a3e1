import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { placeBeside } from "../ui/float.ts";
import { useDraft } from "../ui/useDraft.ts";
import type { Column } from "./columns.ts";

/** The id of the list that offers the names of the nodes. */
export const nodeListId = "node-names";

interface CellProps<Row> {
  column: Column<Row>;
  row: Row;
  /** Whether Tab stops here. It passes through one row only, however long the table. */
  tabStop: boolean;
  error?: string;
  onChange: (row: Row) => void;
}

/** One value of a table. While it has the focus, its error stands next to it. */
export function Cell<Row extends { id: string }>(props: CellProps<Row>): JSX.Element {
  const { column, row, tabStop, onChange } = props;
  const id = useId();
  const tip = useRef<HTMLSpanElement>(null);
  const [focused, setFocused] = useState(false);
  const { input, refusal } = useDraft(column.text(row), (text) => onChange(column.set(row, text)));
  const error = refusal ?? props.error;
  useLayoutEffect(() => {
    if (tip.current?.parentElement) placeBeside(tip.current, tip.current.parentElement);
  });

  const applies = column.applies?.(row) ?? true;
  const shared = {
    class: "cell",
    tabIndex: tabStop ? 0 : -1,
    "aria-label": `${column.title} of ${row.id}`,
    "aria-invalid": error !== undefined,
    "aria-describedby": focused && error ? id : undefined,
    title: error,
  };
  return (
    <td onFocusIn={() => setFocused(true)} onFocusOut={() => setFocused(false)}>
      {column.choices ? (
        <select
          {...shared}
          value={input.value}
          onChange={(event) => onChange(column.set(row, event.currentTarget.value))}
        >
          {column.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          {...input}
          autocomplete="off"
          spellcheck={false}
          list={column.namesNode ? nodeListId : undefined}
          readOnly={!applies}
          placeholder={applies ? column.placeholder : undefined}
        />
      )}
      {focused && error && (
        <span class="cell-error" role="alert" id={id} ref={tip}>
          {error}
        </span>
      )}
    </td>
  );
}
