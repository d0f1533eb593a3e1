import type { Page } from "@playwright/test";
import {
  button,
  chooseExample,
  enter,
  expect,
  expectResult,
  field,
  openScenario,
  savedScenario,
  solved,
  test,
  visit,
} from "./helpers.ts";
import { oneLink } from "./scenarios.ts";

const channels = "Channels per fibre";

async function setChannelsAndSave(page: Page, count: string): Promise<void> {
  await enter(page, channels, count);
  await expect(page.getByText("Saved in this browser")).toBeVisible();
}

test("reload and find the work intact, also after a link and with two tabs", async ({ page, context }) => {
  await visit(page);
  await openScenario(page, oneLink);
  await field(page, "Method").selectOption("hssd");
  await enter(page, channels, "2");
  await page.reload(); // Sooner than the autosave's delay.
  await expectResult(page, "2 demands fit");
  await expect(field(page, "Method")).toHaveValue("hssd");

  const other = await context.newPage();
  await visit(other, "#example=segments");
  await setChannelsAndSave(other, "9");
  await chooseExample(other, oneLink.name);
  await expect(field(other, channels)).toHaveValue("2");

  await setChannelsAndSave(other, "3");
  await setChannelsAndSave(page, "4");
  await expect(page.getByText("Another tab changed this work too")).toBeVisible();
  await Promise.all([page.reload(), other.reload()]);
  await expect(field(other, channels)).toHaveValue("3");
  await expect(field(page, channels)).toHaveValue("4");
  await button(page, "Examples").click();
  await expect(page.getByRole("button", { name: /^Delete / })).toHaveCount(3);
});

const obstacles = {
  full: () => {
    for (let size = 2 ** 22, key = 0; size >= 1; ) {
      try {
        localStorage.setItem(`filler${key++}`, "x".repeat(size));
      } catch {
        size = Math.floor(size / 2);
      }
    }
  },
  blocked: () => {
    const get = (): never => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  },
};

for (const [state, obstruct] of Object.entries(obstacles)) {
  test(`with ${state} storage the page works, and says that it cannot save`, async ({ page }) => {
    await page.addInitScript(obstruct);
    await visit(page);
    await enter(page, channels, "7");
    await expect(page.getByText("Not saved", { exact: true })).toBeVisible();
    await solved(page);
    expect((await savedScenario(page)).network.channels).toBe(7);
  });
}
