package rwa

import (
	"math"
	"slices"

	"tidelight/core/internal/routes"
)

// maxCost keeps the cost of a route through every node within 32 bits.
const maxCost = 1 << 18

// finder is the scratch space of the route search.
type finder struct {
	out [][]arc
	// rest holds, by target, each node's cost to it on an empty channel. Prices
	// only rise while it is fresh, so it never overestimates.
	rest  [][]int32
	fresh []bool

	labels []label
	stamp  int32
	heap   []int64 // cost and estimate, then node
	prices []int64
	found  routes.Route
	work   int
}

type arc struct{ fibre, to int32 }

// label is the cheapest way to a node, valid if it bears the current stamp.
type label struct {
	stamp, cost int32
	via, holder int32 // the last fibre, and whom it evicts
}

const nodeBits = 16

func newFinder(g *routes.Graph) finder {
	n := len(g.Nodes)
	f := finder{out: make([][]arc, n), rest: make([][]int32, n), fresh: make([]bool, n), labels: make([]label, n)}
	for i, fibre := range g.Fibres {
		f.out[fibre.From] = append(f.out[fibre.From], arc{int32(i), int32(fibre.To)})
	}
	return f
}

func (s *Search) restTo(target int) []int32 {
	if !s.fresh[target] {
		s.prices, s.rest[target], s.fresh[target] = s.prices[:0], s.rest[target][:0], true
		for _, price := range s.price {
			s.prices = append(s.prices, int64(price))
		}
		distance, _ := s.Graph.Towards(target, s.prices)
		for _, cost := range distance {
			s.rest[target] = append(s.rest[target], int32(min(cost, math.MaxInt32/2)))
		}
	}
	return s.rest[target]
}

// cheapest returns the channel and route that cost a demand least, or channel -1.
func (s *Search) cheapest(q int) (channel int, route routes.Route) {
	d := &s.Demands[q]
	rest, least := s.restTo(d.To), int32(math.MaxInt32/2)
	channel = -1
	for i, k := 0, s.rand.IntN(len(s.holder)); i < len(s.holder) && least > rest[d.From]; i, k = i+1, (k+1)%len(s.holder) {
		if !s.reaches(s.holder[k], d.From, d.To, rest, least) {
			continue
		}
		channel, least, s.found = k, s.labels[d.To].cost, s.found[:0]
		for v := d.To; v != d.From; v = s.Graph.Fibres[s.labels[v].via].From {
			s.found = append(s.found, int(s.labels[v].via))
		}
	}
	slices.Reverse(s.found)
	return channel, s.found
}

// reaches reports whether one channel has a route that costs less than limit. A
// lightpath in the way is paid for once for each stretch that the route shares with it.
func (s *Search) reaches(holder []int32, from, to int, rest []int32, limit int32) bool {
	s.stamp++
	labels, stamp, work := s.labels, s.stamp, 4
	labels[from] = label{stamp: stamp, holder: free}
	s.heap = append(s.heap[:0], int64(rest[from])<<nodeBits|int64(from))
	for len(s.heap) > 0 {
		top := s.pop()
		v := int(top & (1<<nodeBits - 1))
		at := labels[v]
		if v == to {
			break
		}
		if int32(top>>nodeBits) != at.cost+rest[v] {
			continue
		}
		work += 6 + 2*len(s.out[v])
		for _, a := range s.out[v] {
			cost, other := at.cost+s.price[a.fibre], holder[a.fibre]
			if other >= 0 && other != at.holder {
				cost += s.weight[other]
			}
			next := &labels[a.to]
			if cost+rest[a.to] >= limit || other == closed || next.stamp == stamp && next.cost <= cost {
				continue
			}
			*next = label{stamp, cost, a.fibre, other}
			s.push(int64(cost+rest[a.to])<<nodeBits | int64(a.to))
		}
	}
	s.work += work
	return labels[to].stamp == stamp
}

func (f *finder) push(key int64) {
	f.heap = append(f.heap, key)
	heap, i := f.heap, len(f.heap)-1
	for ; i > 0 && heap[(i-1)/2] > key; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = key
}

func (f *finder) pop() int64 {
	heap, n := f.heap, len(f.heap)-1
	top, last, i := heap[0], heap[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && heap[child+1] < heap[child] {
			child++
		}
		if heap[child] >= last {
			break
		}
		heap[i] = heap[child]
	}
	heap[i], f.heap = last, heap[:n]
	return top
}
