import { batch, signal } from "@preact/signals";
import { Pin, X } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { engine, planner } from "../engine/index.ts";
import { messageOf, notify } from "../state/messages.ts";
import { shortMethodName } from "../state/methods.ts";
import { type PinnedRun, pin, pinned, type Result, result, solving, unpin } from "../state/result.ts";
import { adopt, solveOptions, validate } from "../state/solve.ts";
import { view } from "../state/ui.ts";
import { edit, scenario, settings } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Empty } from "../ui/Empty.tsx";
import { useAnswer } from "./answer.ts";
import { type Comparison, comparisons, type Variant } from "./comparisons.ts";
import { DataTable } from "./figure/DataTable.tsx";
import { Figure } from "./figure/Figure.tsx";
import type { Chart } from "./figure/types.ts";
import { Missing, Picker } from "./Pane.tsx";
import { demandColour } from "./palette.ts";

/** The comparison being run. It goes on when the view is left. */
const running = signal<{ text: string; abort: AbortController } | undefined>(undefined);

/** The plans of the last one-click comparison. The next replaces them, and leaves the user's own pins alone. */
let automatic = new WeakSet<object>();

async function runVariant(
  { label, scenario: source, settings }: Variant,
  signal: AbortSignal,
): Promise<void> {
  const { scenario, errors } = await validate(source);
  if (!scenario) throw new Error(errors[0]?.message);
  const plan = await planner.solve(scenario, { ...solveOptions(settings), signal });
  if (signal.aborted) return;
  automatic.add(plan);
  pin({ scenario, source, settings, plan }, label);
}

async function compare({ variants }: Comparison): Promise<void> {
  const abort = new AbortController();
  const all = variants({ scenario: scenario.peek(), settings: settings.peek() });
  pinned.value = pinned.peek().filter(({ plan }) => !automatic.has(plan));
  automatic = new WeakSet();
  for (const [i, variant] of all.entries()) {
    if (abort.signal.aborted) break;
    running.value = { text: `Solving ${i + 1} of ${all.length}: ${variant.label}`, abort };
    await runVariant(variant, abort.signal).catch((error: unknown) => {
      if (!abort.signal.aborted) notify({ text: `${variant.label}: ${messageOf(error)}`, tone: "warn" });
    });
  }
  running.value = undefined;
}

/** Names a run by its method, traffic model and protection. */
function describe({ scenario, plan }: Result): string {
  const modes = [...new Set(scenario.demands.map(({ mode }) => mode))];
  const { protection = "none" } = scenario.rules;
  const parts = [
    shortMethodName(plan.method ?? "plan"),
    modes.length === 1 ? modes[0] : "mixed",
    protection !== "none" && protection,
  ];
  const name = parts.filter(Boolean).join(", ");
  const taken = new Set(pinned.peek().map(({ label }) => label));
  let label = name;
  for (let n = 2; taken.has(label); n++) label = `${name} (${n})`;
  return label;
}

function Starters(): JSX.Element {
  const work = { scenario: scenario.value, settings: settings.value };
  const current = result.value;
  const busy = running.value;
  const isPinned = pinned.value.some(({ plan }) => plan === current?.plan);
  return (
    <div class="row">
      <span class="muted">Compare</span>
      {comparisons
        .filter(
          ({ variants }) => variants({ ...work, scenario: { ...work.scenario, demands: [] } }).length > 0,
        )
        .map((comparison) => (
          <Button
            key={comparison.title}
            title={comparison.explanation}
            aria-disabled={Boolean(busy)}
            onClick={() => busy ?? compare(comparison)}
          >
            {comparison.title}
          </Button>
        ))}
      <span class="spacer muted small" aria-live="polite">
        {busy?.text}
      </span>
      {busy && <Button onClick={() => busy.abort.abort()}>Cancel</Button>}
      <Button
        icon={Pin}
        disabled={!current || solving.value || isPinned}
        onClick={() => current && pin(current, describe(current))}
      >
        Pin this plan
      </Button>
    </div>
  );
}

/** Makes a pinned run the open work, with its plan. It can be undone. */
function reopen(run: PinnedRun): void {
  batch(() => {
    edit(`opening the run ${run.label}`, () => run.source, {
      order: undefined,
      effort: undefined,
      seconds: undefined,
      ...run.settings,
    });
    adopt({ scenario: run.scenario, plan: run.plan, source: scenario.peek(), settings: settings.peek() });
    view.value = "schedule";
  });
}

function Chips({ runs }: { runs: readonly PinnedRun[] }): JSX.Element {
  return (
    <ul class="chips" aria-label="Pinned runs">
      {runs.map((run, i) => (
        <li key={run.id}>
          <i style={{ background: demandColour(i) }} />
          <button
            type="button"
            class="chip-name"
            title="Open this run in the other views"
            onClick={() => reopen(run)}
          >
            {run.label}
          </button>
          <Button kind="quiet" icon={X} label={`Unpin ${run.label}`} onClick={() => unpin(run.id)} />
        </li>
      ))}
    </ul>
  );
}

function Results({ runs }: { runs: readonly PinnedRun[] }): JSX.Element {
  const [yardstick, setYardstick] = useState("Wavelength-links");
  const request = { runs: runs.map(({ label, scenario, plan }) => ({ name: label, scenario, plan })) };
  const answer = useAnswer(() => engine.call<Chart[]>("compare-charts", request), [runs]);
  const [goal, ...others] = answer.value?.slice(0, -1) ?? [];
  const titles = others.map(({ title }) => title);
  const index = Math.max(titles.indexOf(yardstick), 0);
  const [chosen, courses] = [others[index], answer.value?.at(-1)];
  if (!goal || !chosen || !courses) return <Missing of={answer} />;
  const picker = (
    <Picker
      label="Compare by"
      options={titles}
      index={index}
      onChange={(i) => setYardstick(titles[i] ?? "")}
    />
  );
  return (
    <>
      <div class="columns" data-pending={answer.pending}>
        <div class="stack">
          <Figure chart={goal} height="natural" />
          <Figure chart={chosen} height="natural" heading={picker} />
        </div>
        <Figure chart={courses} />
      </div>
      <div class="ledger" style={{ height: `${2.1 * Math.min(runs.length, 8) + 2.8}rem` }}>
        <DataTable chart={{ title: "All runs", table: chosen.table }} />
      </div>
    </>
  );
}

/** Pinned runs side by side. */
export function CompareView(): JSX.Element {
  const runs = pinned.value;
  return (
    <div class="view" data-pending={Boolean(running.value)}>
      <Starters />
      {runs.length > 0 && <Chips runs={runs} />}
      {runs.length > 0 ? (
        <Results runs={runs} />
      ) : (
        <Empty
          title={running.value ? "Solving the first run…" : "Set plans side by side"}
          text="Choose a comparison above. Or pin this plan, change anything you like, and pin the next."
        />
      )}
    </div>
  );
}
