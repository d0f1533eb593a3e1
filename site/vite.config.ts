import { defineConfig } from "vitest/config";
import { opening } from "./scripts/opening.ts";
import { planner } from "./scripts/wasm.ts";

export default defineConfig({
  // Relative addresses let the site work under any sub-path of any host.
  base: "./",
  plugins: [planner(), opening()],
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    target: "es2022",
    chunkSizeWarningLimit: 900,
    reportCompressedSize: false,
  },
  test: { include: ["src/**/*.test.ts", "tests/*.test.ts"] },
});
