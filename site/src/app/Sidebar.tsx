import { Dices, SlidersHorizontal } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { GroomingFields, NetworkFields, RuleFields, ScenarioFields } from "../editors/RuleFields.tsx";
import { SlackField, TrafficCaption, TrafficModel } from "../editors/TrafficFields.tsx";
import type { Problem } from "../engine/types.ts";
import { complain } from "../state/messages.ts";
import { changeProblem } from "../state/problem.ts";
import { embedded, folded, settingsOpen, shown } from "../state/ui.ts";
import { scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Segments } from "../ui/fields.tsx";
import { count } from "../ui/words.ts";
import { showGenerator } from "./dialogs.ts";
import { EditMenu } from "./EditButtons.tsx";
import { FileButtons } from "./FileButtons.tsx";
import { MethodFields, SearchFields } from "./MethodFields.tsx";
import { problems } from "./problems.ts";

const problemOptions = Object.entries(problems).map(([value, { title }]) => ({
  value: value as Problem,
  title,
}));

function Group({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="group">
      <div class="group-head">
        <h2>{title}</h2>
        {aside}
      </div>
      <div class="fields">{children}</div>
    </div>
  );
}

function Folded({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <details class="group">
      <summary>{title}</summary>
      <div class="fields">{children}</div>
    </details>
  );
}

/** Whether any setting is left on the page. */
export function hasSettings(): boolean {
  return (
    (["problem", "traffic", "rules", "method"] as const).some(shown) || (embedded.value && shown("files"))
  );
}

/** What stays in sight of the settings while they are folded. */
export function QuickSettings(): JSX.Element {
  const toggle = (): void => {
    settingsOpen.value = !settingsOpen.value;
  };
  return (
    <div class="quick">
      {shown("traffic") && <TrafficModel bare />}
      {hasSettings() && (
        <Button icon={SlidersHorizontal} aria-pressed={settingsOpen.value} onClick={toggle}>
          Settings
        </Button>
      )}
      {shown("edit") && <EditMenu />}
    </div>
  );
}

/** Every setting of the scenario and of the planner, the most telling first. */
export function Sidebar(): JSX.Element {
  const { problem, demands, network } = scenario.value;
  const generate = shown("edit") && (
    <Button kind="quiet" icon={Dices} onClick={showGenerator}>
      Generate
    </Button>
  );
  return (
    <section class="sidebar" aria-label="Settings">
      {embedded.value && shown("files") && (
        <div class="group header-group">
          <FileButtons />
        </div>
      )}
      {shown("problem") && (
        <div class="group">
          <Segments
            bare
            label="Problem"
            value={problem}
            options={problemOptions}
            onChange={(next) => changeProblem(next).catch(complain)}
          />
          <p class="muted small">{problems[problem].question}</p>
        </div>
      )}
      {shown("traffic") && (
        <Group title={count(demands.length, "demand")} aside={generate}>
          {!folded.value && <TrafficModel />}
          {!folded.value && <TrafficCaption />}
          <SlackField />
        </Group>
      )}
      {shown("rules") && (
        <Group title={`${count(network.nodes.length, "node")}, ${count(network.links.length, "link")}`}>
          {problem !== "schedule" && <GroomingFields />}
          <NetworkFields />
        </Group>
      )}
      {shown("method") && (
        <Group title="Planner">
          <MethodFields />
        </Group>
      )}
      {shown("method") && (
        <Folded title="Limit, seed and threads">
          <SearchFields />
        </Folded>
      )}
      {shown("rules") && (
        <Folded title="Goal and routes">
          <RuleFields />
        </Folded>
      )}
      {shown("rules") && (
        <Folded title="Name and time">
          <ScenarioFields />
        </Folded>
      )}
    </section>
  );
}
