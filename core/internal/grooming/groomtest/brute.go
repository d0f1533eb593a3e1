package groomtest

import (
	"slices"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Grooming is one way to carry some of a scenario's demands.
type Grooming struct {
	Lightpaths []Lightpath
	// Carried is the sum of the carried sizes, and UnitHops that of sizes times hops.
	Carried, UnitHops int
}

// Lightpath is a lightpath with its load in each slot.
type Lightpath struct {
	scenario.Lightpath
	Load []int
}

// Energy returns the watt-hours of a grooming.
func (g *Grooming) Energy(s *scenario.Scenario) (wattHours float64) {
	for _, l := range g.Lightpaths {
		for _, load := range l.Load {
			if load > 0 {
				wattHours += (s.Grooming.StaticWatts + s.Grooming.WattsPerUnit*float64(load)) * float64(s.Time.Slot) / 60
			}
		}
	}
	return wattHours
}

type enumeration struct {
	Grooming
	s     *scenario.Scenario
	keep  *plan.Plan
	visit func(*Grooming)
}

// Enumerate visits every grooming that keeps the given plan, which may be nil.
// For a design it builds any lightpaths that the ports allow, whatever the channels.
func Enumerate(s *scenario.Scenario, keep *plan.Plan, visit func(*Grooming)) {
	e := &enumeration{s: s, keep: keep, visit: visit}
	for _, l := range s.Lightpaths {
		e.add(l)
	}
	if keep != nil {
		for _, l := range keep.Lightpaths {
			e.add(scenario.Lightpath{ID: l.ID, From: l.From, To: l.To})
		}
	}
	e.place(0)
}

func (e *enumeration) add(l scenario.Lightpath) {
	e.Lightpaths = append(e.Lightpaths, Lightpath{l, make([]int, e.s.Time.Slots())})
}

// place tries every fate of the demands from q on.
func (e *enumeration) place(q int) {
	if q == len(e.s.Demands) {
		e.visit(&e.Grooming)
		return
	}
	d := &e.s.Demands[q]
	if !e.kept(q) {
		e.place(q + 1)
	}
	e.Carried += d.Size
	for start := d.Window.Start(); start+d.Duration <= d.Window.End(); start += e.s.Time.Slot {
		if !e.kept(q) || start == *e.keep.Demands[q].Start {
			e.walk(q, start, []string{d.From})
		}
	}
	e.Carried -= d.Size
}

func (e *enumeration) kept(q int) bool { return e.keep != nil && e.keep.Demands[q].Accepted }

// walk tries every way on for demand q from the last node that it has visited.
func (e *enumeration) walk(q, start int, visited []string) {
	at := visited[len(visited)-1]
	if at == e.s.Demands[q].To {
		e.place(q + 1)
		return
	}
	for l := range len(e.Lightpaths) {
		if e.Lightpaths[l].From == at && (!e.kept(q) || e.Lightpaths[l].ID == e.keep.Demands[q].Via[len(visited)-1]) {
			e.ride(q, start, l, visited)
		}
	}
	if e.s.Problem != scenario.Design || e.kept(q) {
		return
	}
	for _, next := range e.s.Network.Nodes {
		e.add(scenario.Lightpath{From: at, To: next.ID})
		if e.withinPorts() {
			e.ride(q, start, len(e.Lightpaths)-1, visited)
		}
		e.Lightpaths = e.Lightpaths[:len(e.Lightpaths)-1]
	}
}

func (e *enumeration) ride(q, start, l int, visited []string) {
	d, lightpath := &e.s.Demands[q], e.Lightpaths[l]
	if slices.Contains(visited, lightpath.To) {
		return
	}
	change := func(units int) {
		e.UnitHops += units
		for minute := start; minute < start+d.Duration; minute += e.s.Time.Slot {
			lightpath.Load[minute%e.s.Time.Period/e.s.Time.Slot] += units
		}
	}
	change(d.Size)
	if slices.Max(lightpath.Load) <= e.s.Grooming.Capacity {
		e.walk(q, start, append(visited, lightpath.To))
	}
	change(-d.Size)
}

func (e *enumeration) withinPorts() bool {
	for _, node := range e.s.Network.Nodes {
		out, in := 0, 0
		for _, l := range e.Lightpaths {
			if l.From == node.ID {
				out++
			}
			if l.To == node.ID {
				in++
			}
		}
		if node.Transmitters != nil && out > *node.Transmitters || node.Receivers != nil && in > *node.Receivers {
			return false
		}
	}
	return true
}
