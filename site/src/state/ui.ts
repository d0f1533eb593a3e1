/** What the page is showing, as opposed to what is being planned. */

import { computed, signal } from "@preact/signals";
import type { Loader } from "../ui/Lazy.tsx";

/** The id of the chosen view. Until one is chosen, each problem shows the one that suits it best. */
export const view = signal<string>("");

/** The ids of the views on offer, or undefined for all of them. */
export const offeredViews = signal<readonly string[] | undefined>(undefined);

/** What the Model view shows. With `byHand` its tree is that of plain branch-and-bound. */
export const modelPart = signal<"formulation" | "tree" | "own">("formulation");
export const byHand = signal<boolean>(false);

export type EditorId = "network" | "demands" | "lightpaths";

/** The editor that is open beside the view. */
export const editor = signal<EditorId | undefined>(undefined);

/** What is selected in every view and editor. A link is named by its two ends. */
export interface Selection {
  demand?: string;
  lightpath?: string;
  node?: string;
  link?: { from: string; to: string };
}

export const selection = signal<Selection>({});

/** The time cursor, in minutes from the start of the period. */
export const cursor = signal<number>(0);

export type Theme = "auto" | "light" | "dark";

export const theme = signal<Theme>("auto");

/** Whether the system asks for a dark theme. */
export const systemDark = signal<boolean>(false);

/** Whether the page is dark now. */
export const dark = computed<boolean>(() =>
  theme.value === "auto" ? systemDark.value : theme.value === "dark",
);

/** Whether the page is part of another. It then has no header and saves nothing. */
export const embedded = signal<boolean>(false);

/** The controls that a link or an embed can hide, with their titles. */
export const hideable = {
  files: "Examples, Open and Save",
  problem: "Problem",
  traffic: "Traffic model",
  rules: "Rules",
  method: "Method",
  edit: "Editors",
  solve: "Solve button",
  network: "Network beside the view",
  tabs: "View tabs",
} as const;

export type Control = keyof typeof hideable;

export const hidden = signal<ReadonlySet<Control>>(new Set());

/** Whether a control is on the page. */
export function shown(control: Control): boolean {
  return !hidden.value.has(control);
}

/** The open dialog. Its component renders a Dialog that calls closeDialog. */
export const dialog = signal<Loader | undefined>(undefined);

/** A handler that opens a dialog. */
export function dialogOpener(load: Loader): () => void {
  return () => {
    dialog.value = load;
  };
}

export function closeDialog(): void {
  dialog.value = undefined;
}

/** A panel that accompanies the workbench, such as a lesson. */
export const guide = signal<Loader | undefined>(undefined);

/** A screen that takes the workbench's place, such as the experiments. */
export const screen = signal<Loader | undefined>(undefined);

/** Whether the window is too narrow to keep the settings in sight. */
export const narrow = signal<boolean>(false);

/** Whether the settings stand behind a button, to leave the room to the views or to a guide. */
export const folded = computed<boolean>(() => narrow.value || guide.value !== undefined);

/** Whether folded settings have been asked for. */
export const settingsOpen = signal<boolean>(false);
