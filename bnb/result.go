package bnb

import "math"

// Status says what a solve established.
type Status string

// The statuses of a result.
const (
	Optimal    Status = "optimal"    // a solution, proved best
	Feasible   Status = "feasible"   // a solution, not proved best
	Infeasible Status = "infeasible" // proved to have no solution
	Unbounded  Status = "unbounded"  // proved to have ever better solutions
	Unknown    Status = "unknown"    // stopped with neither solution nor proof
)

// Stop says why a solve ended.
type Stop string

// The reasons to stop.
const (
	Finished     Stop = "finished"
	TimeLimit    Stop = "time"
	WorkLimit    Stop = "work"
	NodeLimit    Stop = "nodes"
	MemoryLimit  Stop = "memory"
	GapLimit     Stop = "gap"
	Interrupted  Stop = "interrupted" // the context ended
	NumericLimit Stop = "numerics"    // rounding errors prevented a proof
)

// Result is the outcome of [Solve].
type Result struct {
	Status Status
	Stop   Stop
	// Objective is that of Values. Without a solution it is +Inf when
	// minimising and -Inf when maximising.
	Objective float64
	// Bound is a proved limit on the optimum: from below when minimising,
	// from above when maximising. It is infinite when none is known.
	Bound float64
	// Values holds the best solution by [Var], or nil. Integers are exact.
	Values []float64
	// Duals and ReducedCosts are set for an optimal model without integer
	// variables. They give the objective's rate of change with the active
	// bound of each constraint and of each variable.
	Duals, ReducedCosts []float64
	// Nodes counts the nodes of the search tree, and Work the units of [Options.WorkLimit].
	Nodes, Work int64
}

// Gap returns the distance between objective and bound as a fraction of the
// objective's magnitude, or +Inf if either is missing.
func (r Result) Gap() float64 {
	switch {
	case math.IsInf(r.Objective, 0) || math.IsInf(r.Bound, 0):
		return math.Inf(1)
	case r.Objective == r.Bound:
		return 0
	}
	return math.Abs(r.Objective-r.Bound) / math.Abs(r.Objective)
}
