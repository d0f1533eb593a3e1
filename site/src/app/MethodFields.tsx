import { catalogue } from "virtual:opening";
import type { JSX } from "preact";
import { kept } from "../state/keep.ts";
import { methodName } from "../state/methods.ts";
import { result, stale } from "../state/result.ts";
import { changeSettings, defaultSettings, type Settings, scenario, settings } from "../state/work.ts";
import { CheckField, NumberField, SelectField } from "../ui/fields.tsx";
import { capitalise } from "../ui/words.ts";
import { glossary } from "./glossary.ts";

const orderTitles: Record<string, string> = {
  slots: "Fewest slots first",
  urgent: "Most urgent first",
  size: "Largest first",
  source: "By source node",
  duration: "By duration",
  start: "By start time",
  random: "At random",
};

const limits = [
  { value: "effort", title: "Effort" },
  { value: "seconds", title: "Time" },
] as const;

/** The effort of about one second. */
const effortPerSecond = 100;

/** A proof takes longer than a search, and can be stopped at any time. */
function usualEffort(method: string): number | undefined {
  return method === "exact" ? 60 * effortPerSecond : defaultSettings.effort;
}

/** Chooses a method. An effort that was left as it came becomes the usual one for that method. */
function chooseMethod(method: string): void {
  const now = settings.peek();
  changeSettings({
    method,
    order: undefined,
    ...(now.effort === usualEffort(now.method) && { effort: usualEffort(method) }),
  });
}

/** The same limit, near enough, in the other unit. */
function otherLimit({ effort, seconds = 1 }: Settings): Partial<Settings> {
  return effort === undefined
    ? { effort: Math.ceil(seconds * effortPerSecond), seconds: undefined }
    : { effort: undefined, seconds: effort / effortPerSecond };
}

/** The method, its order, and whether to keep the current plan. */
export function MethodFields(): JSX.Element {
  const { method, order } = settings.value;
  const methods = catalogue.methods[scenario.value.problem];
  const orders = methods.find(({ name }) => name === method)?.orders;
  return (
    <>
      <SelectField
        wide
        label="Method"
        hint={methods.map(({ title }) => `${title}.`).join("\n")}
        value={method}
        options={methods.map(({ name }) => ({ value: name, title: methodName(name) }))}
        onChange={chooseMethod}
      />
      {orders && (
        <SelectField
          wide
          label="Order"
          hint={glossary.order}
          value={order ?? orders[0]}
          options={orders.map((value) => ({ value, title: orderTitles[value] ?? capitalise(value) }))}
          onChange={(chosen) => changeSettings({ order: chosen })}
        />
      )}
      <CheckField
        wide
        label="Keep the current plan"
        hint={glossary.keep}
        checked={kept.value !== undefined}
        disabled={!kept.value && (!result.value || stale.value)}
        onChange={(keep) => {
          kept.value = keep ? result.peek() : undefined;
          if (!keep) changeSettings({});
        }}
      />
    </>
  );
}

/** How long and how widely the planner searches. */
export function SearchFields(): JSX.Element {
  const { effort, seconds, seed, threads } = settings.value;
  return (
    <>
      <SelectField
        label="Limit by"
        hint={glossary.limit}
        value={effort === undefined ? "seconds" : "effort"}
        options={limits}
        onChange={() => changeSettings(otherLimit(settings.peek()))}
      />
      {effort === undefined ? (
        <NumberField
          label="Seconds"
          decimal
          min={0.01}
          max={86_400}
          value={seconds}
          onChange={(value) => changeSettings({ seconds: value })}
        />
      ) : (
        <NumberField
          label="Effort"
          min={1}
          max={8_640_000}
          value={effort}
          onChange={(value) => changeSettings({ effort: value })}
        />
      )}
      <NumberField
        label="Seed"
        hint={glossary.seed}
        min={0}
        value={seed}
        onChange={(value) => changeSettings({ seed: value })}
      />
      <NumberField
        label="Threads"
        hint={glossary.threads}
        min={1}
        max={16}
        value={threads}
        onChange={(value) => changeSettings({ threads: value })}
      />
    </>
  );
}
