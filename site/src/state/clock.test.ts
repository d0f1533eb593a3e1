import { expect, test } from "vitest";
import { formatClock, formatDuration, parseClock, parseDuration } from "./clock.ts";

test.each([720, 1440, 3 * 1440])("every time of a period of %i minutes reads back as written", (period) => {
  const time = { period, slot: 5 };
  for (let minute = 5; minute <= period; minute += 5) {
    expect(parseClock(formatClock(minute, time), time)).toBe(minute);
    expect(parseDuration(formatDuration(minute))).toBe(minute);
  }
});

test("a time past the period's end wraps", () => {
  expect(formatClock(1560, { period: 1440, slot: 15 })).toBe("02:00");
});

test.each([
  ["90", 90],
  ["1.5h", 90],
  ["1:30", 90],
  ["01:30:00", 90],
  ["1h30", 90],
  ["45 min", 45],
])("the duration %s is %i minutes", (text, minutes) => {
  expect(parseDuration(text)).toBe(minutes);
});

test.each(["", "0", "-1h", "soon", "1:75"])("%j is no duration", (text) => {
  expect(() => parseDuration(text)).toThrow("Enter a duration");
});

test.each(["", "25:00", "9:75", "noon", "day 0 01:00"])("%j is no time of a day", (text) => {
  expect(() => parseClock(text, { period: 1440, slot: 15 })).toThrow();
});
