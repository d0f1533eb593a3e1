// Package grooming places small demands on paths of lightpaths over a
// repeating period. It is the electronic layer that the energy and design
// planners share: the loads, the cheapest insertion of one demand, undoable
// moves for a search, and the flow part of their ILPs.
//
// Nodes, demands and lightpaths are indices, and time is counted in slots.
package grooming

import (
	"slices"

	"tidelight/core/scenario"
)

// Problem is the traffic of a canonical scenario.
type Problem struct {
	Scenario *scenario.Scenario
	Nodes    int
	Slots    int
	// Capacity is the most that a lightpath can carry: the scenario's figure,
	// rounded down to a multiple of Grain.
	Capacity int
	// Grain divides the size of every demand that fits a lightpath.
	Grain   int
	Demands []Demand
	// Node gives the index of a node's id.
	Node map[string]int
}

// Ends are the nodes that a lightpath or a demand joins.
type Ends struct{ From, To int }

// Demand asks for Size units during Length slots, from a start between
// Earliest and Latest. Slots past the period's end wrap.
type Demand struct {
	Ends
	Size, Length     int
	Earliest, Latest int
}

// Volume returns the unit-slots that the demand adds to each lightpath it takes.
func (d *Demand) Volume() int { return d.Size * d.Length }

// SureLength returns the number of slots, from Latest on, in which the demand
// runs whatever its start.
func (d *Demand) SureLength() int { return max(0, d.Earliest+d.Length-d.Latest) }

// Centred returns the start that puts the demand in the middle of its window.
func (d *Demand) Centred() int { return (d.Earliest + d.Latest) / 2 }

// NewProblem indexes a canonical energy or design scenario.
func NewProblem(s *scenario.Scenario) *Problem {
	p := &Problem{
		Scenario: s,
		Nodes:    len(s.Network.Nodes),
		Slots:    s.Time.Slots(),
		Demands:  make([]Demand, len(s.Demands)),
		Node:     make(map[string]int, len(s.Network.Nodes)),
	}
	for i, n := range s.Network.Nodes {
		p.Node[n.ID] = i
	}
	slot := s.Time.Slot
	for q, d := range s.Demands {
		p.Demands[q] = Demand{
			Ends: Ends{p.Node[d.From], p.Node[d.To]},
			Size: d.Size, Length: d.Duration / slot,
			Earliest: d.Window.Start() / slot, Latest: (d.Window.End() - d.Duration) / slot,
		}
		if d.Size <= s.Grooming.Capacity {
			p.Grain = gcd(p.Grain, d.Size)
		}
	}
	p.Grain = max(p.Grain, 1)
	p.Capacity = s.Grooming.Capacity / p.Grain * p.Grain
	return p
}

// Name returns the id of a node.
func (p *Problem) Name(node int) string { return p.Scenario.Network.Nodes[node].ID }

// Covers reports whether the slots [start, start+length) include slot t.
// Both start and t lie in the first two periods.
func (p *Problem) Covers(start, length, t int) bool {
	offset := t - start
	for offset < 0 {
		offset += p.Slots
	}
	return offset < length || offset >= p.Slots && offset-p.Slots < length
}

// All returns the indices of all demands.
func (p *Problem) All() []int {
	all := make([]int, len(p.Demands))
	for q := range all {
		all[q] = q
	}
	return all
}

// Interval is a run of slots, which may wrap past the period's end.
type Interval struct{ Start, Length int }

// Intervals cuts the period before each of the given slots, which it takes
// modulo the period and reorders.
func (p *Problem) Intervals(cuts []int) []Interval {
	if len(cuts) == 0 {
		return []Interval{{0, p.Slots}}
	}
	for i := range cuts {
		cuts[i] %= p.Slots
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	intervals := make([]Interval, len(cuts))
	end := cuts[0] + p.Slots
	for i, start := range slices.Backward(cuts) {
		intervals[i] = Interval{start, end - start}
		end = start
	}
	return intervals
}

// CeilDiv returns a/b rounded up, for a ≥ 0 and b > 0.
func CeilDiv(a, b int) int { return (a + b - 1) / b }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
