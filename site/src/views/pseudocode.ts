/** The published heuristics in our own words. Each line has the name that the planner's steps give it. */

export interface Line {
  name: string;
  text: string;
  depth?: number;
}

export interface Heuristic {
  method: string;
  title: string;
  idea: string;
  lines: readonly Line[];
}

export const hssd: Heuristic = {
  method: "hssd",
  title: "H-SSD",
  idea: "Let every demand try its whole window to find the congestion, then serve first those that can avoid it.",
  lines: [
    { name: "start", text: "Find each demand's candidate routes" },
    { name: "queue", text: "Sort the demands that cannot split freely" },
    { name: "whole", text: "Give each its least congested start and route", depth: 1 },
    { name: "split", text: "Or else its longest openings, if few enough suffice", depth: 1 },
    { name: "round", text: "Repeat, while a round accepts a demand:" },
    {
      name: "reserve",
      text: "Each demand locks a route in every slot of its window, or marks the full fibres",
      depth: 1,
    },
    { name: "allocate", text: "One with enough slots clear of the marks keeps them", depth: 1 },
    { name: "postpone", text: "Any other lets go and waits", depth: 1 },
    { name: "sort", text: "Sort the demands that are left" },
    { name: "greedy", text: "Each takes free slots, unmarked ones first", depth: 1 },
    { name: "reject", text: "One that finds too little room is rejected", depth: 1 },
    { name: "done", text: "Return the accepted demands" },
  ],
};

export const heer: Heuristic = {
  method: "heer",
  title: "H-EER",
  idea: "Route the traffic of the longest intervals first, each demand where it adds the least energy.",
  lines: [
    { name: "sort", text: "Sort the demands by the chosen order" },
    { name: "partition", text: "Cut the period at every start and end" },
    { name: "rank", text: "Rank the intervals, longest first" },
    { name: "queue", text: "For each interval, queue the demands that run in it and are not yet queued" },
    { name: "route", text: "For each queued demand, take the start and path that add the least energy" },
    { name: "drop", text: "If no path has room, drop it", depth: 1 },
    { name: "done", text: "Let every idle lightpath sleep" },
  ],
};
