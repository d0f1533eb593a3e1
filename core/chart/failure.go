package chart

import (
	"fmt"
	"slices"
	"strings"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
)

// toll counts the demands that meet each fate.
type toll [measure.Lost + 1]int

func tollOf(hits []measure.Hit) (t toll) {
	for _, h := range hits {
		t[h.Fate]++
	}
	return t
}

// links lists each pair of neighbours once: a cut takes both directions.
func (src source) links() []measure.Link {
	var links []measure.Link
	seen := map[measure.Link]bool{}
	for _, l := range src.s.Network.Links {
		if !seen[measure.Link{l.To, l.From}] {
			links = append(links, measure.Link{l.From, l.To})
			seen[measure.Link{l.From, l.To}] = true
		}
	}
	return links
}

// chosenLink returns the link asked for, or else the one whose cut does most harm.
func (src source) chosenLink(o *measure.Outage) measure.Link {
	var worst measure.Link
	worstLost, worstMoved := -1, -1
	for _, link := range src.links() {
		if link.On([]string{src.From, src.To}) {
			return link
		}
		t := tollOf(o.Cut(link))
		if lost, moved := t[measure.Lost], t[measure.Moved]; lost > worstLost || lost == worstLost && moved > worstMoved {
			worst, worstLost, worstMoved = link, lost, moved
		}
	}
	return worst
}

func linkName(l measure.Link) string { return l[0] + " – " + l[1] }

// cut draws the network with one link cut, and the links that take over its traffic.
func (src source) cut() *Chart {
	o := measure.NewOutage(src.s, src.p)
	chosen := src.chosenLink(o)
	hits := o.Cut(chosen)
	c := newChart(mapShape, "Cut of "+linkName(chosen), "Choose any link to cut it. A cut takes the fibres of both directions.",
		"Link", "Demands lost if cut", "Moved to a backup", "Left without a backup")
	if o.Assumed {
		c.Caption += " The scenario gives its lightpaths no routes, so each is taken to follow the fewest links."
	}
	c.Focus = pickLink(chosen[0], chosen[1])
	a := newAtlas(c, src.s.Network)

	links := c.custom("Links", strokes)
	detoured := detours(hits)
	for _, link := range src.links() {
		t := tollOf(o.Cut(link))
		m := mark{Colour: faint, Look: solid}
		m.Row = c.add(subject{Pick: pickLink(link[0], link[1])}, linkName(link), t[measure.Lost], t[measure.Moved], t[measure.Exposed])
		text := ""
		if extra := detoured[link] + detoured[measure.Link{link[1], link[0]}]; extra > 0 {
			m.Colour, m.Weight, text = good, round(min(1, float64(extra)/float64(len(hits))), 2), fmt.Sprintf("+%d", extra)
		}
		if link == chosen {
			m.Colour, m.Look = bad, crossed
		}
		links.put(m, text, a.along(link[0], link[1])...)
	}
	routes := c.custom("Routes", strokes)
	for _, h := range hits {
		for _, path := range h.Paths {
			a.route(routes, mark{Pick: &pick{Demand: src.s.Demands[h.Demand].ID}, Colour: demandColour(h.Demand)}, path.Route, path.Backup)
		}
	}
	a.nodes()

	c.explain("Cut", bad, crossed)
	if len(detoured) > 0 {
		c.explain("Takes over this many demands", good, line)
	}
	t := tollOf(hits)
	count := func(n int) string { return measure.Number(float64(n), 0) }
	c.state("Demands lost", count(t[measure.Lost]), "")
	c.state("Moved to a backup", count(t[measure.Moved]), "")
	c.state("Unaffected", count(src.p.Accepted()-t[measure.Lost]-t[measure.Moved]), "")
	return c
}

// detours counts, for each fibre, the moved demands whose backups cross it.
func detours(hits []measure.Hit) map[measure.Link]int {
	counts := map[measure.Link]int{}
	for _, h := range hits {
		if h.Fate != measure.Moved {
			continue
		}
		var crossed []measure.Link
		for _, path := range h.Paths {
			for hop, route := 1, path.Backup.Route; hop < len(route); hop++ {
				if !slices.ContainsFunc(crossed, func(l measure.Link) bool { return l.On(route[hop-1 : hop+1]) }) {
					crossed = append(crossed, measure.Link{route[hop-1], route[hop]})
				}
			}
		}
		for _, link := range crossed {
			counts[link]++
		}
	}
	return counts
}

// fates say how the outage chart names and draws each fate.
var fates = map[measure.Fate]struct {
	name, brief string
	look        look
}{
	measure.Lost:    {"lost", "lost", broken},
	measure.Moved:   {"moved to its backup", "on backup", outlined},
	measure.Exposed: {"runs on without a backup", "backup cut", solid},
}

// outage lists the demands that a cut touches, worst fate first, with the
// times at which it touches them.
func (src source) outage() *Chart {
	s, o := src.s, measure.NewOutage(src.s, src.p)
	chosen := src.chosenLink(o)
	hits := o.Cut(chosen)
	slices.SortStableFunc(hits, func(a, b measure.Hit) int { return int(b.Fate - a.Fate) })
	c := newChart(lanesShape, "Who is hit", "The demands that depend on "+linkName(chosen)+", and when they do.",
		"Demand", "From", "To", "Size", "Fate", "When", "Route")
	g := newGantt(c, s, len(hits))
	for _, h := range hits {
		d, fate, colour := s.Demands[h.Demand], fates[h.Fate], demandColour(h.Demand)
		when := plan.Demand{Accepted: true, Start: src.p.Demands[h.Demand].Start, Pieces: h.Paths}
		runs := measure.Runs(d, when)
		row := c.add(subject{Pick: &pick{Demand: d.ID}}, d.ID, d.From, d.To, d.Size, fate.name, describeRuns(s.Time, runs), describeRoutes(when))
		label := mark{Row: row, Colour: colour, Look: solid}
		if h.Fate == measure.Lost {
			label.Look = crossed
		}
		g.labels.inLane(label, d.ID, row, 0, 0)
		for _, run := range runs {
			g.span(g.runs, mark{Row: row, Colour: colour, Look: fate.look}, fate.brief, run)
		}
	}
	for fate, t := measure.Lost, tollOf(hits); fate > measure.Untouched; fate-- {
		if name := fates[fate].name; t[fate] > 0 {
			c.explain(strings.ToUpper(name[:1])+name[1:], accent, fates[fate].look)
		}
	}
	return c
}
