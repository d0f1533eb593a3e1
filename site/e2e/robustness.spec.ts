import type { Page } from "@playwright/test";
import { figure, tableOf } from "./figures.ts";
import {
  button,
  chooseExample,
  enter,
  expect,
  expectResult,
  field,
  openScenario,
  saved,
  savedPlan,
  savedScenario,
  showView,
  solve,
  solved,
  status,
  test,
  visit,
} from "./helpers.ts";
import { oneLink, ring } from "./scenarios.ts";

declare global {
  /** Each live worker, with the size of its WebAssembly memory. */
  var liveWorkers: Map<Worker, number>;
}

function watchWorkers(): void {
  globalThis.liveWorkers = new Map();
  globalThis.Worker = class extends Worker {
    constructor(url: string | URL) {
      super(url);
      liveWorkers.set(this, 0);
      this.addEventListener("message", ({ data }) => data.memory && liveWorkers.set(this, data.memory));
    }
    override terminate(): void {
      liveWorkers.delete(this);
      super.terminate();
    }
  };
}

/** Starts a solve that would take hours, and waits for its first plan. */
async function startLongRun(page: Page): Promise<void> {
  await chooseExample(page, "A busy NSFNET");
  await field(page, "Method").selectOption("exact");
  await page.getByText("Limit, seed and threads").click();
  await enter(page, "Effort", "1000000");
  await expect(page.getByText(/^So far: \d+ of 300/)).toBeVisible();
}

test("stop a long exact run, and keep its best plan", async ({ page }) => {
  await visit(page);
  await startLongRun(page);
  await showView(page, "Progress");
  await expect(figure(page, "progress")).toBeVisible();
  const soFar = Number(/\d+/.exec(await page.getByText(/^So far:/).innerText())?.[0]);

  // The page answers by the next frame, without waiting for the planner.
  const state = await button(page, "Stop").evaluate(async (stop: HTMLElement) => {
    stop.click();
    await new Promise(requestAnimationFrame);
    return document.querySelector<HTMLElement>("[role=status]")?.dataset.state;
  });
  expect(state).toBe("solved");
  await expect(page.getByText("Stopped early")).toBeVisible();
  const plan = await savedPlan(page);
  expect(plan.status).toBe("feasible");
  expect(plan.value).toBeGreaterThanOrEqual(soFar);
});

test("a worker that runs out of memory is replaced, and no edit is lost", async ({ page }) => {
  await page.addInitScript(watchWorkers);
  await visit(page);
  await enter(page, "Channels per fibre", "5");
  await startLongRun(page);
  await page.evaluate(() => {
    for (const worker of liveWorkers.keys())
      worker.dispatchEvent(new ErrorEvent("error", { message: "out of memory" }));
  });
  await expect(status(page)).toContainText("ran out of memory and was restarted");
  await expect(field(page, "Effort")).toHaveValue("1000000");
  await field(page, "Method").selectOption("hssd");
  await expectResult(page, "of 300 demands");
  for (let step = 0; step < 4; step++) await button(page, "Undo").click();
  expect((await savedScenario(page)).network.channels).toBe(5);
});

test("names stay text in labels, tooltips, tables and CSV", async ({ page }) => {
  const [markup, formula] = ["<img src=x onerror=alert(1)>", "=1+1"];
  const fetched: string[] = [];
  page.on("request", (request) => request.url().endsWith("/x") && fetched.push(request.url()));
  await visit(page);
  await openScenario(page, {
    ...oneLink,
    name: markup,
    notes: markup,
    network: {
      channels: 1,
      nodes: [{ id: markup }, { id: formula }],
      links: [{ from: markup, to: formula }],
    },
    demands: [markup, formula].map((id) => ({ id, from: markup, to: formula })),
  } as typeof oneLink);

  const lanes = figure(page, "schedule").locator("canvas").first();
  const { width = 0, height = 0 } = (await lanes.boundingBox()) ?? {};
  await lanes.hover({ position: { x: 0.7 * width, y: Math.min(45, height / 3) }, force: true });
  await expect(figure(page, "schedule").getByText(markup).first()).toBeVisible();
  expect((await tableOf(figure(page, "schedule"))).map((row) => row.Demand)).toEqual([markup, formula]);

  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expect(page.getByRole("tabpanel").locator(":scope > :not([data-pending=true])")).toBeVisible();
  }
  await button(page, "Edit network").click();
  await expect(page.locator(".canvas text")).toHaveText([/^<img src=x/, formula]);
  await button(page, "Edit demands").click();
  await expect(field(page, `To of ${markup}`)).toHaveValue(formula);
  await button(page, "Examples").click();
  await expect(page.getByRole("dialog").getByText(markup)).toBeVisible();
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  expect(fetched).toEqual([]);
  await page.keyboard.press("Escape");

  for (const item of ["Demands (CSV)", "Links (CSV)", "Nodes (CSV)", "Plan (CSV)"]) {
    const csv = await saved(page, item);
    expect(csv).toContain(formula);
    expect(csv).not.toMatch(/(^|,)"?=1\+1/m);
  }
  expect(await saved(page, "Network (GraphML)")).not.toContain("<img");
});

test("two hundred solves do not grow memory without bound", async ({ page }) => {
  await page.addInitScript(watchWorkers);
  await visit(page);
  await openScenario(page, ring(5, 8));
  await field(page, "Method").selectOption("hssd");
  await solve(page);
  const tools = await page.context().newCDPSession(page);

  const afterSolves = async (
    count: number,
  ): Promise<{ heap: number; wasm: number; workers: number; nodes: number }> => {
    await button(page, "Solve").evaluate(async (solveButton: HTMLElement, times) => {
      const line = document.querySelector("[role=status]") as HTMLElement;
      for (let done = 0; done < times; done++) {
        solveButton.click();
        do await new Promise((resume) => setTimeout(resume, 5));
        while (line.dataset.state === "solving");
      }
    }, count);
    await solved(page);
    await tools.send("HeapProfiler.collectGarbage");
    const sizes = await page.evaluate(() => [...liveWorkers.values()]);
    return {
      heap: (await tools.send("Runtime.getHeapUsage")).usedSize,
      nodes: (await tools.send("Memory.getDOMCounters")).nodes,
      wasm: Math.max(...sizes),
      workers: sizes.length,
    };
  };
  const [early, late] = [await afterSolves(50), await afterSolves(150)];
  test.info().annotations.push({ type: "memory", description: JSON.stringify({ early, late }) });
  expect(early.wasm).toBeGreaterThan(0);
  expect(late.wasm).toBeLessThanOrEqual(early.wasm + 16 * 2 ** 20);
  expect(late.heap).toBeLessThan(early.heap + 3 * 2 ** 20);
  expect(late.nodes).toBeLessThan(early.nodes + 100);
  expect(late.workers).toBeLessThanOrEqual(early.workers);
});
