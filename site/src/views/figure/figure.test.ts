import { describe, expect, test } from "vitest";
import { toCsv } from "./csv.ts";
import { covers, isPicked, levelAt, onAxis, slotAt } from "./data.ts";
import { frameOf, fromX, toX, type Viewport } from "./frame.ts";
import { gripAt, type Span, shifted } from "./gestures.ts";
import type { Chart } from "./types.ts";

const day = { period: 1440, slot: 60 };
const room: Viewport = { width: 768, height: 348, scrollLeft: 0, scrollTop: 0, zoom: 1, fit: false };

function gantt(lanes: number, begins = 0): Chart {
  return {
    name: "schedule",
    title: "Schedule",
    caption: "",
    shape: "lanes",
    time: day,
    begins,
    table: {
      columns: ["Demand"],
      rows: Array.from({ length: lanes }, (_, i) => ({ cells: [`q${i}`], pick: { demand: `q${i}` } })),
    },
    option: {
      xAxis: { type: "value", min: begins, max: begins + 1440 },
      yAxis: { type: "value", max: lanes },
      series: [],
    },
  };
}

describe("CSV", () => {
  test("text that a spreadsheet would run stays text, and numbers stay numbers", () => {
    const rows = ["=1+1", " +x", "-2", "@a", "\t=b", "a;=c", 'say "hi", twice', -2, null].map((cell) => ({
      cells: [cell],
    }));
    expect(toCsv({ table: { columns: ["=name"], rows } }).split("\r\n")).toEqual([
      "\ufeff'=name",
      "'=1+1",
      "' +x",
      "'-2",
      "'@a",
      `"'\t=b"`,
      '"a;=c"',
      '"say ""hi"", twice"',
      "-2",
      "",
      "",
    ]);
  });

  test("a load gets a column for each slot", () => {
    const table = { columns: ["Fibre"], rows: [{ cells: ["A"], levels: [0, 1, 120, 3] }] };
    expect(toCsv({ table, time: { period: 180, slot: 60 } })).toBe(
      "\ufeffFibre,At 00:00,At 01:00,At 02:00\r\nA,1,1,3\r\n",
    );
  });
});

describe("time", () => {
  test("wraps, also on an axis that begins at noon", () => {
    expect([1319, 1320, 0, 119, 120].map((minute) => covers([1320, 1560], minute, 1440))).toEqual([
      false,
      true,
      true,
      true,
      false,
    ]);
    expect([0, 719, 720].map((minute) => onAxis(gantt(1, 720), minute))).toEqual([1440, 2159, 720]);
    expect([700, 1470, 2160].map((x) => slotAt(x, day, 720))).toEqual([720, 0, 660]);
    expect([0, 59, 60].map((minute) => levelAt({ cells: [], levels: [0, 2, 60, 0] }, minute))).toEqual([
      2, 2, 0,
    ]);
  });

  test.each<[Span, "start" | "end" | "whole", number, Span]>([
    [[60, 240], "whole", -125, [1380, 1560]],
    [[1380, 1560], "whole", 60, [0, 180]],
    [[60, 240], "start", 999, [180, 240]],
    [[60, 240], "start", -9999, [240, 1680]],
    [[60, 240], "end", -999, [60, 120]],
    [[60, 240], "end", 9999, [60, 1500]],
  ])("the window %j, its %s moved by %i, is %j", (window, part, minutes, moved) => {
    expect(shifted(window, part, minutes, day)).toEqual(moved);
  });
});

describe("the frame", () => {
  test("shows only the lanes that fit, down to the last, or squeezes in all", () => {
    const chart = gantt(10_000);
    const { y, scrollHeight } = frameOf(chart, room);
    expect(y).toEqual([0, 20]);
    expect(frameOf(chart, { ...room, scrollTop: scrollHeight - room.height }).y).toEqual([9980, 10_000]);
    expect(frameOf(chart, { ...room, fit: true })).toMatchObject({
      y: [0, 10_000],
      scrollHeight: room.height,
    });
  });

  test("zooms in on time and scrolls to the period's end", () => {
    const { scrollWidth } = frameOf(gantt(1), { ...room, zoom: 4 });
    const frame = frameOf(gantt(1), { ...room, zoom: 4, scrollLeft: scrollWidth - room.width });
    expect(frame.x).toEqual([1080, 1440]);
    expect(toX(frame, fromX(frame, 1200))).toBeCloseTo(1200);
  });

  test.each([0, 720])("finds the ends of a window through midnight, on an axis from minute %i", (begins) => {
    const chart = gantt(2, begins);
    const frame = frameOf(chart, room);
    const windows = { of: (): Span => [1320, 1560], move: (): void => {} };
    const parts = [1320, 1400, 60, 120, 400].map(
      (minute) => gripAt(chart, frame, windows, [fromX(frame, onAxis(chart, minute)), frame.top + 1])?.part,
    );
    expect(parts).toEqual(["start", "whole", "whole", "end", undefined]);
  });
});

test("a pick matches only its own kind and direction", () => {
  expect(isPicked({ demand: "a" }, { lightpath: "a" })).toBe(false);
  expect(isPicked({ link: { from: "A", to: "B" } }, { link: { from: "B", to: "A" } })).toBe(false);
  expect(isPicked({ link: { from: "A", to: "B" } }, { link: { from: "A", to: "B" } })).toBe(true);
  expect(isPicked(undefined, {})).toBe(false);
});
