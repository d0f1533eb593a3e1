import type { Page, Route } from "@playwright/test";
import { colourCount, drawn, exported, figure, views } from "./figures.ts";
import {
  chooseFile,
  expect,
  expectAccessible,
  openScenario,
  showView,
  solve,
  solved,
  status,
  test,
  visit,
} from "./helpers.ts";
import { clash, hostile, square } from "./scenarios.ts";

async function open(page: Page, scenario: { name: string }, view: string): Promise<void> {
  await visit(page);
  await openScenario(page, scenario);
  await showView(page, view);
  await drawn(page);
}

for (const [problem, colorScheme, viewport] of [
  ["energy", "dark", { width: 390, height: 844 }],
  ["design", "light", { width: 700, height: 500 }],
] as const) {
  test(`every view of ${problem} draws, fits ${viewport.width} pixels and is accessible in ${colorScheme}`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    await open(page, square(problem), "Network");
    for (const view of views) {
      await showView(page, view);
      if (view === "Compare") await page.getByRole("button", { name: "Pin this plan" }).click();
      await drawn(page);
      for (const chart of await page.locator("#view figure").all()) {
        await expect.poll(() => colourCount(chart), view).toBeGreaterThan(20);
        const box = await chart.boundingBox();
        expect((box?.x ?? 0) + (box?.width ?? 0), view).toBeLessThanOrEqual(viewport.width);
      }
      await expectAccessible(page);
    }
  });
}

test("dragging a window, its end, or a button changes the plan", async ({ page }) => {
  await open(page, clash, "Schedule");
  await expect(status(page)).toContainText("2 of 3");
  const schedule = figure(page, "schedule");
  await schedule.getByRole("application").focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  const drag = async (share: number, hours: number): Promise<void> => {
    const {
      x = 0,
      y = 0,
      width = 0,
      height = 0,
    } = (await schedule.locator(".figure-window").boundingBox()) ?? {};
    await page.mouse.move(x + share * width, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + share * width + (hours * width) / 6, y + height / 2, { steps: 3 });
    await page.mouse.up();
  };
  await drag(0.5, 4);
  await expect(status(page)).toContainText("3 of 3");
  await solved(page);
  await drag(0.99, 2);
  await schedule.getByRole("button", { name: "Move the window later" }).click();
  await schedule.getByRole("button", { name: "Show as a table" }).click();
  await expect(schedule.getByRole("row", { name: hostile.formula })).toContainText("09:00 to 17:00");
  await expectAccessible(page);
});

test("selection and the time cursor are shared, and play runs through the day", async ({ page }) => {
  await open(page, clash, "Schedule");
  const [schedule, network] = [figure(page, "schedule"), figure(page, "network")];
  await schedule.getByRole("application").focus();
  await page.keyboard.press("End");
  await expect(page.getByRole("tooltip")).toContainText("11:00 to 15:00");
  await expect(page.getByRole("slider", { name: "Time" })).toHaveAttribute("aria-valuetext", "11:00");
  const selected = String(await exported(network, "SVG"));
  await page.keyboard.press("Escape");

  await network.getByRole("button", { name: "Show as a table" }).click();
  const back = `${hostile.rich} → ${hostile.markup}`;
  await expect(network.getByRole("row", { name: back }).getByRole("cell").last()).toHaveText("1");
  await network.getByRole("button", { name: back }).click();
  expect(String(await exported(network, "SVG"))).not.toBe(selected);
  await showView(page, "Spectrum");
  await expect(figure(page, "spectrum").getByRole("heading")).toHaveText(`Channels of ${back}`);

  await page.getByRole("button", { name: "Play through the day" }).click();
  await expect(page.getByRole("slider", { name: "Time" })).not.toHaveAttribute("aria-valuetext", "11:00");
  await page.getByRole("button", { name: "Pause" }).click();
});

test("exports hold the whole chart, with names as text", async ({ page }) => {
  await open(page, clash, "Schedule");
  const schedule = figure(page, "schedule");
  const svg = String(await exported(schedule, "SVG"));
  const parsed = await page.evaluate((text) => {
    const image = new DOMParser().parseFromString(text, "image/svg+xml");
    return {
      strays: image.querySelectorAll("parsererror, img, script").length,
      texts: [...image.querySelectorAll("text")].map((element) => element.textContent),
    };
  }, svg);
  expect(parsed.strays).toBe(0);
  expect(parsed.texts).toEqual(
    expect.arrayContaining(["Schedule", "Running", "12:00", ...Object.values(hostile)]),
  );

  const png = await exported(schedule, "PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2200]);
  expect(png.length).toBeGreaterThan(20_000);
  expect(String(await exported(schedule, "CSV"))).toContain("\r\n'=1+1,");
});

test("names stay whole when the font arrives after the first picture", async ({ page }) => {
  const font = new Promise<Route>((resolve) => void page.route("**/*.woff2", resolve));
  await page.goto("./", { waitUntil: "domcontentloaded" });
  const network = figure(page, "network");
  await expect(network.locator("canvas")).toBeVisible();
  await (await font).continue();
  await page.evaluate(() => document.fonts.ready);
  const svg = String(await exported(network, "SVG"));
  expect(svg).toContain("Salt Lake City");
  expect(svg).not.toContain("…");
});

test("the Model view shows the ILP, and searches any other model", async ({ page }) => {
  await open(page, clash, "Model");
  await expect(page.locator(".formulation")).toContainText("Maximise");
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "LP file" }).click();
  expect((await download).suggestedFilename()).toMatch(/\.lp$/);

  await page.getByLabel("Search tree").check();
  await expect(page.getByText("The optimum is 2.")).toBeVisible();

  await page.getByLabel("Your own model").check();
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.getByText("The optimum is 43. The tree has 7 nodes.")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("A model in LP or MPS form").fill("Maximize\n x + * y\nEnd");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.locator(".note.bad")).toContainText("line 2");
});

test("the Power view adds the thesis's baselines", async ({ page }) => {
  await open(page, square("energy"), "Power");
  await page.getByLabel("All baselines").check();
  await expect(figure(page, "power").getByRole("list", { name: "Key" })).toContainText(
    /Shortest paths.*H-EER.*Fewest lightpaths/,
  );
});

test("a Gantt chart of ten thousand demands scrolls to its end, and fits whole", async ({ page }) => {
  const demands = Array.from({ length: 10_000 }, (_, i) => ({
    from: "A",
    to: "B",
    window: [60 * Math.floor(i / 500), 60 * Math.floor(i / 500) + 60],
  }));
  const network = { channels: 400, nodes: [{ id: "A" }, { id: "B" }], links: [{ from: "A", to: "B" }] };
  await visit(page);
  await chooseFile(page, {
    name: "many.json",
    text: JSON.stringify({ ...clash, name: "Many", network, demands }),
  });
  await expect(status(page)).toContainText("10,000");
  await page.getByLabel("Method", { exact: true }).selectOption("hssd");
  await solve(page);
  await drawn(page);
  const schedule = figure(page, "schedule");
  await schedule.getByRole("application").focus();
  await page.keyboard.press("End");
  await expect(page.getByRole("tooltip")).toContainText("19:00 to 20:00");
  await expect(schedule.locator(".figure-window")).toBeInViewport();
  await schedule.getByRole("button", { name: "Fit all" }).click();
  await expect
    .poll(() => schedule.getByRole("application").evaluate((box) => box.scrollHeight - box.clientHeight))
    .toBe(0);
});
