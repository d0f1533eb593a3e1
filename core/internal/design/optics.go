package design

import (
	"math/bits"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/internal/spectrum"
)

// optics is the physical layer: which channels the lightpaths hold, all day.
type optics struct {
	*candidates
	grid       *spectrum.Grid
	conversion bool
	// links counts the wavelength-links in use.
	links int
	trial light
}

// light is a lightpath's routes and channels.
type light struct {
	*routing
	// channels has one entry for each hop of the primary and then of the backup.
	channels []int
}

// set makes l a copy of other, reusing l's memory.
func (l *light) set(other light) {
	l.routing, l.channels = other.routing, append(l.channels[:0], other.channels...)
}

// stretch returns the run of hops, from the given one on, that must keep one
// channel: the rest of its route, or with conversion that hop alone.
func (o *optics) stretch(r *routing, hop int) spectrum.Use {
	use := spectrum.Use{To: 1}
	if hop < len(r.primary) {
		use.Fibres = r.primary[hop:]
	} else {
		use.Fibres, use.Protects = r.backup[hop-len(r.primary):], r.protects
	}
	if o.conversion {
		use.Fibres = use.Fibres[:1]
	}
	return use
}

// hold takes a light's channels, or with sign −1 releases them.
func (o *optics) hold(l light, sign int) {
	for hop := 0; hop < len(l.channels); {
		use := o.stretch(l.routing, hop)
		var channel spectrum.Set
		channel.Add(l.channels[hop])
		if sign < 0 {
			o.grid.Release(use, &channel)
		}
		o.links += sign * o.fresh(use, l.channels[hop])
		if sign > 0 {
			o.grid.Take(use, &channel)
		}
		hop += len(use.Fibres)
		o.budget.Spend(8 + 4*len(use.Fibres)*(1+2*len(use.Protects)))
	}
}

// fresh counts the fibres on which a use would be the first to hold channel k.
func (o *optics) fresh(use spectrum.Use, k int) int {
	count := len(use.Fibres)
	if use.Protects != nil {
		for _, f := range use.Fibres {
			if spare := o.grid.Spare(f, 0, 1); spare.Has(k) {
				count--
			}
		}
		o.budget.Spend(10 * len(use.Fibres))
	}
	return count
}

// find puts in best the light between two nodes that adds the fewest
// wavelength-links, and reports whether there is any. Given random numbers, it
// now and then passes over a routing or a channel.
func (o *optics) find(e grooming.Ends, best *light, rand *run.Rand) bool {
	const mostTried = 24
	routings := o.menu(e).routings
	least, tried := -1, 0
	for i := range routings {
		r := &routings[i]
		skip := rand != nil && rand.IntN(4) == 0
		if least >= 0 && (r.own() >= least || tried >= mostTried) {
			break
		}
		if cost, ok := o.colour(r, &o.trial, rand); ok {
			if skip {
				cost += r.hops()
			}
			if tried++; least < 0 || cost < least {
				least = cost
				best.set(o.trial)
			}
		}
	}
	return least >= 0
}

// colour gives l the routing r with free channels, and returns the
// wavelength-links that it would add.
func (o *optics) colour(r *routing, l *light, rand *run.Rand) (cost int, ok bool) {
	l.routing, l.channels = r, l.channels[:0]
	for len(l.channels) < r.hops() {
		use := o.stretch(r, len(l.channels))
		free := o.grid.Free(use)
		o.budget.Spend(12 + 4*len(use.Fibres)*(1+len(use.Protects)))
		k := free.Next(0)
		if k < 0 {
			return 0, false
		}
		if use.Protects != nil {
			k = o.mostShared(use, free)
		} else if other := free.Next(k + 1); rand != nil && other >= 0 && rand.IntN(4) == 0 {
			k = other
		}
		cost += o.fresh(use, k)
		for range use.Fibres {
			l.channels = append(l.channels, k)
		}
	}
	return cost, true
}

// mostShared returns the free channel that other backups already hold on the
// most fibres. Failing any it takes the highest, as primaries take the lowest.
func (o *optics) mostShared(use spectrum.Use, free spectrum.Set) (best int) {
	for w, word := range free {
		if word != 0 {
			best = 64*w + bits.Len64(word) - 1
		}
	}
	least := len(use.Fibres)
	for _, f := range use.Fibres {
		shared := o.grid.Spare(f, 0, 1)
		shared.Intersect(&free)
		free.Subtract(&shared)
		o.budget.Spend(20)
		for k := shared.Next(0); k >= 0 && least > 0; k = shared.Next(k + 1) {
			if cost := o.fresh(use, k); cost < least {
				best, least = k, cost
			}
		}
	}
	return best
}

// clashes reports whether a light holds channel k on any fibre of a route.
func (l *light) clashes(route []int, k int) bool {
	for hop, held := range l.channels {
		if held != k {
			continue
		}
		for _, f := range route {
			if f == l.fibre(hop) {
				return true
			}
		}
	}
	return false
}
