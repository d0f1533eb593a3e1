import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Control, closeDialog, guide, hideable, type Theme, view } from "../../state/ui.ts";
import { edited, scenario } from "../../state/work.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { CheckField, NumberField, type Option, SelectField } from "../../ui/fields.tsx";
import { viewOnShow, views } from "../../views/registry.ts";
import { place } from "../places.ts";
import { addressOf, type Fragment } from "./fragment.ts";
import { FileChoices, LinkField, ReplacedNote } from "./parts.tsx";
import { useSharedWork } from "./share.ts";
import { snippet } from "./snippet.ts";

const themes: Option<Theme>[] = [
  { value: "light", title: "Light" },
  { value: "dark", title: "Dark" },
  { value: "auto", title: "As the reader's system" },
];

const viewOptions = views.map(({ id, title }) => ({ value: id, title }));
const controls = Object.entries(hideable).map(([value, title]) => ({ value: value as Control, title }));

interface TicksProps<T> {
  legend: string;
  options: readonly Option<T>[];
  ticked: readonly T[];
  onChange: (ticked: T[]) => void;
}

function Ticks<T extends string>({ legend, options, ticked, onChange }: TicksProps<T>): JSX.Element {
  const tick = (changed: T, on: boolean): void =>
    onChange(
      options.map(({ value }) => value).filter((value) => (value === changed ? on : ticked.includes(value))),
    );
  return (
    <fieldset>
      <legend class="field-label">{legend}</legend>
      {options.map(({ value, title }) => (
        <CheckField
          key={value}
          label={title}
          checked={ticked.includes(value)}
          onChange={(on) => tick(value, on)}
        />
      ))}
    </fieldset>
  );
}

export function EmbedDialog(): JSX.Element {
  const { s, replaced } = useSharedWork();
  const { name = "a scenario" } = scenario.value;
  const [offered, setOffered] = useState(views.map(({ id }) => id));
  const [hide, setHide] = useState<Control[]>(["files", "problem", "edit"]);
  const [theme, setTheme] = useState<Theme>("light");
  const [height, setHeight] = useState(600);
  const [previewing, setPreviewing] = useState(false);

  const lesson =
    place.value?.shown === guide.value && !edited.value ? place.value?.fragment.lesson : undefined;
  // The address names the view on show, and then the others if only some are on offer.
  const current = offered.filter((id) => id === viewOnShow.value.id);
  const first =
    offered.length === views.length
      ? current.filter((id) => id === view.value)
      : [...new Set([...current, ...offered])];
  const fragment: Fragment = {
    embed: "",
    view: first.join(",") || undefined,
    hide: [...new Set([...hide, ...(offered.length === 1 ? ["tabs"] : [])])].join(",") || undefined,
    theme,
    ...(lesson ? { lesson } : { s }),
  };
  const address = addressOf(fragment);
  return (
    <Dialog wide title="Embed in a course page" onClose={closeDialog}>
      <div class="embed-choices">
        <Ticks
          legend="Views to offer"
          options={viewOptions}
          ticked={offered}
          onChange={(ids) => setOffered(ids.length > 0 ? ids : [...offered])}
        />
        <Ticks legend="Controls to hide" options={controls} ticked={hide} onChange={setHide} />
        <div class="stack">
          <SelectField label="Theme" value={theme} options={themes} onChange={setTheme} />
          <NumberField label="Height in pixels" min={300} max={2400} value={height} onChange={setHeight} />
          <CheckField label="Show a preview" checked={previewing} onChange={setPreviewing} />
        </div>
      </div>
      {replaced && <ReplacedNote />}
      {s && previewing && (
        <iframe key={address} class="embed-preview" title="Preview" src={address} height={height} />
      )}
      {s && <LinkField label="Snippet" text={snippet(address, name, height)} rows={3} />}
      {s && <FileChoices scenario={scenario.value} fragment={fragment} />}
    </Dialog>
  );
}
