// Package pack searches for a better schedule than the best known, by local
// search with constraint weighting.
//
// The search accepts demands until they are worth more than the best schedule,
// even though they then conflict, and works the conflicts off. At each step a
// demand in conflict moves to its cheapest place, or gives way to rejected ones
// that cost less. A place costs its Lagrangian price plus the weights of its
// conflicts, and a conflict gains weight while it lasts, so no local optimum holds.
//
// Conflicts are those of one of two spaces: [Counted] knows how many channels
// each cell has, and [Named] knows which.
package pack

import (
	"slices"

	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/problem"
)

// space holds the placed demands and their conflicts. It has two drafts, in
// which quote leaves a placement for place to use.
type space interface {
	// troubled returns a demand in conflict and adds weight to that conflict,
	// or returns -1 if there is none.
	troubled() int
	lift(q int)
	// quote drafts the cheapest placement of a demand that is out, and returns its cost.
	quote(q, draft int) int64
	// stuck reports whether the demand last lifted is no better off in its draft.
	stuck(q, draft int) bool
	place(q, draft int)
}

const (
	moving   = 0 // the draft of the demand that has been lifted
	entering = 1 // the draft of a rejected demand

	// unit is the cost that stands for what an average demand is worth, per
	// lightpath or per lightpath and slot.
	unit = 1 << 12
	// maxWeight keeps sums of weights far from overflow.
	maxWeight = 1 << 22
	// admissions is how many rejected demands compete when one must be accepted.
	admissions = 12
	// tournament is how many rejected demands are drawn to choose one to quote.
	tournament = 3
	// mostTraded is how many rejected demands may replace one.
	mostTraded = 3
	// mostSurveyed is how many of its options a demand looks at in one step.
	mostSurveyed = 6
)

// search is the part that both spaces share: which demands are accepted.
type search struct {
	*problem.Problem
	space space
	rand  *run.Rand

	rejected      []int
	lastCost      []int64 // by demand: its last quote, less its reward
	worth, target int64
	total         int64   // the worth of all demands
	reward        float64 // for one unit of worth

	chooser problem.Chooser
	options []int
	work    int
}

// newSearch returns a search with nothing placed. The cost of one unit of each
// demand's volume is on average a unit.
func newSearch(p *problem.Problem, space space, rand *run.Rand, volume func(*problem.Demand) int) search {
	var worths, volumes int64
	for q := range p.Demands {
		worths += p.Demands[q].Worth
		volumes += int64(volume(&p.Demands[q]))
	}
	return search{
		Problem: p, space: space, rand: rand, lastCost: make([]int64, len(p.Demands)),
		worth: p.KeptWorth(), total: worths, reward: unit * float64(volumes) / float64(worths),
	}
}

// Worth returns the worth of the demands that are placed.
func (s *search) Worth() int64 { return s.worth }

// Reach searches until demands of at least the target worth are placed without
// conflict, and reports whether it got there before it was told to stop.
func (s *search) Reach(target int64, spend problem.Spend) bool {
	s.target = target
	for s.worth < target {
		if len(s.rejected) == 0 || !spend(s.takeWork()) {
			return false
		}
		s.admit()
	}
	for spend(s.takeWork()) {
		q := s.space.troubled()
		if q < 0 {
			return true
		}
		s.move(q)
	}
	return false
}

// admit accepts the cheapest of a few rejected demands.
func (s *search) admit() {
	best := s.candidate()
	if s.target < s.total {
		least := s.net(s.rejected[best], entering)
		for range min(admissions, len(s.rejected)) - 1 {
			i := s.candidate()
			if cost := s.net(s.rejected[i], entering); cost < least {
				best, least = i, cost
			}
		}
	}
	s.net(s.rejected[best], entering)
	s.enter(best)
}

// move takes one step with a demand in conflict.
func (s *search) move(q int) {
	s.space.lift(q)
	s.worth -= s.Demands[q].Worth
	cost := s.net(q, moving)
	if s.target < s.total && s.space.stuck(q, moving) && s.trade(cost) {
		s.rejected = append(s.rejected, q)
		return
	}
	s.space.place(q, moving)
	s.worth += s.Demands[q].Worth
}

// trade tries to make up the target with rejected demands, if any are needed,
// that together cost less than the given cost.
func (s *search) trade(cost int64) bool {
	var entered [mostTraded]int
	n := 0
	for ; s.worth < s.target && n < mostTraded && len(s.rejected) > 0; n++ {
		i := s.candidate()
		entered[n] = s.rejected[i]
		if cost -= s.net(entered[n], entering); cost <= 0 {
			break
		}
		s.enter(i)
	}
	if s.worth >= s.target && cost > 0 {
		return true
	}
	for _, q := range entered[:n] {
		s.space.lift(q)
		s.worth -= s.Demands[q].Worth
		s.rejected = append(s.rejected, q)
	}
	return false
}

// enter places a rejected demand as drafted.
func (s *search) enter(i int) {
	q, last := s.rejected[i], len(s.rejected)-1
	s.rejected[i], s.rejected = s.rejected[last], s.rejected[:last]
	s.space.place(q, entering)
	s.worth += s.Demands[q].Worth
}

// candidate draws from the rejected demands, favouring those last quoted low.
func (s *search) candidate() int {
	best := s.rand.IntN(len(s.rejected))
	for range tournament - 1 {
		if i := s.rand.IntN(len(s.rejected)); s.lastCost[s.rejected[i]] < s.lastCost[s.rejected[best]] {
			best = i
		}
	}
	return best
}

// net quotes a demand and returns the cost less the reward for accepting it.
func (s *search) net(q, draft int) int64 {
	s.lastCost[q] = s.space.quote(q, draft) - int64(s.reward*float64(s.Demands[q].Worth))
	s.work += 20
	return s.lastCost[q]
}

// surveyed returns the options to look at: all of a few, or else those of the
// runs and a random sample that favours the first.
func (s *search) surveyed(d *problem.Demand, runs []problem.Run) []int {
	s.options = s.options[:0]
	if len(d.Options) <= mostSurveyed {
		for o := range d.Options {
			s.options = append(s.options, o)
		}
		return s.options
	}
	add := func(o int) {
		if !slices.Contains(s.options, o) {
			s.options = append(s.options, o)
		}
	}
	for _, r := range runs {
		add(r.Option)
	}
	for range mostSurveyed - 1 {
		add(s.rand.IntN(1 + s.rand.IntN(len(d.Options))))
	}
	return s.options
}

// table returns the chooser's table, with the options not surveyed closed.
func (s *search) table(d *problem.Demand, surveyed []int) []int64 {
	table := s.chooser.Table(d)
	if len(surveyed) < len(d.Options) {
		for i := range table {
			table[i] = problem.Closed
		}
	}
	return table
}

func (s *search) takeWork() int {
	work := s.work + s.chooser.Work
	s.work, s.chooser.Work = 0, 0
	return work
}
