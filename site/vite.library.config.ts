/** Builds dist/tidelight.mjs and its type declarations, beside the page. */

import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";
import { planner } from "./scripts/wasm.ts";

const EXPORTS = `
/** Starts a planner. Its work runs in workers, so it never blocks the caller. */
export declare function load(options?: LoadOptions): Promise<Planner>;

/** The planner refused its input. The message is the command line's. */
export declare class InputError extends Error {
  /** Each fault of a scenario, with its place. */
  readonly remarks: Remark[];
}
`;

/** types.ts holds types only, so it is a declaration file as it stands. */
const declarations: Plugin = {
  name: "tidelight-declarations",
  generateBundle(): void {
    const types = readFileSync(new URL("src/engine/types.ts", import.meta.url), "utf8");
    this.emitFile({ type: "asset", fileName: "tidelight.d.mts", source: types + EXPORTS });
  },
};

export default defineConfig({
  plugins: [planner(), declarations],
  publicDir: false,
  build: {
    outDir: "../dist",
    emptyOutDir: false,
    target: "es2022",
    minify: false,
    reportCompressedSize: false,
    lib: { entry: "src/engine/library.ts", formats: ["es"], fileName: (): string => "tidelight.mjs" },
  },
});
