import { catalogue } from "virtual:opening";
import { PencilRuler, Trash2, Undo2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { openSaved, savedWork, setShelved } from "../state/autosave.ts";
import { openBlank, openExample } from "../state/examples.ts";

import { complain } from "../state/messages.ts";
import type { SavedWork } from "../state/shelf.ts";
import { closeDialog, screen, view } from "../state/ui.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { count } from "../ui/words.ts";
import { problems } from "./problems.ts";

async function choose(open: () => void | Promise<void>): Promise<void> {
  try {
    await open();

    screen.value = undefined;
    view.value = "";
  } catch (error) {
    complain(error);
  }
  closeDialog();
}

function Choice({
  title,
  text,
  open,
}: {
  title: string;
  text: string;
  open: () => void | Promise<void>;
}): JSX.Element {
  return (
    <button type="button" class="choice" onClick={() => choose(open)}>
      <strong>{title}</strong> <span>{text}</span>
    </button>
  );
}

function SavedChoice({ work }: { work: SavedWork }): JSX.Element {
  const [deleted, setDeleted] = useState(false);
  const { name = "Untitled", demands } = work.scenario;
  const when = new Date(work.savedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const toggle = (): void => {
    setShelved(work, deleted);
    setDeleted(!deleted);
  };
  return (
    <div class="saved-work">
      {deleted ? (
        <p class="muted">{`Deleted ${name}`}</p>
      ) : (
        <Choice
          title={name}
          text={`${count(demands.length, "demand")} · ${when}`}
          open={() => openSaved(work)}
        />
      )}
      <Button
        kind="quiet"
        icon={deleted ? Undo2 : Trash2}
        label={`${deleted ? "Bring back" : "Delete"} ${name}`}
        onClick={toggle}
      />
    </div>
  );
}

function Shelf(): JSX.Element | null {
  const [shelf] = useState(savedWork);
  if (shelf.length === 0) return null;
  return (
    <section class="stack">
      <h3>Your saved work</h3>
      <div class="choices">
        {shelf.map((work) => (
          <SavedChoice key={work.key} work={work} />
        ))}
      </div>
    </section>
  );
}

/** Opens saved work, a built-in example or a blank network. */
export function ExamplesDialog(): JSX.Element {
  const footer = (
    <Button icon={PencilRuler} onClick={() => choose(openBlank)}>
      Draw your own network
    </Button>
  );
  return (
    <Dialog wide title="Examples" onClose={closeDialog} footer={footer}>
      <Shelf />
      {Object.entries(problems).map(([problem, { title, question }]) => (
        <section class="stack" key={problem}>
          <h3>
            {title} <span class="choices-question">{question}</span>
          </h3>
          <div class="choices">
            {catalogue.examples
              .filter((example) => example.problem === problem)
              .map(({ name, title, description }) => (
                <Choice key={name} title={title} text={description} open={() => openExample(name)} />
              ))}
          </div>
        </section>
      ))}
    </Dialog>
  );
}
