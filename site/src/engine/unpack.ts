/**
 * The page's copy of the planner is packed with Brotli, which takes a third less than gzip and works on hosts
 * that compress nothing. Not every browser unpacks it for a script, so a small decoder comes along.
 */

import packedUrl from "virtual:packed-planner";
import startDecoder, { BrotliStreamResultCode, DecompressStream } from "brotli-dec-wasm/web";

export type DownloadWatcher = (url: string, copy: Response) => void;

/** So many bytes take a few milliseconds to unpack, after which the page gets a turn. */
const STEP_BYTES = 2 ** 19;

/** Unlike a timer, a message is not slowed in a background tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve): void => {
    port1.onmessage = resolve;
  });
}

async function unpack(packed: Uint8Array): Promise<ArrayBuffer> {
  const decoder = new DecompressStream();
  const parts: BlobPart[] = [];
  try {
    for (let rest = packed; ; await nextTask()) {
      const { buf, code, input_offset } = decoder.decompress(rest, STEP_BYTES);
      parts.push(buf as Uint8Array<ArrayBuffer>);
      rest = rest.subarray(input_offset);
      if (code === BrotliStreamResultCode.ResultSuccess) return await new Blob(parts).arrayBuffer();
      if (code === BrotliStreamResultCode.NeedsMoreInput) throw new Error("the file is cut short");
    }
  } finally {
    decoder.free();
  }
}

async function fetchPacked(watcher?: DownloadWatcher): Promise<Uint8Array> {
  const response = await fetch(packedUrl);
  if (!response.ok) throw new Error(`status ${response.status}`);
  watcher?.(packedUrl, response.clone());
  return new Uint8Array(await response.arrayBuffer());
}

export async function downloadPacked(watcher?: DownloadWatcher): Promise<WebAssembly.Module> {
  const bytes = await Promise.all([fetchPacked(watcher), startDecoder()])
    .then(([packed]): Promise<ArrayBuffer> => unpack(packed))
    .catch((cause: unknown): never => {
      throw new Error("The planner could not be downloaded. Check the connection and try again.", { cause });
    });
  return WebAssembly.compile(bytes);
}
