/** What a first visit downloads, and how soon it shows a plan. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { findProgram, projectPath } from "../e2e/environment.ts";
import { serve } from "../scripts/serve.ts";
import { row, table, timed } from "./table.ts";

function gzippedKB(files: string[]): number {
  const bytes = files.reduce(
    (sum, file): number => sum + gzipSync(readFileSync(file), { level: 9 }).length,
    0,
  );
  return Math.round(bytes / 1000);
}

export async function download(): Promise<void> {
  const dist = projectPath("dist");
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .map((name: string): string => join(dist, name))
    .filter((path: string): boolean => statSync(path).isFile());
  const named = (pattern: RegExp): string[] => files.filter((path: string): boolean => pattern.test(path));
  const notForThePage = /tidelight(\.(html|mjs|d\.mts)|-\w+\.wasm)$|NOTICES/;

  table("Download and first plan", ["what", "figure"]);
  row(["the planner as the library loads it, kB gzipped", gzippedKB(named(/tidelight-\w+\.wasm$/))]);
  row(["the planner as the page loads it, packed with Brotli, kB", gzippedKB(named(/\.pack$/))]);
  row([
    "the whole page with the planner, kB gzipped",
    gzippedKB(files.filter((path) => !notForThePage.test(path))),
  ]);
  row(["the single HTML file, kB gzipped", gzippedKB(named(/tidelight\.html$/))]);

  const executablePath = findProgram("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) return row(["times in a browser", "no Chromium on PATH"]);
  const server = await serve();
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    const solved = page.locator('[role="status"][data-state="solved"]');
    const open = async (fragment: string): Promise<void> => {
      await page.goto(server.url + fragment);
      await solved.waitFor();
      await page.locator("canvas").first().waitFor();
    };
    row(["seconds to the first picture, on loopback", (await timed(() => open("")))[1]]);
    await page.goto("about:blank");
    row([
      "seconds to a plan solved in the page, on loopback",
      (await timed(() => open("#example=segments")))[1],
    ]);
  } finally {
    await browser.close();
    server.stop();
  }
}
