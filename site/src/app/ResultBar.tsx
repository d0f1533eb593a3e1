import { ArrowDown, ArrowUp, BadgeCheck, Equal, Leaf, Play, Square } from "lucide-preact";
import type { JSX, RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { EmbedButtons } from "../courses/index.tsx";
import { saveState } from "../state/autosave.ts";
import { complain } from "../state/messages.ts";
import { methodName } from "../state/methods.ts";
import { saveEnergyOnDesign } from "../state/problem.ts";
import { previous, type Result, result, solving } from "../state/result.ts";
import { solve, stop, stopped } from "../state/solve.ts";
import { editor, embedded, narrow, selection, settingsOpen, shown } from "../state/ui.ts";
import { verdict } from "../state/validation.ts";
import { scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Hint } from "../ui/Hint.tsx";
import { capitalise, count } from "../ui/words.ts";
import { locate, situation } from "./situation.ts";

const notesShown = 6;

/** The value before the latest change, if it measures the same thing. */
function Change({ to }: { to: Result }): JSX.Element | null {
  const from = previous.value;
  const [before, now] = [from?.plan.value, to.plan.value];
  if (
    before === undefined ||
    now === undefined ||
    from?.scenario.rules.objective !== to.scenario.rules.objective
  )
    return null;
  const text =
    to.plan.problem === "energy" ? `${(before / 1000).toFixed(1)} kWh` : before.toLocaleString("en-GB");
  const Trend = now > before ? ArrowUp : now < before ? ArrowDown : Equal;
  return (
    <span class="badge change">
      <Trend aria-hidden="true" />
      {now === before ? "Same as before" : `${now > before ? "Up" : "Down"} from ${text}`}
    </span>
  );
}

/** How the plan was made, and what the planner remarked on. */
function Provenance({ of }: { of: Result }): JSX.Element {
  const { plan } = of;
  const notices = verdict.value.notices.map(
    (notice) => `${locate(notice, scenario.value).name}: ${notice.message}`,
  );
  const notes = [...(plan.notes ?? []), ...notices];
  const facts = [
    stopped.value && "Stopped early, with the best plan so far",
    plan.method && methodName(plan.method),
    plan.seconds > 0 && `${Math.max(0.01, plan.seconds).toFixed(plan.seconds < 1 ? 2 : 1)} s`,
    "Checked against every rule",
  ];
  return (
    <>
      <Change to={of} />
      {plan.status === "optimal" && (
        <span class="badge good" title="No plan is better, under these rules and candidate routes">
          <BadgeCheck aria-hidden="true" />
          Proved optimal
        </span>
      )}
      <span class="provenance">
        {facts.filter(Boolean).map((fact, i) => (
          <span key={i}>{i > 0 ? ` · ${fact}` : fact}</span>
        ))}
      </span>
      {notes.length > 0 && (
        <span class="notes">
          {count(notes.length, "note")}
          <Hint text={notes.slice(0, notesShown).map(capitalise).join("\n\n")} />
        </span>
      )}
    </>
  );
}

/** The seconds for which it has been on show. */
function Stopwatch(): JSX.Element | null {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setSeconds(Math.round((performance.now() - start) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  return seconds > 1 ? <span class="badge">{`${seconds} s`}</span> : null;
}

function showFirstError(): void {
  const [first] = verdict.peek().errors;
  const place = first && locate(first, scenario.peek());
  if (place?.editor) editor.value = place.editor;
  else settingsOpen.value = true;
  selection.value = place?.selection ?? {};
}

function Actions(): JSX.Element {
  const solveButton = useRef<HTMLSpanElement>(null);
  const { state } = situation.value;
  const halt = (): void => {
    stop();
    solveButton.current?.querySelector("button")?.focus();
  };
  return (
    <div class="result-actions">
      {state === "solved" && result.value?.plan.problem === "design" && shown("problem") && (
        <Button icon={Leaf} onClick={() => saveEnergyOnDesign().catch(complain)}>
          Now save energy
        </Button>
      )}
      {state === "invalid" && shown("edit") && <Button onClick={showFirstError}>Show me</Button>}
      {embedded.value && <EmbedButtons />}
      {solving.value && (
        <Button icon={Square} onClick={halt}>
          Stop
        </Button>
      )}
      {shown("solve") && (
        <span ref={solveButton}>
          <Button kind="primary" class="solve" icon={Play} title="Solve (Ctrl+Enter)" onClick={solve}>
            Solve
          </Button>
        </span>
      )}
    </div>
  );
}

/** Holds an element's height for as long as `hold` is true, so that what lies below it does not jump. */
function useSteadyHeight(hold: boolean): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  const height = useRef(0);
  useLayoutEffect(() => {
    if (!element.current) return;
    element.current.style.minHeight = hold ? `${height.current}px` : "";
    if (!hold) height.current = element.current.getBoundingClientRect().height;
  });
  return element;
}

/** The scenario's name, the result in one sentence, and Solve. */
export function ResultBar(): JSX.Element {
  const { name = "Untitled", notes } = scenario.value;
  const { state, text, rest, detail } = situation.value;
  return (
    <div class="result" data-situation={state} ref={useSteadyHeight(state === "solving")}>
      <div class="result-title">
        <h1>{name}</h1>
        {["pending", "saved"].includes(saveState.value) && (
          <span class={`badge ${saveState.value}`}>{narrow.value ? "Saved" : "Saved in this browser"}</span>
        )}
        {saveState.value === "failed" && <span class="badge warn">Not saved</span>}
        {notes && <p title={notes}>{notes}</p>}
      </div>
      <p class="result-sentence" role="status" data-state={state}>
        {text}
        {rest && <span>{rest}</span>}
      </p>
      <div class="result-detail">
        {state === "stale" && <span class="badge warn">Stale</span>}
        {solving.value && <Stopwatch />}
        {state === "solved" && result.value ? (
          <Provenance of={result.value} />
        ) : (
          <span class="facts">{detail}</span>
        )}
      </div>
      <Actions />
    </div>
  );
}
