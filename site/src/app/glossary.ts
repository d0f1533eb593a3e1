/** The page's explanations of its terms. */
export const glossary = {
  modes:
    "Fixed: runs at set times.\nSliding: runs in one piece, anywhere inside its window.\nSegmented: may pause and resume inside its window.",
  window:
    "A demand must run between the start and the end of its window. Time repeats, so 22:00 to 02:00 is an ordinary window. Changing the start moves the whole window.",
  slack:
    "How much longer each window is than the time its demand needs. More slack gives the planner more choice.",
  channels:
    "A fibre carries several wavelengths of light side by side. Each is a channel, and holds one lightpath at a time.",
  conversion:
    "Lets a lightpath change channel at each node. Without it, one and the same channel must be free on every fibre of the route.",
  protection:
    "A backup route that survives the cut of any one link.\nDedicated: each backup has channels of its own.\nShared: backups share a channel if no single cut needs both.",
  routes:
    "How many routes the planner may choose from for each pair of nodes. They share no link. “Optimal” means best among these routes.",
  routing: "Whether a segmented demand may change its route, or its channels, from one slot to the next.",
  objective: "What makes one plan better than another.",
  maxSegments:
    "The most pieces into which a segmented demand may be cut. Each piece means resetting switches.",
  priority: "What the demand is worth when the goal is the greatest total priority.",
  ownRoutes: "Routes that replace the planner's own, written as A > B > C; A > D > C.",
  sizeInLightpaths:
    "How many lightpaths the demand needs. Each takes one channel on every fibre of the route.",
  sizeInUnits:
    "Units of traffic. Many small demands share one lightpath, up to its capacity: this is called grooming.",
  capacity: "How many units of traffic one lightpath can carry at a time.",
  staticWatts:
    "What a lightpath draws as soon as it carries anything. One that carries nothing sleeps and draws nothing.",
  wattsPerUnit: "What each unit of traffic adds to the power of a lightpath.",
  ports: "How many lightpaths can start, and how many can end, at each node.",
  transmitters: "How many lightpaths can start at this node.",
  receivers: "How many lightpaths can end at this node.",
  oneWay: "A link is normally two fibres, one in each direction. A one-way link has only one.",
  period: "The time after which the traffic repeats.",
  slot: "The smallest step of time. Every start and end lies on a slot boundary.",
  order: "The heuristic takes the demands one at a time, in this order, and never goes back on a decision.",
  limit:
    "Effort counts work, so it gives the same plan on every device; 100 is about a second. A limit in seconds gives a better plan on a faster device.",
  seed: "Starts the random choices. The same seed and effort give the same plan.",
  threads: "How many independent searches run. The best of their plans is kept.",
  keep: "Leaves the accepted demands where they are now, and fits new or changed demands around them.",
} as const;
