// Package presolve makes a problem smaller and tighter before it is solved, and
// carries the solution back.
//
// Cheap reductions look at one row or one column, and run from queues of what
// has changed until nothing does. Costly ones look at the whole problem, and
// run in between. A reduction keeps at least one optimal solution, and keeps a
// feasible problem feasible; where it removes a variable, it records a step
// that postsolve undoes.
//
// The reductions are those of Andersen and Andersen, "Presolving in linear
// programming" (1995), and of Achterberg, Bixby, Gu, Rothberg and Weninger,
// "Presolve reductions in mixed integer programming" (2020).
package presolve

import (
	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

const (
	// feasibility is the violation above which a problem is called infeasible.
	feasibility = 1e-6
	// epsilon is the difference below which two numbers are the same.
	epsilon = 1e-9
	// negligibleTerm is a change in the activity of a row that may be mere
	// rounding, so that no integer may be decided by it.
	negligibleTerm = 2e-8

	maxRounds = 12  // of the costly reductions
	maxPasses = 200 // over the queues, between costly reductions
)

// Result is a presolved problem.
type Result struct {
	// Infeasible says that there is no solution; the other fields are then unset.
	Infeasible bool
	// Problem is the reduced problem, whose objective has the same values as the
	// original's. Variables that must come out whole are marked as integers.
	Problem *sparse.Problem
	// Origin gives the original column of each column of Problem. The two always
	// have the same value.
	Origin []int32

	rowOrigin  []int32
	rows, cols int // of the original
	steps      []step
}

// MILP presolves a mixed-integer problem, which it does not change. If the
// meter stops, it returns what it has reached.
func MILP(problem *sparse.Problem, meter *work.Meter) *Result {
	p := newPresolver(problem, meter, true)
	p.magnifyFaintRows()
	p.run(p.mergeParallelRows, p.fixByDualBounds, p.substituteFreeColumns)
	// Explicit bounds on continuous variables would have hidden the implied free
	// ones, but from here on they help.
	p.tightenContinuous = true
	p.queueAll()
	p.run(p.mergeParallelRows, p.fixParallelColumns, p.fixDominatedColumns, p.mergeCliques, p.probe, p.substituteFreeColumns)
	p.run(p.markImpliedIntegers)
	return p.result()
}

// SolveLP solves the linear relaxation of a problem with the help of presolve.
// The solver that it returns holds the original problem, on which the verdict
// has been proved.
func SolveLP(problem *sparse.Problem, meter *work.Meter) (*simplex.Solver, simplex.Status) {
	p := newPresolver(problem, meter, false)
	p.run(p.substituteFreeColumns, p.fixByDualBounds, p.mergeParallelRows)
	original := simplex.New(problem, meter)
	if worthwhile := 50*p.removed > len(p.rows)+len(p.cols); worthwhile && !p.infeasible {
		r := p.result()
		reduced := simplex.New(r.Problem, meter)
		reduced.Solve(simplex.Limits{})
		original.Continue(reduced, r.postsolveBasis(problem, reduced))
	}
	return original, original.Solve(simplex.Limits{})
}

// run applies the cheap reductions and the given ones until they achieve little.
// One that has found nothing is not tried again until much else has changed.
func (p *presolver) run(reductions ...func()) {
	p.drainQueues()
	retryAt := make([]int, len(reductions))
	for range maxRounds {
		before := p.progress()
		for k, reduce := range reductions {
			start := p.progress()
			if p.done() || start < retryAt[k] {
				continue
			}
			reduce()
			if p.drainQueues(); p.progress() == start {
				retryAt[k] = start + p.size()/20
			}
		}
		if 200*(p.progress()-before) <= p.size() {
			return
		}
	}
}

func (p *presolver) size() int { return len(p.rows) + len(p.cols) - p.removed }

func (p *presolver) progress() int { return p.removed + p.tightened/4 }

func (p *presolver) done() bool { return p.infeasible || p.meter.Stopped() }

func (p *presolver) drainQueues() {
	for pass := 0; pass < maxPasses && len(p.rowQueue.items)+len(p.colQueue.items) > 0; pass++ {
		for _, i := range p.rowQueue.take() {
			if p.done() {
				return
			}
			p.rowQueue.waiting[i] = false
			p.reduceRow(i)
		}
		for _, j := range p.colQueue.take() {
			if p.done() {
				return
			}
			p.colQueue.waiting[j] = false
			p.reduceColumn(j)
		}
	}
}

// result extracts what is left.
func (p *presolver) result() *Result {
	if p.infeasible {
		return &Result{Infeasible: true}
	}
	reduced := &sparse.Problem{Offset: p.offset}
	r := &Result{Problem: reduced, rows: len(p.rows), cols: len(p.cols), steps: p.steps}
	byColumn, place := sparse.Matrix{Start: []int32{0}}, make([]int32, len(p.rows))
	for i := range p.rows {
		if row := &p.rows[i]; !row.removed {
			place[i] = int32(len(r.rowOrigin))
			r.rowOrigin = append(r.rowOrigin, int32(i))
			reduced.RowLower = append(reduced.RowLower, row.lower)
			reduced.RowUpper = append(reduced.RowUpper, row.upper)
		}
	}
	for j := range p.cols {
		col := &p.cols[j]
		if col.removed {
			continue
		}
		r.Origin = append(r.Origin, int32(j))
		reduced.AddCol(col.cost, col.lower, col.upper, col.integer)
		for _, c := range col.cells {
			byColumn.Index = append(byColumn.Index, place[c.index])
			byColumn.Value = append(byColumn.Value, c.value)
		}
		byColumn.Start = append(byColumn.Start, int32(len(byColumn.Index)))
	}
	reduced.Rows = byColumn.Transpose(len(r.rowOrigin))
	p.meter.Add(5 * len(byColumn.Index))
	return r
}

// Forward maps a point of the original problem to the reduced one. A feasible
// point need not stay feasible, since only one optimum is sure to be kept.
func (r *Result) Forward(x []float64) []float64 {
	reduced := make([]float64, len(r.Origin))
	for k, j := range r.Origin {
		reduced[k] = min(max(x[j], r.Problem.ColLower[k]), r.Problem.ColUpper[k])
	}
	return reduced
}
