import type { JSX } from "preact";
import { complain } from "../../state/messages.ts";
import { closeDialog } from "../../state/ui.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { lessons } from "./lessons.ts";
import { openLesson } from "./state.ts";

export function LessonsDialog(): JSX.Element {
  const open = (name: string): Promise<void> => openLesson(name).catch(complain).finally(closeDialog);
  return (
    <Dialog wide title="Lessons" onClose={closeDialog}>
      <p class="muted">Each takes a few minutes: an idea, a live scenario to play with, and a question.</p>
      <div class="choices">
        {lessons.map(({ name, title, summary }, index) => (
          <button key={name} type="button" class="choice" onClick={() => open(name)}>
            <strong>{`${index + 1}. ${title}`}</strong> <span>{summary}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
