import "../courses.css";
import "./exercises.css";
import { Download, Eraser } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CheckReport, Plan, Scenario, Violation } from "../../engine/types.ts";
import { complain, notify } from "../../state/messages.ts";
import { Button } from "../../ui/Button.tsx";
import { download, fileStem } from "../../ui/download.ts";
import { TextField } from "../../ui/fields.tsx";
import { capitalise } from "../../ui/words.ts";
import { usePlanCharts } from "../../views/charts.ts";
import { Figure } from "../../views/figure/Figure.tsx";
import { WayOut } from "../index.tsx";
import { CopyField } from "../links/parts.tsx";
import { DemandCard } from "./DemandCard.tsx";
import { unplaced } from "./placing.ts";
import { goalOf, scoreOf } from "./score.ts";
import { answer, best, checked, type Exercise, exercise, openExercise, setAnswer } from "./state.ts";
import { Ruler } from "./Timeline.tsx";

function rulesOf({ network, rules, grooming }: Scenario): string {
  if (grooming) {
    return `A lightpath holds ${grooming.capacity} units. While it carries any, it draws ${grooming.staticWatts} W, and ${grooming.wattsPerUnit} W more a unit.`;
  }
  return [
    "A fibre's channel serves one demand at a time; the two directions of a link are separate fibres.",
    network.conversion
      ? "A demand may change channel at each node."
      : "A demand keeps its channel along its route.",
    rules.protection === "dedicated" && "Each needs a backup route with channels of its own.",
    rules.protection === "shared" &&
      "Each needs a backup route. Backups may share a channel if their primaries share no link.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** The checker lays a clash at one demand's door, but the student may be looking at the other. */
function concerns({ demand, message }: Violation, id: string): boolean {
  return demand === id || message.includes(`demand ${id} on `);
}

function Scoreboard({ scenario, report }: { scenario: Scenario; report: CheckReport }): JSX.Element {
  const { tone, yours, target } = scoreOf(scenario, report, best.value);
  const [first] = report.violations;
  return (
    <section class={`score note ${tone}`} aria-label="Score" aria-live="polite">
      <strong>{yours}</strong> <span class="score-target">{target}</span>
      {first && <span class="first-fault">{capitalise(first.message)}</span>}
    </section>
  );
}

function Pictures({ scenario, plan }: { scenario: Scenario; plan: Plan }): JSX.Element {
  const names = scenario.problem === "schedule" ? ["network", "load"] : ["topology", "lightpaths"];
  const charts = usePlanCharts({ scenario, plan }, names);
  return (
    <div class="exercise-pictures stack">
      {charts.value?.map((chart) => (
        <div key={chart.name} class={`card figure-card ${chart.name}`}>
          <Figure
            chart={chart}
            height={chart.name === names[0] ? "fill" : "natural"}
            empty="Nothing is placed yet."
          />
        </div>
      ))}
    </div>
  );
}

function Handing({ of: { scenario, student }, plan }: { of: Exercise; plan: Plan }): JSX.Element {
  const [asText, setAsText] = useState(false);
  const text = JSON.stringify(
    { ...plan, notes: student ? [`The answer of ${student}.`] : undefined },
    undefined,
    1,
  );
  const stem = fileStem(`${student} ${scenario.name ?? "exercise"}`);
  const clear = (): void => {
    const before = answer.peek();
    setAnswer(scenario.demands.map(unplaced));
    const undo = (): void => {
      if (exercise.peek()?.scenario === scenario) setAnswer(before);
    };
    notify({ text: "Every demand is removed.", action: { title: "Undo", run: undo } });
  };
  return (
    <>
      <div class="row">
        <Button
          kind="primary"
          icon={Download}
          onClick={() => download(`${stem}.plan.json`, text, "application/json")}
        >
          Save my plan
        </Button>
        <Button aria-expanded={asText} onClick={() => setAsText(!asText)}>
          Show it as text
        </Button>
        <Button onClick={() => download(`${stem}.json`, JSON.stringify(scenario), "application/json")}>
          Save my scenario
        </Button>
        <Button kind="quiet" icon={Eraser} onClick={clear}>
          Start again
        </Button>
      </div>
      {asText && <CopyField label="Plan" text={text} rows={4} />}
    </>
  );
}

function Work({ of }: { of: Exercise }): JSX.Element | null {
  const { scenario } = of;
  if (!checked.value) return null;
  const { plan, report } = checked.value;
  return (
    <>
      <Scoreboard scenario={scenario} report={report} />
      <div class="exercise-desk">
        <div class="stack">
          <Ruler time={scenario.time} />
          <ul class="demand-cards" aria-label="Demands">
            {scenario.demands.map((demand, index) => (
              <DemandCard
                key={demand.id}
                scenario={scenario}
                demand={demand}
                index={index}
                placed={answer.value[index] ?? unplaced(demand)}
                faults={report.violations.filter((fault) => concerns(fault, demand.id))}
              />
            ))}
          </ul>
          <Handing of={of} plan={plan} />
        </div>
        <Pictures scenario={scenario} plan={plan} />
      </div>
    </>
  );
}

/** An exercise: its task, the student's answer and its score. */
export function ExerciseScreen(): JSX.Element | null {
  const current = exercise.value;
  if (!current) return null;
  const { assignment, scenario, student } = current;
  const waiting = assignment.personal && student === "";
  return (
    <div class="sheet-page stack">
      <div class="page-head">
        <div class="stack">
          <h1>{`Exercise: ${scenario.name ?? "Untitled"}`}</h1>
          <p>
            <strong>{goalOf(scenario)}</strong>{" "}
            <span class="muted">
              {rulesOf(scenario)}
              {scenario.demands.some(({ mode }) => mode !== "fixed") &&
                " Drag a placed bar to move it in time."}
            </span>
          </p>
          {assignment.source.example === undefined && scenario.notes && <p>{scenario.notes}</p>}
        </div>
        <div class="page-tools">
          <TextField
            label="Your name or number"
            hint="It picks your own variant of the times. Type it just as your instructor will. It stays on this device."
            placeholder={assignment.personal ? "Required" : "Optional"}
            value={student}
            onChange={(name) => openExercise(assignment, name).catch(complain)}
          />
          <WayOut />
        </div>
      </div>
      {waiting ? (
        <p class="note">Type your name or number and press Enter to get your variant.</p>
      ) : (
        <Work of={current} />
      )}
    </div>
  );
}
