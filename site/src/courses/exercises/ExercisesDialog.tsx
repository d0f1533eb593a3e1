import { catalogue } from "virtual:opening";
import { ArrowLeft, Eye, FilePlus } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { engine } from "../../engine/index.ts";
import type { Scenario } from "../../engine/types.ts";
import { complain, messageOf } from "../../state/messages.ts";
import { overLightpaths } from "../../state/problem.ts";
import { result, stale } from "../../state/result.ts";
import { closeDialog } from "../../state/ui.ts";
import { scenario as openScenario } from "../../state/work.ts";
import { Button } from "../../ui/Button.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { fileStem } from "../../ui/download.ts";
import { CheckField } from "../../ui/fields.tsx";
import { encode } from "../links/codec.ts";
import { addressOf, type Fragment } from "../links/fragment.ts";
import { CopyField, FileChoices, LinkField } from "../links/parts.tsx";
import { snippet } from "../links/snippet.ts";
import { openExercise } from "./state.ts";

/** The examples that make good exercises, easiest first. */
const builtIn: Record<string, string> = {
  sliding: "Find the starts at which two demands share one channel.",
  "greedy-trap": "Fill ten hours with four demands that may pause.",
  "shared-backup": "Give two demands a primary and a backup on one channel.",
  sleeping: "Route five demands so that lightpaths can sleep.",
  "rush-hour": "Choose times and routes for eight demands.",
  "research-day": "A whole day on NSFNET: times, routes and channels.",
};

async function openBuiltIn(example: string): Promise<void> {
  const scenario = await engine.call<Scenario>("example", { name: example });
  await openExercise({ scenario, personal: false, source: { example } });
}

/** The open work as an exercise. Where the planner designs the lightpaths, those on show become given. */
async function prepare(): Promise<{ scenario: Scenario; s: string }> {
  let source = openScenario.peek();
  if (source.demands.length === 0) throw new Error("The open scenario has no demands to place.");
  if (source.problem !== "schedule" && !source.lightpaths?.length) {
    const plan = stale.peek() ? undefined : result.peek()?.plan;
    if (!plan?.lightpaths?.length)
      throw new Error("Solve the scenario first: students will route over its plan's lightpaths.");
    source = await overLightpaths(source, plan);
  }
  const scenario = await engine.call<Scenario>("exercise", { scenario: source, student: "" });
  return { scenario, s: await encode({ scenario, settings: {} }) };
}

function Maker({ back }: { back: () => void }): JSX.Element {
  const [made, setMade] = useState<{ scenario: Scenario; s: string }>();
  const [failure, setFailure] = useState<string>();
  const [personal, setPersonal] = useState(true);
  const [embed, setEmbed] = useState(false);
  useEffect(() => {
    prepare().then(setMade, (error: unknown) => setFailure(messageOf(error)));
  }, []);
  const fragment: Fragment = { exercise: personal ? "personal" : "", s: made?.s };
  const preview = (): void => {
    if (made)
      openExercise({ scenario: made.scenario, personal, source: { s: made.s } })
        .catch(complain)
        .finally(closeDialog);
  };
  const footer = (
    <>
      <Button kind="quiet" icon={ArrowLeft} onClick={back}>
        Back
      </Button>
      <Button icon={Eye} disabled={!made} onClick={preview}>
        Try it as a student
      </Button>
    </>
  );
  const file = `${fileStem(made?.scenario.name)}.json`;
  const marking = `tidelight generate --exercise ${file}${personal ? ' --student "NAME"' : ""} | tidelight check - answer.json`;
  return (
    <Dialog title="Set an exercise" onClose={closeDialog} footer={footer}>
      {failure && (
        <p class="note bad" role="alert">
          {failure}
        </p>
      )}
      {made && (
        <>
          <p>
            Students place the demands of “{made.scenario.name ?? "Untitled"}” by hand, and save their plan as
            a file.
          </p>
          <CheckField
            label="Give each student a variant, from their name or number"
            checked={personal}
            onChange={setPersonal}
          />
          <CheckField label="Embed it in a course page" checked={embed} onChange={setEmbed} />
          {embed ? (
            <LinkField
              label="Snippet"
              rows={3}
              text={snippet(addressOf({ embed: "", ...fragment }), "an exercise", 700)}
            />
          ) : (
            <LinkField label="Link" rows={3} text={addressOf(fragment)} />
          )}
          <FileChoices scenario={made.scenario} fragment={fragment} />
          <p>To mark an answer, save the scenario and run this:</p>
          <CopyField label="Command" rows={2} text={marking} />
        </>
      )}
    </Dialog>
  );
}

export function ExercisesDialog(): JSX.Element {
  const [making, setMaking] = useState(false);
  if (making) return <Maker back={() => setMaking(false)} />;
  const footer = (
    <Button icon={FilePlus} onClick={() => setMaking(true)}>
      Set one from the open scenario
    </Button>
  );
  return (
    <Dialog wide title="Exercises" onClose={closeDialog} footer={footer}>
      <p class="muted">
        Place the demands by hand. The checker explains each clash, and your score stands against the optimum.
      </p>
      <div class="choices">
        {Object.entries(builtIn).map(([name, task]) => (
          <button
            key={name}
            type="button"
            class="choice"
            onClick={() => openBuiltIn(name).catch(complain).finally(closeDialog)}
          >
            <strong>{catalogue.examples.find((example) => example.name === name)?.title}</strong>{" "}
            <span>{task}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
