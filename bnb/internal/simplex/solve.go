package simplex

// The driver.
//
// Iterations work on a problem that is slightly off: costs are perturbed and
// shifted, bounds are shifted, and values drift. So no run of iterations is
// believed. After each, the driver goes back to the true problem, computes the
// solution of the basis afresh, and either proves a verdict or picks the method
// that suits what is still wrong.

import "math"

// Status says what a Solve has proved.
type Status uint8

// The results of a Solve.
const (
	Optimal        Status = iota
	Infeasible            // Farkas has the proof
	Unbounded             // Primal is feasible, and Ray improves it without end
	Cutoff                // Bound has reached the cutoff
	IterationLimit        // nothing but Bound
	Stopped               // by the meter; nothing but Bound
	Failed                // for numerical reasons; nothing but Bound

	undecided // a run of iterations has ended, and the driver must look again
)

func (s Status) String() string {
	return [...]string{
		"optimal", "infeasible", "unbounded", "cutoff", "iteration limit", "stopped", "failed", "undecided",
	}[s]
}

// Limits ends a Solve early. The zero value sets no limit.
type Limits struct {
	Iterations int     // 0 for no limit
	Cutoff     float64 // stop once the optimum is proved to be at least this
	HasCutoff  bool
	// Precise tightens the tolerance on bounds a thousandfold, for when a point
	// that is feasible within the usual one has proved not to be good enough.
	Precise bool
}

const (
	// tolerance is the violation of a bound, or of the sign of a reduced cost,
	// that is accepted in the scaled problem.
	tolerance = 1e-7
	// unscaledTolerance is the violation of a bound, in the caller's units,
	// above which the scaled tolerance is tightened, down to minTolerance.
	unscaledTolerance = 3e-7
	minTolerance      = 1e-12

	// Tightened tolerances last for strictRounds runs of iterations. After
	// patientRounds they widen to looseTolerance, and after maxRounds the attempt
	// has failed.
	strictRounds   = 6
	patientRounds  = 12
	maxRounds      = 20
	looseTolerance = 1e-6
)

// Solve optimises from the present basis.
func (s *Solver) Solve(limits Limits) Status {
	s.out.fresh = 0
	if s.newCosts {
		s.scaleCosts()
	}
	s.cutoff = math.Inf(1)
	if limits.HasCutoff {
		s.cutoff = (limits.Cutoff - s.offset) * s.costScale
	}
	if limits.Iterations > 0 {
		s.lastIteration = s.iterations + int64(limits.Iterations)
		return s.attempt(limits.Precise)
	}
	// No sound run comes near this many iterations: one that does is cycling.
	allowance := int64(10_000 + 200*len(s.status))
	for range 2 {
		s.lastIteration = s.iterations + allowance
		if status := s.attempt(limits.Precise); status != Failed && status != IterationLimit {
			return status
		}
		s.factor.Careful = true
		s.resetBasis()
	}
	return Failed
}

func (s *Solver) attempt(precise bool) Status {
	s.primalTolerance, s.dualTolerance = tolerance, tolerance
	if precise {
		s.primalTolerance /= 1000
	}
	s.leastProof = s.primalTolerance / 2
	s.bound, s.perturbation = math.Inf(-1), costPerturbation
	if !s.start() {
		s.out.farkas = resized(s.out.farkas, s.m)
		clear(s.out.farkas)
		s.bound = math.Inf(1)
		return Infeasible
	}
	for round := range maxRounds {
		switch round {
		case strictRounds:
			s.primalTolerance, s.dualTolerance = tolerance, tolerance
		case patientRounds:
			s.primalTolerance, s.dualTolerance = looseTolerance, looseTolerance
		}
		status := s.round(round)
		if status != undecided {
			return status
		}
	}
	return Failed
}

// start computes the solution of the basis for the present bounds and costs. It
// reports false if some variable's bounds cross.
func (s *Solver) start() bool {
	s.restoreBounds()
	s.restoreCosts()
	if !s.factored {
		s.factorise()
	}
	if !s.dualsValid {
		s.computeDuals()
	}
	// After a change of costs the basis is still primal feasible, which is worth
	// more than the dual feasibility that flipping bounds would bring.
	consistent := s.placeNonbasic(!s.newCosts)
	s.newCosts = false
	s.correctPrimal()
	return consistent
}

// restoreCosts makes the working costs the true ones.
func (s *Solver) restoreCosts() {
	if s.costsAltered {
		copy(s.cost, s.trueCost)
		s.costsAltered, s.dualsValid = false, false
	}
}

// placeNonbasic puts every nonbasic variable at a bound: if byDuals, at the one
// that its reduced cost asks for. It reports false if some bounds cross.
func (s *Solver) placeNonbasic(byDuals bool) (consistent bool) {
	consistent = true
	n, threshold := len(s.status), math.Inf(1)
	if byDuals {
		threshold = s.dualTolerance
	}
	lower, upper, x, d := s.lower[:n], s.upper[:n], s.x[:n], s.d[:n]
	for k, status := range s.status {
		if lower[k] > upper[k]+tolerance {
			consistent = false
		}
		switch {
		case status == Basic:
			continue
		case d[k] > threshold:
			status = AtLower
		case d[k] < -threshold:
			status = AtUpper
		}
		s.status[k] = status
		if status == AtLower && lower[k] >= -math.MaxFloat64 {
			x[k] = lower[k]
		} else {
			s.placeAtBound(k)
		}
	}
	s.meter.AddSteps(2 * n)
	return consistent
}

// round judges the present basis and, unless that ends the Solve, iterates.
func (s *Solver) round(round int) Status {
	bound, dualError := s.dualBound()
	if s.bound = max(s.bound, bound); s.bound >= s.cutoff {
		return Cutoff
	}
	// The values are checked if a verdict or another run is to rest on them.
	violation, _ := s.primalInfeasibility()
	feasible := false
	if violation <= s.primalTolerance || round > 0 && !s.mustStop() {
		if !s.refinePrimal() && s.factor.Updates() > 0 {
			s.recompute()
			bound, dualError = s.dualBound()
			s.bound = max(s.bound, bound)
		}
		feasible = s.primalFeasible(round)
	}
	switch optimal := feasible && s.dualFeasible(round, dualError); {
	case optimal && s.violatesHiddenBound():
		s.needsHuge, s.boundsAltered = true, true
	case optimal:
		return Optimal
	case s.meter.Stopped():
		return Stopped
	case s.iterations >= s.lastIteration:
		return IterationLimit
	case feasible && (s.iterations > 0 || round > 0): // from cold, the dual is quicker even so
		if s.primal() == Unbounded {
			return Unbounded
		}
	case s.dual(round, dualError) == Infeasible:
		s.bound = math.Inf(1)
		return Infeasible
	}
	s.refresh()
	return undecided
}

// primalFeasible also tightens the tolerance when scaling hides a violation.
func (s *Solver) primalFeasible(round int) bool {
	scaled, unscaled := s.primalInfeasibility()
	if scaled <= s.primalTolerance && unscaled > unscaledTolerance && round < strictRounds {
		s.primalTolerance = max(minTolerance, scaled*tolerance/unscaled)
	}
	return scaled <= s.primalTolerance
}

// dualFeasible is primalFeasible for the reduced costs, given their largest
// scaled violation.
func (s *Solver) dualFeasible(round int, scaled float64) bool {
	if scaled <= s.dualTolerance && scaled > minTolerance*s.largestCost && round < strictRounds {
		if unscaled := s.unscaledDualInfeasibility(); unscaled > unscaledTolerance {
			s.dualTolerance = max(minTolerance, scaled*tolerance/unscaled)
		}
	}
	return scaled <= s.dualTolerance
}

// refresh goes back to the true problem after a run of iterations.
func (s *Solver) refresh() {
	s.restoreCosts()
	if s.boundsAltered {
		s.restoreBounds()
		s.placeNonbasic(false)
		s.correctPrimal()
	}
	if !s.dualsValid && !s.computeDuals() && s.factor.Updates() > 0 {
		s.recompute()
	}
}

// recompute finds the solution from new factors, when the updated ones have
// proved inaccurate.
func (s *Solver) recompute() {
	s.factorise()
	s.computeDuals()
	s.computePrimal()
	s.refinePrimal()
}

// mustStop reports whether a limit ends the iterations.
func (s *Solver) mustStop() bool { return s.iterations >= s.lastIteration || s.meter.Stopped() }
