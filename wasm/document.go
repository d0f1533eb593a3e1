package main

import (
	"bytes"
	"encoding/json"
	"errors"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// document is a scenario or plan inside a request: an object, or a file's text.
type document struct {
	data   []byte
	isText bool
}

func (d *document) UnmarshalJSON(data []byte) error {
	var text string
	switch {
	case string(data) == "null":
	case data[0] == '"':
		err := json.Unmarshal(data, &text)
		*d = document{data: []byte(text), isText: true}
		return err
	default:
		d.data = bytes.Clone(data)
	}
	return nil
}

// scenario reads the document as a scenario.
func (d document) scenario() (*scenario.Scenario, []scenario.Notice, error) {
	s, notices, err := scenario.Parse(d.data)
	var faults scenario.Errors
	if !d.isText && errors.As(err, &faults) {
		// An object has no lines that its author has seen.
		for i := range faults {
			faults[i].Line, faults[i].Column = 0, 0
		}
	}
	return s, notices, err
}

// plan reads the document as a plan.
func (d document) plan() (*plan.Plan, error) { return plan.Parse(d.data) }

// optionalPlan is like plan, but gives nil for an absent document.
func (d document) optionalPlan() (*plan.Plan, error) {
	if d.data == nil && !d.isText {
		return nil, nil
	}
	return d.plan()
}

// planned is a request that holds a scenario and a plan for it.
type planned struct {
	Scenario document `json:"scenario"`
	Plan     document `json:"plan"`
}

func (r planned) read() (*scenario.Scenario, *plan.Plan, error) {
	s, _, err := r.Scenario.scenario()
	if err != nil {
		return nil, nil, err
	}
	p, err := r.Plan.plan()
	return s, p, err
}

// readOptional is like read, but gives a nil plan where the request has none.
func (r planned) readOptional() (*scenario.Scenario, *plan.Plan, error) {
	s, _, err := r.Scenario.scenario()
	if err != nil {
		return nil, nil, err
	}
	p, err := r.Plan.optionalPlan()
	return s, p, err
}
