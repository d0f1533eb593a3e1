import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { lessons } from "../src/courses/lessons/lessons.ts";
import type { Plan } from "../src/engine/types.ts";
import { tidelight } from "./environment.ts";
import { figure } from "./figures.ts";
import { button, expect, expectAccessible, field, saved, savedBy, solved, test, visit } from "./helpers.ts";

async function expectFitsPhone(page: Page): Promise<void> {
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => page.evaluate("document.documentElement.scrollWidth")).toBe(390);
  await expectAccessible(page);
}

test("every lesson accepts the answer that the page's planner computes", async ({ page }) => {
  await visit(page, "#lesson=windows");
  const panel = page.getByRole("region", { name: "Lesson" });
  expect(lessons).toHaveLength(9);
  for (const { title, cases, question, facts } of lessons) {
    await expect(panel.getByRole("heading")).toHaveText(title);
    await button(panel, cases[facts.answer?.in ?? -1]?.label ?? "").click();
    await solved(page);
    const plan: Plan = JSON.parse(await saved(page, "Plan (JSON)"));
    const computed = Number(facts.answer?.read(plan)?.toFixed(6));
    for (const [typed, verdict] of [
      [computed + 1, "Not quite."],
      [computed, "Right."],
    ]) {
      await panel.getByLabel(question).fill(String(typed));
      await button(panel, "Check").click();
      await expect(panel).toContainText(String(verdict));
    }
    if (title !== lessons.at(-1)?.title) await button(panel, "Next lesson").click();
  }
  await expect(page).toHaveURL(/#lesson=bounds$/);
  await expect(page.getByText("The optimum is 2. The tree has 3 nodes.")).toBeVisible();
  await expectFitsPhone(page);
});

test("an exercise explains a clash, scores against the optimum and survives a reload", async ({ page }) => {
  await page.goto("./#example=segments&exercise");
  const score = page.getByRole("region", { name: "Score" });
  await expect(score).toContainText("Your plan: 0 demands. The optimum: 2 demands.");
  await button(page, "Place q1").click();
  await button(page, "Place q2").click();
  await expect(score).toContainText("1 fault");
  await expect(page.getByRole("list", { name: "Demands" })).toContainText(
    /channel 1.*01:00 to 03:00|01:00 to 03:00.*channel 1/,
  );
  await expectAccessible(page);
  await button(page, "Split").click();
  await page
    .getByRole("group", { name: "Piece 2 of q2" })
    .getByLabel("Start")
    .selectOption({ label: "03:00" });
  await expect(score).toContainText("That is the optimum.");
  await page.reload();
  await expect(score).toContainText("That is the optimum.");
  await button(page, "Change q2").click();
  await expectFitsPhone(page);
});

test("a demand of an exercise is dragged in time, but not out of its window", async ({ page }) => {
  await page.goto("./#example=sliding&exercise");
  const score = page.getByRole("region", { name: "Score" });
  await button(page, "Place q1").click();
  await button(page, "Place q2").click();
  await expect(score).toContainText("1 fault");
  await page.locator(".timeline").last().locator(".timeline-piece").first().dragTo(figure(page, "load"));
  await expect(field(page, "Start").locator(":checked")).toHaveText("04:00");
  await expect(score).toContainText("That is the optimum.");
});

test("an energy exercise is routed hop by hop", async ({ page }) => {
  await page.goto("./#example=detour&exercise");
  for (const id of ["q1", "q2", "q3"]) await button(page, `Place ${id}`).click();
  const score = page.getByRole("region", { name: "Score" });
  await expect(score).toContainText("Your plan: 96 units on 11.72 kWh. The optimum: 96 units on 8.84 kWh.");
  await page.getByLabel("Hop 1").selectOption("l1");
  await expect(score).toContainText("That is the optimum.");
});

test("an instructor sets an exercise, and marks a student's variant on the command line", async ({
  page,
}) => {
  await visit(page, "#example=rush-hour");
  await button(page, "Exercises").click();
  await expectAccessible(page);
  await button(page, "Set one from the open scenario").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const exercise = await savedBy(button(page, "Save the scenario"));
  await page.goto("about:blank");

  await page.goto(link);
  await expect(page.getByText("to get your variant")).toBeVisible();
  await page.getByLabel("Your name or number").fill("1234567");
  await page.keyboard.press("Enter");
  await button(page, "Place q1").click();
  await button(page, "Place q8").click();
  await expect(page.getByRole("region", { name: "Score" })).toContainText("Your plan: 2 demands.");
  const [answer, shown] = [
    await savedBy(button(page, "Save my plan")),
    await savedBy(button(page, "Save my scenario")),
  ];

  const variant = (student: string): string =>
    tidelight(["generate", "--exercise", exercise, "--student", student]);
  expect(tidelight(["generate", "--exercise", shown])).toBe(variant("1234567"));
  expect(tidelight(["check", "-", answer], variant("1234567"))).toMatch(/\b2\b/);
  expect(() => tidelight(["check", "-", answer], variant("7654321"))).toThrow();
});

test("an experiment stops, goes on, and ends with the command line's figures", async ({ page }) => {
  await page.goto("./#experiment=table-5.4");
  await page.getByLabel("Sets", { exact: true }).fill("2");
  await page.keyboard.press("Enter");
  await expect(page.getByText("0 of 30 solves", { exact: true })).toBeVisible();
  await expect(page.getByRole("region", { name: "Results" })).toContainText("[208]");
  // Stop is pressed from inside the page, the moment that the first solve ends.
  await page.evaluate(() => {
    const bar = document.querySelector("progress") as HTMLProgressElement;
    const watcher = new MutationObserver(() => {
      if (bar.value === 0) return;
      watcher.disconnect();
      bar.parentElement?.querySelector("button")?.click();
    });
    watcher.observe(bar, { attributeFilter: ["value"] });
  });
  await button(page, "Run").click();
  await button(page, "Go on").click();
  await expect(page.getByText("The experiment has finished.")).toBeAttached();
  const csv = readFileSync(await savedBy(button(page, "Save CSV")), "utf8");
  expect(csv).toBe(tidelight(["experiment", "table-5.4", "--sets", "2", "--csv"]));
  await expectFitsPhone(page);
});

test("a sweep varies the open scenario, and refuses a bad value", async ({ page }) => {
  await visit(page, "#example=continuity");
  await button(page, "Experiments").click();
  await page.getByLabel("Experiment", { exact: true }).selectOption("sweep");
  await page.getByLabel("Row values").fill("1,many");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("cannot be many");
  await page.getByLabel("Row values").fill("1,2,3");
  await page.keyboard.press("Enter");
  await page.getByLabel("Columns vary").selectOption("conversion");
  await expect(page.getByText("0 of 30 solves", { exact: true })).toBeVisible();
  await button(page, "Run").click();
  const cells = page.getByRole("region", { name: "Results" }).getByRole("cell");
  await expect(cells).toHaveText([/^1\.00/, /^1\.00/, /^2\.00/, /^3\.0/, /^3\.0/, /^3\.0/]);
  await expectAccessible(page);
});
