import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { engine } from "../../engine/index.ts";
import type { Problem } from "../../engine/types.ts";
import { byHand } from "../../state/ui.ts";
import { scenario } from "../../state/work.ts";
import { Button } from "../../ui/Button.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { useAbort, useAnswer } from "../answer.ts";
import { Figure } from "../figure/Figure.tsx";
import { Missing } from "../Pane.tsx";
import { plain, type Search, TechniqueFields, type Techniques } from "./search.tsx";

/** How many demands make a model whose tree grows in a second or two. */
const fewDemands: Record<Problem, number> = { schedule: 32, energy: 8, design: 20 };

/** A short branch-and-bound search, from nothing, of the model of the scenario's first demands. */
export function SearchTree(): JSX.Element {
  const whole = scenario.value;
  const [{ presolve, cuts }, setAids] = useState(plain);
  const techniques = { presolve, cuts, textbook: byHand.value };
  const setTechniques = (chosen: Techniques): void => {
    setAids(chosen);
    byHand.value = chosen.textbook;
  };
  const [wanted, setWanted] = useState<number>();
  const count = Math.min(wanted ?? fewDemands[whole.problem], whole.demands.length);
  const request = { scenario: { ...whole, demands: whole.demands.slice(0, count) }, ...techniques };
  const inputs = [whole, presolve, cuts, techniques.textbook, count];
  const signal = useAbort(inputs);
  const answer = useAnswer(() => engine.run<Search>("search-model", request, { signal }), inputs);
  return (
    <>
      <div class="row search-controls" data-pending={answer.pending}>
        <NumberField
          label={`First demands, of ${whole.demands.length}`}
          value={count}
          min={1}
          max={whole.demands.length}
          onChange={setWanted}
        />
        <TechniqueFields value={techniques} onChange={setTechniques} />
        <p class="note spacer verdict" aria-live="polite">
          {answer.pending ? "Searching…" : (answer.value?.verdict ?? "There is no tree to show.")}
        </p>
      </div>
      {answer.value ? (
        <Figure
          chart={answer.value.tree}
          empty="This model is too large for a short search. Try fewer demands."
        >
          {!answer.pending && !techniques.textbook && answer.value.tree.table.rows.length === 1 && (
            <p class="note cure">
              <span class="spacer">The solver's heuristics and rounding settled this at the root.</span>
              <Button onClick={() => setTechniques({ ...techniques, textbook: true })}>
                Search without them
              </Button>
            </p>
          )}
        </Figure>
      ) : (
        !answer.pending && <Missing of={answer} />
      )}
    </>
  );
}
