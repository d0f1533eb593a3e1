/** Keeps the open work on the shelf, and brings it back after a reload. */

import { effect, signal } from "@preact/signals";
import { notify } from "./messages.ts";
import { type Claim, listRecords, readRecord, type SavedWork, writeRecord } from "./shelf.ts";
import { embedded } from "./ui.ts";
import { edited, type Origin, openWork, origin, scenario, settings, type Work } from "./work.ts";

/** The key, in the tab's own storage, of the record that the tab has open. */
const tabKey = "tidelight/open";
const delay = 300;

/** Whether the open work is saved. "none" is work that needs no saving, such as an example. */
export const saveState = signal<"none" | "pending" | "saved" | "failed">("none");

const claims = new WeakMap<Origin, Claim & Work>();
let pending: (Work & { origin: Origin }) | undefined;

/** Runs an action on the browser's storage, where even naming `localStorage` may throw. */
export function tryStorage<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** All saved work, the latest first. */
export function savedWork(): SavedWork[] {
  flush();
  return tryStorage(() => listRecords(localStorage)) ?? [];
}

export function openSaved(work: SavedWork): void {
  openWork(work.scenario, { kind: "saved", name: work.key }, work.settings);
  claims.set(origin.peek(), { ...work, settings: settings.peek() });
}

/** Deletes a record, or puts it back. */
export function setShelved({ key, text }: SavedWork, shelved: boolean): void {
  tryStorage(() => (shelved ? localStorage.setItem(key, text) : localStorage.removeItem(key)));
}

/** Opens what this tab had open, or else the latest work. Reports whether there was any. */
export function restoreSaved(): boolean {
  if (embedded.peek()) return false;
  const work =
    tryStorage(() => readRecord(localStorage, sessionStorage.getItem(tabKey) ?? "")) ?? savedWork()[0];
  if (work) openSaved(work);
  return work !== undefined;
}

function save(work: Work & { origin: Origin }): void {
  const earlier = claims.get(work.origin);
  const unchanged = earlier?.scenario === work.scenario && earlier.settings === work.settings;
  const claim = unchanged ? earlier : writeRecord(localStorage, work, Date.now(), earlier);
  claims.set(work.origin, { ...claim, ...work });
  tryStorage(() => sessionStorage.setItem(tabKey, claim.key));
  if (earlier && earlier.key !== claim.key) {
    notify({ text: "Another tab changed this work too. Both versions are saved, under Examples." });
  }
}

let warned = false;

/** Saves at once whatever is waiting to be saved. */
export function flush(): void {
  const work = pending;
  pending = undefined;
  if (!work) return;
  try {
    save(work);
    saveState.value = "saved";
    warned = false;
  } catch {
    saveState.value = "failed";
    if (warned || !edited.peek()) return;
    warned = true;
    notify({
      tone: "warn",
      text: "This browser's storage is full or blocked, so your work is not being saved. Use Save to keep it as a file.",
    });
  }
}

/** Saves the work shortly after each change, and before the page is left. */
export function startAutosave(): void {
  effect(() => {
    const work = { scenario: scenario.value, settings: settings.value, origin: origin.value };
    const own = edited.value || ["file", "saved"].includes(work.origin.kind) || claims.has(work.origin);
    if (pending && pending.origin !== work.origin) flush();
    pending = own && !embedded.value ? work : undefined;
    if (!pending) saveState.value = "none";
    else if (saveState.peek() !== "failed") saveState.value = "pending";
    const timer = setTimeout(flush, delay);
    return () => clearTimeout(timer);
  });
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
}
