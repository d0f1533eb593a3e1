import { Download, FolderOpen, LayoutGrid } from "lucide-preact";
import type { JSX } from "preact";
import { engine } from "../engine/index.ts";
import type { Plan, Scenario } from "../engine/types.ts";
import { openFiles } from "../state/files.ts";
import { complain } from "../state/messages.ts";
import { result, stale } from "../state/result.ts";
import { verdict } from "../state/validation.ts";
import { scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { download, fileStem } from "../ui/download.ts";
import { Menu, type MenuItem } from "../ui/Menu.tsx";
import { showExamples } from "./dialogs.ts";

async function save(format: string, ending: string, from: Scenario, plan?: Plan): Promise<void> {
  const name = `${fileStem(from.name)}${ending}`;
  try {
    download(name, await engine.call<string>("export", { scenario: from, plan, format }));
  } catch (error) {
    // Work must always be able to leave the page, even with errors in it or without a planner.
    if (format !== "json") complain(error);
    else download(name, JSON.stringify(from, undefined, 2));
  }
}

function saveItems(): MenuItem[] {
  const current = scenario.value;
  const fresh = stale.value ? undefined : result.value;
  const ofScenario = (title: string, format: string, ending: string): MenuItem => ({
    title,
    disabled: format !== "json" && verdict.value.errors.length > 0,
    onSelect: () => save(format, ending, current),
  });
  const ofPlan = (title: string, format: string, ending: string): MenuItem => ({
    title,
    disabled: !fresh,
    onSelect: () => save(format, ending, current, fresh?.plan),
  });
  return [
    ofScenario("Scenario (JSON)", "json", ".json"),
    ofPlan("Plan (JSON)", "plan-json", "-plan.json"),
    ofPlan("Plan (CSV)", "plan", "-plan.csv"),
    ofScenario("Demands (CSV)", "demands", "-demands.csv"),
    ofScenario("Nodes (CSV)", "nodes", "-nodes.csv"),
    ofScenario("Links (CSV)", "links", "-links.csv"),
    ...(current.lightpaths?.length ? [ofScenario("Lightpaths (CSV)", "lightpaths", "-lightpaths.csv")] : []),
    ofScenario("Network (GraphML)", "graphml", ".graphml"),
  ];
}

/** Examples, Open and Save. */
export function FileButtons(): JSX.Element {
  const onChange = (event: Event): void => {
    const input = event.currentTarget as HTMLInputElement;
    if (input.files?.length) openFiles([...input.files]);
    input.value = ""; // The same file can then be chosen again.
  };
  return (
    <>
      <Button kind="quiet" icon={LayoutGrid} onClick={showExamples}>
        Examples
      </Button>
      <label
        class="button quiet file-button"
        title="Open a scenario, a network or a table of demands, or drop it on the page"
      >
        <FolderOpen aria-hidden="true" />
        <span>Open</span>
        <input class="visually-hidden" type="file" multiple aria-label="Open a file" onChange={onChange} />
      </label>
      <Menu title="Save" icon={Download} items={saveItems()} />
    </>
  );
}
