import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listRecords, readRecord, writeRecord } from "./shelf.ts";
import { blankScenario, defaultSettings, type Work } from "./work.ts";

/** A Storage that holds at most `quota` characters in each item. */
function memoryStorage(quota = Number.POSITIVE_INFINITY): Storage {
  const items = new Map<string, string>();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => {
      if (value.length > quota) throw new DOMException("full", "QuotaExceededError");
      items.set(key, value);
    },
    removeItem: (key) => void items.delete(key),
    clear: () => items.clear(),
  };
}

function work(name: string): Work {
  return { scenario: { ...blankScenario(), name }, settings: defaultSettings };
}

function names(storage: Storage): unknown[] {
  return listRecords(storage).map(({ scenario }) => scenario.name);
}

test("a record of version 1 is still read, and written the same way", () => {
  const frozen = readFileSync(new URL("testdata/work-1.json", import.meta.url), "utf8").trim();
  const storage = memoryStorage();
  storage.setItem("tidelight/work/frozen", frozen);
  const [record] = listRecords(storage);
  expect(record).toMatchObject({ scenario: { name: "Two cities" }, settings: { method: "hssd", seed: 7 } });
  expect(record && writeRecord(storage, record, record.savedAt).text).toBe(frozen);
});

test("a tab replaces its own record", () => {
  const storage = memoryStorage();
  writeRecord(storage, work("second"), 2, writeRecord(storage, work("first"), 1));
  expect(names(storage)).toEqual(["second"]);
});

test("the same work opened twice has one record", () => {
  const storage = memoryStorage();
  for (const time of [1, 2]) writeRecord(storage, work("twin"), time);
  expect(names(storage)).toEqual(["twin"]);
});

test("two tabs that change one record both keep their work", () => {
  const storage = memoryStorage();
  const shared = writeRecord(storage, work("start"), 1);
  const left = writeRecord(storage, work("left"), 2, shared);
  const right = writeRecord(storage, work("right"), 3, shared);
  writeRecord(storage, work("left again"), 4, left);
  writeRecord(storage, work("right again"), 5, right);
  expect(names(storage)).toEqual(["right again", "left again"]);
});

test("full storage leaves the earlier record whole", () => {
  const storage = memoryStorage(500);
  const claim = writeRecord(storage, work("small"), 1);
  expect(() => writeRecord(storage, work("x".repeat(500)), 2, claim)).toThrow("full");
  expect(names(storage)).toEqual(["small"]);
});

test.each([
  ["cut short", '{"format":"tidelight-work/1","scen'],
  ["not an object", "null"],
  ["without demands", '{"format":"tidelight-work/1","scenario":{},"settings":{}}'],
  ["from a later version", JSON.stringify({ format: "tidelight-work/2", ...work("later") })],
])("a record that is %s is passed over and left alone", (_, text) => {
  const storage = memoryStorage();
  storage.setItem("tidelight/work/odd", text);
  writeRecord(storage, work("new"), 1);
  expect(readRecord(storage, "tidelight/work/odd")).toBeUndefined();
  expect(names(storage)).toEqual(["new"]);
  expect(storage.getItem("tidelight/work/odd")).toBe(text);
});
