/** The fields for the scenario's rules. Each shows only where it has an effect. */

import type { JSX } from "preact";
import { glossary } from "../app/glossary.ts";
import type { Grooming, Objective, Problem, Rules, Scenario, Time } from "../engine/types.ts";
import { formatDuration, parseDuration } from "../state/clock.ts";
import { common } from "../state/demands.ts";
import { withNetwork, withPorts } from "../state/network.ts";
import { defaultGrooming } from "../state/problem.ts";
import { errorAt } from "../state/validation.ts";
import { edit, scenario } from "../state/work.ts";
import { CheckField, NumberField, type Option, Segments, SelectField, TextField } from "../ui/fields.tsx";

/** The goals of each problem, the default first. */
const objectives: Record<Problem, Option<Objective>[]> = {
  schedule: [
    { value: "count", title: "Accept the most demands" },
    { value: "bandwidth", title: "Accept the most bandwidth" },
    { value: "priority", title: "Accept the most priority" },
    { value: "channels", title: "Serve all on fewest channels" },
  ],
  energy: [],
  design: [
    { value: "hops", title: "Fewest hops, weighted by size" },
    { value: "lightpaths", title: "Fewest lightpaths" },
    { value: "wavelength-links", title: "Fewest channels over all fibres" },
    { value: "throughput", title: "Carry the most traffic" },
  ],
};

const protections = [
  { value: "none", title: "None" },
  { value: "dedicated", title: "Dedicated" },
  { value: "shared", title: "Shared" },
] as const;

const freedoms = [
  { value: "per-slot", title: "May change route and channels" },
  { value: "per-demand", title: "Keep their route" },
  { value: "keep", title: "Keep route and channels" },
] as const;

const defaultRoutes = 3;

function changeRules(what: string, changes: Rules): void {
  edit(`changing the ${what}`, (current) => ({ ...current, rules: { ...current.rules, ...changes } }));
}

/** Whether the planner lays lightpaths on the fibres. Given lightpaths are taken as already routed. */
function usesFibres({ problem, lightpaths }: Scenario): boolean {
  return problem !== "energy" || !lightpaths?.length;
}

/** Channels, ports, conversion and protection. */
export function NetworkFields(): JSX.Element | null {
  const { problem, network, rules } = scenario.value;
  if (!usesFibres(scenario.value)) return null;
  const ports = network.nodes.flatMap((node) => [node.transmitters, node.receivers]);
  const setPorts = (value?: number): void =>
    edit("changing the ports", (current) => withPorts(current, value));
  return (
    <>
      <NumberField
        wide
        label="Channels per fibre"
        hint={glossary.channels}
        steps="channel"
        min={1}
        max={512}
        value={network.channels}
        error={errorAt("network.channels")}
        onChange={(channels) =>
          edit("changing the channels", (current) => withNetwork(current, { channels }))
        }
      />
      {problem !== "schedule" && (
        <NumberField
          wide
          label="Ports per node"
          hint={glossary.ports}
          steps="port"
          min={0}
          placeholder={ports.some((limit) => limit !== undefined) ? "differs by node" : "no limit"}
          value={common(ports, (limit) => limit)}
          onChange={setPorts}
          onClear={setPorts}
        />
      )}
      <CheckField
        wide
        label="Wavelength conversion"
        hint={glossary.conversion}
        checked={network.conversion ?? false}
        onChange={(conversion) =>
          edit("changing conversion", (current) => withNetwork(current, { conversion }))
        }
      />
      <Segments
        wide
        label="Protection"
        hint={glossary.protection}
        value={rules.protection ?? "none"}
        options={protections}
        error={errorAt("rules.protection")}
        onChange={(protection) => changeRules("protection", { protection })}
      />
    </>
  );
}

/** What a lightpath carries and draws. */
export function GroomingFields(): JSX.Element {
  const { problem, grooming = defaultGrooming } = scenario.value;
  const field = (label: string, key: keyof Grooming): JSX.Element => (
    <NumberField
      wide={key === "capacity"}
      label={label}
      hint={glossary[key]}
      decimal={key !== "capacity"}
      min={key === "capacity" ? 1 : 0}
      value={grooming[key]}
      error={errorAt(`grooming.${key}`)}
      onChange={(value) =>
        edit("changing the lightpaths", (s) => ({ ...s, grooming: { ...grooming, [key]: value } }))
      }
    />
  );
  return (
    <>
      {field("Capacity of a lightpath", "capacity")}
      {problem === "energy" && field("Watts awake", "staticWatts")}
      {problem === "energy" && field("Watts a unit", "wattsPerUnit")}
    </>
  );
}

/** The objective and the freedom of routing. */
export function RuleFields(): JSX.Element {
  const { problem, rules } = scenario.value;
  const goals = objectives[problem];
  const routes = rules.routes ?? defaultRoutes;
  const routeCounts = [...new Set([1, 2, 3, 4, 5, 6, 8, routes, "all"] as const)];
  return (
    <>
      {goals.length > 0 ? (
        <SelectField
          wide
          label="Goal"
          hint={glossary.objective}
          value={rules.objective ?? goals[0]?.value}
          options={goals}
          error={errorAt("rules.objective")}
          onChange={(objective) => changeRules("goal", { objective })}
        />
      ) : (
        <p class="wide muted small">
          The goal is to carry the most traffic, and then to use the least energy.
        </p>
      )}
      {usesFibres(scenario.value) && (
        <SelectField
          wide
          label="Candidate routes"
          hint={glossary.routes}
          value={routes}
          options={routeCounts.map((value) => ({
            value,
            title: value === "all" ? "Every loop-free route" : `Up to ${value}`,
          }))}
          error={errorAt("rules.routes")}
          onChange={(count) => changeRules("candidate routes", { routes: count })}
        />
      )}
      {problem === "schedule" && (
        <SelectField
          wide
          label="Segmented demands"
          hint={glossary.routing}
          value={rules.keepChannels ? "keep" : (rules.routing ?? "per-slot")}
          options={freedoms}
          onChange={(freedom) =>
            changeRules("routing", {
              routing: freedom === "keep" ? "per-demand" : freedom,
              keepChannels: freedom === "keep",
            })
          }
        />
      )}
    </>
  );
}

/** The scenario's name, description and time grid. */
export function ScenarioFields(): JSX.Element {
  const { name = "", notes = "", time } = scenario.value;
  const duration = (label: string, key: keyof Time): JSX.Element => (
    <TextField
      label={label}
      hint={glossary[key]}
      value={formatDuration(time[key])}
      error={errorAt(`time.${key}`)}
      onChange={(text) =>
        edit(`changing the ${key}`, (s) => ({ ...s, time: { ...time, [key]: parseDuration(text) } }))
      }
    />
  );
  return (
    <>
      <TextField
        wide
        label="Scenario name"
        value={name}
        onChange={(text) => edit("renaming", (s) => ({ ...s, name: text || undefined }))}
      />
      <TextField
        wide
        label="Description"
        value={notes}
        onChange={(text) => edit("changing the description", (s) => ({ ...s, notes: text || undefined }))}
      />
      {duration("Period", "period")}
      {duration("Slot", "slot")}
    </>
  );
}
