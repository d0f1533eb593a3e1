package generate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tidelight/core/scenario"
)

// Options describe a workload. A zero value means the default.
//
// Ends, sizes and the draws behind times depend only on the seed and the
// nodes. So workloads that differ in anything else hold the same demands, and
// a larger one begins with the demands of a smaller one.
type Options struct {
	// Problem defaults to schedule.
	Problem scenario.Problem `json:"problem,omitempty"`
	// Demands is the number of demands, 50 by default.
	Demands int   `json:"demands,omitempty"`
	Seed    int64 `json:"seed"`
	// Mode defaults to fixed if Widen is 0, and else to the freest that the
	// problem has: segmented for schedule, sliding for the others.
	Mode scenario.Mode `json:"mode,omitempty"`
	// Widen is the minutes by which a window is longer than its demand. Fixed
	// demands ignore it.
	Widen int `json:"widen,omitempty"`
	// MaxSegments limits segmented demands.
	MaxSegments int `json:"maxSegments,omitempty"`
	// Overlap sets the durations of energy and design demands, low by default.
	Overlap Overlap `json:"overlap,omitempty"`
	// Channels replaces the channel count of every fibre.
	Channels int `json:"channels,omitempty"`
	// Conversion turns wavelength conversion on.
	Conversion bool `json:"conversion,omitempty"`
	// Ports replaces each node's transmitters and receivers where lightpaths
	// are to be designed. Without it a node keeps its own, or gets those of the
	// thesis's table 3.1 for a network of that size.
	Ports int `json:"ports,omitempty"`
	// Lightpaths says where an energy scenario's lightpaths come from.
	Lightpaths Topology       `json:"lightpaths,omitempty"`
	Rules      scenario.Rules `json:"rules,omitzero"`
}

// Overlap is how much energy and design demands overlap in time.
type Overlap string

// The overlaps, which the thesis calls LDO, MDO, HDO and FDO.
const (
	Low    Overlap = "low"    // 1 to 10 hours
	Medium Overlap = "medium" // 1 to 24 hours
	High   Overlap = "high"   // 10 to 24 hours
	Full   Overlap = "full"   // all day
)

// hours returns the shortest and longest duration.
func (o Overlap) hours() (shortest, longest int) {
	switch o {
	case Low:
		return 1, 10
	case Medium:
		return 1, 24
	case High:
		return 10, 24
	default:
		return 24, 24
	}
}

// Topology is the origin of an energy scenario's lightpaths.
type Topology string

// The origins.
const (
	PerFibre Topology = "fibres" // one lightpath on each fibre, the default
	Designed Topology = "design" // none, so that the planner designs them
)

const (
	defaultDemands = 50
	maxDemands     = 50_000
)

func (o Options) withDefaults() Options {
	o.Problem = cmp.Or(o.Problem, scenario.Schedule)
	o.Demands = cmp.Or(o.Demands, defaultDemands)
	o.Overlap = cmp.Or(o.Overlap, Low)
	o.Lightpaths = cmp.Or(o.Lightpaths, PerFibre)
	switch {
	case o.Mode != "":
	case o.Widen == 0:
		o.Mode = scenario.Fixed
	case o.Problem == scenario.Schedule:
		o.Mode = scenario.Segmented
	default:
		o.Mode = scenario.Sliding
	}
	if o.Mode == scenario.Fixed {
		o.Widen = min(o.Widen, 0)
	}
	if o.Mode != scenario.Segmented {
		o.MaxSegments = min(o.MaxSegments, 0)
	}
	return o
}

// validate reports the faults that the scenario's own validation would miss,
// or would repeat for every demand.
func (o Options) validate() error {
	modes := []scenario.Mode{scenario.Fixed, scenario.Sliding}
	if o.Problem == scenario.Schedule {
		modes = append(modes, scenario.Segmented)
	}
	var faults []error
	if o.Demands > maxDemands {
		faults = append(faults, fmt.Errorf("demands: %d is past the limit of 50,000; ask for fewer", o.Demands))
	}
	if slot := timeOf(o.Problem).Slot; o.Widen%slot != 0 {
		faults = append(faults, fmt.Errorf("widen: %d minutes is not a whole number of %d-minute slots", o.Widen, slot))
	}
	return errors.Join(append(faults,
		oneOf("problem", o.Problem, scenario.Schedule, scenario.Energy, scenario.Design),
		oneOf("mode", o.Mode, modes...),
		oneOf("overlap", o.Overlap, Low, Medium, High, Full),
		oneOf("lightpaths", o.Lightpaths, PerFibre, Designed),
		notNegative("demands", o.Demands),
		notNegative("widen", o.Widen),
		notNegative("maxSegments", o.MaxSegments),
		notNegative("channels", o.Channels),
		notNegative("ports", o.Ports),
	)...)
}

func oneOf[T ~string](name string, value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("%s: %q is not one of %q", name, value, allowed)
}

func notNegative(name string, value int) error {
	if value >= 0 {
		return nil
	}
	return fmt.Errorf("%s: %d is negative", name, value)
}
