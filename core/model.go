package core

import (
	"tidelight/bnb"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// ModelOptions steer [Model].
type ModelOptions struct {
	// Printed asks for the ILP as the thesis prints it, in place of the far
	// smaller compact form.
	Printed bool
	// Keep is as in [Options].
	Keep *plan.Plan
}

// Model returns a scenario's integer program, with readable names. A model too
// large for memory is refused before it is built.
func Model(s *scenario.Scenario, options ModelOptions) (*bnb.Model, error) {
	j, err := newJob(s, Options{Keep: options.Keep})
	if err != nil {
		return nil, err
	}
	return planners[j.scenario.Problem].model(j.scenario, j.options.Keep, options.Printed)
}
