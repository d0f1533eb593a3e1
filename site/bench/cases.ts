/** The benchmarks' cases: the outside data in ../shared, or generated scenarios where it is absent. */

import { existsSync, readFileSync } from "node:fs";
import { sharedPath } from "../e2e/environment.ts";
import type { Scenario } from "../src/engine/types.ts";
import { native } from "./solvers.ts";

export type Expected = Record<string, string | undefined>;

export interface Case {
  name: string;
  scenario: Scenario;
  /** The case's row of expected.tsv. A generated case has an empty one. */
  expected: Expected;
}

/** The rows of a folder's expected.tsv, or none if the folder is absent. */
export function expectations(folder: string): Expected[] {
  const path = sharedPath(`${folder}/expected.tsv`);
  if (!existsSync(path)) {
    console.log(`\n(../shared/${folder} is absent.)`);
    return [];
  }
  const [head = [], ...rows] = readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((line: string): string[] => line.split("\t"));
  return rows.map((cells: string[]): Expected => Object.fromEntries(head.map((key, i) => [key, cells[i]])));
}

export function figure(cell: string | undefined): number | undefined {
  return cell && Number.isFinite(Number(cell)) ? Number(cell) : undefined;
}

/** The scenario that `tidelight generate` makes with these flags. */
export function generated(flags: string): Scenario {
  return JSON.parse(native(["generate", ...flags.split(" ")])) as Scenario;
}

/** A folder's scenarios, or else those of the given flags for `tidelight generate`. */
export function cases(folder: string, otherwise: string[]): Case[] {
  const rows = expectations(folder);
  if (rows.length === 0)
    return otherwise.map((flags): Case => ({ name: flags, scenario: generated(flags), expected: {} }));
  return rows.map(
    (expected: Expected): Case => ({
      name: `${expected.file}`.replace(/\.json$/, ""),
      scenario: JSON.parse(readFileSync(sharedPath(`${folder}/${expected.file}`), "utf8")) as Scenario,
      expected,
    }),
  );
}
