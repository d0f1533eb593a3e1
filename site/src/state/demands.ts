/** Changes to demands. Each function returns a new value and leaves its arguments alone. */

import type { Demand, Mode, Scenario, Time } from "../engine/types.ts";
import { edit } from "./work.ts";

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

/** A demand whose window is `slack` minutes longer than its duration, around the same middle. */
export function withSlack(demand: Demand, slack: number, time: Time): Demand {
  const length = Math.min(demand.duration + slack, time.period);
  const shift = Math.trunc((windowLength(demand) - length) / 2 / time.slot) * time.slot;
  const start = wrap(demand.window[0] + shift, time);
  const mode = demand.mode === "fixed" && length > demand.duration ? "sliding" : demand.mode;
  return { ...demand, mode, window: [start, start + length] };
}

/** A demand in another mode. One that becomes fixed takes the middle of its window. */
export function withMode(demand: Demand, mode: Mode, time: Time): Demand {
  const { maxSegments, ...rest } = demand;
  if (mode === "segmented") return { ...demand, mode };
  return mode === "fixed" ? withSlack({ ...rest, mode }, 0, time) : { ...rest, mode };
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
