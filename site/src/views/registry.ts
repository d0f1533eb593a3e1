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

/** The views, in the order of their tabs. */
export const views: readonly View[] = [];
