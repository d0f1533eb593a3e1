/** Ties the state to the browser: theme, window size, title, shortcuts and dropped files. */

import { effect, type Signal, signal } from "@preact/signals";
import { engine } from "../engine/index.ts";
import { flush, saveState, tryStorage } from "../state/autosave.ts";
import { openFiles } from "../state/files.ts";
import { solve } from "../state/solve.ts";
import { dark, narrow, screen, shown, systemDark, type Theme, theme } from "../state/ui.ts";
import { edited, redo, scenario, undo } from "../state/work.ts";
import { isTyping } from "../ui/keys.ts";

const themeKey = "tidelight/theme";

/** Whether files are being dragged over the page. */
export const dropping = signal<boolean>(false);

function follow(query: string, target: Signal<boolean>): void {
  const media = matchMedia(query);
  target.value = media.matches;
  media.addEventListener("change", () => {
    target.value = media.matches;
  });
}

/** Sets the theme, for later visits too. */
export function chooseTheme(chosen: Theme): void {
  theme.value = chosen;
  tryStorage(() => localStorage.setItem(themeKey, chosen));
}

function onShortcut(event: KeyboardEvent): void {
  if (
    !(event.ctrlKey || event.metaKey) ||
    event.altKey ||
    screen.peek() ||
    document.querySelector("dialog[open]")
  )
    return;
  // Fields that edit the scenario hand on Undo themselves, once they hold no unfinished text.
  const ownsUndo = isTyping(event) && !(event.target as Element).matches(".cell, .field-line > input");
  const shortcuts: Record<string, () => void> = ownsUndo ? {} : { z: event.shiftKey ? redo : undo, y: redo };
  const action = event.key === "Enter" && shown("solve") ? solve : shortcuts[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

function acceptDrops(): void {
  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    dropping.value = shown("files");
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) dropping.value = false;
  });
  addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    dropping.value = false;
    if (shown("files")) openFiles([...(event.dataTransfer?.files ?? [])]);
  });
}

/** Loads the planner at the first sign of a reader, so that it is ready for the first change. */
function warmUpOnFirstSign(): void {
  const done = new AbortController();
  const warmUp = (): void => {
    done.abort();
    // If this fails, the first call that matters tries again and reports it.
    engine.call("methods").catch(() => {});
  };
  for (const sign of ["pointermove", "pointerdown", "keydown"])
    addEventListener(sign, warmUp, { signal: done.signal });
}

export function watchEnvironment(): void {
  const stored = tryStorage(() => localStorage.getItem(themeKey));
  if (stored === "light" || stored === "dark") theme.value = stored;
  follow("(prefers-color-scheme: dark)", systemDark);
  follow("(max-width: 1023px)", narrow);
  effect(() => {
    document.documentElement.dataset.theme = dark.value ? "dark" : "light";
  });
  effect(() => {
    document.title = `${scenario.value.name ?? "Untitled"} · Tidelight`;
  });
  addEventListener("keydown", onShortcut);
  addEventListener("beforeunload", (event) => {
    flush();
    if (saveState.peek() === "failed" && edited.peek()) event.preventDefault();
  });
  acceptDrops();
  warmUpOnFirstSign();
}
