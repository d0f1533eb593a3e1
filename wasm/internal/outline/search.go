package outline

import (
	"context"
	"fmt"
	"math"

	"tidelight/bnb"
	"tidelight/core/chart"
)

// DrawnNodes is the most nodes that the tree of a search shows.
const DrawnNodes = 300

// Search is a run of the solver, told for a learner.
type Search struct {
	Verdict string       `json:"verdict"`
	Tree    *chart.Chart `json:"tree"`
	// Values lists the solution's variables that are not zero.
	Values   chart.Table `json:"values"`
	Warnings []string    `json:"warnings,omitempty"`
}

// Solver is bnb.Solve or Textbook.
type Solver func(context.Context, *bnb.Model, bnb.Options) (bnb.Result, error)

// Solve runs a solver and records its tree.
func Solve(ctx context.Context, solve Solver, m *bnb.Model, options bnb.Options) (*Search, error) {
	var nodes []bnb.Node
	seen := 0
	options.OnNode = func(n bnb.Node) {
		if seen++; seen <= DrawnNodes {
			nodes = append(nodes, n)
		}
	}
	result, err := solve(ctx, m, options)
	if err != nil {
		return nil, err
	}
	s := &Search{Verdict: verdict(result, seen), Tree: chart.Tree(nodes)}
	s.Values = chart.Table{Columns: []string{"Variable", "Value"}, Rows: []chart.Row{}}
	for j, value := range result.Values {
		if math.Abs(value) > 1e-9 {
			s.Values.Rows = append(s.Values.Rows, chart.Row{Cells: []any{m.Variables[j].Name, value}})
		}
	}
	return s, nil
}

func verdict(r bnb.Result, nodes int) string {
	var text string
	switch r.Status {
	case bnb.Optimal:
		text = "The optimum is " + number(r.Objective) + "."
	case bnb.Infeasible:
		text = "No solution exists."
	case bnb.Unbounded:
		text = "The objective is unbounded: there are ever better solutions."
	case bnb.Feasible:
		text = "The search stopped early with a solution of " + number(r.Objective) + "."
	default:
		text = "The search stopped before it found a solution."
	}
	if open := r.Status == bnb.Feasible || r.Status == bnb.Unknown; open && !math.IsInf(r.Bound, 0) {
		text += " None can beat " + number(r.Bound) + "."
	}
	switch {
	case nodes > DrawnNodes:
		text += fmt.Sprintf(" The tree has %d nodes, of which the first %d are drawn.", nodes, DrawnNodes)
	case nodes > 1:
		text += fmt.Sprintf(" The tree has %d nodes.", nodes)
	case r.Stop == bnb.Finished:
		text += " That took no branching."
	}
	return text
}
