package lpfile

import (
	"math"
	"strconv"

	"tidelight/bnb"
)

// Answer is a result in a file's own names, ready for encoding/json.
// What does not exist, such as the objective of an infeasible model, is left out.
type Answer struct {
	Status    bnb.Status         `json:"status"`
	Objective *float64           `json:"objective,omitzero"`
	Bound     *float64           `json:"bound,omitzero"`
	Values    map[string]float64 `json:"values,omitzero"`
	// Duals and ReducedCosts are those of [bnb.Result], by constraint and by variable.
	Duals        map[string]float64 `json:"duals,omitzero"`
	ReducedCosts map[string]float64 `json:"reducedCosts,omitzero"`
	Stop         bnb.Stop           `json:"stop,omitzero"`
	Nodes        int64              `json:"nodes"`
	Warnings     []string           `json:"warnings,omitzero"`
}

// NewAnswer names the parts of a result. A variable without a name is called x
// and its number from 1, a constraint c and its number; a repeated name gains a suffix.
func NewAnswer(m *bnb.Model, r bnb.Result, warnings []Warning) Answer {
	a := Answer{Status: r.Status, Stop: r.Stop, Nodes: r.Nodes}
	for _, w := range warnings {
		a.Warnings = append(a.Warnings, w.String())
	}
	if r.Status == bnb.Unbounded {
		return a
	}
	variable := func(j int) string { return m.Variables[j].Name }
	a.Objective, a.Bound = finite(r.Objective), finite(r.Bound)
	a.Values, a.ReducedCosts = byName(r.Values, variable, "x"), byName(r.ReducedCosts, variable, "x")
	a.Duals = byName(r.Duals, func(i int) string { return m.Constraints[i].Name }, "c")
	return a
}

func finite(v float64) *float64 {
	if math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// byName keys values by name. Names that were given come first, so that none is displaced by an invented one.
func byName(values []float64, name func(int) string, prefix string) map[string]float64 {
	if values == nil {
		return nil
	}
	named := make(map[string]float64, len(values))
	taken := func(key string) bool {
		_, ok := named[key]
		return ok
	}
	var rest []int
	for k, v := range values {
		if key := name(k); key == "" || taken(key) {
			rest = append(rest, k)
		} else {
			named[key] = v
		}
	}
	for _, k := range rest {
		key, number := name(k), strconv.Itoa(k+1)
		if key == "" {
			key = prefix + number
		}
		for taken(key) {
			key += "_" + number
		}
		named[key] = values[k]
	}
	return named
}
