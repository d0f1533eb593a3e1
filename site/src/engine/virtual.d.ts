/** Made by site/scripts/wasm.ts. */
declare module "virtual:tidelight" {
  /** The name of the WebAssembly file, beside index.html and tidelight.mjs. It changes with the content. */
  export const wasmFile: string;
  /** Go's wasm_exec.js and worker.ts, as one classic script. */
  export const workerScript: string;
}

/** Made by site/scripts/pack.ts. */
declare module "virtual:packed-planner" {
  /** The address of the WebAssembly file packed with Brotli. In the single HTML file it is a data URL. */
  const url: string;
  export default url;
}
