package design

import (
	"cmp"
	"math"
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/internal/spectrum"
	"tidelight/core/scenario"
)

// topology is a design in the making: lightpaths within the ports and the
// channels, and the demands on them. Changes can be undone until committed.
type topology struct {
	*grooming.Net
	optics optics
	// built describes each of the net's lightpaths. The first kept of them stay as they are.
	built []lightpath
	kept  int
	// count is the number of lightpaths that exist.
	count int
	// transmitters and receivers are each node's ports.
	transmitters, receivers []int
	// mostLightpaths and mostLinks let a search ration what may be built.
	mostLightpaths, mostLinks int

	vacant           []int // indices to reuse, and some that have been
	changed, unsaved grooming.Set
	before, saved    []lightpath
	found            light
}

// lightpath is a lightpath with its light. One without a routing does not exist.
type lightpath struct {
	grooming.Ends
	light
}

func (l *lightpath) exists() bool { return l.routing != nil }

func (l *lightpath) set(other lightpath) {
	l.Ends = other.Ends
	l.light.set(other.light)
}

// unlimited is a count that is never reached.
const unlimited = math.MaxInt32

func newTopology(p *grooming.Problem, budget *run.Budget) *topology {
	c := newCandidates(p.Scenario, budget)
	t := &topology{
		Net:            grooming.NewNet(p, budget),
		optics:         optics{candidates: c, grid: spectrum.NewGrid(c.Graph, 1), conversion: p.Scenario.Network.Conversion},
		mostLightpaths: unlimited,
		mostLinks:      unlimited,
	}
	ports := func(limit *int) int {
		if limit == nil {
			return unlimited
		}
		return *limit
	}
	for _, node := range p.Scenario.Network.Nodes {
		t.transmitters = append(t.transmitters, ports(node.Transmitters))
		t.receivers = append(t.receivers, ports(node.Receivers))
	}
	return t
}

func (t *topology) canSend(node int) bool    { return t.OutDegree(node) < t.transmitters[node] }
func (t *topology) canReceive(node int) bool { return t.InDegree(node) < t.receivers[node] }

// mayOpen reports whether the ports and the ration allow one more lightpath.
func (t *topology) mayOpen(e grooming.Ends) bool {
	return e.From != e.To && t.canSend(e.From) && t.canReceive(e.To) && t.count < t.mostLightpaths
}

// open builds a lightpath on the cheapest free light and returns it, or −1 if
// a resource is lacking.
func (t *topology) open(e grooming.Ends, rand *run.Rand) int {
	if !t.mayOpen(e) || !t.optics.find(e, &t.found, rand) {
		return -1
	}
	l := t.install(lightpath{e, t.found})
	if t.optics.links > t.mostLinks {
		t.close(l)
		return -1
	}
	return l
}

// install builds a lightpath whose ports and channels are free.
func (t *topology) install(lp lightpath) (l int) {
	for l = -1; l < 0 || t.built[l].exists(); {
		if last := len(t.vacant) - 1; last >= 0 {
			l, t.vacant = t.vacant[last], t.vacant[:last]
			continue
		}
		l = len(t.built)
		t.built, t.before, t.saved = append(t.built, lightpath{}), append(t.before, lightpath{}), append(t.saved, lightpath{})
	}
	t.note(l)
	t.put(l, lp)
	return l
}

// close removes lightpath l, which carries nothing.
func (t *topology) close(l int) {
	t.note(l)
	t.remove(l)
	t.vacant = append(t.vacant, l)
}

// closeIdle removes lightpath l if it exists, carries nothing and is not kept.
func (t *topology) closeIdle(l int) {
	if l >= t.kept && t.built[l].exists() && len(t.Lightpaths[l].Riders) == 0 {
		t.close(l)
	}
}

func (t *topology) note(l int) {
	if t.changed.Add(l) {
		t.before[l].set(t.built[l])
	}
}

func (t *topology) put(l int, lp lightpath) {
	if lp.exists() {
		t.built[l].set(lp)
		t.Connect(l, lp.Ends)
		t.optics.hold(lp.light, 1)
		t.count++
		t.Budget.Spend(12)
	}
}

func (t *topology) remove(l int) {
	if lp := &t.built[l]; lp.exists() {
		t.Disconnect(l)
		t.optics.hold(lp.light, -1)
		lp.light.set(light{})
		t.count--
		t.Budget.Spend(12)
	}
}

// darken takes lightpath l out, to be given another light by relight. Its
// riders stay on it meanwhile, and nothing may be installed.
func (t *topology) darken(l int) {
	t.note(l)
	t.remove(l)
}

// relight puts back darkened lightpath l on a free light, if there is one.
func (t *topology) relight(l int, rand *run.Rand) bool {
	e := t.built[l].Ends
	if !t.optics.find(e, &t.found, rand) {
		return false
	}
	t.put(l, lightpath{e, t.found})
	return true
}

// commit makes the lightpaths final.
func (t *topology) commit() {
	for _, l := range t.changed.List {
		t.unsaved.Add(l)
	}
	t.changed.Clear()
}

// rollback returns the lightpaths and the demands to the last commit.
func (t *topology) rollback() {
	for _, l := range t.changed.List {
		t.remove(l)
	}
	t.vacant = slices.DeleteFunc(t.vacant, t.changed.Has)
	for _, l := range t.changed.List {
		if t.put(l, t.before[l]); !t.before[l].exists() {
			t.vacant = append(t.vacant, l)
		}
	}
	t.changed.Clear()
	t.Rollback()
}

// design is a finished copy of a topology.
type design struct {
	lightpaths []lightpath
	placed     []grooming.Placement
}

// save commits, and returns a copy that lasts until the next save.
func (t *topology) save() design {
	t.commit()
	for _, l := range t.unsaved.List {
		t.saved[l].set(t.built[l])
	}
	t.unsaved.Clear()
	return design{t.saved, t.Save()}
}

// clear removes everything that is not kept.
func (t *topology) clear() {
	for q, pinned := range t.Pinned {
		if !pinned {
			t.Lift(q)
		}
	}
	for l := range t.built {
		t.closeIdle(l)
	}
}

// restore returns to a saved design.
func (t *topology) restore(d design) {
	t.clear()
	for l := t.kept; l < len(d.lightpaths); l++ {
		t.note(l)
		t.put(l, d.lightpaths[l])
	}
	t.vacant = slices.DeleteFunc(t.vacant, func(l int) bool { return t.built[l].exists() })
	t.Adopt(d.placed)
}

// score is what designs are compared by.
type score struct {
	carried, cost, links int
}

// score returns the topology's standing. Its cost is the objective, negated if
// that is maximised.
func (t *topology) score() score {
	s := score{carried: t.Carried, cost: t.UnitHops, links: t.optics.links}
	switch t.Scenario.Rules.Objective {
	case scenario.Lightpaths:
		s.cost = t.count
	case scenario.WavelengthLinks:
		s.cost = t.optics.links
	case scenario.Throughput:
		s.cost = -t.Carried
	}
	return s
}

func (s score) beats(other score) bool {
	return cmp.Or(cmp.Compare(other.carried, s.carried), cmp.Compare(s.cost, other.cost), cmp.Compare(s.links, other.links)) < 0
}
