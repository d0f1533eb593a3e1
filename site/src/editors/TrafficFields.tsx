import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { glossary } from "../app/glossary.ts";
import type { Mode } from "../engine/types.ts";
import { formatDuration } from "../state/clock.ts";
import { common, mapDemands, modesOf, slackOf, withSlack, withTrafficModel } from "../state/demands.ts";
import { edit, scenario } from "../state/work.ts";
import { Segments, SliderField } from "../ui/fields.tsx";
import { capitalise } from "../ui/words.ts";

/** The mode of all demands at once. None is marked while they differ. */
export function TrafficModel({ bare }: { bare?: boolean }): JSX.Element {
  const current = scenario.value;
  const mode = common(current.demands, (demand) => demand.mode);
  return (
    <Segments
      wide
      bare={bare}
      label={mode || current.demands.length === 0 ? "Traffic model" : "Traffic model (now mixed)"}
      hint={bare ? undefined : glossary.modes}
      value={mode}
      options={modesOf(current).map((value) => ({ value, title: capitalise(value) }))}
      onChange={(next) => edit(`making all demands ${next}`, (s) => withTrafficModel(s, next))}
    />
  );
}

const meanings: Record<Mode, string> = {
  fixed: "Each runs at its set time, or not at all.",
  sliding: "Each may start anywhere in its window.",
  segmented: "Each may also pause and resume.",
};

/** Says what the traffic model means. */
export function TrafficCaption(): JSX.Element | null {
  const mode = common(scenario.value.demands, (demand) => demand.mode);
  return mode ? <p class="wide caption">{meanings[mode]}</p> : null;
}

/** The slack of all windows at once. While they differ it shows their mean. */
export function SlackField(): JSX.Element {
  const { demands, time } = scenario.value;
  const slack = useMemo(() => {
    const total = demands.reduce((sum, demand) => sum + slackOf(demand), 0);
    return Math.round(total / Math.max(1, demands.length) / time.slot) * time.slot;
  }, [demands, time]);
  const isMean = demands.some((demand) => slackOf(demand) !== slack);
  const change = (minutes: number): void =>
    edit("changing the slack", (current) =>
      mapDemands(current, (demand) => withSlack(demand, minutes, time)),
    );
  return (
    <SliderField
      wide
      label="Slack in each window"
      hint={glossary.slack}
      value={slack}
      max={Math.max(slack, Math.ceil(time.period / 2 / time.slot) * time.slot)}
      step={time.slot}
      format={(minutes) => `${isMean && minutes === slack ? "≈ " : ""}${formatDuration(minutes)}`}
      onChange={change}
    />
  );
}
