/** The parts of the page that lie beside or in place of the workbench, and how the address names them. */

import { batch, signal } from "@preact/signals";
import { guide, screen } from "../state/ui.ts";
import type { Loader } from "../ui/Lazy.tsx";
import type { Fragment } from "./links/fragment.ts";

/** What names the screen or the guide in the address, for as long as that loader is on show. */
export const place = signal<{ shown: Loader; fragment: Fragment } | undefined>(undefined);

export function showScreen(shown: Loader, fragment: Fragment): void {
  batch(() => {
    screen.value = shown;
    place.value = { shown, fragment };
  });
}

export function showGuide(shown: Loader, fragment: Fragment): void {
  batch(() => {
    screen.value = undefined;
    guide.value = shown;
    place.value = { shown, fragment };
  });
}

export function closeScreen(): void {
  screen.value = undefined;
}

const experiments: Loader = () => import("./experiments/Experiments.tsx").then((m) => m.Experiments);

export function showExperiments(name: string): void {
  showScreen(experiments, { experiment: name });
}
