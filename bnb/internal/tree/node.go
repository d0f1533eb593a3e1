package tree

import (
	"math"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/simplex"
)

const (
	// maxFailures is how often the simplex may fail before nodes are given up, not split.
	maxFailures = 50
	// idleLimit is for how many nodes a slack cut stays in the relaxation.
	idleLimit = 10
	// At the start of a plunge the relaxation gains up to so many rounds of so many cuts.
	treeRounds, treeCutsPerRound = 2, 20
)

// solveNode bounds a node below the root, and branches if that does not settle it.
func (s *search) solveNode(n *node) Outcome {
	s.plunge.nodes++
	fresh := s.plunge.nodes == 1
	warm := !fresh && s.justBranched(n.parent)
	if !s.enter(n) {
		s.history.recordDeadEnd(n.branch)
		return s.emptyOutcome(n)
	}
	s.beginAudit(n)
	s.audit("propagation")
	if !warm && n.start != nil {
		s.lp.Resume(n.start)
		s.lp.DropCuts(idleLimit)
	}
	outcome := s.relax(n)
	s.recordBranch(n, outcome)
	if outcome == undecided && fresh {
		outcome = s.cutInTree(n)
	}
	if outcome == undecided {
		s.lp.AgeCuts()
		outcome = s.findInTree(n)
	}
	return s.decide(n, outcome)
}

// decide fixes variables and solves again until the node is settled or split.
func (s *search) decide(n *node, outcome Outcome) Outcome {
	for outcome == undecided {
		s.fixByReducedCost(n)
		if !s.domain.Failed() && s.domain.Propagate() && s.pointSurvives() && s.branch(n) {
			return Branched
		}
		outcome = s.relax(n)
	}
	if outcome == abandoned && !s.meter.Stopped() && s.branchBlindly(n) {
		return Branched
	}
	return outcome
}

// pointSurvives reports whether the relaxation's optimum is still within the domain.
func (s *search) pointSurvives() bool {
	const tolerance = 1e-5
	d := s.domain
	s.meter.AddSteps(len(d.Lower) / 2)
	for j, v := range s.relaxed.Values {
		if (v < d.Lower[j]-tolerance || v > d.Upper[j]+tolerance) && s.problem.Integer[j] && s.lp.IsStale(j) {
			return false
		}
	}
	return true
}

// emptyOutcome names a node that holds no solution of interest. With a cutoff
// in force, propagation cannot tell whether it holds worse ones.
func (s *search) emptyOutcome(n *node) Outcome {
	if math.IsInf(s.cutoff, 1) {
		return Infeasible
	}
	n.bound = max(n.bound, s.objective)
	return Pruned
}

// relax propagates and solves the relaxation. It returns undecided if the optimum is fractional and below the cutoff.
func (s *search) relax(n *node) Outcome {
	if !s.domain.Propagate() {
		s.domain.Learn()
		return s.emptyOutcome(n)
	}
	s.audit("propagation")
	switch status := s.lp.Resolve(s.cutoff, 0); status {
	case simplex.Optimal:
	case simplex.Infeasible:
		s.lp.Learn(status, s.cutoff)
		return Infeasible
	case simplex.Cutoff:
		s.value = max(s.lp.Objective(), s.cutoff)
		n.bound = max(n.bound, s.roundUp(s.lp.Bound()))
		s.lp.Learn(status, s.cutoff)
		return Pruned
	default:
		s.unbounded = status == simplex.Unbounded && n.depth == 0
		s.relaxed.Values = s.relaxed.Values[:0]
		n.bound = max(n.bound, s.roundUp(s.lp.Bound()))
		return abandoned
	}
	s.value = s.lp.Bound()
	n.bound = max(n.bound, s.roundUp(s.value))
	s.relaxed.Values = append(s.relaxed.Values[:0], s.lp.Primal()...)
	s.relaxed.ReducedCosts = append(s.relaxed.ReducedCosts[:0], s.lp.ReducedCosts()...)
	s.fractional = s.lp.Fractional(s.fractional[:0], s.relaxed.Values)
	if len(s.fractional) > 0 {
		return s.checkBound(n)
	}
	return s.settleWholePoint(n)
}

// settleWholePoint deals with a relaxation whose integers are whole within
// tolerance. That settles the node only if the point keeps its objective when
// they are rounded, which beside a big M it may not.
func (s *search) settleWholePoint(n *node) Outcome {
	s.Submit(s.relaxed.Values)
	if n.bound > s.cutoff || s.step == 0 && s.lp.Objective() > s.cutoff {
		return Integral
	}
	switch s.lp.Solve(simplex.Limits{Precise: true}) { // the point may owe its value to the simplex's tolerance
	case simplex.Infeasible:
		return s.emptyOutcome(n)
	case simplex.Optimal:
		s.Submit(s.lp.Primal())
		if n.bound = max(n.bound, s.roundUp(s.lp.Bound())); n.bound > s.cutoff {
			return Integral
		}
	}
	return s.settleByRepair(n)
}

// settleByRepair solves the original problem with the integers of a spoilt
// point. That decides the node if they are all fixed.
func (s *search) settleByRepair(n *node) Outcome {
	x, proved := s.repair(s.postsolve(s.relaxed.Values))
	if x != nil && s.accept(x) {
		s.incumbent = s.forward(x)
		s.lowerCutoff()
	}
	decided := proved
	for j, integer := range s.problem.Integer {
		decided = decided && (!integer || s.domain.IsFixed(int32(j)))
	}
	switch {
	case !decided && n.bound <= s.cutoff:
		return abandoned
	case x == nil:
		return Infeasible
	}
	return Integral
}

// checkBound prunes a node that the cutoff has overtaken.
func (s *search) checkBound(n *node) Outcome {
	if n.bound > s.cutoff {
		return Pruned
	}
	return undecided
}

// fix imposes a bound on a node's whole subtree.
func (s *search) fix(n *node, b domain.Bound) {
	if s.domain.Holds(b) {
		return
	}
	s.domain.Tighten(b)
	if n.depth > 0 {
		n.fixings = append(n.fixings, b)
	}
}

// cutInTree tightens the relaxation at the start of a plunge, from the pool and, within its share of the work, with new cuts.
func (s *search) cutInTree(n *node) Outcome {
	if s.NoCuts {
		return undecided
	}
	for range treeRounds {
		before, value := s.meter.Used(), s.value
		if s.treeCutsDue() {
			s.separator.Separate(s.separationBudget())
		}
		added := s.addCuts(treeCutsPerRound)
		s.spent.treeCuts += s.meter.Used() - before
		if !added {
			break
		}
		if outcome := s.relax(n); outcome != undecided || s.value <= value+margin(value) {
			return outcome
		}
	}
	return undecided
}

// addCuts moves the best violated cuts from the pool to the relaxation, and reports whether there were any.
func (s *search) addCuts(limit int) bool {
	chosen := s.separator.Select(limit)
	s.auditCuts(chosen)
	s.lp.AddCuts(chosen)
	return len(chosen) > 0
}
