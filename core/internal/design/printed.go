package design

import (
	"errors"
	"fmt"
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/routes"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// printed is ILP1, ILP2 or ILP3 with the thesis's names, and its equation
// numbers as the names of the rows.
type printed struct {
	*search
	model    *bnb.Model
	channels int
	edges    []printedEdge
}

// printedEdge is a potential lightpath l.
type printedEdge struct {
	grooming.Ends
	name            string
	p               bnb.Var
	primary, backup printedPath
}

// printedPath holds the variables of a primary (g, s, α) or of a backup (h, t, β).
type printedPath struct {
	route   []bnb.Var
	fibre   []bnb.Var
	channel [][]bnb.Var // by fibre, then channel
}

// role names a path's variables and equations.
type role struct {
	route, fibre, channel, both                string
	oneRoute, usesFibre, oneChannel, converted string
	bothIfEach, channelIfBoth, fibreIfBoth     string
}

var (
	primaryRole = role{"g", "s", "w", "alpha", "3.6", "3.7", "3.8", "3.26", "3.9", "3.10", "3.11"}
	backupRole  = role{"h", "t", "u", "beta", "3.14", "3.15", "3.16", "3.27", "3.17", "3.18", "3.19"}
)

func (s *search) printedModel() (*bnb.Model, error) {
	if s.run.Keep != nil {
		return nil, errors.New("the printed ILPs design from nothing and cannot keep a plan: export the compact model instead")
	}
	if q := slices.IndexFunc(s.Demands, func(d grooming.Demand) bool { return d.Earliest < d.Latest }); q >= 0 {
		return nil, fmt.Errorf("the printed ILPs know only fixed demands, and %s is sliding: export the compact model instead", s.Scenario.Demands[q].ID)
	}
	p := &printed{search: s, model: &bnb.Model{Name: "ILP1", Maximize: s.objective.Maximised()}}
	if s.optics.conversion {
		p.model.Name = "ILP3"
	} else if s.optics.protected() {
		p.model.Name = "ILP2"
	}
	p.listEdges()
	if err := p.size().Refusal(); err != nil {
		return nil, err
	}
	for l := range p.edges {
		p.addEdge(&p.edges[l])
	}
	p.addFlows()
	p.addPorts()
	for e, fibre := range s.optics.Fibres {
		for k := range fibre.Channels {
			p.addChannel(e, k)
		}
	}
	return p.model, nil
}

// listEdges chooses the set L: for each pair, as many as an optimum could need.
func (p *printed) listEdges() {
	maxOut, maxIn := p.degreeLimits()
	parallel := p.parallelLimit()
	for _, e := range p.possibleEnds() {
		for range min(parallel, maxOut[e.From], maxIn[e.To]) {
			p.edges = append(p.edges, printedEdge{Ends: e, name: fmt.Sprintf("l%d_%s_%s", len(p.edges)+1, p.Name(e.From), p.Name(e.To))})
		}
	}
	for _, fibre := range p.optics.Fibres {
		p.channels = max(p.channels, fibre.Channels)
	}
}

func (p *printed) size() run.ILPSize {
	edges, demands, epochs := int64(len(p.edges)), int64(len(p.Demands)), int64(len(p.Epochs()))
	cells := edges * int64(len(p.optics.Fibres)*p.channels)
	if p.optics.protected() {
		cells *= 2
	}
	size := run.ILPSize{Rows: 4*cells + edges*epochs, Columns: cells + edges*demands, NonZeros: 10*cells + edges*demands*(2+epochs/2)}
	if p.optics.rules.Protection == scenario.Shared {
		pairs := cells / 2 * int64(p.optics.Links) * edges / 2
		size.Rows, size.NonZeros = size.Rows+pairs, size.NonZeros+6*pairs
	}
	return size
}

func (p *printed) addEdge(l *printedEdge) {
	l.p = p.model.Binary("p_"+l.name, p.costIf(scenario.Lightpaths, 1))
	candidates := p.optics.menu(l.Ends).routes
	l.primary = p.addPath(l, candidates, primaryRole, p.costIf(scenario.WavelengthLinks, 1))
	if !p.optics.protected() {
		return
	}
	// Backups are paid for by the channel, so that a shared one counts once.
	l.backup = p.addPath(l, candidates, backupRole, 0)
	for r, primary := range candidates {
		terms := []bnb.Term{term(l.primary.route[r], 1)}
		for other, backup := range candidates {
			if !p.optics.AreDisjoint(primary, backup) {
				terms = append(terms, term(l.backup.route[other], 1))
			}
		}
		p.model.AtMost(fmt.Sprintf("eq3.20_r%d_%s", r, l.name), terms, 1)
	}
}

// addPath adds the routing and wavelength assignment of a primary or a backup.
func (p *printed) addPath(l *printedEdge, candidates []routes.Route, as role, fibreCost float64) (path printedPath) {
	m := p.model
	path.route = p.addChoice(l, as.route+"_r", as.oneRoute, 0, len(candidates))
	var channel []bnb.Var
	if !p.optics.conversion {
		channel = p.addChoice(l, as.channel+"_k", as.oneChannel, 1, p.channels)
	}
	for e, fibre := range p.optics.Fibres {
		name := fmt.Sprintf("e%d_%s", e+1, l.name)
		uses := m.Continuous(as.fibre+"_"+name, 0, 1, fibreCost)
		terms := []bnb.Term{term(uses, -1)}
		for r, route := range candidates {
			if slices.Contains(route, e) {
				terms = append(terms, term(path.route[r], 1))
			}
		}
		m.Equal("eq"+as.usesFibre+"_"+name, terms, 0)
		var boths []bnb.Var
		terms = []bnb.Term{term(uses, -1)}
		for k := range p.channels {
			name := fmt.Sprintf("k%d_%s", k+1, name)
			// A channel that the fibre lacks is fixed at 0.
			exists := float64(min(1, max(0, fibre.Channels-k)))
			both := m.AddVariable(bnb.Variable{Name: as.both + "_" + name, Upper: exists, Integer: p.optics.conversion})
			boths, terms = append(boths, both), append(terms, term(both, 1))
			if !p.optics.conversion {
				m.AtMost("eq"+as.bothIfEach+"_"+name, []bnb.Term{term(channel[k], 1), term(uses, 1), term(both, -1)}, 1)
				m.AtLeast("eq"+as.channelIfBoth+"_"+name, []bnb.Term{term(channel[k], 1), term(both, -1)}, 0)
				m.AtLeast("eq"+as.fibreIfBoth+"_"+name, []bnb.Term{term(uses, 1), term(both, -1)}, 0)
			}
		}
		if p.optics.conversion {
			m.Equal("eq"+as.converted+"_"+name, terms, 0)
		}
		path.fibre, path.channel = append(path.fibre, uses), append(path.channel, boths)
	}
	return path
}

// addChoice adds count binaries, numbered from first, of which edge l takes one if it is built.
func (p *printed) addChoice(l *printedEdge, prefix, equation string, first, count int) (choices []bnb.Var) {
	terms := []bnb.Term{term(l.p, -1)}
	for i := range count {
		v := p.model.Binary(fmt.Sprintf("%s%d_%s", prefix, first+i, l.name), 0)
		choices, terms = append(choices, v), append(terms, term(v, 1))
	}
	p.model.Equal("eq"+equation+"_"+l.name, terms, 0)
	return choices
}

// addFlows adds the variables f with their conservation and the capacities.
func (p *printed) addFlows() {
	m := p.model
	f := make([][]bnb.Var, len(p.Demands))
	for q, d := range p.Demands {
		id := p.Scenario.Demands[q].ID
		balance := make([][]bnb.Term, p.Nodes)
		for _, l := range p.edges {
			v := m.Binary("f_"+id+"_"+l.name, p.costIf(scenario.Hops, d.Size))
			f[q] = append(f[q], v)
			balance[l.From], balance[l.To] = append(balance[l.From], term(v, 1)), append(balance[l.To], term(v, -1))
		}
		equation, supply := "3.2", map[int]float64{d.From: 1, d.To: -1}
		if p.objective == scenario.Throughput {
			y := m.Binary("y_"+id, float64(d.Size))
			balance[d.From], balance[d.To] = append(balance[d.From], term(y, -1)), append(balance[d.To], term(y, 1))
			equation, supply = "3.29", nil
		}
		for node, terms := range balance {
			m.Equal(fmt.Sprintf("eq%s_%s_%s", equation, id, p.Name(node)), terms, supply[node])
		}
	}
	for i, epoch := range p.Epochs() {
		for l, edge := range p.edges {
			terms := []bnb.Term{term(edge.p, -float64(p.Scenario.Grooming.Capacity))}
			for q, d := range p.Demands {
				if p.Covers(d.Earliest, d.Length, epoch.Start) {
					terms = append(terms, term(f[q][l], float64(d.Size)))
				}
			}
			m.AtMost(fmt.Sprintf("eq3.3_i%d_%s", i+1, edge.name), terms, 0)
		}
	}
}

func (p *printed) addPorts() {
	out, in := make([][]bnb.Term, p.Nodes), make([][]bnb.Term, p.Nodes)
	for _, l := range p.edges {
		out[l.From], in[l.To] = append(out[l.From], term(l.p, 1)), append(in[l.To], term(l.p, 1))
	}
	for node := range p.Nodes {
		if p.transmitters[node] != unlimited {
			p.model.AtMost("eq3.4_"+p.Name(node), out[node], float64(p.transmitters[node]))
		}
		if p.receivers[node] != unlimited {
			p.model.AtMost("eq3.5_"+p.Name(node), in[node], float64(p.receivers[node]))
		}
	}
}

// addChannel says who may hold channel k of fibre e.
func (p *printed) addChannel(e, k int) {
	m, name := p.model, fmt.Sprintf("k%d_e%d", k+1, e+1)
	var primaries, backups []bnb.Term
	for _, l := range p.edges {
		primaries = append(primaries, term(l.primary.channel[e][k], 1))
	}
	if !p.optics.protected() {
		m.AtMost("eq3.12_"+name, primaries, 1)
		return
	}
	spare := m.Continuous("beta_"+name, 0, 1, p.costIf(scenario.WavelengthLinks, 1))
	for _, l := range p.edges {
		backups = append(backups, term(l.backup.channel[e][k], 1))
		m.AtLeast("eq3.21_"+name+"_"+l.name, []bnb.Term{term(spare, 1), term(l.backup.channel[e][k], -1)}, 0)
	}
	m.AtLeast("eq3.22_"+name, append(backups, term(spare, -1)), 0)
	m.AtMost("eq3.23_"+name, append(primaries, term(spare, 1)), 1)
	if p.optics.rules.Protection == scenario.Dedicated {
		m.AtMost("eq3.24_"+name, backups, 1)
		return
	}
	for i := range p.edges {
		for j := range i {
			p.addSharing(&p.edges[j], &p.edges[i], e, k)
		}
	}
}

// addSharing is 3.25: two backups share channel k of fibre e only if no link
// carries both primaries. The thesis looks at one direction; a cut takes both.
func (p *printed) addSharing(a, b *printedEdge, e, k int) {
	rows := make([][]bnb.Term, p.optics.Links)
	for other, fibre := range p.optics.Fibres {
		rows[fibre.Link] = append(rows[fibre.Link], term(a.primary.fibre[other], 1), term(b.primary.fibre[other], 1))
	}
	for link, terms := range rows {
		if link != p.optics.Fibres[e].Link {
			terms = append(terms, term(a.backup.channel[e][k], 1), term(b.backup.channel[e][k], 1))
			p.model.AtMost(fmt.Sprintf("eq3.25_k%d_e%d_link%d_%s_%s", k+1, e+1, link+1, a.name, b.name), terms, 3)
		}
	}
}
