/** dist/tidelight.mjs in Node. */

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { projectPath, sharedPath } from "../e2e/environment.ts";
import { scratch, shell } from "./helpers.ts";

vi.setConfig({ testTimeout: 120_000 });

const { load, InputError } = await import(/* @vite-ignore */ projectPath("dist/tidelight.mjs"));
const planner = await load();
afterAll(() => planner.close());

const busy = JSON.parse(shell("tidelight generate --demands 200 --channels 8 --widen 2h"));

test("a plan passes the check, and a spoilt one does not", async () => {
  const plan = await planner.solve(busy, { effort: 10 });
  expect(await planner.check(busy, plan)).toMatchObject({ ok: true, value: plan.value, violations: [] });
  const report = await planner.check(JSON.stringify(busy), {
    ...plan,
    value: plan.value + 1,
    bound: undefined,
  });
  expect(report).toMatchObject({ ok: false, value: plan.value });
  expect(report.violations[0].message).toContain("its content gives");
});

test.each([1, 2])("aborting %i searches resolves with the best plan so far", async (threads) => {
  const stop = new AbortController();
  const values: number[] = [];
  const onProgress = ({ value }) => values.push(value) === 3 && stop.abort();
  const plan = await planner.solve(busy, { seconds: 3600, threads, signal: stop.signal, onProgress });
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(plan.value).toBeGreaterThanOrEqual(values.at(-1));
  expect((await planner.check(busy, plan)).ok).toBe(true);
});

test("a solve aborted before its start still gives a valid plan", async () => {
  const plan = await planner.solve(busy, { signal: AbortSignal.abort() });
  expect((await planner.check(busy, plan)).ok).toBe(true);
});

test("bad input rejects with the command line's message", async () => {
  const text = JSON.stringify(busy, null, 1).replace('"duration"', '"duratoin"');
  const error = await planner.solve(text).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.remarks[0].message).toContain('did you mean "duration"');
  expect(shell("tidelight solve - 2>&1 || true", undefined, text)).toContain(error.message);
  await expect(planner.solve(busy, { method: "heer" })).rejects.toThrow("it has best, exact, hssd");
  await expect(planner.solve(busy, { threads: 1e6 })).rejects.toThrow("threads: must be from 1 to 64");
});

test("a listener's error ends that solve alone", async () => {
  const onProgress = () => {
    throw new Error("from the listener");
  };
  await expect(planner.solve(busy, { onProgress })).rejects.toThrow("from the listener");
  expect((await planner.solve(busy, { method: "hssd" })).status).toBe("feasible");
});

test("milp gives what the command line gives", async () => {
  const model = "Maximize\n 5 x + 4 y\nSubject To\n 6 x + 4 y <= 24\n x + 2 y <= 6\nGeneral\n x y\nEnd\n";
  const answer = await planner.milp(model, { format: "lp", seconds: 10 });
  expect(answer).toMatchObject({ status: "optimal", objective: 20, values: { x: 4 } });
  const { seconds: _, ...expected } = JSON.parse(shell("tidelight milp - --json", undefined, model));
  expect(answer).toMatchObject(expected);
});

test("a closed planner refuses work", async () => {
  const own = await load();
  const running = own.solve(busy, { seconds: 3600 });
  own.close();
  await expect(running).rejects.toThrow("closed");
  await expect(own.check(busy, {})).rejects.toThrow("closed");
});

const large = sharedPath("bench/large");
if (!existsSync(large)) console.warn("skipped: the outside data ../shared/bench/large is absent");

describe.runIf(existsSync(large))("the published heuristics pass verify.py", () => {
  const names = existsSync(large) ? readdirSync(large).filter((name) => /^(schedule|energy)/.test(name)) : [];
  test.each(names)("%s", async (name) => {
    const method = name.startsWith("schedule") ? "hssd" : "heer";
    const plan = await planner.solve(readFileSync(join(large, name), "utf8"), { method });
    const file = join(scratch(), "plan.json");
    writeFileSync(file, JSON.stringify(plan));
    const verified = shell(`python3 "${sharedPath("tools/verify.py")}" "${join(large, name)}" "${file}"`);
    expect(Number(verified)).toBeCloseTo(plan.value, 3);
  });
});
