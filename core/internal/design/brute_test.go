package design

import (
	"math"
	"slices"
	"strings"

	"tidelight/core/internal/grooming/groomtest"
	"tidelight/core/internal/routes"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// bruteForce returns the optimum of a tiny design, or nil if nothing has a value.
func bruteForce(s *scenario.Scenario, keep *plan.Plan) (best *float64) {
	total := 0
	for _, d := range s.Demands {
		total += d.Size
	}
	known, objective := map[string]int{}, s.Rules.Objective
	better := func(value int) bool {
		return best == nil || objective.Maximised() && float64(value) > *best || !objective.Maximised() && float64(value) < *best
	}
	groomtest.Enumerate(s, keep, func(g *groomtest.Grooming) {
		// A lightpath takes at least one wavelength-link.
		value := map[scenario.Objective]int{
			scenario.Hops: g.UnitHops, scenario.Throughput: g.Carried, scenario.Lightpaths: len(g.Lightpaths), scenario.WavelengthLinks: len(g.Lightpaths),
		}[objective]
		if objective.ServesAll() && g.Carried < total || !better(value) {
			return
		}
		var fresh []string
		for _, l := range g.Lightpaths {
			if l.ID == "" {
				fresh = append(fresh, l.From+" "+l.To)
			}
		}
		slices.Sort(fresh)
		key := strings.Join(fresh, ",")
		if _, ok := known[key]; !ok {
			known[key] = fewestLinks(s, keep, fresh)
		}
		if objective == scenario.WavelengthLinks {
			value = known[key]
		}
		if known[key] != math.MaxInt && better(value) {
			best = new(float64(value))
		}
	})
	return best
}

// colouring tries every route and channel for some lightpaths.
type colouring struct {
	s     *scenario.Scenario
	graph *routes.Graph
	// holders lists, for a fibre and channel, the primary that each holder
	// protects, or nil for one that owns it.
	holders     map[[2]int][]routes.Route
	links, best int
}

// fewestLinks returns the fewest wavelength-links of the kept lightpaths and
// others given as "from to", or math.MaxInt if they do not fit.
func fewestLinks(s *scenario.Scenario, keep *plan.Plan, fresh []string) int {
	c := &colouring{s: s, graph: routes.NewGraph(s.Network), holders: map[[2]int][]routes.Route{}, best: math.MaxInt}
	if keep != nil {
		for _, l := range keep.Lightpaths {
			c.holdKept(l.Path, nil)
			if l.Backup != nil {
				c.holdKept(*l.Backup, c.graph.Route(l.Route))
			}
		}
	}
	c.light(fresh)
	return c.best
}

func (c *colouring) holdKept(p plan.Path, protects routes.Route) {
	for hop, f := range c.graph.Route(p.Route) {
		cell := [2]int{f, p.Channels[hop][0] - 1}
		c.holders[cell] = append(c.holders[cell], protects)
	}
	c.links = len(c.holders)
}

func (c *colouring) light(left []string) {
	if len(left) == 0 {
		c.best = c.links
		return
	}
	names := strings.Fields(left[0])
	from, to := c.graph.Node(names[0]), c.graph.Node(names[1])
	candidates, _ := c.graph.LoopFree(from, to, 100)
	if c.s.Rules.Routes != scenario.AllRoutes {
		candidates = c.graph.Disjoint(from, to, int(c.s.Rules.Routes))
	}
	rest := func() { c.light(left[1:]) }
	for _, primary := range candidates {
		if c.s.Rules.Protection == scenario.Unprotected {
			c.take(primary, nil, -1, rest)
			continue
		}
		for _, backup := range candidates {
			if c.graph.AreDisjoint(primary, backup) {
				c.take(primary, nil, -1, func() { c.take(backup, primary, -1, rest) })
			}
		}
	}
}

// take tries every channel for each hop of a route, given that of the hop before.
func (c *colouring) take(route, protects routes.Route, previous int, then func()) {
	if c.links >= c.best {
		return
	}
	if len(route) == 0 {
		then()
		return
	}
	for k := range c.graph.Fibres[route[0]].Channels {
		cell := [2]int{route[0], k}
		others, links := c.holders[cell], c.links
		clash := slices.ContainsFunc(others, func(other routes.Route) bool {
			return c.s.Rules.Protection != scenario.Shared || other == nil || protects == nil || !c.graph.AreDisjoint(other, protects)
		})
		if clash || previous >= 0 && k != previous && !c.s.Network.Conversion {
			continue
		}
		if c.holders[cell] = append(slices.Clip(others), protects); len(others) == 0 {
			c.links++
		}
		c.take(route[1:], protects, k, then)
		c.holders[cell], c.links = others, links
	}
}
