/** Changes to a plan made by hand. None looks at other demands: finding room is the student's job. */

import type {
  CheckReport,
  Demand,
  Lightpath,
  Path,
  Piece,
  Plan,
  PlannedDemand,
  Scenario,
} from "../../engine/types.ts";
import { clamp } from "../../ui/numbers.ts";

export function unplaced({ id }: Demand): PlannedDemand {
  return { id, accepted: false, reason: "it is not placed" };
}

/** A route on the given channels, or on the lowest. */
export function pathOn(route: string[], size: number, channels?: number[]): Path {
  return {
    route,
    channels: route.slice(1).map(() => channels ?? Array.from({ length: size }, (_, i) => i + 1)),
  };
}

/** Ticks or unticks a channel. A tick beyond the demand's size replaces the oldest one. */
export function toggled(channels: readonly number[], channel: number, size: number): number[] {
  return channels.includes(channel)
    ? channels.filter((c) => c !== channel)
    : [...channels, channel].slice(-size);
}

/** A way through the lightpaths with the fewest hops that avoids some nodes, if there is one. */
export function wayBetween(
  lightpaths: readonly Lightpath[],
  from: string,
  to: string,
  avoid: readonly string[] = [],
): string[] | undefined {
  const ways = new Map<string, string[]>(avoid.includes(from) ? [] : [[from, []]]);
  for (const [node, way] of ways) {
    for (const next of lightpaths) {
      if (next.from === node && !ways.has(next.to) && !avoid.includes(next.to))
        ways.set(next.to, [...way, next.id]);
    }
  }
  return ways.get(to);
}

/** The demand at the start of its window on its first route, or undefined if it has no way to go. */
export function firstPlacing({ lightpaths, rules }: Scenario, demand: Demand): PlannedDemand | undefined {
  const { id, from, to, size, duration, window, routes = [] } = demand;
  const [start] = window;
  if (lightpaths) {
    const via = wayBetween(lightpaths, from, to);
    return via && { id, accepted: true, start, via };
  }
  const [route, other] = routes;
  const isProtected = (rules.protection ?? "none") !== "none";
  if (!route || (isProtected && !other)) return undefined;
  const backup = isProtected && other ? { backup: pathOn(other, size) } : {};
  return {
    id,
    accepted: true,
    pieces: [{ start, end: start + duration, ...pathOn(route, size), ...backup }],
  };
}

/** When a placed demand runs: its pieces, or the one run of a groomed demand. */
export function runsOf(
  { duration }: Demand,
  { start, pieces }: PlannedDemand,
): { start: number; end: number }[] {
  return pieces ?? (start === undefined ? [] : [{ start, end: start + duration }]);
}

/** The demand with one of its runs as near to a new start as its window allows. */
export function slid(demand: Demand, placed: PlannedDemand, index: number, wanted: number): PlannedDemand {
  const run = runsOf(demand, placed)[index];
  if (!run) return placed;
  const length = run.end - run.start;
  const start = clamp(wanted, demand.window[0], demand.window[1] - length);
  if (start === run.start) return placed;
  const pieces = placed.pieces?.map((piece) =>
    piece === run ? { ...piece, start, end: start + length } : piece,
  );
  return pieces ? { ...placed, pieces } : { ...placed, start };
}

/** Cuts a piece in two at its middle slot. */
export function split(piece: Piece, slot: number): Piece[] {
  const middle = piece.start + Math.floor((piece.end - piece.start) / slot / 2) * slot;
  return [
    { ...piece, end: middle },
    { ...piece, start: middle },
  ];
}

/** The plan document. It states a value only once the checker has given one. */
export function planOf({ problem }: Scenario, demands: PlannedDemand[], report?: CheckReport): Plan {
  const value = report?.ok ? report.value : undefined;
  const status = value === undefined ? "unknown" : "feasible";
  return {
    format: "tidelight-plan/1",
    problem,
    method: "by hand",
    seed: 0,
    status,
    value,
    seconds: 0,
    demands,
  };
}
