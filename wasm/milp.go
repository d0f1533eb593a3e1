package main

import (
	"errors"
	"math"
	"strings"

	"tidelight/bnb"
	"tidelight/bnb/lpfile"
	"tidelight/core/scenario"
)

func init() { register("milp", milp) }

// milpMemory leaves the garbage collector room within what browsers give WebAssembly.
const milpMemory = 1 << 30

// milpRequest mirrors MilpOptions of the JavaScript API.
type milpRequest struct {
	Text       string        `json:"text"`
	Format     lpfile.Format `json:"format"`
	Seconds    float64       `json:"seconds"`
	Effort     int64         `json:"effort"`
	Nodes      int64         `json:"nodes"`
	Gap        float64       `json:"gap"`
	Seed       *uint64       `json:"seed"`
	Relax      bool          `json:"relax"`
	NoPresolve bool          `json:"noPresolve"`
	NoCuts     bool          `json:"noCuts"`
	// Events names the kinds of event that the caller listens to.
	Events struct{ Progress, Node bool } `json:"events"`
}

func milp(c *call, r milpRequest) (any, error) {
	model, warnings, err := lpfile.Read(strings.NewReader(r.Text), r.Format)
	if fault := (*lpfile.Error)(nil); errors.As(err, &fault) {
		return nil, scenario.Errors{{Line: fault.Line, Column: fault.Column, Message: fault.Message}}
	} else if err != nil {
		return nil, err
	}
	if r.Relax {
		model.Relax()
	}
	options := r.options()
	if r.Events.Progress {
		options.OnProgress = func(p bnb.Progress) {
			sofar := bnb.Result{Status: bnb.Feasible, Objective: p.Objective, Bound: p.Bound, Values: p.Values, Nodes: p.Nodes}
			if math.IsInf(p.Objective, 0) {
				sofar.Status = bnb.Unknown
			}
			c.emit("progress", lpfile.NewAnswer(model, sofar, warnings))
		}
	}
	if r.Events.Node {
		options.OnNode = func(n bnb.Node) { c.emit("node", n) }
	}
	result, err := bnb.Solve(c, model, options)
	if err != nil {
		return nil, err
	}
	return lpfile.NewAnswer(model, result, warnings), nil
}

func (r milpRequest) options() bnb.Options {
	const workPerEffort, mostEffort = 1e6, 1 << 40
	options := bnb.Options{
		TimeLimit: duration(r.Seconds), WorkLimit: max(-1, min(r.Effort, mostEffort)) * workPerEffort, NodeLimit: r.Nodes,
		MemoryLimit: milpMemory, Gap: r.Gap, Seed: 1, NoPresolve: r.NoPresolve, NoCuts: r.NoCuts,
	}
	if r.Seed != nil {
		options.Seed = *r.Seed
	}
	return options
}
