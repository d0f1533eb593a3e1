import { Dices } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type EditorId, editor, folded, guide, narrow, shown, view } from "../state/ui.ts";
import { scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { classes } from "../ui/classes.ts";
import { Empty } from "../ui/Empty.tsx";
import { moveFocus } from "../ui/keys.ts";
import { Lazy, type Loader } from "../ui/Lazy.tsx";
import { type View, viewOnShow, views, viewsOnOffer } from "../views/registry.ts";
import { showGenerator } from "./dialogs.ts";
import { EditButtons, openEditor, showEditor } from "./EditButtons.tsx";
import { situation } from "./situation.ts";

const editors: Record<EditorId, Loader> = {
  network: () => import("../editors/NetworkEditor.tsx").then((m) => m.NetworkEditor),
  demands: () => import("../editors/DemandEditor.tsx").then((m) => m.DemandEditor),
  lightpaths: () => import("../editors/LightpathEditor.tsx").then((m) => m.LightpathEditor),
};

function Tabs({ tabs, chosen }: { tabs: readonly View[]; chosen: View }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // Where not all fit, the chosen one moves to the middle, which brings its neighbours into sight.
    const [box, tab] = [list.current, list.current?.querySelector<HTMLElement>("[aria-selected=true]")];
    if (box && tab) box.scrollLeft = tab.offsetLeft + (tab.offsetWidth - box.clientWidth) / 2;
  }, [chosen]);
  return (
    <div
      ref={list}
      class="tabs"
      role="tablist"
      aria-label="Views"
      onKeyDown={(event) => moveFocus(event, "button", "horizontal")?.click()}
    >
      {tabs.map(({ id, title }) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === chosen.id}
          aria-controls="view"
          tabIndex={id === chosen.id ? 0 : -1}
          onClick={() => {
            view.value = id;
          }}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

/** Leads on from a scenario that has nothing to plan yet. */
function NextStep(): JSX.Element {
  if (scenario.value.network.links.length === 0) {
    return (
      <Empty title="First, a network" text="Nodes are the sites, and links are the fibres between them.">
        {editor.value !== "network" && <Button onClick={showEditor("network")}>Draw a network</Button>}
        <Button onClick={showGenerator}>Use a built-in network</Button>
      </Empty>
    );
  }
  return (
    <Empty
      title="Next, some demands"
      text="A demand asks for capacity between two nodes, for some hours of each day."
    >
      <Button kind="primary" icon={Dices} onClick={showGenerator}>
        Generate demands
      </Button>
      {editor.value !== "demands" && <Button onClick={showEditor("demands")}>Type them in</Button>}
    </Empty>
  );
}

/** The chosen view, with the network or an editor beside it. */
export function Stage(): JSX.Element {
  const { demands, network } = scenario.value;
  const [tabs, chosen] = [viewsOnOffer.value, viewOnShow.value];
  const open = openEditor();
  const isBare = demands.length === 0 && chosen.id !== "model" && shown("edit");
  const wantsMap = (chosen.withNetwork || isBare) && shown("network") && network.nodes.length > 0;
  // Beside a lesson, a narrow page has room only for the view that the lesson is about.
  const isCrowded = narrow.value && guide.value !== undefined;
  const map = !open && wantsMap && !isCrowded ? views.find(({ id }) => id === "network") : undefined;
  const hasTabs = shown("tabs") && tabs.length > 1;
  const isOutdated = ["stale", "invalid"].includes(situation.value.state);
  const layout = open ? (open === "network" ? "with-drawing" : "with-table") : map ? "with-map" : "";
  return (
    <div class="stage">
      <div class="stage-bar">
        {hasTabs && <Tabs tabs={tabs} chosen={chosen} />}
        {shown("edit") && !folded.value && <EditButtons />}
      </div>
      <div class={classes("panes", layout, view.value && "asked", isOutdated && "outdated")}>
        {open && (
          <div class="pane card editing" key={open}>
            <Lazy load={editors[open]} />
          </div>
        )}
        {map && (
          <section class="pane card map" key="map" aria-label="Network map">
            <Lazy load={map.load} />
          </section>
        )}
        <section
          class="pane card viewing"
          id="view"
          key={chosen.id}
          role={hasTabs ? "tabpanel" : undefined}
          aria-label={chosen.title}
        >
          {isBare ? <NextStep /> : <Lazy load={chosen.load} />}
        </section>
      </div>
    </div>
  );
}
