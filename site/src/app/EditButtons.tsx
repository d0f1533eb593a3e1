import { Pencil, Redo2, Undo2 } from "lucide-preact";
import type { JSX } from "preact";
import { type EditorId, editor, shown } from "../state/ui.ts";
import { redo, redoable, scenario, undo, undoable } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Menu } from "../ui/Menu.tsx";

function editorsOnOffer(): EditorId[] {
  if (!shown("edit")) return [];
  return scenario.value.problem === "energy" ? ["network", "demands", "lightpaths"] : ["network", "demands"];
}

/** The editor that is open, unless it is hidden or the problem has no use for it. */
export function openEditor(): EditorId | undefined {
  return editorsOnOffer().find((id) => id === editor.value);
}

/** A handler that opens an editor, or closes whichever is open. */
export function showEditor(id: EditorId | undefined): () => void {
  return () => {
    editor.value = id;
  };
}

/** The editors, Undo and Redo, side by side. */
export function EditButtons(): JSX.Element {
  const open = openEditor();
  return (
    <div class="edit-buttons">
      <div class="edit-choices">
        <span aria-hidden="true">
          <Pencil />
          Edit
        </span>
        {editorsOnOffer().map((id) => (
          <Button
            key={id}
            kind="quiet"
            aria-label={`Edit ${id}`}
            aria-pressed={id === open}
            onClick={showEditor(id === open ? undefined : id)}
          >
            {id}
          </Button>
        ))}
      </div>
      <Button
        kind="quiet"
        icon={Undo2}
        label="Undo"
        title={`Undo ${undoable.value ?? ""}`}
        disabled={!undoable.value}
        onClick={undo}
      />
      <Button
        kind="quiet"
        icon={Redo2}
        label="Redo"
        title={`Redo ${redoable.value ?? ""}`}
        disabled={!redoable.value}
        onClick={redo}
      />
    </div>
  );
}

/** The same in one menu, for when the settings are folded. */
export function EditMenu(): JSX.Element {
  const items = [
    ...editorsOnOffer().map((id) => ({ title: `Edit ${id}`, icon: Pencil, onSelect: showEditor(id) })),
    { title: `Undo ${undoable.value ?? ""}`, icon: Undo2, disabled: !undoable.value, onSelect: undo },
    { title: `Redo ${redoable.value ?? ""}`, icon: Redo2, disabled: !redoable.value, onSelect: redo },
  ];
  return <Menu kind="plain" title="Edit" icon={Pencil} items={items} />;
}
