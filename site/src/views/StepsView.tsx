import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { engine } from "../engine/index.ts";
import { result, solving } from "../state/result.ts";
import { Button } from "../ui/Button.tsx";
import { clamp } from "../ui/numbers.ts";
import { useAbort, useAnswer, useLatest } from "./answer.ts";
import { formatCell } from "./figure/data.ts";
import { Figure } from "./figure/Figure.tsx";
import type { Chart } from "./figure/types.ts";
import { Missing } from "./Pane.tsx";
import { record, type Trace, upTo } from "./trace.ts";

const STEP_MS = 750;

interface Position {
  trace: Trace;
  index: number;
  go: (index: number) => void;
}

function Transport({ trace, index, go, pending }: Position & { pending: boolean }): JSX.Element {
  const [playing, setPlaying] = useState(false);
  const last = trace.steps.length - 1;
  useEffect(() => {
    if (!playing || pending) return;
    if (index === last) return setPlaying(false);
    const timer = setTimeout(() => go(index + 1), STEP_MS);
    return () => clearTimeout(timer);
  }, [playing, pending, index, last]);
  const toggle = (): void => {
    if (!playing) go(index === last ? 0 : index + 1);
    setPlaying(!playing);
  };
  return (
    <div class="time-bar transport">
      <Button kind="quiet" icon={ChevronFirst} label="First step" onClick={() => go(0)} />
      <Button icon={ChevronLeft} label="Previous step" onClick={() => go(index - 1)} />
      <Button icon={playing ? Pause : Play} label={playing ? "Pause" : "Play the steps"} onClick={toggle} />
      <Button kind="primary" icon={ChevronRight} label="Next step" onClick={() => go(index + 1)} />
      <Button kind="quiet" icon={ChevronLast} label="Last step" onClick={() => go(last)} />
      <input
        type="range"
        aria-label="Step"
        min={1}
        max={last + 1}
        value={index + 1}
        onInput={(event) => go(event.currentTarget.valueAsNumber - 1)}
      />
      <strong>{`${formatCell(index + 1)} of ${formatCell(last + 1)}`}</strong>
    </div>
  );
}

/** The pseudocode. A click on a line goes to the next step that runs it. */
function Listing({ trace: { heuristic, steps, isCut, followsDesign }, index, go }: Position): JSX.Element {
  const counts = useMemo(() => {
    const byLine = new Map<string, number>();
    for (const { line } of steps) byLine.set(line, (byLine.get(line) ?? 0) + 1);
    return byLine;
  }, [steps]);
  const next = (name: string): number => {
    const later = steps.findIndex(({ line }, i) => i > index && line === name);
    return later >= 0 ? later : steps.findIndex(({ line }) => line === name);
  };
  const listing = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Only the listing scrolls, never the page.
    const [box, line] = [listing.current, listing.current?.querySelector<HTMLElement>("[aria-current]")];
    if (box && line)
      box.scrollTop = clamp(
        box.scrollTop,
        line.offsetTop + line.offsetHeight - box.clientHeight,
        line.offsetTop,
      );
  }, [index]);
  return (
    <div class="listing" ref={listing}>
      <h2>{heuristic.title}</h2>
      <p class="muted small">
        {followsDesign && "It runs here on the lightpaths of your design. "}
        {heuristic.idea}
      </p>
      <ol class="pseudocode" aria-label={`Pseudocode of ${heuristic.title}`}>
        {heuristic.lines.map(({ name, text, depth }) => (
          <li key={name} class={depth ? "nested" : undefined}>
            <button
              type="button"
              disabled={!counts.has(name)}
              aria-current={steps[index]?.line === name ? "step" : undefined}
              onClick={() => go(next(name))}
            >
              {text}
            </button>
          </li>
        ))}
      </ol>
      <p class="muted small">
        Choose a line to jump to its next step. Faint lines do not run in this scenario.
        {isCut && " The run goes on beyond the last step here."}
      </p>
    </div>
  );
}

function Player({ trace, isRecording }: { trace: Trace; isRecording: boolean }): JSX.Element {
  const [position, setPosition] = useState({ trace, index: 0 });
  const index = position.trace === trace ? position.index : 0;
  const go = (to: number): void => setPosition({ trace, index: clamp(to, 0, trace.steps.length - 1) });
  const { heuristic, scenario, lightpaths, steps } = trace;
  const line = heuristic.lines.findIndex(({ name }) => name === steps[index]?.line);
  const charts = useAnswer(
    () => engine.call<Chart[]>("step-charts", { scenario, lightpaths, steps: upTo(steps, index) }),
    [trace, index],
  );
  const [demands, resources] = charts.value ?? [];
  return (
    <div class="view steps" data-pending={charts.pending || isRecording}>
      <div class="steps-bar">
        <Transport trace={trace} index={index} go={go} pending={charts.pending} />
        <p class="note" aria-live="polite">
          {steps[index]?.text}
        </p>
        <p class="current-line">{`${heuristic.title}, line ${line + 1}: ${heuristic.lines[line]?.text}`}</p>
      </div>
      <Listing trace={trace} index={index} go={go} />
      <div class="steps-charts">
        {demands ? <Figure chart={demands} /> : <Missing of={charts} />}
        {resources && <Figure chart={resources} />}
      </div>
    </div>
  );
}

/** The published heuristic, one step at a time, forwards and backwards. */
export function StepsView(): JSX.Element {
  const of = useLatest(solving.value ? undefined : result.value);
  const signal = useAbort([of]);
  const trace = useAnswer(of && result.value && (() => record(of, signal)), [of]);
  if (!trace.value) return <Missing of={trace} />;
  return <Player trace={trace.value} isRecording={trace.pending} />;
}
