package design

import (
	"math"
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/scenario"
)

// degreeLimits returns the most lightpaths that can leave and enter each node,
// given its ports and the channels of its fibres.
func (s *search) degreeLimits() (out, in []int) {
	limit := func(ports int, fibres []int) int {
		channels := 0
		for _, f := range fibres {
			channels += s.optics.Fibres[f].Channels
		}
		if s.optics.rules.Protection == scenario.Dedicated {
			channels /= 2
		}
		return min(ports, channels)
	}
	for node := range s.Nodes {
		out = append(out, limit(s.transmitters[node], s.optics.Out[node]))
		in = append(in, limit(s.receivers[node], s.optics.In[node]))
	}
	return out, in
}

// needs is what the busiest moments ask of any design that carries everything.
type needs struct {
	// out and in are the peak traffic of each node.
	out, in []int
	// lightpaths and links are counts that no design can do without.
	lightpaths, links int
	// excess is a number of units that no design can carry.
	excess int
}

func (s *search) measureNeeds() needs {
	n := needs{out: make([]int, s.Nodes), in: make([]int, s.Nodes)}
	maxOut, maxIn := s.degreeLimits()
	most := min(sum(maxOut), sum(maxIn))
	volume := 0
	for _, pair := range s.census.Pairs {
		for _, q := range pair.Demands {
			d := &s.Demands[q]
			n.out[d.From], n.in[d.To] = max(n.out[d.From], d.Size), max(n.in[d.To], d.Size)
			volume += d.Volume()
		}
	}
	n.lightpaths = grooming.CeilDiv(volume, s.Capacity*s.Slots)
	s.census.Sweep(s.Budget.Part(0.2), func(int) {
		out, in := s.census.AtNodes()
		overOut, overIn := 0, 0
		for node := range s.Nodes {
			n.out[node], n.in[node] = max(n.out[node], out[node]), max(n.in[node], in[node])
			overOut += max(0, out[node]-maxOut[node]*s.Capacity)
			overIn += max(0, in[node]-maxIn[node]*s.Capacity)
		}
		loads := s.census.LeastLoads()
		load := func(m int) int { return loads[min(m, len(loads)-1)] }
		for load(n.lightpaths) > n.lightpaths*s.Capacity {
			n.lightpaths++
		}
		// Dropping a unit relieves at most the two hops that it was counted with.
		n.excess = max(n.excess, overOut, overIn, grooming.CeilDiv(max(0, load(most)-most*s.Capacity), 2))
		n.links = max(n.links, s.linksNeeded())
	})
	return n
}

// linksNeeded returns the wavelength-links that the census's current traffic
// fills if it takes the shortest routes on full lightpaths.
func (s *search) linksNeeded() int {
	if s.objective != scenario.WavelengthLinks {
		return 0
	}
	load := 0
	for i := range s.census.Pairs {
		load += s.census.Pairs[i].Traffic * max(1, s.optics.distance(s.census.Pairs[i].Ends))
	}
	links := grooming.CeilDiv(load, s.Capacity)
	if s.optics.rules.Protection == scenario.Dedicated {
		return 2 * links
	}
	return links
}

// countBound bounds the objective, or proves that not everything fits, by counting.
func (s *search) countBound() {
	if s.objective != scenario.Throughput && s.census.Count < len(s.Demands) {
		s.bound = impossible
		return
	}
	if s.census.Count == 0 {
		s.tighten(float64(s.bestScore.cost))
		return
	}
	n := s.measureNeeds()
	sending, receiving := s.portsFor(n.out), s.portsFor(n.in)
	lightpaths := max(n.lightpaths, sum(sending), sum(receiving), s.kept)
	maxOut, maxIn := s.degreeLimits()
	switch {
	case s.objective == scenario.Throughput:
		s.tighten(float64(n.excess - s.servable))
		if !s.done() {
			s.tighten(-s.mostThroughput(s.Budget.Part(0.1)))
		}
	case n.excess > 0 || lightpaths > min(sum(maxOut), sum(maxIn)):
		s.tighten(math.Inf(1))
	case s.objective == scenario.Hops:
		s.tighten(float64(2*s.servable - s.mostDirect(maxOut, maxIn)))
	case s.objective == scenario.Lightpaths:
		s.tighten(float64(lightpaths))
	default:
		s.tighten(float64(s.linksBound(n.links, lightpaths, sending)))
	}
}

func (s *search) portsFor(peaks []int) []int {
	ports := make([]int, len(peaks))
	for node, peak := range peaks {
		ports[node] = grooming.CeilDiv(peak, s.Capacity)
	}
	return ports
}

// linksBound adds to the primaries what protection must cost. A backup has two
// hops or more if its primary has one, and shared backups need a channel out of
// every node that sends.
func (s *search) linksBound(filled, lightpaths int, sending []int) int {
	switch s.optics.rules.Protection {
	case scenario.Dedicated:
		return max(filled, 3*lightpaths)
	case scenario.Shared:
		senders := 0
		for _, ports := range sending {
			senders += min(ports, 1)
		}
		return max(filled, lightpaths) + senders
	}
	return max(filled, lightpaths)
}

// mostDirect bounds the units that can travel in one hop: each node's ports
// serve at best its heaviest pairs.
func (s *search) mostDirect(maxOut, maxIn []int) int {
	out, in := make([][]int, s.Nodes), make([][]int, s.Nodes)
	for i, shares := range s.directShares() {
		pair := &s.census.Pairs[i]
		out[pair.From] = append(out[pair.From], shares...)
		in[pair.To] = append(in[pair.To], shares...)
	}
	heaviest := func(shares [][]int, ports []int) (total int) {
		for node, list := range shares {
			slices.Sort(list)
			total += sum(list[max(0, len(list)-ports[node]):])
		}
		return total
	}
	return min(heaviest(out, maxOut), heaviest(in, maxIn))
}

// directShares returns, for each pair of the census, upper bounds on the units
// that a first direct lightpath carries, and that each further one adds: what
// exceeds their capacity at the pair's busiest moment must go another way.
func (s *search) directShares() [][]int {
	shares := make([][]int, len(s.census.Pairs))
	for i, pair := range s.census.Pairs {
		over := max(0, s.Peak(pair.Demands)-s.Capacity)
		shares[i] = []int{s.sizeOf(pair.Demands) - over}
		for ; over > 0; over -= s.Capacity {
			shares[i] = append(shares[i], min(over, s.Capacity))
		}
	}
	s.Budget.Spend(40 * len(s.Demands))
	return shares
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}
