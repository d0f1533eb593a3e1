package design

import (
	"math"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// search is one run on one scenario: a topology to work on, the best design so
// far, and what is proved.
type search struct {
	inserter
	run       *run.Run
	objective scenario.Objective
	allDay    bool
	mover     *grooming.Mover
	// census covers the demands that are not known to be hopeless, and servable is their size.
	census   *grooming.Census
	servable int
	// keptIDs names the kept lightpaths.
	keptIDs []string

	best      design
	bestScore score
	// bound is a cost that no design beats.
	bound int
	notes []string

	reinsert grooming.Inserter
	dark     []int
}

// Two special values of a bound.
const (
	noBound    = math.MinInt64
	impossible = math.MaxInt64 // no design carries everything
)

func newSearch(p *grooming.Problem, r *run.Run) *search {
	s := &search{run: r, objective: p.Scenario.Rules.Objective, bound: noBound, bestScore: score{carried: -1}}
	s.inserter = inserter{topology: newTopology(p, r.Budget), rand: run.NewRand(r.Seed, 0)}
	s.keep(r.Keep)
	fewest := make([]int, len(p.Demands))
	var hopeful []int
	for q, d := range p.Demands {
		if fewest[q] = 1; !s.Pinned[q] && s.hopeless(q, p.Nodes <= grooming.MaxSketchNodes) != "" {
			fewest[q] = grooming.Unreachable
			continue
		}
		hopeful, s.servable = append(hopeful, q), s.servable+d.Size
	}
	s.census = grooming.NewCensus(p, hopeful)
	s.mover = grooming.NewMover(s.Net, r.Rand(), fewest)
	s.reinsert = s.insertTouched
	return s
}

// carriesAll reports whether the best design carries all that any could.
func (s *search) carriesAll() bool { return s.bestScore.carried == s.servable }

// hasValue reports whether the objective applies to the best design.
func (s *search) hasValue() bool {
	return s.objective == scenario.Throughput || s.carriesAll() && s.census.Count == len(s.Demands)
}

// done reports whether nothing but the ties is left to improve.
func (s *search) done() bool {
	if s.hasValue() {
		return s.bestScore.cost <= s.bound
	}
	return s.carriesAll()
}

// record ends a move by keeping it, and saves the design if it is the best so far.
func (s *search) record() {
	s.mover.Accept()
	s.commit()
	if now := s.score(); now.beats(s.bestScore) {
		s.best, s.bestScore = s.save(), now
		s.run.Improved(s.plan)
	}
}

// resume goes back to the best design.
func (s *search) resume() {
	s.restore(s.best)
	s.record()
}

// step is the least difference between two costs.
func (s *search) step() int {
	if s.objective == scenario.Hops || s.objective == scenario.Throughput {
		return s.Grain
	}
	return 1
}

// tighten notes a lower bound on the cost, rounded up to a cost that can occur.
func (s *search) tighten(bound float64) {
	const tolerance = 1e-4
	switch step := s.step(); {
	case math.IsInf(bound, 1):
		s.bound = impossible
	case bound > float64(s.bound):
		s.bound = max(s.bound, step*int(math.Ceil(bound/float64(step)-tolerance)))
		if s.hasValue() {
			s.run.Bounded(s.value(min(s.bound, s.bestScore.cost)))
		}
	}
}

// value turns a cost into the objective.
func (s *search) value(cost int) float64 {
	if s.objective.Maximised() {
		return float64(-cost)
	}
	return float64(cost)
}

// optimise is the methods best and exact, after the greedy design.
func (s *search) optimise() error {
	exact := s.run.Method == "exact"
	if exact && !s.done() && s.bound != impossible && !s.canRelax() {
		if err := s.ilpSize(bundled).Refusal(); err != nil {
			return err
		}
	}
	s.improve(s.Budget.Part(0.3).AtMost(s.quickWork()), 1)
	share := 1.0
	if !exact {
		share = 0.5
	}
	if err := s.prove(s.Budget.Part(share), exact); err != nil {
		return err
	}
	if s.bound != impossible { // else a partial plan only shows what runs out
		s.improve(s.Budget.Part(0.95), 4)
	}
	s.breakTies(s.Budget.Part(1))
	s.finish()
	return nil
}

// quickWork is enough annealing to reach the optimum of most small scenarios.
func (s *search) quickWork() int64 {
	n := int64(len(s.routed()))
	if s.objective == scenario.Hops && s.carriesAll() {
		return 20_000 + n*n*40
	}
	return 50_000 + 100*n*n*n
}

// finish goes back to the best design and carries any dropped demand that still fits.
func (s *search) finish() {
	s.resume()
	s.BeginClosing()
	if !s.carriesAll() {
		s.groom(tolls{link: 1e-3})
		s.record()
	}
}

// conclude writes the best design, with what is proved and why demands were dropped.
func (s *search) conclude() *plan.Plan {
	p := s.plan()
	s.BeginClosing()
	s.explain(p)
	switch {
	case p.Value == nil && s.bound == impossible:
		p.Status = plan.Infeasible
	case p.Value != nil && s.bound != noBound:
		p.Bound = new(s.value(min(s.bound, s.bestScore.cost)))
		if s.done() {
			p.Status = plan.Optimal
		}
	}
	return p
}
