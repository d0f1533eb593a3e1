import type { JSX } from "preact";
import { closeDialog, view } from "../../state/ui.ts";
import { scenario } from "../../state/work.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { addressOf, type Fragment } from "./fragment.ts";
import { FileChoices, LinkField, ReplacedNote } from "./parts.tsx";
import { useSharedWork } from "./share.ts";

export function ShareDialog(): JSX.Element {
  const { s, replaced } = useSharedWork();
  const fragment: Fragment = { s, view: view.value || undefined };
  return (
    <Dialog title="Share" onClose={closeDialog}>
      <p>
        The link holds the scenario, the method, its seed, effort and threads, so it shows the same plan on
        every device. Nothing is uploaded.
      </p>
      {replaced && <ReplacedNote />}
      {s && <LinkField label="Link" text={addressOf(fragment)} rows={3} />}
      {s && <FileChoices scenario={scenario.value} fragment={fragment} />}
    </Dialog>
  );
}
