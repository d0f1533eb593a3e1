package assemble

import (
	"cmp"
	"math"
	"slices"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// pair holds all that a file lists between nodes a and b.
type pair struct {
	a, b              int
	forward, backward bundle
}

// bundle sums up the links listed in one direction. Parallel links have the
// channels of all and the length of the shortest.
type bundle struct {
	links, channels int
	km, weight      float64
	direction       draft.Direction
}

func (b *bundle) add(l draft.Link) {
	if b.links++; b.links == 1 {
		b.direction = l.Direction
	}
	b.direction = min(b.direction, l.Direction)
	b.channels += l.Channels
	b.km, b.weight = leastKnown(b.km, l.Km), leastKnown(b.weight, max(l.Weight, 0))
}

// leastKnown returns the lesser of two numbers, of which 0 is unknown.
func leastKnown[T int | float64](a, b T) T { return cmp.Or(min(a, b), max(a, b)) }

// merger turns pairs into links and tallies what it does.
type merger struct {
	*draft.Draft
	nodes []scenario.Node
	// oneWay says whether a link of each draft.Direction, listed in one direction only, stays so.
	oneWay                                  [3]bool
	useWeights                              bool
	loops, parallel, unequal, lone, widened draft.Tally
	opposite, measured, unmeasured          int
}

// mergeLinks leaves one link for each pair of nodes, or one for each direction
// where a file says that they are one-way. Where nodes are onEarth, a missing
// length becomes the great-circle distance.
func mergeLinks(d *draft.Draft, nodes []scenario.Node, pairs []*pair, direction string, onEarth bool) []scenario.Link {
	m := merger{Draft: d, nodes: nodes, oneWay: [3]bool{direction == "one-way", direction != "two-way", direction != "two-way"}}
	if direction == "" && isUndirected(len(nodes), pairs) {
		m.oneWay[draft.Arc] = false
		d.Assumef("the file's links are directed, but none has an opposite and they leave nodes cut off, so each runs both ways")
	}
	isWeighted := slices.ContainsFunc(d.Links, func(l draft.Link) bool { return l.Weight > 0 && l.Weight != 1 })
	if m.useWeights = isWeighted && !onEarth && !slices.ContainsFunc(d.Links, func(l draft.Link) bool { return l.Km > 0 }); m.useWeights {
		d.Assumef("the links' weights are their lengths in km")
	} else if isWeighted {
		d.Omitf("the links' weights")
	}
	var links []scenario.Link
	for _, p := range pairs {
		links = m.merge(links, p, onEarth && !d.Verbatim)
	}
	m.report()
	return links
}

// isUndirected reports whether arcs are only a graph editor's way of drawing
// links: none has an opposite, and they do not lead from each node to every other.
func isUndirected(nodes int, pairs []*pair) bool {
	out, in := make([][]int, nodes), make([][]int, nodes)
	for _, p := range pairs {
		if p.backward.links > 0 || p.forward.direction != draft.Arc {
			return false
		}
		out[p.a], in[p.b] = append(out[p.a], p.b), append(in[p.b], p.a)
	}
	_, reached := hopsFrom(out, 0)
	_, reaching := hopsFrom(in, 0)
	return len(pairs) > 0 && min(len(reached), len(reaching)) < nodes
}

func (m *merger) merge(links []scenario.Link, p *pair, measure bool) []scenario.Link {
	a, b, f, r := m.nodes[p.a], m.nodes[p.b], p.forward, p.backward
	if p.a == p.b {
		m.loops.Add(a.ID)
		return links
	}
	name := a.ID + "–" + b.ID
	if f.links > 1 || r.links > 1 {
		m.parallel.Add(name)
	}
	if m.useWeights {
		f.km, r.km = f.weight, r.weight
	}
	link := scenario.Link{From: a.ID, To: b.ID, Km: f.km, Channels: f.channels}
	switch {
	case r.links == 0:
		if link.OneWay = m.oneWay[f.direction]; link.OneWay && f.direction != draft.OneWay {
			m.lone.Add(a.ID + "→" + b.ID)
		} else if f.direction == draft.TwoWay {
			m.widened.Add(name)
		}
	case min(f.direction, r.direction) == draft.OneWay && m.oneWay[draft.OneWay], min(f.direction, r.direction) == draft.Arc && f.channels != r.channels && m.oneWay[draft.Arc]:
		link.OneWay = true
		return append(links, m.complete(link, a, b, measure), m.complete(scenario.Link{From: b.ID, To: a.ID, Km: r.km, Channels: r.channels, OneWay: true}, a, b, measure))
	default:
		m.opposite++
		if f.km*r.km > 0 && math.Abs(f.km-r.km) > 1e-6*f.km || f.channels != r.channels {
			m.unequal.Add(name)
		}
		link.Km, link.Channels = max(f.km, r.km), leastKnown(f.channels, r.channels)
	}
	return append(links, m.complete(link, a, b, measure))
}

func (m *merger) complete(l scenario.Link, a, b scenario.Node, measure bool) scenario.Link {
	switch {
	case l.Km > 0:
	case measure:
		l.Km = greatCircle(*a.Lon, *a.Lat, *b.Lon, *b.Lat)
		m.measured++
	case !m.Verbatim:
		m.unmeasured++
	}
	if !m.Verbatim {
		l.Km = math.Round(l.Km*1e6) / 1e6 // sums of spans end in noise
	}
	return l
}

// greatCircle returns the distance between two places to 0.1 km, by the haversine formula.
func greatCircle(lon1, lat1, lon2, lat2 float64) float64 {
	const radius, radians = 6371.0088, math.Pi / 180
	north, east := math.Sin((lat2-lat1)*radians/2), math.Sin((lon2-lon1)*radians/2)
	h := north*north + math.Cos(lat1*radians)*math.Cos(lat2*radians)*east*east
	return math.Round(20*radius*math.Asin(math.Sqrt(min(max(h, 0), 1)))) / 10
}

func (m *merger) report() {
	if m.opposite > 0 {
		m.Assumef("opposite arcs pair up into %s", text.Count(m.opposite, "two-way link"))
	}
	if m.unequal.Count > 0 {
		m.Assumef("the two directions differ in %s; each has the greater length and the fewer channels", m.unequal.Of("link"))
	}
	if 0 < m.widened.Count && m.widened.Count < m.opposite {
		m.Assumef("there is no opposite arc for %s, taken to run both ways", m.widened.Of("link"))
	}
	if m.lone.Count > 0 {
		m.Assumef("there is no opposite arc for %s, which stay one-way", m.lone.Of("link"))
	}
	if m.parallel.Count > 0 {
		m.Assumef("parallel links merge into %s, each with the least length and the sum of any stated channels", m.parallel.Of("link"))
	}
	if m.measured > 0 {
		m.Assumef("the length of %s is the great-circle distance between the ends", text.Count(m.measured, "link"))
	}
	if m.unmeasured > 0 {
		m.Assumef("the length of %s is unknown, so routes are compared by hops", text.Count(m.unmeasured, "link"))
	}
	if m.loops.Count > 0 {
		m.Omitf("the loops at %s", m.loops.Of("node"))
	}
}
