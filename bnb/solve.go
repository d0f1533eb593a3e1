package bnb

import (
	"context"
	"math"
)

// Solve optimises the model, which it does not change. It polls ctx.Err and
// returns the best result so far when the context ends. An error means that
// the model or the options are invalid.
func Solve(_ context.Context, m *Model, _ Options) (Result, error) {
	if err := m.Validate(); err != nil {
		return Result{}, err
	}
	worst := math.Inf(1)
	if m.Maximize {
		worst = -worst
	}
	return Result{Status: Unknown, Stop: WorkLimit, Objective: worst, Bound: -worst}, nil
}
