package energy

import (
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
)

// carryMore tries to carry everything, in ever longer rounds so that an easy
// success leaves most of the budget.
func (s *search) carryMore(budget *run.Budget) {
	for _, share := range []float64{0.02, 0.15, 1} {
		s.annealCarried(budget.Part(share))
	}
}

// annealCarried anneals on the units carried, whatever the energy, until all are.
func (s *search) annealCarried(budget *run.Budget) {
	m := s.mover
	annealer := run.NewAnnealer(budget, m.Rand, m.MeanSize, 0.03*m.MeanSize)
	for !s.known.fullest && budget.Spend(moveWork) {
		// A price on load keeps paths short, which leaves room for others.
		m.Weights = grooming.Weights{Dropped: 1, UnitSlot: (0.04 + float64(0.25*(1-budget.Used()))) / m.MeanLength}
		if q := m.Rand.IntN(len(s.Demands)); !s.Placed[q].Dropped() && m.Rand.IntN(2) == 0 {
			m.RuinAround(q)
		} else {
			m.MakeRoom(m.Waiting())
		}
		s.settle(annealer.Allowance())
	}
	s.adopt(s.best)
}

// moveWork is the work of drawing a move.
const moveWork = 40

// Temperatures, in units of the static energy of one lightpath for the length
// of a mean demand.
const (
	warm = 0.4
	cold = 0.04
)

// saveEnergy anneals on energy and never carries less. Which lightpaths stay
// awake is settled early in a round, so a long budget is spent on several
// rounds, of which the last refines the best.
func (s *search) saveEnergy(budget *run.Budget) {
	if s.done() {
		return
	}
	n := int64(len(s.Demands))
	roundWork := min(5000+400*n*n, s.quickWork()/2)
	// What keeps a poor set of lightpaths awake is their energy over the whole
	// period, so short demands call for more heat.
	hot := 0.8 * min(float64(s.Slots)/s.mover.MeanLength, 5)
	s.anneal(budget.Part(0.02), hot, 1)
	first := true
	grooming.Rounds(budget, roundWork, func(part *run.Budget, last bool) bool {
		if last && !first {
			s.adopt(s.best)
			s.anneal(part, warm, 0.3)
		} else {
			s.anneal(part, hot, 1)
		}
		first = false
		return !s.done()
	})
}

// anneal cools from the given temperature. Besides its own energy, load uses
// up room that would let another lightpath sleep. So it bears a surcharge that
// fades as the round goes on: at full strength, twice its share of the static energy.
func (s *search) anneal(budget *run.Budget, temperature, strength float64) {
	const repriceEvery = 64
	if s.done() || s.Carried == 0 {
		return
	}
	m := s.mover
	scale := max(s.wake, s.unit*m.MeanSize, 1e-9) * m.MeanLength
	annealer := run.NewAnnealer(budget, m.Rand, temperature*scale, cold*scale)
	// Dropping a unit costs more than any path could.
	dropped := float64(scale*float64(s.Nodes+100)) * float64(s.Slots)
	for moves := 0; budget.Spend(moveWork) && !s.done(); moves++ {
		if moves%max(repriceEvery, len(s.Demands)/8) == 0 {
			surcharge := 2 * strength * (1 - budget.Used()) * s.wake / float64(s.Capacity)
			m.Weights = grooming.Weights{AwakeSlot: s.wake, UnitSlot: max(s.unit+surcharge, 1e-12), Dropped: dropped}
			s.reprice()
		}
		favoured := s.ruin()
		s.boldness = 0.2 + float64(0.8*m.Rand.Float64())
		s.settle(annealer.Allowance())
		if favoured >= 0 {
			s.Lightpaths[favoured].Favoured = false
		}
	}
	for l := range s.Lightpaths {
		s.Lightpaths[l].Price = 1
	}
}

// reprice makes lightly used lightpaths dearer, so that traffic drifts off them.
func (s *search) reprice() {
	for l := range s.Lightpaths {
		lightpath, volume := &s.Lightpaths[l], 0
		for _, q := range lightpath.Riders {
			volume += s.Demands[q].Volume()
		}
		lightpath.Price = 1.5 - float64(volume)/float64(2*s.Capacity*s.Slots)
		s.Budget.Spend(2 + len(lightpath.Riders)/2)
	}
}

// ruin lifts the demands of one move. It may favour a sleeping lightpath, which
// no single demand would pay to wake, and then returns it; else −1.
func (s *search) ruin() (favoured int) {
	m := s.mover
	if s.Carried < s.servable && m.Rand.IntN(4) == 0 {
		m.MakeRoom(m.Waiting())
		return -1
	}
	l, q := s.drawRide()
	kind := m.Rand.IntN(30)
	if kind < 10 {
		m.RuinAround(q)
		return -1
	}
	during := s.drawMoment(q)
	moment := during.Start
	if m.Rand.IntN(5) < 2 {
		during = s.AllDay()
	}
	if kind < 23 { // let l sleep
		m.RuinRiders(l, during)
	}
	if kind < 20 {
		return -1
	}
	for range 4 { // wake a rival
		if favoured = m.Rival(s.Lightpaths[l].Ends); s.Load(favoured, moment) == 0 {
			break
		}
	}
	s.Lightpaths[favoured].Favoured = true
	m.RuinBypassed(s.Lightpaths[favoured].Ends, during)
	return favoured
}

// drawRide draws a lightpath in use and one of its riders.
func (s *search) drawRide() (l, q int) {
	for q = -1; q < 0; s.Budget.Spend(3) {
		l = s.mover.Rand.IntN(len(s.Lightpaths))
		q = s.mover.Rider(l)
	}
	return l, q
}

// drawMoment draws a slot in which demand q runs, mostly its first or last,
// where a lightpath is the most likely to be nearly idle.
func (s *search) drawMoment(q int) grooming.Interval {
	t, length := s.Placed[q].Start, s.Demands[q].Length
	switch s.mover.Rand.IntN(3) {
	case 0:
		t += length - 1
	case 1:
		t += s.mover.Rand.IntN(length)
	}
	return grooming.Interval{Start: t, Length: 1}
}

// settle completes a move, and keeps or undoes it.
func (s *search) settle(allowance float64) {
	if s.mover.Recreate(allowance, s.inserter) {
		s.record()
	} else {
		s.Rollback()
	}
}

// reinsert is the search's grooming.Inserter.
func (s *search) reinsert(q int, limit float64) float64 {
	m := s.mover
	costs := grooming.Costs{Hop: m.Hop(&s.Demands[q]), Wake: m.AwakeSlot * s.boldness}
	first, last := m.Starts(q)
	// Prices make a path look dearer than it is, so the limit leaves them a margin.
	placement, _ := s.Cheapest(q, first, last, costs, limit+float64(1.5*costs.Hop))
	s.Place(q, placement)
	return 0
}
