/** The scenario being edited and the settings for solving it, with their history. */

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Scenario } from "../engine/types.ts";
import { cursor, selection } from "./ui.ts";

/** How to solve. Exactly one of `effort` and `seconds` is set. */
export interface Settings {
  method: string;
  order?: string;
  effort?: number;
  seconds?: number;
  seed: number;
  threads: number;
}

/** Effort is the default limit because it gives the same plan on every device. */
export const defaultSettings: Settings = { method: "best", effort: 100, seed: 1, threads: 1 };

/** Where a piece of work came from. `name` is the id of an example, a lesson or a saved copy. */
export interface Origin {
  kind: "opening" | "example" | "link" | "lesson" | "exercise" | "file" | "new" | "saved";
  name?: string;
}

/** A scenario with its settings. Neither is ever changed in place, so versions share their parts. */
export interface Work {
  scenario: Scenario;
  settings: Settings;
}

/** One state in the history. */
interface Version extends Work {
  /** The same object in all versions of one piece of work. */
  origin: Origin;
  /** What led here, in words that can follow "Undo". */
  change: string;
  edited: boolean;
}

/** How many steps can be undone: 200, or fewer where they could hold over two million demands. */
function historyLimit({ demands }: Scenario): number {
  return Math.min(200, Math.floor(2e6 / demands.length));
}

/** A schedule with nothing in it yet. */
export function blankScenario(): Scenario {
  return {
    format: "tidelight/1",
    name: "My network",
    problem: "schedule",
    time: { period: 1440, slot: 15 },
    network: { channels: 4, conversion: false, nodes: [], links: [] },
    rules: {},
    demands: [],
  };
}

const past = signal<readonly Version[]>([]);
const future = signal<readonly Version[]>([]);
const present = signal<Version>({
  scenario: blankScenario(),
  settings: defaultSettings,
  origin: { kind: "new" },
  change: "",
  edited: false,
});

export const scenario: ReadonlySignal<Scenario> = computed(() => present.value.scenario);
export const settings: ReadonlySignal<Settings> = computed(() => present.value.settings);
export const origin: ReadonlySignal<Origin> = computed(() => present.value.origin);

/** Whether the work differs from what was opened. */
export const edited: ReadonlySignal<boolean> = computed(() => present.value.edited);

/** What Undo would take back, if anything. */
export const undoable: ReadonlySignal<string | undefined> = computed(() =>
  past.value.length > 0 ? present.value.change : undefined,
);

/** What Redo would do again, if anything. */
export const redoable: ReadonlySignal<string | undefined> = computed(() => future.value.at(-1)?.change);

function advance(next: Version): void {
  batch(() => {
    // The placeholder that precedes the first opening is no state to return to.
    if (present.peek().change !== "")
      past.value = [...past.peek(), present.peek()].slice(-historyLimit(next.scenario));
    future.value = [];
    present.value = next;
  });
}

/** Replaces the work. It is saved apart from all earlier work, which Undo brings back. */
export function openWork(opened: Scenario, from: Origin, chosen: Partial<Settings> = {}): void {
  const limit = chosen.seconds !== undefined && chosen.effort === undefined ? { effort: undefined } : {};
  batch(() => {
    advance({
      scenario: opened,
      settings: { ...defaultSettings, ...limit, ...chosen },
      origin: { ...from },
      change: `opening ${opened.name ?? "a scenario"}`,
      edited: false,
    });
    selection.value = {};
    cursor.value = 0;
  });
}

/**
 * Changes the scenario, and perhaps the settings with it, in one step that can be undone.
 * `change` follows the word "Undo", as in "adding a link". `update` returns a new scenario.
 */
export function edit(
  change: string,
  update: (current: Scenario) => Scenario,
  also?: Partial<Settings>,
): void {
  const now = present.peek();
  const next = update(now.scenario);
  if (next === now.scenario && !also) return;
  advance({
    ...now,
    scenario: next,
    settings: also ? { ...now.settings, ...also } : now.settings,
    change,
    edited: true,
  });
}

export function changeSettings(changes: Partial<Settings>): void {
  edit("changing the method's settings", (current) => current, changes);
}

function travel(from: typeof past, to: typeof past): void {
  const version = from.peek().at(-1);
  if (!version) return;
  batch(() => {
    to.value = [...to.peek(), present.peek()];
    from.value = from.peek().slice(0, -1);
    present.value = version;
  });
}

export function undo(): void {
  travel(past, future);
}

export function redo(): void {
  travel(future, past);
}
