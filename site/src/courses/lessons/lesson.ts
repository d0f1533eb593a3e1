/** The shape of a lesson, and the changes from which its cases are made. */

import type { Demand, Plan, Rules, Scenario } from "../../engine/types.ts";
import type { Settings } from "../../state/work.ts";

export type Change = (scenario: Scenario) => Scenario;

/** One live scenario of a lesson: its example, changed. */
export interface Case {
  label: string;
  changes?: Change[];
  settings?: Partial<Settings>;
}

/** A number that a lesson states, and how to read it from the plan of one of its cases. */
export interface Fact {
  is: number;
  /** The case's index. */
  in: number;
  read: (plan: Plan) => number | undefined;
}

export interface Lesson<Name extends string = string> {
  /** Links hold this, so it never changes. */
  name: string;
  title: string;
  summary: string;
  example: string;
  /** The Model view opens on its tree, searched as by hand. */
  view: string;
  text: string[];
  /** The first is opened with the lesson. */
  cases: Case[];
  question: string;
  /** A test holds each of these to what the planner computes. */
  facts: Record<Name | "answer", Fact>;
  explain(facts: Record<Name | "answer", number>): string;
}

/** Checks a lesson's explanation against the names of its facts. */
export function lesson<Name extends string>(content: Lesson<Name>): Lesson {
  return content;
}

export function explanation(of: Lesson): string {
  return of.explain(Object.fromEntries(Object.entries(of.facts).map(([name, fact]) => [name, fact.is])));
}

export function scenarioOf({ changes = [] }: Case, example: Scenario): Scenario {
  return changes.reduce((scenario, change) => change(scenario), example);
}

export function rules(changes: Rules): Change {
  return (scenario) => ({ ...scenario, rules: { ...scenario.rules, ...changes } });
}

export function network(changes: { channels?: number; conversion?: boolean }): Change {
  return (scenario) => ({ ...scenario, network: { ...scenario.network, ...changes } });
}

/** Changes one demand, or all of them. */
export function demands(changes: Partial<Demand>, id?: string): Change {
  const update = (demand: Demand): Demand =>
    id === undefined || demand.id === id ? { ...demand, ...changes } : demand;
  return (scenario) => ({ ...scenario, demands: scenario.demands.map(update) });
}
