/** The open exercise and the student's answer to it. */

import { batch, signal } from "@preact/signals";
import { engine, planner } from "../../engine/index.ts";
import type { CheckReport, Plan, PlannedDemand, Scenario } from "../../engine/types.ts";
import { tryStorage } from "../../state/autosave.ts";
import { complain } from "../../state/messages.ts";
import { cursor, selection } from "../../state/ui.ts";
import type { Loader } from "../../ui/Lazy.tsx";
import type { Fragment } from "../links/fragment.ts";
import { showScreen } from "../places.ts";
import { planOf, unplaced } from "./placing.ts";

/** An exercise as its author set it. */
export interface Assignment {
  scenario: Scenario;
  /** Whether each student must have a variant of their own. */
  personal: boolean;
  /** The part of a fragment that holds the scenario. */
  source: Fragment;
}

/** One student's variant. */
export interface Exercise {
  assignment: Assignment;
  student: string;
  scenario: Scenario;
}

/** The effort of the search for the optimum. Everyone gets the same, so that marks agree. */
const targetEffort = 500;

export const exercise = signal<Exercise | undefined>(undefined);
export const answer = signal<PlannedDemand[]>([]);

/** The checker's verdict, with the answer that it is about. */
export const checked = signal<{ plan: Plan; report: CheckReport } | undefined>(undefined);
export const best = signal<Plan | undefined>(undefined);

const screen: Loader = () => import("./ExerciseScreen.tsx").then((m) => m.ExerciseScreen);
let search = new AbortController();

/** The key of a variant's saved answer: an FNV-1a hash of its scenario. */
function draftKey(scenario: Scenario): string {
  let hash = 0x811c9dc5;
  for (const letter of JSON.stringify(scenario)) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  return `tidelight/answer/${(hash >>> 0).toString(36)}`;
}

function savedAnswer(scenario: Scenario): PlannedDemand[] | undefined {
  return tryStorage(() => {
    const { demands } = JSON.parse(localStorage.getItem(draftKey(scenario)) ?? "") as Plan;
    return scenario.demands.every(({ id }, index) => demands[index]?.id === id) ? demands : undefined;
  });
}

async function check(scenario: Scenario, demands: PlannedDemand[]): Promise<void> {
  const report = await planner.check(scenario, planOf(scenario, demands));
  if (answer.peek() === demands) checked.value = { plan: planOf(scenario, demands, report), report };
}

export function setAnswer(demands: PlannedDemand[]): void {
  const scenario = exercise.peek()?.scenario;
  if (!scenario) return;
  answer.value = demands;
  tryStorage(() => localStorage.setItem(draftKey(scenario), JSON.stringify(planOf(scenario, demands))));
  check(scenario, demands).catch(complain);
}

export function place(changed: PlannedDemand): void {
  setAnswer(answer.peek().map((demand) => (demand.id === changed.id ? changed : demand)));
}

async function findBest(scenario: Scenario): Promise<void> {
  search.abort();
  search = new AbortController();
  const { signal: stopped } = search;
  const plan = await planner.solve(scenario, { effort: targetEffort, signal: stopped });
  if (!stopped.aborted) best.value = plan;
}

/** Opens a student's variant, with the answer that they left. Rejects if the scenario makes no exercise. */
export async function openExercise(assignment: Assignment, student = ""): Promise<void> {
  const scenario = await engine.call<Scenario>("exercise", { scenario: assignment.scenario, student });
  const demands = savedAnswer(scenario) ?? scenario.demands.map(unplaced);
  const { personal, source } = assignment;
  batch(() => {
    exercise.value = { assignment, student, scenario };
    answer.value = demands;
    checked.value = undefined;
    best.value = undefined;
    selection.value = {};
    cursor.value = Math.floor(scenario.time.period / scenario.time.slot / 2) * scenario.time.slot;
    showScreen(screen, { exercise: personal ? "personal" : "", student: student || undefined, ...source });
  });
  check(scenario, demands).catch(complain);
  findBest(scenario).catch(complain);
}
