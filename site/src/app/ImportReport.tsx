import { CircleAlert, FileCheck, X } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { answer, dismissImport, importing, type Reading } from "../state/files.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { TextField } from "../ui/fields.tsx";
import { capitalise } from "../ui/words.ts";

function Questions({ title, questions }: { title: string; questions: Reading["questions"] }): JSX.Element {
  const [answers, setAnswers] = useState<Record<string, string>>({});
  const footer = (
    <>
      <Button onClick={dismissImport}>Cancel</Button>
      <Button
        kind="primary"
        disabled={questions.some(({ id }) => !(id in answers))}
        onClick={() => answer(answers)}
      >
        Continue
      </Button>
    </>
  );
  return (
    <Dialog title={`How should ${title} be read?`} onClose={dismissImport} footer={footer}>
      {questions.map(({ id, text, options }) => (
        <fieldset key={id} class="question">
          <legend>{text.startsWith(`${title}: `) ? capitalise(text.slice(title.length + 2)) : text}</legend>
          {options.map(({ value, label }) => (
            <div class="check" key={value}>
              <label>
                <input
                  type="radio"
                  name={id}
                  checked={answers[id] === value}
                  onChange={() => setAnswers({ ...answers, [id]: value })}
                />
                {capitalise(label)}
              </label>
            </div>
          ))}
        </fieldset>
      ))}
    </Dialog>
  );
}

function Findings({ reading }: { reading: Reading }): JSX.Element {
  const lists = { Read: reading.read, Assumed: reading.assumed, "Left out": reading.leftOut };
  return (
    <div class="findings">
      {Object.entries(lists).map(
        ([heading, lines]) =>
          lines.length > 0 && (
            <div key={heading}>
              <h3>{heading}</h3>
              <ul>
                {lines.map((line) => (
                  <li key={line}>{capitalise(line)}</li>
                ))}
              </ul>
            </div>
          ),
      )}
      {reading.settings.map(({ id, text, value }) => (
        <TextField
          key={id}
          label={capitalise(text)}
          value={String(value)}
          onChange={(given) => answer({ [id]: given })}
        />
      ))}
    </div>
  );
}

/** Says what became of the latest file: what was read, assumed and left out, or why it was refused. */
export function ImportReport(): JSX.Element | null {
  const state = importing.value;
  if (!state) return null;
  if (state.step === "asking") return <Questions title={state.title} questions={state.reading.questions} />;
  const failed = state.step === "failed";
  const headings = {
    reading: `Reading ${state.title}…`,
    failed: `Could not read ${state.title}. Your work is as it was.`,
    done: `Opened ${state.title}`,
  };
  return (
    <section
      class={failed ? "report card failed" : "report card"}
      aria-label="Import report"
      aria-live="polite"
    >
      {failed ? <CircleAlert aria-hidden="true" /> : <FileCheck aria-hidden="true" />}
      <div>
        <h2>{headings[state.step]}</h2>
        {failed && (
          <p class="report-error" role="alert">
            {state.error}
          </p>
        )}
        {state.step === "done" && <Findings reading={state.reading} />}
      </div>
      <Button kind="quiet" icon={X} label="Close the report" onClick={dismissImport} />
    </section>
  );
}
