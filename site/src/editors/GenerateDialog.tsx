import { catalogue } from "virtual:opening";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { glossary } from "../app/glossary.ts";
import { engine } from "../engine/index.ts";
import type { Mode, Scenario } from "../engine/types.ts";
import { modesOf } from "../state/demands.ts";

import { messageOf } from "../state/messages.ts";
import { solve } from "../state/solve.ts";
import { closeDialog } from "../state/ui.ts";
import { edit, openWork, scenario, settings } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { capitalise, count } from "../ui/words.ts";

interface Recipe {
  /** The name of a built-in network, or "" for the open one. */
  network: string;
  demands: number;
  mode: Mode;
  slackHours: number;
  overlap: string;
  lightpaths: "keep" | "fibres" | "design";
  seed: number;
}

const overlaps = [
  { value: "low", title: "1 to 10 hours (low overlap)" },
  { value: "medium", title: "1 to 24 hours (medium)" },
  { value: "high", title: "10 to 24 hours (high)" },
  { value: "full", title: "All day (full)" },
];

const lightpathSources = [
  { value: "keep", title: "Keep the present ones" },
  { value: "fibres", title: "One per fibre" },
  { value: "design", title: "Let the planner design them" },
] as const;

function canUseNetwork({ network }: Scenario): boolean {
  return network.links.length > 0;
}

function firstRecipe(current: Scenario): Recipe {
  return {
    network: canUseNetwork(current) ? "" : (catalogue.networks[0]?.name ?? ""),
    demands: Math.min(50, 4 * current.network.links.length) || 50,
    mode: "sliding",
    slackHours: 2,
    overlap: "low",
    lightpaths: current.lightpaths?.length ? "keep" : "fibres",
    seed: 1,
  };
}

/** Replaces the demands of the open work or, on a built-in network, opens new work under the same rules. */
async function generate(recipe: Recipe): Promise<void> {
  const current = scenario.peek();
  const { problem, rules } = current;
  const made = await engine.call<Scenario>("generate", {
    network: recipe.network || current.network,
    problem,
    rules,
    demands: recipe.demands,
    mode: recipe.mode,
    widen: recipe.mode === "fixed" ? 0 : 60 * recipe.slackHours,
    seed: recipe.seed,
    overlap: problem === "schedule" ? undefined : recipe.overlap,
    lightpaths: problem === "energy" && recipe.lightpaths !== "keep" ? recipe.lightpaths : undefined,
  });

  if (recipe.network) {
    openWork(made, { kind: "new" }, settings.peek());
    return;
  }
  const { time, demands, network } = made;
  const lightpaths = recipe.lightpaths === "keep" ? current.lightpaths : made.lightpaths;
  edit("generating demands", () => ({ ...current, notes: made.notes, time, network, demands, lightpaths }));
  solve();
}

/** Makes a seeded workload on the open network or a built-in one. */
export function GenerateDialog(): JSX.Element {
  const current = scenario.value;
  const [recipe, setRecipe] = useState(() => firstRecipe(current));
  const [error, setError] = useState<string>();
  const set = (changes: Partial<Recipe>): void => setRecipe((earlier) => ({ ...earlier, ...changes }));
  const networks = [
    ...(canUseNetwork(current)
      ? [{ value: "", title: `The open network (${count(current.network.nodes.length, "node")})` }]
      : []),
    ...catalogue.networks.map(({ name, title, nodes }) => ({
      value: name,
      title: `${title} (${count(nodes, "node")})`,
    })),
  ];
  const canKeep = recipe.network === "" && Boolean(current.lightpaths?.length);
  const run = (): Promise<void> =>
    generate(recipe).then(closeDialog, (refusal) => setError(capitalise(messageOf(refusal))));
  return (
    <Dialog
      title="Generate demands"
      onClose={closeDialog}
      footer={
        <Button kind="primary" onClick={run}>
          Generate
        </Button>
      }
    >
      <p class="muted">
        {current.problem === "schedule"
          ? "Demands for 1 to 4 lightpaths between random pairs of nodes, each 3 to 6 hours long, in a 12-hour period."
          : "Demands of 3, 6, 12 or 24 units between random pairs of nodes, over a 24-hour day."}{" "}
        They replace the present ones.
      </p>
      <div class="fields">
        <SelectField
          wide
          label="Network"
          value={recipe.network}
          options={networks}
          onChange={(network) =>
            set({ network, ...(recipe.lightpaths === "keep" && { lightpaths: "fibres" }) })
          }
        />
        <NumberField
          label="Number of demands"
          min={1}
          max={50_000}
          value={recipe.demands}
          onChange={(demands) => set({ demands })}
        />
        <NumberField
          label="Seed"
          hint="The same seed gives the same demands."
          min={0}
          value={recipe.seed}
          onChange={(seed) => set({ seed })}
        />
        <SelectField
          label="Mode"
          hint={glossary.modes}
          value={recipe.mode}
          options={modesOf(current).map((value) => ({ value, title: capitalise(value) }))}
          onChange={(mode) => set({ mode })}
        />
        {recipe.mode !== "fixed" && (
          <NumberField
            label="Slack in hours"
            hint={glossary.slack}
            min={0}
            max={24}
            value={recipe.slackHours}
            onChange={(slackHours) => set({ slackHours })}
          />
        )}
        {current.problem !== "schedule" && (
          <SelectField
            label="Durations"
            value={recipe.overlap}
            options={overlaps}
            onChange={(overlap) => set({ overlap })}
          />
        )}
        {current.problem === "energy" && (
          <SelectField
            label="Lightpaths"
            value={recipe.lightpaths}
            options={lightpathSources.slice(canKeep ? 0 : 1)}
            onChange={(lightpaths) => set({ lightpaths })}
          />
        )}
      </div>
      {error && (
        <p class="note bad" role="alert">
          {error}
        </p>
      )}
    </Dialog>
  );
}
