import { catalogue } from "virtual:opening";
import { PencilRuler, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { deleteSaved, openSaved, savedWork } from "../state/autosave.ts";
import { openBlank, openExample } from "../state/examples.ts";
import { dismissImport } from "../state/files.ts";
import { complain, notify } from "../state/messages.ts";
import type { SavedWork } from "../state/shelf.ts";
import { closeDialog, screen, view } from "../state/ui.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { count } from "../ui/words.ts";
import { problems } from "./problems.ts";

async function choose(open: () => void | Promise<void>): Promise<void> {
  try {
    await open();
    dismissImport();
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

function Shelf(): JSX.Element | null {
  const [shelf, setShelf] = useState(savedWork);
  if (shelf.length === 0) return null;
  const remove = (work: SavedWork): void => {
    deleteSaved(work);
    setShelf(savedWork());
    notify({
      text: `Deleted ${work.scenario.name ?? "Untitled"}.`,
      action: { title: "Bring it back", run: () => openSaved({ ...work, text: "" }) },
    });
  };
  return (
    <section class="stack">
      <h3>Your saved work</h3>
      <div class="choices">
        {shelf.map((work) => {
          const { name = "Untitled", demands } = work.scenario;
          const when = new Date(work.savedAt).toLocaleString("en-GB", {
            dateStyle: "medium",
            timeStyle: "short",
          });
          return (
            <div class="saved-work" key={work.key}>
              <Choice
                title={name}
                text={`${count(demands.length, "demand")} · ${when}`}
                open={() => openSaved(work)}
              />
              <Button kind="quiet" icon={Trash2} label={`Delete ${name}`} onClick={() => remove(work)} />
            </div>
          );
        })}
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
