package dual

import (
	"tidelight/core/internal/schedule/problem"
)

// CutBound returns a number of channels that serving every demand needs on any
// routes: the lightpaths that must leave some set of nodes, divided by the fibres
// that leave it. It counts lightpaths in the busiest slot that demands cannot
// avoid, and on average over the period. It stops early at known.
func CutBound(p *problem.Problem, known int, spend problem.Spend) int {
	peak, bound, differ := busiestSlot(p), p.KeptChannels, false
	atPeak, overall := make([]int64, len(p.Demands)), make([]int64, len(p.Demands))
	for q := range p.Demands {
		d := &p.Demands[q]
		if from, to := unavoidable(d); (peak-d.Start-from+2*p.Slots)%p.Slots < to-from {
			atPeak[q] = int64(d.Size * p.Slots)
		}
		overall[q] = int64(d.Size * d.Duration)
		bound, differ = max(bound, d.Size), differ || overall[q] != atPeak[q]
	}
	traffics := [][]int64{atPeak, overall}
	if !differ {
		traffics = traffics[:1]
	}
	var cuts []*cut
	for _, traffic := range traffics {
		cuts = append(cuts, newCut(p, traffic, false), newCut(p, traffic, true))
	}
	for seed := range p.Graph.Nodes {
		for _, c := range cuts {
			if bound >= known || !spend(0) {
				return bound
			}
			bound = max(bound, c.grow(seed, spend))
		}
	}
	return bound
}

// unavoidable returns the slots of its window that every placement of a demand uses.
func unavoidable(d *problem.Demand) (from, to int) {
	if d.Segments > 1 || d.Slack() >= d.Duration {
		return 0, 0
	}
	return d.Slack(), d.Duration
}

func busiestSlot(p *problem.Problem) (peak int) {
	change := make([]int, 2*p.Slots+1)
	for q := range p.Demands {
		d := &p.Demands[q]
		from, to := unavoidable(d)
		change[d.Start+from] += d.Size
		change[d.Start+to] -= d.Size
	}
	load, sum := make([]int, p.Slots), 0
	for t := range 2 * p.Slots {
		sum += change[t]
		load[t%p.Slots] += sum
	}
	for t := range load {
		if load[t] > load[peak] {
			peak = t
		}
	}
	return peak
}

// cut is a set of nodes with the traffic and the fibres that leave it.
type cut struct {
	*problem.Problem
	inside          []bool
	traffic, fibres tally
}

// tally is the weight of the arcs that leave a set.
type tally struct {
	arcs    [][]arc // by node, out and in
	leaving int64
	joining []int64 // by node, how leaving would change if it were inside, not outside
}

type arc struct {
	other  int
	weight int64
}

func newCut(p *problem.Problem, traffic []int64, reversed bool) *cut {
	n := len(p.Graph.Nodes)
	c := &cut{Problem: p, inside: make([]bool, n)}
	for _, t := range []*tally{&c.traffic, &c.fibres} {
		t.arcs, t.joining = make([][]arc, n), make([]int64, n)
	}
	add := func(t *tally, from, to int, weight int64) {
		if reversed {
			from, to = to, from
		}
		t.arcs[from] = append(t.arcs[from], arc{to, weight})
		t.arcs[to] = append(t.arcs[to], arc{from, weight})
		t.joining[from] += weight
	}
	for q, weight := range traffic {
		if weight > 0 {
			add(&c.traffic, p.Demands[q].From, p.Demands[q].To, weight)
		}
	}
	for _, f := range p.Graph.Fibres {
		add(&c.fibres, f.From, f.To, 1)
	}
	return c
}

// sign is +1 for a node that a flip would bring inside, else -1.
func (c *cut) sign(node int) int64 {
	if c.inside[node] {
		return -1
	}
	return 1
}

func (c *cut) flip(node int) (work int) {
	sign := c.sign(node)
	c.inside[node] = !c.inside[node]
	for _, t := range []*tally{&c.traffic, &c.fibres} {
		t.leaving += sign * t.joining[node]
		for _, a := range t.arcs[node] {
			t.joining[a.other] -= sign * a.weight
		}
		work += len(t.arcs[node]) / 2
	}
	return work
}

// need returns the channels that so much traffic needs on so many fibres, as a fraction.
func (c *cut) need(traffic, fibres int64) (numerator, denominator int64) {
	switch {
	case c.Shared(): // all of it must still cross after a cut of one fibre
		fibres--
	case c.Protected():
		traffic *= 2
	}
	if fibres <= 0 {
		return 0, 1
	}
	return traffic, fibres * int64(c.Slots)
}

// grow is a tabu search from the set of one node. It returns the best bound met.
func (c *cut) grow(seed int, spend problem.Spend) (bound int) {
	n := len(c.inside)
	for node := range n {
		if c.inside[node] {
			c.flip(node)
		}
	}
	freeAt := make([]int, n)
	for step, node := 1, seed; node >= 0 && step <= 2*n && spend(3*n+c.flip(node)); step++ {
		traffic, room := c.need(c.traffic.leaving, c.fibres.leaving)
		bound = max(bound, int((traffic+room-1)/room))
		freeAt[node] = step + 1 + n/4 + (step+seed)%(2+n/4)
		node = -1
		best := -1.0
		for v := range n {
			if freeAt[v] > step {
				continue
			}
			traffic, room := c.need(c.traffic.leaving+c.sign(v)*c.traffic.joining[v], c.fibres.leaving+c.sign(v)*c.fibres.joining[v])
			if ratio := float64(traffic) / float64(room); ratio > best {
				node, best = v, ratio
			}
		}
	}
	return bound
}
