/** The steps that the journeys share. */

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Plan, Scenario } from "../src/engine/types.ts";
import { sharedPath } from "./environment.ts";

export { expect };

/** Playwright's test, which also fails on an uncaught error in the page. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** The path of a file of outside data. Skips the test where the data is absent. */
export function shared(path: string): string {
  test.skip(!existsSync(sharedPath(path)), `../shared/${path} is absent`);
  return sharedPath(path);
}

/** The line that states the result. */
export function status(page: Page): Locator {
  return page.getByRole("status");
}

/** Waits until the page shows a finished plan of the current scenario and settings. */
export async function solved(page: Page): Promise<void> {
  await expect(status(page)).toHaveAttribute("data-state", "solved");
}

/** Opens the page at a fragment such as "#view=power" and waits for its plan. */
export async function visit(page: Page, fragment = ""): Promise<void> {
  await page.goto(`./${fragment}`);
  await solved(page);
}

/** Presses Solve and waits for the plan. */
export async function solve(page: Page): Promise<void> {
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await solved(page);
}

/** Chooses the view with this title. */
export async function showView(page: Page, title: string): Promise<void> {
  await page.getByRole("tab", { name: title, exact: true }).click();
}

/** Gives the page a file, by path or by name and content. */
export async function chooseFile(page: Page, file: string | { name: string; text: string }): Promise<void> {
  await page
    .getByLabel("Open a file")
    .setInputFiles(
      typeof file === "string"
        ? file
        : { name: file.name, mimeType: "text/plain", buffer: Buffer.from(file.text) },
    );
}

/** Opens a scenario document, and waits until the page has solved it. It must be small. */
export async function openScenario(page: Page, scenario: { name: string }): Promise<void> {
  await chooseFile(page, { name: "scenario.json", text: JSON.stringify(scenario) });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(scenario.name);
  await solved(page);
}

/** Clicks a control and returns the path of the file that it saves. */
export async function savedBy(control: Locator): Promise<string> {
  const download = control.page().waitForEvent("download");
  await control.click();
  return (await download).path();
}

/** Chooses an item of the Save menu and returns the text of the file. */
export async function saved(page: Page, item: string): Promise<string> {
  await page.getByRole("button", { name: "Save", exact: true }).click();
  return readFile(await savedBy(page.getByRole("menuitem", { name: item })), "utf8");
}

/** Fails if axe-core finds any violation in what the page now shows, or in the part that a selector names. */
export async function expectAccessible(page: Page, within = "html"): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .include(within)
    // One pass in the page itself is enough, and much quicker, where there are no frames of other origins.
    .setLegacyMode()
    .options({ resultTypes: ["violations"], rules: { "target-size": { enabled: true } } })
    .analyze();
  expect(violations.map((v) => `${v.id}: ${v.nodes.map((n) => n.target).join(" | ")}`)).toEqual([]);
}

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole("button", { name, exact: true });
}

export function field(within: Page | Locator, label: string): Locator {
  return within.getByLabel(label, { exact: true });
}

/** Types into a field and confirms it. */
export async function enter(within: Page | Locator, label: string, text: string): Promise<void> {
  await field(within, label).fill(text);
  await field(within, label).press("Enter");
}

/** Waits for a finished plan whose sentence says this. */
export async function expectResult(page: Page, sentence: string | RegExp): Promise<void> {
  await expect(status(page).and(page.locator("[data-state=solved]"))).toContainText(sentence);
}

export async function savedScenario(page: Page): Promise<Scenario> {
  return JSON.parse(await saved(page, "Scenario (JSON)"));
}

export async function savedPlan(page: Page): Promise<Plan> {
  await solved(page);
  return JSON.parse(await saved(page, "Plan (JSON)"));
}

export async function chooseExample(page: Page, title: string): Promise<void> {
  await button(page, "Examples").click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: new RegExp(`^${title}`) })
    .click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
}

/** Pastes text where the focus is, as the browser does from the clipboard. */
export async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((content) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", content);
    document.activeElement?.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}
