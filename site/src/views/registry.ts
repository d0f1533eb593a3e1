import { computed } from "@preact/signals";
import type { Problem } from "../engine/types.ts";
import { view as asked, offeredViews } from "../state/ui.ts";
import { scenario } from "../state/work.ts";
import type { Loader } from "../ui/Lazy.tsx";

/** A way of looking at a plan. Its component fills a pane and reads what it needs from the state. */
export interface View {
  id: string;
  title: string;
  /** Whether the Network view stands beside it where there is room. */
  withNetwork?: boolean;
  load: Loader;
}

function view(id: string, title: string, load: Loader, withNetwork = false): View {
  return { id, title, withNetwork, load };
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

/** The view that says most about each problem. */
const firstView: Record<Problem, string> = { schedule: "schedule", energy: "power", design: "network" };

/** The views that have a tab. There is always one. */
export const viewsOnOffer = computed<readonly View[]>(() => {
  const offered = views.filter(({ id }) => offeredViews.value?.includes(id));
  return offered.length > 0 ? offered : views;
});

export const viewOnShow = computed<View>(() => {
  const named = (wanted: string): View | undefined => viewsOnOffer.value.find(({ id }) => id === wanted);
  return named(asked.value) ?? named(firstView[scenario.value.problem]) ?? (viewsOnOffer.value[0] as View);
});
