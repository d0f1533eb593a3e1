import puppeteer, { type Page } from "puppeteer-core";
import { findProgram } from "./environment.ts";
import { expect, shared, test } from "./helpers.ts";

const firefox = findProgram("firefox-esr", "firefox");

async function press(page: Page, within: string, text: string): Promise<void> {
  await page.locator(`${within} ::-p-text(${text})`).click();
}

async function expectResult(page: Page, sentence: RegExp): Promise<void> {
  const result = (): Promise<unknown> =>
    page.evaluate(() => document.querySelector("[role=status][data-state=solved]")?.textContent ?? "");
  await expect.poll(result, { timeout: 90_000 }).toMatch(sentence);
}

// Playwright drives only its own build of Firefox, so this journey speaks WebDriver BiDi through Puppeteer.
test("in Firefox: open a real network, solve both problems, and find the work after a reload", async ({
  baseURL,
}) => {
  test.skip(!firefox, "Firefox is not on PATH");
  const network = shared("networks/nodelink-json/topohub_edges_sndlib_nobel-us.json");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: firefox, timeout: 90_000 });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    page.setDefaultTimeout(90_000);
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(String(baseURL));
    await expectResult(page, /demands fit/);

    await (await page.waitForSelector("input[type=file]"))?.uploadFile(network);
    await page.waitForSelector(".report .findings");
    await press(page, ".sidebar", "Generate");
    await page.locator(".dialog-foot .primary").click();
    await expectResult(page, /50 demands fit/);
    await page.waitForSelector("[data-chart=schedule] canvas");

    await page.locator(".sidebar [type=radio][value=energy]").click();
    await expectResult(page, /kWh/);
    await page.waitForSelector("[data-chart=power] canvas");
    await page.reload();
    await expectResult(page, /kWh/);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
