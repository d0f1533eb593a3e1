package design

import (
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
)

// mostThroughput bounds the units that any design carries. All the lightpaths
// that the ports allow hold only so many unit-slots. That limit is relaxed at a
// price, and the best price is found by ternary search, the bound being convex in it.
func (s *search) mostThroughput(budget *run.Budget) float64 {
	const steps = 20
	maxOut, maxIn := s.degreeLimits()
	room := float64(min(sum(maxOut), sum(maxIn))) * float64(s.Capacity) * float64(s.Slots)
	bySource := make([][]*grooming.Pair, s.Nodes)
	for i := range s.census.Pairs {
		pair := &s.census.Pairs[i]
		bySource[pair.From] = append(bySource[pair.From], pair)
	}
	widest := slices.Max(maxOut)
	bound := func(price float64) float64 {
		total := float64(price * room)
		for node, pairs := range bySource {
			total += s.mostProfit(pairs, price, maxOut[node], widest)
		}
		return total
	}
	least, low, high := float64(s.servable), 0.0, 1/s.mover.MeanLength
	for step := 0; step < steps && budget.Left(); step++ {
		a, b := low+(high-low)/3, high-(high-low)/3
		atA, atB := bound(a), bound(b)
		if least = min(least, atA, atB); atA < atB {
			high = b
		} else {
			low = a
		}
	}
	return least
}

// mostProfit bounds what one source's pairs earn if a unit carried is worth 1
// and pays price for each slot of each hop. At most degree of them lie one hop
// away, and each further hop multiplies the nodes within reach by at most widest.
func (s *search) mostProfit(pairs []*grooming.Pair, price float64, degree, widest int) (total float64) {
	profit := func(pair *grooming.Pair, hops int) (sum float64) {
		for _, q := range pair.Demands {
			d := &s.Demands[q]
			sum += max(0, float64(d.Size)-float64(price*float64(hops*d.Volume())))
		}
		s.Budget.Spend(4 + 2*len(pair.Demands))
		return sum
	}
	// Each pair earns what it would at the last distance, and at each distance
	// before that the pairs within reach earn what one hop less saves them.
	hops, savings := 1, make([]float64, len(pairs))
	for within, fresh := degree, degree; within < len(pairs) && fresh > 0; hops++ {
		for i, pair := range pairs {
			savings[i] = profit(pair, hops) - profit(pair, hops+1)
		}
		slices.Sort(savings)
		for _, saving := range savings[len(pairs)-within:] {
			total += saving
		}
		fresh *= widest
		within += fresh
	}
	for _, pair := range pairs {
		total += profit(pair, hops)
	}
	return total
}
