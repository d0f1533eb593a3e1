// Package routes finds routes through a network's fibres: link-disjoint
// candidates, loop-free routes in order of length, and cheapest routes under
// prices. Nodes, links and fibres are dense indices, for the planners' hot loops.
package routes

import (
	"math"
	"slices"

	"tidelight/core/scenario"
)

// Fibre is one direction of a link.
type Fibre struct {
	From, To int
	// Link numbers the pair of nodes that the fibre joins. A cut takes every
	// fibre of one link.
	Link     int
	Channels int
	// length orders routes by hops, then by distance.
	length int64
}

// A hop outweighs the metres of any set of routes within the scenario limits.
const (
	hopLength = 1 << 46
	maxMetres = 1 << 31
)

// Route lists the fibres of a loop-free route. Routes that a Graph returns may
// be cached, and must not be changed.
type Route []int

// Graph is a network's fibres. It keeps caches and scratch space, so it is for
// one goroutine.
type Graph struct {
	// Nodes holds the ids of the nodes, in the scenario's order.
	Nodes []string
	// Fibres are in the order of [scenario.Network.Fibres].
	Fibres []Fibre
	// Out and In list the fibres that leave and enter each node.
	Out, In [][]int
	// Links is the number of linked pairs of nodes.
	Links int

	index    map[string]int
	lengths  []int64   // by fibre
	towards  [][]int64 // by target, once needed: each node's distance to it
	disjoint map[[3]int][]Route
	tree     tree
	flow     flow
	work     int
}

// NewGraph indexes a valid network.
func NewGraph(network scenario.Network) *Graph {
	n := len(network.Nodes)
	g := &Graph{
		Out: make([][]int, n), In: make([][]int, n),
		index: make(map[string]int, n), towards: make([][]int64, n),
		disjoint: map[[3]int][]Route{}, tree: newTree(n),
	}
	for v, node := range network.Nodes {
		g.Nodes = append(g.Nodes, node.ID)
		g.index[node.ID] = v
	}
	links := map[[2]int]int{}
	for f, fibre := range network.Fibres() {
		from, to := g.index[fibre.From], g.index[fibre.To]
		pair := [2]int{min(from, to), max(from, to)}
		if _, known := links[pair]; !known {
			links[pair] = len(links)
		}
		length := hopLength + int64(min(math.Round(fibre.Km*1000), maxMetres))
		g.Fibres = append(g.Fibres, Fibre{from, to, links[pair], fibre.Channels, length})
		g.lengths = append(g.lengths, length)
		g.Out[from] = append(g.Out[from], f)
		g.In[to] = append(g.In[to], f)
	}
	g.Links = len(links)
	return g
}

// Node returns the index of the node with the given id, which must exist.
func (g *Graph) Node(id string) int { return g.index[id] }

// Route returns the route through the given nodes, or nil if a fibre is missing.
func (g *Graph) Route(nodes []string) Route {
	var route Route
	for i := 1; i < len(nodes); i++ {
		out, to := g.Out[g.index[nodes[i-1]]], g.index[nodes[i]]
		at := slices.IndexFunc(out, func(f int) bool { return g.Fibres[f].To == to })
		if at < 0 {
			return nil
		}
		route = append(route, out[at])
	}
	return route
}

// Names returns the ids of the nodes along a route of at least one hop.
func (g *Graph) Names(route Route) []string {
	names := make([]string, 1, len(route)+1)
	names[0] = g.Nodes[g.Fibres[route[0]].From]
	for _, f := range route {
		names = append(names, g.Nodes[g.Fibres[f].To])
	}
	return names
}

// FibreName writes a fibre as "A→B".
func (g *Graph) FibreName(f int) string {
	return g.Nodes[g.Fibres[f].From] + "→" + g.Nodes[g.Fibres[f].To]
}

// LinksOf returns the links along a route.
func (g *Graph) LinksOf(route Route) []int {
	links := make([]int, len(route))
	for i, f := range route {
		links[i] = g.Fibres[f].Link
	}
	return links
}

// AreDisjoint reports whether no single cut takes both routes.
func (g *Graph) AreDisjoint(a, b Route) bool {
	for _, e := range a {
		for _, f := range b {
			if g.Fibres[e].Link == g.Fibres[f].Link {
				return false
			}
		}
	}
	return true
}

// Channels returns the channel count of a route's narrowest fibre.
func (g *Graph) Channels(route Route) int {
	channels := math.MaxInt
	for _, f := range route {
		channels = min(channels, g.Fibres[f].Channels)
	}
	return channels
}

// Work returns the work done since the last call, in the units of a run's budget.
func (g *Graph) Work() int {
	work := g.work
	g.work = 0
	return work
}

func (g *Graph) length(route Route) int64 {
	var length int64
	for _, f := range route {
		length += g.lengths[f]
	}
	return length
}
