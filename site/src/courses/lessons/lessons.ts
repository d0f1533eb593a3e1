/** The lessons, in reading order. */

import type { Plan } from "../../engine/types.ts";
import { demands, type Lesson, lesson, network, rules } from "./lesson.ts";

const value = (plan: Plan): number | undefined => plan.value;
const built = (plan: Plan): number | undefined => plan.lightpaths?.length;
const pieces = (plan: Plan): number => plan.demands.flatMap((demand) => demand.pieces ?? []).length;
const awake = (plan: Plan): number => new Set(plan.demands.flatMap((demand) => demand.via ?? [])).size;

function startHour(id: string): (plan: Plan) => number {
  return (plan) => {
    const demand = plan.demands.find((candidate) => candidate.id === id);
    return (demand?.start ?? demand?.pieces?.[0]?.start ?? Number.NaN) / 60;
  };
}

const windows = lesson({
  name: "windows",
  title: "Fixed and sliding windows",
  summary: "A little freedom in time does the work of a channel.",
  example: "sliding",
  view: "schedule",
  text: [
    "A fibre carries several colours of light at once, its channels. A demand books a channel between two places for some hours of every day.",
    "This fibre has one channel. Demand q1 wants it for 3 hours from 02:00, and q2 for 4 hours from 03:00. These times are fixed, so one of them is turned away.",
    "A nightly copy of a database seldom cares when exactly it runs. A sliding demand names only a window, and leaves the start to the planner: 01:00 to 06:00 for q1, and 02:00 to 08:00 for q2.",
  ],
  cases: [
    {
      label: "Fixed times",
      changes: [
        demands({ mode: "fixed", window: [120, 300] }, "q1"),
        demands({ mode: "fixed", window: [180, 420] }, "q2"),
      ],
    },
    { label: "Sliding" },
  ],
  question: "When both slide, at what hour must q2 start for both to fit?",
  facts: {
    answer: { is: 4, in: 1, read: startHour("q2") },
    first: { is: 1, in: 1, read: startHour("q1") },
    fixed: { is: 1, in: 0, read: value },
    sliding: { is: 2, in: 1, read: value },
  },
  explain: (f) =>
    `The two need 7 hours, and their windows together span just 7. So q1 starts at ${f.first} o'clock and q2 follows at ${f.answer}. The same fibre now serves ${f.sliding} demands instead of ${f.fixed}.`,
});

const segments = lesson({
  name: "segments",
  title: "Segments",
  summary: "A demand that can pause fits where none could slide.",
  example: "segments",
  view: "schedule",
  text: [
    "On one channel, q1 needs 2 hours between 01:00 and 04:00, and q2 needs 3 hours between 00:00 and 05:00. Wherever q1 goes, it leaves no 3 hours in a row.",
    "A file transfer can pause and resume. A segmented demand needs only its total time, in any slots of its window.",
    "Each piece costs a reconfiguration of the switches, so of two equally good plans the planner prefers the one with fewer pieces.",
  ],
  cases: [{ label: "Sliding", changes: [demands({ mode: "sliding" })] }, { label: "Segmented" }],
  question: "With segments, what is the least number of pieces, in all, that serves both?",
  facts: {
    answer: { is: 3, in: 1, read: pieces },
    sliding: { is: 1, in: 0, read: value },
    segmented: { is: 2, in: 1, read: value },
  },
  explain: (f) =>
    `q1 runs whole, and q2 takes the hours before and after it: ${f.answer} pieces. One pause raises the demands served from ${f.sliding} to ${f.segmented}.`,
});

const continuity = lesson({
  name: "continuity",
  title: "Channel continuity",
  summary: "Room on every fibre is not always enough.",
  example: "continuity",
  view: "spectrum",
  text: [
    "Light keeps its colour as it passes through a switch. Unless a node has a converter, a lightpath must find the same channel free on every fibre of its route.",
    "Three demands each go two thirds of the way round this one-way ring. Every fibre is wanted by two of them and has two channels, yet one demand is turned away.",
  ],
  cases: [
    { label: "Two channels" },
    { label: "Two channels, with conversion", changes: [network({ conversion: true })] },
    {
      label: "As few channels as serve all",
      changes: [network({ channels: 4 }), rules({ objective: "channels" })],
    },
  ],
  question: "Without conversion, how many channels does it take to serve all three?",
  facts: {
    answer: { is: 3, in: 2, read: value },
    without: { is: 2, in: 0, read: value },
    converted: { is: 3, in: 1, read: value },
  },
  explain: (f) =>
    `Each demand meets both others, so no two can have the same channel: it takes ${f.answer}. This is graph colouring. On two channels, ${f.without} demands fit without converters and ${f.converted} with them.`,
});

const protection = lesson({
  name: "protection",
  title: "Dedicated and shared protection",
  summary: "Backups that are never needed together can share.",
  example: "shared-backup",
  view: "failure",
  text: [
    "Cables get cut. A protected lightpath reserves a backup route that has no link in common with its primary.",
    "A dedicated backup owns its channels. But if only one link fails at a time, two primaries with no link in common never fail together, so their backups may share a channel.",
    "Here both backups pass from node 4 to node 5. Choose a link to cut, and see who moves.",
  ],
  cases: [
    { label: "Shared, one channel" },
    { label: "Dedicated, one channel", changes: [rules({ protection: "dedicated" })] },
    {
      label: "Dedicated, as few channels as serve both",
      changes: [network({ channels: 4 }), rules({ protection: "dedicated", objective: "channels" })],
    },
  ],
  question: "How many channels does the fibre from 4 to 5 need if both demands have dedicated backups?",
  facts: {
    answer: { is: 2, in: 2, read: value },
    shared: { is: 2, in: 0, read: value },
    dedicated: { is: 1, in: 1, read: value },
  },
  explain: (f) =>
    `It needs ${f.answer}, one for each backup. A single channel protects ${f.shared} demands when it is shared and only ${f.dedicated} when it is dedicated. The price of sharing is that a second cut may find the backup taken.`,
});

const grooming = lesson({
  name: "grooming",
  title: "Grooming",
  summary: "Small demands share lightpaths, and take turns.",
  example: "grooming",
  view: "network",
  text: [
    "Most demands are far smaller than a lightpath, and each lightpath needs a costly transmitter and receiver. Grooming packs several demands into one. A demand may also change lightpaths at a node, like a passenger changing trains: each ride is a hop.",
    "A lightpath here holds 160 units, and the six demands have 64 each. In the morning they go from A to B, A to C and B to D; in the evening from A to D, B to C and C to D.",
  ],
  cases: [
    { label: "Fewest hops", changes: [rules({ objective: "hops" })] },
    { label: "Fewest lightpaths" },
    {
      label: "Fewest lightpaths, if all ran all day",
      changes: [demands({ window: [0, 1440], duration: 1440 })],
    },
  ],
  question: "What is the least number of lightpaths that carries all six?",
  facts: {
    answer: { is: 3, in: 1, read: built },
    direct: { is: 6, in: 0, read: built },
    allDay: { is: 5, in: 2, read: built },
  },
  explain: (f) =>
    `A chain of ${f.answer}, from A to B to C to D, is enough, since no more than two demands ride one lightpath at a time. Direct rides would take ${f.direct}. A planner who ignored the holding times would build ${f.allDay}.`,
});

const sleeping = lesson({
  name: "sleeping",
  title: "Sleeping lightpaths",
  summary: "The shortest path is not the greenest.",
  example: "sleeping",
  view: "power",
  text: [
    "A lightpath draws 800 W as soon as it carries anything, and only 1.25 W more for each unit. An idle one can sleep. So it pays to ride lightpaths that are awake anyway.",
    "Demand q5 goes from 1 to 4 between 03:00 and 06:00. It can take l5 directly, which nobody else uses; or l1 and l2, which are busy until 04:00; or l3, busy until 05:00, and l4, busy until 07:00.",
  ],
  cases: [
    { label: "Fewest hops", settings: { method: "shortest" } },
    { label: "Least energy" },
    {
      label: "Least energy, if q5 may start at 02:00",
      changes: [demands({ mode: "sliding", window: [120, 360] }, "q5")],
    },
  ],
  question: "On its greenest path, for how many hours does q5 ride a lightpath that would otherwise sleep?",
  facts: {
    // Without q5, the four busy lightpaths are awake for 16 hours between them.
    answer: { is: 1, in: 1, read: (plan) => (plan.results?.energy?.staticKWh ?? Number.NaN) / 0.8 - 16 },
    direct: { is: 16500, in: 0, read: value },
    green: { is: 15140, in: 1, read: value },
    slid: { is: 14340, in: 2, read: value },
    start: { is: 2, in: 2, read: startHour("q5") },
  },
  explain: (f) =>
    `It takes l3 and l4, which keeps l3 awake for ${f.answer} more hour. The period then costs ${f.green / 1000} kWh, against ${f.direct / 1000} with the direct path. If q5 may start at ${f.start} o'clock it wakes nothing, and the cost falls to ${f.slid / 1000} kWh.`,
});

const hssd = lesson({
  name: "hssd",
  title: "H-SSD",
  summary: "A quick heuristic for segments, and why its order matters.",
  example: "greedy-trap",
  view: "steps",
  text: [
    "H-SSD schedules segmented demands in two phases. First it places every demand that has enough slots which nobody contests. Then it takes the rest one by one, gives each the first free slots of its window, and never goes back.",
    "Four demands want all 10 hours of one channel. q3 needs 1 hour and q1 needs 2, at any time. q2 needs 3 hours before 04:00, and q4 needs 4 between 03:00 and 09:00. Every hour is contested, so all depends on the order. Step through it.",
  ],
  cases: [
    { label: "Fewest slots first", settings: { method: "hssd", order: "slots" } },
    { label: "Most urgent first", settings: { method: "hssd", order: "urgent" } },
  ],
  question: "How many of the four does H-SSD accept when it takes the fewest slots first?",
  facts: { answer: { is: 3, in: 0, read: value }, urgent: { is: 4, in: 1, read: value } },
  explain: (f) =>
    `It accepts ${f.answer}. q3 and q1 could run at any time, but take the early hours that q2 cannot do without. Taking the most urgent first fits all ${f.urgent} here, though on large networks that order tends to do worse: see the experiment for table 5.4.`,
});

const heer = lesson({
  name: "heer",
  title: "H-EER",
  summary: "A quick heuristic for energy, one demand at a time.",
  example: "detour",
  view: "steps",
  text: [
    "H-EER cuts the period wherever a demand starts or ends, and visits the longest interval first. It routes that interval's demands in order, largest first by default. Each takes the path that adds the least energy to what is already planned.",
    "Each choice is the best for its demand, but blind to those that follow. Here q3 sends 64 units from A to C, while q1 and q2 send 16 from A to B and from B to C.",
  ],
  cases: [
    { label: "H-EER, largest first", settings: { method: "heer", order: "size" } },
    { label: "H-EER, by start time", settings: { method: "heer", order: "start" } },
    { label: "The optimum", settings: { method: "exact" } },
  ],
  question: "How many lightpaths does H-EER wake when it takes the largest first?",
  facts: {
    answer: { is: 3, in: 0, read: awake },
    largest: { is: 11720, in: 0, read: value },
    byStart: { is: 2, in: 1, read: awake },
    optimum: { is: 8840, in: 2, read: value },
  },
  explain: (f) =>
    `It wakes all ${f.answer}, for ${f.largest / 1000} kWh: when q3 chooses, everything sleeps, so the direct lightpath is cheapest. By start time, q3 comes last and rides the ${f.byStart} that are awake. That is the optimum, ${f.optimum / 1000} kWh.`,
});

const bounds = lesson({
  name: "bounds",
  title: "Bounds and branching",
  summary: "How a solver knows that no plan is better.",
  example: "odd-ring",
  view: "model",
  text: [
    "To prove a plan optimal, a solver writes each decision as a variable that is 0 or 1, then allows fractions. That easier problem, the relaxation, can only do better, so its value is a bound.",
    "If the relaxation's answer has a fraction, the solver branches: it tries that variable at 0 and at 1. It drops any branch whose bound cannot beat the best plan so far.",
    "On this ring each of five demands shares a fibre with its two neighbours. With one channel, the relaxation accepts half of every demand.",
  ],
  cases: [
    { label: "One channel", settings: { method: "exact" } },
    { label: "Two channels", changes: [network({ channels: 2 })], settings: { method: "exact" } },
    {
      label: "Two channels, with conversion",
      changes: [network({ channels: 2, conversion: true })],
      settings: { method: "exact" },
    },
  ],
  question: "Five halves make a bound of 2.5. How many whole demands fit on one channel?",
  facts: {
    answer: { is: 2, in: 0, read: value },
    bound: { is: 2, in: 0, read: (plan) => plan.bound },
    two: { is: 4, in: 1, read: value },
    converted: { is: 5, in: 2, read: value },
  },
  explain: (f) =>
    `${f.answer} fit, and since a count is whole, the bound rounds down to ${f.bound} and proves it. With two channels the relaxation accepts all ${f.converted}, as converters would, but only ${f.two} can keep a channel. Rounding cannot close that gap: it takes branching, or a cut. For a larger tree, open the example “Six nodes, fixed times”.`,
});

export const lessons: readonly Lesson[] = [
  windows,
  segments,
  continuity,
  protection,
  grooming,
  sleeping,
  hssd,
  heer,
  bounds,
];
