/** The comparisons that one click sets up. Each is a list of variants of the open work. */

import { catalogue } from "virtual:opening";
import type { Protection } from "../engine/types.ts";
import { modesOf, withTrafficModel } from "../state/demands.ts";
import { shortMethodName } from "../state/methods.ts";
import type { Work } from "../state/work.ts";
import { capitalise } from "../ui/words.ts";

export interface Variant extends Work {
  label: string;
}

export interface Comparison {
  title: string;
  /** What it holds equal and what it varies. */
  explanation: string;
  /** There are none where the comparison does not apply. */
  variants: (work: Work) => Variant[];
}

function methods({ scenario, settings }: Work): Variant[] {
  return catalogue.methods[scenario.problem].map(({ name }) => ({
    label: shortMethodName(name),
    scenario,
    settings: { ...settings, method: name, order: undefined },
  }));
}

function trafficModels({ scenario, settings }: Work): Variant[] {
  return modesOf(scenario).map((mode) => ({
    label: capitalise(mode),
    settings,
    scenario: withTrafficModel(scenario, mode),
  }));
}

function protections({ scenario, settings }: Work): Variant[] {
  const kinds: [Protection, string][] = [
    ["none", "Unprotected"],
    ["shared", "Shared backups"],
    ["dedicated", "Dedicated backups"],
  ];
  return (scenario.problem === "energy" ? [] : kinds).map(([protection, label]) => ({
    label,
    settings,
    scenario: { ...scenario, rules: { ...scenario.rules, protection } },
  }));
}

export const comparisons: readonly Comparison[] = [
  { title: "Methods", explanation: "The same scenario, solved by every method.", variants: methods },
  {
    title: "Traffic models",
    explanation:
      "The same demands, from fixed in the middle of their windows to free within them. If no window has slack, each gets two hours.",
    variants: trafficModels,
  },
  { title: "Protection", explanation: "The same demands, with each kind of backup.", variants: protections },
];
