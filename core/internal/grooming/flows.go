package grooming

import (
	"fmt"
	"slices"

	"tidelight/bnb"
)

// Flows is the part of an ILP that sends each demand along one path. A demand
// has a flow of its own for each start, which makes the relaxation far tighter
// than a product of routing and timing variables.
type Flows struct {
	*Problem
	// Edges are the lightpaths that a flow may take, and IDs their names.
	Edges []Ends
	IDs   []string
	// Routed lists the demands in the model.
	Routed []int
	// Optional lets the model drop a demand.
	Optional bool
	// HopCost and CarryCost give the objective's coefficients for each lightpath
	// that a demand takes, and for carrying it.
	HopCost, CarryCost func(*Demand) float64

	starts [][]flow // by demand, from its earliest start
}

// flow is one demand's flow for one start.
type flow struct {
	chosen bnb.Var
	takes  []bnb.Var // by edge
}

// none stands for a variable that is left out because it can only be 0.
const none bnb.Var = -1

// CountFlows returns the number of flows, and the number of (demand, interval)
// and (flow, interval) meetings, for a model's size to be judged before it is built.
func (p *Problem) CountFlows(demands []int, intervals int) (flows, reaches, covers int64) {
	for _, q := range demands {
		d := &p.Demands[q]
		starts := int64(d.Latest - d.Earliest + 1)
		flows += starts
		reaches += int64(CeilDiv((d.Latest-d.Earliest+d.Length)*intervals, p.Slots))
		covers += starts * int64(CeilDiv(d.Length*intervals, p.Slots))
	}
	return flows, reaches, covers
}

// Breaks marks the slots of the period before which a demand can start, and end.
func (p *Problem) Breaks() (starts, ends []bool) {
	mark := func(offset func(*Demand) int) []bool {
		// A running sum of changes counts the demands whose range includes a slot.
		changes := make([]int, 2*p.Slots+1)
		for q := range p.Demands {
			d := &p.Demands[q]
			first := (d.Earliest + offset(d)) % p.Slots
			changes[first]++
			changes[first+d.Latest-d.Earliest+1]--
		}
		marks, ranges := make([]bool, p.Slots), 0
		for t, change := range changes {
			if ranges += change; ranges > 0 {
				marks[t%p.Slots] = true
			}
		}
		return marks
	}
	return mark(func(*Demand) int { return 0 }), mark(func(d *Demand) int { return d.Length })
}

// Epochs cuts the period wherever a demand can start or end, so that no load
// can change within an interval.
func (p *Problem) Epochs() []Interval {
	var cuts []int
	starts, ends := p.Breaks()
	for t := range p.Slots {
		if starts[t] || ends[t] {
			cuts = append(cuts, t)
		}
	}
	return p.Intervals(cuts)
}

// Build adds the flow variables and their conservation to a model.
func (f *Flows) Build(m *bnb.Model) {
	f.starts = make([][]flow, len(f.Demands))
	for _, q := range f.Routed {
		d, id := &f.Demands[q], f.Scenario.Demands[q].ID
		var once []bnb.Term
		for start := d.Earliest; start <= d.Latest; start++ {
			name := id
			if d.Earliest < d.Latest {
				name = fmt.Sprintf("%s_at%d", id, start*f.Scenario.Time.Slot)
			}
			next := f.buildFlow(m, d, name)
			f.starts[q] = append(f.starts[q], next)
			once = append(once, bnb.Term{Var: next.chosen, Coef: 1})
		}
		if f.Optional {
			m.AtMost("once_"+id, once, 1)
		} else {
			m.Equal("once_"+id, once, 1)
		}
	}
}

func (f *Flows) buildFlow(m *bnb.Model, d *Demand, name string) flow {
	next := flow{m.Binary("carry_"+name, f.CarryCost(d)), make([]bnb.Var, len(f.Edges))}
	balance := make([][]bnb.Term, f.Nodes)
	balance[d.From] = []bnb.Term{{Var: next.chosen, Coef: -1}}
	for l, e := range f.Edges {
		if e.To == d.From || e.From == d.To {
			next.takes[l] = none
			continue
		}
		next.takes[l] = m.Binary("take_"+name+"_"+f.IDs[l], f.HopCost(d))
		balance[e.From] = append(balance[e.From], bnb.Term{Var: next.takes[l], Coef: 1})
		balance[e.To] = append(balance[e.To], bnb.Term{Var: next.takes[l], Coef: -1})
	}
	for node, terms := range balance {
		if node != d.To && len(terms) > 0 { // the destination's row follows from the others
			m.Equal("flow_"+name+"_"+f.Name(node), terms, 0)
		}
	}
	return next
}

// AnyTime stands, in place of a slot, for the whole period.
const AnyTime = -1

// Taking appends coef times "demand q is on edge l in slot t" to terms.
func (f *Flows) Taking(terms []bnb.Term, q, l, t int, coef float64) []bnb.Term {
	d := &f.Demands[q]
	for i, flow := range f.starts[q] {
		if flow.takes[l] != none && (t == AnyTime || f.Covers(d.Earliest+i, d.Length, t)) {
			terms = append(terms, bnb.Term{Var: flow.takes[l], Coef: coef})
		}
	}
	return terms
}

// Running appends coef times "demand q runs in slot t" to terms.
func (f *Flows) Running(terms []bnb.Term, q, t int, coef float64) []bnb.Term {
	d := &f.Demands[q]
	for i, flow := range f.starts[q] {
		if t == AnyTime || f.Covers(d.Earliest+i, d.Length, t) {
			terms = append(terms, bnb.Term{Var: flow.chosen, Coef: coef})
		}
	}
	return terms
}

// Load returns the load of edge l in slot t, and the most that it can be.
func (f *Flows) Load(l, t int) (terms []bnb.Term, most int) {
	for _, q := range f.Routed {
		former, size := len(terms), f.Demands[q].Size
		if terms = f.Taking(terms, q, l, t, float64(size)); len(terms) > former {
			most += size
		}
	}
	return terms, most
}

// Placement reads demand q's start and edges from a solution. A flow may
// include cycles that cost nothing; they are left out.
func (f *Flows) Placement(q int, values []float64) Placement {
	d := &f.Demands[q]
	i := slices.IndexFunc(f.starts[q], func(flow flow) bool { return values[flow.chosen] > 0.5 })
	if i < 0 {
		return Placement{}
	}
	paths := map[int][]int{d.From: nil}
	for queue := []int{d.From}; len(queue) > 0; queue = queue[1:] {
		for l, e := range f.Edges {
			_, seen := paths[e.To]
			if v := f.starts[q][i].takes[l]; e.From == queue[0] && !seen && v != none && values[v] > 0.5 {
				paths[e.To] = append(slices.Clone(paths[e.From]), l)
				queue = append(queue, e.To)
			}
		}
	}
	return Placement{d.Earliest + i, paths[d.To]}
}
