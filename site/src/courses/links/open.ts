/** Opens what a fragment names. Nothing changes until the planner has accepted it. */

import { batch } from "@preact/signals";
import { engine } from "../../engine/index.ts";
import type { Scenario } from "../../engine/types.ts";
import { openExample } from "../../state/examples.ts";
import { openFiles } from "../../state/files.ts";
import { kept } from "../../state/keep.ts";
import { screen } from "../../state/ui.ts";
import type { Verdict } from "../../state/validation.ts";
import { openWork, settings } from "../../state/work.ts";
import { showExperiments } from "../places.ts";
import { decode, readLimited, readSettings, type Shared } from "./codec.ts";
import type { Fragment } from "./fragment.ts";

async function fetchFile(address: string): Promise<File> {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error("Its src must be a web address.");
  const response = await fetch(url, { credentials: "omit", referrerPolicy: "no-referrer" }).catch(() => {
    throw new Error(
      `${url.host} did not hand over the file. It must be online, use https, and allow other sites to read it (CORS).`,
    );
  });
  if (!response.ok || !response.body) throw new Error(`${url.host} answered with status ${response.status}.`);
  return new File([await readLimited(response.body)], url.pathname.split("/").at(-1) || "file");
}

async function canonical(scenario: unknown): Promise<Scenario> {
  const verdict = await engine.call<Verdict>("validate", { scenario });
  if (verdict.scenario) return verdict.scenario;
  const faults = verdict.errors
    .slice(0, 3)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  throw new Error(`Its scenario has errors. ${faults.join("; ")}`);
}

/** What `s`, `src` or `example` holds. A file that is no scenario is left to the importer. */
async function read({ s, src, example }: Fragment): Promise<Shared | File> {
  if (s !== undefined) return decode(s);
  if (src === undefined) return { scenario: await engine.call("example", { name: example }), settings: {} };
  const file = await fetchFile(src);
  const text = await file.text();
  return /"format"\s*:\s*"tidelight\/1"/.test(text) ? { scenario: text, settings: {} } : file;
}

/** `wanted` says whether the fragment is still the latest. Rejects with a sentence for the reader. */
export async function open(fragment: Fragment, wanted: () => boolean): Promise<void> {
  const { s, src, example, lesson, exercise, student, experiment } = fragment;
  const overrides = readSettings(fragment);
  if (experiment !== undefined) return showExperiments(experiment);
  if (lesson !== undefined) return (await import("../lessons/state.ts")).openLesson(lesson);
  if ((s ?? src ?? example) === undefined) throw new Error("It names no scenario.");
  if (example !== undefined && (s ?? src ?? exercise) === undefined && Object.keys(overrides).length === 0) {
    await openExample(example);
    screen.value = undefined;
    return;
  }
  const content = await read(fragment);
  if (content instanceof File) {
    if (exercise !== undefined) throw new Error("An exercise needs a scenario file.");
    screen.value = undefined;
    // A link means the same to every reader, whatever work they have open.
    if (wanted()) await openFiles([content], { alone: true });
    return;
  }
  const scenario = await canonical(content.scenario);
  if (!wanted()) return;
  if (exercise !== undefined) {
    const { openExercise } = await import("../exercises/state.ts");
    return openExercise(
      { scenario, personal: exercise === "personal", source: { s, src, example } },
      student,
    );
  }
  batch(() => {
    openWork(scenario, { kind: "link" }, { ...content.settings, ...overrides });
    screen.value = undefined;
  });
  if (content.keep)
    kept.value = { scenario, source: scenario, settings: settings.peek(), plan: content.keep };
}
