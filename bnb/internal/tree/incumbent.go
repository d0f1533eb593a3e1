package tree

import (
	"math"
	"slices"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/presolve"
	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/work"
)

// progressInterval is the work between two reports without a new solution.
const progressInterval = work.PerSecond / 5

// margin returns by how much an objective must be undercut to count as beaten.
func margin(objective float64) float64 {
	if math.IsInf(objective, 0) {
		return 0
	}
	return max(1e-6, 1e-9*math.Abs(objective))
}

// submit rounds the integers of x, a point of the original problem that it may
// keep, and makes it the best solution if it is feasible and better.
func (r *run) submit(x []float64) bool {
	p := r.original
	numeric.Snap(p, x)
	r.meter.AddSteps(2*len(p.Rows.Index) + 4*len(x))
	if !numeric.Feasible(p, x) {
		x, _ = r.repair(x)
	}
	return x != nil && r.accept(x)
}

func (r *run) accept(x []float64) bool {
	objective, toBeat := r.original.Objective(x), r.objective
	if r.solution == nil && !math.IsInf(toBeat, 0) {
		toBeat -= max(5e-7, 1e-13*math.Abs(toBeat)) // rounding error must not beat the caller's cutoff
	}
	if objective >= toBeat {
		return false
	}
	r.solution, r.objective, r.startStands = x, objective, false
	r.report(x)
	return true
}

// repair returns the best solution with the integers of x rounded, or nil, and
// reports whether that is proved. It may change x.
func (r *run) repair(x []float64) (solution []float64, proved bool) {
	p := *r.original
	numeric.Snap(&p, x)
	p.ColLower, p.ColUpper = slices.Clone(p.ColLower), slices.Clone(p.ColUpper)
	for j, v := range x {
		if p.Integer[j] {
			if math.IsNaN(v) || math.IsInf(v, 0) {
				return nil, false
			}
			p.ColLower[j], p.ColUpper[j] = v, v
		}
	}
	if slices.Contains(p.Integer, false) {
		lp, status := presolve.SolveLP(&p, r.meter)
		if status != simplex.Optimal {
			return nil, status == simplex.Infeasible
		}
		copy(x, lp.Primal())
		numeric.Snap(&p, x)
	}
	if !numeric.Feasible(r.original, x) {
		return nil, !slices.Contains(p.Integer, false)
	}
	return x, true
}

// tidy solves for the best solution's continuous variables without the cuts,
// whose safety margins leave them a little off their vertex.
func (r *run) tidy() {
	if r.solution == nil || r.depth > 0 || r.meter.Stopped() {
		return
	}
	if x, _ := r.repair(slices.Clone(r.solution)); x != nil && r.original.Objective(x) <= r.objective+margin(r.objective) {
		r.solution, r.objective = x, r.original.Objective(x)
	}
}

func (r *run) report(solution []float64) {
	r.nextProgress = r.meter.Used() + progressInterval
	if r.OnProgress == nil {
		return
	}
	progress := Progress{Objective: math.Inf(1), Bound: min(r.bound, r.objective), Solution: solution, Nodes: r.nodes, Open: r.open}
	if r.solution != nil {
		progress.Objective = r.objective
	}
	r.OnProgress(progress)
}

// raiseBound records a proved bound, and reports progress if that is due.
func (r *run) raiseBound(bound float64) {
	r.bound = max(r.bound, bound)
	if r.meter.Used() >= r.nextProgress {
		r.report(nil)
	}
}

// reportRoot announces a root that needed no search.
func (r *run) reportRoot(outcome Outcome) {
	if r.lastID++; r.OnNode != nil {
		if outcome == Infeasible && !math.IsInf(r.objective, 1) {
			outcome = Pruned
		}
		r.OnNode(Event{ID: r.lastID, Bound: r.objective, Outcome: outcome})
	}
}

func (r *run) withinGap() bool {
	return r.Gap > 0 && r.solution != nil && r.objective-r.bound <= r.Gap*math.Abs(r.objective+r.Constant)
}

// Cutoff returns the largest objective that would improve on the best solution.
func (s *search) Cutoff() float64 { return s.cutoff }

// Incumbent returns the best solution's image in the search's problem, or nil.
func (s *search) Incumbent() []float64 { return s.incumbent }

// Submit offers a point of the search's problem as a solution.
func (s *search) Submit(x []float64) bool {
	x = slices.Clone(x)
	numeric.Snap(s.problem, x)
	if !s.submit(s.postsolve(x)) {
		return false
	}
	s.incumbent = x
	s.lowerCutoff()
	return true
}

// lowerCutoff derives the cutoff from the best objective. If objectives come in
// steps, the next one down is a whole step away.
func (s *search) lowerCutoff() {
	if math.IsInf(s.objective, 1) {
		return
	}
	s.cutoff = s.objective - margin(s.objective)
	if s.step > 0 {
		steps := math.Floor((s.objective - min(margin(s.objective), s.step/4) - s.base) / s.step)
		s.cutoff = min(s.base+float64(steps*s.step)+s.stepTolerance(s.objective), s.objective-min(margin(s.objective), s.step/4))
	}
	s.domain.LimitObjective(s.cutoff - s.problem.Offset)
	s.improved, s.unpolished = true, true
}

// stepTolerance is the error allowed in a bound before it is rounded up to the next step.
func (s *search) stepTolerance(bound float64) float64 {
	return min(max(s.step/1000, 10*margin(bound)), s.step/2)
}

// roundUp returns the least objective that a solution can have, given a bound.
func (s *search) roundUp(bound float64) float64 {
	if s.step == 0 || math.IsInf(bound, 0) {
		return bound
	}
	return s.base + float64(s.step*math.Ceil((bound-s.stepTolerance(bound)-s.base)/s.step))
}

// findObjectiveStep checks whether every objective is base plus a multiple of some step.
func (s *search) findObjectiveStep() {
	p := s.problem
	s.base = p.Offset
	var costs []float64
	for j, c := range p.Cost {
		switch {
		case c == 0:
		case p.ColLower[j] == p.ColUpper[j]:
			s.base += float64(c * p.ColLower[j])
		case p.Integer[j]:
			costs = append(costs, c)
		default:
			return
		}
	}
	for _, scale := range [...]float64{numeric.IntegralScale(costs, 1e-9, 1e7), 1} {
		inexact := func(c float64) bool {
			return numeric.Fractionality(float64(c*scale)) > 1e-14*math.Abs(c*scale) || math.Abs(c*scale) > 1e12
		}
		if scale > 0 && scale < 1e4 && !slices.ContainsFunc(costs, inexact) {
			s.step = 1 / scale
			return
		}
	}
}
