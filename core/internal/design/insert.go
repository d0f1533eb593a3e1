package design

import (
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
)

// tolls are what a search charges for building.
type tolls struct{ lightpath, link float64 }

// inserter places one demand, building lightpaths for it where that pays.
type inserter struct {
	*topology
	tolls tolls
	// rand draws among the offers of a large network.
	rand *run.Rand
	// blocked counts the lightpaths that found no channel.
	blocked int

	offers             []grooming.Offer
	senders, listeners []int
	existing, opened   grooming.Placement
}

// spent returns the tolls of everything that is built.
func (in *inserter) spent() float64 {
	return float64(in.tolls.lightpath*float64(in.count)) + float64(in.tolls.link*float64(in.optics.links))
}

// insert gives dropped demand q its cheapest placement below limit, with a
// start from first to last and at the given cost per hop. Each lightpath that it
// could have built is offered to the router as if it existed, at its toll.
func (in *inserter) insert(q, first, last int, hop, limit float64) {
	const attempts = 6
	costs := grooming.Costs{Hop: hop}
	placement, cost := in.Cheapest(q, first, last, costs, limit)
	in.existing.Set(placement)
	if cost > hop+in.tolls.lightpath+in.tolls.link && in.count < in.mostLightpaths {
		in.listOffers(&in.Demands[q], cost-hop)
		for try := 0; try < attempts && len(in.offers) > 0; try++ {
			costs.Offers = in.offers
			if placement, _ = in.Cheapest(q, first, last, costs, cost); placement.Dropped() {
				break
			}
			if in.build(placement) {
				in.Place(q, in.opened)
				return
			}
		}
	}
	in.Place(q, in.existing)
}

// build opens the offers that a placement takes. If one cannot be opened, it
// undoes the others and withdraws that offer.
func (in *inserter) build(p grooming.Placement) bool {
	in.opened.Set(p)
	for i, l := range p.Via {
		if l >= 0 {
			continue
		}
		if in.opened.Via[i] = in.open(in.offers[^l].Ends, nil); in.opened.Via[i] >= 0 {
			continue
		}
		in.blocked++
		for j, earlier := range p.Via[:i] {
			if earlier < 0 {
				in.close(in.opened.Via[j])
			}
		}
		in.offers = slices.Delete(in.offers, ^l, ^l+1)
		return false
	}
	return true
}

// listOffers lists lightpaths that could help demand d for a toll below limit:
// all that the free ports allow if they are few, and else a likely choice.
func (in *inserter) listOffers(d *grooming.Demand, limit float64) {
	const few = 40
	in.offers, in.senders, in.listeners = in.offers[:0], in.senders[:0], in.listeners[:0]
	for node := range in.Nodes {
		if in.canSend(node) {
			in.senders = append(in.senders, node)
		}
		if in.canReceive(node) {
			in.listeners = append(in.listeners, node)
		}
	}
	in.Budget.Spend(in.Nodes)
	if len(in.senders)*len(in.listeners) > few {
		in.listLikelyOffers(d, limit)
		return
	}
	for _, from := range in.senders {
		for _, to := range in.listeners {
			in.offer(from, to, limit)
		}
	}
}

func (in *inserter) listLikelyOffers(d *grooming.Demand, limit float64) {
	const neighbours, strangers = 6, 3
	in.offer(d.From, d.To, limit)
	for i := range min(neighbours, in.OutDegree(d.From)) {
		in.offer(in.Lightpaths[in.Leaving(d.From, i)].To, d.To, limit)
	}
	for i := range min(neighbours, in.InDegree(d.To)) {
		in.offer(d.From, in.Lightpaths[in.Entering(d.To, i)].From, limit)
	}
	for range strangers {
		from, to := in.senders[in.rand.IntN(len(in.senders))], in.listeners[in.rand.IntN(len(in.listeners))]
		in.offer(from, to, limit)
		in.offer(d.From, to, limit)
		in.offer(from, d.To, limit)
	}
	// Lightpaths of one hop need the fewest channels.
	routes := in.optics.menu(d.Ends).routes
	for _, route := range routes[:min(len(routes), 3)] {
		for _, f := range route {
			if fibre := &in.optics.Fibres[f]; len(route) > 1 {
				in.offer(fibre.From, fibre.To, limit)
			}
		}
	}
}

func (in *inserter) offer(from, to int, limit float64) {
	e := grooming.Ends{From: from, To: to}
	in.Budget.Spend(6)
	if !in.mayOpen(e) {
		return
	}
	links := in.optics.estimate(e)
	toll := in.tolls.lightpath + float64(in.tolls.link*float64(links))
	if links > 0 && toll < limit && in.optics.links+links/2 < in.mostLinks {
		in.offers = append(in.offers, grooming.Offer{Ends: e, Toll: toll})
	}
}
