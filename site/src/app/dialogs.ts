/** The dialogs that several parts of the page open. Their code loads on first use. */

import { dialogOpener } from "../state/ui.ts";

export const showExamples = dialogOpener(() => import("./ExamplesDialog.tsx").then((m) => m.ExamplesDialog));
export const showHelp = dialogOpener(() => import("./HelpDialog.tsx").then((m) => m.HelpDialog));
export const showGenerator = dialogOpener(() =>
  import("../editors/GenerateDialog.tsx").then((m) => m.GenerateDialog),
);
