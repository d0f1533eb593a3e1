import type { Locator, Page } from "@playwright/test";
import { drawn, figure } from "./figures.ts";
import {
  button,
  chooseExample,
  chooseFile,
  enter,
  expect,
  expectAccessible,
  expectResult,
  field,
  openScenario,
  showView,
  solved,
  status,
  test,
  visit,
} from "./helpers.ts";
import { oneLink } from "./scenarios.ts";

/** Presses Tab, or Shift+Tab if it lies behind, until the target has the focus. */
async function tabTo(page: Page, target: Locator): Promise<void> {
  for (let presses = 0; presses < 80; presses++) {
    const key = await target.evaluate((element) => {
      const focus = document.activeElement ?? document.body;
      if (element === focus) return undefined;
      return focus.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
    });
    if (!key) return;
    await page.keyboard.press(key);
  }
  throw new Error(`Tab does not reach ${target}`);
}

test("build and solve a scenario with the keyboard alone", async ({ page }) => {
  const press = async (target: Locator, ...keys: string[]): Promise<void> => {
    await tabTo(page, target);
    for (const key of keys) await page.keyboard.press(key);
  };
  await visit(page);
  await press(button(page, "Examples"), "Enter");
  await press(button(page, "Draw your own network"), "Enter");
  await press(button(page, "Add node"), "Enter", "Enter");
  await press(button(page, "Add link"), "Enter");
  await press(field(page, "Channels per fibre"), "1", "Enter");
  await press(button(page, "Edit demands"), "Enter");
  await press(button(page, "Add demand"), "Enter", "Enter", "Enter");
  await expectResult(page, "2 of 3 demands");

  await press(field(page, "End of q3"), "9", "ArrowUp");
  await expect(field(page, "End of q2")).toBeFocused();
  await expectResult(page, "3 demands fit");
  await page.keyboard.press("Control+z");
  await expectResult(page, "2 of 3 demands");

  await press(page.getByRole("tab", { selected: true }), "ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Spectrum" })).toBeVisible();
  await press(button(page, "Solve"), "Enter");
  await solved(page);
  const download = page.waitForEvent("download");
  await press(button(page, "Save"), "Enter", "ArrowDown", "Enter");
  expect((await download).suggestedFilename()).toBe("my-network-plan.json");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

  test("change the traffic, a rule and a demand, and nothing spills sideways", async ({ page }) => {
    const expectNoSpill = async (): Promise<void> =>
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
    await visit(page);
    await expect(status(page)).toBeInViewport();
    await expect(figure(page, "network")).toBeInViewport();
    await expect(figure(page, "schedule")).toBeInViewport();

    await chooseExample(page, "A demand in two segments");
    await page.getByRole("radio", { name: "Sliding" }).tap();
    await expectResult(page, "1 of 2 demands");
    await button(page, "Settings").tap();
    await button(page, "One channel more").tap();
    await expectResult(page, "2 demands fit");
    await expect(status(page)).toBeInViewport();
    await expectAccessible(page);
    await button(page, "Settings").tap();

    await button(page, "Edit").tap();
    await page.getByRole("menuitem", { name: "Edit demands" }).tap();
    await enter(page, "Size of q1", "2");
    await expectResult(page, "1 of 2 demands");
    await expectNoSpill();
    await button(page, "Close the editor").tap();
    for (const tab of await page.getByRole("tab").all()) {
      await tab.tap();
      await drawn(page);
      await expectNoSpill();
    }
  });

  test("a link's view has its tab in sight, and only the page scrolls", async ({ page }) => {
    await visit(page, "#example=sliding&view=steps");
    await drawn(page);
    await expect(page.getByRole("tab", { name: "Steps" })).toBeInViewport({ ratio: 1 });
    await expect(page.getByText(/^H-SSD, line 1: /)).toBeInViewport();
    for (const box of await page.locator("#view, #view > .view").all())
      expect(await box.evaluate((element) => element.scrollHeight - element.clientHeight)).toBe(0);
  });
});

for (const colorScheme of ["light", "dark"] as const) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme });

    test("axe-core finds no violation in any view, editor or dialog", async ({ page }) => {
      await visit(page);
      await openScenario(page, oneLink);
      for (const group of await page.locator(".sidebar summary").all()) await group.click();
      await showView(page, "Compare");
      await button(page, "Pin this plan").click();
      for (const tab of await page.getByRole("tab").all()) {
        await tab.click();
        await drawn(page);
        await test.step(await tab.innerText(), () => expectAccessible(page, ".stage"));
      }

      await button(page, "Edit demands").click();
      await enter(page, "Duration of q1", "9h");
      await expect(status(page)).toHaveAttribute("data-state", "invalid");
      await chooseFile(page, { name: "bad.json", text: "{" });
      await expect(page.getByText("Could not read bad.json")).toBeVisible();
      await expectAccessible(page);

      await chooseExample(page, "Letting lightpaths sleep");
      await solved(page);
      await button(page, "Edit network").click();
      await field(page, "Selected").selectOption({ index: 1 });
      await drawn(page);
      await expectAccessible(page);

      for (const opener of ["Examples", "Generate", "Help"]) {
        await button(page, opener).click();
        await expect(page.getByRole("dialog")).toBeVisible();
        await test.step(opener, () => expectAccessible(page, "dialog"));
        await page.keyboard.press("Escape");
        await expect(button(page, opener)).toBeFocused();
      }
    });
  });
}
