import { signal } from "@preact/signals";
import { Play, Square } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { engine } from "../../engine/index.ts";
import { messageOf } from "../../state/messages.ts";
import { Button } from "../../ui/Button.tsx";
import { Empty } from "../../ui/Empty.tsx";
import { DataTable } from "../figure/DataTable.tsx";
import { Figure } from "../figure/Figure.tsx";
import { plain, type Search, TechniqueFields, type Techniques } from "./search.tsx";

const example = `\\ Which circuits should one fibre sell?
Maximize
  income: 7 video + 4 backup
Subject To
  channels: video + backup <= 8
  watts: 11 video + 6 backup <= 67
General
  video backup
End
`;

/** The text outlives the view, so that a look at another tab does not lose it. */
const text = signal<string>(example);

/** Solves any model in LP or MPS form. */
export function OwnModel(): JSX.Element {
  const [techniques, setTechniques] = useState<Techniques>({ ...plain, textbook: true });
  const [running, setRunning] = useState<AbortController>();
  const [outcome, setOutcome] = useState<{ search?: Search; error?: string }>({});
  useEffect(() => () => running?.abort(), [running]);

  const run = async (): Promise<void> => {
    const abort = new AbortController();
    setRunning(abort);
    try {
      const request = { text: text.peek(), ...techniques };
      setOutcome({ search: await engine.run<Search>("search-model", request, { signal: abort.signal }) });
    } catch (error) {
      setOutcome({ error: messageOf(error) });
    }
    setRunning(undefined);
  };
  const { search, error } = outcome;
  return (
    <div class="own-model" data-pending={Boolean(running)}>
      <div class="stack">
        <label class="field-label" for="own-model">
          A model in LP or MPS form
        </label>
        <textarea
          id="own-model"
          class="input"
          spellcheck={false}
          wrap="off"
          value={text.value}
          aria-invalid={error !== undefined}
          aria-describedby="own-model-outcome"
          onInput={(event) => {
            text.value = event.currentTarget.value;
          }}
        />
        <div class="row">
          <Button
            kind="primary"
            icon={running ? Square : Play}
            onClick={running ? () => running.abort() : run}
          >
            {running ? "Interrupt" : "Run"}
          </Button>
          <TechniqueFields value={techniques} onChange={setTechniques} />
        </div>
        <div id="own-model-outcome" class="stack" aria-live="polite">
          {error && <p class="note bad">{error}</p>}
          {search && <p class="note">{search.verdict}</p>}
          {search?.warnings?.map((warning) => (
            <p class="note warn" key={warning}>
              {warning}
            </p>
          ))}
        </div>
        {search && search.values.rows.length > 0 && (
          <div class="ledger" style={{ height: `${2.1 * Math.min(search.values.rows.length, 6) + 2.4}rem` }}>
            <DataTable chart={{ title: "Solution", table: search.values }} />
          </div>
        )}
      </div>
      {search ? (
        <Figure chart={search.tree} empty="This model needed no search." />
      ) : (
        <Empty
          title="Tidelight's own solver, for any model"
          text="Edit the model or paste another, then press Run."
        />
      )}
    </div>
  );
}
