/** Made by site/scripts/wasm.ts. */
declare module "virtual:tidelight" {
  /** The name of the WebAssembly file, beside index.html and tidelight.mjs. It changes with the content. */
  export const wasmFile: string;
  /** Go's wasm_exec.js and worker.ts, as one classic script. */
  export const workerScript: string;
}
