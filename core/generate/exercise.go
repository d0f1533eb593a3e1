package generate

import (
	"errors"
	"hash/fnv"
	"strings"

	"tidelight/core/internal/routes"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// exerciseRoutes stands in for "all" routes, which nobody could choose among.
const exerciseRoutes = 8

// Exercise returns a scenario for a student to plan by hand.
//
// Every demand of a schedule gets its candidate routes as its own, because the
// checker enforces only those: no valid plan can then beat the optimum.
//
// A student's name or number, in any case and spacing, seeds a variant in which
// windows and durations have moved a little. An empty one leaves them alone.
func Exercise(s *scenario.Scenario, student string) (*scenario.Scenario, error) {
	s, _, err := s.Canonical()
	if err != nil {
		return nil, err
	}
	if s.Problem != scenario.Schedule && len(s.Lightpaths) == 0 {
		return nil, errors.New("an exercise needs a schedule, or an energy scenario that lists its lightpaths; " +
			"solve a design and make an energy scenario from it first")
	}
	if s.Problem == scenario.Schedule {
		pinRoutes(s)
	}
	if name := strings.ToLower(strings.Join(strings.Fields(student), " ")); name != "" {
		hash := fnv.New64a()
		_, _ = hash.Write([]byte(name)) // a hash never fails to write
		random := run.NewRand(int64(hash.Sum64()), 0)
		for i := range s.Demands {
			jitter(&s.Demands[i], s.Time, random)
		}
	}
	s, _, err = s.Canonical()
	return s, err
}

func pinRoutes(s *scenario.Scenario) {
	g := routes.NewGraph(s.Network)
	for i := range s.Demands {
		d := &s.Demands[i]
		if len(d.Routes) > 0 {
			continue
		}
		from, to := g.Node(d.From), g.Node(d.To)
		var candidates []routes.Route
		if s.Rules.Routes == scenario.AllRoutes {
			candidates, _ = g.LoopFree(from, to, exerciseRoutes)
		} else {
			candidates = g.Disjoint(from, to, int(s.Rules.Routes))
		}
		for _, route := range candidates {
			d.Routes = append(d.Routes, g.Names(route))
		}
	}
}

// jitter moves a demand by up to a quarter of its duration, or one slot, and
// changes its duration by as much. It keeps its slack, and wraps only if it did.
func jitter(d *scenario.Demand, t scenario.Time, random *run.Rand) {
	reach := max(1, d.Duration/t.Slot/4)
	slack, wrapped := d.Window.Length()-d.Duration, d.Window.End() > t.Period
	d.Duration = min(max(d.Duration+t.Slot*between(random, -reach, reach), t.Slot), t.Period-slack)
	start := d.Window.Start() + t.Slot*between(random, -reach, reach)
	if !wrapped {
		start = min(max(start, 0), t.Period-d.Duration-slack)
	}
	start = (start + t.Period) % t.Period
	d.Window = scenario.Window{start, start + d.Duration + slack}
}
