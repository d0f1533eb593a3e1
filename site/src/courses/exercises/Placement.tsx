/** The fields with which a student says when and where one demand runs. */

import { Scissors, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import type { Demand, Network, Path, Piece, PlannedDemand, Scenario, Time } from "../../engine/types.ts";
import { formatClock } from "../../state/clock.ts";
import { Button } from "../../ui/Button.tsx";
import { type Option, SelectField } from "../../ui/fields.tsx";
import { pathOn, split, toggled, wayBetween } from "./placing.ts";
import { place } from "./state.ts";

interface Props {
  scenario: Scenario;
  demand: Demand;
  placed: PlannedDemand;
}

/** The slot boundaries from one minute to another, both included. */
function times(first: number, last: number, time: Time): Option<number>[] {
  const minutes = Array.from({ length: (last - first) / time.slot + 1 }, (_, i) => first + i * time.slot);
  return minutes.map((value) => ({ value, title: formatClock(value, time) }));
}

function channelsBetween({ links, channels }: Network, from?: string, to?: string): number {
  const link = links.find(
    (l) => (l.from === from && l.to === to) || (!l.oneWay && l.from === to && l.to === from),
  );
  return link?.channels ?? channels;
}

interface ChannelProps {
  label: string;
  available: number;
  size: number;
  chosen: readonly number[];
  onChange: (chosen: number[]) => void;
}

function Channels({ label, available, size, chosen, onChange }: ChannelProps): JSX.Element {
  return (
    <fieldset class="channels">
      <legend class="field-label">{label}</legend>
      {Array.from({ length: available }, (_, i) => i + 1).map((channel) => (
        <Button
          key={channel}
          aria-pressed={chosen.includes(channel)}
          onClick={() => onChange(toggled(chosen, channel, size))}
        >
          {channel}
        </Button>
      ))}
    </fieldset>
  );
}

/** A route and its channels: one choice for the whole route or, with conversion, one for each hop. */
function PathFields(props: {
  label: string;
  network: Network;
  demand: Demand;
  path: Path;
  onChange: (path: Path) => void;
}): JSX.Element {
  const { label, network, demand, path, onChange } = props;
  const { size, routes = [] } = demand;
  const { route, channels } = path;
  const available = channels.map((_, hop) => channelsBetween(network, route[hop], route[hop + 1]));
  const noun = size === 1 ? "Channel" : `${size} channels`;
  return (
    <div class="path-fields">
      <SelectField
        label={label}
        value={routes.findIndex((other) => JSON.stringify(other) === JSON.stringify(route))}
        options={routes.map((nodes, value) => ({ value, title: nodes.join(" → ") }))}
        onChange={(index) => onChange(pathOn(routes[index] ?? route, size, channels[0]))}
      />
      {network.conversion ? (
        channels.map((chosen, hop) => (
          <Channels
            key={route[hop]}
            label={`${noun}, ${route[hop]} → ${route[hop + 1]}`}
            available={available[hop] ?? 0}
            size={size}
            chosen={chosen}
            onChange={(next) => onChange({ route, channels: channels.with(hop, next) })}
          />
        ))
      ) : (
        <Channels
          label={noun}
          available={Math.min(...available)}
          size={size}
          chosen={channels[0] ?? []}
          onChange={(next) => onChange(pathOn(route, size, next))}
        />
      )}
    </div>
  );
}

function PieceFields({ scenario, demand, placed, index }: Props & { index: number }): JSX.Element | null {
  const { time, network } = scenario;
  const { pieces = [] } = placed;
  const piece = pieces[index];
  if (!piece) return null;
  const [opens, closes] = demand.window;
  const length = piece.end - piece.start;
  const segmented = demand.mode === "segmented";
  const replace = (...others: Piece[]): void =>
    place({ ...placed, pieces: pieces.toSpliced(index, 1, ...others) });
  const change = (changes: Partial<Piece>): void => replace({ ...piece, ...changes });
  return (
    <fieldset class="piece">
      <legend
        class={pieces.length > 1 ? "piece-name" : "visually-hidden"}
      >{`Piece ${index + 1} of ${demand.id}`}</legend>
      {demand.mode !== "fixed" && (
        <div class="piece-times">
          <SelectField
            label="Start"
            value={piece.start}
            options={times(opens, closes - (segmented ? time.slot : length), time)}
            onChange={(start) => change({ start, end: Math.min(start + length, closes) })}
          />
          {segmented && (
            <>
              <SelectField
                label="End"
                value={piece.end}
                options={times(piece.start + time.slot, closes, time)}
                onChange={(end) => change({ end })}
              />
              <Button
                icon={Scissors}
                disabled={length === time.slot}
                onClick={() => replace(...split(piece, time.slot))}
              >
                Split
              </Button>
            </>
          )}
          {pieces.length > 1 && (
            <Button kind="quiet" icon={Trash2} label="Remove this piece" onClick={() => replace()} />
          )}
        </div>
      )}
      <PathFields label="Route" network={network} demand={demand} path={piece} onChange={change} />
      {piece.backup && (
        <PathFields
          label="Backup"
          network={network}
          demand={demand}
          path={piece.backup}
          onChange={(backup) => change({ backup })}
        />
      )}
    </fieldset>
  );
}

/** A start and a lightpath for each hop. After a change, the rest of the way is the shortest. */
function GroomingFields({ scenario: { time, lightpaths = [] }, demand, placed }: Props): JSX.Element {
  const { via = [] } = placed;
  const stops = [
    demand.from,
    ...via.map((id) => lightpaths.find((lightpath) => lightpath.id === id)?.to ?? ""),
  ];
  const hopField = (id: string, hop: number): JSX.Element => {
    const choices = lightpaths
      .filter(({ from }) => from === stops[hop])
      .map((next) => ({ next, rest: wayBetween(lightpaths, next.to, demand.to, stops.slice(0, hop + 1)) }))
      .filter(({ rest }) => rest);
    const choose = (chosen: string): void => {
      const rest = choices.find(({ next }) => next.id === chosen)?.rest ?? [];
      place({ ...placed, via: [...via.slice(0, hop), chosen, ...rest] });
    };
    const options = choices.map(({ next }) => ({
      value: next.id,
      title: `${next.id}: ${next.from} → ${next.to}`,
    }));
    return <SelectField key={hop} label={`Hop ${hop + 1}`} value={id} options={options} onChange={choose} />;
  };
  return (
    <div class="piece-times">
      {demand.mode !== "fixed" && (
        <SelectField
          label="Start"
          value={placed.start}
          options={times(demand.window[0], demand.window[1] - demand.duration, time)}
          onChange={(start) => place({ ...placed, start })}
        />
      )}
      {via.map(hopField)}
    </div>
  );
}

export function Placement(props: Props): JSX.Element {
  const { pieces } = props.placed;
  if (!pieces) return <GroomingFields {...props} />;
  return (
    <>
      {[...pieces.keys()].map((index) => (
        <PieceFields key={index} {...props} index={index} />
      ))}
    </>
  );
}
