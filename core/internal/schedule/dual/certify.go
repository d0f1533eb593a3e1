package dual

import (
	"slices"

	"tidelight/core/internal/routes"
	"tidelight/core/internal/schedule/problem"
)

// Under "all" routes a demand's listed options may not hold its cheapest. To
// certify a bound, such a demand is priced by shortest paths instead: once for
// each start, or once for each slot. A cheaper route found on the way is listed
// as a new option, which is column generation.

// CertifyWorth returns the bound that the prices prove over all routes, and
// lists cheaper options. It proves nothing if told to stop.
func (r *Relaxation) CertifyWorth(spend problem.Spend) int64 {
	value := r.KeptWorth()*r.scale + dot(r.Prices, r.Capacity(r.Channels))
	for q := range r.Demands {
		if d := &r.Demands[q]; d.Kept == nil {
			value += max(0, d.Worth*r.scale-int64(d.Size)*r.leastCost(q))
		}
		if !spend(r.Work()) {
			return r.TotalWorth()
		}
	}
	return min(value/r.scale, r.TotalWorth())
}

// CertifyChannels is CertifyWorth for the bound on channels.
func (r *Relaxation) CertifyChannels(spend problem.Spend) int {
	var paid int64
	for q := range r.Demands {
		if d := &r.Demands[q]; d.Kept == nil {
			paid += int64(d.Size) * min(r.leastCost(q), 4*totalPrice)
		}
		if !spend(r.Work()) {
			break
		}
	}
	return r.channelsFor(r.Prices, paid)
}

// leastCost returns at most what one lightpath of a demand must pay on any route.
func (r *Relaxation) leastCost(q int) int64 {
	d := relaxed(r.Demands[q])
	listed := int64(problem.Closed)
	if len(d.Options) > 0 {
		listed = r.cheapest(q)
	}
	if d.Complete || listed == 0 {
		return listed
	}
	if !r.Unrestricted(q) { // its options were never listed
		return 0
	}
	prices := make([]int64, len(r.Graph.Fibres))
	if d.Continuous() {
		return r.leastByStart(q, prices, listed)
	}
	// With a route for each slot, the demand is freer than it may be.
	slots := make([]int64, d.Length)
	for t := range slots {
		clear(prices)
		r.addSlot(prices, d.Start+t, 1)
		slots[t], _ = r.cheapestOption(&d, prices)
	}
	d.Options = make([]*problem.Option, 1)
	copy(r.chooser.Table(&d), slots)
	runs, least := r.chooser.Choose(&d, nil)
	if least < listed {
		clear(prices)
		for _, run := range runs {
			for t := run.From; t < run.To; t++ {
				r.addSlot(prices, d.Start+t, 1)
			}
		}
		_, option := r.cheapestOption(&d, prices)
		r.list(q, option)
	}
	return least
}

func (r *Relaxation) leastByStart(q int, prices []int64, listed int64) int64 {
	d, least := &r.Demands[q], listed
	var best *problem.Option
	for t := range d.Length {
		if r.addSlot(prices, d.Start+t, 1); t < d.Duration-1 {
			continue
		}
		if cost, option := r.cheapestOption(d, prices); cost < least {
			least, best = cost, option
		}
		r.addSlot(prices, d.Start+t+1-d.Duration, -1)
	}
	r.list(q, best)
	return least
}

func (r *Relaxation) addSlot(prices []int64, slot int, sign int64) {
	for f := range prices {
		prices[f] += sign * r.tariff[f*r.Slots+r.Wrap(slot)]
	}
	r.work += len(prices) / 2
}

// cheapestOption returns at most what any option costs at prices by fibre, and
// the option that costs so much if it has found one. Shared backups count as free.
func (r *Relaxation) cheapestOption(d *problem.Demand, prices []int64) (int64, *problem.Option) {
	// Hops break ties, in bits that are dropped again.
	const hopBits = 13
	lengths := slices.Clone(prices)
	for f, fibre := range r.Graph.Fibres {
		if lengths[f] = min(lengths[f], 1<<36)<<hopBits + 1; fibre.Channels < d.Size {
			lengths[f] = routes.Unreachable
		}
	}
	r.work += 60 + len(lengths)
	count := 1
	if r.Protected() && !r.Shared() {
		count = 2
	}
	found, length := r.Graph.CheapestDisjoint(d.From, d.To, count, lengths)
	switch {
	case len(found) < count:
		return problem.Closed, nil
	case r.Shared():
		return length >> hopBits, nil
	case count == 2:
		return length >> hopBits, r.NewOption(found[0], found[1])
	}
	return length >> hopBits, r.NewOption(found[0], nil)
}

func (r *Relaxation) list(q int, option *problem.Option) {
	if option != nil {
		r.Demands[q].Add(option)
	}
}
