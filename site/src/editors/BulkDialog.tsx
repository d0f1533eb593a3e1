import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { glossary } from "../app/glossary.ts";
import type { Demand, Mode, Time } from "../engine/types.ts";
import { formatDuration, parseDuration } from "../state/clock.ts";
import { mapDemands, modesOf, withMode, withSlack, withWindow } from "../state/demands.ts";
import { edit, scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { NumberField, SelectField, TextField } from "../ui/fields.tsx";
import { capitalise, count } from "../ui/words.ts";

/** What to change. Whatever is undefined stays as it is. */
interface Changes {
  mode?: Mode;
  slack?: number;
  shift?: number;
  size?: number;
  maxSegments?: number;
}

function changed(demand: Demand, { mode, slack, shift, size, maxSegments }: Changes, time: Time): Demand {
  let next = slack === undefined ? demand : withSlack(demand, slack, time);
  if (mode) next = withMode(next, mode, time);
  if (shift) next = withWindow(next, next.window[0] + shift, next.window[1] + shift, time);
  if (size) next = { ...next, size };
  return maxSegments && next.mode === "segmented" ? { ...next, maxSegments } : next;
}

/** Reads a duration that may be left empty, be zero or, after a minus sign, be negative. */
function parseOffset(text: string): number | undefined {
  if (text === "") return undefined;
  if (/^0+\s*[hm]?$/.test(text)) return 0;
  return text.startsWith("-") ? -parseDuration(text.slice(1)) : parseDuration(text.replace(/^\+/, ""));
}

function formatOffset(minutes: number | undefined): string {
  return minutes === undefined ? "" : `${minutes < 0 ? "-" : ""}${formatDuration(Math.abs(minutes))}`;
}

/** Changes many demands at once: those with the given ids, or all if there are none. */
export function BulkDialog({ ids, onClose }: { ids: ReadonlySet<string>; onClose: () => void }): JSX.Element {
  const current = scenario.value;
  const [changes, setChanges] = useState<Changes>({});
  const set = (more: Changes): void => setChanges((earlier) => ({ ...earlier, ...more }));
  const subject = count(ids.size || current.demands.length, "demand");
  const setSlack = (text: string): void => {
    const slack = parseOffset(text);
    if (slack !== undefined && slack < 0) throw new Error("Slack cannot be negative.");
    set({ slack });
  };
  const apply = (): void => {
    edit(`changing ${subject}`, (s) =>
      mapDemands(s, (d) => changed(d, changes, s.time), ids.size > 0 ? ids : undefined),
    );
    onClose();
  };
  const number = (label: string, key: "size" | "maxSegments"): JSX.Element => (
    <NumberField
      label={label}
      placeholder="unchanged"
      min={1}
      value={changes[key]}
      onChange={(value) => set({ [key]: value })}
      onClear={() => set({ [key]: undefined })}
    />
  );
  return (
    <Dialog
      title={`Change ${subject}`}
      onClose={onClose}
      footer={
        <Button kind="primary" onClick={apply}>
          Apply
        </Button>
      }
    >
      <div class="fields">
        <SelectField<Mode | "">
          label="Mode"
          hint={glossary.modes}
          value={changes.mode ?? ""}
          options={[
            { value: "", title: "Unchanged" },
            ...modesOf(current).map((value) => ({ value, title: capitalise(value) })),
          ]}
          onChange={(mode) => set({ mode: mode || undefined })}
        />
        {number("Size", "size")}
        <TextField
          label="Slack"
          hint={glossary.slack}
          placeholder="unchanged, or such as 2h"
          value={formatOffset(changes.slack)}
          onChange={setSlack}
        />
        <TextField
          label="Shift the windows by"
          placeholder="such as 1h or -30m"
          value={formatOffset(changes.shift)}
          onChange={(text) => set({ shift: parseOffset(text) })}
        />
        {current.problem === "schedule" && number("Most segments", "maxSegments")}
      </div>
    </Dialog>
  );
}
