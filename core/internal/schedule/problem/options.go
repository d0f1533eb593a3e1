package problem

import (
	"slices"

	"tidelight/core/internal/routes"
	"tidelight/core/internal/spectrum"
	"tidelight/core/scenario"
)

// Option is one way to route a demand: a route and, under protection, its backup.
type Option struct {
	Primary, Backup routes.Route
	// Strands are the stretches that each take one set of channels: the
	// routes, or with conversion their hops. The primary's come first.
	Strands []Strand
}

// Hops returns the number of fibres that the option uses.
func (o *Option) Hops() int { return len(o.Primary) + len(o.Backup) }

// Strand is a stretch of fibres that all carry the same channels.
type Strand struct {
	Fibres []int
	// Protects is set for a shared backup: see [spectrum.Use].
	Protects []int
}

// Use returns the strand's use by a demand during the slots [from, to) of its window.
func (s *Strand) Use(d *Demand, from, to int) spectrum.Use {
	return spectrum.Use{Fibres: s.Fibres, From: d.Start + from, To: d.Start + to, Protects: s.Protects}
}

// Spend counts work and reports whether to go on.
type Spend func(work int) bool

// Under "all" routes, the demands share this many listed options, within limits for each.
const (
	listedOptions = 1200
	fewestListed  = 3
	mostListed    = 100
)

// MostOptions is the most pairs of routes that a demand gets, and the most routes of "all".
const MostOptions = 2000

// ListOptions gives each demand its options, until told to stop. Under "all"
// routes a demand may get only the shortest, and is then not Complete.
func (p *Problem) ListOptions(spend Spend) {
	p.ListMoreOptions(min(max(listedOptions/max(1, len(p.Demands)), fewestListed), mostListed), spend)
}

// ListMoreOptions lengthens the incomplete lists to about limit options. The
// options already listed keep their places.
func (p *Problem) ListMoreOptions(limit int, spend Spend) {
	type list struct {
		options  []*Option
		complete bool
	}
	lists := map[[3]int]list{}
	for q := range p.Demands {
		d, own := &p.Demands[q], p.Scenario.Demands[q].Routes
		if d.Complete {
			continue
		}
		key := [3]int{d.From, d.To, d.Size}
		l, known := lists[key]
		if !known || len(own) > 0 {
			l.options, l.complete = p.findOptions(q, limit)
		}
		if len(own) == 0 {
			lists[key] = l
		}
		if d.Complete = l.complete; d.Options == nil {
			d.Options = slices.Clip(l.options)
		} else {
			for _, o := range l.options {
				d.Add(o)
			}
		}
		if !spend(p.Graph.Work() + 60*len(d.Options) + 40) {
			return
		}
	}
}

// Add lists an option unless it is there already, and returns its index.
func (d *Demand) Add(option *Option) int {
	for i, o := range d.Options {
		if slices.Equal(o.Primary, option.Primary) && slices.Equal(o.Backup, option.Backup) {
			return i
		}
	}
	d.Options = append(d.Options, option)
	return len(d.Options) - 1
}

// Unrestricted reports whether a demand may take any loop-free route.
func (p *Problem) Unrestricted(q int) bool {
	return p.Scenario.Rules.Routes == scenario.AllRoutes && len(p.Scenario.Demands[q].Routes) == 0
}

// Candidates returns the routes that the rules give a demand, whatever its size,
// and whether these are all. Of "all" routes it returns about limit.
func (p *Problem) Candidates(q, limit int) (found []routes.Route, all bool) {
	d, g := &p.Demands[q], p.Graph
	add := func(more ...routes.Route) {
		for _, route := range more {
			if len(route) > 0 && !slices.ContainsFunc(found, func(r routes.Route) bool { return slices.Equal(r, route) }) {
				found = append(found, route)
			}
		}
	}
	switch own := p.Scenario.Demands[q].Routes; {
	case len(own) > 0:
		for _, nodes := range own {
			add(g.Route(nodes))
		}
		return found, true
	case !p.Unrestricted(q):
		return g.Disjoint(d.From, d.To, int(p.Scenario.Rules.Routes)), true
	}
	if found, all = g.LoopFree(d.From, d.To, limit); all {
		return found, true
	}
	// The shortest routes may all cross one link, or a fibre that is too narrow.
	add(g.Disjoint(d.From, d.To, 2)...)
	add(g.Disjoint(d.From, d.To, 3)...)
	if g.Channels(found[0]) < d.Size {
		add(p.wideRoute(d))
	}
	return found, false
}

// wideRoute returns the route of fewest hops that has enough channels, if any.
func (p *Problem) wideRoute(d *Demand) routes.Route {
	prices := make([]int64, len(p.Graph.Fibres))
	for f, fibre := range p.Graph.Fibres {
		if prices[f] = 1; fibre.Channels < d.Size {
			prices[f] = routes.Unreachable
		}
	}
	route, _ := p.Graph.Cheapest(d.From, d.To, prices, nil)
	return route
}

func (p *Problem) findOptions(q, limit int) (options []*Option, complete bool) {
	candidates, complete := p.Candidates(q, limit)
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(r routes.Route) bool {
		return p.Graph.Channels(r) < p.Demands[q].Size
	})
	if !p.Protected() {
		for _, route := range candidates {
			options = append(options, p.NewOption(route, nil))
		}
		return options, complete
	}
	var pairs [][2]routes.Route
	for i, primary := range candidates {
		for j, backup := range candidates {
			// A dedicated pair holds the same channels whichever is the primary.
			if (i < j || p.Shared()) && p.Graph.AreDisjoint(primary, backup) {
				pairs = append(pairs, [2]routes.Route{primary, backup})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b [2]routes.Route) int { return len(a[0]) + len(a[1]) - len(b[0]) - len(b[1]) })
	if !p.Unrestricted(q) {
		limit = MostOptions
	}
	if len(pairs) > limit {
		pairs, complete = pairs[:limit], false
	}
	for _, pair := range pairs {
		options = append(options, p.NewOption(pair[0], pair[1]))
	}
	return options, complete
}

// NewOption returns the option of a primary route and its backup, which is nil without protection.
func (p *Problem) NewOption(primary, backup routes.Route) *Option {
	o := &Option{Primary: primary, Backup: backup}
	split := func(route routes.Route, protects []int) {
		step := len(route)
		if p.Scenario.Network.Conversion {
			step = 1
		}
		for hop := 0; hop < len(route); hop += step {
			o.Strands = append(o.Strands, Strand{route[hop : hop+step], protects})
		}
	}
	split(primary, nil)
	split(backup, p.protects(primary))
	return o
}

func (p *Problem) protects(primary routes.Route) []int {
	if !p.Shared() {
		return nil
	}
	return p.Graph.LinksOf(primary)
}
