package tree

import (
	"math"
	"slices"

	"tidelight/bnb/internal/presolve"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// stage is the problem of one search, with the way back to the original.
type stage struct {
	problem    *sparse.Problem
	reductions []*presolve.Result
	origin     []int32 // by column, the original one
	history    *pseudocosts
	restarts   int
}

func newStage(p *sparse.Problem, history *pseudocosts) stage {
	st := stage{problem: p, origin: make([]int32, p.NumCols()), history: history}
	for j := range st.origin {
		st.origin[j] = int32(j)
	}
	if history == nil {
		st.history = newPseudocosts(p.NumCols())
	}
	return st
}

// presolve reduces the problem, and reports false if it has no solution.
func (st *stage) presolve(meter *work.Meter) bool {
	reduced := presolve.MILP(st.problem, meter)
	if reduced.Infeasible {
		return false
	}
	origin := make([]int32, len(reduced.Origin))
	for j, k := range reduced.Origin {
		origin[j] = st.origin[k]
	}
	st.problem, st.origin, st.history = reduced.Problem, origin, st.history.selectColumns(reduced.Origin)
	st.reductions = append(st.reductions, reduced)
	return true
}

// postsolve maps a point of the stage's problem to a new slice for the original.
func (st *stage) postsolve(x []float64) []float64 {
	x = slices.Clone(x)
	for _, reduction := range slices.Backward(st.reductions) {
		x = reduction.Postsolve(x)
	}
	return x
}

// forward maps a point of the original problem to the stage's, where it may be infeasible.
func (st *stage) forward(x []float64) []float64 {
	for _, reduction := range st.reductions {
		x = reduction.Forward(x)
	}
	return x
}

// nextStage returns the problem with all that the search has learnt for good:
// its global bounds, and the cuts that are tight at the root.
func (s *search) nextStage() stage {
	next := s.stage
	next.restarts++
	p := s.problem.Clone()
	for j, integer := range p.Integer {
		if lower, upper := s.domain.GlobalLower[j], s.domain.GlobalUpper[j]; integer || lower == upper {
			p.ColLower[j], p.ColUpper[j] = lower, upper
		}
	}
	for _, c := range s.rootCuts {
		p.AddRow(math.Inf(-1), c.RHS, c.Index, c.Value)
	}
	next.problem = p
	return next
}

// fixedShare returns the share of the integer variables that the search has fixed for good.
func (s *search) fixedShare() float64 {
	free, fixed := 0, 0
	for j, integer := range s.problem.Integer {
		if integer && s.problem.ColLower[j] < s.problem.ColUpper[j] {
			if free++; s.domain.GlobalLower[j] == s.domain.GlobalUpper[j] {
				fixed++
			}
		}
	}
	s.meter.AddSteps(len(s.problem.Integer))
	return float64(fixed) / float64(max(free, 1))
}

// shouldRestart reports whether presolving again promises more than the tree so far is worth.
func (s *search) shouldRestart() bool {
	const (
		maxRestarts       = 10
		tooFarOn          = 0.4        // of the tree closed
		atRoot, inTheTree = 0.15, 0.25 // of the integers fixed
	)
	if s.NoPresolve || s.restarts >= maxRestarts || s.closedShare > tooFarOn {
		return false
	}
	if s.explored == 0 {
		return s.fixedShare() >= atRoot
	}
	return s.depth == 0 && s.fixedShare() >= inTheTree
}
