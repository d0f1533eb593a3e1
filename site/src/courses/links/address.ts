/** Follows the address, and keeps it true as the work changes. */

import { batch, effect } from "@preact/signals";
import { tryStorage } from "../../state/autosave.ts";
import { messageOf, notify } from "../../state/messages.ts";
import { embedded, guide, hidden, offeredViews, screen, theme, view } from "../../state/ui.ts";
import { edited, type Origin, origin, scenario } from "../../state/work.ts";
import type { Loader } from "../../ui/Lazy.tsx";
import { place } from "../places.ts";
import { addressOf, type Fragment, lookOf, parseFragment, settingKeys, sourceKeys } from "./fragment.ts";
import { whenSeen } from "./frame.ts";
import { Opening } from "./Opening.tsx";

const opening: Loader = () => Promise.resolve(Opening);

/** The part of the fragment that brought each piece of work, which a reload should bring again. */
const sources = new WeakMap<Origin, Fragment>();

/** The fragment that the page is acting on. */
let latest: Fragment = {};
let busy = false;

/** A saved copy of the single file names in a meta element what it opens on. */
function readAddress(): Fragment {
  const built = document.querySelector<HTMLMetaElement>('meta[name="tidelight-fragment"]')?.content ?? "";
  const given = parseFragment(location.hash);
  return hasSource(given) ? given : { ...parseFragment(built), ...given };
}

function hasSource(fragment: Fragment): boolean {
  return sourceKeys.some((key) => fragment[key] !== undefined);
}

function applyLook(fragment: Fragment): void {
  const look = lookOf(fragment);
  batch(() => {
    embedded.value = look.embed;
    hidden.value = new Set(look.hide);
    offeredViews.value = look.views.length > 1 ? look.views : undefined;
    if (look.views[0]) view.value = look.views[0];
    if (look.theme) theme.value = look.theme;
  });
}

async function follow(openUsual: () => void): Promise<void> {
  const fragment = readAddress();
  const wanted = (): boolean => latest === fragment;
  const before = origin.peek();
  latest = fragment;
  busy = true;
  applyLook(fragment);
  try {
    if (embedded.peek() || hasSource(fragment)) screen.value = opening;
    if (embedded.peek()) await whenSeen();
    if (hasSource(fragment)) {
      guide.value = undefined;
      await (await import("./open.ts")).open(fragment, wanted);
    }
  } catch (error) {
    if (wanted()) notify({ tone: "bad", text: `This link cannot be opened. ${messageOf(error)}` });
  }
  if (!wanted()) return;
  if (origin.peek() !== before && fragment.lesson === undefined) {
    sources.set(
      origin.peek(),
      Object.fromEntries([...sourceKeys, ...settingKeys].map((key) => [key, fragment[key]])),
    );
  }
  batch(() => {
    if (scenario.peek().network.nodes.length === 0 && !edited.peek()) openUsual();
    if (screen.peek() === opening) screen.value = undefined;
    applyLook(fragment); // The address has the last word over a lesson's own view.
  });
  busy = false;
  writeAddress();
}

/** What would bring back the page as it is. Edited work has no name: a reload finds it among the saved. */
function currentSource(): Fragment {
  const { kind, name } = origin.value;
  const [shown, isEdited] = [screen.value ?? guide.value, edited.value];
  if (place.value && place.value.shown === shown && (screen.value || !isEdited)) return place.value.fragment;
  if (isEdited) return {};
  return sources.get(origin.value) ?? (kind === "example" ? { example: name } : {});
}

/** An embed saves nothing, so its address stays as its author wrote it. History is never added to. */
function writeAddress(): void {
  const [source, chosen, offered] = [currentSource(), view.value, offeredViews.value ?? []];
  if (busy || embedded.peek()) return;
  const named =
    latest.view !== undefined || (hasSource(source) && source.lesson === undefined && !screen.value);
  const views = named ? [...new Set([chosen, ...offered])].filter(Boolean).join(",") : "";
  const address = addressOf({ ...source, view: views || undefined, hide: latest.hide, theme: latest.theme });
  if (address !== location.href) tryStorage(() => history.replaceState(null, "", address));
}

/** Opens what the address names, now and whenever it changes. `openUsual` fills a page that has no work. */
export function followAddress(openUsual: () => void): void {
  follow(openUsual);
  addEventListener("hashchange", () => follow(openUsual));
  effect(writeAddress);
}
