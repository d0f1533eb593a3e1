import type { Plugin } from "vite";
import { defineConfig } from "vitest/config";
import { offline } from "./scripts/offline.ts";
import { opening } from "./scripts/opening.ts";
import { packedPlanner } from "./scripts/pack.ts";
import { planner } from "./scripts/wasm.ts";

function pagePlugins(): Plugin[] {
  return [planner(), packedPlanner(), opening()];
}

export default defineConfig({
  // Relative addresses let the site work under any sub-path of any host.
  base: "./",
  plugins: [...pagePlugins(), offline(pagePlugins)],
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    target: "es2022",
    chunkSizeWarningLimit: 900,
    reportCompressedSize: false,
  },
  test: { include: ["src/**/*.test.ts", "tests/*.test.ts"] },
});
