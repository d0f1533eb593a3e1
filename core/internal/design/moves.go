package design

import (
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// moveWork is the work of drawing a move.
const moveWork = 50

// move changes the design at random, and undoes the change if it raises the
// cost by more than allowance. A lightpath that the ruin leaves idle is closed,
// and the demands that come back may open others.
func (s *search) move(allowance float64) {
	m := s.mover
	spent := s.spent()
	ok := s.ruin()
	for _, q := range s.Touched() {
		for _, l := range s.Before(q).Via {
			if !s.changed.Has(l) {
				s.closeIdle(l)
			}
		}
	}
	if !ok || !m.Recreate(allowance+spent-s.spent(), s.reinsert) {
		s.rollback()
		return
	}
	for _, l := range s.changed.List {
		s.closeIdle(l)
	}
	s.record()
}

// insertTouched is the search's grooming.Inserter.
func (s *search) insertTouched(q int, limit float64) float64 {
	spent := s.spent()
	first, last := s.mover.Starts(q)
	s.insert(q, first, last, s.mover.Hop(&s.Demands[q]), limit)
	return s.spent() - spent
}

// ruin makes the first half of a move, and reports false if it came to nothing.
func (s *search) ruin() bool {
	m := s.mover
	q := m.Rand.IntN(len(s.Demands))
	if s.Carried < s.servable && m.Rand.IntN(2) == 0 {
		q = m.Waiting()
	}
	if m.Fewest[q] == grooming.Unreachable {
		return false
	}
	optical := s.blocked > 0 || s.optics.rules.Protection == scenario.Shared
	kind := m.Rand.IntN(20)
	switch {
	case optical && m.Rand.IntN(3) == 0:
		return s.reroute()
	case kind < 8:
		return s.rewire(s.drawEnds(q))
	case s.Placed[q].Dropped():
		m.MakeRoom(q)
	case kind < 12:
		return s.evict(s.drawLight())
	default:
		m.RuinAround(q)
	}
	return true
}

// drawEnds draws the ends of a lightpath that might serve demand q.
func (s *search) drawEnds(q int) grooming.Ends {
	rand, e := s.mover.Rand, s.Demands[q].Ends
	switch via := s.Placed[q].Via; {
	case len(via) > 2 && rand.IntN(2) == 0:
		i := rand.IntN(len(via) - 1)
		e = grooming.Ends{From: s.Lightpaths[via[i]].From, To: s.Lightpaths[via[i+1]].To}
	case s.objective == scenario.WavelengthLinks && rand.IntN(2) == 0:
		fibre := &s.optics.Fibres[rand.IntN(len(s.optics.Fibres))]
		e = grooming.Ends{From: fibre.From, To: fibre.To}
	case len(via) == 1 || rand.IntN(8) == 0:
		if rand.IntN(2) == 0 {
			e.From = rand.IntN(s.Nodes)
		} else {
			e.To = rand.IntN(s.Nodes)
		}
	}
	return e
}

// drawLight draws a lightpath, the one with fewer riders of two, or returns −1.
func (s *search) drawLight() int {
	best := -1
	for tries, found := 0, 0; s.count > s.kept && found < 2; tries++ {
		l := s.kept + s.mover.Rand.IntN(len(s.built)-s.kept)
		s.Budget.Spend(2)
		if !s.built[l].exists() {
			continue
		}
		if found++; best < 0 || len(s.Lightpaths[l].Riders) < len(s.Lightpaths[best].Riders) {
			best = l
		}
	}
	return best
}

// evict lifts lightpath l's riders and closes it, if it may be.
func (s *search) evict(l int) bool {
	if l < s.kept {
		return false
	}
	s.mover.RuinRiders(l, s.AllDay())
	s.closeIdle(l)
	return !s.built[l].exists()
}

// rewire opens a lightpath, evicting others for its ports. If that leaves two
// ends loose it joins them, so that two lightpaths have swapped their ends.
func (s *search) rewire(e grooming.Ends) bool {
	m := s.mover
	if e.From == e.To || s.transmitters[e.From] == 0 || s.receivers[e.To] == 0 || s.optics.estimate(e) < 0 {
		return false
	}
	// Under a ration something must go, and a neighbour is the best to replace.
	trade := 0
	if s.mostLightpaths != unlimited || s.mostLinks != unlimited || m.Rand.IntN(2) == 0 {
		trade = 1 + m.Rand.IntN(3)
	}
	loose := grooming.Ends{From: -1, To: -1}
	if out := s.OutDegree(e.From); !s.canSend(e.From) || trade&1 != 0 && out > 0 {
		l := s.Leaving(e.From, m.Rand.IntN(out))
		if loose.To = s.Lightpaths[l].To; loose.To == e.To || !s.evict(l) {
			return false
		}
	}
	if in := s.InDegree(e.To); !s.canReceive(e.To) || trade&2 != 0 && in > 0 {
		l := s.Entering(e.To, m.Rand.IntN(in))
		if loose.From = s.Lightpaths[l].From; !s.evict(l) {
			return false
		}
	}
	if s.open(e, m.Rand) < 0 && !s.force(e) {
		return false
	}
	s.attract(e)
	if loose.From >= 0 && loose.To >= 0 && s.open(loose, m.Rand) >= 0 {
		s.attract(loose)
	}
	return true
}

// attract adds to the move the demands that a new lightpath may help.
func (s *search) attract(e grooming.Ends) {
	m := s.mover
	m.RuinBypassed(e, s.AllDay())
	if i, ok := s.census.Index[e]; ok {
		for _, q := range s.census.Pairs[i].Demands {
			if len(s.Placed[q].Via) != 1 {
				m.Ruin(q)
			}
		}
	}
	m.RuinDetoured(e)
}

// force opens a lightpath that found no channel. It clears one channel along
// one routing, and gives the lightpaths that held it other lights, or closes them.
func (s *search) force(e grooming.Ends) bool {
	if !s.mayOpen(e) || s.optics.find(e, &s.found, nil) {
		return false
	}
	s.blocked++
	rand, routings := s.mover.Rand, s.optics.menu(e).routings
	if len(routings) == 0 {
		return false
	}
	r := &routings[min(rand.IntN(len(routings)), rand.IntN(len(routings)))]
	s.dark = s.dark[:0]
	for hop := 0; hop < r.hops(); {
		use := s.optics.stretch(r, hop)
		if free := s.optics.grid.Free(use); free.Count() == 0 {
			s.darkenHolders(use.Fibres, rand.IntN(s.optics.Channels(use.Fibres)))
		}
		hop += len(use.Fibres)
	}
	if _, ok := s.optics.colour(r, &s.found, nil); !ok {
		return false
	}
	s.install(lightpath{e, s.found})
	for _, l := range s.dark {
		if !s.relight(l, rand) && !s.abandon(l) {
			return false
		}
	}
	return s.optics.links <= s.mostLinks
}

// darkenHolders darkens the lightpaths that hold channel k on any of the fibres.
func (s *search) darkenHolders(fibres []int, k int) {
	for l := s.kept; l < len(s.built); l++ {
		if s.built[l].clashes(fibres, k) {
			s.darken(l)
			s.dark = append(s.dark, l)
		}
	}
	s.Budget.Spend(3 * len(s.built))
}

// abandon lifts the riders of a darkened lightpath that found no light.
func (s *search) abandon(l int) bool {
	s.mover.RuinRiders(l, s.AllDay())
	s.vacant = append(s.vacant, l)
	return len(s.Lightpaths[l].Riders) == 0
}

// reroute gives a few lightpaths new lights, and leaves the demands alone.
func (s *search) reroute() bool {
	const most = 6
	rand := s.mover.Rand
	s.dark = s.dark[:0]
	if l := s.drawLight(); l >= 0 && rand.IntN(2) == 0 {
		lp := &s.built[l]
		hop := rand.IntN(len(lp.channels))
		s.darkenHolders(s.optics.stretch(lp.routing, hop).Fibres, lp.channels[hop])
	}
	for range 1 + rand.IntN(most) {
		if l := s.drawLight(); l >= 0 {
			s.darken(l)
			s.dark = append(s.dark, l)
		}
	}
	run.Shuffle(rand, s.dark)
	return !slices.ContainsFunc(s.dark, func(l int) bool { return !s.relight(l, rand) }) && s.optics.links <= s.mostLinks
}
