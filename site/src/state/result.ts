/** What solving has produced. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Plan, Scenario } from "../engine/types.ts";
import { scenario, settings, type Work } from "./work.ts";

/** A plan with what it answers. `scenario` is in canonical form. */
export interface Result extends Work {
  plan: Plan;
  /** The edited scenario from which the canonical one was made. */
  source: Scenario;
}

/** The latest plan of the open work: while solving, the best so far. */
export const result = signal<Result | undefined>(undefined);

/** The result from before the latest change to the open work. */
export const previous = signal<Result | undefined>(undefined);

/** Whether the scenario or the settings have changed since the result was made. */
export const stale: ReadonlySignal<boolean> = computed(() => {
  const latest = result.value;
  return latest !== undefined && (latest.source !== scenario.value || latest.settings !== settings.value);
});

export const solving = signal<boolean>(false);

export interface ProgressPoint {
  seconds: number;
  value?: number;
  bound?: number;
}

/** The value and the bound over the course of the latest solve. */
export const progress = signal<readonly ProgressPoint[]>([]);

/** A result that is kept for comparison. */
export interface PinnedRun extends Result {
  id: number;
  label: string;
}

export const pinned = signal<readonly PinnedRun[]>([]);

let pinsMade = 0;

/** Keeps a result for comparison, unless it is kept already. */
export function pin(run: Result, label: string): void {
  if (pinned.peek().some((other) => other.plan === run.plan)) return;
  pinned.value = [...pinned.peek(), { ...run, label, id: ++pinsMade }];
}

export function unpin(id: number): void {
  pinned.value = pinned.peek().filter((run) => run.id !== id);
}
