import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { complain } from "../../state/messages.ts";
import { closeDialog, dialog, guide, screen, view } from "../../state/ui.ts";
import { edited } from "../../state/work.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { place } from "../places.ts";
import { addressOf } from "./fragment.ts";
import { CopyField } from "./parts.tsx";
import { encodeWork } from "./share.ts";

/** The address of the whole page, with all that the embed now shows. */
async function fullAddress(): Promise<string> {
  const here = place.peek();
  const isPlace = here && here.shown === (screen.peek() ?? guide.peek()) && (screen.peek() || !edited.peek());
  return addressOf(isPlace ? here.fragment : { s: await encodeWork(), view: view.peek() || undefined });
}

/** For a frame that may open no tab. */
function NewTabDialog(): JSX.Element {
  const [address, setAddress] = useState("");
  useEffect(() => {
    fullAddress().then(setAddress, complain);
  }, []);
  return (
    <Dialog title="Open in a new tab" onClose={closeDialog}>
      <p>The page around this frame does not let it open tabs. Paste this link into one.</p>
      <CopyField label="Link" text={address} rows={3} />
    </Dialog>
  );
}

const loadDialog = (): Promise<typeof NewTabDialog> => Promise.resolve(NewTabDialog);

export async function openInNewTab(): Promise<void> {
  // Asking for "noopener" would hide whether the tab opened.
  const tab = window.open(await fullAddress(), "_blank");
  if (!tab) dialog.value = loadDialog;
}
