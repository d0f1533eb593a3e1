// Package rwa solves the classic static problem, min-RWA: route single lightpaths
// that run all day over any routes, each on one channel, using few channels.
//
// To empty the top channel its lightpaths join a queue. Each in turn takes the
// cheapest route on any channel, found by A* search, and evicts those in its way,
// who queue in turn. Evicting costs more for a lightpath that has often been
// evicted, and a fibre costs more where evictions are frequent.
package rwa

import (
	"slices"

	"tidelight/core/internal/routes"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/spectrum"
)

// Applies reports whether a problem is min-RWA.
func Applies(p *problem.Problem) bool {
	if !p.ServesAll() || p.Protected() || p.Scenario.Network.Conversion {
		return false
	}
	for q := range p.Demands {
		d := &p.Demands[q]
		if d.Duration != p.Slots || !d.Continuous() || d.Kept == nil && (d.Size > 1 || !p.Unrestricted(q)) {
			return false
		}
	}
	return true
}

// The costs of the search.
const (
	hopCost   = 256
	evictCost = 512 // at least
	evictStep = 64  // added at each eviction
	fibreStep = 4   // added to a fibre at each eviction from it
)

// The holders of a channel other than demands.
const (
	free   = -1
	closed = -2
)

// Search holds the lightpaths that are placed, and the queue of the others.
type Search struct {
	*problem.Problem
	rand *run.Rand

	holder  [][]int32 // by channel and fibre
	route   []routes.Route
	channel []int
	queue   []int

	weight []int32 // by demand, the cost of evicting it
	price  []int32 // by fibre
	steps  int
	finder
}

// New starts from a schedule that serves every demand.
func New(p *problem.Problem, start problem.Schedule, rand *run.Rand) *Search {
	n := len(start)
	s := &Search{
		Problem: p, rand: rand, route: make([]routes.Route, n), channel: make([]int, n),
		weight: slices.Repeat([]int32{evictCost}, n), price: slices.Repeat([]int32{hopCost}, len(p.Graph.Fibres)),
		holder: make([][]int32, p.ChannelsUsed(start)), finder: newFinder(p.Graph),
	}
	for k := range s.holder {
		s.holder[k] = slices.Repeat([]int32{closed}, len(p.Graph.Fibres))
	}
	kept := p.NewGrid()
	for f := range p.Graph.Fibres {
		open := kept.Free(spectrum.Use{Fibres: []int{f}, To: 1})
		for k := open.Next(0); k >= 0 && k < len(s.holder); k = open.Next(k + 1) {
			s.holder[k][f] = free
		}
	}
	for q, pieces := range start {
		if len(pieces) > 0 {
			s.place(q, pieces[0].Channels[0].Next(0), p.Demands[q].Options[pieces[0].Option].Primary)
		}
	}
	return s
}

// Limit returns the number of channels that are open.
func (s *Search) Limit() int { return len(s.holder) }

// Reach searches until every lightpath is on the first limit channels, and
// reports whether it got there before it was told to stop. Limits may only fall.
func (s *Search) Reach(limit int, spend problem.Spend) bool {
	for k := len(s.holder) - 1; k >= limit; k-- {
		for _, q := range s.holder[k] {
			if q >= 0 {
				s.evict(int(q))
			}
		}
		s.holder = s.holder[:k]
	}
	for len(s.queue) > 0 {
		if !spend(s.work + s.Graph.Work()) {
			s.work = 0
			return false
		}
		s.work = 0
		s.step()
	}
	return true
}

func (s *Search) step() {
	q := s.queue[0]
	s.queue = s.queue[1:]
	channel, route := s.cheapest(q)
	if channel < 0 { // no channel within the limit has a route
		s.queue = append(s.queue, q)
		return
	}
	for _, f := range route {
		if other := s.holder[channel][f]; other >= 0 {
			s.weight[other] = min(s.weight[other]+evictStep, maxCost)
			s.price[f] = min(s.price[f]+fibreStep, maxCost)
			s.evict(int(other))
		}
	}
	s.place(q, channel, route)
	if s.steps++; s.steps%(1+len(s.weight)) == 0 { // the additions fade by a tenth
		for q := range s.weight {
			s.weight[q] -= (s.weight[q] - evictCost) / 10
		}
		for f := range s.price {
			s.price[f] -= (s.price[f] - hopCost) / 10
		}
		clear(s.fresh)
	}
}

func (s *Search) place(q, channel int, route routes.Route) {
	s.route[q], s.channel[q] = append(s.route[q][:0], route...), channel
	for _, f := range route {
		s.holder[channel][f] = int32(q)
	}
}

func (s *Search) evict(q int) {
	for _, f := range s.route[q] {
		s.holder[s.channel[q]][f] = free
	}
	s.queue = append(s.queue, q)
	s.work += 10
}

// Schedule returns the lightpaths after Reach has succeeded. It lists their routes as options.
func (s *Search) Schedule() problem.Schedule {
	out := s.NewSchedule()
	for q, route := range s.route {
		if d := &s.Demands[q]; d.Kept == nil {
			piece := problem.Piece{Run: problem.Run{To: d.Duration}, Channels: make([]spectrum.Set, 1)}
			piece.Option = d.Add(s.NewOption(slices.Clone(route), nil))
			piece.Channels[0].Add(s.channel[q])
			out[q] = []problem.Piece{piece}
		}
	}
	s.work += 100 * len(out)
	return out
}
