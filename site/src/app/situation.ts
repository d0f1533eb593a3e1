/** The one sentence that says where things stand. */

import { computed } from "@preact/signals";
import type { Remark, Scenario } from "../engine/types.ts";
import { importing } from "../state/files.ts";
import { kept } from "../state/keep.ts";
import { result, solving, stale } from "../state/result.ts";
import { failure } from "../state/solve.ts";
import type { EditorId, Selection } from "../state/ui.ts";
import { verdict } from "../state/validation.ts";
import { scenario } from "../state/work.ts";
import { capitalise, count } from "../ui/words.ts";

export interface Situation {
  state: "empty" | "invalid" | "solving" | "failed" | "unsolved" | "stale" | "solved";
  text: string;
  /** The end of the sentence, which is set more quietly. */
  rest?: string;
  /** A second, quieter line. */
  detail?: string;
}

/** Where a remark's field is edited, and what to call it. */
export function locate(
  { path = "" }: Remark,
  within: Scenario,
): { name: string; editor?: EditorId; selection?: Selection } {
  const [, list, place] = /^(demands|lightpaths|network\.nodes|network\.links)\[(\d+)\]/.exec(path) ?? [];
  const index = Number(place);
  const demand = list === "demands" && within.demands[index]?.id;
  const lightpath = list === "lightpaths" && within.lightpaths?.[index]?.id;
  const node = list === "network.nodes" && within.network.nodes[index]?.id;
  const link = list === "network.links" && within.network.links[index];
  if (demand) return { name: `Demand ${demand}`, editor: "demands", selection: { demand } };
  if (lightpath) return { name: `Lightpath ${lightpath}`, editor: "lightpaths", selection: { lightpath } };
  if (node) return { name: `Node ${node}`, editor: "network", selection: { node } };
  if (link) return { name: `Link ${link.from} – ${link.to}`, editor: "network", selection: { link } };
  return { name: capitalise(path.split(".").at(-1) || "scenario") };
}

function assess(): Situation {
  const { network, demands } = scenario.value;
  // What follows a summary's semicolon says how good the result is.
  const [, summary, rest] = /^([^;]+?)(; .*|\.?)$/s.exec(result.value?.plan.results?.summary ?? "") ?? [];
  const { errors } = verdict.value;
  if (importing.value?.step === "reading") return { state: "solving", text: "Reading…" };
  if (network.links.length === 0 && demands.length === 0)
    return { state: "empty", text: "Start with a network: draw nodes and link them." };
  if (errors[0]) {
    const text = `${locate(errors[0], scenario.value).name}: ${errors[0].message}`;
    return { state: "invalid", text, detail: `${count(errors.length, "error")} to mend before solving.` };
  }
  if (demands.length === 0) return { state: "empty", text: "Now add some demands, or generate them." };
  if (solving.value) {
    return {
      state: "solving",
      text: "Solving…",
      detail: summary && !stale.value ? `So far: ${summary}` : undefined,
    };
  }
  if (failure.value) {
    const detail = kept.value
      ? "Untick “Keep the current plan” to plan afresh."
      : "Your work is as you left it.";
    return { state: "failed", text: capitalise(failure.value), detail };
  }
  if (summary === undefined)
    return { state: "unsolved", text: `Press Solve to plan ${count(demands.length, "demand")}.` };
  if (stale.value)
    return {
      state: "stale",
      text: "The plan on show is out of date. Press Solve.",
      detail: `Before the change: ${summary}`,
    };
  return { state: "solved", text: summary, rest };
}

export const situation = computed(assess);
