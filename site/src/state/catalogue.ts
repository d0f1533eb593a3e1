/** What the planner offers, as the build found it. */

import type { Plan, Problem, Scenario } from "../engine/types.ts";
import type { primeCharts } from "../views/charts.ts";

export interface Example {
  name: string;
  title: string;
  problem: Problem;
  description: string;
}

export interface BuiltInNetwork {
  name: string;
  title: string;
  nodes: number;
  links: number;
}

export interface Method {
  name: string;
  /** A short name, a colon and what it does. */
  title: string;
  /** The default comes first. */
  orders?: string[];
}

export interface Catalogue {
  examples: Example[];
  networks: BuiltInNetwork[];
  methods: Record<Problem, Method[]>;
}

/** The first example, solved and drawn. */
export interface Opening {
  scenario: Scenario;
  plan: Plan;
  charts: Parameters<typeof primeCharts>[1];
}
