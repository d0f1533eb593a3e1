// Package problem restates a schedule scenario in slots and dense indices, in
// the few terms that every method shares. The scenario's many rules come down
// to each demand's options (where it may go) and its freedoms (what may change
// from slot to slot).
package problem

import (
	"math"

	"tidelight/core/internal/routes"
	"tidelight/core/internal/spectrum"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Problem is a schedule scenario, ready to be planned.
type Problem struct {
	Scenario *scenario.Scenario
	Graph    *routes.Graph
	Slots    int
	// Channels is the channel count of the widest fibre.
	Channels int
	Demands  []Demand
	// Unit is the objective's value of one unit of worth.
	Unit float64
	// KeptChannels is the highest channel number that a kept demand holds.
	KeptChannels int
}

// Demand is a demand in slots and indices.
type Demand struct {
	From, To, Size int
	// Weight is what accepting the demand adds to the objective, or 1 where
	// all must be served. Worth is the same in whole units.
	Weight float64
	Worth  int64
	// The window is Length slots from Start, and may pass the period's end.
	Start, Length, Duration int
	// Segments is the most runs of consecutive slots that the demand may take.
	Segments int
	// OneRoute holds the demand to one option, and Steady to the same channels too.
	OneRoute, Steady bool
	// Options are the ways to route the demand, and Complete says that the
	// rules allow no other.
	Options  []*Option
	Complete bool
	// Kept is set for a demand that stays as an earlier plan has it. It has no options.
	Kept *plan.Demand
}

// Continuous reports whether the demand runs in one unchanged piece.
func (d *Demand) Continuous() bool { return d.Steady && d.Segments == 1 }

// Limited reports whether the limit on segments rules out any choice of slots.
func (d *Demand) Limited() bool { return d.Segments < min(d.Duration, d.Length-d.Duration+1) }

// Slack returns the number of slots of the window in which the demand is idle.
func (d *Demand) Slack() int { return d.Length - d.Duration }

// New restates a canonical scenario. The accepted demands of keep, which may be
// nil, stay as they are. Demands have no options until [Problem.ListOptions].
func New(s *scenario.Scenario, keep *plan.Plan) *Problem {
	p := &Problem{Scenario: s, Graph: routes.NewGraph(s.Network), Slots: s.Time.Slots()}
	for _, f := range p.Graph.Fibres {
		p.Channels = max(p.Channels, f.Channels)
	}
	p.Demands = make([]Demand, len(s.Demands))
	for q := range s.Demands {
		p.Demands[q] = p.restate(&s.Demands[q])
		if keep != nil && keep.Demands[q].Accepted {
			p.Demands[q].Kept, p.Demands[q].Complete = &keep.Demands[q], true
		}
	}
	p.EachKept(func(_ spectrum.Use, channels *spectrum.Set) {
		p.KeptChannels = max(p.KeptChannels, channels.Highest())
	})
	p.setWorths()
	return p
}

func (p *Problem) restate(given *scenario.Demand) Demand {
	rules, slot := p.Scenario.Rules, p.Scenario.Time.Slot
	d := Demand{
		From: p.Graph.Node(given.From), To: p.Graph.Node(given.To), Size: given.Size, Weight: 1,
		Start: given.Window.Start() / slot, Length: given.Window.Length() / slot, Duration: given.Duration / slot,
		Segments: 1, OneRoute: true, Steady: true,
	}
	if given.Mode == scenario.Segmented && d.Duration > 1 {
		d.Segments = min(d.Duration, d.Slack()+1)
		if given.MaxSegments > 0 {
			d.Segments = min(d.Segments, given.MaxSegments)
		}
		d.Steady = rules.KeepChannels
		d.OneRoute = rules.KeepChannels || rules.Routing == scenario.PerDemand
	}
	switch rules.Objective {
	case scenario.Bandwidth:
		d.Weight = float64(given.Size)
	case scenario.Priority:
		d.Weight = given.Priority
	}
	return d
}

// MaxWorth is the most that one demand is worth.
const MaxWorth = 1 << 30

// setWorths finds the largest unit that divides every weight, so that bounds
// can be rounded down to it. Where there is none, weights round up to
// billionths of the largest.
func (p *Problem) setWorths() {
	largest := 0.0
	for q := range p.Demands {
		largest = max(largest, p.Demands[q].Weight)
	}
	p.Unit = largest / MaxWorth
	for scale := 1.0; scale <= 1e6 && largest*scale <= MaxWorth; scale *= 10 {
		if divisor := p.commonDivisor(scale); divisor > 0 {
			p.Unit = float64(divisor) / scale
			break
		}
	}
	for q := range p.Demands {
		p.Demands[q].Worth = max(1, int64(math.Ceil(p.Demands[q].Weight/p.Unit-1e-6)))
	}
}

// commonDivisor returns the greatest divisor of the scaled weights, or 0 if one is not whole.
func (p *Problem) commonDivisor(scale float64) int64 {
	var divisor int64
	for q := range p.Demands {
		scaled := float64(p.Demands[q].Weight * scale)
		whole := math.Round(scaled)
		if math.Abs(scaled-whole) > 1e-15*whole {
			return 0
		}
		for rest := int64(whole); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	return divisor
}

// ServesAll reports whether the objective is to serve every demand on the fewest channels.
func (p *Problem) ServesAll() bool { return p.Scenario.Rules.Objective == scenario.Channels }

// Protected reports whether every primary needs a backup.
func (p *Problem) Protected() bool { return p.Scenario.Rules.Protection != scenario.Unprotected }

// Shared reports whether backups may share channels.
func (p *Problem) Shared() bool { return p.Scenario.Rules.Protection == scenario.Shared }

// Complete reports whether every demand's options are all that the rules allow.
func (p *Problem) Complete() bool {
	for q := range p.Demands {
		if !p.Demands[q].Complete {
			return false
		}
	}
	return true
}

// Routable reports whether every demand either has all its options or may take
// any route, so that options and flows together describe the problem.
func (p *Problem) Routable() bool {
	for q := range p.Demands {
		if !p.Demands[q].Complete && !p.Unrestricted(q) {
			return false
		}
	}
	return true
}

// KeptWorth returns the worth of the kept demands.
func (p *Problem) KeptWorth() int64 { return p.Worth(p.NewSchedule()) }

// TotalWorth returns the worth of all demands.
func (p *Problem) TotalWorth() int64 {
	var total int64
	for q := range p.Demands {
		total += p.Demands[q].Worth
	}
	return total
}

// Wrap returns the slot of the period for a slot of a window.
func (p *Problem) Wrap(slot int) int {
	if slot >= p.Slots {
		return slot - p.Slots
	}
	return slot
}

// NewGrid returns a grid that holds the kept demands and nothing else.
func (p *Problem) NewGrid() *spectrum.Grid {
	grid := spectrum.NewGrid(p.Graph, p.Slots)
	p.EachKept(grid.Take)
	return grid
}

// EachKept visits the channels that kept demands hold, hop by hop.
func (p *Problem) EachKept(visit func(spectrum.Use, *spectrum.Set)) {
	slot := p.Scenario.Time.Slot
	path := func(piece plan.Piece, path plan.Path, protects []int) {
		route := p.Graph.Route(path.Route)
		for hop := range route {
			channels := spectrum.FromNumbers(path.Channels[hop])
			use := spectrum.Use{Fibres: route[hop : hop+1], From: piece.Start / slot, To: piece.End / slot, Protects: protects}
			visit(use, &channels)
		}
	}
	for q := range p.Demands {
		if p.Demands[q].Kept == nil {
			continue
		}
		for _, piece := range p.Demands[q].Kept.Pieces {
			path(piece, piece.Path, nil)
			if piece.Backup != nil {
				path(piece, *piece.Backup, p.protects(p.Graph.Route(piece.Route)))
			}
		}
	}
}
