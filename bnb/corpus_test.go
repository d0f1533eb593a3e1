package bnb_test

import (
	"flag"
	"testing"

	"tidelight/bnb"
	"tidelight/bnb/internal/corpus"
	"tidelight/bnb/lpfile"
)

var everyModel = flag.Bool("all", false, "solve every public model, not a quick subset")

func readCase(t *testing.T, c corpus.Case) *bnb.Model {
	t.Helper()
	m, _, err := lpfile.ReadFile(c.Path)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func checkPublished(t *testing.T, c corpus.Case, r bnb.Result) {
	t.Helper()
	if string(r.Status) != c.Status || r.Status == bnb.Optimal && !c.Matches(r.Objective) {
		t.Errorf("%s: %s %v (%s), want %s %v", c.Name, r.Status, r.Objective, r.Stop, c.Status, c.Objective)
	}
}

func TestDialects(t *testing.T) {
	for _, c := range corpus.Load(t, "dialects") {
		if c.Name != "gurobi_brackets.lp" { // semi-continuous, and refused
			checkPublished(t, c, solve(t, readCase(t, c), bnb.Options{WorkLimit: 2e9}))
		}
	}
}

func TestNetlib(t *testing.T) {
	for _, c := range append(corpus.Load(t, "netlib"), corpus.Load(t, "infeasible")...) {
		if *everyModel || c.Rows+c.Columns < 2500 {
			checkPublished(t, c, solve(t, readCase(t, c), bnb.Options{}))
		}
	}
}

// Under a small work limit most models stop early, and must still be right about what they claim.
func TestMIPLIB(t *testing.T) {
	limit := int64(3e7)
	if *everyModel {
		limit = 1e9
	}
	for i, c := range corpus.Load(t, "miplib3") {
		if testing.Short() && i%4 > 0 {
			continue
		}
		r := solve(t, readCase(t, c), bnb.Options{WorkLimit: limit})
		switch {
		case r.Stop == bnb.Finished || *everyModel && c.Quick:
			checkPublished(t, c, r)
		case r.Bound > c.Objective && !c.Matches(r.Bound):
			t.Errorf("%s: the bound %v is above the known solution %v", c.Name, r.Bound, c.Objective)
		case c.Status == "optimal" && r.Objective < c.Objective && !c.Matches(r.Objective):
			t.Errorf("%s: the objective %v is below the optimum %v", c.Name, r.Objective, c.Objective)
		case r.Work > limit+limit/5:
			t.Errorf("%s: %d units of work, with a limit of %d", c.Name, r.Work, limit)
		}
	}
}
