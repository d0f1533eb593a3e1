package design

import (
	"cmp"
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
)

func (s *search) canSketch() bool {
	return s.Nodes <= grooming.MaxSketchNodes && s.kept == 0 && s.Budget.Left()
}

// sketch replaces the topology by one that a grooming.Sketch finds,
// grooms the demands onto it and records the result.
func (s *search) sketch(budget *run.Budget) {
	k := &grooming.Sketch{Traffic: grooming.Matrix[float64](s.Nodes), Tolls: grooming.Matrix[[]float64](s.Nodes)}
	k.MaxOut, k.MaxIn = s.degreeLimits()
	linkToll := 0.01 * float64(s.Grain)
	if s.blocked > 0 {
		linkToll = 0.5 * s.mover.MeanSize * s.mover.Rand.Float64()
	}
	for _, e := range s.possibleEnds() {
		k.Tolls[e.From][e.To] = []float64{linkToll * float64(s.optics.estimate(e))}
	}
	for i, shares := range s.directShares() {
		pair := &s.census.Pairs[i]
		size := s.sizeOf(pair.Demands)
		k.Traffic[pair.From][pair.To] = float64(size)
		if tolls := k.Tolls[pair.From][pair.To]; tolls != nil {
			// What the first lightpath cannot hold takes a second hop, until another is built.
			toll := tolls[0]
			tolls[0] += float64(size - shares[0])
			for _, share := range shares[1:] {
				tolls = append(tolls, toll-float64(share))
			}
			k.Tolls[pair.From][pair.To] = tolls
		}
	}
	var start []grooming.Ends
	for _, lp := range s.best.lightpaths {
		if lp.exists() {
			start = append(start, lp.Ends)
		}
	}
	s.realise(k.Anneal(start, budget, s.mover.Rand))
}

// realise builds the given lightpaths, as far as the channels allow, grooms the
// demands onto them and records the result.
func (s *search) realise(wanted []grooming.Ends) {
	s.clear()
	s.openAll(wanted)
	for _, q := range s.bySize(s.All()) {
		s.placeDirect(q)
	}
	s.groom(tolls{link: 1e-3})
	s.record()
}

// openAll opens lightpaths, the longest first, and returns their indices: −1
// for one that it could not fit in any of several orders.
func (s *search) openAll(wanted []grooming.Ends) []int {
	const attempts = 20
	order := make([]int, len(wanted))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(s.optics.estimate(wanted[b]), s.optics.estimate(wanted[a]))
	})
	opened := make([]int, len(wanted))
	for attempt := 1; ; attempt++ {
		var failed, fitted []int
		for _, i := range order {
			if opened[i] = s.open(wanted[i], nil); opened[i] < 0 {
				failed = append(failed, i)
			} else {
				fitted = append(fitted, i)
			}
		}
		s.blocked += len(failed)
		if len(failed) == 0 || attempt == attempts || !s.Budget.Left() {
			return opened
		}
		// Those that failed go first next time.
		for _, i := range fitted {
			s.close(opened[i])
		}
		order = slices.Concat(failed, fitted)
	}
}

// possibleEnds lists the pairs of nodes that a lightpath could join.
func (s *search) possibleEnds() (all []grooming.Ends) {
	for from := range s.Nodes {
		for to := range s.Nodes {
			e := grooming.Ends{From: from, To: to}
			if from != to && s.transmitters[from] > 0 && s.receivers[to] > 0 && len(s.optics.menu(e).routings) > 0 {
				all = append(all, e)
			}
		}
	}
	return all
}
