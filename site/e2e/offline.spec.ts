import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { serve } from "../scripts/serve.ts";
import { projectPath } from "./environment.ts";
import { views } from "./figures.ts";
import { chooseFile, expect, showView, solve, solved, status, test } from "./helpers.ts";
import { type Files, siteFiles, staticHost } from "./hosts.ts";

test.use({ serviceWorkers: "allow" });

async function untilOffline(page: Page): Promise<void> {
  await expect(page.getByText("Tidelight is now available offline.")).toBeVisible();
}

async function solveExactly(page: Page): Promise<void> {
  await page.getByLabel("Method", { exact: true }).selectOption("exact");
  await solve(page);
  await expect(page.getByText("Proved optimal")).toBeVisible();
}

test("one small visit, all on one origin, makes everything work with the server stopped", async ({
  page,
  context,
}) => {
  const host = await staticHost(siteFiles());
  const foreign: string[] = [];
  context.on("request", (request) => {
    if (!request.url().replace("blob:", "").startsWith(new URL(host.url).origin)) foreign.push(request.url());
  });
  try {
    await page.goto(host.url);
    await untilOffline(page);
    const total = host.weigh(host.sent);
    test.info().annotations.push({ type: "first visit, bytes gzipped", description: String(total) });
    expect(host.sent.filter((path) => path.endsWith(".pack"))).toHaveLength(1);
    expect(host.sent).not.toContain("tidelight.html");
    expect.soft(total, "the first visit, from a build without QUICK").toBeLessThanOrEqual(3_000_000);
  } finally {
    await host.stop();
  }
  await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
  await page.reload();
  await solved(page);

  await page.getByRole("button", { name: "Lessons" }).click();
  await page.getByRole("button", { name: /Channel continuity/ }).click();
  await expect(status(page)).toContainText("2 of 3");

  await chooseFile(page, { name: "line.csv", text: "from,to,km\nOslo,Bergen,460\nBergen,Bodø,900\n" });
  await expect(status(page)).toHaveAttribute("data-state", "empty");
  await chooseFile(page, {
    name: "demands.csv",
    text: "from,to,start,end,size\nOslo,Bodø,01:00,04:00,1\nOslo,Bergen,02:00,05:00,1\n",
  });
  await solveExactly(page);
  await expect(status(page)).toContainText(/2 of 2|All 2|Both/);
  expect(foreign.filter((url) => !url.startsWith("data:"))).toEqual([]);
});

test("the first picture needs neither the planner nor more than 500 kB", async ({ page }) => {
  const files = siteFiles();
  for (const path of files.keys()) if (/\.(pack|wasm)$/.test(path)) files.delete(path);
  const host = await staticHost(files);
  try {
    await page.goto(host.url);
    await solved(page);
    await expect(page.locator("figure canvas")).toHaveCount(2);
    await page.evaluate(() => document.fonts.ready);
    test
      .info()
      .annotations.push({ type: "first picture, bytes gzipped", description: String(host.weigh(host.sent)) });
    expect(host.weigh(host.sent)).toBeLessThanOrEqual(500_000);
  } finally {
    await host.stop();
  }
});

/** The site as a later build would be: every hashed name differs, and no old file is left. */
function nextBuild(files: Files): Files {
  const hashed = [...files.keys()]
    .filter((path) => path.startsWith("assets/"))
    .map((path) => path.replace("assets/", ""));
  const rename = (text: string): string =>
    hashed.reduce((t, name) => t.replaceAll(name, `next-${name}`), text);
  const next: Files = new Map();
  for (const [path, content] of files) {
    const isText = /\.(js|css)$|^index\.html$/.test(path);
    next.set(rename(path), isText ? rename(String(content)) : content);
  }
  next.set(
    "sw.js",
    String(next.get("sw.js")).replace(/(index\.html.{1,4}revision.{1,3}?[`"])(?=[\w+/]{20})/, "$1next"),
  );
  return next;
}

test("a deploy under open tabs breaks nothing, and the update is offered", async ({ page, context }) => {
  const host = await staticHost(siteFiles());
  const entry = (tab: Page): Promise<string | null> => tab.locator("script[type=module]").getAttribute("src");
  try {
    await page.goto(`${host.url}#example=sliding`);
    await untilOffline(page);
    const other = await context.newPage();
    await other.goto(host.url);
    await solved(other);
    await page.getByLabel("Method", { exact: true }).selectOption("hssd");

    host.files = nextBuild(host.files);
    await page.evaluate(() => dispatchEvent(new Event("online")));
    const update = page.getByRole("button", { name: "Update", exact: true });
    await expect(update).toBeVisible();
    await page.getByRole("button", { name: "Lessons" }).click();
    await expect(page.getByRole("dialog", { name: "Lessons" })).toBeVisible();
    await page.keyboard.press("Escape");
    expect(await entry(page)).not.toContain("next-");

    await Promise.all([page.waitForEvent("load"), update.click()]);
    await solved(page);
    expect(await entry(page)).toContain("next-");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Two sliding demands");
    await expect(page.getByLabel("Method", { exact: true })).toHaveValue("hssd");

    // The tab that did not agree still finds the files of its own build.
    await other.getByRole("button", { name: "Exercises" }).click();
    await expect(other.getByRole("dialog", { name: "Exercises" })).toBeVisible();
    expect(await entry(other)).not.toContain("next-");
  } finally {
    await host.stop();
  }
});

function watchConsole(page: Page): string[] {
  const errors: string[] = [];
  page.on("console", (message) => {
    if (message.type() === "error") errors.push(message.text());
  });
  return errors;
}

test("under the deployed headers the page installs, and no view breaks the policy", async ({
  page,
  context,
}) => {
  const server = await serve();
  const errors = watchConsole(page);
  try {
    const response = await page.goto(`${server.url}#example=sliding`);
    expect(response?.headers()["content-security-policy"]).toContain("'wasm-unsafe-eval'");
    await untilOffline(page);
    // The stored page keeps its policy, though this server redirects index.html.
    expect((await page.reload())?.headers()["content-security-policy"]).toBeDefined();
    for (const view of views) await showView(page, view);
    await solveExactly(page);
    const { installabilityErrors } = await (await context.newCDPSession(page)).send(
      "Page.getInstallabilityErrors",
    );
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    expect(errors).toEqual([]);
  } finally {
    server.stop();
  }
});

test("the single file works from a disk, and fetches nothing", async ({ page }) => {
  const file = pathToFileURL(projectPath("dist/tidelight.html")).href;
  const errors = watchConsole(page);
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(`${file}#lesson=segments`);
  await expect(status(page)).toContainText("1 of 2");
  await page.getByRole("button", { name: "Segmented", exact: true }).click();
  await page.getByRole("button", { name: "Settings" }).click();
  await solveExactly(page);
  for (const view of views) await showView(page, view);
  expect(fetched.filter((url) => !/^(blob|data):/.test(url) && !url.startsWith(file))).toEqual([]);
  expect(errors).toEqual([]);
});
