/** What package experiment says and gives. The page passes on what it does not show. */

import type { Problem, Scenario } from "../../engine/types.ts";
import type { Chart } from "../../views/figure/types.ts";

export interface Definition {
  name: string;
  title: string;
  scenario?: Scenario;
}

export interface Catalogue {
  published: Definition[];
  credit: string;
  keys: { name: string; title: string; example: string }[];
  measures: { name: string; title: string; problem?: Problem }[];
}

export interface Options {
  sets: number;
  seed: number;
  effort: number;
}

export interface Table {
  name: string;
  done: number;
  jobs: number;
  axis: string;
  rows: string[];
  series: { label: string; unit: string; cells: { published?: string }[] }[];
}

export interface Report {
  table: Table;
  /** The cells as people read them, by series and row. */
  texts: string[][];
  remarks: string[];
  charts: Chart[];
  csv: string;
}
