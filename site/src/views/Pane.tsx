import type { ComponentChildren, JSX } from "preact";
import { solving } from "../state/result.ts";
import { selection } from "../state/ui.ts";
import { Empty } from "../ui/Empty.tsx";
import type { Answer } from "./answer.ts";
import { isPicked } from "./figure/data.ts";
import type { Chart, Row } from "./figure/types.ts";
import "./views.css";

interface PaneProps<T> {
  of: Answer<T>;
  class?: string;
  children: (value: T) => ComponentChildren;
}

/** Fills a view with what its answer holds, or says why there is nothing to show. */
export function Pane<T>({ of, class: extra = "", children }: PaneProps<T>): JSX.Element {
  if (of.value === undefined) return <Missing of={of} />;
  return (
    <div class={`view ${extra}`} data-pending={of.pending}>
      {children(of.value)}
    </div>
  );
}

export function Missing({ of }: { of: Answer<unknown> }): JSX.Element {
  if (of.error) return <Empty title="This cannot be shown" text={of.error} />;
  if (!of.pending && !solving.value)
    return <Empty title="No plan yet" text="Press Solve, and it will appear here." />;
  return (
    <div class="empty muted" data-pending="true">
      {of.pending ? "Drawing…" : "Waiting for the first plan…"}
    </div>
  );
}

interface PickerProps {
  label: string;
  /** The words of the title that come before the choice. */
  lead?: string;
  options: readonly string[];
  index: number;
  onChange: (index: number) => void;
}

/** A drop-down list that stands as a chart's title. */
export function Picker({ label, lead, options, index, onChange }: PickerProps): JSX.Element {
  return (
    <div class="picker">
      {lead && <span>{lead}</span>}
      <select
        class="input"
        aria-label={label}
        value={index}
        onChange={(event) => onChange(event.currentTarget.selectedIndex)}
      >
        {options.map((title, i) => (
          <option key={i} value={i}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}

interface FocusProps extends Pick<PickerProps, "label" | "lead"> {
  /** The chart whose rows are the choices, and the one that looks at the chosen row. */
  overview: Chart;
  closeUp: Chart;
}

/** Selects the fibre, lightpath or link that a chart looks at. */
export function FocusPicker({ overview, closeUp, ...words }: FocusProps): JSX.Element {
  const { rows } = overview.table;
  const name = ({ cells: [id, from, to], pick }: Row): string =>
    pick?.lightpath === undefined ? String(id) : `${id}, ${from} → ${to}`;
  return (
    <Picker
      {...words}
      options={rows.map(name)}
      index={rows.findIndex(({ pick }) => isPicked(pick, closeUp.focus ?? {}))}
      onChange={(i) => {
        selection.value = rows[i]?.pick ?? {};
      }}
    />
  );
}
