package grooming

import (
	"cmp"
	"slices"

	"tidelight/core/internal/run"
)

// Census counts, moment by moment, the traffic that some demands are sure to
// offer, and the lightpaths that it needs. The lower bounds are built on it.
type Census struct {
	*Problem
	Pairs []Pair
	// Index finds a pair by its ends, and Count is the number of demands.
	Index map[Ends]int
	Count int

	out, in []int
	scratch []int
	gains   []int
	loads   []int
}

// Pair is the demands from one node to another.
type Pair struct {
	Ends
	Demands []int
	// Direct says whether a lightpath may join the two nodes. Detour is the
	// fewest hops that a demand takes if it has none.
	Direct bool
	Detour int
	// Traffic is the load that the pair is sure to offer at the current moment.
	Traffic int
}

// Fewest returns the fewest hops that a demand of the pair takes.
func (p *Pair) Fewest() int {
	if p.Direct {
		return 1
	}
	return p.Detour
}

// NewCensus groups demands by pair, as if any two nodes could be joined.
func NewCensus(p *Problem, demands []int) *Census {
	c := &Census{Problem: p, out: make([]int, p.Nodes), in: make([]int, p.Nodes)}
	c.Index, c.Count = map[Ends]int{}, len(demands)
	for _, q := range demands {
		e := p.Demands[q].Ends
		i, known := c.Index[e]
		if !known {
			i, c.Index[e] = len(c.Pairs), len(c.Pairs)
			c.Pairs = append(c.Pairs, Pair{Ends: e, Direct: true, Detour: 2})
		}
		c.Pairs[i].Demands = append(c.Pairs[i].Demands, q)
	}
	return c
}

// Sweep calls visit for each run of slots in which the sure traffic is
// constant, with every pair's Traffic set. A sliding demand is sure in the
// slots that all its starts share. Sweep stops when the budget is spent.
func (c *Census) Sweep(budget *run.Budget, visit func(slots int)) {
	type change struct{ slot, pair, units int }
	changes := []change{{slot: c.Slots, pair: -1}}
	for i := range c.Pairs {
		c.Pairs[i].Traffic = 0
		for _, q := range c.Pairs[i].Demands {
			d := &c.Demands[q]
			if length := d.SureLength(); length > 0 {
				start := d.Latest % c.Slots
				if start+length >= c.Slots {
					c.Pairs[i].Traffic += d.Size
				}
				changes = append(changes, change{start, i, d.Size}, change{(start + length) % c.Slots, i, -d.Size})
			}
		}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.slot, b.slot) })
	now := 0
	for _, next := range changes {
		if next.slot > now {
			if !budget.Spend(16 * (len(c.Pairs) + c.Nodes)) {
				return
			}
			visit(next.slot - now)
			now = next.slot
		}
		if next.pair >= 0 {
			c.Pairs[next.pair].Traffic += next.units
		}
	}
}

// AtNodes returns the current traffic out of and into each node.
func (c *Census) AtNodes() (out, in []int) {
	clear(c.out)
	clear(c.in)
	for i := range c.Pairs {
		p := &c.Pairs[i]
		c.out[p.From] += p.Traffic
		c.in[p.To] += p.Traffic
	}
	return c.out, c.in
}

// Ports returns the fewest lightpaths that the current traffic needs to leave
// its sources and to enter its destinations, if spare units may be left out.
func (c *Census) Ports(spare int) int {
	out, in := c.AtNodes()
	return max(c.ports(out, spare), c.ports(in, spare))
}

func (c *Census) ports(traffic []int, spare int) (count int) {
	// Leaving out what a node's last lightpath carries saves that lightpath.
	last := c.scratch[:0]
	for _, units := range traffic {
		if units > 0 {
			count += CeilDiv(units, c.Capacity)
			last = append(last, (units-1)%c.Capacity+1)
		}
	}
	c.scratch = last
	slices.Sort(last)
	for _, units := range last {
		if units > spare {
			break
		}
		count, spare = count-1, spare-units
	}
	return max(0, count-spare/max(c.Capacity, 1))
}

// LeastLoads returns, for m = 0, 1, …, the least sum of loads that the current
// traffic puts on m lightpaths: at best they serve the m heaviest pairs
// directly, and the rest take detours. The last figure holds for any greater m.
func (c *Census) LeastLoads() []int {
	load := 0
	c.gains = c.gains[:0]
	for i := range c.Pairs {
		p := &c.Pairs[i]
		load += p.Traffic * p.Detour
		for left := p.Traffic; p.Direct && left > 0; left -= c.Capacity {
			c.gains = append(c.gains, min(left, c.Capacity)*(p.Detour-1))
		}
	}
	slices.Sort(c.gains)
	c.loads = append(c.loads[:0], load)
	for _, saved := range slices.Backward(c.gains) {
		load -= saved
		c.loads = append(c.loads, load)
	}
	return c.loads
}

// Peak returns the most traffic that some demands are sure to offer at once.
func (p *Problem) Peak(demands []int) int {
	return p.peak(demands, func(d *Demand) Interval { return Interval{d.Latest, d.SureLength()} })
}

// PeakAtMost returns a traffic that some demands never exceed, whatever their starts.
func (p *Problem) PeakAtMost(demands []int) int {
	return p.peak(demands, func(d *Demand) Interval { return Interval{d.Earliest, d.Latest - d.Earliest + d.Length} })
}

func (p *Problem) peak(demands []int, during func(*Demand) Interval) (peak int) {
	type change struct{ slot, units int }
	changes := make([]change, 0, 2*len(demands))
	traffic := 0
	for _, q := range demands {
		d := &p.Demands[q]
		held := during(d)
		start := held.Start % p.Slots
		if start+held.Length >= p.Slots {
			traffic += d.Size
		}
		changes = append(changes, change{start, d.Size}, change{(start + held.Length) % p.Slots, -d.Size})
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Or(cmp.Compare(a.slot, b.slot), cmp.Compare(a.units, b.units)) })
	for _, c := range changes {
		traffic += c.units
		peak = max(peak, traffic)
	}
	return peak
}
