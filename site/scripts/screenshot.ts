/** Photographs the opening page, served at the given address, for the README. */

import { chromium } from "@playwright/test";
import { findChromium, projectPath } from "../e2e/environment.ts";

const [address] = process.argv.slice(2);
if (!address) throw new Error("usage: tsx scripts/screenshot.ts URL");

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    deviceScaleFactor: 1.5,
    reducedMotion: "reduce",
    serviceWorkers: "block",
  });
  await page.goto(address, { waitUntil: "networkidle" });
  await page.getByRole("tabpanel").locator("canvas").first().waitFor();
  await page.screenshot({ path: projectPath("docs/screenshot.png") });
} finally {
  await browser.close();
}
