import type { Problem } from "../engine/types.ts";

/** How the page introduces each problem. */
export const problems: Record<Problem, { title: string; question: string }> = {
  schedule: { title: "Schedule", question: "Which demands fit on the fibres, when, and by which route?" },
  energy: { title: "Energy", question: "How can small demands share lightpaths so that the rest can sleep?" },
  design: { title: "Design", question: "Which lightpaths should be built to carry the day's traffic?" },
};
