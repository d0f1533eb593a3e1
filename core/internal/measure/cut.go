package measure

import (
	"slices"

	"tidelight/core/internal/routes"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Fate is what a link cut does to a demand or a lightpath.
type Fate int

// The fates, from best to worst.
const (
	Untouched Fate = iota
	// Exposed traffic runs on, but its backup is cut.
	Exposed
	// Moved traffic switches to its backup.
	Moved
	// Lost traffic has no backup, for at least part of its time.
	Lost
)

// Link names the fibres between two nodes, whichever way they run.
type Link [2]string

// On reports whether a route crosses the link.
func (l Link) On(route []string) bool {
	for hop := 1; hop < len(route); hop++ {
		if a, b := route[hop-1], route[hop]; l == (Link{a, b}) || l == (Link{b, a}) {
			return true
		}
	}
	return false
}

// Fate returns what cutting the link does to traffic on a route.
func (l Link) Fate(route []string, backup *plan.Path) Fate {
	backupCut := backup != nil && l.On(backup.Route)
	switch {
	case !l.On(route) && !backupCut:
		return Untouched
	case !l.On(route):
		return Exposed
	case backup != nil && !backupCut:
		return Moved
	}
	return Lost
}

// Outage answers what each single link cut does to a plan.
type Outage struct {
	// Lightpaths are those of an energy or design plan, all with a route.
	Lightpaths []LightpathUse
	// Assumed says that the scenario gave the lightpaths without routes, so
	// that each is taken to follow a route of fewest hops, unprotected.
	Assumed bool
	// near lists the demands whose routes or backups cross each link.
	near map[Link][]int
	// paths lists each demand's pieces, or the paths of its lightpaths.
	paths [][]plan.Piece
}

// NewOutage indexes a plan by the links that it crosses.
func NewOutage(s *scenario.Scenario, p *plan.Plan) *Outage {
	o := &Outage{Lightpaths: Lightpaths(s, p), near: map[Link][]int{}, paths: make([][]plan.Piece, len(p.Demands))}
	for i, d := range p.Demands {
		o.paths[i] = slices.Clone(d.Pieces)
	}
	graph := routes.NewGraph(s.Network)
	for i := range o.Lightpaths {
		l := &o.Lightpaths[i]
		if l.Route == nil {
			o.Assumed = true
			for _, shortest := range graph.Disjoint(graph.Node(l.From), graph.Node(l.To), 1) {
				l.Route = graph.Names(shortest)
			}
		}
		for _, d := range l.Demands {
			o.paths[d] = append(o.paths[d], plan.Piece{Path: l.Path, Backup: l.Backup})
		}
	}
	for d, paths := range o.paths {
		for _, path := range paths {
			o.index(d, path.Route)
			if path.Backup != nil {
				o.index(d, path.Backup.Route)
			}
		}
	}
	return o
}

func (o *Outage) index(demand int, route []string) {
	for hop := 1; hop < len(route); hop++ {
		link := Link{route[hop-1], route[hop]}.sorted()
		if near := o.near[link]; len(near) == 0 || near[len(near)-1] != demand {
			o.near[link] = append(near, demand)
		}
	}
}

func (l Link) sorted() Link { return Link{min(l[0], l[1]), max(l[0], l[1])} }

// Hit is a demand that a cut touches.
type Hit struct {
	Demand int
	Fate   Fate
	// Paths are the demand's paths that meet this fate.
	Paths []plan.Piece
}

// Cut returns the demands that cutting the link touches, in the scenario's order.
func (o *Outage) Cut(link Link) []Hit {
	var hits []Hit
	for _, d := range o.near[link.sorted()] {
		hit := Hit{Demand: d}
		for _, path := range o.paths[d] {
			if fate := link.Fate(path.Route, path.Backup); fate > hit.Fate {
				hit.Fate, hit.Paths = fate, []plan.Piece{path}
			} else if fate == hit.Fate {
				hit.Paths = append(hit.Paths, path)
			}
		}
		hits = append(hits, hit)
	}
	return hits
}
