package tree

import (
	"tidelight/bnb/internal/heuristics"
)

// maxNesting is how deep neighbourhood searches may lie inside one another.
var maxNesting = 1

// effort is the work that a run has given to each optional technique. Each gets
// a share of the whole, so that none can swamp the search on an unlucky model.
type effort struct {
	rootFinding, diving, neighbourhoods, strongBranching, treeCuts int64
	// The calls in the tree that found a better solution, and all of them.
	diveHits, dives, neighbourhoodHits, searches int64
}

// schedule is where a search stands in its cycle of plunges.
type schedule struct {
	rootEnd    int64 // the work done when the root was finished
	fresh      bool  // the next node starts a plunge
	backtracks int   // in this plunge
}

func (s *search) jumpBudget() int64 {
	return min(20_000+100*int64(len(s.problem.Rows.Index)), 10_000_000)
}

// separationBudget is the work that one family of cuts may take in one round.
func (s *search) separationBudget() int64 {
	return int64(50)*1000 + int64(20)*int64(len(s.problem.Rows.Index)+s.problem.NumCols())
}

// rootBudget is the work that one heuristic may take at the root.
func (s *search) rootBudget() int64 {
	return int64(3)*1_000_000 + int64(1*float64(s.meter.Used()-s.spent.rootFinding))
}

// allowance returns the work that a heuristic may have taken by now: a base
// share of the tree's, and more in proportion to its rate of success.
func (s *search) allowance(share float64, hits, calls int64) int64 {
	if s.solution == nil {
		share *= 3
	}
	share *= 1 + 10*float64(hits)/float64(calls+1)
	proper := s.meter.Used() - s.spent.rootFinding - s.spent.diving - s.spent.neighbourhoods
	return int64(share * float64(proper))
}

func (s *search) polish() {
	if s.unpolished && s.incumbent != nil {
		s.finder.Polish()
	}
	s.unpolished = false
}

// findInTree rounds at every node, and dives at the start of some plunges.
func (s *search) findInTree(n *node, fresh bool) Outcome {
	s.finder.RoundSimply(s.relaxed.Values, s.fractional)
	s.polish()
	spent := &s.spent
	if !fresh || n.bound > s.cutoff || spent.diving >= s.allowance(0.04, spent.diveHits, spent.dives) {
		return s.checkBound(n)
	}
	before := s.meter.Used()
	if s.finder.Dive(heuristics.DivingRule(spent.dives)%heuristics.DivingRules, s.rootBudget()/4) {
		spent.diveHits++
	}
	spent.dives++
	spent.diving += s.meter.Used() - before
	return s.relax(n)
}

func (s *search) neighbourhoodDue() bool {
	spent := &s.spent
	return s.depth == 0 && len(s.relaxed.Values) > 0 &&
		spent.neighbourhoods < s.allowance(0.08, spent.neighbourhoodHits, spent.searches)
}

// searchNeighbourhood tries the next kind of neighbourhood around the last relaxation solved.
func (s *search) searchNeighbourhood() {
	cycle := [...]heuristics.Neighbourhood{heuristics.RINS, heuristics.Region, heuristics.RINS, heuristics.RENS}
	spent, before := &s.spent, s.meter.Used()
	budget := int64(5)*1_000_000 + s.schedule.rootEnd/int64(2+2*s.restarts) + before/50
	if s.finder.Search(cycle[spent.searches%int64(len(cycle))], s.relaxed, budget) {
		spent.neighbourhoodHits++
	}
	spent.searches++
	spent.neighbourhoods += s.meter.Used() - before
}

// SolveWithin runs a nested search within narrower bounds, and reports whether it finished.
func (s *search) SolveWithin(lower, upper []float64, budget int64) bool {
	p := *s.problem
	p.ColLower, p.ColUpper = lower, upper
	config := Config{Cutoff: s.objective, Nodes: int64(500), OnProgress: func(progress Progress) {
		if progress.Solution != nil {
			s.Submit(progress.Solution)
		}
		s.raiseBound(s.bound)
	}}
	return s.nested(&p, config, s.meter.Sub(budget)).solve(s.history.hint()).End == Complete
}
