package tree

import (
	"math"

	"tidelight/bnb/internal/heuristics"
)

// solveRoot spends on the root what no other node deserves: rounds of cuts and
// every heuristic, since all that it learns holds for the whole tree.
func (s *search) solveRoot(root *node) Outcome {
	s.beginAudit(root)
	if s.solution == nil && s.depth == 0 && s.domain.Propagate() {
		s.finder.Jump(s.jumpBudget())
	}
	outcome := s.relaxRoot(root)
	for _, phase := range [...]func(*node) Outcome{s.glance, s.cutRoot, s.diveAtRoot, s.searchAtRoot} {
		if outcome == undecided {
			outcome = phase(root)
		}
		if outcome == undecided && s.shouldRestart() {
			outcome = Restarted
		}
	}
	s.rootCuts = s.lp.TightCuts()
	s.schedule.rootEnd, s.spent.treeCuts = s.meter.Used(), 0
	if s.unbounded {
		return abandoned
	}
	return s.decide(root, outcome)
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
	return s.findAtRoot(root, func() { s.finder.Dive(heuristics.Upward, s.rootBudget()) })
}

// relaxRoot is relax with what follows globally from its reduced costs.
func (s *search) relaxRoot(root *node) Outcome {
	for {
		s.polish()
		if !s.tightenGlobally() {
			return s.emptyOutcome(root)
		}
		outcome := s.relax(root)
		s.raiseBound(root.bound)
		if outcome != undecided {
			return outcome
		}
		if s.withinGap() {
			return abandoned
		}
		s.recordLurkingBounds()
		if !s.finder.RoundSimply(s.relaxed.Values, s.fractional) {
			return undecided
		}
	}
}

// cutRoot adds rounds of cuts until they stop moving the bound.
func (s *search) cutRoot(root *node) Outcome {
	maxRounds, patience := 60, 3
	if s.depth > 0 {
		maxRounds, patience = 5, 1
	}
	first, stalls, fewest := s.value, 0, len(s.fractional)
	budget := s.meter.Sub(int64(30)*1_000_000 + int64(10)*s.meter.Used())
	for round := 0; round < maxRounds && stalls < patience && !s.NoCuts && !budget.Stopped(); round++ {
		before := s.value
		s.separator.Separate(s.separationBudget())
		s.audit("probing")
		if !s.domain.Failed() {
			s.addCuts(200)
		}
		if outcome := s.relaxRoot(root); outcome != undecided {
			return outcome
		}
		s.lp.AgeCuts()
		s.lp.DropCuts(2)
		if outcome := s.relaxRoot(root); outcome != undecided {
			return outcome
		}
		if stalls++; s.value-before > s.worthwhileGain(first) || 10*len(s.fractional) < 9*fewest {
			stalls = 0
		}
		fewest = min(fewest, len(s.fractional))
	}
	s.lp.DropCuts(0)
	return s.relaxRoot(root)
}

// worthwhileGain is the rise of the bound that justifies another round of cuts, given the bound before the first.
func (s *search) worthwhileGain(first float64) float64 {
	gain := max(0.005*(s.value-first), margin(s.value))
	if s.restarts > 0 && !math.IsInf(s.cutoff, 1) {
		gain = max(gain, 0.005*(s.cutoff-s.value))
	}
	return gain
}

// diveAtRoot dives by each rule in turn, within one budget for all.
func (s *search) diveAtRoot(root *node) Outcome {
	budget := int64(0.5 * float64(s.rootBudget()))
	all, outcome := s.meter.Sub(budget), undecided
	for rule := range heuristics.DivingRules {
		if outcome != undecided || all.Stopped() || rule > 0 && (s.depth > 0 || s.restarts > 0) {
			break
		}
		outcome = s.findAtRoot(root, func() { s.finder.Dive(rule, budget) })
	}
	return outcome
}

// searchAtRoot searches neighbourhoods of the root's optimum while that pays.
func (s *search) searchAtRoot(root *node) Outcome {
	budget, outcome := int64(1*float64(s.rootBudget())), undecided
	kind, misses := heuristics.RENS, 0
	for s.depth < maxNesting && outcome == undecided && misses < 2 && !s.shouldRestart() {
		outcome = s.findAtRoot(root, func() {
			if !s.finder.Search(kind, s.relaxed, budget) {
				misses++
			}
		})
		kind = heuristics.RINS
	}
	return outcome
}
