/** Reading the views and their charts. */

import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { button, expect, savedBy } from "./helpers.ts";

/** The titles of the views. */
export const views = [
  "Network",
  "Schedule",
  "Spectrum",
  "Power",
  "Progress",
  "Compare",
  "Steps",
  "Model",
  "Failure",
];

/** The figure of the chart with this name. */
export function figure(page: Page, name: string): Locator {
  return page.locator(`figure[data-chart="${name}"]`).first();
}

/** Waits until no view is waiting for the planner, and fails if one has given up. */
export async function drawn(page: Page): Promise<void> {
  await expect(page.locator("#view :is(canvas, .formula, .empty strong, textarea)").first()).toBeVisible();
  await expect(page.locator('[data-pending="true"]')).toHaveCount(0);
  await expect(page.getByText(/^This (cannot be shown|part of the page)/)).toHaveCount(0);
}

/** Exports a figure and returns the file. */
export async function exported(of: Locator, kind: "PNG" | "SVG" | "CSV"): Promise<Buffer> {
  await of.getByRole("button", { name: "Export" }).click();
  return readFile(await savedBy(of.page().getByRole("menuitem", { name: kind })));
}

/** The number of colours on a figure's canvas. A blank one has one. */
export function colourCount(of: Locator): Promise<number> {
  return of
    .locator("canvas")
    .first()
    .evaluate((canvas: HTMLCanvasElement) => {
      const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
      return new Set(new Uint32Array(pixels?.buffer ?? new ArrayBuffer(0))).size;
    });
}

/** Turns a chart into its table and returns the rows, each by its column headings. */
export async function tableOf(of: Locator): Promise<Record<string, string>[]> {
  const toggle = button(of, "Show as a table");
  if ((await toggle.getAttribute("aria-pressed")) !== "true") await toggle.click();
  return of.getByRole("table").evaluate((table: HTMLTableElement) => {
    const [head = [], ...rows] = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    return rows.map((cells) => Object.fromEntries(cells.map((text, column) => [head[column], text])));
  });
}
