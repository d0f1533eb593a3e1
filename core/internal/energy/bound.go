package energy

import (
	"cmp"
	"math"
	"slices"

	"tidelight/core/internal/grooming"
)

// survey finds the demands that some plan could carry, takes their census, and
// returns for each demand a number of hops that it cannot beat.
func (s *search) survey() (fewest []int) {
	distance := s.distanceTable()
	fewest = make([]int, len(s.Demands))
	var servable []int
	for q, d := range s.Demands {
		if fewest[q] = distance(d.From, d.To); d.Size > s.Capacity {
			fewest[q] = grooming.Unreachable
		}
		if fewest[q] != grooming.Unreachable {
			servable, s.servable = append(servable, q), s.servable+d.Size
		}
	}
	s.census = grooming.NewCensus(s.Problem, servable)
	for i := range s.census.Pairs {
		pair := &s.census.Pairs[i]
		pair.Direct, pair.Detour = false, s.Nodes
		for j := range s.OutDegree(pair.From) {
			if next := s.Lightpaths[s.Leaving(pair.From, j)].To; next == pair.To {
				pair.Direct = true
			} else {
				pair.Detour = min(pair.Detour, 1+distance(next, pair.To))
			}
		}
		s.Budget.Spend(s.OutDegree(pair.From))
	}
	return fewest
}

// distanceTable returns a lower bound on the hops between two different nodes.
// It is exact unless the topology is too large for a table.
func (s *search) distanceTable() func(from, to int) int {
	const mostWork = 4_000_000
	if s.Nodes*(s.Nodes+len(s.Lightpaths)/2) > mostWork {
		return func(int, int) int { return 1 }
	}
	table := make([][]int, s.Nodes)
	for from := range table {
		table[from] = s.Distances(from)
	}
	return func(from, to int) int { return table[from][to] }
}

// countingBound bounds the energy of every plan that carries at least as much
// as the best. Such a plan may drop other demands, but no more units.
func (s *search) countingBound() float64 {
	spare := s.servable - s.bestTotals.Carried
	if s.bestTotals.Carried == 0 {
		return 0
	}
	return max(s.boundByMoments(spare), s.boundByVolume(spare), s.boundByKept(spare))
}

// boundByKept adds to the energy of the kept demands the load of the others on
// their fewest hops.
func (s *search) boundByKept(spare int) float64 {
	var items []item
	for _, q := range s.routed() {
		items = append(items, item{s.Demands[q].Size, float64(s.Demands[q].Length * s.mover.Fewest[q])})
	}
	sum := s.keptTotals
	sum.UnitSlots += int(cheapestRest(items, spare))
	return s.energy(sum)
}

// boundByMoments bounds each slot alone. Keeping m lightpaths awake needs m to
// cover the nodes' ports, and to hold the load of the detours that the other
// pairs must take.
func (s *search) boundByMoments(spare int) float64 {
	var sum grooming.Totals
	longest := 0
	for _, pair := range s.census.Pairs {
		longest = max(longest, pair.Detour)
		for _, q := range pair.Demands {
			if d := &s.Demands[q]; spare == 0 { // the slots that no moment is sure of
				sum.UnitSlots += d.Size * (d.Length - d.SureLength()) * pair.Fewest()
			}
		}
	}
	s.census.Sweep(s.Budget.Part(0.2), func(slots int) {
		loads := s.census.LeastLoads()
		var cheapest grooming.Totals
		least := math.Inf(1)
		for m := s.census.Ports(spare); ; m++ {
			load := max(0, loads[min(m, len(loads)-1)]-spare*longest)
			if load > m*s.Capacity {
				continue
			}
			if t := (grooming.Totals{AwakeSlots: m, UnitSlots: load}); s.energy(t) < least {
				cheapest, least = t, s.energy(t)
			}
			if m >= len(loads)-1 {
				break
			}
		}
		sum.AwakeSlots += slots * cheapest.AwakeSlots
		sum.UnitSlots += slots * cheapest.UnitSlots
	})
	return s.energy(sum)
}

// boundByVolume bounds the period as a whole, which suits wide windows and
// heavy dropping. Every demand takes its fewest hops on full lightpaths.
func (s *search) boundByVolume(spare int) float64 {
	var items []item
	longestOut, longestIn := make([]int, s.Nodes), make([]int, s.Nodes)
	for _, pair := range s.census.Pairs {
		for _, q := range pair.Demands {
			d := &s.Demands[q]
			items = append(items, item{d.Size, float64(d.Length * pair.Fewest())})
			if d.Size > spare { // it cannot be dropped
				longestOut[d.From] = max(longestOut[d.From], d.Length)
				longestIn[d.To] = max(longestIn[d.To], d.Length)
			}
		}
	}
	sum := grooming.Totals{UnitSlots: int(cheapestRest(items, spare))}
	out, in := 0, 0
	for node := range s.Nodes {
		out, in = out+longestOut[node], in+longestIn[node]
	}
	sum.AwakeSlots = max(out, in, grooming.CeilDiv(sum.UnitSlots, s.Capacity))
	return s.energy(sum)
}

// item is a demand's units, and what each of them costs at least.
type item struct {
	units int
	each  float64
}

// cheapestRest returns the cost of the items without their spare dearest units.
func cheapestRest(items []item, spare int) (cost float64) {
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(b.each, a.each) })
	for _, it := range items {
		dropped := min(spare, it.units)
		spare -= dropped
		cost += float64(float64(it.units-dropped) * it.each)
	}
	return cost
}
