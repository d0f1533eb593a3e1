/** What the two parts that run the solver share. */

import type { JSX } from "preact";
import { CheckField, Segments } from "../../ui/fields.tsx";
import type { Chart, Table } from "../figure/types.ts";

/** The solver's techniques that can be switched off, to see what they do. */
export interface Techniques {
  /** Plain branch-and-bound, in place of the solver's own search. */
  textbook: boolean;
  presolve: boolean;
  cuts: boolean;
}

/** The reply to the call "search-model". */
export interface Search {
  verdict: string;
  tree: Chart;
  values: Table;
  warnings?: string[];
}

/** Presolve and cuts start off, because with them a small model needs no tree at all. */
export const plain: Techniques = { textbook: false, presolve: false, cuts: false };

const searches = [
  { value: "solver", title: "Full solver" },
  { value: "textbook", title: "As by hand" },
];

export function TechniqueFields({
  value,
  onChange,
}: {
  value: Techniques;
  onChange: (value: Techniques) => void;
}): JSX.Element {
  return (
    <>
      <Segments
        bare
        label="Search"
        value={value.textbook ? "textbook" : "solver"}
        options={searches}
        onChange={(search) => onChange({ ...value, textbook: search === "textbook" })}
      />
      {!value.textbook && (
        <>
          <CheckField
            label="Presolve"
            hint="Simplifies the model before the search, by removing what cannot matter."
            checked={value.presolve}
            onChange={(presolve) => onChange({ ...value, presolve })}
          />
          <CheckField
            label="Cuts"
            hint="Adds constraints that cut off fractional solutions but no whole one. The bound tightens and the tree shrinks."
            checked={value.cuts}
            onChange={(cuts) => onChange({ ...value, cuts })}
          />
        </>
      )}
    </>
  );
}
