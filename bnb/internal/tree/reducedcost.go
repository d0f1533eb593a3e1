package tree

import (
	"math"

	"tidelight/bnb/internal/domain"
)

// Reduced-cost fixing. Moving a variable by t from the bound where the
// relaxation has it raises the objective by at least t times its reduced cost,
// so the room below the cutoff limits t.

// minReducedCost is the size below which a reduced cost may be rounding error.
const minReducedCost = 1e-6

// lurkingBound is what a relaxation of the root said of one side of a variable.
// It turns into a global bound once the cutoff is low enough.
type lurkingBound struct{ value, reducedCost, at float64 }

// limit returns the bound on an integer variable that follows from a cutoff.
func (l lurkingBound) limit(col int32, cutoff float64) domain.Bound {
	steps := math.Floor((cutoff-l.value+margin(cutoff))/math.Abs(l.reducedCost) + 1e-6)
	if l.reducedCost > 0 {
		return domain.AtMost(col, l.at+steps)
	}
	return domain.AtLeast(col, l.at-steps)
}

// lurkingBoundOf reads column j off the current relaxation, if it is an integer that rests on a bound at a price.
func (s *search) lurkingBoundOf(j int) (lurkingBound, bool) {
	cost, at := s.relaxed.ReducedCosts[j], s.domain.Lower[j]
	if cost < 0 {
		at = s.domain.Upper[j]
	}
	usable := math.Abs(cost) > minReducedCost && s.problem.Integer[j] && math.Abs(s.relaxed.Values[j]-at) < 1e-9
	return lurkingBound{s.value, cost, at}, usable
}

func (s *search) fixByReducedCost(n *node) {
	if math.IsInf(s.cutoff, 1) {
		return
	}
	d, room := s.domain, s.cutoff-s.value
	s.meter.AddSteps(len(d.Lower))
	for j, cost := range s.relaxed.ReducedCosts {
		if math.Abs(cost)*(d.Upper[j]-d.Lower[j]) > room {
			if l, ok := s.lurkingBoundOf(j); ok {
				s.fix(n, l.limit(int32(j), s.cutoff))
			}
		}
	}
	s.audit("reduced-cost fixing")
}

// recordLurkingBounds keeps, for each side, the relaxation of the root that would fix the variable soonest.
func (s *search) recordLurkingBounds() {
	s.meter.AddSteps(2 * len(s.relaxed.Values))
	for j := range s.relaxed.Values {
		l, ok := s.lurkingBoundOf(j)
		if !ok {
			continue
		}
		kept := &s.lurking[domain.Bound{Col: int32(j), Upper: l.reducedCost > 0}.Side()]
		if kept.reducedCost == 0 || kept.at != l.at || l.value+math.Abs(l.reducedCost) > kept.value+math.Abs(kept.reducedCost) {
			*kept = l
		}
	}
	s.improved = true
}

// tightenGlobally applies the lurking bounds at level 0, and reports whether a better solution may remain.
func (s *search) tightenGlobally() bool {
	s.beginAudit(s.path[0])
	if s.improved && !math.IsInf(s.cutoff, 1) {
		s.meter.AddSteps(len(s.lurking))
		for side, l := range s.lurking {
			if l.reducedCost != 0 {
				s.domain.Tighten(l.limit(int32(side/2), s.cutoff))
			}
		}
	}
	s.improved = false
	s.domain.Propagate()
	s.audit("global fixing")
	return !s.domain.Failed()
}
