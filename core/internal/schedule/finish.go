package schedule

import (
	"cmp"

	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/board"
	"tidelight/core/internal/schedule/dual"
	"tidelight/core/internal/schedule/pack"
	"tidelight/core/plan"
)

// searchShare returns the share of the budget left that the last search may
// take. The rest is for tidying and for reasons.
func (s *solver) searchShare() float64 {
	for q := range s.Demands {
		if !s.Demands[q].Continuous() {
			return 0.9
		}
	}
	return 0.98
}

// finish tidies the best schedule and writes it out, with reasons and its bound.
func (s *solver) finish() *plan.Plan {
	budget := s.run.Budget
	s.tidy(budget.Part(0.9).AtMost(int64(s.best.Pieces()) * 20_000))

	// Reasons come even after a stop, but then only as many as take no time.
	allowance := budget.Work() + graceWork/8
	spend := func(work int) bool { return budget.Spend(work) || budget.Work() < allowance }
	reasons := make([]string, len(s.Demands))
	if s.worth < s.total {
		s.board.Load(s.best)
		s.board.OpenFirst(s.Channels)
		s.fill(s.board.LeastCongested, spend)
		s.offer(s.board.Snapshot())
		for q := range reasons {
			if s.Demands[q].Kept == nil && len(s.best[q]) == 0 && spend(s.board.Work()+300) {
				reasons[q] = s.board.Reason(q)
			}
		}
	}

	out := s.Plan(s.best)
	for q := range out.Demands {
		if !out.Demands[q].Accepted {
			out.Demands[q].Reason = cmp.Or(reasons[q], board.Untried)
		}
	}
	s.conclude(out)
	return out
}

// conclude sets a plan's status, bound and notes.
func (s *solver) conclude(out *plan.Plan) {
	out.Notes = s.notes
	switch {
	case out.Value == nil && s.worthBound < s.total:
		out.Status = plan.Infeasible
	case out.Value == nil:
	case s.proved():
		out.Status, out.Bound = plan.Optimal, new(*out.Value)
	case s.ServesAll():
		out.Bound = new(float64(s.channelBound))
	default:
		out.Bound = new(max(*out.Value, float64(s.worthBound)*s.Unit))
	}
}

// tidy looks for a schedule as good as the best in fewer pieces. It first lays
// the demands out more smoothly and colours that with care, then joins up the
// pieces of one demand at a time.
func (s *solver) tidy(budget *run.Budget) {
	if !s.fragmented() || !budget.Left() {
		return
	}
	limit := s.Channels
	if s.servesAll() {
		limit = s.channels
	}
	s.join(limit, budget.Part(0.1))
	if s.fragmented() {
		if s.prices == nil {
			s.prices = dual.New(s.NewRows())
		}
		s.smooth(limit, budget.Part(0.85))
		s.join(limit, budget)
	}
}

func (s *solver) fragmented() bool {
	for _, pieces := range s.best {
		if len(pieces) > 1 {
			return true
		}
	}
	return false
}

// smooth lays the best schedule's demands out in fewer runs, and colours that.
func (s *solver) smooth(limit int, budget *run.Budget) {
	search := pack.NewCounted(s.prices, s.best.Layout(), s.rand)
	search.SetLimit(limit)
	search.Smooth(budget.Part(0.7).Spend)
	for tries := 0; tries < 8 && search.Reach(s.worth, budget.Spend); tries++ {
		_, troubles := s.colour(search.Layout, limit)
		if len(troubles) == 0 {
			return
		}
		for _, t := range troubles {
			search.Narrow(t.Demand, t.Strand, t.Runs)
		}
	}
}

// join tidies one demand at a time, until several passes gain nothing.
func (s *solver) join(limit int, budget *run.Budget) {
	b := s.board
	b.Load(s.best)
	b.OpenFirst(limit)
	for idle := 0; idle < 4 && budget.Left(); idle++ {
		for q := range b.Placed {
			if len(b.Placed[q]) > 0 && !s.Demands[q].Continuous() && budget.Spend(b.Work()) && b.Tidy(q, s.rand.IntN(2) == 0) {
				idle = -1
			}
		}
	}
	s.offer(b.Snapshot())
}
