/** Builds the script and the styles that `--report` puts inside its file. The command embeds them. */

import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  define: { "process.env.NODE_ENV": '"production"' },
  build: {
    outDir: "../cmd/tidelight/internal/report/bundle",
    emptyOutDir: false,
    target: "es2022",
    reportCompressedSize: false,
    lib: {
      entry: "src/views/report/main.tsx",
      formats: ["iife"],
      name: "tidelightReport",
      fileName: (): string => "report.js",
      cssFileName: "report",
    },
  },
});
