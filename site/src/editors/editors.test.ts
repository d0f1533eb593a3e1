import { expect, test } from "vitest";
import type { Demand, Scenario } from "../engine/types.ts";
import { blankScenario } from "../state/work.ts";
import { demandColumns } from "./columns.ts";
import { pasteCells, splitCells } from "./paste.ts";
import { fitCamera, placeNodes, toPlace, toPoint } from "./projection.ts";

const first: Demand = {
  id: "q1",
  from: "A",
  to: "B",
  size: 1,
  mode: "sliding",
  window: [0, 360],
  duration: 180,
};
const pair: Scenario = {
  ...blankScenario(),
  network: { channels: 1, nodes: [{ id: "A" }, { id: "B" }], links: [] },
};
const columns = demandColumns(pair);

function paste(text: string, column = 0): Demand[] {
  const makeRow = (): Demand => ({ ...first, id: "new" });
  return pasteCells([first], splitCells(text), { indices: [0], columns: columns.slice(column), makeRow });
}

test("pasted rows overwrite from the cell on, and then make new rows", () => {
  expect(paste("x\tb\ta\t2\tSegmented\t22:00\t03:00\t4h\t2\r\ny\tA\tB\t1\tfixed\t09:00\t10:30\r\n")).toEqual([
    {
      id: "x",
      from: "B",
      to: "A",
      size: 2,
      mode: "segmented",
      window: [1320, 1620],
      duration: 240,
      maxSegments: 2,
    },
    { id: "y", from: "A", to: "B", size: 1, mode: "fixed", window: [540, 630], duration: 90 },
  ]);
  expect(paste("3\n4", 3).map(({ size }) => size)).toEqual([3, 4]);
});

test("a cell that cannot be read is named", () => {
  expect(() => paste("A\nZ", 1)).toThrow("Line 2, From: There is no node named “Z”.");
  expect(() => paste("A > B\tmore", columns.length - 1)).toThrow("more cells than there are columns");
});

test("every column reads back what it writes", () => {
  const rich: Demand = {
    ...first,
    mode: "segmented",
    window: [1380, 2820],
    maxSegments: 3,
    priority: 2.5,
    routes: [["A", "B"]],
  };
  for (const column of columns) expect(column.set(rich, column.text(rich))).toEqual(rich);
});

test.each([
  ["on the globe", [{ id: "A", lon: -122, lat: 47 }, { id: "B", lon: -74, lat: 40 }, { id: "C" }]],
  [
    "in pixels",
    [
      { id: "A", lon: 900, lat: 20 },
      { id: "B", lon: 10, lat: 700 },
    ],
  ],
  [
    "in a line",
    [
      { id: "A", lon: 0, lat: 0 },
      { id: "B", lon: 3, lat: 0 },
    ],
  ],
  ["alone and without coordinates", [{ id: "A" }]],
])("nodes %s fit the drawing, and a point leads back to its place", (_, nodes) => {
  const size = { x: 600, y: 400 };
  const placed = placeNodes(nodes);
  const camera = fitCamera(placed, size);
  for (const node of placed) {
    const point = toPoint(node, camera, size);
    expect(Math.min(point.x, point.y, size.x - point.x, size.y - point.y)).toBeGreaterThan(20);
    const { lon, lat } = toPlace(point, camera, size);
    expect(Math.hypot(lon - node.lon, lat - node.lat)).toBeLessThan(1e-3);
  }
});
