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
	"slices"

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
	work   int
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
	r.groups, r.work = append(r.groups[:0], 0), 0
	points, slope = r.narrow(points, slope-s.primalTolerance, s.dualTolerance)
	for done := r.groups[len(r.groups)-1]; done < len(points) && slope > 0; {
		r.work += 2 * (len(points) - done)
		count, drop := moveToFront(points[done:], harrisStep(points[done:], s.dualTolerance))
		done += max(count, 1) // a NaN must not stop the loop from ending
		slope -= drop
		r.groups = append(r.groups, done)
	}
	s.meter.AddSteps(r.work)
	chosen := r.choosePivot(points, s.dualTolerance)
	entering = term{chosen.variable, sign * direction[s.status[chosen.variable]] * chosen.pivot}
	if s.status[chosen.variable] == AtZero {
		entering.value = s.pivotRowEntry(chosen.variable)
	}
	return entering, slope > 0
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
		pivot, slack := sign*way*t.value, float64(way*d[k])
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

// narrow takes a long list of breakpoints down to a few that hold the end of the
// step. It tries steps that grow geometrically, since most are short, and then
// bisects. What a trial step passes without using up the slope becomes a group.
// It returns the points that still matter, and the slope after its groups.
func (r *ratioTest) narrow(points []breakpoint, slope, tolerance float64) ([]breakpoint, float64) {
	const few, growth = 16, 4
	done, step, bracketed := 0, 0.0, false
	for len(points)-done > few {
		open := points[done:]
		r.work += 2 * len(open)
		if bracketed {
			step = middleStep(open, tolerance)
		} else {
			step = growth * max(step, harrisStep(open, tolerance))
		}
		count, drop := moveToFront(open, step)
		switch {
		case count == 0 || count == len(open) && bracketed:
			return points, slope
		case drop < slope && count < len(open):
			done, slope = done+count, slope-drop
			r.groups = append(r.groups, done)
		default:
			points, bracketed = points[:done+count], true
		}
	}
	return points, slope
}

// middleStep returns the median of the steps to a few spread breakpoints.
func middleStep(points []breakpoint, tolerance float64) float64 {
	var steps [7]float64
	for k := range steps {
		p := &points[k*len(points)/len(steps)]
		steps[k] = max(p.slack+tolerance, 0) / p.pivot
	}
	slices.Sort(steps[:])
	return steps[len(steps)/2]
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
// size, and lists the breakpoints that the step to it passes.
func (r *ratioTest) choosePivot(points []breakpoint, tolerance float64) breakpoint {
	fair := min(0.1*largestPivot(points[:r.groups[len(r.groups)-1]]).pivot, 1)
	g := len(r.groups) - 1
	chosen := largestPivot(points[r.groups[g-1]:r.groups[g]])
	for chosen.pivot < fair {
		g--
		chosen = largestPivot(points[r.groups[g-1]:r.groups[g]])
	}
	r.passed = points[:r.groups[g-1]]
	step := chosen.slack / chosen.pivot
	for _, p := range points[r.groups[g-1]:r.groups[g]] {
		if step > 0 && p.slack+2*tolerance < step*p.pivot && p.variable != chosen.variable && p.drop <= math.MaxFloat64 {
			r.passed = append(r.passed, p) // only a group of narrow's can be this wide
		}
	}
	return chosen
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
