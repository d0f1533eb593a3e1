package energy

import (
	"context"
	"fmt"
	"math"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Model returns the scenario's ILP: the joint one that the exact method
// solves, or if printed the thesis's ILP-FSD or ILP-SSD for the one demand that
// keep leaves to place. The optimum is the plan's watt-hours per period.
func Model(s *scenario.Scenario, keep *plan.Plan, printed bool) (*bnb.Model, error) {
	const work = 20 * run.WorkPerEffort
	p := newPlanner(s, &run.Run{Keep: keep, Budget: run.NewBudget(context.Background(), work, 0)})
	if printed {
		return p.printedModel()
	}
	p.construct()
	search := newSearch(p)
	if err := search.ilpSize().Refusal(); err != nil {
		return nil, err
	}
	search.carryMore(p.Budget.AtMost(search.quickWork()))
	j := search.newJoint(leastEnergy)
	if j.flows.Optional {
		j.penaliseDropping()
	}
	return j.model, nil
}

// penaliseDropping puts both aims in one objective, for a scenario that may be
// unable to carry everything: dropping costs more than all the energy there is.
func (j *joint) penaliseDropping() {
	slots := len(j.Lightpaths) * j.Slots
	most := j.energy(grooming.Totals{AwakeSlots: slots, UnitSlots: slots * j.Capacity})
	dropped := j.model.Continuous("dropped_units", 0, float64(j.servable), math.Floor(most/float64(j.Grain))+1)
	j.model.Equal("carried", append(j.carried(), bnb.Term{Var: dropped, Coef: 1}), float64(j.servable-j.kept.Carried))
}

// insertion is ILP-FSD or ILP-SSD, with the thesis's names and equation numbers.
// Its intervals are the slots of the new demand's window.
type insertion struct {
	*planner
	model  *bnb.Model
	demand *grooming.Demand
	d      []bnb.Var // the demand takes lightpath l
}

func (p *planner) printedModel() (*bnb.Model, error) {
	fresh := p.sortDemands("size")
	if len(fresh) != 1 {
		return nil, fmt.Errorf("the printed ILP-FSD and ILP-SSD add one demand to a plan, and %d are still to place: "+
			"keep a plan that carries all but one, or export the compact model, which places any number", len(fresh))
	}
	d := &p.Demands[fresh[0]]
	cells := int64(len(p.Lightpaths)) * int64(d.Latest-d.Earliest+d.Length)
	starts := int64(d.Latest-d.Earliest+1) * int64(d.Length)
	size := run.ILPSize{Rows: 4*cells + starts, Columns: 2 * cells, NonZeros: 11*cells + 2*starts}
	if err := size.Refusal(); err != nil {
		return nil, err
	}
	in := &insertion{planner: p, demand: d, model: &bnb.Model{Offset: p.energy(p.Totals)}}
	if d.Earliest == d.Latest {
		in.model.Name = "ILP-FSD"
		in.addRouting("4.2")
		in.addFixed()
	} else {
		in.model.Name = "ILP-SSD"
		in.addRouting("4.8")
		in.addSliding()
	}
	return in.model, nil
}

func term(v bnb.Var, coef float64) bnb.Term { return bnb.Term{Var: v, Coef: coef} }

// addRouting adds the variables d and their flow conservation.
func (in *insertion) addRouting(equation string) {
	balance := make([][]bnb.Term, in.Nodes)
	for l, lightpath := range in.Lightpaths {
		d := in.model.Binary("d_"+in.ids[l], 0)
		in.d = append(in.d, d)
		balance[lightpath.From] = append(balance[lightpath.From], term(d, 1))
		balance[lightpath.To] = append(balance[lightpath.To], term(d, -1))
	}
	supply := map[int]float64{in.demand.From: 1, in.demand.To: -1}
	for node, terms := range balance {
		in.model.Equal(fmt.Sprintf("eq%s_%s", equation, in.Name(node)), terms, supply[node])
	}
}

// addPower adds P, the power in interval i, whose energy the objective sums (4.1 and 4.7).
func (in *insertion) addPower(i int) bnb.Var {
	return in.model.Continuous(fmt.Sprint("P_", i), 0, bnb.Infinity, float64(in.Scenario.Time.Slot)/60)
}

func (in *insertion) addFixed() {
	m, g, size := in.model, in.Scenario.Grooming, float64(in.demand.Size)
	for i := in.demand.Earliest; i < in.demand.Earliest+in.demand.Length; i++ {
		power := []bnb.Term{term(in.addPower(i), -1)}
		for l, d := range in.d {
			name := fmt.Sprintf("%s_%d", in.ids[l], i)
			v, load := m.Binary("v_"+name, 0), in.Load(l, i)
			if load > 0 {
				m.Equal("eq4.3_"+name, []bnb.Term{term(v, 1)}, 1)
			} else {
				power = append(power, term(v, g.StaticWatts))
			}
			m.AtMost("eq4.4_"+name, []bnb.Term{term(d, size), term(v, -float64(g.Capacity))}, -float64(load))
			m.AtMost("eq4.5_"+name, []bnb.Term{term(d, 1), term(v, -1)}, 0)
			power = append(power, term(d, size*g.WattsPerUnit))
		}
		m.Equal(fmt.Sprint("eq4.6_", i), power, 0)
	}
}

// addSliding corrects two slips of the text: 4.13 holds for every lightpath,
// awake or not, and a start must leave room for the whole duration.
func (in *insertion) addSliding() {
	m, g, d := in.model, in.Scenario.Grooming, in.demand
	var active, starts []bnb.Term
	for i := d.Earliest; i < d.Latest+d.Length; i++ {
		running := m.Binary(fmt.Sprint("m_", i), 0)
		active = append(active, term(running, 1))
		power, existing := []bnb.Term{term(in.addPower(i), 1)}, 0
		for l, takes := range in.d {
			name := fmt.Sprintf("%s_%d", in.ids[l], i)
			v, rho, load := m.Binary("v_"+name, 0), m.Continuous("rho_"+name, 0, 1, 0), in.Load(l, i)
			m.AtMost("eq4.9_"+name, []bnb.Term{term(rho, float64(d.Size)), term(v, -float64(g.Capacity))}, -float64(load))
			m.AtMost("eq4.13_"+name, []bnb.Term{term(running, 1), term(takes, 1), term(rho, -1)}, 1)
			m.AtLeast("eq4.14_"+name, []bnb.Term{term(takes, 1), term(rho, -1)}, 0)
			m.AtLeast("eq4.15_"+name, []bnb.Term{term(running, 1), term(rho, -1)}, 0)
			power = append(power, term(v, -g.StaticWatts), term(rho, -float64(d.Size)*g.WattsPerUnit))
			existing += load
			// P counts the kept demands too, so the constant must not.
			m.Offset -= in.energy(grooming.Totals{AwakeSlots: min(load, 1), UnitSlots: load})
		}
		m.Equal(fmt.Sprint("eq4.16_", i), power, float64(existing)*g.WattsPerUnit)
	}
	for i := d.Earliest; i <= d.Latest; i++ {
		start := m.Binary(fmt.Sprint("st_", i), 0)
		starts = append(starts, term(start, 1))
		for j := range d.Length {
			m.AtLeast(fmt.Sprintf("eq4.11_%d_%d", i, j), []bnb.Term{active[i-d.Earliest+j], term(start, -1)}, 0)
		}
	}
	m.Equal("eq4.10", starts, 1)
	m.Equal("eq4.12", active, float64(d.Length))
}
