package design

import (
	"math"
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// smallILP is the number of non-zeros up to which the method best tries an ILP.
const smallILP = 30_000

// cutsWork is the most that the cut-set relaxation may take.
const cutsWork = 200 * run.WorkPerEffort

// prove climbs a ladder of ILPs, each with more of the problem than the last,
// until one proves the best design optimal or finds a better one that can be
// built. Unless exact, it tries only small ones.
func (s *search) prove(budget *run.Budget, exact bool) error {
	open := func() bool { return !s.done() && s.bound != impossible && budget.Left() }
	if open() && s.canRelax() {
		share := 1.0
		if s.ilpSize(bundled).NonZeros <= smallILP {
			share = 0.5
		}
		if err := s.solveReach(budget.Part(share)); err != nil {
			return err
		}
	}
	if open() && s.canCut() {
		if err := s.solveCuts(budget.Part(0.3).AtMost(cutsWork)); err != nil {
			return err
		}
	}
	for d := bundled; d <= complete && open(); d++ {
		channelsMatter := s.blocked > 0 || s.objective == scenario.WavelengthLinks && s.optics.rules.Protection == scenario.Shared
		if d == bundled && channelsMatter || d == counted && !channelsMatter {
			continue
		}
		size := s.ilpSize(d)
		if !exact && size.NonZeros > smallILP {
			break
		}
		if err := size.Refusal(); err != nil {
			s.notes = append(s.notes, "The gap is left open because "+err.Error()+".")
			break
		}
		p := s.newILP(d)
		if err := s.solve(p.model, budget, !p.partial, p.read); err != nil {
			return err
		}
		if p.partial && !s.done() && d == complete {
			s.notes = append(s.notes, "The gap is left open because the network has too many routes to list them all.")
		}
	}
	s.resume()
	return nil
}

// solve looks for solutions of a model that beat the best design, and passes
// each to read. If the model is a relaxation of the scenario, its bound counts.
func (s *search) solve(model *bnb.Model, budget *run.Budget, relaxation bool, read func(values []float64)) error {
	options := bnb.Options{Seed: uint64(s.run.Search), OnNode: s.run.OnNode}
	ceiling := math.Inf(1)
	if s.hasValue() {
		// Anything less than a whole step better is rounding.
		ceiling = float64(s.bestScore.cost) - float64(0.99*float64(s.step()))
		options.Cutoff = new(ceiling * s.value(1))
	}
	note := func(bound float64, values []float64) {
		if values != nil {
			read(values)
		}
		if relaxation {
			s.tighten(min(bound*s.value(1), ceiling))
		}
	}
	options.OnProgress = func(p bnb.Progress) { note(p.Bound, p.Values) }
	budget.Spend(20 * model.NonZeros())
	result, err := budget.SolveILP(model, options)
	if err == nil {
		note(result.Bound, result.Values)
	}
	return err
}

// read builds a solution of the ILP as far as the channels and capacities
// allow, completes it greedily, and records the result.
func (p *ilp) read(values []float64) {
	p.clear()
	// pools holds the lightpaths that each edge stands for.
	pools := make([][]int, len(p.flows.Edges))
	for l := range p.kept {
		pools[l] = []int{l}
	}
	var wanted []grooming.Ends
	var edges []int
	for i := range p.pairs {
		pair := &p.pairs[i]
		for _, l := range pair.edges {
			for range int(values[p.build[l-p.kept]] + 0.5) {
				if p.detail == bundled && p.carries(l, values) {
					wanted, edges = append(wanted, pair.Ends), append(edges, l)
				}
			}
		}
		for nth, l := range p.installLights(pair, values) {
			edge := pair.edges[min(nth, len(pair.edges)-1)]
			pools[edge] = append(pools[edge], l)
		}
	}
	for i, l := range p.openAll(wanted) {
		if l >= 0 {
			pools[edges[i]] = append(pools[edges[i]], l)
		}
	}
	for _, q := range p.bySize(slices.Clone(p.flows.Routed)) {
		p.placeInPools(q, p.flows.Placement(q, values), pools)
	}
	p.groom(p.frugalTolls())
	p.record()
}

// carries reports whether a solution sends any demand over edge l.
func (p *ilp) carries(l int, values []float64) bool {
	terms, _ := p.flows.Load(l, grooming.AnyTime)
	return slices.ContainsFunc(terms, func(t bnb.Term) bool { return values[t.Var] > 0.5 })
}

// placeInPools carries demand q on the first lightpath with room of each edge
// of its path, if every edge has one.
func (p *ilp) placeInPools(q int, path grooming.Placement, pools [][]int) {
	for hop, edge := range path.Via {
		i := slices.IndexFunc(pools[edge], func(l int) bool { return p.Fits(q, grooming.Placement{Start: path.Start, Via: []int{l}}) })
		if i < 0 {
			return
		}
		path.Via[hop] = pools[edge][i]
	}
	p.Place(q, path)
}
