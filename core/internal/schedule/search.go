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
	records [2]record // of counted and named

	// colouring is the work of the last colouring, and troubled says that one has failed.
	colouring int64
	troubled  bool
	// stride is how far beyond the best schedule the next target lies.
	stride int64
}

// record is how one of the two searches has fared.
type record struct {
	// favour is what experience says of the search for this kind of problem.
	favour float64
	// gain is its last improvement, which took work, to which all since is added.
	gain, work, since int64
}

func (r *record) promise() float64 {
	return r.favour * float64(max(r.gain, 1)) / float64(r.work+r.since+1)
}

// search improves the best schedule until the budget ends or it is proved.
// Counting channels is much the faster way, so it goes first. Once a layout has
// resisted colouring, the turn goes to whichever search has lately gained faster.
func (s *solver) search(budget *run.Budget) {
	for !s.proved() && budget.Spend(100) {
		saving, state := s.servesAll(), &s.searches
		if saving && rwa.Applies(s.Problem) {
			s.searchStatic(budget)
			continue
		}
		if s.prices == nil {
			return
		}
		record, turn := &state.records[0], s.searchCounted
		if (state.troubled || s.prices.Coarse) && state.records[1].promise() > record.promise() {
			record, turn = &state.records[1], s.searchNamed
		}
		work, score := budget.Work(), s.score(saving)
		turn(budget)
		record.since += budget.Work() - work
		if gain := s.score(saving) - score; gain > 0 {
			record.gain, record.work, record.since = gain, record.since, 0
		}
		if s.servesAll() != saving { // the task has changed
			s.boundChannels(dual.CutBound(s.Problem, s.channels, budget.Part(cutShare).Spend))
			s.setPrices(budget.Part(priceShare))
		}
	}
}

// score is greater for a better schedule, when saving channels or when not.
func (s *solver) score(saving bool) int64 {
	if saving {
		return -int64(s.channels)
	}
	return s.worth
}

// resetSearches forgets the searches, after the prices or the options have changed.
func (s *solver) resetSearches() {
	s.searches = searches{rwa: s.searches.rwa}
	counted, named := &s.searches.records[0], &s.searches.records[1]
	counted.favour = 1
	steady := s.shareOf(func(d *problem.Demand) bool { return d.Steady })
	switch {
	case !pack.NamedFits(s.Problem):
	case s.prices.Coarse:
		named.favour = 100
	default:
		named.favour = 2 * steady * steady * steady
	}
}

// shareOf returns the share of the demands, kept ones apart, for which something holds.
func (s *solver) shareOf(holds func(*problem.Demand) bool) float64 {
	some, all := 0, 0
	for q := range s.Demands {
		if d := &s.Demands[q]; d.Kept == nil {
			if all++; holds(d) {
				some++
			}
		}
	}
	return float64(some) / float64(max(1, all))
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

// searchNamed takes one turn of the named search.
func (s *solver) searchNamed(budget *run.Budget) {
	target, limit := s.goal()
	if n := s.searches.named; n == nil || n.Limit() != limit || n.Worth() < s.worth-s.worth/50 {
		s.searches.named = pack.NewNamed(s.prices, s.best, limit, s.rand)
	}
	turn := budget.AtMost(max(2*s.searches.colouring, s.briefWork()/4))
	for ; s.searches.named.Reach(target, turn.Spend); target = s.worth + 1 {
		if s.offer(s.searches.named.Schedule()); s.servesAll() || s.proved() {
			return
		}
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
	gained, troubles := s.colour(layout, limit)
	state.colouring = max(budget.Work()-before, 10_000)
	state.records[0].favour = 1 / float64(min(max(1, len(troubles)), 8))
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
func (s *solver) colour(layout problem.Layout, limit int) (gained bool, troubles []colour.Trouble) {
	schedule, troubles := s.colourer.Colour(layout, limit, s.run.Budget.Spend, s.run.Budget.Part(repairShare).Left)
	if schedule == nil {
		return false, nil
	}
	if len(troubles) > 0 {
		budget := s.run.Budget.Part(0.25)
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
