/** Opening files and pasted tables. Nothing changes until the planner has read them whole. */

import { batch, effect, signal } from "@preact/signals";
import { engine, planner } from "../engine/index.ts";
import type { Plan, Scenario } from "../engine/types.ts";
import { messageOf } from "./messages.ts";
import { methodFor } from "./problem.ts";
import { adopt, validate } from "./solve.ts";
import { screen } from "./ui.ts";
import { edit, openWork, scenario, settings, undo } from "./work.ts";

const megabyte = 2 ** 20;
const maxFileBytes = 32 * megabyte;

type Upload = { name: string; data: string } | { name: string; text: string };

/** What the planner made of some files. With questions, it has made nothing yet. */
export interface Reading {
  scenario?: Scenario;
  plan?: Plan;
  format: string;
  holds: ("scenario" | "network" | "nodes" | "demands" | "lightpaths" | "plan")[];
  read: string[];
  assumed: string[];
  leftOut: string[];
  questions: { id: string; text: string; options: { value: string; label: string }[] }[];
  /** Assumptions that an answer can replace. */
  settings: { id: string; text: string; value: string }[];
}

/** Files, the scenario that they join if they hold no network, and the answers given so far. */
export interface Import {
  files: Upload[];
  scenario?: Scenario;
  answers: Record<string, string>;
}

export type ImportState = { title: string } & (
  | { step: "reading" }
  | { step: "failed"; error: string }
  | { step: "asking" | "done"; request: Import; reading: Reading }
);

/** The latest import, for as long as its report is on show. */
export const importing = signal<ImportState | undefined>(undefined);

function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () =>
      reject(new Error(`${file.name} could not be read. If it is a folder, choose the files in it.`));
    reader.readAsDataURL(file);
  });
}

async function upload(file: File): Promise<Upload> {
  if (file.size > maxFileBytes) {
    const size = Math.ceil(file.size / megabyte);
    throw new Error(
      `${file.name} has ${size} MB, and the limit is 32 MB. Try a part of the network or of the demands.`,
    );
  }
  return { name: file.name, data: await toBase64(file) };
}

/** Shows a plan from a file if it keeps every rule. Its claims of a bound or a proof are not taken on trust. */
async function showPlan(given: Plan): Promise<void> {
  const [source, chosen] = [scenario.peek(), settings.peek()];
  const { ok, value, violations } = await planner.check(source, given);
  if (!ok)
    throw new Error(
      ["The plan does not fit the open scenario.", ...violations.map((v) => v.message)].join("\n"),
    );
  const plans = [{ ...given, value, bound: undefined, status: value === undefined ? "unknown" : "feasible" }];
  const plan = await engine.call<Plan>("merge", { scenario: source, plans });
  const canonical = (await validate(source)).scenario ?? source;
  if (source === scenario.peek()) adopt({ scenario: canonical, source, settings: chosen, plan });
}

function take(title: string, read: Scenario, { holds }: Reading): void {
  screen.value = undefined;
  if (holds.includes("scenario") || holds.includes("network")) {
    openWork({ ...read, name: read.name ?? title }, { kind: "file" });
  } else {
    edit(`reading ${title}`, () => read, methodFor(read.problem));
  }
}

/** Reads an import. `replaces` is what an earlier reading of it gave, which makes way if it is still open. */
async function attempt(title: string, prepare: () => Promise<Import>, replaces?: Scenario): Promise<void> {
  const reading: ImportState = { title, step: "reading" };
  importing.value = reading;
  try {
    const request = await prepare();
    const found = await engine.run<Reading>("open", request);
    if (importing.peek() !== reading) return;
    batch(() => {
      if (found.scenario && replaces?.demands === scenario.peek().demands) undo();
      if (found.scenario) take(title, found.scenario, found);
    });
    if (found.plan) await showPlan(found.plan);
    importing.value = {
      title,
      step: found.questions.length > 0 ? "asking" : "done",
      request,
      reading: found,
    };
  } catch (error) {
    if (importing.peek() === reading) importing.value = { title, step: "failed", error: messageOf(error) };
  }
}

/** Opens files of any supported kind, such as a network with its demands. `alone` ignores the open work. */
export function openFiles(files: readonly File[], { alone = false } = {}): Promise<void> {
  return attempt(files.map((file) => file.name).join(", "), async () => ({
    files: await Promise.all(files.map(upload)),
    scenario: alone ? undefined : scenario.peek(),
    answers: {},
  }));
}

/** Reads rows from a spreadsheet as demands, after the present ones or in their place. */
export function pasteDemands(text: string, append: boolean): Promise<void> {
  return attempt("the pasted rows", async () => ({
    files: [{ name: "pasted rows", text }],
    scenario: scenario.peek(),
    answers: { kind: "demands", ...(append && { append: "true" }) },
  }));
}

/** Reads the latest import again, with more answers. */
export async function answer(answers: Record<string, string>): Promise<void> {
  const state = importing.peek();
  if (!state || !("request" in state)) return;
  const { title, request, reading } = state;
  await attempt(
    title,
    async () => ({ ...request, answers: { ...request.answers, ...answers } }),
    reading.scenario,
  );
}

export function dismissImport(): void {
  importing.value = undefined;
}

// A report has had its say once the work moves on.
effect(() => {
  if (scenario.value && importing.peek()?.step !== "reading") dismissImport();
});
