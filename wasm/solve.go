package main

import (
	"context"
	"time"

	"tidelight/bnb"
	"tidelight/core"
	"tidelight/core/check"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

func init() {
	register("solve", solve)
	register("search", search)
	register("merge", merge)
	register("check", checkPlan)
	register("methods", methods)
	register("energy-scenario", energyScenario)
}

// solveOptions mirrors SolveOptions of the JavaScript API.
type solveOptions struct {
	Method  string   `json:"method"`
	Order   string   `json:"order"`
	Seconds float64  `json:"seconds"`
	Effort  int      `json:"effort"`
	Seed    *int64   `json:"seed"`
	Threads int      `json:"threads"`
	Keep    document `json:"keep"`
}

type solveRequest struct {
	Scenario document     `json:"scenario"`
	Options  solveOptions `json:"options"`
	// Events names the kinds of event that the caller listens to.
	Events struct{ Progress, Step, Node bool } `json:"events"`
	// Search numbers the search that the call "search" runs.
	Search int `json:"search"`
	// Plans are what the call "merge" merges.
	Plans []*plan.Plan `json:"plans"`
	// Stopped asks for whatever plan can be had at once.
	Stopped bool `json:"stopped"`
}

func solve(c *call, r solveRequest) (any, error) {
	return r.answer(c, true, core.Solve)
}

func search(c *call, r solveRequest) (any, error) {
	return r.answer(c, false, func(ctx context.Context, s *scenario.Scenario, o core.Options) (*plan.Plan, error) {
		return core.Search(ctx, s, o, r.Search)
	})
}

func merge(c *call, r solveRequest) (any, error) {
	return r.answer(c, true, func(ctx context.Context, s *scenario.Scenario, o core.Options) (*plan.Plan, error) {
		return core.Merge(ctx, s, o, r.Plans)
	})
}

type solver func(context.Context, *scenario.Scenario, core.Options) (*plan.Plan, error)

// answer runs a solver on the request. A final plan's notes gain what reading
// the scenario changed, which the command line prints on standard error.
func (r solveRequest) answer(c *call, final bool, run solver) (*plan.Plan, error) {
	s, notices, err := r.Scenario.scenario()
	if err != nil {
		return nil, err
	}
	options, err := r.options(c)
	if err != nil {
		return nil, err
	}
	ctx := c.Context
	if r.Stopped {
		var stop context.CancelFunc
		ctx, stop = context.WithCancel(ctx)
		stop()
	}
	p, err := run(ctx, s, options)
	if err == nil && final {
		for _, notice := range notices {
			p.Notes = append(p.Notes, notice.String())
		}
	}
	return p, err
}

func (r solveRequest) options(c *call) (options core.Options, err error) {
	o := r.Options
	options = core.Options{Method: o.Method, Order: o.Order, TimeLimit: duration(o.Seconds), Effort: o.Effort, Seed: 1, Threads: o.Threads}
	if o.Seed != nil {
		options.Seed = *o.Seed
	}
	if r.Events.Progress {
		options.OnProgress = func(p core.Progress) { c.emit("progress", p) }
	}
	if r.Events.Step {
		options.OnStep = func(s plan.Step) { c.emit("step", s) }
	}
	if r.Events.Node {
		options.OnNode = func(n bnb.Node) { c.emit("node", n) }
	}
	options.Keep, err = o.Keep.optionalPlan()
	return options, err
}

// duration converts seconds, short of where a time.Duration overflows.
func duration(seconds float64) time.Duration {
	const century = 100 * 365 * 24 * 3600
	return time.Duration(max(-century, min(seconds, century)) * float64(time.Second))
}

func checkPlan(_ *call, r planned) (any, error) {
	s, p, err := r.read()
	if err != nil {
		return nil, err
	}
	report := check.Plan(s, p)
	return struct {
		OK bool `json:"ok"`
		check.Report
	}{report.Err() == nil, report}, nil
}

func methods(*call, struct{}) (any, error) {
	all := map[scenario.Problem][]core.Method{}
	for _, problem := range []scenario.Problem{scenario.Schedule, scenario.Energy, scenario.Design} {
		all[problem] = core.Methods(problem)
	}
	return all, nil
}

func energyScenario(_ *call, r planned) (any, error) {
	s, p, err := r.read()
	if err != nil {
		return nil, err
	}
	return core.EnergyScenario(s, p)
}
