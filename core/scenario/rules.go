package scenario

import "strconv"

// Rules say what a plan aims for and what it must keep to.
type Rules struct {
	// Objective is empty for the energy problem, which has only one.
	Objective  Objective  `json:"objective,omitempty"`
	Routing    Routing    `json:"routing,omitempty"`
	Protection Protection `json:"protection,omitempty"`
	// Routes is the number of link-disjoint candidate routes for each pair of nodes.
	Routes RouteCount `json:"routes,omitempty"`
	// KeepChannels fixes a segmented demand's route and channels for all its segments.
	KeepChannels bool `json:"keepChannels,omitempty"`
}

// Objective names the quantity that a plan's value measures.
type Objective string

// The objectives of the schedule problem.
const (
	Count     Objective = "count"     // most accepted demands
	Bandwidth Objective = "bandwidth" // greatest sum of accepted sizes
	Priority  Objective = "priority"  // greatest sum of accepted priorities
	Channels  Objective = "channels"  // serve everything on the fewest channels
)

// The objectives of the design problem.
const (
	Hops            Objective = "hops"             // fewest lightpath hops, weighted by size
	Lightpaths      Objective = "lightpaths"       // fewest lightpaths
	WavelengthLinks Objective = "wavelength-links" // fewest channel-fibres in use
	Throughput      Objective = "throughput"       // greatest sum of accepted sizes
)

// Maximised reports whether a greater value is better.
func (o Objective) Maximised() bool {
	return o == Count || o == Bandwidth || o == Priority || o == Throughput
}

// ServesAll reports whether only a plan that accepts every demand has a value.
func (o Objective) ServesAll() bool {
	return o == Channels || o == Hops || o == Lightpaths || o == WavelengthLinks
}

// Routing says whether a segmented demand may change route between slots.
type Routing string

// The routing rules.
const (
	PerSlot   Routing = "per-slot"
	PerDemand Routing = "per-demand"
)

// Protection says what backup a lightpath has against a single link cut.
type Protection string

// The protection rules.
const (
	Unprotected Protection = "none"
	// Dedicated backups own their channels.
	Dedicated Protection = "dedicated"
	// Shared backups may overlap when their primaries have no link in common.
	Shared Protection = "shared"
)

// RouteCount is a number of candidate routes, or AllRoutes.
type RouteCount int

// AllRoutes allows every loop-free route. It is written "all".
const AllRoutes RouteCount = -1

// MarshalJSON writes a number, or "all".
func (c RouteCount) MarshalJSON() ([]byte, error) {
	if c == AllRoutes {
		return []byte(`"all"`), nil
	}
	return strconv.AppendInt(nil, int64(c), 10), nil
}

// UnmarshalJSON reads what MarshalJSON writes.
func (c *RouteCount) UnmarshalJSON(data []byte) error {
	if string(data) == `"all"` {
		*c = AllRoutes
		return nil
	}
	n, err := strconv.Atoi(string(data))
	*c = RouteCount(n)
	return err
}
