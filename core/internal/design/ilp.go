package design

import (
	"fmt"
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// detail says how much of the problem an ILP holds. All but the last are
// relaxations: they give bounds, and an optimum that can be built is optimal.
type detail int

const (
	// bundled is the logical layer alone, with the parallel lightpaths of a pair pooled.
	bundled detail = iota
	// counted adds routes, and counts each fibre's channels.
	counted
	// complete has each lightpath and each channel.
	complete
)

// ilp is the compact model of a design.
type ilp struct {
	*search
	detail detail
	model  *bnb.Model
	flows  *grooming.Flows
	// base is the topology with only what is kept.
	base *topology
	// build is, for each edge after the kept ones, how many lightpaths it stands for.
	build []bnb.Var
	// pairs are the ends that new lightpaths may have.
	pairs []pairVars
	// partial says that routes were left out, so that the model proves nothing.
	partial bool
}

// pairVars are the variables of the new lightpaths between two nodes.
type pairVars struct {
	grooming.Ends
	name     string
	most     int
	edges    []int
	routings []routingVars
}

// parallelLimit returns a number of lightpaths between two nodes that some
// optimal design does not exceed. Two that could be merged need not both exist,
// so all but one of them are over half full at some time.
func (s *search) parallelLimit() int {
	if s.servable <= s.Capacity || s.PeakAtMost(s.routed()) <= s.Capacity {
		return 1
	}
	return min(s.census.Count, 2*s.servable/s.Capacity+1)
}

// routed returns the demands that an ILP decides.
func (s *search) routed() []int {
	return slices.DeleteFunc(s.All(), func(q int) bool { return s.Pinned[q] || s.mover.Fewest[q] == grooming.Unreachable })
}

// ilpSize estimates a model's size without finding routes.
func (s *search) ilpSize(d detail) run.ILPSize {
	nodes := int64(s.Nodes)
	pairs := nodes * (nodes - 1)
	edges := pairs + int64(s.kept)
	if d == complete {
		out, _ := s.degreeLimits()
		edges += pairs * int64(min(s.parallelLimit(), slices.Max(out))-1)
	}
	epochs := len(s.busiestEpochs())
	flows, _, covers := s.CountFlows(s.routed(), epochs)
	size := run.ILPSize{
		Rows:     flows*nodes + edges*int64(len(s.Demands)+epochs),
		Columns:  flows * edges,
		NonZeros: edges * (4*flows + covers),
	}
	if d != bundled && size.Refusal() == nil {
		s.addOpticalSize(&size, d)
	}
	return size
}

// busiestEpochs returns a slot of each epoch that begins with a demand's start
// and ends with a demand's end. Any other has no load that a neighbour lacks.
func (s *search) busiestEpochs() (slots []int) {
	starts, ends := s.Breaks()
	epochs := s.Epochs()
	for _, e := range epochs {
		if starts[e.Start] && ends[(e.Start+e.Length)%s.Slots] {
			slots = append(slots, e.Start)
		}
	}
	return slots
}

func (s *search) newILP(d detail) *ilp {
	p := &ilp{search: s, detail: d, model: &bnb.Model{Name: "design", Maximize: s.objective.Maximised()}}
	p.base = newSearch(s.Problem, s.run).topology
	p.flows = s.newFlows()
	p.model.Offset = s.value(p.base.score().cost)
	for l, id := range s.keptIDs {
		p.flows.Edges, p.flows.IDs = append(p.flows.Edges, p.base.built[l].Ends), append(p.flows.IDs, id)
	}
	p.addLightpaths()
	p.flows.Build(p.model)
	epochs := s.busiestEpochs()
	for l := range p.flows.Edges {
		p.addEdge(l, epochs)
	}
	p.addPorts()
	if !p.flows.Optional {
		p.addCutSets()
	}
	if d != bundled {
		p.addOptics()
	}
	return p
}

// newFlows returns flows over no edges yet, with the objective's coefficients.
func (s *search) newFlows() *grooming.Flows {
	sizeIf := func(objective scenario.Objective) func(*grooming.Demand) float64 {
		return func(d *grooming.Demand) float64 { return s.costIf(objective, d.Size) }
	}
	routed := s.routed()
	if s.objective != scenario.Throughput { // a hopeless demand makes the model infeasible
		routed = slices.DeleteFunc(s.All(), func(q int) bool { return s.Pinned[q] })
	}
	return &grooming.Flows{
		Problem: s.Problem, Routed: routed, Optional: s.objective == scenario.Throughput,
		HopCost: sizeIf(scenario.Hops), CarryCost: sizeIf(scenario.Throughput),
	}
}

// costIf returns cost under the given objective, and 0 under any other.
func (s *search) costIf(objective scenario.Objective, cost int) float64 {
	if s.objective == objective {
		return float64(cost)
	}
	return 0
}

// addLightpaths adds the edges that may be built: one per pair, or in the
// complete model one per parallel lightpath, of which the first are built first.
func (p *ilp) addLightpaths() {
	maxOut, maxIn := p.degreeLimits()
	parallel := p.parallelLimit()
	for _, e := range p.possibleEnds() {
		pair := pairVars{Ends: e, name: p.Name(e.From) + "_" + p.Name(e.To)}
		pair.most = min(parallel, maxOut[e.From]-p.base.OutDegree(e.From), maxIn[e.To]-p.base.InDegree(e.To))
		edges, each := min(pair.most, 1), pair.most
		if p.detail == complete {
			edges, each = pair.most, 1
		}
		cost := p.costIf(scenario.Lightpaths, 1)
		if p.detail == bundled {
			cost += p.costIf(scenario.WavelengthLinks, p.optics.menu(e).least)
		}
		for i := range edges {
			name := fmt.Sprintf("%s_%d", pair.name, i+1)
			v := p.model.AddVariable(bnb.Variable{Name: "build_" + name, Upper: float64(each), Cost: cost, Integer: true, Priority: 1})
			if i > 0 {
				p.model.AtMost("order_"+name, []bnb.Term{term(v, 1), term(v-1, -1)}, 0)
			}
			pair.edges = append(pair.edges, len(p.flows.Edges))
			p.flows.Edges, p.flows.IDs, p.build = append(p.flows.Edges, e), append(p.flows.IDs, name), append(p.build, v)
		}
		if edges > 0 {
			p.pairs = append(p.pairs, pair)
		}
	}
}

func term(v bnb.Var, coef float64) bnb.Term { return bnb.Term{Var: v, Coef: coef} }

// addEdge lets demands take edge l only if it is built, and within its capacity.
func (p *ilp) addEdge(l int, epochs []int) {
	id := p.flows.IDs[l]
	for _, t := range epochs {
		name := fmt.Sprintf("capacity_%s_at%d", id, t*p.Scenario.Time.Slot)
		switch load, most := p.flows.Load(l, t); {
		case l < p.kept && most > p.Capacity-p.base.Load(l, t):
			p.model.AtMost(name, load, float64(p.Capacity-p.base.Load(l, t)))
		case l >= p.kept && most > p.Capacity:
			p.model.AtMost(name, append(load, term(p.build[l-p.kept], -float64(p.Capacity))), 0)
		}
	}
	if l < p.kept {
		return
	}
	for _, q := range p.flows.Routed {
		if terms := p.flows.Taking(nil, q, l, grooming.AnyTime, 1); len(terms) > 0 {
			p.model.AtMost("needs_"+p.Scenario.Demands[q].ID+"_"+id, append(terms, term(p.build[l-p.kept], -1)), 0)
		}
	}
}

// addPorts keeps each node's lightpaths within its ports.
func (p *ilp) addPorts() {
	maxOut, maxIn := p.degreeLimits()
	for node := range p.Nodes {
		terms, kept := p.lightpathsWhere(func(e grooming.Ends) bool { return e.From == node })
		p.model.AtMost("transmitters_"+p.Name(node), terms, float64(maxOut[node]-kept))
		terms, kept = p.lightpathsWhere(func(e grooming.Ends) bool { return e.To == node })
		p.model.AtMost("receivers_"+p.Name(node), terms, float64(maxIn[node]-kept))
	}
}

// lightpathsWhere returns the sum of the new lightpaths that match, and the number of kept ones.
func (p *ilp) lightpathsWhere(matches func(grooming.Ends) bool) (terms []bnb.Term, kept int) {
	for l, e := range p.flows.Edges {
		if matches(e) && l < p.kept {
			kept++
		} else if matches(e) {
			terms = append(terms, term(p.build[l-p.kept], 1))
		}
	}
	return terms, kept
}

// addCutSets asks for enough lightpaths out of a set of nodes to carry its peak
// traffic, a number that the relaxation would not round up. It takes every set
// of a small network, and else single nodes and their complements.
func (p *ilp) addCutSets() {
	const smallNetwork = 8
	if p.Nodes <= smallNetwork {
		for set := nodeSet(1); set < 1<<p.Nodes-1; set++ {
			p.addCutSet(fmt.Sprintf("leaving_set%0*b", p.Nodes, set), func(e grooming.Ends) bool { return set.leftBy(e.From, e.To) })
		}
		return
	}
	for node := range p.Nodes {
		p.addCutSet("leaving_"+p.Name(node), func(e grooming.Ends) bool { return e.From == node })
		p.addCutSet("entering_"+p.Name(node), func(e grooming.Ends) bool { return e.To == node })
	}
}

func (p *ilp) addCutSet(name string, crosses func(grooming.Ends) bool) {
	terms, kept := p.lightpathsWhere(crosses)
	if needed := p.lightpathsAcross(crosses); needed > max(kept, 1) {
		p.model.AtLeast(name, terms, float64(needed-kept))
	}
}
