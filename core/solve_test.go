package core_test

import (
	"bytes"
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"tidelight/core"
	"tidelight/core/check"
	"tidelight/core/generate"
	"tidelight/core/internal/testkit"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

func workload(t *testing.T, problem scenario.Problem, demands int) *scenario.Scenario {
	t.Helper()
	network, err := generate.Network("nsfnet")
	if err != nil {
		t.Fatal(err)
	}
	s, err := generate.Scenario(network, generate.Options{Problem: problem, Demands: demands, Seed: 5, Widen: 120, Channels: 6})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func forEachProblem(t *testing.T, test func(*testing.T, *scenario.Scenario)) {
	for _, problem := range []scenario.Problem{scenario.Schedule, scenario.Energy, scenario.Design} {
		t.Run(string(problem), func(t *testing.T) { test(t, workload(t, problem, 80)) })
	}
}

func solve(t *testing.T, s *scenario.Scenario, options core.Options) *plan.Plan {
	t.Helper()
	p, err := core.Solve(t.Context(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func expectSame(t *testing.T, what string, a, b *plan.Plan) {
	t.Helper()
	a.Seconds, b.Seconds = 0, 0
	if !bytes.Equal(a.JSON(), b.JSON()) {
		t.Errorf("%s: the plans differ: %s against %s", what, a.Results.Summary, b.Results.Summary)
	}
}

func TestEveryMethodAndOrderGivesAVerifiedPlan(t *testing.T) {
	forEachProblem(t, func(t *testing.T, s *scenario.Scenario) {
		for _, method := range core.Methods(s.Problem) {
			for _, order := range append(method.Orders, "") {
				p := solve(t, s, core.Options{Method: method.Name, Order: order, Effort: 5})
				testkit.Verify(t, s, p)
				if p.Method != method.Name || p.Accepted() == 0 || p.Results.Summary == "" {
					t.Errorf("%s %s: method %q, %d accepted", method.Name, order, p.Method, p.Accepted())
				}
			}
		}
	})
}

func TestEffortGivesOnePlanHoweverTheSearchesRun(t *testing.T) {
	forEachProblem(t, func(t *testing.T, s *scenario.Scenario) {
		options := core.Options{Effort: 8, Seed: 3, Threads: 3}
		want := solve(t, s, options)

		watched := options
		watched.OnProgress = func(core.Progress) {}
		expectSame(t, "with progress", want, solve(t, s, watched))

		var plans []*plan.Plan
		for index := range options.Threads {
			p, err := core.Search(t.Context(), s, options, index)
			if err != nil {
				t.Fatal(err)
			}
			plans = append(plans, p)
		}
		merged, err := core.Merge(t.Context(), s, options, plans)
		if err != nil {
			t.Fatal(err)
		}
		expectSame(t, "one search after another", want, merged)
	})
}

func TestStoppingKeepsTheBestPlan(t *testing.T) {
	forEachProblem(t, func(t *testing.T, s *scenario.Scenario) {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		var shown *plan.Plan
		p, err := core.Solve(ctx, s, core.Options{Effort: 1_000_000, OnProgress: func(progress core.Progress) {
			shown = progress.Plan
			stop()
		}})
		if err != nil || shown == nil {
			t.Fatalf("error %v, progress %v", err, shown)
		}
		testkit.Verify(t, s, shown)
		testkit.Verify(t, s, p)
		if s.Problem == scenario.Schedule && *p.Value < *shown.Value {
			t.Errorf("showed %v, but returned %v", *shown.Value, *p.Value)
		}
	})
}

func TestEveryMethodSurvivesAStopBeforeItsStart(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	forEachProblem(t, func(t *testing.T, s *scenario.Scenario) {
		for _, method := range core.Methods(s.Problem) {
			p, err := core.Solve(ctx, s, core.Options{Method: method.Name})
			if err != nil || check.Plan(s, p).Err() != nil || p.Status == plan.Optimal {
				t.Errorf("%s: error %v, plan %+v", method.Name, err, p)
			}
		}
	})
}

func TestAScenarioWithoutDemandsHasAnEmptyPlan(t *testing.T) {
	forEachProblem(t, func(t *testing.T, s *scenario.Scenario) {
		s.Demands, s.Lightpaths = nil, nil
		for _, method := range core.Methods(s.Problem) {
			p := solve(t, s, core.Options{Method: method.Name, Effort: 1})
			testkit.Verify(t, s, p)
			if *p.Value != 0 {
				t.Errorf("%s: value %v", method.Name, *p.Value)
			}
		}
	})
}

func TestKeepLeavesAcceptedDemandsAlone(t *testing.T) {
	forEachProblem(t, func(t *testing.T, s *scenario.Scenario) {
		earlier := solve(t, workload(t, s.Problem, 25), core.Options{Effort: 3})
		for _, method := range core.Methods(s.Problem) {
			p := solve(t, s, core.Options{Method: method.Name, Effort: 3, Keep: earlier})
			for i, d := range earlier.Demands {
				if d.Accepted && !reflect.DeepEqual(d, p.Demands[i]) {
					t.Errorf("%s changed %+v into %+v", method.Name, d, p.Demands[i])
				}
			}
			if p.Accepted() <= earlier.Accepted() {
				t.Errorf("%s added nothing", method.Name)
			}
		}
	})
}

func TestKeepExplainsWhatDoesNotFit(t *testing.T) {
	s := workload(t, scenario.Schedule, 5)
	earlier := solve(t, s, core.Options{Method: "hssd"})
	gone := s.Demands[0].ID
	s.Demands = s.Demands[1:]
	if p := solve(t, s, core.Options{Method: "hssd", Keep: earlier}); !strings.Contains(p.Notes[0], "left out: "+gone) {
		t.Errorf("notes: %q", p.Notes)
	}
	s.Demands[0].Size++
	if _, err := core.Solve(t.Context(), s, core.Options{Keep: earlier}); err == nil || !strings.Contains(err.Error(), "demand "+s.Demands[0].ID) {
		t.Errorf("error: %v", err)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	s := workload(t, scenario.Schedule, 5)
	for _, c := range []struct {
		option  string
		options core.Options
	}{
		{"method", core.Options{Method: "heer"}},
		{"order", core.Options{Order: "slots"}},
		{"order", core.Options{Method: "hssd", Order: "size"}},
		{"time", core.Options{TimeLimit: -1}},
		{"effort", core.Options{Effort: -1}},
		{"threads", core.Options{Threads: 65}},
	} {
		_, err := core.Solve(t.Context(), s, c.options)
		if wrong := (*core.OptionError)(nil); !errors.As(err, &wrong) || wrong.Option != c.option {
			t.Errorf("%+v: %v", c.options, err)
		}
	}
}

func TestADesignBecomesAnEnergyScenario(t *testing.T) {
	s := workload(t, scenario.Design, 40)
	design := solve(t, s, core.Options{Method: "greedy"})
	energy, err := core.EnergyScenario(s, design)
	if err != nil {
		t.Fatal(err)
	}
	p := solve(t, energy, core.Options{Effort: 5})
	testkit.Verify(t, energy, p)
	if len(energy.Lightpaths) != len(design.Lightpaths) || p.Accepted() != design.Accepted() {
		t.Errorf("%d lightpaths carry %d demands; the design's %d carry %d",
			len(energy.Lightpaths), p.Accepted(), len(design.Lightpaths), design.Accepted())
	}
}
