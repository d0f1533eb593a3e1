package routes

import (
	"slices"
	"sort"
)

// branch stands for the routes that share the first fixed fibres of its own,
// and do not go on by a barred fibre. Its own route is the shortest of them.
type branch struct {
	route  Route
	length int64
	fixed  int
	barred []int
}

// LoopFree returns the shortest loop-free routes between two nodes, by hops and
// then kilometres, up to limit, and whether these are all there are. It is
// Yen's algorithm with Lawler's partition: one search per hop of each route.
func (g *Graph) LoopFree(from, to, limit int) (found []Route, all bool) {
	if from == to || g.lengthsTo(to)[from] == Unreachable {
		return nil, true
	}
	var waiting []branch // longest first
	visited := make([]bool, len(g.Nodes))
	explore := func(prefix Route, at int, barred []int) {
		rest := g.shortest(at, to, func(f int) bool {
			return !visited[g.Fibres[f].To] && !slices.Contains(barred, f)
		})
		if rest == nil {
			return
		}
		route := slices.Concat(prefix, rest)
		length := g.length(route)
		i := sort.Search(len(waiting), func(i int) bool { return waiting[i].length <= length })
		waiting = slices.Insert(waiting, i, branch{route, length, len(prefix), barred})
		g.work += 100 + len(waiting) - i
	}

	explore(nil, from, nil)
	for len(waiting) > 0 && len(found) < limit {
		b := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		found = append(found, b.route)
		clear(visited)
		for i, f := range b.route {
			at := g.Fibres[f].From
			visited[at] = true
			if i == b.fixed {
				explore(b.route[:i], at, append(slices.Clip(b.barred), f))
			} else if i > b.fixed {
				explore(b.route[:i], at, []int{f})
			}
		}
	}
	return found, len(waiting) == 0
}
