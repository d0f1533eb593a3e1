import { defineConfig } from "@playwright/test";
import { findChromium, port } from "./e2e/environment.ts";

// Chromium heeds only the last list of disabled features, so this repeats what matters of Playwright's own.
const quiet = [
  "AimEnabled",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
];
// The address bar's pop-ups would cost every test a second of processor time.
const unseen = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  // A test waits for much of its time, so two keep two cores busy. More would only slow each other.
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 45_000,
    contextOptions: { reducedMotion: "reduce" },
    // Tests of offline use allow the service worker again.
    serviceWorkers: "block",
    launchOptions: { executablePath: findChromium(), args: [`--disable-features=${[...quiet, ...unseen]}`] },
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort`,
    url: `http://127.0.0.1:${port}/`,
  },
});
