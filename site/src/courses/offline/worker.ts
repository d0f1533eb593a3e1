/**
 * The service worker, built as sw.js. It stores every file of one build, and a later build waits until the
 * user agrees to it.
 */

import { PrecacheController } from "workbox-precaching";
import { cacheNameFor } from "./cache.ts";

interface LifeEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Events {
  install: LifeEvent;
  activate: LifeEvent;
  message: MessageEvent;
  fetch: Event & { request: Request; respondWith(response: Promise<Response>): void };
}

/** The little that is used of a scope whose full types clash with the page's. */
declare const self: {
  location: { href: string };
  clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener<K extends keyof Events>(type: K, listener: (event: Events[K]) => void): void;
};

/** Filled in by the build. A file whose name changes with its content has no revision. */
declare const PRECACHED: { url: string; revision: string | null }[];

const cacheName = cacheNameFor(self.location.href);
const folder = new URL(".", self.location.href).href;
const precache = new PrecacheController({ cacheName });
precache.addToCacheList(PRECACHED);

/** Other tabs may still run an older build, whose files the host has dropped. Those stay while they do. */
async function activate(event: LifeEvent): Promise<void> {
  await self.clients.claim();
  if ((await self.clients.matchAll()).length <= 1) await precache.activate(event);
}

async function answer(request: Request): Promise<Response> {
  const path = request.url.replace(/[?#].*/, "");
  const url = path === folder ? `${folder}index.html` : path;
  const stored = await caches.match(precache.getCacheKeyForURL(url) ?? url, { cacheName, ignoreVary: true });
  return stored ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(precache.install(event)));
self.addEventListener("activate", (event) => event.waitUntil(activate(event)));
self.addEventListener("message", ({ data }) => {
  if (data === "update") self.skipWaiting();
});
self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method === "GET" && url.startsWith(folder)) event.respondWith(answer(event.request));
});
