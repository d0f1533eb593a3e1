package schedule

import (
	"cmp"
	"slices"

	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/board"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/plan"
)

// newHSSD prepares H-SSD on an empty board. It works out no reasons.
func newHSSD(p *problem.Problem, order string, seed int64, spend problem.Spend) *hssd {
	return &hssd{
		Board: board.New(p), order: orderBy(p, order, seed), spend: spend,
		congested: make([][]bool, len(p.Graph.Fibres)), selected: make([][]problem.Run, len(p.Demands)),
	}
}

// orderBy returns one of the published orders. Ties keep the scenario's order.
func orderBy(p *problem.Problem, order string, seed int64) func(demands []int) {
	if order == "random" {
		rand := run.NewRand(seed, 0)
		return func(demands []int) { run.Shuffle(rand, demands) }
	}
	return func(demands []int) {
		slices.SortStableFunc(demands, func(q, r int) int {
			a, b := &p.Demands[q], &p.Demands[r]
			if order == "urgent" { // the greatest share of its window first
				return b.Duration*a.Length - a.Duration*b.Length
			}
			return a.Duration - b.Duration
		})
	}
}

// solvePublished is the method hssd. It runs past the budget, so that it gives
// the published result, but stops when asked.
func solvePublished(p *problem.Problem, r *run.Run) *plan.Plan {
	spend := func(work int) bool {
		r.Budget.Spend(work)
		return !r.Budget.Stopped()
	}
	p.ListOptions(spend)
	h := newHSSD(p, r.Order, r.Seed, spend)
	h.reasons = make([]string, len(p.Demands))
	if r.OnStep != nil {
		h.trace = &tracer{Board: h.Board, emit: r.OnStep}
	}
	h.run()

	out := p.Plan(h.Placed)
	for q := range out.Demands {
		if fate := &out.Demands[q]; !fate.Accepted {
			fate.Reason = cmp.Or(h.reasons[q], board.Untried)
		}
		if d := &p.Demands[q]; p.ServesAll() && d.Kept == nil && d.Complete && len(d.Options) == 0 {
			out.Status = plan.Infeasible
		}
	}
	if h.slots > 0 {
		out.ContentionFree = new(float64(h.quietSlots) / float64(h.slots))
	}
	return out
}
