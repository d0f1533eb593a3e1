/** What the page needs of the course features before any is used. The rest loads on demand. */

import {
  ArrowLeft,
  ChartColumn,
  CodeXml,
  ExternalLink,
  GraduationCap,
  PencilRuler,
  Share2,
} from "lucide-preact";
import type { JSX } from "preact";
import { complain } from "../state/messages.ts";
import { dialogOpener, embedded, screen } from "../state/ui.ts";
import { Button } from "../ui/Button.tsx";
import { followAddress } from "./links/address.ts";
import { reportHeight } from "./links/frame.ts";
import { startOffline } from "./offline/register.ts";
import { closeScreen, showExperiments } from "./places.ts";

/** Opens what the address names, or else calls `openUsual`, and starts caching the site. */
export function startCourses(openUsual: () => void): void {
  followAddress(openUsual);
  reportHeight();
  if (!embedded.peek()) startOffline();
}

const showLessons = dialogOpener(() => import("./lessons/LessonsDialog.tsx").then((m) => m.LessonsDialog));
const showExercises = dialogOpener(() =>
  import("./exercises/ExercisesDialog.tsx").then((m) => m.ExercisesDialog),
);
const showShare = dialogOpener(() => import("./links/ShareDialog.tsx").then((m) => m.ShareDialog));
const showEmbed = dialogOpener(() => import("./links/EmbedDialog.tsx").then((m) => m.EmbedDialog));

export function LearnButtons(): JSX.Element {
  return (
    <>
      <Button kind="quiet" icon={GraduationCap} onClick={showLessons}>
        Lessons
      </Button>
      <Button kind="quiet" icon={PencilRuler} onClick={showExercises}>
        Exercises
      </Button>
      <Button kind="quiet" icon={ChartColumn} onClick={() => showExperiments("")}>
        Experiments
      </Button>
    </>
  );
}

/** These share the workbench, so they rest while a screen hides it. */
export function ShareButtons(): JSX.Element {
  const hidden = screen.value !== undefined;
  return (
    <>
      <Button kind="quiet" icon={Share2} disabled={hidden} onClick={showShare}>
        Share
      </Button>
      <Button kind="quiet" icon={CodeXml} disabled={hidden} onClick={showEmbed}>
        Embed
      </Button>
    </>
  );
}

export function EmbedButtons(): JSX.Element {
  const open = (): Promise<void> => import("./links/NewTabDialog.tsx").then((m) => m.openInNewTab());
  return (
    <Button
      kind="quiet"
      icon={ExternalLink}
      label="Open in a new tab"
      onClick={() => open().catch(complain)}
    />
  );
}

/** Leads from a screen to the workbench or, in an embed, to a tab of its own. */
export function WayOut(): JSX.Element {
  if (embedded.value) return <EmbedButtons />;
  return (
    <Button icon={ArrowLeft} onClick={closeScreen}>
      Workbench
    </Button>
  );
}
