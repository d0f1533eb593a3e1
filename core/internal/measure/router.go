package measure

import (
	"slices"

	"tidelight/core/scenario"
)

// router finds routes of fewest hops, by one breadth-first search for each source.
type router struct {
	neighbours map[string][]string
	parents    map[string]map[string]string
}

func newRouter(n scenario.Network) *router {
	r := &router{map[string][]string{}, map[string]map[string]string{}}
	for _, f := range n.Fibres() {
		r.neighbours[f.From] = append(r.neighbours[f.From], f.To)
	}
	return r
}

// fewestHops returns a route as its nodes, or nil if there is none.
func (r *router) fewestHops(from, to string) []string {
	parent := r.parents[from]
	if parent == nil {
		parent = map[string]string{from: from}
		for queue := []string{from}; len(queue) > 0; queue = queue[1:] {
			for _, next := range r.neighbours[queue[0]] {
				if _, seen := parent[next]; !seen {
					parent[next] = queue[0]
					queue = append(queue, next)
				}
			}
		}
		r.parents[from] = parent
	}
	if _, reached := parent[to]; !reached {
		return nil
	}
	route := []string{to}
	for at := to; at != from; at = parent[at] {
		route = append(route, parent[at])
	}
	slices.Reverse(route)
	return route
}
