package energy

import (
	"fmt"
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
)

// goal is what a joint ILP optimises.
type goal int

const (
	leastEnergy goal = iota // among the plans that carry at least as much as the best
	mostCarried
)

// joint is the ILP that places all demands at once, which the thesis does not
// have. Besides the flows it has one variable per lightpath and interval that
// says "awake". Every demand that is on a lightpath bounds that variable by
// itself, and a capacity row appears only where the lightpath could overflow.
type joint struct {
	*search
	model *bnb.Model
	flows *grooming.Flows
	// kept is the net with only the pinned demands on it.
	kept *grooming.Net
	// crowded says that the model has capacity rows. Without them, cuts cost more than they gain.
	crowded bool
}

// routed returns the demands that the ILP decides.
func (s *search) routed() []int {
	return slices.DeleteFunc(s.All(), func(q int) bool { return s.Pinned[q] || s.mover.Fewest[q] == grooming.Unreachable })
}

func (s *search) ilpSize() run.ILPSize {
	epochs, lightpaths := len(s.Epochs()), int64(len(s.Lightpaths))
	flows, reaches, covers := s.CountFlows(s.routed(), epochs)
	return run.ILPSize{
		Rows:     flows*int64(s.Nodes) + lightpaths*(reaches+int64(epochs)),
		Columns:  lightpaths * (flows + int64(epochs)),
		NonZeros: lightpaths * (2*flows + reaches + 2*covers),
	}
}

func (s *search) newJoint(g goal) *joint {
	j := &joint{search: s, model: &bnb.Model{Name: "energy", Maximize: g == mostCarried}, kept: s.emptyNet()}
	j.kept.Pin(s.run.Keep, s.ids)
	j.flows = &grooming.Flows{
		Problem: s.Problem, IDs: s.ids, Routed: s.routed(), Optional: s.bestTotals.Carried < s.servable,
		HopCost:   func(d *grooming.Demand) float64 { return s.unit * float64(d.Volume()) },
		CarryCost: func(*grooming.Demand) float64 { return 0 },
	}
	for _, l := range s.Lightpaths {
		j.flows.Edges = append(j.flows.Edges, l.Ends)
	}
	j.model.Offset = s.energy(j.kept.Totals)
	if g == mostCarried {
		j.flows.HopCost, j.flows.CarryCost = j.flows.CarryCost, func(d *grooming.Demand) float64 { return float64(d.Size) }
		j.model.Offset = float64(j.kept.Carried)
	}
	j.flows.Build(j.model)
	for _, epoch := range s.Epochs() {
		for l := range s.Lightpaths {
			j.addLightpath(l, epoch, g)
		}
	}
	return j
}

// emptyNet returns a new net with the same lightpaths and no demand placed.
func (p *planner) emptyNet() *grooming.Net {
	empty := grooming.NewNet(p.Problem, p.Budget)
	for l := range p.Lightpaths {
		empty.Connect(l, p.Lightpaths[l].Ends)
	}
	return empty
}

// addLightpath adds the rows of lightpath l during one epoch.
func (j *joint) addLightpath(l int, epoch grooming.Interval, g goal) {
	name := fmt.Sprintf("%s_at%d", j.ids[l], epoch.Start*j.Scenario.Time.Slot)
	load, most := j.flows.Load(l, epoch.Start)
	taken := j.kept.Load(l, epoch.Start)
	j.crowded = j.crowded || most > j.Capacity-taken
	if most == 0 || taken > 0 || g == mostCarried {
		if most > j.Capacity-taken {
			j.model.AtMost("capacity_"+name, load, float64(j.Capacity-taken))
		}
		return
	}
	awake := j.model.Binary("awake_"+name, j.wake*float64(epoch.Length))
	if most > j.Capacity {
		j.model.AtMost("capacity_"+name, append(load, bnb.Term{Var: awake, Coef: -float64(j.Capacity)}), 0)
	}
	for _, q := range j.flows.Routed {
		if terms := j.flows.Taking(load[:0], q, l, epoch.Start, 1); len(terms) > 0 {
			j.model.AtMost("wakes_"+j.Scenario.Demands[q].ID+"_"+name, append(terms, bnb.Term{Var: awake, Coef: -1}), 0)
		}
	}
}

// carried returns the units that the routed demands carry.
func (j *joint) carried() (terms []bnb.Term) {
	for _, q := range j.flows.Routed {
		terms = j.flows.Running(terms, q, grooming.AnyTime, float64(j.Demands[q].Size))
	}
	return terms
}

// solveILP proves the most that can be carried, and then the least energy.
func (s *search) solveILP(budget *run.Budget) error {
	if !s.known.fullest && budget.Left() {
		result, err := s.newJoint(mostCarried).solve(budget.Part(0.5), float64(s.bestTotals.Carried)+float64(s.Grain)/2)
		if err != nil {
			return err
		}
		s.known.fullest = result.Bound < float64(s.bestTotals.Carried)+float64(0.99*float64(s.Grain))
	}
	if s.done() || !budget.Left() {
		return nil
	}
	j := s.newJoint(leastEnergy)
	if j.flows.Optional {
		j.model.AtLeast("carried", j.carried(), float64(s.bestTotals.Carried-j.kept.Carried))
	}
	result, err := j.solve(budget, s.energy(s.bestTotals))
	if err == nil {
		s.tighten(result.Bound)
	}
	return err
}

// solve looks for solutions better than cutoff, and records each as a plan.
func (j *joint) solve(budget *run.Budget, cutoff float64) (bnb.Result, error) {
	budget.Spend(20 * j.model.NonZeros())
	result, err := budget.SolveILP(j.model, bnb.Options{
		Cutoff: &cutoff,
		NoCuts: !j.crowded,
		Seed:   uint64(j.run.Search),
		OnNode: j.run.OnNode,
		OnProgress: func(p bnb.Progress) {
			j.read(p.Values)
			if !j.model.Maximize {
				j.tighten(min(p.Bound, cutoff))
			}
		},
	})
	j.read(result.Values)
	return result, err
}

func (j *joint) read(values []float64) {
	if values == nil {
		return
	}
	placed := slices.Clone(j.kept.Placed)
	for _, q := range j.flows.Routed {
		placed[q] = j.flows.Placement(q, values)
	}
	j.adopt(placed)
}
