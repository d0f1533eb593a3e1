package main

import (
	"tidelight/core/chart"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

func init() {
	register("charts", charts)
	register("compare-charts", compareCharts)
	register("step-charts", stepCharts)
	register("progress-chart", progressChart)
}

type chartsRequest struct {
	planned
	chart.Options
	Names []string `json:"names"`
}

// charts draws the named charts of a plan, or all of them. Without a plan it
// draws the scenario with nothing placed yet.
func charts(_ *call, r chartsRequest) (any, error) {
	s, p, err := r.readOptional()
	if err != nil {
		return nil, err
	}
	if r.Names == nil {
		r.Names = chart.Names(s)
	}
	drawn := make([]*chart.Chart, len(r.Names))
	for i, name := range r.Names {
		if drawn[i], err = chart.Of(name, s, p, r.Options); err != nil {
			return nil, err
		}
	}
	return drawn, nil
}

type compareRequest struct {
	Runs []struct {
		planned
		Name string `json:"name"`
	} `json:"runs"`
}

func compareCharts(_ *call, r compareRequest) (any, error) {
	runs := make([]chart.Run, len(r.Runs))
	for i, run := range r.Runs {
		s, p, err := run.read()
		if err != nil {
			return nil, err
		}
		runs[i] = chart.Run{Name: run.Name, Scenario: s, Plan: p}
	}
	return chart.Compare(runs), nil
}

type stepRequest struct {
	Scenario   document         `json:"scenario"`
	Lightpaths []plan.Lightpath `json:"lightpaths"`
	Steps      []plan.Step      `json:"steps"`
}

func stepCharts(_ *call, r stepRequest) (any, error) {
	s, _, err := r.Scenario.scenario()
	if err != nil {
		return nil, err
	}
	return chart.Steps(s, r.Lightpaths, r.Steps), nil
}

type progressRequest struct {
	Objective scenario.Objective `json:"objective"`
	Points    []chart.Point      `json:"points"`
}

func progressChart(_ *call, r progressRequest) (any, error) {
	return chart.Progress(r.Objective, r.Points), nil
}
