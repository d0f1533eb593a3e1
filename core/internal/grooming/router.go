package grooming

import (
	"math"
	"slices"
)

// Costs price one demand's use of one lightpath.
type Costs struct {
	// Hop is paid for every lightpath, times its Price. It must be positive.
	Hop float64
	// Wake is paid for each slot in which the lightpath was asleep.
	Wake float64
	// Horizon, unless it is 0, is the number of the demand's first slots for
	// which Wake is paid.
	Horizon int
	// Unused is paid for a lightpath that carries nothing all period.
	Unused float64
	// Overload, unless it is 0, admits a lightpath without room at this cost.
	Overload float64
	// Offers are lightpaths that do not exist but could be built.
	Offers []Offer
}

// Offer is a lightpath that a path may use by paying Toll on top of the hop.
// In a placement's Via, offer i appears as ^i.
type Offer struct {
	Ends
	Toll float64
}

// NoLimit admits a placement of any cost.
const NoLimit = math.MaxFloat64

// router is the scratch space of the search for one demand's placement.
type router struct {
	costs      Costs
	demand     *Demand
	paid, held span // the slots in which waking is paid for, and room is needed
	waived     int  // sleeping slots of paid that are not charged
	labels     []label
	round      uint32
	queue      queue
	found      Placement
	limit      float64 // the cost of found, or the caller's limit before there is one
}

// label is what a search knows of a node, if round is the current one.
type label struct {
	round      uint32
	arrive     int32   // the lightpath by which the cheapest path arrives
	previous   int32   // the node that it comes from
	finish     int32   // the cheapest lightpath from here to the destination
	cost, rest float64 // of that path, and of that lightpath
}

// Cheapest finds the least costly placement of dropped demand q with a start
// from first to last, the earliest among equals. It finds none if all cost
// limit or more, and gives up when the user stops the run. The placement lasts
// until the next call.
//
// With energy as the cost, this solves ILP-FSD and ILP-SSD: once the start is
// chosen each lightpath has a cost of its own, and a shortest path is optimal.
func (n *Net) Cheapest(q, first, last int, costs Costs, limit float64) (p Placement, cost float64) {
	r := &n.router
	r.costs, r.demand, r.limit = costs, &n.Demands[q], limit
	r.found.Via = r.found.Via[:0]
	if r.demand.Size > n.Capacity {
		return r.found, limit
	}
	for i, o := range costs.Offers {
		n.out[o.From] = append(n.out[o.From], arc{int32(o.To), int32(^i)})
		n.in[o.To] = append(n.in[o.To], arc{int32(o.From), int32(^i)})
	}
	n.tryStarts(first, last)
	for _, o := range costs.Offers {
		n.out[o.From] = n.out[o.From][:len(n.out[o.From])-1]
		n.in[o.To] = n.in[o.To][:len(n.in[o.To])-1]
	}
	return r.found, r.limit
}

// tryStarts searches a range of starts by bisection. One relaxed search bounds
// a whole range: it needs room only in the slots that all its starts share, and
// may run in the most favourable of the slots that any of them reaches.
func (n *Net) tryStarts(first, last int) {
	const shortRange = 3
	if last-first < shortRange {
		for start := first; start <= last; start++ {
			if exit, cost := n.shortestPath(start, start); exit >= 0 {
				n.trace(start, exit, cost)
			}
		}
		return
	}
	if exit, _ := n.shortestPath(first, last); exit >= 0 && !n.Budget.Stopped() {
		middle := (first + last) / 2
		n.tryStarts(first, middle)
		n.tryStarts(middle+1, last)
	}
}

// shortestPath is A* for a path that costs less than the router's limit. It
// prices the lightpaths into the destination first, which gives every node an
// estimate and ends most searches after two hops. It returns the node from
// which the last lightpath leaves, or −1.
func (n *Net) shortestPath(first, last int) (exit int32, best float64) {
	r := &n.router
	d := r.demand
	r.begin(first, last, n.Slots)
	best, exit = r.limit, -1
	leastFinish, looked := n.priceFinishes(), len(n.in[d.To])

	source := r.label(int32(d.From))
	source.cost = 0
	if source.rest < best {
		best, exit = source.rest, int32(d.From)
	}
	// Going on from a node without finishing costs at least onward.
	onward := r.costs.Hop + leastFinish
	r.queue.push(entry{0, int32(d.From)})
	for len(r.queue) > 0 {
		at := r.queue.pop()
		if at.cost+onward >= best {
			break
		}
		if at.cost > r.labels[at.node].cost {
			continue
		}
		looked += 6 + len(n.out[at.node])
		for _, a := range n.out[at.node] {
			next := r.label(a.node)
			worthwhile := best - onward
			if next.rest < onward {
				worthwhile = best - next.rest
			}
			if next.cost < worthwhile {
				worthwhile = next.cost
			}
			if at.cost+r.costs.Hop >= worthwhile || int(a.node) == d.To {
				continue
			}
			cost := at.cost + n.price(int(a.lightpath), worthwhile-at.cost)
			if cost >= worthwhile {
				continue
			}
			next.cost, next.arrive, next.previous = cost, a.lightpath, at.node
			if cost+next.rest < best {
				best, exit = cost+next.rest, a.node
			}
			if cost+onward < best {
				r.queue.push(entry{cost, a.node})
			}
		}
	}
	n.Budget.Spend(12 + looked*(12+len(r.paid))/4)
	return exit, best
}

// begin readies the router for the starts from first to last.
func (r *router) begin(first, last, period int) {
	length := r.demand.Length
	r.held.set(last, first+length-last, period)
	if r.costs.Horizon > 0 {
		length = min(length, r.costs.Horizon)
	}
	r.paid.set(first, last-first+length, period)
	r.waived = last - first
	r.queue = r.queue[:0]
	if r.round++; r.round == 0 {
		clear(r.labels)
		r.round = 1
	}
}

// priceFinishes labels the nodes that have a lightpath to the destination, and
// returns the least cost of one.
func (n *Net) priceFinishes() (least float64) {
	r := &n.router
	least = r.limit
	for _, a := range n.in[r.demand.To] {
		if cost := n.price(int(a.lightpath), r.limit); cost < r.limit {
			if from := r.label(a.node); cost < from.rest {
				from.rest, from.finish = cost, a.lightpath
			}
			if cost < least {
				least = cost
			}
		}
	}
	return least
}

// impassable is the cost of a lightpath without room.
var impassable = math.Inf(1)

func (r *router) label(node int32) *label {
	l := &r.labels[node]
	if l.round != r.round {
		l.round, l.cost, l.rest = r.round, impassable, impassable
	}
	return l
}

// price returns the cost of taking lightpath l. It skips the test for room when
// the cost is too high to matter.
func (n *Net) price(l int, limit float64) float64 {
	r := &n.router
	if l < 0 {
		return r.costs.Hop + r.costs.Offers[^l].Toll
	}
	lightpath := &n.Lightpaths[l]
	cost := float64(r.costs.Hop * lightpath.Price)
	if woken := n.loads.asleep(l, r.paid) - r.waived; woken > 0 && !lightpath.Favoured {
		cost += float64(r.costs.Wake * float64(woken))
	}
	if len(lightpath.Riders) == 0 {
		return cost + r.costs.Unused
	}
	if cost >= limit || n.loads.within(l, r.held, n.Capacity-r.demand.Size) {
		return cost
	}
	if r.costs.Overload > 0 {
		return cost + r.costs.Overload
	}
	return impassable
}

// trace records the path that shortestPath has just found.
func (n *Net) trace(start int, exit int32, cost float64) {
	r := &n.router
	via := r.found.Via[:0]
	via = append(via, int(r.labels[exit].finish))
	for node := exit; int(node) != r.demand.From; node = r.labels[node].previous {
		via = append(via, int(r.labels[node].arrive))
	}
	slices.Reverse(via)
	r.found, r.limit = Placement{start, via}, cost
}
