/** What the two parts that run the solver share. */

import type { JSX } from "preact";
import { CheckField } from "../../ui/fields.tsx";
import type { Chart, Table } from "../figure/types.ts";

/** The solver's techniques that can be switched off, to see what they do. */
export interface Techniques {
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

export const plain: Techniques = { presolve: false, cuts: false };

export function TechniqueFields({
  value,
  onChange,
}: {
  value: Techniques;
  onChange: (value: Techniques) => void;
}): JSX.Element {
  return (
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
  );
}
