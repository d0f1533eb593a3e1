package core

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Threads are independent searches that differ only in their random numbers.
// They exchange nothing, so the merged plan does not depend on how they were
// interleaved, and a browser can run each in a worker of its own.

// Search runs one of the Threads searches of [Solve], numbered from 0, for
// callers that spread them over processes. [Merge] completes the solve.
func Search(ctx context.Context, s *scenario.Scenario, options Options, index int) (*plan.Plan, error) {
	j, err := newJob(s, options)
	if err != nil {
		return nil, err
	}
	return j.search(ctx, index)
}

// Merge takes the plans of [Search] in order, and returns what [Solve] would.
// Searches after one that ends in a proof may be left out.
func Merge(ctx context.Context, s *scenario.Scenario, options Options, plans []*plan.Plan) (*plan.Plan, error) {
	j, err := newJob(s, options)
	if err != nil {
		return nil, err
	}
	if len(plans) == 0 || slices.Contains(plans, nil) {
		return nil, errors.New("a plan to merge is missing")
	}
	searched := 0.0
	checked := make([]*plan.Plan, len(plans))
	for i, p := range plans {
		searched = max(searched, p.Seconds)
		checked[i] = new(*p)
		if err := j.certify(checked[i]); err != nil {
			return nil, err
		}
	}
	merged, err := j.finish(ctx, j.merge(checked))
	if err != nil {
		return nil, err
	}
	merged.Seconds = math.Round(1000*(merged.Seconds+searched)) / 1000
	return merged, nil
}

// searchAll runs the searches side by side. A proof ends the later ones, which
// can no longer win, and under a time limit the earlier ones too.
func (j *job) searchAll(ctx context.Context) ([]*plan.Plan, error) {
	n := j.options.Threads
	plans, errs := make([]*plan.Plan, n), make([]error, n)
	contexts, stops := make([]context.Context, n), make([]context.CancelFunc, n)
	for i := range n {
		contexts[i], stops[i] = stoppable(ctx)
	}
	var searches sync.WaitGroup
	for i := range n {
		searches.Go(func() {
			plans[i], errs[i] = j.search(contexts[i], i)
			for other, stop := range stops {
				if errs[i] != nil || proved(plans[i]) && (other > i || j.options.TimeLimit > 0) {
					stop()
				}
			}
		})
	}
	searches.Wait()
	return plans, cmp.Or(errs...)
}

func proved(p *plan.Plan) bool { return p.Status == plan.Optimal || p.Status == plan.Infeasible }

// merge returns the first plan with a proof, or else the best plan with the
// tightest bound that applies to it.
func (j *job) merge(plans []*plan.Plan) *plan.Plan {
	if i := slices.IndexFunc(plans, proved); i >= 0 {
		return plans[i]
	}
	merged := new(*slices.MinFunc(plans, j.compare))
	sign := j.sign()
	for _, p := range plans {
		if boundApplies(p, merged) && (merged.Bound == nil || sign**p.Bound > sign**merged.Bound) {
			merged.Bound = p.Bound
			if merged.Value != nil && sign**merged.Bound >= sign**merged.Value {
				merged.Status = plan.Optimal
			}
		}
	}
	return merged
}

// sign turns the objective into one to minimise.
func (j *job) sign() float64 {
	if j.scenario.Rules.Objective.Maximised() {
		return -1
	}
	return 1
}

// compare orders checked plans from best to worst.
func (j *job) compare(a, b *plan.Plan) int {
	switch {
	case a.Carried != nil && *a.Carried != *b.Carried:
		return cmp.Compare(*b.Carried, *a.Carried)
	case a.Value == nil || b.Value == nil:
		return cmp.Compare(b.Accepted(), a.Accepted())
	}
	if *a.Value != *b.Value {
		return cmp.Compare(j.sign()**a.Value, j.sign()**b.Value)
	}
	if s := j.scenario; s.Problem == scenario.Design {
		return cmp.Compare(measure.Design(s, a).WavelengthLinks, measure.Design(s, b).WavelengthLinks)
	}
	return cmp.Compare(a.Pieces(), b.Pieces())
}

// boundApplies reports whether the bound that came with p holds for another plan
// too. An energy bound is only taken over between plans that carry all traffic
// on the same lightpaths: then meeting it proves both stages of the objective.
func boundApplies(p, other *plan.Plan) bool {
	if p.Bound == nil || p.Problem != string(scenario.Energy) {
		return p.Bound != nil
	}
	sameEnds := func(a, b plan.Lightpath) bool { return a.From == b.From && a.To == b.To }
	return other.Accepted() == len(other.Demands) && slices.EqualFunc(p.Lightpaths, other.Lightpaths, sameEnds)
}
