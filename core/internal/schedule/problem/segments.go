package problem

import "slices"

// The cheapest slots in at most S segments come from a dynamic programme.
// Number the active slots a = 0 … Duration and the idle ones i = 0 … Slack, so
// that state (a, i) stands before slot a+i. With s segments begun,
//
//	on(s, a, i)  = cost[a+i−1] + min(on(s, a−1, i), any(s−1, a−1, i))
//	any(s, a, i) = min(on(s, a, i), any(s, a, i−1))
//
// where on has just used a slot, and any(s, 0, i) = 0.

// maxSegmentStates bounds the programme's time and memory.
const maxSegmentStates = 1 << 20

func segmentStates(d *Demand) int { return d.Segments * (d.Duration + 1) * (d.Slack() + 1) }

// Tractable reports whether a [Chooser] finds the demand's cheapest placement
// exactly. If not, it may return a dearer one of a single segment.
func (d *Demand) Tractable() bool {
	return d.Segments == 1 || !d.Limited() || segmentStates(d) <= maxSegmentStates
}

type segmenter struct {
	on  []int64 // by i, for the current s and a
	any []int64 // by s from 0, then a, then i
}

func (g *segmenter) cheapest(d *Demand, costs []int64, buffer []Run) ([]Run, int64) {
	width := d.Slack() + 1
	layer := (d.Duration + 1) * width
	g.on, g.any = Resize(g.on, width), Resize(g.any, (d.Segments+1)*layer)
	for i := width; i < layer; i++ {
		g.any[i] = Closed
	}
	clear(g.any[:width])
	for s := 1; s <= d.Segments; s++ {
		clear(g.on)
		clear(g.any[s*layer:][:width])
		for a := 1; a <= d.Duration; a++ {
			on, slot := g.on[:width], costs[a-1:][:width]
			before, after := g.any[(s-1)*layer+(a-1)*width:][:width], g.any[s*layer+a*width:][:width]
			least := int64(Closed)
			for i := range on {
				on[i] = slot[i] + min(on[i], before[i])
				least = min(least, on[i])
				after[i] = least
			}
		}
	}
	if cost := g.any[len(g.any)-1]; cost < Closed {
		return g.trace(d, costs, buffer[:0]), cost
	}
	return buffer[:0], Closed
}

// trace walks back from the last state, one segment at a time.
func (g *segmenter) trace(d *Demand, costs []int64, runs []Run) []Run {
	width := d.Slack() + 1
	at := func(s, a, i int) int64 { return g.any[(s*(d.Duration+1)+a)*width+i] }
	for s, a, i := d.Segments, d.Duration, d.Slack(); a > 0; s-- {
		for i > 0 && at(s, a, i-1) == at(s, a, i) {
			i--
		}
		end, rest := a+i, at(s, a, i)
		for a+i == end || rest != at(s-1, a, i) {
			a--
			rest -= costs[a+i]
		}
		if n := len(runs) - 1; n >= 0 && runs[n].From == end {
			runs[n].From = a + i
		} else {
			runs = append(runs, Run{From: a + i, To: end})
		}
	}
	slices.Reverse(runs)
	return runs
}
