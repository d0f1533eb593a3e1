import { Check, ClipboardPaste, Dices, ListChecks, X } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { showGenerator } from "../app/dialogs.ts";
import type { Demand, PlannedDemand } from "../engine/types.ts";
import { pasteDemands } from "../state/files.ts";
import { idMaker } from "../state/network.ts";
import { result, stale } from "../state/result.ts";
import { scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { CheckField } from "../ui/fields.tsx";
import { BulkDialog } from "./BulkDialog.tsx";
import { demandColumns } from "./columns.ts";
import { TableEditor } from "./TableEditor.tsx";

/** New demands start like the last one, or else slide for an eighth of the period. */
function rowMaker(): () => Demand {
  const { demands, network, time, problem } = scenario.peek();
  const [from = "", to = ""] = network.nodes.map((node) => node.id);
  const eighth = Math.ceil(time.period / time.slot / 8) * time.slot;
  const size = problem === "schedule" ? 1 : 12;
  const first: Demand = {
    id: "",
    from,
    to,
    size,
    mode: "sliding",
    window: [0, Math.min(2 * eighth, time.period)],
    duration: eighth,
  };
  const { routes, ...model } = demands.at(-1) ?? first;
  const nextId = idMaker("q", demands);
  return () => ({ ...model, id: nextId() });
}

function Fate({ of }: { of?: PlannedDemand }): JSX.Element | null {
  if (!of) return null;
  return (
    <span class={of.accepted ? "accepted" : "rejected"} title={of.reason}>
      {of.accepted ? <Check aria-hidden="true" /> : <X aria-hidden="true" />}
      {of.accepted ? "Accepted" : `Rejected · ${of.reason}`}
    </span>
  );
}

function PasteDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [text, setText] = useState("");
  const [replace, setReplace] = useState(false);
  const [from = "A", to = "B"] = scenario.value.network.nodes.map((node) => node.id);
  const read = (): void => {
    onClose();
    pasteDemands(text, !replace);
  };
  return (
    <Dialog
      title="Paste demands"
      onClose={onClose}
      footer={
        <Button kind="primary" disabled={text.trim() === ""} onClick={read}>
          Read the rows
        </Button>
      }
    >
      <p class="muted">
        Copy rows from a spreadsheet, best with their headings. You can also paste cells straight into the
        table.
      </p>
      <textarea
        class="input"
        rows={8}
        aria-label="Rows"
        spellcheck={false}
        placeholder={`from, to, size, start, end, duration\n${from}, ${to}, 1, 02:00, 08:00, 3h`}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <CheckField label="Replace the present demands" checked={replace} onChange={setReplace} />
    </Dialog>
  );
}

/** The table of demands, with the fate of each in the plan on show. */
export function DemandEditor(): JSX.Element {
  const current = scenario.value;
  const plan = stale.value ? undefined : result.value?.plan;
  const [dialog, setDialog] = useState<"paste" | ReadonlySet<string>>();
  const close = (): void => setDialog(undefined);
  const fates = useMemo(() => new Map(plan?.demands.map((demand) => [demand.id, demand])), [plan]);
  const buttons = (ticked: ReadonlySet<string>): JSX.Element => (
    <>
      <Button icon={ClipboardPaste} onClick={() => setDialog("paste")}>
        Paste
      </Button>
      <Button icon={Dices} onClick={showGenerator}>
        Generate
      </Button>
      <Button icon={ListChecks} disabled={current.demands.length === 0} onClick={() => setDialog(ticked)}>
        {ticked.size > 0 ? `Change ${ticked.size}` : "Change all"}
      </Button>
    </>
  );
  return (
    <>
      <TableEditor
        noun="demand"
        rows={current.demands}
        columns={useMemo(() => demandColumns(current), [current])}
        rowMaker={rowMaker}
        whenEmpty="Add them one by one, paste rows from a spreadsheet, or generate a workload."
        buttons={buttons}
        outcome={({ id }) => <Fate of={fates.get(id)} />}
        keywords={({ id }) => (fates.has(id) ? (fates.get(id)?.accepted ? "accepted" : "rejected") : "")}
        onTable={(text) => pasteDemands(text, true)}
      />
      {dialog === "paste" ? (
        <PasteDialog onClose={close} />
      ) : (
        dialog && <BulkDialog ids={dialog} onClose={close} />
      )}
    </>
  );
}
