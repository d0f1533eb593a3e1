/** The columns of the demand and lightpath tables: how each value is written, and how it is read back. */

import { glossary } from "../app/glossary.ts";
import type { Demand, Lightpath, Scenario } from "../engine/types.ts";
import { formatClock, formatDuration, parseClock, parseDuration } from "../state/clock.ts";
import { modesOf, windowLength, withMode, withWindow } from "../state/demands.ts";
import { parseNumber } from "../ui/numbers.ts";

export interface Column<Row> {
  title: string;
  /** The row's field in the scenario, by which errors find their cell. */
  field: string;
  /** The least width, in pixels. */
  width: number;
  hint?: string;
  placeholder?: string;
  /** The only values that the cell can have. */
  choices?: readonly string[];
  /** Offers the names of the nodes while typing. */
  namesNode?: boolean;
  /** Whether the cell means anything in this row. */
  applies?: (row: Row) => boolean;
  text: (row: Row) => string;
  /** The row with the text in this cell. Throws an Error that says why it cannot be read. */
  set: (row: Row, text: string) => Row;
}

/** A width that suits the longest of these names, within reason. */
function widthFor(items: readonly { id: string }[]): number {
  const longest = items.reduce((most, { id }) => Math.max(most, id.length), 0);
  return 20 + 7 * Math.min(Math.max(longest, 6), 18);
}

function identityColumns<Row extends Lightpath>({ network }: Scenario, rows: readonly Row[]): Column<Row>[] {
  const names = new Set(network.nodes.map((node) => node.id));
  const findNode = (text: string): string => {
    const name = names.has(text) ? text : [...names].find((id) => id.toLowerCase() === text.toLowerCase());
    if (name === undefined) throw new Error(`There is no node named “${text}”.`);
    return name;
  };
  const end = (title: string, field: "from" | "to"): Column<Row> => ({
    title,
    field,
    width: widthFor(network.nodes),
    namesNode: true,
    text: (row) => row[field],
    set: (row, text) => ({ ...row, [field]: findNode(text) }),
  });
  const rename = (row: Row, id: string): Row => {
    if (id === "") throw new Error("Enter a name.");
    return { ...row, id };
  };
  return [
    { title: "Name", field: "id", width: widthFor(rows), text: (row) => row.id, set: rename },
    end("From", "from"),
    end("To", "to"),
  ];
}

export function lightpathColumns(scenario: Scenario): Column<Lightpath>[] {
  return identityColumns(scenario, scenario.lightpaths ?? []);
}

function timeColumns(scenario: Scenario): Column<Demand>[] {
  const { time } = scenario;
  const modes = modesOf(scenario);
  const width = time.period > 1440 ? 104 : 64;
  const setMode = (demand: Demand, text: string): Demand => {
    const mode = modes.find((known) => known === text.toLowerCase());
    if (!mode) throw new Error(`Enter one of: ${modes.join(", ")}.`);
    return withMode(demand, mode, time);
  };
  const setStart = (demand: Demand, text: string): Demand => {
    const start = parseClock(text, time);
    return withWindow(demand, start, start + windowLength(demand), time);
  };
  const setEnd = (demand: Demand, text: string): Demand => {
    const [start, end] = [demand.window[0], parseClock(text, time)];
    return withWindow(demand, start, end > start ? end : end + time.period, time);
  };
  const setDuration = (demand: Demand, text: string): Demand => {
    const [start, duration] = [demand.window[0], parseDuration(text)];
    if (duration > time.period) throw new Error(`The period is only ${formatDuration(time.period)} long.`);
    return demand.mode === "fixed"
      ? withWindow(demand, start, start + duration, time)
      : { ...demand, duration };
  };
  return [
    {
      title: "Mode",
      field: "mode",
      width: 112,
      hint: glossary.modes,
      choices: modes,
      text: (d) => d.mode,
      set: setMode,
    },
    {
      title: "Start",
      field: "window",
      width,
      hint: glossary.window,
      text: (d) => formatClock(d.window[0], time),
      set: setStart,
    },
    { title: "End", field: "window", width, text: (d) => formatClock(d.window[1], time), set: setEnd },
    {
      title: "Duration",
      field: "duration",
      width: 76,
      text: (d) => formatDuration(d.duration),
      set: setDuration,
    },
  ];
}

/** Reads routes written as "A > B > C; A > D > C". */
function parseRoutes(text: string): string[][] | undefined {
  const routes = text.split(";").filter((route) => route.trim() !== "");
  return routes.length > 0 ? routes.map((route) => route.split(/>|→/).map((node) => node.trim())) : undefined;
}

const scheduleColumns: Column<Demand>[] = [
  {
    title: "Segments",
    field: "maxSegments",
    width: 96,
    hint: glossary.maxSegments,
    placeholder: "any",
    applies: (d) => d.mode === "segmented",
    text: (d) => String(d.maxSegments ?? ""),
    set: (d, text) => ({ ...d, maxSegments: text === "" ? undefined : parseNumber(text, { min: 1 }) }),
  },
  {
    title: "Priority",
    field: "priority",
    width: 78,
    hint: glossary.priority,
    text: (d) => String(d.priority ?? 1),
    set: (d, text) => ({
      ...d,
      priority: text === "" ? undefined : parseNumber(text, { min: 0.001, decimal: true }),
    }),
  },
  {
    title: "Routes",
    field: "routes",
    width: 76,
    hint: glossary.ownRoutes,
    placeholder: "any",
    text: (d) => d.routes?.map((route) => route.join(" > ")).join("; ") ?? "",
    set: (d, text) => ({ ...d, routes: parseRoutes(text) }),
  },
];

export function demandColumns(scenario: Scenario): Column<Demand>[] {
  const isSchedule = scenario.problem === "schedule";
  const size: Column<Demand> = {
    title: "Size",
    field: "size",
    width: 60,
    hint: isSchedule ? glossary.sizeInLightpaths : glossary.sizeInUnits,
    text: (d) => String(d.size),
    set: (d, text) => ({ ...d, size: parseNumber(text, { min: 1 }) }),
  };
  return [
    ...identityColumns(scenario, scenario.demands),
    size,
    ...timeColumns(scenario),
    ...(isSchedule ? scheduleColumns : []),
  ];
}
