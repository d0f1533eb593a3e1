package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"tidelight/core"
	"tidelight/core/generate"
	"tidelight/core/scenario"
)

// ownNetwork is the value of "network" that draws new demands on the network
// of the definition's scenario.
const ownNetwork = "own"

// scenario returns what a trial solves for one seed. Own may be nil.
func (t trial) scenario(own *scenario.Scenario, seed int64) (s *scenario.Scenario, err error) {
	if own != nil && t.Network == "" {
		s, err = t.vary(own)
	} else {
		s, err = t.generate(own, seed)
	}
	if err != nil {
		return nil, err
	}
	t.applyRules(s)
	s, _, err = s.Canonical()
	return s, err
}

func (t trial) generate(own *scenario.Scenario, seed int64) (*scenario.Scenario, error) {
	o := generate.Options{
		Problem: t.Problem, Demands: t.Demands, Seed: seed, Mode: t.Mode, Overlap: t.Overlap,
		Channels: t.Channels, Ports: t.Ports, Lightpaths: t.Lightpaths,
	}
	assign(&o.Widen, t.Widen)
	assign(&o.MaxSegments, t.MaxSegments)
	if own != nil && t.Network == ownNetwork {
		o.Problem = cmp.Or(o.Problem, own.Problem)
		if o.Problem == own.Problem {
			o.Rules = own.Rules
		}
		return generate.Scenario(own.Network, o)
	}
	network, err := generate.Network(cmp.Or(t.Network, "nsfnet"))
	if err != nil {
		return nil, err
	}
	return generate.Scenario(network, o)
}

// vary returns a copy of the user's scenario with the trial's changes.
func (t trial) vary(own *scenario.Scenario) (*scenario.Scenario, error) {
	switch {
	case t.Problem != "" || t.Overlap != "" || t.Lightpaths != "":
		return nil, errors.New("problem, overlap and lightpaths shape a generated workload: " +
			"set network=own to generate one on the scenario's network")
	case t.Demands > len(own.Demands):
		return nil, fmt.Errorf("demands: the scenario has only %d; set network=own to generate more", len(own.Demands))
	case t.Widen != nil && (*t.Widen < 0 || *t.Widen%own.Time.Slot != 0):
		return nil, fmt.Errorf("widen: %d minutes is not a whole number of %d-minute slots", *t.Widen, own.Time.Slot)
	}
	s, _, err := own.Canonical()
	if err != nil {
		return nil, err
	}
	s.Demands = slices.Clone(s.Demands[:cmp.Or(t.Demands, len(s.Demands))])
	for i := range s.Demands {
		t.varyDemand(&s.Demands[i], s.Time)
	}
	if t.Channels > 0 {
		s.Network.Channels = t.Channels
		for i := range s.Network.Links {
			s.Network.Links[i].Channels = 0
		}
	}
	if t.Ports > 0 {
		for i := range s.Network.Nodes {
			s.Network.Nodes[i].Transmitters, s.Network.Nodes[i].Receivers = new(t.Ports), new(t.Ports)
		}
	}
	return s, nil
}

// varyDemand keeps the middle of the window where it is.
func (t trial) varyDemand(d *scenario.Demand, time scenario.Time) {
	length := d.Window.Length()
	if t.Widen != nil {
		length = d.Duration + min(*t.Widen, time.Period-d.Duration)
		if d.Mode == scenario.Fixed && length > d.Duration {
			d.Mode = scenario.Sliding
		}
	}
	if d.Mode = cmp.Or(t.Mode, d.Mode); d.Mode == scenario.Fixed {
		length = d.Duration
	}
	shift := (d.Window.Length() - length) / 2 / time.Slot * time.Slot
	start := (d.Window.Start() + shift + time.Period) % time.Period
	d.Window = scenario.Window{start, start + length}
	if assign(&d.MaxSegments, t.MaxSegments); d.Mode != scenario.Segmented {
		d.MaxSegments = 0
	}
}

func (t trial) applyRules(s *scenario.Scenario) {
	r := &s.Rules
	r.Objective = cmp.Or(t.Objective, r.Objective)
	r.Routing = cmp.Or(t.Routing, r.Routing)
	r.Protection = cmp.Or(t.Protection, r.Protection)
	r.Routes = cmp.Or(t.Routes, r.Routes)
	assign(&r.KeepChannels, t.KeepChannels)
	assign(&s.Network.Conversion, t.Conversion)
	if g := s.Grooming; g != nil {
		g.Capacity = cmp.Or(t.Capacity, g.Capacity)
		assign(&g.StaticWatts, t.StaticWatts)
		assign(&g.WattsPerUnit, t.WattsPerUnit)
	}
}

func assign[T any](field, value *T) {
	if value != nil {
		*field = *value
	}
}

// withTopology gives an energy scenario that has no lightpaths those of a quick
// design for its demands running all day. That design depends on neither method
// nor times, so all cells of one demand set are compared on the same lightpaths.
func withTopology(ctx context.Context, s *scenario.Scenario, seed int64) (*scenario.Scenario, error) {
	if s.Problem != scenario.Energy || len(s.Lightpaths) > 0 {
		return s, nil
	}
	allDay := *s
	allDay.Problem, allDay.Demands = scenario.Design, slices.Clone(s.Demands)
	for i := range allDay.Demands {
		d := &allDay.Demands[i]
		d.Mode, d.Window, d.Duration = scenario.Fixed, scenario.Window{0, s.Time.Period}, s.Time.Period
	}
	design, err := core.Solve(ctx, &allDay, core.Options{Method: "greedy", Effort: DefaultEffort, Seed: seed})
	if err != nil {
		return nil, err
	}
	given := *s
	for _, l := range design.Lightpaths {
		given.Lightpaths = append(given.Lightpaths, scenario.Lightpath{ID: l.ID, From: l.From, To: l.To})
	}
	return &given, nil
}
