package design

import (
	"context"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Model returns the scenario's ILP: the complete compact one, or if printed the
// thesis's ILP1, ILP2 or ILP3.
func Model(s *scenario.Scenario, keep *plan.Plan, printed bool) (*bnb.Model, error) {
	search := newSearch(grooming.NewProblem(s), &run.Run{Keep: keep, Budget: run.NewBudget(context.Background(), 0, 0)})
	if err := search.ilpSize(complete).Refusal(); err != nil {
		return nil, err
	}
	if printed {
		return search.printedModel()
	}
	return search.newILP(complete).model, nil
}
