package routes

import (
	"math/bits"
	"slices"
)

// visit counts the work of settling a node and looking along some fibres. Both
// take longer in a large network, with its deeper heap and colder caches.
func (g *Graph) visit(fibres int) { g.work += bits.Len(uint(len(g.Nodes))) * (8 + fibres) / 4 }

// Cheapest returns the route of least total price between two nodes, built in
// buffer, and that price. Prices are by fibre and not negative. Without a
// route it returns an empty one and [Unreachable].
func (g *Graph) Cheapest(from, to int, prices []int64, buffer Route) (Route, int64) {
	t := &g.tree
	t.start(from)
	for v := t.settle(); v >= 0; v = t.settle() {
		if v == to {
			return g.trace(from, to, buffer), t.distance[to]
		}
		g.visit(len(g.Out[v]))
		for _, f := range g.Out[v] {
			if prices[f] != Unreachable {
				t.reach(g.Fibres[f].To, t.distance[v]+prices[f], f)
			}
		}
	}
	return buffer[:0], Unreachable
}

// Towards finds the cheapest routes from every node to one. It returns each
// node's distance and the first fibre of its route, both valid until the next
// search of the graph.
func (g *Graph) Towards(to int, prices []int64) (distance []int64, first []int) {
	t := &g.tree
	t.start(to)
	for v := t.settle(); v >= 0; v = t.settle() {
		g.visit(len(g.In[v]))
		for _, f := range g.In[v] {
			if prices[f] != Unreachable {
				t.reach(g.Fibres[f].From, t.distance[v]+prices[f], f)
			}
		}
	}
	return t.distance, t.via
}

// lengthsTo returns each node's distance to a target. As potentials, these
// steer every later search straight towards it.
func (g *Graph) lengthsTo(to int) []int64 {
	if g.towards[to] == nil {
		distance, _ := g.Towards(to, g.lengths)
		g.towards[to] = slices.Clone(distance)
	}
	return g.towards[to]
}

// shortest returns the shortest route over the open fibres, or nil (A* search).
func (g *Graph) shortest(from, to int, open func(fibre int) bool) Route {
	rest, t := g.lengthsTo(to), &g.tree
	t.start(from)
	for v := t.settle(); v >= 0; v = t.settle() {
		if v == to {
			return g.trace(from, to, nil)
		}
		g.visit(2 * len(g.Out[v]))
		for _, f := range g.Out[v] {
			if w := g.Fibres[f].To; rest[w] != Unreachable && open(f) {
				t.reach(w, t.distance[v]+g.lengths[f]+rest[w]-rest[v], f)
			}
		}
	}
	return nil
}

// trace reads a route out of the search tree.
func (g *Graph) trace(from, to int, buffer Route) Route {
	route := buffer[:0]
	for v := to; v != from; v = g.Fibres[g.tree.via[v]].From {
		route = append(route, g.tree.via[v])
	}
	slices.Reverse(route)
	return route
}
