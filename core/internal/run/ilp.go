package run

import (
	"fmt"

	"tidelight/bnb"
)

// maxILPMemory is what one ILP may need. A phone's browser grants little more.
const maxILPMemory = 1 << 30

// SolveILP runs bnb within what is left of the budget, and charges it the work.
func (b *Budget) SolveILP(model *bnb.Model, options bnb.Options) (bnb.Result, error) {
	m := b.meter
	m.poll()
	if b.workTo != unlimited {
		options.WorkLimit = max(1, b.workTo-m.work)
	}
	if b.to != unlimited {
		options.TimeLimit = max(1, b.to-m.now)
	}
	options.MemoryLimit = maxILPMemory
	result, err := bnb.Solve(m.ctx, model, options)
	m.work += result.Work
	m.poll()
	return result, err
}

// ILPSize is the size of an ILP, counted before it is built.
type ILPSize struct{ Rows, Columns, NonZeros int64 }

// Refusal returns an error if an ILP of this size would not fit in memory.
func (s ILPSize) Refusal() error {
	need := bnb.EstimateMemory(s.Rows, s.Columns, s.NonZeros)
	if need <= maxILPMemory {
		return nil
	}
	return fmt.Errorf("the ILP would have about %d variables, %d constraints and %d non-zeros and need %d MB, "+
		"over the limit of %d MB: use the method best, which needs no such model, or longer slots or fewer demands",
		s.Columns, s.Rows, s.NonZeros, need>>20, maxILPMemory>>20)
}
