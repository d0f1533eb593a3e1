/** Builds dist/tidelight.mjs, its type declarations and the third-party notices, beside the page. */

import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";
import { notices } from "./scripts/notices.ts";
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

const companions: Plugin = {
  name: "tidelight-companions",
  generateBundle(): void {
    this.emitFile({ type: "asset", fileName: "THIRD-PARTY-NOTICES.txt", source: notices() });
    // types.ts holds types only, so it is a declaration file as it stands.
    const types = readFileSync(new URL("src/engine/types.ts", import.meta.url), "utf8");
    this.emitFile({ type: "asset", fileName: "tidelight.d.mts", source: types + EXPORTS });
  },
};

export default defineConfig({
  plugins: [planner(), companions],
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
