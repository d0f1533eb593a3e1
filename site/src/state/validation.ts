/** The planner's verdict on the edited scenario. */

import { computed, signal } from "@preact/signals";
import type { Remark, Scenario } from "../engine/types.ts";

export interface Verdict {
  /** The canonical form, if there are no errors. */
  scenario?: Scenario;
  errors: Remark[];
  /** What the canonical form has rounded or left out. */
  notices: Remark[];
}

export const noRemarks: Verdict = { errors: [], notices: [] };

export const verdict = signal<Verdict>(noRemarks);

const errorsByPath = computed(() => {
  const byPath = new Map<string, string>();
  // An error in an element, such as `demands[3].window[1]`, also stands at its field.
  for (const { path = "", message } of verdict.value.errors.toReversed()) {
    byPath.set(path, message).set(path.replace(/(\.(?:window|routes))(\[\d+\])+$/, "$1"), message);
  }
  return byPath;
});

/** The error at a field of the scenario, such as `demands[3].window`. */
export function errorAt(path: string): string | undefined {
  return errorsByPath.value.get(path);
}
