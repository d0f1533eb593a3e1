package simplex

// The primal simplex.
//
// From a feasible basis, each iteration moves a variable whose reduced cost has
// the wrong sign until some variable meets a bound. The choice is by Devex
// weights, which estimate the lengths of the edges, and the ratio test has two
// passes, trading a violation within the tolerance for a larger pivot (Harris,
// "Pivot selection methods of the Devex LP code", 1973).
//
// There is no primal phase 1: the dual simplex, with the offending costs
// shifted, finds a feasible basis or proves that there is none.

import "math"

// maxDevexWeight is the weight at which the estimates start again.
const maxDevexWeight = 1e8

// primal iterates until the basis seems optimal. It returns Unbounded or
// undecided.
func (s *Solver) primal() Status {
	s.out.feasible = append(s.out.feasible[:0], s.x...)
	s.boundsAltered = true // as shifts and perturbation may leave them
	s.resetDevex()
	s.loadSlots()
	stalled, patience := 0, 2*stallLimit
	for !s.mustStop() {
		if s.factor.Stale() && !s.rebuildPrimal() {
			break
		}
		if stalled >= patience {
			s.perturbBounds()
			stalled, patience = 0, 4*patience
		}
		q := s.steepestReducedCost()
		if q < 0 {
			break
		}
		step, ok := s.primalIteration(q)
		switch {
		case math.IsInf(step, 0) && s.hidesHuge():
			s.needsHuge = true
			s.storeSlots()
			return undecided
		case math.IsInf(step, 0) && s.provesUnbounded(q, math.Copysign(1, step)):
			s.storeSlots()
			copy(s.x, s.out.feasible)
			return Unbounded
		case !ok && s.factor.Updates() == 0:
			s.shiftCost(q, 0) // nothing can be done with this column now
		case !ok && !s.rebuildPrimal():
			return undecided
		case math.Abs(step) > s.primalTolerance:
			stalled = 0
		default:
			stalled++
		}
	}
	s.storeSlots()
	return undecided
}

func (s *Solver) resetDevex() {
	s.devex = resized(s.devex, len(s.status))
	for k := range s.devex {
		s.devex[k] = 1
	}
}

// rebuildPrimal factorises the basis and computes its solution afresh. It
// reports whether that is still nearly feasible.
func (s *Solver) rebuildPrimal() bool {
	s.storeSlots()
	s.factorise()
	s.computeDuals()
	s.correctPrimal()
	s.loadSlots()
	violation, _ := s.primalInfeasibility()
	return violation < 1000*tolerance
}

// steepestReducedCost returns the entering variable, or -1 if there is none.
func (s *Solver) steepestReducedCost() int {
	best, bestScore := -1, 0.0
	for k, active := range s.matrix.active {
		if v := s.dualViolation(k); v > s.dualTolerance && active && v*v > bestScore*s.devex[k] {
			best, bestScore = k, v*v/s.devex[k]
		}
	}
	s.meter.AddSteps(2*len(s.status) + 50)
	return best
}

// primalIteration moves variable q, and returns by how much. It is not ok if
// the step is infinite or its pivot unreliable, and then nothing has changed.
func (s *Solver) primalIteration(q int) (step float64, ok bool) {
	way := math.Copysign(1, -s.d[q])
	s.solveColumn(q)
	position, limit := s.chooseBlocking(way)
	if width := s.upper[q] - s.lower[q]; width <= limit {
		if math.IsInf(width, 1) {
			return way * width, false
		}
		step = s.flip(q)
		s.moveBasics(&s.column, step)
		s.iterations++
		return step, true
	}
	pivot := s.column.Value[position]
	s.factor.SolveLeaving(position, &s.inverseRow)
	s.computePivotRow()
	if !s.pivotsAgree(s.pivotRowEntry(int32(q)), pivot) {
		return 0, false
	}
	b, leaving := &s.slots[position], s.basic[position]
	bound, leavingStatus := &s.upper[leaving], AtUpper
	if way*pivot > 0 {
		bound, leavingStatus = &s.lower[leaving], AtLower
	}
	if step = (b.value - *bound) / pivot; way*step < 0 {
		step, *bound = 0, b.value // it is past its bound already: shift the bound
	}
	s.updateDuals(term{int32(q), pivot}, position)
	s.updateDevex(q, int(leaving), pivot)
	s.moveBasics(&s.column, step)
	b.weight = max(s.inverseRow.SquaredNorm()/(pivot*pivot), minWeight)
	s.exchange(position, q, step, leavingStatus)
	return step, true
}

// room returns how far a basic variable that falls at the given rate can go.
func (b *slot) room(rate float64) float64 {
	if rate > 0 {
		return b.value - b.lower
	}
	return b.upper - b.value
}

// chooseBlocking returns the position that leaves when the entering variable
// moves the given way, and the longest step that the tolerance allows. If
// nothing blocks, they are -1 and +Inf.
func (s *Solver) chooseBlocking(way float64) (position int, limit float64) {
	column, least := s.column.Value, s.pivotTolerance()
	limit = math.Inf(1)
	for _, i := range s.column.Index {
		if size := math.Abs(column[i]); size > least {
			if room := s.slots[i].room(way*column[i]) + s.primalTolerance; room < limit*size {
				limit = max(room, 0) / size
			}
		}
	}
	s.meter.AddSteps(4 * len(s.column.Index))
	position = -1
	if math.IsInf(limit, 1) {
		return position, limit
	}
	for _, i := range s.column.Index {
		if size := math.Abs(column[i]); size > least && s.slots[i].room(way*column[i])/size <= limit {
			position, least = int(i), size
		}
	}
	return position, limit
}

func (s *Solver) updateDevex(q, leaving int, pivot float64) {
	entering := s.devex[q] / (pivot * pivot)
	if entering > maxDevexWeight {
		s.resetDevex()
		return
	}
	for _, t := range s.pivotRow {
		if weight := entering * t.value * t.value; weight > s.devex[t.variable] {
			s.devex[t.variable] = weight
		}
	}
	s.devex[leaving] = max(entering, 1)
}
