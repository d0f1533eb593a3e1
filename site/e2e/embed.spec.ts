import type { FrameLocator, Page } from "@playwright/test";
import { type Server, serve } from "../scripts/serve.ts";
import { expect, expectAccessible, test, visit } from "./helpers.ts";
import { type Host, siteFiles, staticHost } from "./hosts.ts";

let site: Server;
let course: Host;

test.beforeAll(async () => {
  [site, course] = [await serve(), await staticHost(new Map())];
});

test.afterAll(async () => {
  site.stop();
  await course.stop();
});

// Blocking them makes Playwright touch navigator.serviceWorker, which throws in a sandbox.
test.use({ serviceWorkers: "allow" });

/** Shows a course page, on an origin of its own, that records the messages that it gets. */
async function visitCourse(page: Page, body: string): Promise<void> {
  const listener = "<script>heard = []; onmessage = (event) => heard.push(event.data)</script>";
  course.files.set("index.html", `<!doctype html><title>Week 3</title>${listener}${body}`);
  await page.goto(course.url);
}

function frameOf(address: string, attributes = ""): string {
  return `<iframe width="700" height="500" ${attributes} src="${address}"></iframe>`;
}

async function expectSolved(frame: FrameLocator, text: string | RegExp): Promise<void> {
  await expect(frame.getByRole("status")).toHaveAttribute("data-state", "solved");
  await expect(frame.getByRole("status")).toContainText(text);
}

test("the dialog's snippet works in a page of another origin", async ({ page, context }) => {
  await page.goto(`${site.url}#example=continuity`);
  await expect(page.getByRole("status")).toContainText("2 of 3");
  await page.getByRole("button", { name: "Embed", exact: true }).click();
  for (const view of ["Power", "Progress", "Compare", "Steps", "Model", "Failure"]) {
    await page.getByRole("group", { name: "Views to offer" }).getByLabel(view).uncheck();
  }
  await page.getByLabel("Solve button").check();
  await expect(page.getByLabel("Examples, Open and Save")).toBeChecked();
  await expectAccessible(page);
  await visitCourse(page, await page.getByRole("textbox", { name: "Snippet" }).inputValue());

  const frame = page.frameLocator("iframe");
  await expectSolved(frame, "2 of 3");
  await expect(frame.getByRole("tab")).toHaveText(["Network", "Schedule", "Spectrum"]);
  await expect(frame.getByRole("tab", { selected: true })).toHaveText("Schedule");
  await expect(frame.getByRole("button", { name: /^(Solve|Share|Examples|Edit demands)$/ })).toHaveCount(0);
  for (const subject of ["tidelight.resize", "lti.frameResize"]) {
    await expect.poll(() => page.evaluate("heard")).toContainEqual({ subject, height: 600 });
  }

  const entries = await page.evaluate("history.length");
  await frame.getByRole("tab", { name: "Spectrum" }).click();
  await frame.getByLabel("Method", { exact: true }).selectOption("hssd");
  const opened = context.waitForEvent("page");
  await frame.getByRole("button", { name: "Open in a new tab" }).click();
  const tab = await opened;
  await expect(tab.getByRole("tab", { selected: true })).toHaveText("Spectrum");
  await expect(tab.getByLabel("Method", { exact: true })).toHaveValue("hssd");
  await expect(tab.getByRole("button", { name: "Lessons" })).toBeVisible();
  expect(await page.evaluate("history.length")).toBe(entries);
});

test("an embed works when sandboxed to scripts alone", async ({ page }) => {
  await visitCourse(page, frameOf(`${site.url}#embed&lesson=windows`, 'sandbox="allow-scripts"'));
  const frame = page.frameLocator("iframe");
  await expectSolved(frame, "1 of 2");
  await frame.getByRole("button", { name: "Sliding", exact: true }).click();
  await expectSolved(frame, /2 of 2|All 2|Both/);
  await frame.getByLabel(/at what hour/).fill("4");
  await frame.getByLabel(/at what hour/).press("Enter");
  await expect(frame.getByText("Right.")).toBeVisible();
  await frame.getByRole("button", { name: "Open in a new tab" }).click();
  await expect(frame.getByRole("textbox", { name: "Link" })).toHaveValue(`${site.url}#lesson=windows`);
});

test("a sandboxed embed falls back on the single file where the host sends no CORS header", async ({
  page,
}) => {
  const bare = await staticHost(siteFiles());
  try {
    await visitCourse(page, frameOf(`${bare.url}#embed&example=continuity`, 'sandbox="allow-scripts"'));
    await expectSolved(page.frameLocator("iframe"), "2 of 3");
    expect(bare.sent).toContain("tidelight.html");
  } finally {
    await bare.stop();
  }
});

test("an embed starts its planner only once it is seen", async ({ page }) => {
  const downloads: string[] = [];
  page.on("request", (request) => {
    if (request.url().endsWith(".pack")) downloads.push(request.frame().name());
  });
  const embed = (name: string): string => frameOf(`${site.url}#embed&example=continuity`, `name="${name}"`);
  await visitCourse(page, `${embed("near")}<div style="height: 4000px"></div>${embed("far")}`);
  const [near, far] = [page.frameLocator("[name=near]"), page.frameLocator("[name=far]")];
  await expectSolved(near, "2 of 3");
  expect(downloads).toEqual(["near"]);
  await page.locator("[name=far]").scrollIntoViewIfNeeded();
  await expectSolved(far, "2 of 3");
  expect(downloads).toEqual(["near", "far"]);
});

test("an embed is accessible, and saves nothing", async ({ page }) => {
  await page.setViewportSize({ width: 700, height: 500 });
  await visit(page, "#embed&example=sliding");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Method", { exact: true }).selectOption("hssd");
  await page.reload();
  expect(await page.evaluate("localStorage.length")).toBe(0);
  await expect(page).toHaveURL(/#embed&example=sliding$/);
});
