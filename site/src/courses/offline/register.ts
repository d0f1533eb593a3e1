/** Makes the site work offline, and offers each update. */

import { engine, watchDownload } from "../../engine/index.ts";
import { flush } from "../../state/autosave.ts";
import { notify } from "../../state/messages.ts";
import { cacheNameFor } from "./cache.ts";
import { isSingleFile } from "./single.ts";

const updateInterval = 60 * 60 * 1000;

/** Even naming these throws in a sandboxed frame. */
function supported(): boolean {
  try {
    return navigator.serviceWorker !== undefined && caches !== undefined;
  } catch {
    return false;
  }
}

function reload(): void {
  flush();
  location.reload();
}

function offerUpdate(worker: ServiceWorker): void {
  const update = (): void => {
    if (worker.state !== "installed")
      reload(); // Another tab has agreed already.
    else {
      navigator.serviceWorker.addEventListener("controllerchange", reload);
      worker.postMessage("update");
    }
  };
  notify({
    text: "A new version of Tidelight is ready. Updating keeps your work.",
    action: { title: "Update", run: update },
  });
}

function watch(registration: ServiceWorkerRegistration): void {
  const follow = (): void => {
    const worker = registration.installing;
    const isFirst = registration.active === null;
    worker?.addEventListener("statechange", () => {
      if (isFirst && worker.state === "activated")
        notify({ tone: "good", text: "Tidelight is now available offline." });
      if (!isFirst && worker.state === "installed") offerUpdate(worker);
    });
  };
  if (registration.waiting && registration.active) offerUpdate(registration.waiting);
  follow();
  registration.addEventListener("updatefound", follow);

  // Failing to check, as on a train, is no news.
  const check = (): void => {
    if (!document.hidden) registration.update().catch(() => undefined);
  };
  document.addEventListener("visibilitychange", check);
  addEventListener("online", check);
  setInterval(check, updateInterval);
}

/**
 * The planner is most of the download, and too large to count on the browser's own cache. So the page stores
 * the copy that it fetches, and the service worker starts only then, to find it there.
 */
async function register(): Promise<void> {
  if (!navigator.serviceWorker.controller) {
    let stored: Promise<void> | undefined;
    watchDownload((url, response) => {
      stored = caches.open(cacheNameFor(location.href)).then((cache) => cache.put(url, response));
      stored.catch(() => undefined);
    });
    await new Promise((resolve) => setTimeout(resolve, 500)); // The first picture goes first.
    await engine.call("methods");
    await stored;
  }
  watch(await navigator.serviceWorker.register("sw.js"));
}

export function startOffline(): void {
  if (import.meta.env.DEV || isSingleFile || !supported()) return;
  // Without storage or a connection the page works all the same, and the next visit tries again.
  register().catch(() => undefined);
}
