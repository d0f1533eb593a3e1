import "../courses.css";
import "./experiments.css";
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { engine } from "../../engine/index.ts";
import { scenario } from "../../state/work.ts";
import { NumberField, SelectField } from "../../ui/fields.tsx";
import { capitalise } from "../../ui/words.ts";
import { useAnswer } from "../../views/answer.ts";
import { Missing } from "../../views/Pane.tsx";
import { WayOut } from "../index.tsx";
import { place, showExperiments } from "../places.ts";
import { Results } from "./Results.tsx";
import { runOf } from "./run.ts";
import { define, SweepFields, sweep } from "./SweepFields.tsx";
import type { Catalogue, Options } from "./types.ts";

/** It takes a few seconds, and has a published figure in every cell. */
const firstExperiment = "table-5.4";
const ownSweep = "sweep";

const options = signal<Options>({ sets: 5, seed: 1, effort: 50 });

function change(changes: Partial<Options>): void {
  options.value = { ...options.peek(), ...changes };
}

function OwnSweep(): JSX.Element | null {
  const defined = useAnswer(() => define(sweep.value), [sweep.value, scenario.value]);
  if (defined.error) {
    return (
      <p class="note bad" role="alert">
        {capitalise(defined.error)}
      </p>
    );
  }
  return defined.value ? <Results run={runOf(defined.value, options.value)} /> : null;
}

function Chosen({ catalogue }: { catalogue: Catalogue }): JSX.Element {
  const asked = place.value?.fragment.experiment || firstExperiment;
  const isKnown = asked === ownSweep || catalogue.published.some(({ name }) => name === asked);
  const chosen = isKnown ? asked : firstExperiment;
  const definition = catalogue.published.find(({ name }) => name === chosen);
  const choices = [
    { value: ownSweep, title: "A sweep of your own" },
    ...catalogue.published.map(({ name, title }) => ({
      value: name,
      title: `${capitalise(name.replace("-", " "))}: ${title}`,
    })),
  ];
  const { sets, seed, effort } = options.value;
  return (
    <>
      {!isKnown && <p class="note warn">There is no experiment “{asked}”. Choose one below.</p>}
      <div class="card experiment-form stack">
        <div class="experiment-fields">
          <SelectField label="Experiment" value={chosen} options={choices} onChange={showExperiments} />
          <NumberField
            label="Sets"
            hint="Each cell is the mean over this many seeded demand sets. More sets narrow the intervals."
            min={1}
            max={1000}
            value={sets}
            onChange={(value) => change({ sets: value })}
          />
          <NumberField
            label="First seed"
            min={0}
            value={seed}
            onChange={(value) => change({ seed: value })}
          />
          <NumberField
            label="Effort"
            hint="How long each search works: 100 is about a second. The published heuristics always run to their end."
            min={1}
            max={100_000}
            value={effort}
            onChange={(value) => change({ effort: value })}
          />
        </div>
        {!definition && <SweepFields catalogue={catalogue} />}
      </div>
      {definition ? <Results run={runOf(definition, options.value)} /> : <OwnSweep />}
    </>
  );
}

export function Experiments(): JSX.Element {
  const catalogue = useAnswer(() => engine.call<Catalogue>("experiments"), []);
  return (
    <div class="sheet-page stack">
      <div class="page-head">
        <div class="stack">
          <h1>Experiments</h1>
          {catalogue.value && (
            <p class="muted">{`Rerun, on this device, the tables and figures of ${catalogue.value.credit}. Or sweep any setting yourself.`}</p>
          )}
        </div>
        <WayOut />
      </div>
      {catalogue.value ? <Chosen catalogue={catalogue.value} /> : <Missing of={catalogue} />}
    </div>
  );
}
