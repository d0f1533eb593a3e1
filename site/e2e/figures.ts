import { readFile } from "node:fs/promises";
import type { Locator, Page } from "@playwright/test";
import { expect } from "./helpers.ts";

/** The figure of the chart with this name. */
export function figure(page: Page, name: string): Locator {
  return page.locator(`figure[data-chart="${name}"]`).first();
}

/** Waits until no view is waiting for the planner. */
export async function drawn(page: Page): Promise<void> {
  await expect(page.locator("#view :is(canvas, .formula, .empty strong, textarea)").first()).toBeVisible();
  await expect(page.locator('[data-pending="true"]')).toHaveCount(0);
}

/** Exports a figure and returns the file. */
export async function exported(of: Locator, kind: "PNG" | "SVG" | "CSV"): Promise<Buffer> {
  await of.getByRole("button", { name: "Export" }).click();
  const download = of.page().waitForEvent("download");
  await of.page().getByRole("menuitem", { name: kind }).click();
  return readFile(await (await download).path());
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

export const hostile = { markup: "<img src=x onerror=alert(1)>", rich: "{a|b}", formula: "=1+1" };

/** Two demands that want one channel at once, and a third beside them, all with hostile names. */
export const clash = {
  format: "tidelight/1",
  name: hostile.markup,
  problem: "schedule",
  time: { slot: 60 },
  network: {
    channels: 1,
    nodes: [{ id: hostile.markup }, { id: hostile.rich }],
    links: [{ from: hostile.markup, to: hostile.rich }],
  },
  demands: [
    { id: hostile.markup, from: hostile.markup, to: hostile.rich, window: ["02:00", "08:00"] },
    { id: hostile.formula, from: hostile.markup, to: hostile.rich, window: ["04:00", "10:00"] },
    { id: hostile.rich, from: hostile.rich, to: hostile.markup, window: ["11:00", "15:00"] },
  ],
};
