import type { Problem } from "../engine/types.ts";
import type { Loader } from "../ui/Lazy.tsx";

/** A way of looking at a plan. Its component fills a pane and reads what it needs from the state. */
export interface View {
  id: string;
  title: string;
  /** The problems for which it has something to show. */
  problems: readonly Problem[];
  /** Whether the Network view stands beside it where there is room. */
  withNetwork?: boolean;
  load: Loader;
}

const problems: readonly Problem[] = ["schedule", "energy", "design"];

function view(id: string, title: string, load: Loader, withNetwork = false): View {
  return { id, title, problems, withNetwork, load };
}

/** The views, in the order of their tabs. */
export const views: readonly View[] = [
  view("network", "Network", () => import("./NetworkView.tsx").then((m) => m.NetworkView)),
  view("schedule", "Schedule", () => import("./ScheduleView.tsx").then((m) => m.ScheduleView), true),
  view("spectrum", "Spectrum", () => import("./SpectrumView.tsx").then((m) => m.SpectrumView), true),
  view("power", "Power", () => import("./PowerView.tsx").then((m) => m.PowerView), true),
  view("progress", "Progress", () => import("./ProgressView.tsx").then((m) => m.ProgressView)),
  view("compare", "Compare", () => import("./CompareView.tsx").then((m) => m.CompareView)),
  view("steps", "Steps", () => import("./StepsView.tsx").then((m) => m.StepsView)),
  view("model", "Model", () => import("./ModelView.tsx").then((m) => m.ModelView)),
  view("failure", "Failure", () => import("./FailureView.tsx").then((m) => m.FailureView)),
];
