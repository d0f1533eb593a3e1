package simplex

// Huge bounds.
//
// Modellers write 1e10 for "no bound". A nonbasic variable that sat there would
// swamp every other term in its rows, so such bounds are left out of the working
// problem. They come back for good if the solution breaks one, or is unbounded.

import "math"

// hugeBound is the scaled magnitude from which a bound is hidden.
const hugeBound = 1e9

func isHuge(bound float64) bool { return bound >= hugeBound && bound <= math.MaxFloat64 }

// hidesHuge reports whether the working problem may lack some true bounds.
func (s *Solver) hidesHuge() bool { return s.hasHuge && !s.needsHuge }

// restoreBounds makes the working bounds the true ones, less any hidden ones.
func (s *Solver) restoreBounds() {
	copy(s.lower, s.trueLower)
	copy(s.upper, s.trueUpper)
	s.boundsAltered = false
	if !s.hidesHuge() {
		return
	}
	for k, lower := range s.trueLower {
		upper := s.trueUpper[k]
		if isHuge(-lower) && upper > -hugeBound {
			s.lower[k] = math.Inf(-1)
		}
		if isHuge(upper) && lower < hugeBound {
			s.upper[k] = math.Inf(1)
		}
	}
}

// violatesHiddenBound reports whether the point is outside the true bounds.
func (s *Solver) violatesHiddenBound() bool {
	if !s.hidesHuge() {
		return false
	}
	for k, x := range s.x {
		if math.Abs(x) >= hugeBound && (x < s.trueLower[k] || x > s.trueUpper[k]) {
			return true
		}
	}
	return false
}
