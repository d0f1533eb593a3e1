/** Fetches and compiles the planner. It compiles while it downloads where the host sends the right type. */
export async function download(url: URL | string): Promise<WebAssembly.Module> {
  const response = await fetch(url).catch((cause: unknown): never => {
    throw new Error("The planner could not be downloaded. Check the connection and try again.", { cause });
  });
  if (!response.ok)
    throw new Error(`The planner could not be downloaded: ${url} gave status ${response.status}.`);
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
