package energy

import (
	"tidelight/core/internal/grooming"
	"tidelight/core/plan"
)

// search is the methods best and exact: H-EER, improved by annealing, and
// bounded by counting and by the ILP.
type search struct {
	*planner
	mover *grooming.Mover
	// census covers the demands that some plan could carry, and servable is their size.
	census   *grooming.Census
	servable int
	// best and bestTotals describe the best plan so far.
	best       []grooming.Placement
	bestTotals grooming.Totals
	known      proof
	// boldness is the share of the cost of waking that the current move heeds.
	boldness float64
	inserter grooming.Inserter
}

// optimise leaves the net at the best plan that it can find within the budget.
func (p *planner) optimise() (proof, error) {
	p.construct()
	if known := p.singleInsertion(); known.bounded {
		return known, nil
	}
	s := newSearch(p)
	if p.designed != nil && !s.known.fullest { // the design's own grooming may carry more
		s.adopt(s.Placements(p.designed, p.ids))
		s.adopt(s.best)
	}
	size, exact := s.ilpSize(), p.run.Method == "exact"
	s.tighten(s.countingBound())
	if err := size.Refusal(); exact && err != nil && !s.done() {
		return proof{}, err
	}
	if !s.known.fullest {
		s.carryMore(p.Budget.Part(0.7).AtMost(4 * s.quickWork()))
		s.tighten(s.countingBound())
	}
	small := size.NonZeros <= smallILP
	if !small && !s.done() {
		s.tighten(s.sharesBound(p.Budget.Part(0.1)))
	}
	if exact || small {
		share := 1.0
		if !exact {
			share = 0.6
		}
		s.saveEnergy(p.Budget.Part(0.3).AtMost(s.quickWork()))
		if err := s.solveILP(p.Budget.Part(share)); err != nil {
			return proof{}, err
		}
	}
	s.saveEnergy(p.Budget)
	s.adopt(s.best)
	s.BeginClosing()
	s.fill()
	return s.known, nil
}

// smallILP is the number of non-zeros up to which best tries the ILP.
const smallILP = 12_000

// quickWork is enough annealing to reach the optimum of most small scenarios.
func (s *search) quickWork() int64 {
	n := int64(len(s.routed()))
	return 20_000 + 150*n*n*n
}

func newSearch(p *planner) *search {
	s := &search{planner: p}
	fewest := s.survey()
	p.Commit()
	s.mover = grooming.NewMover(p.Net, p.run.Rand(), fewest)
	s.inserter = s.reinsert
	s.bestTotals.Carried = -1
	s.record()
	return s
}

// done reports whether the best plan is proved optimal.
func (s *search) done() bool { return s.known.settles(s.energy(s.bestTotals)) }

// record ends a move by keeping it, and saves the plan if it is the best so far.
func (s *search) record() {
	s.mover.Accept()
	if s.Carried < s.bestTotals.Carried || s.Carried == s.bestTotals.Carried && s.energy(s.Totals) >= s.energy(s.bestTotals) {
		return
	}
	s.best, s.bestTotals = s.Save(), s.Totals
	s.known.fullest = s.known.fullest || s.Carried == s.servable
	s.run.Improved(func() *plan.Plan { return s.plan(s.best, s.bestTotals) })
}

func (s *search) adopt(placed []grooming.Placement) {
	s.Adopt(placed)
	s.record()
}

// construct makes the first plan by H-EER. If that is too slow for the budget,
// it places the remaining demands without weighing their starts.
func (p *planner) construct() {
	if !p.heer("size", p.Budget.Part(0.5), nil) {
		p.fill()
	}
}

// fill carries any dropped demand that still fits.
func (p *planner) fill() {
	for _, q := range p.sortDemands("size") {
		if p.Placed[q].Dropped() && !p.Overdue() && !p.insertCentred(q, p.extraEnergy(q)) {
			p.insert(q, grooming.Costs{Hop: 1})
		}
	}
}

// tighten notes a bound on the energy of plans that carry at least as much as the best.
func (s *search) tighten(bound float64) {
	if !s.known.bounded || bound > s.known.bound {
		s.known.bound, s.known.bounded = bound, true
		s.run.Bounded(min(bound, s.energy(s.bestTotals)))
	}
}
