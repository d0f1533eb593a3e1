/** A chart as core/chart writes it. Its option.go explains each field. */

import type { Time } from "../../engine/types.ts";
import type { Selection } from "../../state/ui.ts";

export interface Chart {
  name: string;
  title: string;
  caption: string;
  table: Table;
  shape: "lanes" | "map" | "plot" | "tree";
  option: { xAxis: Axis; yAxis: Axis & { scale?: boolean }; series: Series[] };
  time?: Time;
  unit?: string;
  key?: KeyEntry[];
  facts?: Fact[];
  begins?: number;
  busiest?: number;
  focus?: Selection;
}

export type Cell = string | number | null;

export interface Table {
  columns: string[];
  rows: Row[];
}

export interface Subject {
  pick?: Selection;
  at?: number;
  /** Pairs of a first minute and the value from then on. */
  levels?: number[];
  capacity?: number;
}

export interface Row extends Subject {
  cells: Cell[];
}

export interface Fact extends Subject {
  label: string;
  value: string;
  detail?: string;
}

export interface Axis {
  type: "value";
  show?: boolean;
  name?: string;
  min?: number;
  max?: number;
  inverse?: boolean;
  labels?: string[];
}

export type Renderer = "boxes" | "labels" | "remarks" | "strips" | "bands" | "strokes" | "dots";

export interface Series {
  name: string;
  type: "custom" | "line";
  renderItem?: Renderer;
  data: Mark[];
  symbol?: Glyph | "none";
  step?: "end";
  itemStyle?: { color: string };
  lineStyle?: { color: string };
  areaStyle?: { color: string };
}

export type Glyph = "circle" | "diamond" | "square" | "triangle";
export type Look =
  | Glyph
  | "solid"
  | "pale"
  | "wash"
  | "outlined"
  | "broken"
  | "crossed"
  | "line"
  | "dashed"
  | "dotted"
  | "tick"
  | "heat"
  | "full";

export interface Mark {
  name?: string;
  value: number[];
  row: number;
  note?: string;
  colour?: string;
  look?: Look;
  pick?: Selection;
  onPick?: boolean;
  during?: [number, number];
  part?: [number, number];
  bend?: number;
  weight?: number;
}

export interface KeyEntry {
  label: string;
  colour: string;
  look: Look;
  symbol?: Glyph;
}
