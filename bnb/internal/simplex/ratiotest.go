package simplex

// The dual ratio test, with bound flipping.
//
// Along the dual step the objective rises at a slope that starts as the leaving
// variable's violation. At each breakpoint a reduced cost changes sign. If that
// variable is boxed it can flip to its other bound, which only lessens the
// slope, and the step goes on for as long as the slope is positive (Fourer,
// "Notes on the dual simplex method", 1994).
//
// Breakpoints that lie within the dual tolerance of each other are passed as
// one group, and the largest pivot of the last group enters (Harris, "Pivot
// selection methods of the Devex LP code", 1973).

import (
	"math"

	"tidelight/bnb/internal/sparse"
)

// breakpoint is a variable whose reduced cost the dual step takes to zero.
type breakpoint struct {
	variable int32
	pivot    float64 // the magnitude of its entry in the pivot row
	slack    float64 // its reduced cost, positive when feasible
	drop     float64 // in the slope when it flips
}

type ratioTest struct {
	points []breakpoint
	groups []int        // where each group that was passed ends in points
	passed []breakpoint // the result: the variables to flip
}

// pivotTolerance is the least pivot, which grows as the factors age.
func (s *Solver) pivotTolerance() float64 {
	switch updates := s.factor.Updates(); {
	case updates == 0:
		return 1e-10
	case updates < 20:
		return 1e-8
	default:
		return 1e-7
	}
}

// chooseEntering returns the entering variable with its entry in the pivot row,
// or a variable of -1. The sign is +1 if the leaving variable is above its
// upper bound, and -1 if below its lower. The step is unblocked if the slope
// stays positive after every breakpoint, which suggests an infeasible problem.
// Entries that are small beside the norm of the row of B⁻¹ are taken for noise.
func (s *Solver) chooseEntering(sign, slope, rowNorm float64) (entering term, unblocked bool) {
	r := &s.ratioTest
	points := s.breakpoints(sign, slope, max(s.pivotTolerance(), roundoff*rowNorm))
	if len(points) == 0 {
		return term{variable: -1}, true
	}
	points, work := nearest(points, slope, s.dualTolerance)
	r.groups = append(r.groups[:0], 0)
	for done := 0; done < len(points) && slope > s.primalTolerance; {
		work += 2 * (len(points) - done)
		count, drop := moveToFront(points[done:], harrisStep(points[done:], s.dualTolerance))
		done += max(count, 1) // a NaN must not stop the loop from ending
		slope -= drop
		r.groups = append(r.groups, done)
	}
	s.meter.AddSteps(work)
	chosen, groupStart := r.choosePivot(points)
	r.passed = points[:groupStart]
	entering = term{chosen.variable, sign * direction[s.status[chosen.variable]] * chosen.pivot}
	if s.status[chosen.variable] == AtZero {
		entering.value = s.pivotRowEntry(chosen.variable)
	}
	return entering, slope > s.primalTolerance
}

func (s *Solver) pivotRowEntry(k int32) float64 {
	for _, t := range s.pivotRow {
		if t.variable == k {
			return t.value
		}
	}
	return 0
}

// breakpoints lists those with a pivot above least, leaving out most of those
// that lie beyond one that would end the step by itself.
func (s *Solver) breakpoints(sign, slope, least float64) []breakpoint {
	points := s.ratioTest.points[:0]
	tolerance, limit := s.dualTolerance, math.MaxFloat64
	status, d := s.status, s.d[:len(s.status)]
	for _, t := range s.pivotRow {
		k := t.variable
		way := direction[status[k]&3]
		if status[k] == AtZero {
			way = math.Copysign(1, sign*t.value)
		}
		pivot, slack := sign*way*t.value, way*d[k]
		if sparse.OneIf(pivot > least)&sparse.OneIf(slack <= limit*pivot) == 0 {
			continue
		}
		drop := pivot * (s.upper[k] - s.lower[k])
		points = append(points, breakpoint{k, pivot, slack, drop})
		if drop >= slope && slack+tolerance < limit*pivot {
			limit = max(slack+tolerance, 0) / pivot
		}
	}
	s.ratioTest.points = points
	return points
}

// nearest cuts a long list down to the breakpoints within a step, grown
// geometrically, that is enough to use up the slope.
func nearest(points []breakpoint, slope, tolerance float64) (_ []breakpoint, work int) {
	const short, growth = 16, 4
	if len(points) <= short {
		return points, 0
	}
	done, step := 0, 0.0
	for done < len(points) && slope > 0 {
		work += 2 * (len(points) - done)
		step = growth * max(step, harrisStep(points[done:], tolerance))
		count, drop := moveToFront(points[done:], step)
		done += max(count, 1)
		slope -= drop
	}
	return points[:done], work
}

// harrisStep returns the longest step that leaves every reduced cost within the
// tolerance of feasible, or no worse than it is.
func harrisStep(points []breakpoint, tolerance float64) float64 {
	step := math.MaxFloat64
	for i := range points {
		if p := &points[i]; p.slack+tolerance < step*p.pivot {
			step = (p.slack + tolerance) / p.pivot
		}
	}
	return max(step, 0)
}

// moveToFront gathers the breakpoints within the step, and returns their number
// and their total drop.
func moveToFront(points []breakpoint, step float64) (count int, drop float64) {
	step *= 1 + 1e-15
	for i := range points {
		if p := &points[i]; p.slack <= step*p.pivot {
			drop += p.drop
			points[count], *p = *p, points[count]
			count++
		}
	}
	return count, drop
}

// choosePivot takes the largest pivot of the last group that has one of a fair
// size, and says where that group starts.
func (r *ratioTest) choosePivot(points []breakpoint) (chosen breakpoint, groupStart int) {
	fair := min(0.1*largestPivot(points[:r.groups[len(r.groups)-1]]).pivot, 1)
	for g := len(r.groups) - 1; ; g-- {
		groupStart = r.groups[g-1]
		if chosen = largestPivot(points[groupStart:r.groups[g]]); chosen.pivot >= fair {
			return chosen, groupStart
		}
	}
}

func largestPivot(points []breakpoint) breakpoint {
	best := 0
	for i := range points {
		if points[i].pivot > points[best].pivot {
			best = i
		}
	}
	return points[best]
}
