package grooming

import "slices"

// mostRuined caps the demands of one move, which are sorted in quadratic time.
const mostRuined = 400

// Ruin lifts demand q, unless it is pinned or the move is already too large.
func (m *Mover) Ruin(q int) {
	if !m.Pinned[q] && len(m.Touched()) < mostRuined {
		m.Lift(q)
	}
}

// Meets reports whether placed demand q runs at any time in an interval.
func (m *Mover) Meets(q int, during Interval) bool {
	start := m.Placed[q].Start
	return m.Covers(start, m.Demands[q].Length, during.Start) || m.Covers(during.Start, during.Length, start)
}

// AllDay is the whole period.
func (p *Problem) AllDay() Interval { return Interval{0, p.Slots} }

// RuinRiders lifts the riders of lightpath l that run during an interval.
func (m *Mover) RuinRiders(l int, during Interval) {
	riders := m.Lightpaths[l].Riders
	m.Budget.Spend(2 * len(riders))
	for i := len(riders) - 1; i >= 0; i-- {
		if q := riders[i]; m.Meets(q, during) {
			m.Ruin(q)
		}
	}
}

// RuinBypassed lifts the demands that run during an interval and for which a
// lightpath between these ends would be a short cut.
func (m *Mover) RuinBypassed(e Ends, during Interval) {
	for _, a := range m.out[e.From] {
		if int(a.node) == e.To {
			continue
		}
		riders := m.Lightpaths[a.lightpath].Riders
		m.Budget.Spend(2 + 5*len(riders))
		for i := len(riders) - 1; i >= 0; i-- {
			if q := riders[i]; m.visitsAfter(q, int(a.lightpath), e.To) && m.Meets(q, during) {
				m.Ruin(q)
			}
		}
	}
}

// RuinDetoured lifts the demands from e.From or to e.To that take three hops or
// more, and for which a lightpath between these ends would make a path of two.
func (m *Mover) RuinDetoured(e Ends) {
	ruin := func(arcs []arc, matches func(*Demand) bool) {
		for _, a := range arcs {
			riders := m.Lightpaths[a.lightpath].Riders
			m.Budget.Spend(2 + 2*len(riders))
			for i := len(riders) - 1; i >= 0; i-- {
				if q := riders[i]; len(m.Placed[q].Via) > 2 && matches(&m.Demands[q]) {
					m.Ruin(q)
				}
			}
		}
	}
	ruin(m.out[e.From], func(d *Demand) bool { return d.From == e.From && m.joins(e.To, d.To) })
	ruin(m.in[e.To], func(d *Demand) bool { return d.To == e.To && m.joins(d.From, e.From) })
}

func (n *Net) joins(from, to int) bool {
	n.Budget.Spend(len(n.out[from]))
	return slices.ContainsFunc(n.out[from], func(a arc) bool { return int(a.node) == to })
}

// visitsAfter reports whether demand q reaches a node after it has taken lightpath l.
func (m *Mover) visitsAfter(q, l, node int) bool {
	via := m.Placed[q].Via
	for i := len(via) - 1; via[i] != l; i-- {
		if m.Lightpaths[via[i]].To == node {
			return true
		}
	}
	return false
}

// Rival draws a lightpath that leaves e.From or enters e.To, or returns −1.
func (m *Mover) Rival(e Ends) int {
	out, in := m.out[e.From], m.in[e.To]
	if len(out)+len(in) == 0 {
		return -1
	}
	i := m.Rand.IntN(len(out) + len(in))
	if i < len(out) {
		return int(out[i].lightpath)
	}
	return int(in[i-len(out)].lightpath)
}

// Rider draws one of lightpath l's riders, or returns −1.
func (m *Mover) Rider(l int) int {
	if l < 0 || len(m.Lightpaths[l].Riders) == 0 {
		return -1
	}
	riders := m.Lightpaths[l].Riders
	return riders[m.Rand.IntN(len(riders))]
}

// RuinRivals lifts a few demands that compete, during an interval, for the
// lightpaths that leave e.From or enter e.To.
func (m *Mover) RuinRivals(e Ends, during Interval) {
	const most = 6
	for range 1 + m.Rand.IntN(most) {
		if q := m.Rider(m.Rival(e)); q >= 0 && m.Meets(q, during) {
			m.Ruin(q)
		}
		m.Budget.Spend(6)
	}
}

// RuinAround lifts placed demand q and a few that compete with it on one of its hops.
func (m *Mover) RuinAround(q int) {
	p := m.Placed[q]
	l := p.Via[m.Rand.IntN(len(p.Via))]
	m.Ruin(q)
	m.RuinRivals(m.Lightpaths[l].Ends, Interval{p.Start, m.Demands[q].Length})
}

// MakeRoom adds dropped demand q to the move, and lifts demands from a short
// path until q would fit there. The room they leave elsewhere is offered to
// other waiting demands.
func (m *Mover) MakeRoom(q int) {
	d := &m.Demands[q]
	m.Ruin(q)
	during := Interval{d.Earliest + m.Rand.IntN(d.Latest-d.Earliest+1), d.Length}
	crowded := Costs{Hop: 1, Overload: 0.3 + float64(2*m.Rand.Float64())}
	path, _ := m.Cheapest(q, during.Start, during.Start, crowded, NoLimit)
	for _, l := range path.Via {
		for tries := 2 * len(m.Lightpaths[l].Riders); tries > 0 && !m.hasRoom(l, during, d.Size); tries-- {
			if rider := m.Rider(l); rider >= 0 && m.Meets(rider, during) {
				m.Ruin(rider)
			}
		}
	}
	if m.Rand.IntN(2) == 0 {
		m.RuinRivals(d.Ends, during)
	}
	const draws = 12
	lifted := m.Touched()
	for range min(draws, len(m.waiting.List)-1) {
		other := m.Waiting()
		a, b := m.Demands[other].Ends, m.Demands[lifted[m.Rand.IntN(len(lifted))]].Ends
		if a.From == b.From || a.To == b.To {
			m.Ruin(other)
		}
		m.Budget.Spend(4)
	}
}
