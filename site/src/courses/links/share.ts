/** Making links of the open work. */

import { useEffect, useState } from "preact/hooks";
import { keepable, kept } from "../../state/keep.ts";
import { complain } from "../../state/messages.ts";
import { pin, progress, result, solving, stale } from "../../state/result.ts";
import { solve, stopped } from "../../state/solve.ts";
import { changeSettings, type Settings, scenario, settings } from "../../state/work.ts";
import { encode, type LinkSettings } from "./codec.ts";

const effortPerSecond = 100;

function linkSettings({ method, order, effort, seconds = 1, seed, threads }: Settings): LinkSettings {
  return { method, order, effort: effort ?? Math.ceil(seconds * effortPerSecond), seed, threads };
}

/** The value of `#s=` for the open work. */
export function encodeWork(): Promise<string> {
  const [earlier, now] = [kept.peek(), scenario.peek()];
  const keep = earlier && {
    ...keepable(earlier, result.peek()?.scenario ?? now),
    results: undefined,
    notes: undefined,
  };
  return encode({ scenario: now, settings: linkSettings(settings.peek()), keep });
}

/**
 * Makes the plan on show the one that a link gives. A plan that was found under a time limit, stopped early
 * or read from a file cannot be found again, so it is pinned for comparison and the work is solved anew.
 * Reports whether a plan was pinned.
 */
function makeRepeatable(): boolean {
  const shown = stale.peek() ? undefined : result.peek();
  const timed = settings.peek().effort === undefined;
  const fromFile = progress.peek().length === 0 && !solving.peek() && (shown?.plan.seconds ?? 0) > 0;
  const unrepeatable = timed || stopped.peek() || fromFile;
  if (shown && unrepeatable) pin(shown, "Before sharing");
  if (timed) changeSettings({ effort: linkSettings(settings.peek()).effort, seconds: undefined });
  if (unrepeatable || (!solving.peek() && (!shown || kept.peek() === shown))) solve();
  return shown !== undefined && unrepeatable;
}

/** For a dialog: the value of `#s=` once it is ready, and whether getting there replaced the plan on show. */
export function useSharedWork(): { s?: string; replaced?: boolean } {
  const [shared, setShared] = useState<{ s?: string; replaced?: boolean }>({});
  useEffect(() => {
    const replaced = makeRepeatable();
    encodeWork().then((s) => setShared({ s, replaced }), complain);
  }, []);
  return shared;
}
