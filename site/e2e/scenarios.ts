/** Small scenarios that the journeys share. */

import type { ScenarioInput } from "../src/engine/types.ts";

type Named = ScenarioInput & { name: string };

/** Two demands on one channel that clash at fixed times and while sliding, and fit in segments. */
export const oneLink: Named = {
  format: "tidelight/1",
  name: "One link",
  problem: "schedule",
  time: { period: 1440, slot: 60 },
  network: { channels: 1, nodes: [{ id: "A" }, { id: "B" }], links: [{ from: "A", to: "B" }] },
  demands: [
    { id: "q1", from: "A", to: "B", window: [60, 240], duration: 120 },
    { id: "q2", from: "A", to: "B", window: [0, 300], duration: 180 },
  ],
};

/** A ring of nodes with sliding demands spread evenly over pairs and times. */
export function ring(nodes: number, demands: number): Named {
  const id = (index: number): string => `N${(index % nodes) + 1}`;
  return {
    format: "tidelight/1",
    name: `Ring with ${demands} demands`,
    problem: "schedule",
    time: { period: 1440, slot: 60 },
    network: {
      channels: 2,
      nodes: Array.from({ length: nodes }, (_, i) => ({ id: id(i) })),
      links: Array.from({ length: nodes }, (_, i) => ({ from: id(i), to: id(i + 1) })),
    },
    demands: Array.from({ length: demands }, (_, i) => {
      const start = ((i * 7) % 24) * 60;
      return {
        id: `q${i + 1}`,
        from: id(i),
        to: id(i + 1 + (i % (nodes - 1))),
        window: [start, start + 300],
        duration: 180,
      };
    }),
  };
}

/** Four nodes and five groomable demands, for energy or design. */
export function square(problem: string): { name: string; [key: string]: unknown } {
  const nodes = ["A", "B", "C", "D"];
  const next = (i: number): string => nodes[i % 4] as string;
  return {
    format: "tidelight/1",
    name: `A square for ${problem}`,
    problem,
    time: { slot: 60 },
    rules: problem === "design" ? { protection: "shared" } : {},
    network: {
      channels: 8,
      nodes: nodes.map((id) => ({ id, transmitters: 2, receivers: 2 })),
      links: nodes.map((from, i) => ({ from, to: next(i + 1) })),
    },
    demands: [0, 1, 2, 3, 4].map((i) => ({
      from: next(i),
      to: next(i + 1 + (i % 2)),
      size: 12,
      window: [240 * i, 240 * i + 600],
      duration: 480,
    })),
  };
}

export const hostile = { markup: "<img src=x onerror=alert(1)>", rich: "{a|b}", formula: "=1+1" };

/** Two demands that want one channel at once, and a third beside them, all with hostile names. */
export const clash = {
  format: "tidelight/1",
  name: hostile.markup,
  problem: "schedule",
  time: { slot: 60 },
  network: {
    channels: 1,
    nodes: [{ id: hostile.markup }, { id: hostile.rich }],
    links: [{ from: hostile.markup, to: hostile.rich }],
  },
  demands: [
    { id: hostile.markup, from: hostile.markup, to: hostile.rich, window: ["02:00", "08:00"] },
    { id: hostile.formula, from: hostile.markup, to: hostile.rich, window: ["04:00", "10:00"] },
    { id: hostile.rich, from: hostile.rich, to: hostile.markup, window: ["11:00", "15:00"] },
  ],
};
