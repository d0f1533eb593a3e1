package ilp

import (
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/routes"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/spectrum"
)

// printed builds ILP-S and its extensions as sections 5.3 and 5.5 of the thesis
// give them. Variables bear the thesis's letters, and a constraint's name begins
// with its number there. Those for shared backups, kept demands and the channels
// objective are ours.
type printed struct {
	builder
	// owners and backups hold, by fibre, slot and channel, the variables that
	// take the channel: outright, and by failed link.
	owners  map[[3]int][]bnb.Var
	backups map[[4]int][]bnb.Var
}

// role holds the letters and constraint numbers of the primary or the backup.
type role struct {
	route, edge, channel, colour               string
	choose, upper, lowerRoute, lowerTime, fill string
	count, continuity                          string
}

var (
	primary = role{"x", "sigma", "gamma", "p", "eq5.4", "eq5.5", "eq5.6", "eq5.7", "eq5.8", "eq5.11", "eq5.12"}
	backup  = role{"z", "lambda", "delta", "b", "eq5.14", "eq5.15", "eq5.16", "eq5.17", "eq5.18", "eq5.21", "eq5.22"}
)

// path holds the variables of one role of one demand.
type path struct {
	chosen   [][]bnb.Var   // by slot, or once: by route, or by fibre under ILP-FC
	edges    [][]bnb.Var   // by slot and fibre
	channels [][][]bnb.Var // by slot, fibre and channel
}

// NewPrinted returns the printed form. Its optimum is the problem's.
func NewPrinted(p *problem.Problem, goal Goal) *bnb.Model {
	b := &printed{newBuilder(p, goal, "schedule_as_printed"), map[[3]int][]bnb.Var{}, map[[4]int][]bnb.Var{}}
	for q := range p.Demands {
		if p.Demands[q].Kept == nil {
			b.addDemand(q)
		}
	}
	b.addChannelRows()
	return b.Model
}

func (b *printed) addDemand(q int) {
	d, id := &b.Demands[q], b.id(q)
	y := b.acceptance(name("y", id), d)
	active := make([]bnb.Var, d.Length) // 5.3: there is none outside the window
	for t := range active {
		active[t] = b.Model.Binary(name("a", id, b.slot(d.Start+t)), 0)
	}
	b.Model.Equal(name("eq5.2", id), sum(active, times(-d.Duration, y)), 0)
	if d.Continuous() {
		b.addStarts(q, y, active)
	} else if d.Limited() {
		b.addSegments(q, active)
	}

	var candidates []routes.Route
	if !b.Unrestricted(q) {
		candidates, _ = b.Candidates(q, 0)
	}
	working := b.addPath(q, primary, candidates, y, active)
	b.register(d, working, nil)
	if !b.Protected() {
		return
	}
	spare := b.addPath(q, backup, candidates, y, active)
	b.addDisjointness(q, candidates, working, spare)
	if b.Shared() {
		b.register(d, spare, &working)
	} else {
		b.register(d, spare, nil)
	}
}

// addStarts is ILP-C. A start exists only where the whole duration fits.
func (b *printed) addStarts(q int, y bnb.Var, active []bnb.Var) {
	d, id := &b.Demands[q], b.id(q)
	starts := make([]bnb.Var, d.Slack()+1)
	for t := range starts {
		starts[t] = b.Model.Binary(name("st", id, b.slot(d.Start+t)), 0)
		for u := t; u < t+d.Duration; u++ {
			b.implies(name("eq5.24", id, b.slot(d.Start+t), b.slot(d.Start+u)), starts[t], active[u])
		}
	}
	b.Model.Equal(name("eq5.23", id), sum(starts, minus(y)), 0)
}

// addSegments is ILP-NS.
func (b *printed) addSegments(q int, active []bnb.Var) {
	d := &b.Demands[q]
	begins := make([]bnb.Var, d.Length)
	for t := range begins {
		label := name(b.id(q), b.slot(d.Start+t))
		begins[t] = b.Model.Binary(name("psi", label), 0)
		b.implies(name("eq5.32", label), begins[t], active[t])
		if t == 0 {
			b.implies(name("eq5.31", label), active[t], begins[t])
			continue
		}
		b.Model.AtMost(name("eq5.31", label), []bnb.Term{plus(active[t]), minus(active[t-1]), minus(begins[t])}, 0)
		b.Model.AtMost(name("eq5.33", label), []bnb.Term{plus(active[t-1]), plus(begins[t])}, 1)
	}
	b.Model.AtMost(name("eq5.34", b.id(q)), sum(begins), float64(d.Segments))
}

func (b *printed) implies(label string, condition, consequence bnb.Var) {
	b.Model.AtMost(label, []bnb.Term{plus(condition), minus(consequence)}, 0)
}

// addPath adds the routes, edges and channels of one role.
func (b *printed) addPath(q int, r role, candidates []routes.Route, y bnb.Var, active []bnb.Var) (p path) {
	d := &b.Demands[q]
	var over [][]bnb.Var // by fibre, the choices that use it
	var steady [][]bnb.Var
	for t := range active {
		label := name(b.id(q), b.slot(d.Start+t))
		if !d.OneRoute { // ILP-MR
			over = b.addChoice(q, &p, r.route, name("eq5.27", r.route), label, candidates, active[t])
		} else if t == 0 {
			over = b.addChoice(q, &p, r.route, r.choose, b.id(q), candidates, y)
		}
		if d.Steady && t == 0 {
			steady = b.addSteadyChannels(q, r, over)
		}
		var colours []bnb.Var
		if !b.Scenario.Network.Conversion {
			colours = b.addChannelSet(r.colour, r.count, label, b.Goal.Channels, d.Size, active[t])
		}
		edges, channels := make([]bnb.Var, len(over)), make([][]bnb.Var, len(over))
		for f := range edges {
			label := name(label, b.fibre(f))
			edges[f] = b.Model.Continuous(name(r.edge, label), 0, 1, 0)
			b.Model.AtMost(name(r.upper, label), sum(over[f], plus(active[t]), minus(edges[f])), 1)
			b.Model.AtLeast(name(r.lowerRoute, label), sum(over[f], minus(edges[f])), 0)
			b.implies(name(r.lowerTime, label), edges[f], active[t])
			channels[f] = b.addChannelSet(r.channel, r.fill, label, b.width(f), d.Size, edges[f])
			for k, holds := range channels[f] {
				if colours != nil {
					b.implies(name(r.continuity, label, channel(k)), holds, colours[k])
				}
				if steady != nil {
					b.implies(name("eq5.26", r.channel, label, channel(k)), holds, steady[f][k])
				}
			}
		}
		p.edges, p.channels = append(p.edges, edges), append(p.channels, channels)
	}
	return p
}

// addChoice picks one route if on is 1, and returns by fibre the variables that use it.
func (b *printed) addChoice(q int, p *path, letter, number, label string, candidates []routes.Route, on bnb.Var) [][]bnb.Var {
	over := make([][]bnb.Var, len(b.Graph.Fibres))
	var chosen []bnb.Var
	if b.Unrestricted(q) { // ILP-FC
		for f := range over {
			chosen = append(chosen, b.Model.Binary(name(letter, label, b.fibre(f)), 0))
			over[f] = chosen[f : f+1]
		}
		b.conserve(name("eq5.28", letter, label), &b.Demands[q], chosen, on, 1)
	} else {
		for r, candidate := range candidates {
			chosen = append(chosen, b.Model.Binary(name(letter, label, route(r)), 0))
			for _, f := range candidate {
				over[f] = append(over[f], chosen[r])
			}
		}
		b.Model.Equal(name(number, label), sum(chosen, minus(on)), 0)
	}
	p.chosen = append(p.chosen, chosen)
	return over
}

// addChannelSet picks size of so many channels for each of on that is 1.
func (b *printed) addChannelSet(letter, number, label string, channels, size int, on ...bnb.Var) []bnb.Var {
	set := make([]bnb.Var, channels)
	for k := range set {
		set[k] = b.Model.Binary(name(letter, label, channel(k)), 0)
	}
	terms := sum(set)
	for _, v := range on {
		terms = append(terms, times(-size, v))
	}
	b.Model.Equal(name(number, label), terms, 0)
	return set
}

// addSteadyChannels picks the channels of each fibre once for all slots.
func (b *printed) addSteadyChannels(q int, r role, over [][]bnb.Var) [][]bnb.Var {
	steady := make([][]bnb.Var, len(over))
	for f := range steady {
		steady[f] = b.addChannelSet(r.channel, name("eq5.25", r.channel), name(b.id(q), b.fibre(f)), b.width(f), b.Demands[q].Size, over[f]...)
	}
	return steady
}

// addDisjointness is 5.13, widened to routes that overlap and to flows.
func (b *printed) addDisjointness(q int, candidates []routes.Route, working, spare path) {
	for t := range working.chosen {
		label := name("eq5.13", b.id(q))
		if !b.Demands[q].OneRoute {
			label = name(label, b.slot(b.Demands[q].Start+t))
		}
		if b.Unrestricted(q) {
			byLink := make([][]bnb.Var, b.Graph.Links)
			for f, fibre := range b.Graph.Fibres {
				byLink[fibre.Link] = append(byLink[fibre.Link], working.chosen[t][f], spare.chosen[t][f])
			}
			for l, vars := range byLink {
				b.Model.AtMost(name(label, link(l)), sum(vars), 1)
			}
		}
		for r, candidate := range candidates {
			vars := []bnb.Var{working.chosen[t][r]}
			for s, other := range candidates {
				if !b.Graph.AreDisjoint(candidate, other) {
					vars = append(vars, spare.chosen[t][s])
				}
			}
			b.Model.AtMost(name(label, route(r)), sum(vars), 1)
		}
	}
}

// register enters a path's channels as owned, or as a shared backup of protects.
// Such a backup needs its channel after the cut of a link if its primary uses that link.
func (b *printed) register(d *problem.Demand, p path, protects *path) {
	for t, fibres := range p.channels {
		slot := b.Wrap(d.Start + t)
		byLink := make([][]bnb.Var, b.Graph.Links)
		for f := range fibres {
			if l := b.Graph.Fibres[f].Link; protects != nil {
				byLink[l] = append(byLink[l], protects.edges[t][f])
			}
		}
		for f, channels := range fibres {
			for k, holds := range channels {
				if protects == nil {
					b.owners[[3]int{f, slot, k}] = append(b.owners[[3]int{f, slot, k}], holds)
					continue
				}
				for l, edges := range byLink {
					label := name(b.Model.Variables[holds].Name, link(l))
					lit := b.Model.Continuous(label, 0, 1, 0)
					b.Model.AtMost(name("lit", label), sum(edges, plus(holds), minus(lit)), 1)
					b.backups[[4]int{f, slot, k, l}] = append(b.backups[[4]int{f, slot, k, l}], lit)
				}
			}
		}
	}
}

// addChannelRows is 5.9 and 5.10, or 5.19 and 5.20 under protection.
func (b *printed) addChannelRows() {
	var used []bnb.Var
	if b.ServeAll {
		used = b.channelsUsed()
	}
	total, single, grid := "eq5.9", "eq5.10", b.NewGrid()
	if b.Protected() {
		total, single = "eq5.19", "eq5.20"
	}
	once := func(label string, vars []bnb.Var, free spectrum.Set, k int) {
		switch {
		case len(vars) == 0:
		case !free.Has(k):
			b.Model.AtMost(label, sum(vars), 0)
		case used != nil:
			b.Model.AtMost(label, sum(vars, minus(used[k])), 0)
		default:
			b.Model.AtMost(label, sum(vars), 1)
		}
	}
	for f := range b.Graph.Fibres {
		for t := range b.Slots {
			var all []bnb.Var
			for k := range b.width(f) {
				label, owners := name(b.fibre(f), b.slot(t), channel(k)), b.owners[[3]int{f, t, k}]
				all = append(all, owners...)
				once(name(single, label), owners, grid.Free(problem.Row{Fibre: f, Failed: problem.NoFailure}.Use(t, t+1)), k)
				for l := 0; l < b.Graph.Links && b.Shared(); l++ {
					vars := slices.Concat(b.backups[[4]int{f, t, k, l}], owners)
					once(name("shared", label, link(l)), vars, grid.Free(problem.Row{Fibre: f, Failed: l}.Use(t, t+1)), k)
				}
			}
			if len(all) > 0 {
				b.Model.AtMost(name(total, b.fibre(f), b.slot(t)), sum(all), float64(b.width(f)))
			}
		}
	}
}

// PrintedSize estimates the size of NewPrinted's model.
func PrintedSize(p *problem.Problem, goal Goal) run.ILPSize {
	var size run.ILPSize
	var channels int64
	for _, f := range p.Graph.Fibres {
		channels += int64(min(f.Channels, goal.Channels))
	}
	fibres, roles, cuts := int64(len(p.Graph.Fibres)), int64(1), int64(0)
	if p.Protected() {
		roles = 2
	}
	if p.Shared() {
		cuts = int64(p.Graph.Links)
	}
	for q := range p.Demands {
		d, implications := &p.Demands[q], int64(0)
		if d.Kept != nil {
			continue
		}
		if !p.Scenario.Network.Conversion {
			implications++
		}
		if d.Steady {
			implications++
			size.Rows += int64((d.Slack() + 1) * d.Duration)
		}
		slots := int64(d.Length)
		size.Columns += slots * (roles*(channels+2*fibres) + cuts*channels)
		size.Rows += slots * (roles*(implications*channels+4*fibres) + cuts*channels)
		size.NonZeros += slots * (roles*((3+2*implications)*channels+9*fibres) + 6*cuts*channels)
	}
	size.Rows += int64(p.Slots) * channels * (1 + cuts)
	return size
}
