package chart

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// atlas draws on a map of the network.
type atlas struct {
	*Chart
	network scenario.Network
	places  []point
	index   map[string]int
}

func newAtlas(c *Chart, n scenario.Network) atlas {
	a := atlas{c, n, layout(n), nodeIndex(n)}
	low, high := bounds(a.places)
	c.Option.XAxis.XAxis = opts.XAxis{Type: "value", Show: opts.Bool(false), Min: low.x, Max: high.x}
	c.Option.YAxis = opts.YAxis{Type: "value", Show: opts.Bool(false), Min: low.y, Max: high.y}
	return a
}

// along returns the value of a mark that passes through the nodes.
func (a atlas) along(nodes ...string) []float64 {
	value := make([]float64, 0, 2*len(nodes))
	for _, id := range nodes {
		place := a.places[a.index[id]]
		value = append(value, place.x, place.y)
	}
	return value
}

// nodes draws the nodes, over all that was drawn before.
func (a atlas) nodes() {
	s := a.custom("Nodes", dots)
	for _, node := range a.network.Nodes {
		s.put(mark{Row: noRow, Colour: ink, Look: circle}, node.ID, a.along(node.ID)...)
	}
}

// route draws a route and its dashed backup for when m's pick is selected.
func (a atlas) route(into *series, m mark, route []string, backup *plan.Path) {
	m.Row, m.OnPick = noRow, true
	if backup != nil {
		m.Look = dashed
		into.put(m, "", a.along(backup.Route...)...)
	}
	if len(route) > 1 {
		m.Look = line
		into.put(m, "", a.along(route...)...)
	}
}

// routes draws the way through the fibres of whichever demand or lightpath is selected.
func (a atlas) routes(s *scenario.Scenario, p *plan.Plan, lightpaths []measure.LightpathUse) {
	into := a.custom("Routes", strokes)
	for i, d := range p.Demands {
		m := mark{Pick: &pick{Demand: d.ID}, Colour: demandColour(i)}
		for _, piece := range d.Pieces {
			m.During = []int{piece.Start, piece.End}
			a.route(into, m, piece.Route, piece.Backup)
		}
	}
	for _, l := range lightpaths {
		a.route(into, mark{Pick: &pick{Lightpath: l.ID}, Colour: accent}, l.Route, l.Backup)
		for _, i := range l.Demands {
			a.route(into, mark{Pick: &pick{Demand: s.Demands[i].ID}, Colour: demandColour(i)}, l.Route, l.Backup)
		}
	}
	a.wishes(into, s, p)
}

// wishes joins the ends of a rejected demand, for when it is selected.
func (a atlas) wishes(into *series, s *scenario.Scenario, p *plan.Plan) {
	for i, d := range s.Demands {
		if !p.Demands[i].Accepted {
			m := mark{Row: noRow, Pick: &pick{Demand: d.ID}, OnPick: true, Colour: demandColour(i), Look: dotted, Bend: 0.2}
			into.put(m, "rejected", a.along(d.From, d.To)...)
		}
	}
}

// Up to these sizes, each channel of a fibre is drawn as a strand of its own.
const (
	maxStrandChannels = 8
	maxStrands        = 4000
)

func (src source) network() *Chart {
	s, p := src.s, src.p
	c := newChart(mapShape, "Fibres",
		"A link is two fibres, one each way. Each fills as its channels come into use.",
		"Fibre", "Length (km)", "Channels", "Most in use", "Mean use (%)")
	c.Time, c.Unit = &s.Time, "channels"
	a := newAtlas(c, s.Network)
	fibres := measure.Fibres(s, p)
	stranded := s.Problem == scenario.Schedule && fitsStrands(fibres)

	tracks, strands := c.custom("Fibres", bands), c.custom("Channels", bands)
	for _, f := range fibres {
		var km any
		if f.Km > 0 {
			km = round(f.Km, 1)
		}
		row := c.add(fibreSubject(f), arrow(f.From, f.To), km, f.Channels, f.Load.Peak(), meanUse(f.Load, f.Channels, s.Time))
		if !stranded {
			tracks.put(mark{Row: row, Look: heat}, "", a.along(f.From, f.To)...)
			continue
		}
		tracks.put(mark{Row: row, Look: pale}, "", a.along(f.From, f.To)...)
		for _, h := range f.Holdings {
			k, all := float64(h.Channel), float64(f.Channels)
			strands.put(mark{
				Row: row, Colour: demandColour(h.Owner), Look: holdingLook(h),
				During: []int{h.Start, h.End}, Part: []float64{round((k-1)/all, 3), round(k/all, 3)},
			}, "", a.along(f.From, f.To)...)
		}
	}
	a.routes(s, p, measure.Lightpaths(s, p))
	a.nodes()
	c.findBusiest()

	if stranded {
		c.Caption = "A link is two fibres, one each way. Each strand is a channel in its demand's colour, and 1/2 means one of two in use."
	}
	c.explain("Free", track, solid)
	c.explain("In use", accent, solid)
	if !stranded {
		c.explain("Full", bad, solid)
	}
	if protected(s) {
		c.explain("Backup", muted, dashed)
	}
	return c
}

// findBusiest notes when the rows' levels add up to most.
func (c *Chart) findBusiest() {
	change := make([]int, c.Time.Slots())
	for _, row := range c.Table.Rows {
		for i, before := 0, 0; i < len(row.Levels); i += 2 {
			change[row.Levels[i]/c.Time.Slot] += row.Levels[i+1] - before
			before = row.Levels[i+1]
		}
	}
	level, most := 0, 0
	for slot, by := range change {
		if level += by; level > most {
			most, c.Busiest = level, new(slot*c.Time.Slot)
		}
	}
}

func protected(s *scenario.Scenario) bool {
	return s.Rules.Protection == scenario.Dedicated || s.Rules.Protection == scenario.Shared
}

func fitsStrands(fibres []measure.FibreUse) bool {
	strands := 0
	for _, f := range fibres {
		strands += len(f.Holdings)
	}
	wide := slices.ContainsFunc(fibres, func(f measure.FibreUse) bool { return f.Channels > maxStrandChannels })
	return !wide && strands <= maxStrands
}

func holdingLook(h measure.Holding) look {
	if h.Backup {
		return outlined
	}
	return solid
}

func fibreSubject(f measure.FibreUse) subject {
	return subject{Pick: pickLink(f.From, f.To), Levels: levels(f.Load), Capacity: f.Channels}
}

func meanUse(load measure.Profile, capacity int, t scenario.Time) float64 {
	return round(100*float64(load.Area())/float64(capacity*t.Period), 1)
}

// topology draws the lightpaths as arcs over the faint links.
func (src source) topology() *Chart {
	s, p := src.s, src.p
	c := newChart(mapShape, "Lightpaths",
		"Each arc is a lightpath: solid while it carries traffic, thicker when fuller, and dotted while it sleeps.",
		lightpathColumns...)
	c.Time, c.Unit = &s.Time, "units"
	a := newAtlas(c, s.Network)
	links := c.custom("Links", strokes)
	for _, l := range s.Network.Links {
		links.put(mark{Row: noRow, Colour: track, Look: pale}, "", a.along(l.From, l.To)...)
	}

	arcs, routes := c.custom("Lightpaths", strokes), c.custom("Routes", strokes)
	parallel := map[ends]float64{}
	for _, l := range measure.Lightpaths(s, p) {
		pair := ends{l.From, l.To}
		bend := round(0.12+0.09*parallel[pair], 2)
		parallel[pair]++
		arcs.put(mark{Row: c.addLightpath(s, l), Colour: accent, Look: heat, Bend: bend}, "", a.along(l.From, l.To)...)
		a.route(routes, mark{Pick: &pick{Lightpath: l.ID}, Colour: amber}, l.Route, l.Backup)
		for _, i := range l.Demands {
			m := mark{Row: noRow, Pick: &pick{Demand: s.Demands[i].ID}, OnPick: true, Colour: demandColour(i), Look: line, Bend: bend}
			routes.put(m, l.ID, a.along(l.From, l.To)...)
		}
	}
	a.wishes(routes, s, p)
	a.nodes()
	c.findBusiest()
	c.explain("Awake", accent, line)
	c.explain("Asleep", faint, dotted)
	c.explain("Link", track, solid)
	return c
}
