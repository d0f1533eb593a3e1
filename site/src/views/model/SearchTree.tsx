import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { engine } from "../../engine/index.ts";
import { scenario } from "../../state/work.ts";
import { useAbort, useAnswer } from "../answer.ts";
import { Figure } from "../figure/Figure.tsx";
import { Missing } from "../Pane.tsx";
import { plain, type Search, TechniqueFields } from "./search.tsx";

/** A short branch-and-bound search of the scenario's model, from nothing. */
export function SearchTree(): JSX.Element {
  const [techniques, setTechniques] = useState(plain);
  const request = { scenario: scenario.value, ...techniques };
  const inputs = [scenario.value, techniques];
  const signal = useAbort(inputs);
  const answer = useAnswer(() => engine.run<Search>("search-model", request, { signal }), inputs);
  return (
    <>
      <div class="row" data-pending={answer.pending}>
        <TechniqueFields value={techniques} onChange={setTechniques} />
        <p class="note spacer verdict" aria-live="polite">
          {answer.pending ? "Searching…" : (answer.value?.verdict ?? "There is no tree to show.")}
        </p>
      </div>
      {answer.value ? (
        <Figure chart={answer.value.tree} empty="The search ended before it had dealt with a node." />
      ) : (
        !answer.pending && <Missing of={answer} />
      )}
    </>
  );
}
