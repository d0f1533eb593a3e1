// Package tree solves mixed-integer programmes by branch and cut.
//
// A run is a series of searches. Each presolves what the last one left,
// tightens the root's relaxation with cuts and explores a tree of bounds, until
// it is done or has fixed enough variables to make a fresh start worthwhile.
package tree

import (
	"math"
	"math/rand/v2"
	"slices"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// Config steers a run. Limits of 0 mean none; those on time and work are the meter's.
type Config struct {
	Priority []int     // by column, or nil
	Start    []float64 // by column, NaN where open; or nil
	// Cutoff is the objective that a solution must beat, +Inf for any.
	Cutoff float64
	// Gap is relative to the objective plus Constant.
	Gap, Constant      float64
	Nodes              int64
	Memory             int64 // bytes for the tree and the cuts
	Seed               uint64
	NoPresolve, NoCuts bool

	OnProgress func(Progress)
	OnNode     func(Event)
	Witness    *Witness
}

// Progress is the state of a run.
type Progress struct {
	Objective, Bound float64
	Solution         []float64 // set if it is new
	Nodes, Open      int64
}

// Event reports what became of a node. Columns are those of the problem as given.
type Event struct {
	ID, Parent int64
	Depth      int
	Branch     domain.Bound // meaningless at depth 0
	Bound      float64
	Outcome    Outcome
}

// Outcome is what became of a node.
type Outcome uint8

// The outcomes of a node.
const (
	undecided Outcome = iota
	Branched
	Integral
	Pruned
	Infeasible
	Restarted
	abandoned // the simplex failed, or a limit was reached
)

// End says why a run ended.
type End uint8

// The ends of a run.
const (
	// Complete means that nothing beats the result's solution or, without one, the cutoff.
	Complete End = iota
	Unbounded
	Stopped // by the meter
	NodeLimit
	MemoryLimit
	GapLimit
	Numerics // part of the tree could not be decided

	restart
	unboundedRelaxation
)

// Result is the outcome of a run.
type Result struct {
	End              End
	Solution         []float64 // checked against the problem, or nil
	Objective, Bound float64
	Nodes            int64
}

// run is the state that outlasts restarts.
type run struct {
	Config
	original *sparse.Problem
	meter    *work.Meter
	random   *rand.Rand
	depth    int // of nesting inside heuristics

	solution     []float64
	objective    float64 // of solution, or the caller's cutoff
	bound        float64
	nodes        int64
	open         int64
	lastID       int64
	nextProgress int64
	spent        effort
	// startStands says that the caller's solution is unbeaten, so that heuristics are less likely to pay.
	startStands bool
}

// Solve minimises p, whose integer variables must have whole bounds.
func Solve(p *sparse.Problem, config Config, meter *work.Meter) Result {
	return newRun(p, config, meter).solve(nil)
}

func newRun(p *sparse.Problem, config Config, meter *work.Meter) *run {
	return &run{
		Config: config, original: p, meter: meter, random: rand.New(rand.NewPCG(config.Seed, 0)),
		objective: config.Cutoff, bound: math.Inf(-1),
	}
}

// nested prepares a run that serves this one, on a problem with the same meter or a part of it.
func (r *run) nested(p *sparse.Problem, config Config, meter *work.Meter) *run {
	config.Seed, config.NoPresolve, config.NoCuts = r.random.Uint64(), r.NoPresolve, r.NoCuts
	inner := newRun(p, config, meter)
	inner.depth = r.depth + 1
	return inner
}

// solve runs searches until one ends for good. History, if any, is about the original columns.
func (r *run) solve(history *pseudocosts) Result {
	r.useStart()
	r.startStands = r.solution != nil
	stage := newStage(r.original, history)
	end := restart
	for end == restart {
		if !r.NoPresolve && !stage.presolve(r.presolveMeter(&stage)) {
			r.reportRoot(Infeasible)
			end = Complete
			break
		}
		if r.meter.Stopped() {
			end = Stopped
			break
		}
		s := newSearch(r, stage)
		if end = s.solve(); end == restart {
			stage = s.nextStage()
		}
	}
	r.tidy()
	switch end {
	case unboundedRelaxation:
		end = r.settleUnbounded()
	case Complete:
		r.bound = r.objective
	}
	result := Result{End: end, Solution: r.solution, Objective: math.Inf(1), Bound: min(r.bound, r.objective), Nodes: r.nodes}
	if r.solution != nil {
		result.Objective = r.objective
	}
	return result
}

// presolveMeter rations every presolve but the first, since the costly reductions have been tried.
func (r *run) presolveMeter(st *stage) *work.Meter {
	if r.depth == 0 && st.restarts == 0 {
		return r.meter
	}
	return r.meter.Sub(presolveBase + presolvePerEntry*st.size())
}

// settleUnbounded decides a problem whose relaxation is unbounded. With rational
// data it is then unbounded too, unless it has no solution at all (Meyer 1974).
func (r *run) settleUnbounded() End {
	r.bound = math.Inf(-1)
	if r.solution != nil {
		return Unbounded
	}
	p := *r.original
	p.Cost = make([]float64, p.NumCols())
	inner := r.nested(&p, Config{Cutoff: math.Inf(1), Nodes: r.Nodes, Memory: r.Memory}, r.meter)
	inner.depth = r.depth
	result := inner.solve(nil)
	r.nodes += result.Nodes
	switch {
	case result.Solution != nil:
		r.accept(result.Solution)
		return Unbounded
	case result.End == Complete:
		r.bound = r.objective
	}
	return result.End
}

// useStart takes the caller's solution, or completes it with a short search if it is partial or infeasible.
func (r *run) useStart() {
	const nodes, budget = 500, work.PerSecond
	if r.Start == nil || !slices.ContainsFunc(r.Start, math.IsNaN) && r.submit(slices.Clone(r.Start)) {
		return
	}
	p := *r.original
	p.ColLower, p.ColUpper = slices.Clone(p.ColLower), slices.Clone(p.ColUpper)
	fixed := false
	for j, v := range r.Start {
		if v = math.Round(v); p.Integer[j] && v >= p.ColLower[j] && v <= p.ColUpper[j] && !math.IsInf(v, 0) {
			p.ColLower[j], p.ColUpper[j], fixed = v, v, true
		}
	}
	if !fixed {
		return
	}
	if result := r.nested(&p, Config{Cutoff: r.objective, Nodes: nodes}, r.meter.Sub(budget)).solve(nil); result.Solution != nil {
		r.submit(result.Solution)
	}
}
