package core

import (
	"errors"
	"fmt"

	"tidelight/core/check"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// EnergyScenario turns a finished design into an energy scenario: the same
// network and demands on the lightpaths that the plan built.
func EnergyScenario(design *scenario.Scenario, p *plan.Plan) (*scenario.Scenario, error) {
	design, _, err := design.Canonical()
	if err != nil {
		return nil, err
	}
	if design.Problem != scenario.Design {
		return nil, fmt.Errorf("an energy scenario is made from a design, but this scenario's problem is %s", design.Problem)
	}
	if err := check.Plan(design, p).Err(); err != nil {
		return nil, fmt.Errorf("the plan does not fit the scenario:\n%w", err)
	}
	if len(p.Lightpaths) == 0 {
		return nil, errors.New("the plan builds no lightpaths, so there are none to put to sleep")
	}
	energy := withLightpaths(design, p.Lightpaths)
	energy.Problem, energy.Rules = scenario.Energy, scenario.Rules{}
	energy, _, err = energy.Canonical()
	return energy, err
}

// withLightpaths returns a shallow copy of s in which the built lightpaths are given.
func withLightpaths(s *scenario.Scenario, built []plan.Lightpath) *scenario.Scenario {
	given := *s
	given.Lightpaths = make([]scenario.Lightpath, len(built))
	for i, l := range built {
		given.Lightpaths[i] = scenario.Lightpath{ID: l.ID, From: l.From, To: l.To}
	}
	return &given
}
