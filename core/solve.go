package core

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"time"

	"tidelight/core/check"
	"tidelight/core/internal/measure"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Solve plans a scenario. The plan has passed [check.Plan].
//
// Reaching a limit is not an error, and neither is the end of ctx: both give
// the best plan so far. The error is a [scenario.Errors] for an invalid
// scenario and an [*OptionError] for invalid options.
func Solve(ctx context.Context, s *scenario.Scenario, options Options) (*plan.Plan, error) {
	j, err := newJob(s, options)
	if err != nil {
		return nil, err
	}
	plans, err := j.searchAll(ctx)
	if err != nil {
		return nil, err
	}
	return j.finish(ctx, j.merge(plans))
}

// job is one call of Solve, with valid input.
type job struct {
	scenario *scenario.Scenario
	options  Options
	notes    []string
	began    time.Time
	progress *progress
}

func newJob(s *scenario.Scenario, options Options) (j *job, err error) {
	j = &job{began: time.Now()}
	var notices []scenario.Notice
	if j.scenario, notices, err = s.Canonical(); err != nil {
		return nil, err
	}
	if j.options, err = options.resolved(j.scenario.Problem); err != nil {
		return nil, err
	}
	if j.options.Keep, j.notes, err = alignKeep(j.scenario, options.Keep); err != nil {
		return nil, err
	}
	for _, notice := range notices {
		j.notes = append(j.notes, notice.String())
	}
	if options.OnProgress != nil {
		j.progress = &progress{job: j}
	}
	return j, nil
}

// search runs one search to its end, and checks its plan.
func (j *job) search(ctx context.Context, index int) (p *plan.Plan, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			p, err = nil, fmt.Errorf("internal error: the method %s failed: %v\n%s", j.options.Method, cause, debug.Stack())
		}
	}()
	o := j.options
	r := &run.Run{Method: o.Method, Order: o.Order, Seed: o.Seed, Search: index, Keep: o.Keep}
	if index == 0 {
		r.OnStep, r.OnNode = o.OnStep, o.OnNode
	}
	if j.progress != nil {
		ctx = j.progress.watch(ctx, r)
	}
	limit := o.TimeLimit
	if limit > 0 {
		limit = max(1, limit-time.Since(j.began))
	}
	r.Budget = run.NewBudget(ctx, int64(o.Effort)*run.WorkPerEffort, limit)
	if p, err = planners[j.scenario.Problem].solve(j.scenario, r); err != nil {
		return nil, err
	}
	return p, j.certify(p)
}

// certify signs a planner's plan if it passes the checker. The checker's value
// replaces the planner's, which may differ by rounding.
func (j *job) certify(p *plan.Plan) error {
	p.Format, p.Problem = plan.Format, string(j.scenario.Problem)
	p.Method, p.Seed = j.options.Method, j.options.Seed
	p.Seconds = j.seconds()
	if p.Demands == nil {
		p.Demands = []plan.Demand{}
	}
	if p.Lightpaths == nil && j.scenario.Problem != scenario.Schedule && len(j.scenario.Lightpaths) == 0 {
		p.Lightpaths = []plan.Lightpath{}
	}
	report := check.Plan(j.scenario, p)
	if err := report.Err(); err != nil {
		return fmt.Errorf("internal error: the method %s made a plan that breaks the rules:\n%w", p.Method, err)
	}
	p.Value = report.Value
	if j.scenario.Problem == scenario.Energy {
		p.Carried = &report.Carried
	}
	switch {
	case p.Value == nil && p.Status != plan.Infeasible:
		p.Status = plan.Unknown
	case p.Status == plan.Optimal:
		p.Bound = new(*p.Value)
	case p.Value != nil:
		p.Status = plan.Feasible
	}
	return nil
}

// finish checks the merged plan once more and adds the derived results.
func (j *job) finish(ctx context.Context, p *plan.Plan) (*plan.Plan, error) {
	if err := j.certify(p); err != nil {
		return nil, err
	}
	baseline, err := j.baseline(ctx, p)
	if err != nil {
		return nil, err
	}
	p.Notes = slices.Concat(j.notes, p.Notes)
	p.Results = measure.Results(j.scenario, p, baseline)
	p.Seconds = j.seconds()
	return p, nil
}

// baseline returns the shortest-path plan, on the same lightpaths, that an
// energy plan's saving is measured against. A stopped solve goes without.
func (j *job) baseline(ctx context.Context, p *plan.Plan) (*plan.Plan, error) {
	s := j.scenario
	if s.Problem != scenario.Energy || len(s.Lightpaths)+len(p.Lightpaths) == 0 || ctx.Err() != nil {
		return nil, nil
	}
	if len(s.Lightpaths) == 0 {
		s = withLightpaths(s, p.Lightpaths)
	}
	shortest := &job{scenario: s, options: Options{Method: "shortest", TimeLimit: defaultTime}, began: time.Now()}
	baseline, err := shortest.search(ctx, 0)
	if ctx.Err() != nil {
		return nil, nil
	}
	return baseline, err
}

func (j *job) seconds() float64 { return math.Round(time.Since(j.began).Seconds()*1000) / 1000 }
