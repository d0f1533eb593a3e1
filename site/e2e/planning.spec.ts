import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Plan, Scenario } from "../src/engine/types.ts";
import { figure, tableOf } from "./figures.ts";
import {
  button,
  chooseExample,
  chooseFile,
  enter,
  expect,
  expectResult,
  field,
  openScenario,
  savedPlan,
  savedScenario,
  shared,
  showView,
  solve,
  solved,
  status,
  test,
  visit,
} from "./helpers.ts";
import { oneLink } from "./scenarios.ts";

function minutes(clock: string): number {
  const [hours = 0, rest = 0] = clock.split(":").map(Number);
  return hours * 60 + rest;
}

/** The starts of the slots that some intervals cover, within one period. */
function slotsOf(intervals: { start: number; end: number }[], { period, slot }: Scenario["time"]): number[] {
  const starts = intervals.flatMap(({ start, end }) => {
    const length = end > start ? end - start : end + period - start;
    return Array.from({ length: length / slot }, (_, i) => (start + i * slot) % period);
  });
  return starts.sort((a, b) => a - b);
}

/** The watts that a plan draws at one minute, worked out from its demands alone. */
function wattsAt(minute: number, { demands, time, grooming }: Scenario, plan: Plan): number {
  const load = new Map<string, number>();
  plan.demands.forEach(({ start = 0, via = [] }, index) => {
    const { size = 0, duration = 0 } = demands[index] ?? {};
    if ((minute - start + 2 * time.period) % time.period >= duration) return;
    for (const lightpath of via) load.set(lightpath, (load.get(lightpath) ?? 0) + size);
  });
  const { staticWatts = 0, wattsPerUnit = 0 } = grooming ?? {};
  return [...load.values()].reduce((watts, units) => watts + staticWatts + wattsPerUnit * units, 0);
}

async function generate(page: Page, demands: number, choices: Record<string, string>): Promise<void> {
  await button(page, "Generate").first().click();
  const dialog = page.getByRole("dialog");
  await enter(dialog, "Number of demands", String(demands));
  for (const [label, value] of Object.entries(choices)) await field(dialog, label).selectOption(value);
  await button(dialog, "Generate").click();
  await expect(dialog).toBeHidden();
  await solved(page);
}

test("the first picture is drawn without the planner", async ({ page }) => {
  await page.route("**/*.pack", (route) => route.abort());
  await visit(page);
  await expect(status(page)).toHaveText(/\d+ of \d+ demands fit/);
  await expect(figure(page, "network").locator("canvas").first()).toBeVisible();
  await expect(figure(page, "schedule").locator("canvas").first()).toBeVisible();

  await button(page, "Solve").click();
  await expect(status(page)).toContainText("could not be downloaded");
  await page.unrouteAll();
  await solve(page);
});

test("plan a real network for both problems, and the charts agree with the plans", async ({ page }) => {
  await visit(page);
  await chooseFile(page, shared("networks/nodelink-json/topohub_edges_sndlib_nobel-us.json"));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("nobel_us");
  await expect(page.getByRole("heading", { name: "14 nodes, 21 links" })).toBeVisible();
  await enter(page, "Channels per fibre", "4");
  await generate(page, 60, { Mode: "segmented" });

  const [{ time }, schedule] = [await savedScenario(page), await savedPlan(page)];
  await expect(status(page)).toContainText(`${schedule.value} of 60 demands`);
  const lanes = await tableOf(figure(page, "schedule"));
  expect(lanes).toHaveLength(60);
  for (const { id, accepted, reason, pieces = [] } of schedule.demands) {
    const { Runs = "", Route, Outcome } = lanes.find((lane) => lane.Demand === id) ?? {};
    const runs = [...Runs.matchAll(/(\S+) to ([\d:]+)/g)].map(([, start = "", end = ""]) => ({
      start: minutes(start),
      end: minutes(end),
    }));
    expect(slotsOf(runs, time)).toEqual(slotsOf(pieces, time));
    if (!accepted) expect(Outcome).toContain(reason);
    for (const node of pieces.flatMap(({ route }) => route)) expect(Route).toContain(node);
  }

  await page.getByRole("radio", { name: "Energy" }).check();
  await generate(page, 40, { Lightpaths: "fibres" });
  const [scenario, energy] = [await savedScenario(page), await savedPlan(page)];
  expect(scenario.lightpaths).toHaveLength(42);
  let wattHours = 0;
  for (const row of await tableOf(figure(page, "power"))) {
    const [start = 0, end = 0] = String(row.Time).split(" to ").map(minutes);
    const watts = wattsAt(start, scenario, energy);
    expect(Number(row["Total (kW)"])).toBeCloseTo(watts / 1000, 1);
    wattHours += (watts * (end - start)) / 60;
  }
  expect(wattHours).toBeCloseTo(energy.value ?? 0, 3);
});

test("exact proves the optimum of 32 fixed demands", async ({ page }) => {
  const optimum = /schedule-32-fixed.json\t(\d+)/.exec(
    readFileSync(shared("bench/exact/expected.tsv"), "utf8"),
  )?.[1];
  await visit(page);
  await chooseFile(page, shared("bench/exact/schedule-32-fixed.json"));
  await expectResult(page, "of 32 demands");
  await field(page, "Method").selectOption("exact");
  expect(await savedPlan(page)).toMatchObject({
    method: "exact",
    status: "optimal",
    value: Number(optimum),
    bound: Number(optimum),
  });
  await expect(page.getByText("Proved optimal")).toBeVisible();
});

test("compare fixed, sliding and segmented", async ({ page }) => {
  await visit(page);
  // With q3, sliding wins one demand over fixed times; segments then win q2 as well.
  const q3 = { id: "q3", from: "A", to: "B", window: [600, 1080], duration: 180 };
  await openScenario(page, {
    ...oneLink,
    demands: [...(oneLink.demands ?? []), q3, { ...q3, id: "q4" }],
  } as typeof oneLink);
  await showView(page, "Compare");
  for (const [model, sentence] of [
    ["Fixed", "2 of 4"],
    ["Sliding", "3 of 4"],
    ["Segmented", "4 demands fit"],
  ] as const) {
    await page.getByRole("radio", { name: model }).check();
    await expectResult(page, sentence);
    await button(page, "Pin this plan").click();
  }
  await expect(page.getByText("Up from 3")).toBeVisible();
  const runs = page.getByRole("table", { name: "All runs" }).locator("tbody tr");
  await expect(runs).toHaveText([/fixed\D+2/, /sliding\D+3/, /segmented\D+4/]);
});

test("a comparison of traffic models gives slack to windows that have none", async ({ page }) => {
  await visit(page, "#lesson=windows");
  await expect(page.getByRole("list", { name: "Rejected demands" })).toContainText(
    /q2 is rejected: .* is full from 03:00 to 05:00/,
  );
  await showView(page, "Compare");
  await button(page, "Traffic models").click();
  const runs = page.getByRole("table", { name: "All runs" }).locator("tbody tr");
  await expect(runs).toHaveText([/Fixed\D+1/, /Sliding\D+2/, /Segmented\D+2/]);
});

test("step through H-SSD", async ({ page }) => {
  await visit(page);
  await openScenario(page, oneLink);
  await page.getByRole("radio", { name: "Segmented" }).check();
  await field(page, "Method").selectOption("hssd");
  const plan = await savedPlan(page);
  await showView(page, "Steps");
  const [step, line] = [page.getByRole("slider", { name: "Step" }), page.locator("[aria-current=step]")];
  const firstLine = await line.innerText();
  await button(page, "Next step").click();
  await expect(step).toHaveValue("2");
  await expect(line).not.toHaveText(firstLine);
  await button(page, "Previous step").click();
  await expect(line).toHaveText(firstLine);

  await button(page, "Last step").click();
  const lanes = page.getByRole("tabpanel").getByRole("figure").first();
  const accepted = async (): Promise<number> =>
    (await tableOf(lanes)).filter((row) => /accepted/i.test(Object.values(row).join())).length;
  await expect.poll(accepted).toBe(plan.value);
});

test("cut a link under protection", async ({ page }) => {
  await visit(page);
  await chooseExample(page, "Two backups on one channel");
  await expectResult(page, "2 demands fit");
  await showView(page, "Failure");
  const links = field(page, "Link to cut");
  await links.selectOption({ label: await links.getByRole("option", { name: /^1\W+2$/ }).innerText() });
  const hit = (): Promise<unknown> => tableOf(figure(page, "outage"));
  await expect.poll(hit).toMatchObject([{ Demand: "q1", Fate: expect.stringMatching(/backup/i) }]);
  await page.getByRole("radio", { name: "Dedicated" }).check();
  await expectResult(page, "1 of 2 demands");
});

test("design, then save energy", async ({ page }) => {
  await visit(page);
  await chooseExample(page, "Designing six nodes");
  const design = await savedPlan(page);
  await button(page, "Now save energy").click();
  await expectResult(page, "kWh");
  await expect(figure(page, "power")).toBeVisible();
  const { problem, lightpaths } = await savedScenario(page);
  expect(problem).toBe("energy");
  expect(lightpaths).toEqual(design.lightpaths?.map(({ id, from, to }) => ({ id, from, to })));
  await button(page, "Edit lightpaths").click();
  await button(page, "One per fibre").click();
  await expect(page.getByRole("table", { name: "lightpaths" })).toHaveAttribute("aria-rowcount", "17");
  await expectResult(page, "kWh");
});
