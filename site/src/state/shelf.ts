/**
 * Saved work in the browser's storage: one record for each piece of work.
 *
 * A record is replaced only by the tab that last read or wrote it. Any other tab starts a
 * record of its own, so that two tabs never lose each other's edits.
 */

import type { Work } from "./work.ts";

const prefix = "tidelight/work/";
const format = "tidelight-work/1";

/** A record's key with the text that this tab last saw under it. */
export interface Claim {
  key: string;
  text: string;
}

export interface SavedWork extends Work, Claim {
  /** Milliseconds since 1970. */
  savedAt: number;
}

/** Whether parsed JSON has the parts that the editors read. The planner validates the rest. */
function isWork({ scenario, settings }: Partial<Work>): boolean {
  return (
    typeof settings?.method === "string" &&
    typeof scenario?.time?.slot === "number" &&
    typeof scenario.rules === "object" &&
    [scenario.network?.nodes, scenario.network?.links, scenario.demands].every(Array.isArray) &&
    scenario.demands.every((demand) => Array.isArray(demand.window))
  );
}

/** Reads a record. One that is damaged or comes from a later version is passed over, and left as it is. */
export function readRecord(storage: Storage, key: string): SavedWork | undefined {
  const text = storage.getItem(key);
  if (text === null) return undefined;
  try {
    const record = JSON.parse(text);
    if (record.format !== format || !isWork(record)) return undefined;
    return {
      key,
      text,
      savedAt: Number(record.savedAt),
      scenario: record.scenario,
      settings: record.settings,
    };
  } catch {
    return undefined;
  }
}

function recordKeys(storage: Storage): string[] {
  const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "");
  return keys.filter((key) => key.startsWith(prefix));
}

/** All records, the latest first. */
export function listRecords(storage: Storage): SavedWork[] {
  return recordKeys(storage)
    .flatMap((key) => readRecord(storage, key) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);
}

function newKey(): string {
  return `${prefix}${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
}

/** The key of a record that differs only in its time, as when one file is opened twice. */
function findTwin(storage: Storage, text: string): string | undefined {
  const timeless = (record: string | null): string | undefined => record?.replace(/"savedAt":\d+/, "");
  const wanted = timeless(text);
  return recordKeys(storage).find((key) => timeless(storage.getItem(key)) === wanted);
}

/**
 * Saves work under the claimed key, or under a new one if there is no claim or another tab
 * has written there since. Throws if the storage is full, and then changes nothing.
 */
export function writeRecord(
  storage: Storage,
  { scenario, settings }: Work,
  now: number,
  claim?: Claim,
): Claim {
  const ours = claim !== undefined && (storage.getItem(claim.key) ?? claim.text) === claim.text;
  const text = JSON.stringify({ format, savedAt: now, scenario, settings });
  const key = ours ? claim.key : (findTwin(storage, text) ?? newKey());
  storage.setItem(key, text);
  return { key, text };
}
