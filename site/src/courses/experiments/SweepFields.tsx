import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { engine } from "../../engine/index.ts";
import { scenario } from "../../state/work.ts";
import { SelectField, TextField } from "../../ui/fields.tsx";
import type { Catalogue, Definition } from "./types.ts";

/** A user's own sweep, as its fields hold it. */
export interface Sweep {
  /** The open scenario's demands, new demands on its network, or a built-in network. */
  base: "scenario" | "own" | "built-in";
  vary: string;
  rows: string;
  compare: string;
  columns: string;
  measure: string;
  /** Settings that hold throughout, such as "demands=100 method=hssd". */
  set: string;
}

export const sweep = signal<Sweep>({
  base: "scenario",
  vary: "channels",
  rows: "1,2,3,4",
  compare: "",
  columns: "",
  measure: "accepted",
  set: "",
});

export async function define({
  base,
  vary,
  rows,
  compare,
  columns,
  measure,
  set,
}: Sweep): Promise<Definition> {
  const constants = set
    .replace(/\s*=\s*/g, "=")
    .split(/[\s,;]+/)
    .filter(Boolean);
  const definition = await engine.call<Definition>("experiment-custom", {
    vary: `${vary}=${rows}`,
    compare: compare && `${compare}=${columns}`,
    measure,
    set: base === "own" ? ["network=own", ...constants] : constants,
  });
  return base === "built-in" ? definition : { ...definition, scenario: scenario.peek() };
}

export function SweepFields({ catalogue: { keys, measures } }: { catalogue: Catalogue }): JSX.Element {
  const now = sweep.value;
  const change = (changes: Partial<Sweep>): void => {
    sweep.value = { ...sweep.peek(), ...changes };
  };
  const settings = keys.map(({ name, title }) => ({ value: name, title }));
  const exampleOf = (chosen: string): string => keys.find(({ name }) => name === chosen)?.example ?? "";
  const bases = [
    { value: "scenario", title: `The open scenario: ${scenario.value.name ?? "Untitled"}` },
    { value: "own", title: "Seeded demands on its network" },
    { value: "built-in", title: "Seeded demands on a built-in network" },
  ] as const;
  return (
    <div class="sweep-fields">
      <SelectField
        wide
        label="Start from"
        value={now.base}
        options={bases}
        onChange={(base) => change({ base })}
      />
      <SelectField
        wide
        label="Measure"
        value={now.measure}
        options={measures.map(({ name, title, problem }) => ({
          value: name,
          title: problem ? `${title} (${problem})` : title,
        }))}
        onChange={(measure) => change({ measure })}
      />
      <SelectField
        label="Rows vary"
        value={now.vary}
        options={settings}
        onChange={(vary) => change({ vary, rows: exampleOf(vary) })}
      />
      <TextField label="Row values" value={now.rows} onChange={(rows) => change({ rows })} />
      <SelectField
        label="Columns vary"
        value={now.compare}
        options={[{ value: "", title: "Nothing" }, ...settings]}
        onChange={(compare) => change({ compare, columns: exampleOf(compare) })}
      />
      {now.compare && (
        <TextField label="Column values" value={now.columns} onChange={(columns) => change({ columns })} />
      )}
      <TextField
        wide
        label="Throughout"
        hint={`Any of these, each with one value: ${keys.map(({ name }) => name).join(", ")}.`}
        placeholder="method=hssd widen=120"
        value={now.set}
        onChange={(set) => change({ set })}
      />
    </div>
  );
}
