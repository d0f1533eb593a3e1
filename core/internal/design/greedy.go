package design

import (
	"cmp"
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/scenario"
)

// greedy constructs a design in up to four ways and keeps the best. Direct
// lightpaths for the heaviest pairs suit hops and throughput, and building
// only where it must suits the other objectives. Either may use up the ports
// before all nodes are joined, so each is also tried on top of a ring.
func (s *search) greedy() {
	direct := s.objective == scenario.Hops || s.objective == scenario.Throughput
	for attempt := range 4 {
		s.clear()
		if attempt%2 == 1 {
			s.buildRing()
		}
		if direct == (attempt < 2) {
			s.buildDirect()
			s.groom(tolls{link: 1e-3})
		} else {
			s.groom(s.frugalTolls())
		}
		s.record()
		if s.Overdue() || s.carriesAll() && (direct || attempt > 0) {
			break
		}
	}
	s.resume()
}

// frugalTolls make a lightpath as dear as the load that would half fill it.
func (s *search) frugalTolls() tolls {
	half := float64(s.Capacity) / 2
	if s.objective == scenario.WavelengthLinks {
		return tolls{link: half}
	}
	return tolls{lightpath: half, link: half / 20}
}

// buildDirect takes the pairs from the heaviest down, and carries each of their
// demands in one hop while ports and channels last.
func (s *search) buildDirect() {
	pairs := slices.Clone(s.census.Pairs)
	for i := range pairs {
		pairs[i].Traffic = s.sizeOf(pairs[i].Demands)
	}
	slices.SortStableFunc(pairs, func(a, b grooming.Pair) int { return cmp.Compare(b.Traffic, a.Traffic) })
	for _, pair := range pairs {
		for _, q := range s.bySize(slices.Clone(pair.Demands)) {
			if s.Overdue() {
				return
			}
			if !s.placeDirect(q) && s.open(pair.Ends, nil) >= 0 {
				s.placeDirect(q)
			}
		}
	}
}

// placeDirect carries demand q on one existing lightpath, if any has room.
func (s *search) placeDirect(q int) bool {
	d := &s.Demands[q]
	placement, _ := s.Cheapest(q, d.Earliest, d.Latest, grooming.Costs{Hop: 1}, 1.5)
	s.Place(q, placement)
	return !placement.Dropped()
}

// buildRing joins the nodes that have traffic in a cycle, each to the nearest
// that is left.
func (s *search) buildRing() {
	var left []int
	for node := range s.Nodes {
		if slices.ContainsFunc(s.census.Pairs, func(p grooming.Pair) bool { return p.From == node || p.To == node }) {
			left = append(left, node)
		}
	}
	s.Budget.Spend(s.Nodes * (s.Nodes + len(s.census.Pairs)/100))
	if len(left) == 0 {
		return
	}
	first := left[0]
	for at := first; len(left) > 1 && !s.Overdue(); {
		left = slices.DeleteFunc(left, func(node int) bool { return node == at })
		// As a uint, the −1 of a node out of reach is the greatest distance.
		distance := func(to int) uint { return uint(s.optics.distance(grooming.Ends{From: at, To: to})) }
		next := slices.MinFunc(left, func(a, b int) int { return cmp.Compare(distance(a), distance(b)) })
		s.open(grooming.Ends{From: at, To: next}, nil)
		at = next
	}
	s.open(grooming.Ends{From: left[0], To: first}, nil)
}

// groom inserts the dropped demands, largest first, paying its size for each
// hop and the given tolls for building. Then it removes what carries nothing.
func (s *search) groom(t tolls) {
	s.tolls = t
	for _, q := range s.bySize(s.All()) {
		if s.Overdue() {
			break
		}
		d := &s.Demands[q]
		s.insert(q, d.Earliest, d.Latest, float64(d.Size), grooming.NoLimit)
	}
	for l := range s.built {
		s.closeIdle(l)
	}
}

// bySize filters demands down to those that are dropped but could be carried,
// largest and then longest first.
func (s *search) bySize(demands []int) []int {
	demands = slices.DeleteFunc(demands, func(q int) bool {
		return !s.Placed[q].Dropped() || s.mover.Fewest[q] == grooming.Unreachable
	})
	slices.SortFunc(demands, func(a, b int) int {
		x, y := &s.Demands[a], &s.Demands[b]
		return cmp.Or(cmp.Compare(y.Size, x.Size), cmp.Compare(y.Length, x.Length), cmp.Compare(a, b))
	})
	s.Budget.Spend(30 * len(demands))
	return demands
}

func (s *search) sizeOf(demands []int) (sum int) {
	for _, q := range demands {
		sum += s.Demands[q].Size
	}
	return sum
}
