package routes

// Link-disjoint routes are a minimum-cost flow with one unit of capacity per
// fibre, found by successive shortest paths (for two routes, Suurballe's
// method). A later path may undo part of an earlier one, so a second route is
// found even where removing the shortest would leave none. Lengths are
// positive, so the flow has no cycle and never uses both fibres of a link.

// flow is the scratch space of Disjoint.
type flow struct {
	carries   []bool  // by fibre
	potential []int64 // by node: keeps every residual length non-negative
}

// Disjoint returns as many link-disjoint routes between two nodes as exist, up
// to count, of least total hops and then kilometres. The shortest comes first.
// Results are cached.
func (g *Graph) Disjoint(from, to, count int) []Route {
	key := [3]int{from, to, count}
	found, cached := g.disjoint[key]
	if !cached {
		found = g.findDisjoint(from, to, min(count, len(g.Out[from]), len(g.In[to])))
		g.disjoint[key] = found
	}
	return found
}

func (g *Graph) findDisjoint(from, to, count int) []Route {
	g.flow.potential = append(g.flow.potential[:0], g.lengthsTo(to)...)
	return g.route(from, to, count, g.lengths)
}

// CheapestDisjoint is Disjoint under positive prices by fibre, without a cache.
// It also returns the total price.
func (g *Graph) CheapestDisjoint(from, to, count int, prices []int64) (found []Route, total int64) {
	if count == 1 {
		if route, price := g.Cheapest(from, to, prices, nil); price != Unreachable {
			return []Route{route}, price
		}
		return nil, 0
	}
	g.flow.potential = append(g.flow.potential[:0], make([]int64, len(g.Nodes))...)
	found = g.route(from, to, count, prices)
	for _, route := range found {
		for _, f := range route {
			total += prices[f]
		}
	}
	return found, total
}

// route sends up to count units and takes the flow apart into routes.
func (g *Graph) route(from, to, count int, lengths []int64) []Route {
	if g.flow.carries == nil {
		g.flow.carries = make([]bool, len(g.Fibres))
	}
	g.work += 80 + len(g.Nodes)/4
	if from == to || g.flow.potential[from] == Unreachable {
		return nil
	}
	units := 0
	for units < count && g.augment(from, to, lengths) {
		units++
	}
	found := make([]Route, units)
	for i := range found {
		found[i] = g.shortest(from, to, func(f int) bool { return g.flow.carries[f] })
		for _, f := range found[i] {
			g.flow.carries[f] = false
		}
	}
	return found
}

// augment sends one more unit along the shortest residual path, if there is
// one. The arc ^f runs backwards along fibre f.
func (g *Graph) augment(from, to int, lengths []int64) bool {
	t, carries, potential := &g.tree, g.flow.carries, g.flow.potential
	t.start(from)
	for v := t.settle(); v != to; v = t.settle() {
		if v < 0 {
			return false
		}
		g.visit(len(g.Out[v]) + len(g.In[v]))
		base := t.distance[v] - potential[v]
		for _, f := range g.Out[v] {
			if w := g.Fibres[f].To; !carries[f] && lengths[f] != Unreachable && potential[w] != Unreachable {
				t.reach(w, base+lengths[f]+potential[w], f)
			}
		}
		for _, f := range g.In[v] {
			if w := g.Fibres[f].From; carries[f] {
				t.reach(w, base-lengths[f]+potential[w], ^f)
			}
		}
	}
	for _, v := range t.touched {
		potential[v] += max(0, t.distance[to]-t.distance[v])
	}
	for v := to; v != from; {
		if f := t.via[v]; f >= 0 {
			carries[f], v = true, g.Fibres[f].From
		} else {
			carries[^f], v = false, g.Fibres[^f].To
		}
	}
	return true
}
