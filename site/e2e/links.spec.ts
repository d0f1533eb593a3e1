import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import type { Browser, Page } from "@playwright/test";
import { tidelight } from "./environment.ts";
import { expect, expectAccessible, openScenario, saved, solved, status, test, visit } from "./helpers.ts";
import { staticHost } from "./hosts.ts";

const frozen: { fragment: string; heading: string; result: string }[] = JSON.parse(
  readFileSync(new URL("testdata/links.json", import.meta.url), "utf8"),
);

function generate(...flags: string[]): string {
  return tidelight(["generate", ...flags]);
}

async function planOn(page: Page): Promise<unknown> {
  await solved(page);
  return { ...JSON.parse(await saved(page, "Plan (JSON)")), seconds: 0 };
}

async function shareLink(page: Page): Promise<string> {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

async function planInFreshProfile(browser: Browser, link: string): Promise<unknown> {
  const profile = await browser.newContext({ serviceWorkers: "block" });
  try {
    const page = await profile.newPage();
    await page.goto(link);
    return await planOn(page);
  } finally {
    await profile.close();
  }
}

test("a link gives the identical plan in a fresh profile, even of a run against the clock", async ({
  page,
  browser,
}) => {
  await visit(page, "#example=busy-nsfnet&seed=7&threads=2&effort=10");
  await page.getByText("Limit, seed and threads").click();
  await page.getByLabel("Limit by").selectOption("seconds");
  await solved(page);
  await page.getByRole("button", { name: "Share", exact: true }).click();
  await expect(page.getByText("pinned under Compare")).toBeVisible();
  await expectAccessible(page);
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  const plan = await planOn(page);
  expect(plan).toMatchObject({ seed: 7 });
  expect(await planInFreshProfile(browser, link)).toEqual(plan);
});

test("a link carries the plan that is being kept", async ({ page, browser }) => {
  await visit(page, "#example=greedy-trap&method=hssd");
  await page.getByLabel("Keep the current plan").check();
  await page.getByLabel("Method", { exact: true }).selectOption("best");
  await solved(page);
  const link = await shareLink(page);
  expect(await planInFreshProfile(browser, link)).toMatchObject({ method: "best", value: 3 });
});

test("frozen links still open", async ({ page }) => {
  await visit(page);
  for (const { fragment, heading, result } of frozen) {
    await page.goto(`./${fragment}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(heading);
    await expect(page.getByRole("main")).toContainText(result);
  }
});

test("a bad link says what is wrong, and leaves the work as it was", async ({ page }) => {
  const pack = (content: string | Buffer): string => `#s=1.${deflateSync(content).toString("base64url")}`;
  await visit(page, "#example=sliding");
  for (const [fragment, message] of [
    [frozen[0]?.fragment.slice(0, -9), "It is damaged"],
    ["#s=2.AAAA", "from a newer Tidelight"],
    [pack(Buffer.alloc(33 * 2 ** 20, " ")), "limit of 32 MB"],
    [pack('{"scenario":{"format":"tidelight/1","netwrok":{}}}'), "Its scenario has errors"],
    ["#example=sliding&threads=9999", "from 1 to 16"],
    ["#lesson=juggling", "There is no lesson"],
    ["#example=juggling", "no example"],
    ["#src=data:,1", "must be a web address"],
  ]) {
    await page.goto(`./${fragment}`);
    await expect(page.getByRole("region", { name: "Messages" })).toContainText(message as string);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Two sliding demands");
  }
});

test("the address follows the work, so that a reload finds it", async ({ page }) => {
  await visit(page, "#example=sliding&view=spectrum&theme=dark&hide=rules");
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Spectrum");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(page.getByLabel("Protection", { exact: true })).toBeHidden();
  await page.getByLabel("Method", { exact: true }).selectOption("hssd");
  await expect(page).toHaveURL(/#view=spectrum&hide=rules&theme=dark$/);
  await page.reload();
  await solved(page);
  await expect(page.getByLabel("Method", { exact: true })).toHaveValue("hssd");
});

test("src opens a scenario or a network from another host that allows it", async ({ page }) => {
  const files = new Map([
    ["a+b.json", generate("--example", "segments")],
    ["ring.csv", "from,to\nA,B\nB,C\nC,A\n"],
  ]);
  const [open, closed] = [
    await staticHost(files, { "Access-Control-Allow-Origin": "*" }),
    await staticHost(files),
  ];
  try {
    await visit(page, `#src=${open.url}a+b.json&method=hssd`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("A demand in two segments");
    await page.goto(`./#src=${closed.url}a+b.json`);
    await expect(page.getByText("allow other sites to read it")).toBeVisible();
    await page.goto(`./#src=${open.url}ring.csv`);
    await expect(page.getByRole("heading", { name: "3 nodes, 3 links" })).toBeVisible();
    await expect(status(page)).toHaveAttribute("data-state", "empty");
  } finally {
    await Promise.all([open.stop(), closed.stop()]);
  }
});

test("a long link offers a file, which opens as the link would", async ({ page }, info) => {
  await visit(page, "#example=sliding");
  await openScenario(page, JSON.parse(generate("--demands", "1000", "--network", "six", "--channels", "1")));
  await page.getByLabel("Method", { exact: true }).selectOption("hssd");
  await page.getByRole("button", { name: "Share", exact: true }).click();
  await expect(page.getByText("some programs will cut this link")).toBeVisible();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save as one HTML file" }).click();
  const path = info.outputPath("shared.html");
  await (await download).saveAs(path);
  await page.keyboard.press("Escape");
  const plan = await planOn(page);
  await page.goto(pathToFileURL(path).href);
  expect(await planOn(page)).toEqual(plan);
});
