/** The two documents, and what the planner takes and gives. Times are minutes. */

export type Problem = "schedule" | "energy" | "design";
export type Mode = "fixed" | "sliding" | "segmented";
export type Routing = "per-slot" | "per-demand";
export type Protection = "none" | "dedicated" | "shared";
export type ScheduleObjective = "count" | "bandwidth" | "priority" | "channels";
export type DesignObjective = "hops" | "lightpaths" | "wavelength-links" | "throughput";
export type Objective = ScheduleObjective | DesignObjective;

export interface Time {
  period: number;
  slot: number;
}

export interface Node {
  id: string;
  lon?: number;
  lat?: number;
  transmitters?: number;
  receivers?: number;
}

export interface Link {
  from: string;
  to: string;
  km?: number;
  channels?: number;
  oneWay?: boolean;
}

export interface Network {
  channels: number;
  conversion?: boolean;
  nodes: Node[];
  links: Link[];
}

export interface Rules {
  objective?: Objective;
  routing?: Routing;
  protection?: Protection;
  routes?: number | "all";
  keepChannels?: boolean;
}

export interface Grooming {
  capacity: number;
  staticWatts: number;
  wattsPerUnit: number;
}

export interface Lightpath {
  id: string;
  from: string;
  to: string;
}

export interface Demand {
  id: string;
  from: string;
  to: string;
  size: number;
  mode: Mode;
  /** `[start, end)`. The end may pass the period's. */
  window: [number, number];
  duration: number;
  maxSegments?: number;
  priority?: number;
  routes?: string[][];
}

/** A scenario in canonical form, as Tidelight writes it. */
export interface Scenario {
  $schema?: string;
  format: "tidelight/1";
  name?: string;
  notes?: string;
  problem: Problem;
  time: Time;
  network: Network;
  rules: Rules;
  grooming?: Grooming;
  lightpaths?: Lightpath[];
  demands: Demand[];
}

/** A demand as people write it: with defaults left out, and times such as "22:00" and "1h30m". */
export interface DemandInput extends Partial<Omit<Demand, "window" | "duration">> {
  from: string;
  to: string;
  window?: (number | string)[];
  duration?: number | string;
}

/** A scenario as people write it. */
export interface ScenarioInput extends Partial<Omit<Scenario, "time" | "grooming" | "demands">> {
  network: Network;
  time?: { period?: number | string; slot?: number | string };
  grooming?: Partial<Grooming>;
  demands?: DemandInput[];
}

/** A route, with one list of channels for each hop. Channels count from 1. */
export interface Path {
  route: string[];
  channels: number[][];
}

export interface Piece extends Path {
  start: number;
  end: number;
  backup?: Path;
}

export interface PlannedLightpath extends Lightpath, Path {
  backup?: Path;
}

export interface PlannedDemand {
  id: string;
  accepted: boolean;
  reason?: string;
  pieces?: Piece[];
  start?: number;
  via?: string[];
}

export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

/** Figures derived from a plan. */
export interface Results {
  /** The result in one sentence. */
  summary: string;
  /** The fibres and hours that hold a schedule back, worst first, with the rejected demands that each blocks. */
  bottlenecks?: (FibreSpan & { blocked: number })[];
  energy?: EnergyResults;
  design?: DesignResults;
}

/** What a plan draws and what it saves. Energies are per period. */
export interface EnergyResults {
  kWh: number;
  staticKWh: number;
  dynamicKWh: number;
  peakWatts: number;
  lightpaths: number;
  /** The number of lightpaths awake on average. */
  meanActive: number;
  alwaysOn: Saving;
  shortest?: Saving;
  power: Power[];
}

/** A baseline's energy and traffic, and the share of that energy which the plan saves. */
export interface Saving {
  kWh: number;
  carried: number;
  percent: number;
  power?: Power[];
}

/** What the network draws during `[start, end)`. */
export interface Power {
  start: number;
  end: number;
  staticWatts: number;
  dynamicWatts: number;
  /** The number of lightpaths awake. */
  active: number;
}

/** What a logical topology costs. */
export interface DesignResults {
  lightpaths: number;
  wavelengthLinks: number;
  weightedHops: number;
  peakWeightedHops: number;
  /** From 0, where no two demands run together, to 1, where all always do. */
  overlap: number;
  /** The weighted hops over the period. */
  hops: { start: number; end: number; value: number }[];
}

export interface Plan {
  format: "tidelight-plan/1";
  problem: Problem;
  method?: string;
  seed: number;
  status: Status;
  value?: number;
  bound?: number;
  carried?: number;
  seconds: number;
  notes?: string[];
  contentionFree?: number;
  results?: Results;
  lightpaths?: PlannedLightpath[];
  demands: PlannedDemand[];
}

/** A fibre during `[start, end)`. */
export interface FibreSpan {
  from: string;
  to: string;
  start: number;
  end: number;
}

/** One event of H-SSD or H-EER at work. */
export interface Step {
  line: string;
  text: string;
  demand?: string;
  decision?: PlannedDemand;
  locks?: Piece[];
  congested?: FibreSpan[];
  reset?: boolean;
  order?: string[];
}

/** One node of a branch-and-bound tree. A root's parent is 0. */
export interface TreeNode {
  id: number;
  parent: number;
  depth: number;
  variable?: string;
  direction?: "down" | "up";
  value: number;
  bound?: number;
  outcome: "branched" | "integral" | "pruned" | "infeasible" | "restarted";
}

/** The best that a running solve has so far. */
export interface Progress {
  seconds: number;
  value?: number;
  bound?: number;
  /** A checked plan of that value. */
  plan: Plan;
}

export interface SolveOptions {
  /** "best" by default. */
  method?: string;
  /** The order in which "hssd" or "heer" takes the demands. */
  order?: string;
  /** A limit on time. With neither limit, "exact" gets 60 s and the other methods 2 s. */
  seconds?: number;
  /** A limit on work: 100 is about a second. Alone, it gives the same plan everywhere. */
  effort?: number;
  /** 1 by default. */
  seed?: number;
  /** The number of independent searches, 1 by default. */
  threads?: number;
  /** A plan whose accepted demands stay as they are. */
  keep?: Plan | string;
  /** Aborting resolves with the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onStep?: (step: Step) => void;
  onNode?: (node: TreeNode) => void;
}

export interface Violation {
  /** The id of the demand at fault, if one is. */
  demand?: string;
  message: string;
}

/** The checker's verdict. */
export interface CheckReport {
  ok: boolean;
  /** The recomputed value. An objective that must serve everything has none if the plan does not. */
  value?: number;
  carried: number;
  violations: Violation[];
}

export interface MilpOptions {
  /** Recognised by content if left out. */
  format?: "lp" | "mps" | "fixed-mps";
  /** Without a limit the solver runs until it has a proof. */
  seconds?: number;
  /** A limit on work, which gives the same answer everywhere; 100 is about a second. */
  effort?: number;
  /** A limit on the nodes of the search tree. */
  nodes?: number;
  /** Stops within this fraction of the optimum. */
  gap?: number;
  seed?: number;
  /** Lets integer variables take fractional values. */
  relax?: boolean;
  noPresolve?: boolean;
  noCuts?: boolean;
  /** Aborting resolves with the best solution so far. */
  signal?: AbortSignal;
  /** Gets the answer so far, with each better solution and a few times a second. */
  onProgress?: (progress: MilpResult) => void;
  onNode?: (node: TreeNode) => void;
}

export interface MilpResult {
  status: Status | "unbounded";
  objective?: number;
  bound?: number;
  /** By the variable's name. */
  values?: Record<string, number>;
  /** By the constraint's name, for an optimal model without integer variables. */
  duals?: Record<string, number>;
  reducedCosts?: Record<string, number>;
  /** Why the solver ended; absent from progress. */
  stop?: "finished" | "time" | "work" | "nodes" | "memory" | "gap" | "interrupted" | "numerics";
  nodes: number;
  /** Places in the text that other solvers may read differently. */
  warnings?: string[];
}

/** Something wrong with, or changed in, an input. */
export interface Remark {
  /** The field, such as `demands[3].window`. */
  path?: string;
  line?: number;
  column?: number;
  message: string;
}

/** Documents may be given as objects, or as the text of their files. Bad input rejects with an InputError. */
export interface Planner {
  solve(scenario: ScenarioInput | string, options?: SolveOptions): Promise<Plan>;
  check(scenario: ScenarioInput | string, plan: Plan | string): Promise<CheckReport>;
  /** Solves the text of an LP or MPS file. */
  milp(text: string, options?: MilpOptions): Promise<MilpResult>;
  /** Terminates the workers. */
  close(): void;
}

export interface LoadOptions {
  /** The WebAssembly file, or its address, where it is not beside the script. */
  wasm?: URL | string | BufferSource;
}
