package simplex

// The dual simplex.
//
// The reduced costs keep the right signs while each iteration takes a basic
// variable that violates a bound out of the basis. Its row of the tableau
// decides which variable enters, and the objective rises. When no violation is
// left the basis is optimal (Lemke, "The dual method of solving the linear
// programming problem", 1954).

import (
	"math"

	"tidelight/bnb/internal/lu"
	"tidelight/bnb/internal/sparse"
)

const (
	// pivotAgreement is how far the pivot found by row may differ, relatively,
	// from the one found by column before the factors are distrusted.
	pivotAgreement = 1e-7
	// riskyPivot is the magnitude below which a pivot is put off once, by
	// multiplying the weight of its row by deferral.
	riskyPivot = 1e-6
	deferral   = 1e8
	// shiftable is the dual infeasibility that is shifted away without a phase 1.
	shiftable = 1e-3
	// stallLimit is the run of iterations without progress that brings on a
	// perturbation.
	stallLimit = 25
)

// dualRun is the state of one run of dual iterations.
type dualRun struct {
	phaseOne  bool
	objective float64 // for the working costs
	cutoff    float64
	stalled   int // iterations since the objective last rose
	patience  int // the stall that brings on the next perturbation
}

// dual iterates until the basis seems primal feasible. It returns Infeasible or
// undecided.
func (s *Solver) dual(round int, dualError float64) Status {
	cold := s.iterations == 0
	if dualError > s.dualTolerance {
		s.placeNonbasic(true)
		if round == 0 && s.dualInfeasibility() > shiftable {
			s.dualPhaseOne()
			cold = true
		}
		s.restoreDualFeasibility()
		s.correctPrimal()
	}
	if cold {
		s.perturbCosts()
	}
	run := dualRun{cutoff: s.cutoff}
	if round > 1 {
		run.cutoff = math.Inf(1) // twice it seemed reached, and was not
	}
	return s.iterateDual(&run)
}

// dualPhaseOne minimises the sum of dual infeasibilities, which is the dual of
// the problem with every finite bound at 0 and every infinite one at ±1. That
// problem is boxed, so any basis is dual feasible for it. Free variables get a
// wider box, which hurries them into the basis.
func (s *Solver) dualPhaseOne() {
	for k := range s.status {
		lower, upper := 0.0, 0.0
		if math.IsInf(s.lower[k], -1) {
			lower = -1
		}
		if math.IsInf(s.upper[k], 1) {
			upper = 1
		}
		if lower < 0 && upper > 0 {
			lower, upper = -1000, 1000
		}
		s.lower[k], s.upper[k] = lower, upper
	}
	s.placeNonbasic(true)
	s.perturbCosts()
	s.computePrimal()
	s.iterateDual(&dualRun{phaseOne: true, cutoff: math.Inf(1)})
	s.restoreBounds()
	s.computeDuals()
	s.placeNonbasic(true)
	s.computePrimal()
}

func (s *Solver) iterateDual(run *dualRun) Status {
	run.objective, run.patience = s.workingObjective(), stallLimit
	s.loadSlots()
	defer s.storeSlots()
	for !s.mustStop() && run.objective < run.cutoff {
		if s.factor.Stale() {
			s.rebuildDual(run)
		}
		if run.stalled >= run.patience {
			s.storeSlots()
			if run.patience > stallLimit {
				s.perturbation = min(4*s.perturbation, maxCostPerturbation)
			}
			s.perturbCosts()
			run.objective, run.stalled, run.patience = s.workingObjective(), 0, 4*run.patience
		}
		position := s.chooseLeaving()
		if position < 0 {
			break
		}
		if s.dualIteration(run, position) == Infeasible {
			return Infeasible
		}
	}
	return undecided
}

// rebuildDual factorises the basis and computes its solution afresh.
func (s *Solver) rebuildDual(run *dualRun) {
	s.storeSlots()
	s.factorise()
	s.computeDuals()
	s.restoreDualFeasibility()
	s.correctPrimal()
	s.loadSlots()
	run.objective = s.workingObjective()
}

// dualIteration tries to take the given position out of the basis.
func (s *Solver) dualIteration(run *dualRun, position int) Status {
	b := &s.slots[position]
	sign, target, leavingStatus := 1.0, b.upper, AtUpper
	if b.value < b.lower {
		sign, target, leavingStatus = -1, b.lower, AtLower
	}
	s.computePivotRow()
	entering, unblocked := s.chooseEntering(sign, b.violation(), math.Sqrt(b.weight))
	risky := math.Abs(entering.value) < riskyPivot
	if (unblocked || risky) && !run.phaseOne && s.provesInfeasible(sign) {
		return Infeasible
	}
	if risky && b.violation() <= tolerance && s.factor.Careful {
		b.setAside() // after one mishap, a tightened tolerance is not worth the risk
		return undecided
	}
	if risky && entering.variable >= 0 && !b.deferred {
		// Other rows go first: they may mend this one, or offer it a better pivot.
		b.deferred, b.weight = true, b.weight*deferral
		return undecided
	}
	if entering.variable < 0 || !s.solveEntering(entering, position) {
		if s.factor.Updates() > 0 {
			s.rebuildDual(run)
		} else {
			b.setAside()
		}
		return undecided
	}
	q, pivot := int(entering.variable), s.column.Value[position]
	gain := s.flipBounds()
	if s.dualViolation(q) > 0 {
		s.shiftCost(q, 0)
	}
	step := (b.value - target) / pivot
	gain += float64(step * s.d[q])
	run.objective += gain
	if run.stalled++; gain > 1e-11*(1+math.Abs(run.objective)) {
		run.stalled = 0
	}
	s.updateDuals(entering, position)
	s.updateWeights(position)
	s.moveBasics(&s.column, step)
	s.exchange(position, q, step, leavingStatus)
	return undecided
}

// setAside hides a violation that cannot be mended now. The driver will see it.
func (b *slot) setAside() { b.lower, b.upper = min(b.lower, b.value), max(b.upper, b.value) }

func (s *Solver) computePivotRow() {
	var work int
	s.pivotRow, work = s.matrix.price(&s.inverseRow, s.pivotRow)
	s.meter.AddSteps(work + 3*len(s.pivotRow))
}

// solveColumn sets column to B⁻¹ times the column of variable k.
func (s *Solver) solveColumn(k int) {
	s.column.Clear()
	s.matrix.addColumn(&s.column, k, 1)
	s.factor.SolveEntering(&s.column)
}

// solveEntering computes the entering column, and reports whether its pivot
// confirms the one in the pivot row.
func (s *Solver) solveEntering(entering term, position int) bool {
	s.solveColumn(int(entering.variable))
	return s.pivotsAgree(entering.value, s.column.Value[position])
}

// pivotsAgree is lenient with new factors, since none better can be had.
func (s *Solver) pivotsAgree(byRow, byColumn float64) bool {
	allowed := pivotAgreement
	if s.factor.Updates() == 0 {
		allowed = 1e-2
	}
	return math.Abs(byRow-byColumn) < allowed*math.Abs(byColumn)
}

// flipBounds moves the variables that the ratio test has passed to their other
// bounds, and returns the change in the objective.
func (s *Solver) flipBounds() (gain float64) {
	passed := s.ratioTest.passed
	if len(passed) == 0 {
		return 0
	}
	s.flips.Clear()
	for _, c := range passed {
		k := int(c.variable)
		change := s.flip(k)
		gain += float64(change * s.d[k])
		s.matrix.addColumn(&s.flips, k, change)
		s.meter.AddSteps(2*s.matrix.columns.Len(k) + 5)
	}
	s.factor.Solve(&s.flips)
	s.moveBasics(&s.flips, 1)
	return gain
}

// flip moves a boxed variable to its other bound, and returns the change.
func (s *Solver) flip(k int) float64 {
	old := s.x[k]
	if s.status[k] == AtLower {
		s.status[k], s.x[k] = AtUpper, s.upper[k]
	} else {
		s.status[k], s.x[k] = AtLower, s.lower[k]
	}
	return s.x[k] - old
}

// moveBasics subtracts step·change from the basic variables, and lists those
// that become infeasible.
func (s *Solver) moveBasics(change *lu.Vector, step float64) {
	slots, value, tolerance := s.slots, change.Value, s.primalTolerance
	for _, position := range change.Index {
		b := &slots[position]
		x := b.value - float64(step*value[position])
		b.value = x
		if (sparse.OneIf(x < b.lower-tolerance)|sparse.OneIf(x > b.upper+tolerance))&^sparse.OneIf(b.listed) != 0 {
			b.listed = true
			s.infeasible = append(s.infeasible, position)
		}
	}
	s.meter.AddSteps(2 * len(change.Index))
}

// updateDuals subtracts from the reduced costs the multiple of the pivot row
// that makes the entering variable's zero.
func (s *Solver) updateDuals(entering term, position int) {
	d := s.d
	step := d[entering.variable] / entering.value
	if step != 0 {
		for _, t := range s.pivotRow {
			d[t.variable] -= float64(step * t.value)
		}
	}
	d[entering.variable], d[s.basic[position]] = 0, -step
}

// exchange makes variable q basic at the given position, having moved by step.
func (s *Solver) exchange(position, q int, step float64, leavingStatus VarStatus) {
	leaving := int(s.basic[position])
	s.status[leaving], s.status[q], s.basic[position] = leavingStatus, Basic, int32(q)
	s.placeAtBound(leaving)
	b := &s.slots[position]
	b.value, b.lower, b.upper, b.deferred = s.x[q]+step, s.lower[q], s.upper[q], false
	if !b.listed {
		b.listed = true
		s.infeasible = append(s.infeasible, int32(position))
	}
	s.factor.Update(position, s.column.Value[position])
	s.meter.AddSteps(s.matrix.setActive(q, false) + s.matrix.setActive(leaving, s.lower[leaving] < s.upper[leaving]))
	s.dualsValid = false
	s.iterations++
}
