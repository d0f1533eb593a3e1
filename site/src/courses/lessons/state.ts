import { batch, signal } from "@preact/signals";
import { engine } from "../../engine/index.ts";
import type { Scenario } from "../../engine/types.ts";
import { dismissImport } from "../../state/files.ts";
import { byHand, editor, modelPart, view } from "../../state/ui.ts";
import { openWork } from "../../state/work.ts";
import type { Loader } from "../../ui/Lazy.tsx";
import { showGuide } from "../places.ts";
import { type Lesson, scenarioOf } from "./lesson.ts";
import { lessons } from "./lessons.ts";

/** The open lesson, its example, and the index of the case on show. */
export const reading = signal<{ lesson: Lesson; example: Scenario; shown: number } | undefined>(undefined);

const panel: Loader = () => import("./LessonPanel.tsx").then((m) => m.LessonPanel);

export function showCase(lesson: Lesson, example: Scenario, index: number): void {
  const chosen = lesson.cases[index];
  if (!chosen) return;
  // The example's own title and notes would give the answer away.
  const scenario = {
    ...scenarioOf(chosen, example),
    name: chosen.label,
    notes: undefined,
  };
  batch(() => {
    openWork(scenario, { kind: "lesson", name: lesson.name }, chosen.settings);
    reading.value = { lesson, example, shown: index };
  });
}

/** Opens a lesson by name. Rejects if there is no such lesson. */
export async function openLesson(name: string): Promise<void> {
  const lesson = lessons.find((candidate) => candidate.name === name);
  if (!lesson)
    throw new Error(`There is no lesson “${name}”: choose ${lessons.map((l) => l.name).join(", ")}.`);
  const example = await engine.call<Scenario>("example", { name: lesson.example });
  batch(() => {
    showCase(lesson, example, 0);
    dismissImport();
    editor.value = undefined;
    view.value = lesson.view;
    if (lesson.view === "model") [modelPart.value, byHand.value] = ["tree", true];
    showGuide(panel, { lesson: name });
  });
}
