package design

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/routes"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// keep builds the lightpaths of a checked plan, if there is one, and pins its demands.
func (s *search) keep(p *plan.Plan) {
	if p == nil {
		return
	}
	for _, lp := range p.Lightpaths {
		var backup routes.Route
		channels := slices.Concat(lp.Channels...)
		if lp.Backup != nil {
			backup = s.optics.Route(lp.Backup.Route)
			channels = append(channels, slices.Concat(lp.Backup.Channels...)...)
		}
		for hop := range channels {
			channels[hop]--
		}
		r := s.optics.newRouting(s.optics.Route(lp.Route), backup)
		s.install(lightpath{grooming.Ends{From: s.Node[lp.From], To: s.Node[lp.To]}, light{&r, channels}})
		s.keptIDs = append(s.keptIDs, lp.ID)
	}
	s.kept = s.count
	s.Pin(p, s.keptIDs)
}

// plan writes the best design. New lightpaths are numbered in the order of their ends.
func (s *search) plan() *plan.Plan {
	built := s.best.lightpaths
	var order []int
	for l := range built {
		if built[l].exists() {
			order = append(order, l)
		}
	}
	slices.SortStableFunc(order[s.kept:], func(a, b int) int {
		return cmp.Or(cmp.Compare(built[a].From, built[b].From), cmp.Compare(built[a].To, built[b].To))
	})
	p := &plan.Plan{Status: plan.Unknown, Lightpaths: make([]plan.Lightpath, len(order))}
	ids, nextID := make([]string, len(built)), s.namer()
	copy(ids, s.keptIDs)
	for i, l := range order {
		lp := &built[l]
		if l >= s.kept {
			ids[l] = nextID()
		}
		p.Lightpaths[i] = plan.Lightpath{ID: ids[l], From: s.Name(lp.From), To: s.Name(lp.To), Path: s.path(lp.primary, lp.channels)}
		if lp.backup != nil {
			p.Lightpaths[i].Backup = new(s.path(lp.backup, lp.channels[len(lp.primary):]))
		}
	}
	p.Demands = s.Entries(s.best.placed, ids)
	if s.hasValue() {
		p.Status, p.Value = plan.Feasible, new(s.value(s.bestScore.cost))
	}
	return p
}

// namer returns a source of the ids l1, l2, … that skips those of kept lightpaths.
func (s *search) namer() func() string {
	taken := make(map[string]bool, len(s.keptIDs))
	for _, id := range s.keptIDs {
		taken[id] = true
	}
	number := 0
	return func() string {
		for {
			number++
			if id := "l" + strconv.Itoa(number); !taken[id] {
				return id
			}
		}
	}
}

func (s *search) path(route routes.Route, channels []int) plan.Path {
	p := plan.Path{Route: s.optics.Names(route), Channels: make([][]int, len(route))}
	for hop := range route {
		p.Channels[hop] = []int{channels[hop] + 1}
	}
	return p
}

// hopeless returns why no design can carry demand q, or "" if none is known.
// Only a thorough look finds the routes.
func (s *search) hopeless(q int, thorough bool) string {
	d := &s.Demands[q]
	from, to := s.Name(d.From), s.Name(d.To)
	switch {
	case d.Size > s.Capacity:
		return s.Oversize(q)
	case s.transmitters[d.From] == 0:
		return from + " has no transmitter"
	case s.receivers[d.To] == 0:
		return to + " has no receiver"
	case !thorough:
		return ""
	case len(s.optics.menu(d.Ends).routes) == 0:
		return fmt.Sprintf("no route leads from %s to %s", from, to)
	case len(s.optics.menu(d.Ends).routings) == 0:
		// A chain of protected lightpaths would survive any one cut, and so hold two such routes.
		return fmt.Sprintf("no two link-disjoint routes lead from %s to %s, so it cannot be protected", from, to)
	}
	return ""
}

// shortage lists where each resource ran out.
type shortage struct {
	transmitters, receivers, channels []string
	time                              bool
}

// explain gives each dropped demand of the plan its reason, and notes which
// resources ran out. The topology must be at the best design.
func (s *search) explain(p *plan.Plan) {
	var short shortage
	for q := range p.Demands {
		if d := &p.Demands[q]; !d.Accepted {
			if d.Reason = s.hopeless(q, !s.Overdue()); d.Reason == "" {
				d.Reason = s.obstacle(q, &short)
			} else if !s.allDay && s.objective != scenario.Throughput {
				s.bound = impossible
			}
		}
	}
	p.Notes = s.notes
	if note := short.String(); note != "" {
		p.Notes = append(p.Notes, note)
	}
	if p.Value == nil {
		p.Notes = append(p.Notes, fmt.Sprintf(
			"The objective %q needs every demand carried. To carry as much as fits, choose the objective \"throughput\".", s.objective))
	}
}

// obstacle says why dropped demand q has no place on the lightpaths, nor one of its own.
func (s *search) obstacle(q int, short *shortage) string {
	d := &s.Demands[q]
	from, to := s.Name(d.From), s.Name(d.To)
	if s.Overdue() || s.HasRoom(q) {
		short.time = true
		return grooming.Unreached
	}
	full := "no path of lightpaths has room for it"
	if s.allDay {
		full += " all day"
	}
	switch {
	case !s.canSend(d.From):
		short.transmitters = append(short.transmitters, from)
		return fmt.Sprintf("%s, and %s has no transmitter left", full, from)
	case !s.canReceive(d.To):
		short.receivers = append(short.receivers, to)
		return fmt.Sprintf("%s, and %s has no receiver left", full, to)
	case !s.optics.find(d.Ends, &s.found, nil):
		short.channels = append(short.channels, from+"→"+to)
		return fmt.Sprintf("%s, and the routes from %s to %s lack the channels for another", full, from, to)
	}
	short.time = true
	return grooming.Unreached
}

// String says what ran out, or is empty if nothing did.
func (s shortage) String() string {
	var parts []string
	add := func(what string, places []string) {
		const shown = 6
		slices.Sort(places)
		if places = slices.Compact(places); len(places) > shown {
			places = append(places[:shown], fmt.Sprintf("and %d more", len(places)-shown))
		}
		if len(places) > 0 {
			parts = append(parts, what+" "+strings.Join(places, ", "))
		}
	}
	add("transmitters ran out at", s.transmitters)
	add("receivers ran out at", s.receivers)
	add("channels ran out on the routes for", s.channels)
	if s.time {
		parts = append(parts, "the run ended before every demand was tried")
	}
	if len(parts) == 0 {
		return ""
	}
	return "Not every demand is carried: " + strings.Join(parts, "; ") + "."
}
