package tree

import "math"

const (
	// Rounds of cuts end at a limit, or after so many in a row have stalled.
	rootRounds, rootPatience     = 60, 3
	nestedRounds, nestedPatience = 5, 1
	// stallingGain is the share of the gain so far, or of the gap, below which a round has stalled.
	stallingGain = 0.01
	// cutsPerRound limits the cuts that enter the relaxation together.
	cutsPerRound = 200
	// rootIdleLimit is for how many rounds a slack cut stays in the relaxation.
	rootIdleLimit = 2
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
	s.rootEnd, s.spent.treeCuts = s.meter.Used(), 0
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
	maxRounds, patience := rootRounds, rootPatience
	if s.depth > 0 {
		maxRounds, patience = nestedRounds, nestedPatience
	}
	first, stalls, fewest := s.value, 0, len(s.fractional)
	budget := s.meter.Sub(rootCutBase + rootCutFactor*s.meter.Used())
	for round := 0; round < maxRounds && stalls < patience && !s.NoCuts && !budget.Stopped(); round++ {
		before := s.value
		s.separator.Separate(s.separationBudget())
		s.audit("probing")
		if !s.domain.Failed() {
			s.addCuts(cutsPerRound)
		}
		if outcome := s.relaxRoot(root); outcome != undecided {
			return outcome
		}
		s.lp.AgeCuts()
		s.lp.DropCuts(rootIdleLimit)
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
	gain := max(stallingGain*(s.value-first), margin(s.value))
	if s.restarts > 0 && !math.IsInf(s.cutoff, 1) {
		gain = max(gain, stallingGain*(s.cutoff-s.value))
	}
	return gain
}
