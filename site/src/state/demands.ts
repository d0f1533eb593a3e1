/** Changes to demands. Each function returns a new value and leaves its arguments alone. */

import type { Demand, Mode, Scenario, Time } from "../engine/types.ts";
import { edit } from "./work.ts";

/** The modes that a problem allows. */
export function modesOf({ problem }: Scenario): Mode[] {
  return problem === "schedule" ? ["fixed", "sliding", "segmented"] : ["fixed", "sliding"];
}

/** Brings a minute into the period. */
function wrap(minute: number, { period }: Time): number {
  return ((minute % period) + period) % period;
}

/** The length of a demand's window. */
export function windowLength({ window: [start, end] }: Demand): number {
  return end - start;
}

/** A demand with a new window. A fixed demand's duration follows it; another's shrinks only if it must. */
export function withWindow(demand: Demand, start: number, end: number, time: Time): Demand {
  const length = Math.min(Math.max(end - start, time.slot), time.period);
  const first = wrap(start, time);
  const duration = demand.mode === "fixed" ? length : Math.min(demand.duration, length);
  return { ...demand, window: [first, first + length], duration };
}

/** How much longer a demand's window is than its duration. */
export function slackOf(demand: Demand): number {
  return windowLength(demand) - demand.duration;
}

/** A demand whose window is `slack` minutes longer than its duration, around the same middle. */
export function withSlack(demand: Demand, slack: number, time: Time): Demand {
  const length = Math.min(demand.duration + slack, time.period);
  const lead = (spare: number): number => Math.floor(spare / 2 / time.slot) * time.slot;
  const start = wrap(demand.window[0] + lead(slackOf(demand)) - lead(length - demand.duration), time);
  const mode = demand.mode === "fixed" && length > demand.duration ? "sliding" : demand.mode;
  return { ...demand, mode, window: [start, start + length] };
}

/** What each demand was before it became fixed or lost its segments, so that a round trip changes nothing. */
const freerSelf = new WeakMap<Demand, Demand>();

/** A demand in another mode. One that becomes fixed takes the middle of its window. */
export function withMode(demand: Demand, mode: Mode, time: Time): Demand {
  if (mode === demand.mode) return demand;
  const free = freerSelf.get(demand) ?? demand;
  if (mode === "segmented") return { ...free, mode };
  const { maxSegments, ...whole } = free;
  const next = mode === "fixed" ? withSlack({ ...whole, mode }, 0, time) : { ...whole, mode };
  freerSelf.set(next, free);
  return next;
}

/**
 * A scenario whose demands all have one mode. Freedom means nothing without room, so if no window
 * has any slack, each gets about two hours.
 */
export function withTrafficModel(scenario: Scenario, mode: Mode): Scenario {
  const { time } = scenario;
  const next = mapDemands(scenario, (demand) => withMode(demand, mode, time));
  if (mode === "fixed" || next.demands.some((demand) => slackOf(demand) > 0)) return next;
  return mapDemands(next, (demand) => withSlack(demand, Math.ceil(120 / time.slot) * time.slot, time));
}

/** The value that all items share, or undefined if they differ or there are none. */
export function common<T, V>(items: readonly T[], value: (item: T) => V): V | undefined {
  const values = new Set(items.map(value));
  return values.size === 1 ? [...values][0] : undefined;
}

/** A scenario in which `update` has been applied to the demands with these ids, or to all. */
export function mapDemands(
  scenario: Scenario,
  update: (demand: Demand) => Demand,
  ids?: ReadonlySet<string>,
): Scenario {
  return { ...scenario, demands: scenario.demands.map((d) => (!ids || ids.has(d.id) ? update(d) : d)) };
}

/** Gives a demand the window that was dragged out for it, snapped to the slots. It can be undone. */
export function moveWindow(id: string, start: number, end: number): void {
  edit(`moving the window of ${id}`, (scenario) => {
    const { time } = scenario;
    const snap = (minute: number): number => Math.round(minute / time.slot) * time.slot;
    return mapDemands(scenario, (demand) => withWindow(demand, snap(start), snap(end), time), new Set([id]));
  });
}
