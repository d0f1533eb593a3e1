/** The dialogs that several parts of the page open. Their code loads on first use. */

import { dialog } from "../state/ui.ts";
import type { Loader } from "../ui/Lazy.tsx";

function opener(load: Loader): () => void {
  return () => {
    dialog.value = load;
  };
}

export const showExamples = opener(() => import("./ExamplesDialog.tsx").then((m) => m.ExamplesDialog));
export const showHelp = opener(() => import("./HelpDialog.tsx").then((m) => m.HelpDialog));
export const showGenerator = opener(() =>
  import("../editors/GenerateDialog.tsx").then((m) => m.GenerateDialog),
);
