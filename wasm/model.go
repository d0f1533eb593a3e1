package main

import (
	"strings"
	"time"

	"tidelight/bnb"
	"tidelight/bnb/lpfile"
	"tidelight/core"
	"tidelight/wasm/internal/outline"
)

func init() {
	register("outline-model", outlineModel)
	register("write-model", writeModel)
	register("search-model", searchModel)
}

// modelRequest names the ILP of a scenario.
type modelRequest struct {
	Scenario document `json:"scenario"`
	Printed  bool     `json:"printed"`
}

func (r modelRequest) model() (*bnb.Model, error) {
	s, _, err := r.Scenario.scenario()
	if err != nil {
		return nil, err
	}
	return core.Model(s, core.ModelOptions{Printed: r.Printed})
}

func outlineModel(_ *call, r modelRequest) (any, error) {
	s, _, err := r.Scenario.scenario()
	if err != nil {
		return nil, err
	}
	m, err := core.Model(s, core.ModelOptions{Printed: r.Printed})
	if err != nil {
		return nil, err
	}
	return outline.Of(m, s.Problem), nil
}

type writeModelRequest struct {
	modelRequest
	Format lpfile.Format `json:"format"`
}

func writeModel(_ *call, r writeModelRequest) (any, error) {
	m, err := r.model()
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	err = lpfile.Write(&text, m, r.Format)
	return text.String(), err
}

type searchModelRequest struct {
	modelRequest
	// Text is a model in LP or MPS form, to search in place of the scenario's.
	Text     *string `json:"text"`
	Presolve bool    `json:"presolve"`
	Cuts     bool    `json:"cuts"`
	// Textbook asks for plain branch-and-bound in place of the solver's search.
	Textbook bool `json:"textbook"`
}

// The limits of a search. A scenario's is short, since it starts by itself, and
// counts work, so that everyone in a class sees the same tree.
const (
	scenarioSearchWork = 3e8
	textSearchTime     = time.Minute
	searchMemory       = 1 << 30
)

func searchModel(c *call, r searchModelRequest) (any, error) {
	options := bnb.Options{NoPresolve: !r.Presolve, NoCuts: !r.Cuts, MemoryLimit: searchMemory}
	solver := bnb.Solve
	if r.Textbook {
		solver = outline.Textbook
	}
	if r.Text == nil {
		m, err := r.model()
		if err != nil {
			return nil, err
		}
		options.NodeLimit, options.WorkLimit = outline.DrawnNodes, scenarioSearchWork
		return outline.Solve(c, solver, m, options)
	}
	m, warnings, err := lpfile.Read(strings.NewReader(*r.Text), lpfile.Detect)
	if err != nil {
		return nil, err
	}
	options.TimeLimit = textSearchTime
	search, err := outline.Solve(c, solver, m, options)
	if err != nil {
		return nil, err
	}
	for _, w := range warnings {
		search.Warnings = append(search.Warnings, w.String())
	}
	return search, nil
}
