package bnb

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/presolve"
	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/tree"
	"tidelight/bnb/internal/work"
)

// Solve optimises the model, which it does not change. It polls ctx.Err and
// returns the best result so far when the context ends. An error means that
// the model or the options are invalid, or the model too large for its memory limit.
func Solve(ctx context.Context, m *Model, options Options) (Result, error) {
	var deadline time.Time
	if options.TimeLimit > 0 {
		deadline = time.Now().Add(options.TimeLimit)
	}
	if err := m.Validate(); err != nil {
		return Result{}, err
	}
	if err := options.validate(m); err != nil {
		return Result{}, err
	}
	s := &solver{model: m, options: options, form: newStandardForm(m), meter: work.NewMeter(ctx, deadline, options.WorkLimit)}
	var result Result
	switch {
	case s.form.contradictory():
		result = s.result(tree.Result{End: tree.Complete, Objective: math.Inf(1), Bound: s.cutoff()})
	case slices.Contains(s.form.Integer, true):
		result = s.result(tree.Solve(s.form.Problem, s.treeConfig(), s.meter))
	default:
		result = s.solveLinear()
	}
	result.Work = s.meter.Used()
	return result, nil
}

func (o *Options) validate(m *Model) error {
	switch {
	case o.TimeLimit < 0 || o.WorkLimit < 0 || o.NodeLimit < 0 || o.MemoryLimit < 0:
		return errors.New("a limit is negative; use 0 for none")
	case !(o.Gap >= 0):
		return fmt.Errorf("the gap is %v; it must be 0 or more", o.Gap)
	case o.Cutoff != nil && math.IsNaN(*o.Cutoff):
		return errors.New("the cutoff is not a number")
	case o.Start != nil && len(o.Start) != len(m.Variables):
		return fmt.Errorf("the start has %d values, but the model has %d variables", len(o.Start), len(m.Variables))
	case o.MemoryLimit > 0 && m.memory() > o.MemoryLimit:
		return fmt.Errorf("the model needs about %d MB, over the memory limit of %d MB; raise the limit or solve a smaller model",
			(m.memory()-1)>>20+1, o.MemoryLimit>>20)
	}
	return nil
}

// solver carries one call of Solve between the model's terms and those of the standard form.
type solver struct {
	model   *Model
	options Options
	form    standardForm
	meter   *work.Meter
}

func (s *solver) cutoff() float64 {
	if s.options.Cutoff == nil {
		return math.Inf(1)
	}
	return (*s.options.Cutoff - s.form.constant) * s.form.costScale
}

func (s *solver) treeConfig() tree.Config {
	o := s.options
	config := tree.Config{
		Start: o.Start, Cutoff: s.cutoff(), Gap: o.Gap, Constant: s.form.constant * s.form.costScale, Nodes: o.NodeLimit, Seed: o.Seed,
		NoPresolve: o.NoPresolve, NoCuts: o.NoCuts, Priority: make([]int, len(s.model.Variables)),
	}
	for j, v := range s.model.Variables {
		config.Priority[j] = v.Priority
	}
	if o.MemoryLimit > 0 {
		config.Memory = max(o.MemoryLimit-s.model.memory(), 1)
	}
	if o.OnProgress != nil {
		config.OnProgress = s.reportProgress
	}
	if o.OnNode != nil {
		config.OnNode = s.reportNode
	}
	return config
}

func (s *solver) reportProgress(p tree.Progress) {
	s.options.OnProgress(Progress{
		Objective: s.form.objective(p.Objective), Bound: s.form.objective(p.Bound),
		Values: slices.Clone(p.Solution), Nodes: p.Nodes, Open: p.Open, Work: s.meter.Used(),
	})
}

var outcomes = [...]Outcome{
	tree.Branched: NodeBranched, tree.Integral: NodeIntegral, tree.Pruned: NodePruned,
	tree.Infeasible: NodeInfeasible, tree.Restarted: NodeRestarted,
}

func (s *solver) reportNode(e tree.Event) {
	node := Node{ID: e.ID, Parent: e.Parent, Depth: e.Depth, Outcome: outcomes[e.Outcome]}
	if e.Depth > 0 {
		node.Variable, node.Direction, node.Value = s.model.variableName(int(e.Branch.Col)), Up, e.Branch.Value+0
		if e.Branch.Upper {
			node.Direction = Down
		}
	}
	if bound := s.form.objective(e.Bound); e.Outcome != tree.Infeasible && !math.IsInf(bound, 0) {
		node.Bound = &bound
	}
	s.options.OnNode(node)
}

// result derives the status from how a run ended and whether it has a checked solution.
func (s *solver) result(r tree.Result) Result {
	result := Result{
		Status: Unknown, Stop: s.stop(r.End), Values: r.Solution, Nodes: r.Nodes,
		Objective: s.form.objective(r.Objective), Bound: s.form.objective(r.Bound),
	}
	switch {
	case r.End == tree.Unbounded:
		result.Status = Unbounded
	case r.End == tree.Complete && r.Solution != nil:
		result.Status = Optimal
	case r.End == tree.Complete:
		result.Status = Infeasible
	case r.Solution != nil:
		result.Status = Feasible
	}
	return result
}

func (s *solver) stop(end tree.End) Stop {
	if end == tree.Stopped {
		return [...]Stop{work.Running: NumericLimit, work.Cancelled: Interrupted, work.TimeLimit: TimeLimit, work.WorkLimit: WorkLimit}[s.meter.Reason()]
	}
	return [...]Stop{
		tree.Complete: Finished, tree.Unbounded: Finished, tree.NodeLimit: NodeLimit,
		tree.MemoryLimit: MemoryLimit, tree.GapLimit: GapLimit, tree.Numerics: NumericLimit,
	}[end]
}

// solveLinear solves a model without integer variables.
func (s *solver) solveLinear() Result {
	p := s.form.Problem
	var lp *simplex.Solver
	var status simplex.Status
	if s.options.NoPresolve {
		lp = simplex.New(p, s.meter)
		status = lp.Solve(simplex.Limits{})
	} else {
		lp, status = presolve.SolveLP(p, s.meter)
	}
	r := tree.Result{End: tree.Numerics, Objective: math.Inf(1), Bound: min(lp.Bound(), s.cutoff())}
	if status == simplex.Infeasible {
		return s.result(tree.Result{End: tree.Complete, Objective: math.Inf(1), Bound: s.cutoff()})
	}
	for _, x := range [][]float64{lp.Primal(), s.options.Start} {
		if x = slices.Clone(x); len(x) == p.NumCols() && r.Solution == nil {
			if numeric.Snap(p, x); numeric.Feasible(p, x) {
				r.Solution, r.Objective = append([]float64{}, x...), p.Objective(x)
			}
		}
		if r.Solution == nil && status != simplex.Stopped {
			status = simplex.Failed
		}
	}
	switch status {
	case simplex.Optimal:
		r.End, r.Bound = tree.Complete, min(r.Objective, s.cutoff())
	case simplex.Unbounded:
		r.End, r.Bound = tree.Unbounded, math.Inf(-1)
	case simplex.Stopped:
		r.End = tree.Stopped
	}
	if r.Objective >= s.cutoff() {
		r.Solution, r.Objective = nil, math.Inf(1)
	}
	r.Bound = min(r.Bound, r.Objective)
	result := s.result(r)
	if result.Status == Optimal {
		result.Duals, result.ReducedCosts = s.form.prices(lp.Duals(), lp.ReducedCosts())
	}
	if r.Solution != nil && s.options.OnProgress != nil {
		s.reportProgress(tree.Progress{Objective: r.Objective, Bound: r.Bound, Solution: r.Solution})
	}
	return result
}
