package tree

import "tidelight/bnb/internal/heuristics"

// nestedNodes limits the tree of a nested search.
const nestedNodes = 500

// polish tries to improve a new solution cheaply.
func (s *search) polish() {
	if s.unpolished && s.incumbent != nil {
		s.finder.Polish()
	}
	s.unpolished = false
}

// findAtRoot runs a heuristic and draws the consequences.
func (s *search) findAtRoot(root *node, heuristic func()) Outcome {
	before := s.meter.Used()
	heuristic()
	s.spent.rootFinding += s.meter.Used() - before
	return s.relaxRoot(root)
}

// glance looks for a solution before any cut is made, since one lets reduced costs shrink the problem first.
func (s *search) glance(root *node) Outcome {
	outcome := s.findAtRoot(root, func() { s.finder.RoundAndPropagate() })
	if outcome != undecided || s.restarts > 0 {
		return outcome
	}
	return s.findAtRoot(root, func() { s.finder.Dive(heuristics.Upward, s.heuristicBudget()) })
}

// diveAtRoot dives by each rule in turn, within one budget for all.
func (s *search) diveAtRoot(root *node) Outcome {
	budget := s.heuristicBudget() / 2
	all, outcome := s.meter.Sub(budget), undecided
	for rule := range heuristics.DivingRules {
		if outcome != undecided || all.Stopped() || rule > 0 && (s.depth > 0 || s.restarts > 0) {
			break
		}
		outcome = s.findAtRoot(root, func() { s.finder.Dive(rule, budget) })
	}
	return outcome
}

// searchAtRoot searches neighbourhoods of the root's optimum until two have failed.
func (s *search) searchAtRoot(root *node) Outcome {
	budget, outcome := s.heuristicBudget()/2, undecided
	kind, misses := heuristics.RENS, 0
	for s.depth == 0 && outcome == undecided && misses < 2 && !s.shouldRestart() && !s.meter.Stopped() {
		outcome = s.findAtRoot(root, func() {
			if !s.finder.Search(kind, s.relaxed, budget) {
				misses++
			}
		})
		kind = heuristics.RINS
	}
	return outcome
}

// findInTree rounds at every node, and dives at the start of some plunges.
func (s *search) findInTree(n *node) Outcome {
	s.finder.RoundSimply(s.relaxed.Values, s.fractional)
	s.polish()
	dives := &s.spent.dives
	if s.plunge.nodes > 1 || n.bound > s.cutoff || !s.isDue(*dives, divingShare) {
		return s.checkBound(n)
	}
	before := s.meter.Used()
	hit := s.finder.Dive(heuristics.DivingRule(dives.calls)%heuristics.DivingRules, s.diveBudget())
	dives.add(s.meter.Used()-before, hit)
	return s.relax(n)
}

func (s *search) neighbourhoodDue() bool {
	return s.depth == 0 && len(s.relaxed.Values) > 0 && s.isDue(s.spent.neighbourhoods, neighbourhoodShare)
}

// searchNeighbourhood tries the next kind of neighbourhood around the last relaxation solved.
func (s *search) searchNeighbourhood() {
	cycle := [...]heuristics.Neighbourhood{heuristics.RINS, heuristics.Region, heuristics.RINS, heuristics.RENS}
	searches, before := &s.spent.neighbourhoods, s.meter.Used()
	hit := s.finder.Search(cycle[searches.calls%int64(len(cycle))], s.relaxed, s.neighbourhoodBudget())
	searches.add(s.meter.Used()-before, hit)
}

// SolveWithin runs a nested search within narrower bounds, and reports whether it finished.
func (s *search) SolveWithin(lower, upper []float64, budget int64) bool {
	p := *s.problem
	p.ColLower, p.ColUpper = lower, upper
	config := Config{Cutoff: s.objective, Nodes: nestedNodes, OnProgress: func(progress Progress) {
		if progress.Solution != nil {
			s.Submit(progress.Solution)
		}
		s.raiseBound(s.bound)
	}}
	return s.nested(&p, config, s.meter.Sub(budget)).solve(s.history.hint()).End == Complete
}
