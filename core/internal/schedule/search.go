package schedule

import (
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/colour"
	"tidelight/core/internal/schedule/dual"
	"tidelight/core/internal/schedule/pack"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/schedule/rwa"
)

// searches keeps the local searches between turns, with the weights they have learnt.
type searches struct {
	counted *pack.Counted
	named   *pack.Named
	rwa     *rwa.Search

	// colouring is the work of the last colouring, and troubled says that one has failed.
	colouring int64
	troubled  bool
	// stride is how far beyond the best schedule the next target lies.
	stride int64
}

// search improves the best schedule until the budget ends or it is proved.
// Counting channels is much the faster way, so it goes first. Where its layouts
// cannot be coloured and demands keep their channels, the named search takes over.
func (s *solver) search(budget *run.Budget) {
	for !s.proved() && budget.Left() {
		saving := s.servesAll()
		switch steady := s.steadyShare(); {
		case saving && rwa.Applies(s.Problem):
			s.searchStatic(budget)
		case s.prices == nil:
			return
		case (s.searches.troubled && steady >= float64(0.6) || s.prices.Coarse) && pack.NamedFits(s.Problem):
			s.searchNamed(budget)
		default:
			s.searchCounted(budget)
		}
		if s.servesAll() != saving { // the task has changed
			s.boundChannels(dual.CutBound(s.Problem, s.channels, budget.Part(cutShare).Spend))
			s.setPrices(budget.Part(priceShare))
		}
	}
}

// steadyShare returns the share of the demands that keep their channels.
func (s *solver) steadyShare() float64 {
	steady, all := 0, 1e-9
	for q := range s.Demands {
		if d := &s.Demands[q]; d.Kept == nil {
			if all++; d.Steady {
				steady++
			}
		}
	}
	s.run.Budget.Spend(100 + 5*len(s.Demands))
	return float64(steady) / all
}

// goal returns the least that is better than the best schedule: a worth, and
// the channels that are open.
func (s *solver) goal() (worth int64, limit int) {
	if s.servesAll() {
		return s.total, s.channels - 1
	}
	return s.worth + 1, s.Channels
}

// searchStatic works on min-RWA, one channel at a time.
func (s *solver) searchStatic(budget *run.Budget) {
	if s.searches.rwa == nil {
		s.searches.rwa = rwa.New(s.Problem, s.best, s.rand)
	}
	if s.searches.rwa.Reach(min(s.channels-1, s.searches.rwa.Limit()), budget.Spend) {
		s.offer(s.searches.rwa.Schedule())
	}
}

// searchNamed makes one improvement by the named search.
func (s *solver) searchNamed(budget *run.Budget) {
	target, limit := s.goal()
	if n := s.searches.named; n == nil || n.Limit() != limit {
		s.searches.named = pack.NewNamed(s.prices, s.best, limit, s.rand)
	}
	if s.searches.named.Reach(target, budget.Spend) {
		s.offer(s.searches.named.Schedule())
	}
}

// searchCounted finds a better layout and colours it. Where that fails, it
// narrows the fibres for the next try.
func (s *solver) searchCounted(budget *run.Budget) {
	target, limit := s.goal()
	state := &s.searches
	if state.counted == nil {
		state.counted = pack.NewCounted(s.prices, s.best.Layout(), s.rand)
		state.colouring, state.stride = int64(200*(s.best.Pieces()+len(s.Demands))), s.total
	}
	c := state.counted
	if c.SetLimit(limit); !c.Reach(target, budget.AtMost(4*state.colouring).Spend) {
		c.Widen()
		return
	}
	// While better layouts come cheaply, it is not worth colouring each.
	layout := c.Layout.Clone()
	for range state.stride {
		if s.servesAll() && limit > s.channelBound {
			c.SetLimit(limit - 1)
		} else if target = c.Worth() + 1; target > s.worthBound {
			break
		}
		if !c.Reach(target, budget.AtMost(state.colouring/4).Spend) {
			break
		}
		layout, limit = c.Layout.Clone(), c.Limit()
		budget.Spend(10 * len(layout))
	}
	before := budget.Work()
	gained, troubles := s.colour(layout, limit, budget)
	state.colouring = max(budget.Work()-before, 10_000)
	for _, t := range troubles {
		c.Narrow(t.Demand, t.Strand, t.Runs)
	}
	if state.troubled = state.troubled || len(troubles) > 0; len(troubles) == 0 {
		state.stride = min(2*state.stride+1, s.total)
	} else if !gained || len(troubles) > 1 {
		state.stride = 0
	}
}

// colour gives a layout channels, fits what it can of the demands that this
// leaves out, and offers the result.
func (s *solver) colour(layout problem.Layout, limit int, budget *run.Budget) (gained bool, troubles []colour.Trouble) {
	schedule, troubles := s.colourer.Colour(layout, limit, budget.Spend)
	if schedule == nil {
		return false, nil
	}
	if len(troubles) > 0 {
		s.board.Load(schedule)
		s.board.OpenFirst(limit)
		cost := s.board.LeastCongested
		if s.prices != nil {
			cost = s.prices.Fill
		}
		for _, t := range troubles {
			if s.board.Waiting(t.Demand) && budget.Spend(s.board.Work()) {
				s.board.Place(t.Demand, s.board.Fit(t.Demand, cost))
			}
		}
		s.fill(cost, budget.Spend)
		schedule = s.board.Snapshot()
	}
	return s.offer(schedule), troubles
}

// fill places every rejected demand that fits on the board.
func (s *solver) fill(cost func(q, option int, costs []int64), spend problem.Spend) {
	for q := range s.Demands {
		if s.board.Waiting(q) && spend(s.board.Work()) {
			s.board.Place(q, s.board.Fit(q, cost))
		}
	}
}
