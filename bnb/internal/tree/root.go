package tree

import (
	"slices"

	"tidelight/bnb/internal/heuristics"
)

// solveRoot spends on the root what no other node deserves: rounds of cuts and
// every heuristic, since all that it learns holds for the whole tree.
func (s *search) solveRoot(root *node) Outcome {
	s.beginAudit(root)
	if s.problem.NumCols() == 0 {
		s.Submit(nil)
	}
	if s.solution == nil && s.depth == 0 && s.domain.Propagate() && s.finder.Jump(s.jumpBudget()) {
		s.polish()
	}
	outcome := s.relaxRoot(root)
	if outcome == undecided {
		s.finder.RoundAndPropagate()
		outcome = s.relaxRoot(root)
	}
	if outcome == undecided && !s.NoCuts {
		outcome = s.cutRoot(root)
	}
	if outcome == undecided {
		s.rootCuts = slices.Clone(s.lp.Cuts)
		if s.shouldRestart() {
			return Restarted
		}
		outcome = s.findAtRoot(root)
	}
	if outcome == undecided && s.shouldRestart() {
		return Restarted
	}
	s.schedule.rootEnd, s.spent.treeCuts = s.meter.Used(), 0
	if s.unbounded {
		return abandoned
	}
	return s.decide(root, outcome)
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
	for round := 0; round < maxRounds && stalls < patience && !budget.Stopped(); round++ {
		before := s.value
		s.separator.Separate(s.separationBudget())
		s.audit("probing")
		added := !s.domain.Failed() && s.addCuts(200)
		if outcome := s.relaxRoot(root); outcome != undecided {
			return outcome
		}
		s.lp.AgeCuts()
		s.lp.DropCuts(2)
		if round%5 == 2 && s.depth == 0 {
			if outcome := s.relaxRoot(root); outcome != undecided {
				return outcome
			}
			s.finder.RoundAndPropagate()
		}
		if outcome := s.relaxRoot(root); outcome != undecided {
			return outcome
		}
		stalls++
		if s.value-before > max(0.005*(s.value-first), margin(s.value)) || 10*len(s.fractional) < 9*fewest {
			stalls = 0
		}
		fewest = min(fewest, len(s.fractional))
		if !added && s.value == before {
			break
		}
	}
	s.lp.DropCuts(0)
	return s.relaxRoot(root)
}

// findAtRoot dives by each rule, then searches neighbourhoods while that pays.
func (s *search) findAtRoot(root *node) Outcome {
	start := s.meter.Used()
	defer func() { s.spent.rootFinding += s.meter.Used() - start }()
	budget := s.rootBudget()
	dives := s.meter.Sub(budget)
	for rule := range heuristics.DivingRules {
		if dives.Stopped() || rule > 0 && (s.depth > 0 || s.restarts > 0) {
			break
		}
		s.finder.Dive(rule, budget)
		if outcome := s.relaxRoot(root); outcome != undecided {
			return outcome
		}
	}
	if s.depth >= maxNesting {
		return undecided
	}
	for kind, misses := heuristics.RENS, 0; misses < 2 && !s.shouldRestart(); kind = heuristics.RINS {
		if !s.finder.Search(kind, s.relaxed, budget) || s.depth > 0 {
			misses++
		}
		if outcome := s.relaxRoot(root); outcome != undecided {
			return outcome
		}
	}
	return undecided
}
