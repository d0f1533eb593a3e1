/** Small scenarios, and the steps that the workbench's journeys share. */

import type { Locator, Page } from "@playwright/test";
import type { Plan, Scenario, ScenarioInput } from "../src/engine/types.ts";
import { expect, saved, solved, status } from "./helpers.ts";

type Named = ScenarioInput & { name: string };

/** Two demands on one channel that clash at fixed times and while sliding, and fit in segments. */
export const oneLink: Named = {
  format: "tidelight/1",
  name: "One link",
  problem: "schedule",
  time: { period: 1440, slot: 60 },
  network: { channels: 1, nodes: [{ id: "A" }, { id: "B" }], links: [{ from: "A", to: "B" }] },
  demands: [
    { id: "q1", from: "A", to: "B", window: [60, 240], duration: 120 },
    { id: "q2", from: "A", to: "B", window: [0, 300], duration: 180 },
  ],
};

/** A ring of nodes with sliding demands spread evenly over pairs and times. */
export function ring(nodes: number, demands: number): Named {
  const id = (index: number): string => `N${(index % nodes) + 1}`;
  return {
    format: "tidelight/1",
    name: `Ring with ${demands} demands`,
    problem: "schedule",
    time: { period: 1440, slot: 60 },
    network: {
      channels: 2,
      nodes: Array.from({ length: nodes }, (_, i) => ({ id: id(i) })),
      links: Array.from({ length: nodes }, (_, i) => ({ from: id(i), to: id(i + 1) })),
    },
    demands: Array.from({ length: demands }, (_, i) => {
      const start = ((i * 7) % 24) * 60;
      return {
        id: `q${i + 1}`,
        from: id(i),
        to: id(i + 1 + (i % (nodes - 1))),
        window: [start, start + 300],
        duration: 180,
      };
    }),
  };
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

/** The chart with this name. */
export function chart(page: Page, name: string): Locator {
  return page.locator(`[data-chart="${name}"]`);
}

/** Turns a chart into its table and returns the rows, each by its column headings. */
export async function tableOf(figure: Locator): Promise<Record<string, string>[]> {
  const toggle = button(figure, "Show as a table");
  if ((await toggle.getAttribute("aria-pressed")) !== "true") await toggle.click();
  return figure.getByRole("table").evaluate((table: HTMLTableElement) => {
    const [head = [], ...rows] = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    return rows.map((cells) => Object.fromEntries(cells.map((text, column) => [head[column], text])));
  });
}
