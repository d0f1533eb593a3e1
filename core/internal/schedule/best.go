package schedule

import (
	"cmp"
	"slices"

	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/board"
	"tidelight/core/internal/schedule/colour"
	"tidelight/core/internal/schedule/dual"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/schedule/rwa"
	"tidelight/core/plan"
)

// solver holds what the methods best and exact know: the best schedule, and
// bounds on any other.
type solver struct {
	*problem.Problem
	run  *run.Run
	rand *run.Rand

	best     problem.Schedule
	worth    int64 // of best
	channels int   // that best uses

	total        int64 // the worth of all demands
	worthBound   int64 // no schedule is worth more
	channelBound int   // no schedule serves everything on fewer
	notes        []string

	board    *board.Board
	prices   *dual.Relaxation
	colourer *colour.Colourer
	searches searches
}

// Shares of what is left of the budget.
const (
	cutShare    = 0.05
	splitShare  = 0.1
	priceShare  = 0.15
	repairShare = 0.6  // for a colouring, before it hurries
	firstShare  = 0.25 // for the search that comes before an ILP
)

// graceWork is what the first and last steps of a run may take whatever its
// budget: enough for H-SSD and for every reason at several thousand demands.
const graceWork = 40_000_000

func newSolver(p *problem.Problem, r *run.Run) *solver {
	s := &solver{Problem: p, run: r, rand: r.Rand(), best: p.NewSchedule(), total: p.TotalWorth(), board: board.New(p)}
	s.worth, s.channels, s.worthBound, s.channelBound = p.KeptWorth(), p.KeptChannels, s.total, p.KeptChannels
	s.colourer = colour.New(p, s.rand)
	return s
}

// solveBest is the method best.
func (s *solver) solveBest() (*plan.Plan, error) {
	s.ListOptions(s.graceful(0.5))
	s.begin()
	if share := s.ilpShare(); share > 0 && !s.proved() {
		if err := s.prove(s.run.Budget.Part(share), nil); err != nil {
			return nil, err
		}
	}
	s.search(s.run.Budget.Part(s.searchShare()))
	return s.finish(), nil
}

// begin finds a first schedule and the bounds, and searches briefly.
func (s *solver) begin() {
	budget := s.run.Budget
	s.construct()
	if s.servesAll() {
		s.boundChannels(dual.CutBound(s.Problem, s.channels, budget.Part(cutShare).Spend))
	}
	if s.servesAll() && rwa.Applies(s.Problem) {
		s.search(budget.Part(0.5)) // it needs no prices, and the cut bound is often met
	}
	if s.proved() || !budget.Left() {
		return
	}
	s.setPrices(budget.Part(priceShare))
	// A small problem is often solved at once, and then only wants its proof.
	tried := int64(-1)
	for _, rounds := range []int64{1, 8} {
		s.search(budget.Part(firstShare).AtMost(rounds * s.briefWork()))
		if !s.proved() && !s.ServesAll() && s.worth > tried && s.splitHelps() {
			tried = s.worth
			s.boundWorth(dual.NewSplit(s.prices).BoundWorth(s.worth, budget.Part(splitShare).Spend))
		}
	}
}

// briefWork is the work of a search that most small problems need no more than.
func (s *solver) briefWork() int64 {
	n := int64(len(s.Demands))
	return 125 * n * (n + 50)
}

// splitHelps reports whether whole demands are coarse enough, against the
// channels of a fibre, for the split relaxation to beat plain prices.
func (s *solver) splitHelps() bool {
	coarse := func(d *problem.Demand) bool { return d.Continuous() && d.Size > 1 && 3*d.Size > s.Channels }
	return s.shareOf(coarse) > 0.1 && dual.CanSplit(s.prices.Rows)
}

// graceful returns a Spend over a share of the budget, which also lets the run's
// first graceWork through unless the user stops it.
func (s *solver) graceful(share float64) problem.Spend {
	part := s.run.Budget.Part(share)
	return func(work int) bool {
		return part.Spend(work) || !part.Stopped() && s.run.Budget.Work() < graceWork
	}
}

// construct makes two quick schedules: a greedy one that takes the best value for
// its volume first, and H-SSD's, so that best is never worse.
func (s *solver) construct() {
	var order []int
	for q := range s.Demands {
		if d := &s.Demands[q]; len(d.Options) > 0 {
			order = append(order, q)
		} else if d.Complete && d.Kept == nil {
			s.boundWorth(s.worthBound - d.Worth)
		}
	}
	density := func(q int) float64 {
		d := &s.Demands[q]
		return float64(d.Worth) / float64(d.Size*d.Duration*d.Options[0].Hops())
	}
	slices.SortStableFunc(order, func(q, r int) int { return cmp.Compare(density(r), density(q)) })
	spend := s.graceful(0.95)
	for _, q := range order {
		if !spend(s.board.Work()) {
			break
		}
		pieces := s.board.FitWhole(q, s.board.LeastCongested)
		if pieces == nil && !s.Demands[q].Continuous() {
			pieces = s.board.FitFewestSegments(q)
		}
		s.board.Place(q, pieces)
	}
	if s.offer(s.board.Snapshot()); !s.proved() && spend(0) {
		h := newHSSD(s.Problem, "slots", s.run.Seed, s.graceful(0.8))
		h.run()
		s.offer(h.Placed)
	}
}

// setPrices solves the Lagrangian dual. Where options are incomplete it lists
// cheaper ones between rounds, and proves only what holds over all routes.
func (s *solver) setPrices(budget *run.Budget) {
	s.prices = dual.New(s.NewRows())
	defer s.resetSearches()
	rounds, complete := 1, s.Complete()
	if !complete {
		rounds = 3
	}
	for ; rounds > 0 && !s.proved(); rounds-- {
		part := budget
		if !complete {
			part = budget.Part(0.7 / float64(rounds))
		}
		if s.servesAll() {
			bound := s.prices.BoundChannels(s.channels, part.Spend)
			if !complete {
				bound = s.prices.CertifyChannels(s.run.Budget.Part(priceShare).Spend)
			}
			s.boundChannels(bound)
			continue
		}
		bound := s.prices.BoundWorth(s.worth, part.Spend)
		if !complete {
			bound = s.prices.CertifyWorth(s.run.Budget.Part(priceShare).Spend)
		}
		s.boundWorth(bound)
	}
}

// servesAll reports whether the task is now to save channels, not to accept more.
func (s *solver) servesAll() bool { return s.ServesAll() && s.worth == s.total }

// proved reports whether no schedule can be better than the best.
func (s *solver) proved() bool {
	if s.servesAll() {
		return s.channels <= s.channelBound
	}
	return s.worth >= s.worthBound
}

// offer keeps a valid schedule if it is better than the best, or as good in
// fewer pieces. It reports whether the objective improved.
func (s *solver) offer(schedule problem.Schedule) bool {
	worth, channels := s.Worth(schedule), s.ChannelsUsed(schedule)
	s.run.Budget.Spend(4 * (len(schedule) + schedule.Pieces()))
	gain := cmp.Compare(worth, s.worth)
	if gain == 0 && s.servesAll() {
		gain = cmp.Compare(s.channels, channels)
	}
	if gain > 0 || gain == 0 && schedule.Pieces() < s.best.Pieces() {
		s.best, s.worth, s.channels = schedule, worth, channels
	}
	if gain > 0 {
		s.run.Improved(func() *plan.Plan { return s.Plan(schedule) })
	}
	return gain > 0
}

func (s *solver) boundWorth(bound int64) {
	if bound < s.worthBound {
		if s.worthBound = bound; !s.ServesAll() {
			s.run.Bounded(float64(bound) * s.Unit)
		}
	}
}

func (s *solver) boundChannels(bound int) {
	if bound > s.channelBound {
		s.channelBound = bound
		s.run.Bounded(float64(bound))
	}
}
