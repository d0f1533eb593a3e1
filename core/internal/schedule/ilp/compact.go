package ilp

import (
	"tidelight/bnb"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/problem"
)

// Compact is the compact form. A continuous demand has a column for each option
// and start, any other for each option and slot, and channels are counted, not
// named. A demand whose options are incomplete has flows over the fibres instead
// of options, as in the thesis's ILP-FC.
type Compact struct {
	builder
	rows    *problem.Rows
	demands []demand
	loads   [][]load // by row
	top     bnb.Var  // the channels in use, when all must be served
}

// demand holds the variables of one demand.
type demand struct {
	accept  bnb.Var
	route   []bnb.Var // by option, if the demand is segmented and keeps its route
	flow    []bnb.Var // by fibre, in place of route
	begins  []bnb.Var // by slot, if its segments are limited
	columns []column  // in order of time
}

// column is 1 if a demand takes a run.
type column struct {
	problem.Run
	bnb.Var
	label string
	flow  []bnb.Var // by fibre, in place of the run's option
}

// NewCounted returns the compact form. Its optimum bounds the problem's, and
// is the problem's if its layout can be coloured.
func NewCounted(rows *problem.Rows, goal Goal) *Compact {
	form := "schedule_channels_counted"
	if !CountingSuffices(rows.Problem) {
		form += "_relaxation"
	}
	c := &Compact{
		builder: newBuilder(rows.Problem, goal, form), rows: rows,
		demands: make([]demand, len(rows.Demands)), loads: make([][]load, len(rows.List)),
	}
	if goal.ServeAll {
		lower := rows.KeptChannels
		for q := range c.Demands {
			lower = max(lower, c.Demands[q].Size)
		}
		c.top = c.Model.Integer("channels", float64(lower), float64(goal.Channels), 1)
	}
	for q := range c.Demands {
		if c.Demands[q].Kept == nil {
			c.addDemand(q)
		}
	}
	c.addCapacities()
	return c
}

// CountingSuffices reports whether every layout within the counted capacities
// has a colouring: with conversion, each fibre's lightpaths are then intervals
// of a line, which a sweep colours.
func CountingSuffices(p *problem.Problem) bool {
	if !p.Scenario.Network.Conversion || p.Shared() {
		return false
	}
	for q := range p.Demands {
		d := &p.Demands[q]
		loose := !d.Steady || d.Duration == 1 // it may take any free channel in each slot
		interval := d.Continuous() && d.Start+d.Length <= p.Slots && p.KeptChannels == 0
		if d.Kept == nil && (!loose && !interval || !d.Complete && p.Protected() && !d.Continuous() && d.OneRoute) {
			return false
		}
	}
	return true
}

// span returns how many slots each column of a demand covers.
func span(d *problem.Demand) int {
	if d.Continuous() {
		return d.Duration
	}
	return 1
}

func (c *Compact) addDemand(q int) {
	d, v, id := &c.Demands[q], &c.demands[q], c.id(q)
	v.accept = c.acceptance(name("accept", id), d)
	options, kind := len(d.Options), "active"
	if !d.Complete {
		options = 1
	}
	if d.Continuous() {
		kind = "start"
	}
	bySlot, byOption := make([][]bnb.Var, d.Length), make([][]bnb.Var, options)
	var all []bnb.Var
	for t := 0; t+span(d) <= d.Length; t++ {
		for o := range options {
			col := column{Run: problem.Run{From: t, To: t + span(d), Option: o}, label: name(id, route(o), c.slot(d.Start+t))}
			col.Var = c.Model.Binary(name(kind, col.label), 0)
			c.addLoads(q, &col)
			v.columns = append(v.columns, col)
			all, bySlot[t], byOption[o] = append(all, col.Var), append(bySlot[t], col.Var), append(byOption[o], col.Var)
		}
	}
	switch {
	case d.Continuous() || options == 0:
		c.Model.Equal(name("once", id), sum(all, minus(v.accept)), 0)
		return
	case d.OneRoute && d.Complete:
		c.addOneRoute(q, byOption)
	default:
		c.Model.Equal(name("duration", id), sum(all, times(-d.Duration, v.accept)), 0)
		for t, vars := range bySlot {
			c.Model.AtMost(name("one_route", id, c.slot(d.Start+t)), sum(vars, minus(v.accept)), 0)
		}
		if d.OneRoute {
			c.addOneFlow(q)
		}
	}
	if d.Limited() {
		c.addSegmentLimit(q, bySlot)
	}
}

// addOneRoute holds a segmented demand to one option.
func (c *Compact) addOneRoute(q int, byOption [][]bnb.Var) {
	d, v, id := &c.Demands[q], &c.demands[q], c.id(q)
	for o, slots := range byOption {
		chosen := c.Model.AddVariable(bnb.Variable{Name: name("route", id, route(o)), Upper: 1, Integer: true, Priority: 1})
		v.route = append(v.route, chosen)
		c.Model.Equal(name("duration", id, route(o)), sum(slots, times(-d.Duration, chosen)), 0)
		for t, active := range slots {
			c.Model.AtMost(name("on_route", id, route(o), c.slot(d.Start+t)), []bnb.Term{plus(active), minus(chosen)}, 0)
		}
	}
	c.Model.Equal(name("one_route", id), sum(v.route, minus(v.accept)), 0)
}

// addSegmentLimit counts the slots in which a demand is active but was not just before.
func (c *Compact) addSegmentLimit(q int, bySlot [][]bnb.Var) {
	d, v, id := &c.Demands[q], &c.demands[q], c.id(q)
	for t, vars := range bySlot {
		v.begins = append(v.begins, c.Model.Continuous(name("begins", id, c.slot(d.Start+t)), 0, 1, 0))
		terms := sum(vars, minus(v.begins[t]))
		if t > 0 {
			for _, before := range bySlot[t-1] {
				terms = append(terms, minus(before))
			}
		}
		c.Model.AtMost(name("segment", id, c.slot(d.Start+t)), terms, 0)
	}
	c.Model.AtMost(name("segments", id), sum(v.begins, times(-d.Segments, v.accept)), 0)
}

// addLoads enters a column in the rows that count it.
func (c *Compact) addLoads(q int, col *column) {
	d := &c.Demands[q]
	if d.Complete {
		for _, row := range c.rows.Of(d.Options[col.Option]) {
			c.loads[row] = c.appendLoad(c.loads[row], q, col.Run, col.Var)
		}
		return
	}
	col.flow = c.addFlow(col.label, d, col.Var)
	for f, v := range col.flow {
		for _, row := range c.rows.OnFibre(f) {
			c.loads[row] = c.appendLoad(c.loads[row], q, col.Run, v)
		}
	}
}

// paths returns how many link-disjoint paths a flow carries. Shared backups have no flow.
func (c *Compact) paths() int {
	if c.Protected() && !c.Shared() {
		return 2
	}
	return 1
}

// addFlow adds a demand's paths as a flow over the fibres, present if amount is 1.
func (c *Compact) addFlow(label string, d *problem.Demand, amount bnb.Var) []bnb.Var {
	flow, byLink := make([]bnb.Var, len(c.Graph.Fibres)), make([][]bnb.Var, c.Graph.Links)
	for f, fibre := range c.Graph.Fibres {
		if flow[f] = c.Model.Binary(name("via", label, c.fibre(f)), 0); c.width(f) < d.Size || fibre.To == d.From || fibre.From == d.To {
			c.Model.Variables[flow[f]].Upper = 0
		}
		byLink[fibre.Link] = append(byLink[fibre.Link], flow[f])
	}
	c.conserve(name("flow", label), d, flow, amount, c.paths())
	if c.paths() > 1 {
		for l, vars := range byLink {
			c.Model.AtMost(name("disjoint", label, link(l)), sum(vars, minus(amount)), 0)
		}
	}
	return flow
}

// addOneFlow holds the flows of a segmented demand's slots within one flow that does not fork.
func (c *Compact) addOneFlow(q int) {
	d, v := &c.Demands[q], &c.demands[q]
	v.flow = c.addFlow(c.id(q), d, v.accept)
	for node, out := range c.Graph.Out {
		terms := []bnb.Term{times(-c.paths(), v.accept)}
		for _, f := range out {
			terms = append(terms, plus(v.flow[f]))
		}
		c.Model.AtMost(name("no_fork", c.id(q), c.Graph.Nodes[node]), terms, 0)
	}
	for _, col := range v.columns {
		for f := range col.flow {
			c.Model.AtMost(name("on_route", col.label, c.fibre(f)), []bnb.Term{plus(col.flow[f]), minus(v.flow[f])}, 0)
		}
	}
}

// CountedSize estimates the size of NewCounted's model.
func CountedSize(rows *problem.Rows) run.ILPSize {
	var size run.ILPSize
	var loads int64
	fibres, nodes := int64(len(rows.Graph.Fibres)), int64(len(rows.Graph.Nodes))
	for q := range rows.Demands {
		d := &rows.Demands[q]
		positions, options := int64(d.Length-span(d)+1), int64(len(d.Options))
		if d.Complete {
			for _, o := range d.Options {
				loads += positions * int64(span(d)*len(rows.Of(o)))
			}
		} else {
			options = 1 + fibres
			loads += positions * int64(span(d)*len(rows.List))
			size.Rows += positions * (nodes + fibres/2)
		}
		size.Columns += 1 + positions*options
		size.NonZeros += 3 * positions * options
		if size.Rows++; !d.Continuous() && d.OneRoute {
			size.Rows += positions * options
		} else if !d.Continuous() {
			size.Rows += positions
		}
	}
	size.Rows += min(int64(rows.Cells()), loads)
	size.NonZeros += loads
	return size
}
