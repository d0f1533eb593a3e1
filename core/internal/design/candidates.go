package design

import (
	"cmp"
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/routes"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// candidates are the ways to route a lightpath between any two nodes, found
// when first asked for.
type candidates struct {
	*routes.Graph
	rules  scenario.Rules
	budget *run.Budget
	menus  [][]*menu
	hops   [][]int16
}

// menu is the routings open to a lightpath between two nodes.
type menu struct {
	routes []routes.Route
	// routings come in order of their own wavelength-links.
	routings []routing
	// least is a number of wavelength-links that no such lightpath can do without.
	least int
	// partial says that the rules allow routes that are not listed.
	partial bool
}

// routing is a primary route and, under protection, its backup.
type routing struct {
	primary, backup routes.Route
	// protects lists the primary's links if the backup is shared.
	protects []int
}

// own returns the wavelength-links that the routing shares with no other.
func (r *routing) own() int {
	if r.protects != nil {
		return len(r.primary)
	}
	return r.hops()
}

func (r *routing) hops() int { return len(r.primary) + len(r.backup) }

// fibre returns the fibre of a hop, counting the primary's and then the backup's.
func (r *routing) fibre(hop int) int {
	if hop < len(r.primary) {
		return r.primary[hop]
	}
	return r.backup[hop-len(r.primary)]
}

func newCandidates(s *scenario.Scenario, budget *run.Budget) *candidates {
	n := len(s.Network.Nodes)
	return &candidates{Graph: routes.NewGraph(s.Network), rules: s.Rules, budget: budget, menus: make([][]*menu, n), hops: make([][]int16, n)}
}

func (c *candidates) protected() bool {
	return c.rules.Protection == scenario.Dedicated || c.rules.Protection == scenario.Shared
}

func (c *candidates) newRouting(primary, backup routes.Route) routing {
	r := routing{primary: primary, backup: backup}
	if c.rules.Protection == scenario.Shared {
		r.protects = c.LinksOf(primary)
	}
	return r
}

func (c *candidates) menu(e grooming.Ends) *menu {
	if c.menus[e.From] == nil {
		c.menus[e.From] = make([]*menu, len(c.Nodes))
	}
	if c.menus[e.From][e.To] == nil {
		c.menus[e.From][e.To] = c.newMenu(e)
	}
	return c.menus[e.From][e.To]
}

func (c *candidates) newMenu(e grooming.Ends) *menu {
	m := &menu{}
	m.routes, m.partial = c.findRoutes(e)
	for i, primary := range m.routes {
		if !c.protected() {
			m.routings = append(m.routings, c.newRouting(primary, nil))
			continue
		}
		for j, backup := range m.routes {
			// Dedicated routes are alike, so one order of each two will do.
			if (j > i || j < i && c.rules.Protection == scenario.Shared) && c.AreDisjoint(primary, backup) {
				m.routings = append(m.routings, c.newRouting(primary, backup))
			}
		}
	}
	slices.SortStableFunc(m.routings, func(a, b routing) int {
		return cmp.Or(cmp.Compare(a.own(), b.own()), cmp.Compare(a.hops(), b.hops()))
	})
	if len(m.routings) > 0 {
		m.least = m.routings[0].own()
		if m.partial && c.rules.Protection == scenario.Shared {
			m.least = len(m.routes[0])
		}
	}
	c.budget.Spend(c.Work() + 100 + 20*len(m.routings))
	return m
}

// findRoutes returns the candidate routes. Where the rules allow all, it lists
// the shortest, and always the shortest disjoint pair.
func (c *candidates) findRoutes(e grooming.Ends) (found []routes.Route, partial bool) {
	if c.rules.Routes != scenario.AllRoutes {
		return c.Disjoint(e.From, e.To, int(c.rules.Routes)), false
	}
	const smallNetwork, many, few = 8, 70, 6
	limit := few
	if len(c.Nodes) <= smallNetwork {
		limit = many
	}
	found, all := c.LoopFree(e.From, e.To, limit)
	if !all {
		found = slices.Clone(found)
		for _, route := range c.Disjoint(e.From, e.To, 2) {
			if !slices.ContainsFunc(found, func(r routes.Route) bool { return slices.Equal(r, route) }) {
				found = append(found, route)
			}
		}
	}
	return found, !all
}

// distance returns the fewest fibres from one node to another, or −1 if no route joins them.
func (c *candidates) distance(e grooming.Ends) int {
	if c.hops[e.From] == nil {
		hops := slices.Repeat([]int16{-1}, len(c.Nodes))
		hops[e.From] = 0
		for queue := []int{e.From}; len(queue) > 0; queue = queue[1:] {
			for _, f := range c.Out[queue[0]] {
				if to := c.Fibres[f].To; hops[to] < 0 {
					hops[to] = hops[queue[0]] + 1
					queue = append(queue, to)
				}
			}
		}
		c.hops[e.From] = hops
		c.budget.Spend(2*len(c.Nodes) + len(c.Fibres))
	}
	return int(c.hops[e.From][e.To])
}

// estimate guesses a lightpath's wavelength-links, or returns −1 if it cannot
// exist. On a large network it does so without finding routes.
func (c *candidates) estimate(e grooming.Ends) int {
	if row := c.menus[e.From]; len(c.Nodes) > grooming.MaxSketchNodes && (row == nil || row[e.To] == nil) {
		hops := c.distance(e)
		if hops > 0 && c.protected() {
			return 2*hops + 1
		}
		return hops
	}
	m := c.menu(e)
	if len(m.routings) == 0 {
		return -1
	}
	return (m.routings[0].own() + m.routings[0].hops()) / 2
}
