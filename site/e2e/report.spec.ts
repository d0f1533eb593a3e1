import { pathToFileURL } from "node:url";
import { tidelight } from "./environment.ts";
import { colourCount, exported, figure } from "./figures.ts";
import { expect, expectAccessible, test } from "./helpers.ts";
import { clash, hostile } from "./scenarios.ts";

test("a report draws every chart from one file, with names as text", async ({ page }, info) => {
  const file = info.outputPath("report.html");
  tidelight(["solve", "-", "--report", file], JSON.stringify(clash));
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);

  await expect(page.getByRole("heading", { level: 1 })).toHaveText(hostile.markup);
  await expect(page.getByText("2 of 3 demands fit")).toBeVisible();
  await expect(page.locator("figure")).toHaveCount(7);
  for (const chart of await page.locator("figure").all()) {
    await expect.poll(() => colourCount(chart)).toBeGreaterThan(20);
  }
  const schedule = figure(page, "schedule");
  expect(String(await exported(schedule, "SVG"))).toContain(hostile.rich);
  await schedule.getByRole("button", { name: "Show as a table" }).click();
  await expect(schedule.getByRole("rowheader")).toHaveText([hostile.markup, hostile.formula, hostile.rich]);
  await expect(page.locator("img")).toHaveCount(0);
  expect(requests.filter((url) => !/^(data|blob):/.test(url))).toEqual([pathToFileURL(file).href]);
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);
});
