import { expect, test } from "vitest";
import type { Demand, Scenario } from "../engine/types.ts";
import { moveWindow, slackOf, withSlack, withTrafficModel } from "./demands.ts";
import { addLink, removeLink, removeNode, renameNode, withLightpathPerFibre } from "./network.ts";
import { blankScenario, edit, edited, openWork, redo, redoable, scenario, undo } from "./work.ts";

const night: Demand = {
  id: "q1",
  from: "A",
  to: "C",
  size: 1,
  mode: "segmented",
  window: [1320, 1620],
  duration: 120,
  maxSegments: 2,
  routes: [
    ["A", "B", "C"],
    ["A", "C"],
  ],
};
const noon: Demand = {
  id: "q2",
  from: "B",
  to: "C",
  size: 1,
  mode: "fixed",
  window: [720, 780],
  duration: 60,
};

const triangle: Scenario = {
  ...blankScenario(),
  network: {
    channels: 1,
    nodes: [{ id: "A" }, { id: "B" }, { id: "C" }],
    links: [
      { from: "A", to: "B" },
      { from: "C", to: "B" },
      { from: "A", to: "C", oneWay: true },
    ],
  },
  demands: [night, noon],
};
const { time } = triangle;

test("a round trip through the traffic models restores windows and segment limits", () => {
  const fixed = withTrafficModel(triangle, "fixed");
  expect(fixed.demands[0]).toMatchObject({ mode: "fixed", window: [1410, 1530] });
  expect(withTrafficModel(withTrafficModel(fixed, "sliding"), "segmented").demands[0]).toEqual(night);
});

test("fixed demands get room when they may move", () => {
  const { demands } = withTrafficModel({ ...triangle, demands: [noon] }, "sliding");
  expect(demands[0]).toMatchObject({ mode: "sliding", window: [660, 840], duration: 60 });
});

test("slack keeps a window inside one period, and does not make it drift", () => {
  let demand = night;
  for (let slack = 0; slack <= 1500; slack += 45) {
    demand = withSlack(demand, slack, time);
    expect(demand.window[0]).toSatisfy((start: number) => start >= 0 && start < time.period);
    expect(slackOf(demand)).toBe(Math.min(slack, time.period - night.duration));
  }
  expect(withSlack(demand, slackOf(night), time)).toEqual(night);
});

test("a dragged window snaps to the slots, wraps, and can be undone", () => {
  openWork(triangle, { kind: "new" });
  moveWindow("q2", -32, 58);
  expect(scenario.value.demands[1]).toMatchObject({ window: [1410, 1500], duration: 90 });
  undo();
  expect(scenario.value).toBe(triangle);
  expect(edited.value).toBe(false);
  redo();
  expect(scenario.value.demands[1]?.duration).toBe(90);
});

test("a new edit ends what could be redone", () => {
  openWork(triangle, { kind: "new" });
  edit("one", (s) => ({ ...s, name: "one" }));
  undo();
  expect(redoable.value).toBe("one");
  edit("two", (s) => ({ ...s, name: "two" }));
  expect(redoable.value).toBeUndefined();
});

test("renaming a node renames it everywhere, and refuses a name that is taken", () => {
  const renamed = renameNode(withLightpathPerFibre(triangle), "B", "Bern");
  expect(JSON.stringify(renamed)).not.toContain('"B"');
  expect(renamed.lightpaths).toHaveLength(5);
  expect(() => renameNode(triangle, "B", "A")).toThrow("already a node named A");
});

test("deleting a node or a link leaves nothing that refers to it", () => {
  const withoutB = removeNode(triangle, "B");
  expect(JSON.stringify(withoutB)).not.toContain('"B"');
  expect(withoutB.demands).toEqual([{ ...night, routes: [["A", "C"]] }]);
  const [direct] = withoutB.network.links;
  expect(direct && removeLink(withoutB, direct).demands[0]?.routes).toBeUndefined();
});

test("a link is added only where there is no fibre yet", () => {
  expect(addLink(triangle, { from: "B", to: "A" })).toBe(triangle);
  expect(addLink(triangle, { from: "A", to: "A" })).toBe(triangle);
  expect(addLink(triangle, { from: "C", to: "A" }).network.links.at(-1)).toEqual({
    from: "C",
    to: "A",
    oneWay: true,
  });
});
