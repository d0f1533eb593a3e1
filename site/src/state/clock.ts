/** Times and durations as people read and type them. */

import type { Time } from "../engine/types.ts";

const day = 24 * 60;

/** A minute of the period, such as "22:00", or "day 2 06:00" in a period longer than a day. */
export function formatClock(minute: number, { period }: Time): string {
  const inside = minute > period ? minute - period : minute;
  const pad = (n: number): string => String(n).padStart(2, "0");
  const clock = (m: number): string => `${pad(Math.floor(m / 60))}:${pad(m % 60)}`;
  return period <= day ? clock(inside) : `day ${Math.floor(inside / day) + 1} ${clock(inside % day)}`;
}

/** Reads "22:00", "22" or "day 2 06:00" as a minute from 0 to the period's end. */
export function parseClock(text: string, time: Time): number {
  const match = /^(?:day\s*([1-9]\d*)\s+)?(\d+)(?::([0-5]\d)(?::00)?)?$/i.exec(text.trim());
  if (!match) throw new Error("Enter a time such as 22:00.");
  const [, days = "1", hours, minutes = "0"] = match;
  const minute = (Number(days) - 1) * day + Number(hours) * 60 + Number(minutes);
  if (minute > time.period) throw new Error(`The period ends at ${formatClock(time.period, time)}.`);
  return minute;
}

/** A length of time, such as "1h 30m". */
export function formatDuration(minutes: number): string {
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  if (rest === 0) return `${hours}h`;
  return hours === 0 ? `${rest}m` : `${hours}h ${rest}m`;
}

/** Reads "1h 30m", "1.5h", "1:30" or "90" as a positive number of minutes. */
export function parseDuration(text: string): number {
  const match =
    /^(\d+):([0-5]\d)(?::00)?$/.exec(text.trim()) ??
    /^(?:(\d+(?:\.\d+)?)\s*h)?\s*(?:(\d+)\s*(?:m|min)?)?$/i.exec(text.trim());
  const minutes = Math.round(Number(match?.[1] ?? 0) * 60) + Number(match?.[2] ?? 0);
  if (minutes <= 0) throw new Error("Enter a duration such as 2h, 45m or 1h 30m.");
  return minutes;
}
