/**
 * The value of `#s=`: a version, a dot, and JSON that is compressed with zlib and written in base64url.
 * zlib's checksum is what tells a damaged link from a whole one.
 */

import type { Plan } from "../../engine/types.ts";
import type { Settings } from "../../state/work.ts";
import { parseNumber, type Range } from "../../ui/numbers.ts";

const version = 1;

/** The most that a link or a fetched file may expand to: the limit on any file. */
const maxBytes = 32 * 2 ** 20;

/** Settings without a time limit, under which no two runs would agree. */
export type LinkSettings = Partial<Omit<Settings, "seconds">>;

/** What a link holds. The scenario is a stranger's, and unchecked until the planner has read it. */
export interface Shared {
  scenario: unknown;
  settings: LinkSettings;
  /** A plan whose accepted demands stay where they are. */
  keep?: Plan;
}

class TooLarge extends Error {}

/** Reads a stream, but gives up as soon as it passes the limit. */
export async function readLimited(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const reader = stream.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > maxBytes) {
      await reader.cancel();
      throw new TooLarge("It holds more than the limit of 32 MB. Ask for a smaller scenario.");
    }
    chunks.push(chunk.value);
  }
  return new Blob(chunks);
}

export async function encode(shared: Shared): Promise<string> {
  const packed = new Blob([JSON.stringify(shared)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${version}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Rejects with a sentence for the reader if the text is not a whole link. */
export async function decode(text: string): Promise<Shared> {
  const damaged = new Error("It is damaged, perhaps cut short on its way here. Ask for it again.");
  // Mail and chat programs break lines, and take the punctuation after a link for part of it.
  const [, tag, body = ""] = /^(\d+)\.([\w-]*)[.,;:!?)\]>"']*$/.exec(text.replace(/\s/g, "")) ?? [];
  if (Number(tag) > version)
    throw new Error("It is from a newer Tidelight. Update this one, then open it again.");
  if (Number(tag) !== version) throw damaged;
  let content: Partial<Shared> | null;
  try {
    const binary = atob(body.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    content = JSON.parse(await (await readLimited(unpacked)).text());
  } catch (error) {
    throw error instanceof TooLarge ? error : damaged;
  }
  if (!content?.scenario) throw damaged;
  const { scenario, settings, keep } = content;
  if (keep !== undefined && !(Array.isArray(keep?.demands) && keep.demands.every((d) => d?.id)))
    throw damaged;
  return { scenario, settings: readSettings(settings ?? {}), ...(keep && { keep }) };
}

const ranges: Record<"effort" | "seed" | "threads", Range> = {
  effort: { min: 1, max: 8_640_000 },
  seed: { min: 0 },
  threads: { min: 1, max: 16 },
};

/** The settings among a stranger's values, within the ranges that the page itself allows. */
export function readSettings(given: Partial<Record<keyof LinkSettings, unknown>>): LinkSettings {
  const settings: LinkSettings = {};
  for (const key of ["method", "order"] as const) {
    if (given[key] !== undefined) settings[key] = String(given[key]);
  }
  for (const key of ["effort", "seed", "threads"] as const) {
    try {
      if (given[key] !== undefined) settings[key] = parseNumber(String(given[key]), ranges[key]);
    } catch (error) {
      throw new Error(`Its ${key} cannot be used. ${(error as Error).message}`);
    }
  }
  return settings;
}
