package outline

import (
	"context"
	"math"
	"slices"
	"time"

	"tidelight/bnb"
)

// tolerance is how far from whole a value may be, and how much better a bound must be.
const tolerance = 1e-6

// subproblem is a node that waits to be solved.
type subproblem struct {
	bnb.Node
	// branches are those that lead to it, its own last.
	branches []branch
	// parentBound limits it until it has a bound of its own.
	parentBound float64
}

type branch struct {
	variable     int
	lower, upper float64
}

// Textbook is branch-and-bound as it is taught, so that its tree can be checked
// by hand: depth first, on the most fractional variable, the nearer side first.
// bnb solves each relaxation. Its own search settles most classroom models at
// the root, by means that a first course does not cover.
func Textbook(ctx context.Context, m *bnb.Model, options bnb.Options) (bnb.Result, error) {
	sense := 1.0 // Objectives times sense are minimised.
	if m.Maximize {
		sense = -1
	}
	best := bnb.Result{Status: bnb.Infeasible, Stop: bnb.Finished, Objective: math.Inf(int(sense))}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	open := []subproblem{{parentBound: math.Inf(-int(sense))}}
	for len(open) > 0 && best.Nodes < DrawnNodes {
		next := open[len(open)-1]
		lp, err := bnb.Solve(ctx, relaxation(m, next.branches), remaining(ctx, options, best.Work))
		if best.Work += lp.Work; err != nil {
			return lp, err
		}
		if lp.Status == bnb.Unbounded { // Whether any whole solution exists is beyond this method.
			return bnb.Solve(ctx, m, options)
		}
		if lp.Status != bnb.Optimal && lp.Status != bnb.Infeasible {
			break
		}
		best.Nodes++
		open, next.ID, next.Bound = open[:len(open)-1], best.Nodes, &lp.Objective
		switch j := mostFractional(m, lp.Values); {
		case lp.Status == bnb.Infeasible:
			next.Outcome, next.Bound = bnb.NodeInfeasible, nil
		case sense*lp.Objective >= sense*best.Objective-tolerance:
			next.Outcome = bnb.NodePruned
		case j < 0:
			next.Outcome = bnb.NodeIntegral
			best.Status, best.Objective, best.Values = bnb.Optimal, lp.Objective, lp.Values
		default:
			next.Outcome = bnb.NodeBranched
			open = append(open, next.split(m, j, lp.Values[j])...)
		}
		options.OnNode(next.Node)
	}
	return conclude(best, open, sense), nil
}

// remaining returns the limits that are left for one relaxation.
func remaining(ctx context.Context, all bnb.Options, work int64) bnb.Options {
	left := bnb.Options{MemoryLimit: all.MemoryLimit}
	if all.WorkLimit > 0 {
		left.WorkLimit = max(1, all.WorkLimit-work)
	}
	// In WebAssembly a context's deadline does not fire during a busy loop.
	if deadline, set := ctx.Deadline(); set {
		left.TimeLimit = max(1, time.Until(deadline))
	}
	return left
}

// conclude weakens a result by the nodes that are still open.
func conclude(best bnb.Result, open []subproblem, sense float64) bnb.Result {
	best.Bound = best.Objective
	for _, waiting := range open {
		best.Bound = sense * min(sense*best.Bound, sense*waiting.parentBound)
		if best.Status, best.Stop = bnb.Feasible, bnb.NodeLimit; math.IsInf(best.Objective, 0) {
			best.Status = bnb.Unknown
		}
	}
	return best
}

// relaxation returns the model within some branches, with fractions allowed.
func relaxation(m *bnb.Model, branches []branch) *bnb.Model {
	relaxed := *m
	relaxed.Variables = slices.Clone(m.Variables)
	for j := range relaxed.Variables {
		relaxed.Variables[j].Integer = false
	}
	for _, b := range branches {
		v := &relaxed.Variables[b.variable]
		v.Lower, v.Upper = max(v.Lower, b.lower), min(v.Upper, b.upper)
	}
	return &relaxed
}

// mostFractional returns the integer variable that is furthest from whole, or -1 if all are whole.
func mostFractional(m *bnb.Model, values []float64) int {
	found, furthest := -1, 0.0
	for j, value := range values {
		if distance := math.Abs(value - math.Round(value)); m.Variables[j].Integer && distance > furthest+tolerance {
			found, furthest = j, distance
		}
	}
	return found
}

// split returns the two children of a node, the one to take first last.
func (s subproblem) split(m *bnb.Model, j int, value float64) []subproblem {
	child := func(direction bnb.Direction, limit float64, b branch) subproblem {
		node := bnb.Node{Parent: s.ID, Depth: s.Depth + 1, Variable: m.Variables[j].Name, Direction: direction, Value: limit}
		return subproblem{node, append(slices.Clip(s.branches), b), *s.Bound}
	}
	floor := math.Floor(value)
	down, up := child(bnb.Down, floor, branch{j, math.Inf(-1), floor}), child(bnb.Up, floor+1, branch{j, floor + 1, math.Inf(1)})
	if value-floor > 0.5 {
		return []subproblem{down, up}
	}
	return []subproblem{up, down}
}
