package design

import (
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// improve spends a budget on better designs: first on carrying everything,
// and then on the objective, for which it may draw so many sketches.
func (s *search) improve(budget *run.Budget, sketches int) {
	if s.done() || !budget.Left() {
		return
	}
	if !s.carriesAll() {
		if s.canSketch() {
			s.sketch(budget.Part(0.1))
			s.resume()
		}
		// A short round first, so that an easy success leaves most of the budget.
		for _, share := range []float64{0.05, 1} {
			s.carry(budget.Part(share), 1)
			s.resume()
		}
	}
	if s.done() || !s.carriesAll() {
		return
	}
	if s.objective == scenario.Hops {
		s.shorten(budget.Part(1), sketches)
	} else {
		s.economise(budget.Part(1))
	}
	s.resume()
}

// carry anneals on the units carried until all are, and reports whether they are.
func (s *search) carry(budget *run.Budget, heat float64) bool {
	m := s.mover
	annealer := run.NewAnnealer(budget, m.Rand, heat*1.2*m.MeanSize, 0.03*m.MeanSize)
	for s.Carried < s.servable && !s.done() && budget.Spend(moveWork) {
		// Prices on load and on channels keep paths short, which leaves room for others.
		thrift := 0.02 + float64(0.25*(1-budget.Used()))
		m.Weights = grooming.Weights{Dropped: 1, UnitSlot: thrift / m.MeanLength}
		s.tolls = tolls{link: thrift * m.MeanSize * 0.05}
		if s.blocked > 0 || s.mostLinks != unlimited {
			s.tolls.link *= 20
		}
		s.move(annealer.Allowance())
	}
	return s.Carried == s.servable
}

// mustCarry is a price for dropping a unit that no saving repays.
const mustCarry = 1e7

// shorten lowers the weighted hops. A sketch finds the best topology as long as
// lightpaths rarely fill, and annealing deals with those that do. It tries a few
// sketches, each with a little annealing, and then anneals the best.
func (s *search) shorten(budget *run.Budget, sketches int) {
	trials := budget.Part(0.6)
	for left := sketches; left > 0 && !s.done() && s.canSketch(); left-- {
		trial := trials.Part(1 / float64(left))
		s.sketch(trial.Part(0.5))
		if s.carry(trial.Part(1), gentle) {
			s.annealHops(trial.Part(1), gentle)
		}
	}
	s.resume()
	s.annealHops(budget.Part(1), 1)
}

// gentle is the heat that repairs a design without melting it.
const gentle = 0.3

func (s *search) annealHops(budget *run.Budget, heat float64) {
	m := s.mover
	m.Weights = grooming.Weights{Dropped: mustCarry, UnitHop: 1}
	s.tolls = tolls{link: 0.01 * float64(s.Grain)}
	if s.blocked > 0 {
		s.tolls.link = 0.1 * m.MeanSize
	}
	annealer := run.NewAnnealer(budget, m.Rand, heat*0.4*m.MeanSize, 0.05*m.MeanSize)
	for !s.done() && budget.Spend(moveWork) {
		s.move(annealer.Allowance())
	}
}

// economise lowers the count of lightpaths or wavelength-links. That count
// alone is too flat to guide a search. So it first anneals with a price on
// load, and then rations one less than the best and tries to carry everything.
func (s *search) economise(budget *run.Budget) {
	m := s.mover
	s.tolls = tolls{lightpath: 1, link: 0.01}
	if s.objective == scenario.WavelengthLinks {
		s.tolls = tolls{link: 1}
	}
	part := budget.Part(0.8)
	annealer := run.NewAnnealer(part, m.Rand, 0.4, 0.05)
	for !s.done() && part.Spend(moveWork) {
		surcharge := 1.2 - part.Used()
		m.Weights = grooming.Weights{Dropped: mustCarry, UnitSlot: surcharge / float64(s.Capacity*s.Slots)}
		s.move(annealer.Allowance())
	}
	for !s.done() && budget.Left() {
		s.resume()
		if s.ration() {
			s.carry(budget.Part(1).AtMost(100_000*int64(len(s.Demands))), gentle)
		}
		s.mostLightpaths, s.mostLinks = unlimited, unlimited
	}
}

// ration removes lightly loaded lightpaths until the cost is below the best, and
// keeps it there. It reports false if what is kept prevents that.
func (s *search) ration() bool {
	if s.objective == scenario.Lightpaths {
		s.mostLightpaths = s.count - 1
	} else {
		s.mostLinks = s.optics.links - 1
	}
	for s.count > s.mostLightpaths || s.optics.links > s.mostLinks {
		if !s.evict(s.drawLight()) {
			s.rollback()
			return false
		}
	}
	s.record()
	return true
}

// breakTies lowers the wavelength-links of the best design and keeps its objective.
func (s *search) breakTies(budget *run.Budget) {
	const workPerLightpath = 10_000
	if s.objective == scenario.WavelengthLinks && s.hasValue() || s.count == s.kept {
		return
	}
	m := s.mover
	s.resume()
	m.Weights = grooming.Weights{Dropped: mustCarry, UnitSlot: 0.5 / float64(s.Capacity*s.Slots)}
	s.tolls = tolls{link: 1}
	switch s.objective {
	case scenario.Hops:
		m.UnitHop = 1e3
	case scenario.Lightpaths:
		s.tolls.lightpath = 1e3
	}
	work := workPerLightpath * int64(s.count)
	if s.objective != scenario.Hops || s.optics.rules.Protection == scenario.Shared {
		work *= 10 // no sketch has weighed these ties
	}
	budget = budget.AtMost(work)
	annealer := run.NewAnnealer(budget, m.Rand, 0.3, 0.05)
	for budget.Spend(moveWork) {
		s.move(annealer.Allowance())
	}
}
