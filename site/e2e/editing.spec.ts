import type { Page } from "@playwright/test";
import {
  button,
  chooseFile,
  enter,
  expect,
  expectResult,
  field,
  openScenario,
  paste,
  savedPlan,
  savedScenario,
  shared,
  solved,
  status,
  test,
  visit,
} from "./helpers.ts";
import { oneLink, ring } from "./scenarios.ts";

type Spot = readonly [number, number];

/** Presses the pointer at one spot of the drawing and lets go at another. */
async function stroke(page: Page, from: Spot, to: Spot = from): Promise<void> {
  const box = await page.getByRole("img", { name: /^Drawing of/ }).boundingBox();
  if (!box) throw new Error("the drawing is not on the page");
  await page.mouse.move(box.x + from[0], box.y + from[1]);
  await page.mouse.down();
  await page.mouse.move(box.x + to[0], box.y + to[1], { steps: 2 });
  await page.mouse.up();
}

test("draw a network and solve it", async ({ page }) => {
  await visit(page);
  await button(page, "Examples").click();
  await button(page, "Draw your own network").click();
  await expect(status(page)).toContainText("Start with a network");

  const [a, b, c] = [
    [100, 100],
    [400, 100],
    [250, 300],
  ] as const;
  for (const spot of [a, b, c]) await stroke(page, spot);
  await stroke(page, a, b);
  await stroke(page, b);
  await stroke(page, c);
  await enter(page, "Node name", "Cork");
  await expect(page.getByRole("img", { name: "Drawing of 3 nodes and 2 links" })).toBeVisible();
  await page.getByRole("radio", { name: "Move" }).check();
  await stroke(page, c, [450, 300]);
  await stroke(page, [250, 100]);
  await enter(page, "Its own channels", "1");

  await button(page, "Edit demands").click();
  await button(page, "Add demand").click();
  await enter(page, "To of q1", "cork");
  await enter(page, "Duration of q1", "4h");
  await button(page, "Add demand").click();
  await expectResult(page, "1 of 2 demands");
  await enter(page, "End of q2", "08:00");
  await expectResult(page, /2 demands fit/);

  const { network } = await savedScenario(page);
  expect(network.links).toMatchObject([
    { from: "A", to: "B", channels: 1 },
    { from: "B", to: "Cork" },
  ]);
  expect(network.nodes[2]?.lon).toBeGreaterThan(network.nodes[1]?.lon ?? Number.NaN);
  expect((await savedPlan(page)).demands[1]?.pieces).toMatchObject([
    { start: 240, end: 480, route: ["A", "B", "Cork"] },
  ]);
});

test("import, edit, undo", async ({ page }) => {
  const report = page.getByRole("region", { name: "Import report" });
  await visit(page);
  await chooseFile(page, shared("typed/network.csv"));
  await expect(report).toContainText("4 nodes");
  await chooseFile(page, shared("typed/excel-german.csv"));
  await expectResult(page, "3 demands");
  const imported = await savedScenario(page);
  expect(imported.demands[0]).toMatchObject({
    id: "backup",
    from: "Zürich",
    window: [1320, 1680],
    duration: 180,
  });

  await button(page, "Edit demands").click();
  await enter(page, "Size of backup", "500");
  await expectResult(page, "2 of 3 demands");
  await field(page, "Tick lecture").check();
  await button(page, "Delete 1").click();
  await expectResult(page, "1 of 2 demands");
  await button(page, "Undo").click();
  await page.keyboard.press("Control+z");
  await expect(field(page, "Size of backup")).toHaveValue("2");
  expect(await savedScenario(page)).toEqual(imported);
  await button(page, "Redo").click();
  await expectResult(page, "2 of 3 demands");

  await test.step("a bad file leaves the work as it was", async () => {
    const before = await savedScenario(page);
    await chooseFile(page, shared("typed/bad-unknown-node.csv"));
    await expect(report.getByRole("alert")).toContainText(/3.*Geneva.*Genève/);
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['{"format": "tidelight/1", "network": {'], "cut.json"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
    await expect(report).toContainText("Could not read cut.json");
    await expectResult(page, "2 of 3 demands");
    expect(await savedScenario(page)).toEqual(before);
  });

  await test.step("an ambiguous file is asked about", async () => {
    await chooseFile(page, shared("typed/bad-no-unit.csv"));
    await page
      .getByRole("dialog")
      .getByRole("radio", { name: /^hours/i })
      .check();
    await button(page, "Continue").click();
    await expect(report).toContainText("Opened bad-no-unit.csv");
    expect((await savedScenario(page)).demands).toMatchObject([{ window: [480, 1200], duration: 240 }]);
  });
});

test("errors stand at their field, and pasted rows join the table", async ({ page }) => {
  await visit(page);
  await openScenario(page, oneLink);
  await button(page, "Edit demands").click();

  await enter(page, "From of q1", "Z");
  await expect(field(page, "From of q1")).toHaveAccessibleDescription("There is no node named “Z”.");
  await page.keyboard.press("Escape");
  await enter(page, "Duration of q2", "9h");
  await expect(status(page)).toContainText("Demand q2:");
  await expect(field(page, "Duration of q2")).toHaveAttribute("aria-invalid", "true");
  await page.keyboard.press("Control+z");
  await solved(page);

  await field(page, "Start of q1").focus();
  await paste(page, "06:00\t09:00\r\n10:00\t15:00\r\n");
  await expect(field(page, "End of q2")).toHaveValue("15:00");
  await paste(page, "to\tfrom\tstart\tend\nA\tB\t22:00\t02:00\n");
  await expectResult(page, "3 demands");
  expect((await savedScenario(page)).demands[2]).toMatchObject({
    from: "B",
    mode: "fixed",
    window: [1320, 1560],
  });
});

test("a kept plan stays while a demand is added, and a saved plan opens again", async ({ page }) => {
  await visit(page);
  await openScenario(page, ring(5, 8));
  const before = await savedPlan(page);
  await field(page, "Keep the current plan").check();
  await button(page, "Edit demands").click();
  await button(page, "Add demand").click();
  await expectResult(page, "9 demands");
  const after = await savedPlan(page);
  expect(after.demands.slice(0, 8)).toEqual(before.demands);

  await chooseFile(page, { name: "plan.json", text: JSON.stringify(after) });
  await expect(page.getByText("Opened plan.json")).toBeVisible();
  expect(await savedPlan(page)).toMatchObject({ status: "feasible", demands: after.demands });
});

test("ten thousand demands scroll, filter and change together", async ({ page }) => {
  await visit(page);
  await chooseFile(page, { name: "large.json", text: JSON.stringify(ring(12, 10_000)) });
  await expect(status(page)).toHaveText("Press Solve to plan 10,000 demands.");

  await button(page, "Edit demands").click();
  const table = page.getByRole("table", { name: "demands" });
  await table.evaluate((element) => element.parentElement?.scrollTo(0, 1e6));
  await enter(page, "Size of q10000", "2");
  expect(await table.getByRole("row").count()).toBeLessThan(40);

  await field(page, "Method").selectOption("hssd");
  await button(page, "Solve").click();
  await expectResult(page, /of 10,?000 demands/);

  await field(page, "Filter the demands").fill("q999");
  await field(page, "Tick all").check();
  await button(page, "Change 11").click();
  await field(page.getByRole("dialog"), "Mode").selectOption("segmented");
  await enter(page, "Slack", "4h");
  await button(page, "Apply").click();
  await expect(status(page)).toHaveAttribute("data-state", "stale");

  const { demands } = await savedScenario(page);
  const changed = demands.filter(({ mode }) => mode === "segmented");
  expect(changed.map(({ window: [start, end] }) => end - start)).toEqual(Array(11).fill(420));
  expect(demands.at(-1)?.size).toBe(2);
});
