package bnb_test

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"tidelight/bnb"
	"tidelight/bnb/lpfile"
)

// solve also checks the solution against the model, independently of the solver.
func solve(t *testing.T, m *bnb.Model, options bnb.Options) bnb.Result {
	t.Helper()
	r, err := bnb.Solve(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	if r.Values != nil {
		checkSolution(t, m, r.Values, r.Objective)
	}
	return r
}

func checkSolution(t *testing.T, m *bnb.Model, x []float64, objective float64) {
	t.Helper()
	sum := m.Offset
	for j, v := range m.Variables {
		if sum += v.Cost * x[j]; x[j] < v.Lower-1e-6 || x[j] > v.Upper+1e-6 || v.Integer && x[j] != math.Round(x[j]) {
			t.Errorf("%s: variable %d is %v", m.Name, j, x[j])
		}
	}
	if math.Abs(sum-objective) > 1e-9*max(1, math.Abs(sum)) {
		t.Errorf("%s: the objective is %v, not %v", m.Name, sum, objective)
	}
	for i, c := range m.Constraints {
		activity, tolerance := 0.0, 1e-6
		for _, term := range c.Terms {
			activity += term.Coef * x[term.Var]
			tolerance += 1e-11 * math.Abs(term.Coef*x[term.Var])
		}
		if activity < c.Lower-tolerance || activity > c.Upper+tolerance {
			t.Errorf("%s: constraint %d has the activity %v", m.Name, i, activity)
		}
	}
}

// knapsacks returns a multidimensional knapsack, which needs a large tree for its size.
func knapsacks(items, rows int) *bnb.Model {
	random := rand.New(rand.NewPCG(1, 2))
	m := &bnb.Model{Maximize: true, Offset: 5}
	for range items {
		m.Binary("", float64(random.IntN(100)))
	}
	for range rows {
		var terms []bnb.Term
		for j := range items {
			weight := float64(1 + random.IntN(1000))
			terms = append(terms, bnb.Term{Var: bnb.Var(j), Coef: weight})
			m.Variables[j].Cost += math.Floor(weight / float64(rows))
		}
		m.AtMost("", terms, float64(200*items))
	}
	return m
}

func TestAwkwardModels(t *testing.T) {
	for _, c := range []struct {
		name, text string
		status     bnb.Status
		objective  float64
	}{
		{"empty", "min 3", bnb.Optimal, 3},
		{"empty row", "min\nst\n 0 >= 1", bnb.Infeasible, 0},
		{"no whole value", "min x\nbounds\n 0.2 <= x <= 0.8\ngeneral\n x", bnb.Infeasible, 0},
		{"infinite lower bound", "min x\nbounds\n x >= inf", bnb.Infeasible, 0},
		{"parity", "min x\nst\n 2 x - 2 y = 1\nbounds\n x free\n y free\ngeneral\n x y", bnb.Infeasible, 0},
		{"unbounded integers", "max x + y\nst\n 2 x - 3 y = 1\ngeneral\n x y", bnb.Unbounded, 0},
		{"unbounded relaxation only", "max z\nst\n x + y = 1\n x - y = 0\nbinary\n x y", bnb.Infeasible, 0},
		{"big M", "min 10 y + x\nst\n x - 1e9 y <= 0\n x + s >= 0.5\n s - 1e9 y <= 0\nbinary\n y", bnb.Optimal, 10},
		{"big M disjunction", "min a + b\nst\n a - b + 1e8 y >= 3\n b - a - 1e8 y >= -99999995\nbinary\n y", bnb.Optimal, 3},
		{"large weights", "max x + y\nst\n 50000001 x + 50000000 y <= 100000000\nbinary\n x y", bnb.Optimal, 1},
		{"tiny costs", "max 5e-9 x + 4e-9 y\nst\n 6 x + 4 y <= 24\n x + 2 y <= 6\ngeneral\n x y", bnb.Optimal, 2e-8},
		{"tiny row", "min x\nst\n 1e-9 x >= 2.5e-9\ngeneral\n x", bnb.Optimal, 3},
		{"large constant", "max 5 x + 4 y + 1e12\nst\n 6 x + 4 y <= 24\n x + 2 y <= 6\ngeneral\n x y", bnb.Optimal, 1e12 + 20},
		{"large costs", "max 10000000001 x + 10000000002 y + 10000000000 z\nst\n 2 x + 2 y + 2 z <= 3\nbinary\n x y z", bnb.Optimal, 10000000002},
		{"large values", "max x\nst\n 3 x <= 10000000000\ngeneral\n x", bnb.Optimal, 3333333333},
	} {
		m, _, err := lpfile.Read(strings.NewReader(c.text), lpfile.LP)
		if err != nil {
			t.Fatal(c.name, err)
		}
		for _, plain := range []bool{false, true} {
			if plain && c.name == "parity" { // branching alone never ends on this one
				continue
			}
			r := solve(t, m, bnb.Options{NoPresolve: plain, NoCuts: plain, WorkLimit: 1e7})
			if r.Status != c.status || r.Status == bnb.Optimal && math.Abs(r.Objective-c.objective) > 1e-13*c.objective {
				t.Errorf("%s (plain %v): %s %v, want %s %v", c.name, plain, r.Status, r.Objective, c.status, c.objective)
			}
		}
	}
}

func TestEachLimitEndsWithASolutionAndAValidBound(t *testing.T) {
	m := knapsacks(30, 8)
	optimum := solve(t, m, bnb.Options{})
	if optimum.Status != bnb.Optimal || optimum.Gap() != 0 {
		t.Fatalf("got %+v", optimum)
	}
	needed := bnb.EstimateMemory(8, 30, int64(m.NonZeros()))
	for stop, options := range map[bnb.Stop]bnb.Options{
		bnb.WorkLimit:   {WorkLimit: 1e6},
		bnb.NodeLimit:   {NodeLimit: 10},
		bnb.MemoryLimit: {MemoryLimit: needed + 5000},
		bnb.GapLimit:    {Gap: 0.03},
		bnb.TimeLimit:   {TimeLimit: time.Nanosecond, Start: make([]float64, 30)},
	} {
		r := solve(t, m, options)
		if r.Status != bnb.Feasible || r.Stop != stop || r.Objective > optimum.Objective || r.Bound < optimum.Objective {
			t.Errorf("%s: %s (%s) with %v ≤ %v, around the optimum %v", stop, r.Status, r.Stop, r.Objective, r.Bound, optimum.Objective)
		}
		if stop == bnb.NodeLimit && r.Nodes != 10 || stop == bnb.GapLimit && r.Gap() > 0.03 {
			t.Errorf("%s: %d nodes, gap %v", stop, r.Nodes, r.Gap())
		}
	}
}

// Stopping at any moment must claim nothing false.
func TestEveryWorkLimitGivesATrueAnswer(t *testing.T) {
	for _, relaxed := range []bool{false, true} {
		m := knapsacks(20, 4)
		if relaxed {
			m.Relax()
		}
		optimum := solve(t, m, bnb.Options{})
		for limit := int64(1); limit < optimum.Work; limit += 1 + limit/8 {
			r := solve(t, m, bnb.Options{WorkLimit: limit})
			if r.Bound < optimum.Objective-1e-6 || r.Stop != bnb.WorkLimit && r.Status != bnb.Optimal {
				t.Fatalf("limit %d: %s (%s) with the bound %v; the optimum is %v", limit, r.Status, r.Stop, r.Bound, optimum.Objective)
			}
		}
	}
}

func TestCancellingKeepsTheBestSolution(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := bnb.Solve(ctx, knapsacks(60, 10), bnb.Options{OnProgress: func(p bnb.Progress) {
		if p.Values != nil {
			cancel()
		}
	}})
	if err != nil || r.Status != bnb.Feasible || r.Stop != bnb.Interrupted {
		t.Errorf("got %s (%s), %v", r.Status, r.Stop, err)
	}
}

func TestEventsDescribeATreeAndChangeNothing(t *testing.T) {
	m := knapsacks(30, 5)
	var nodes []bnb.Node
	last := bnb.Progress{Objective: math.Inf(-1), Bound: math.Inf(1)}
	watched := solve(t, m, bnb.Options{
		NoPresolve: true,
		OnNode:     func(n bnb.Node) { nodes = append(nodes, n) },
		OnProgress: func(p bnb.Progress) {
			if p.Values != nil {
				checkSolution(t, m, p.Values, p.Objective)
			}
			if p.Objective < last.Objective || p.Bound > last.Bound || p.Bound < p.Objective {
				t.Errorf("progress went from %+v to %+v", last, p)
			}
			last = p
		},
	})
	if quiet := solve(t, m, bnb.Options{NoPresolve: true}); !reflect.DeepEqual(watched, quiet) || last.Objective != quiet.Objective {
		t.Errorf("watched %+v, unwatched %+v", watched, quiet)
	}
	children := make([]int, len(nodes)+1)
	for k, n := range nodes {
		if n.ID != int64(k+1) || n.Parent >= n.ID || k > 0 && (n.Depth != nodes[n.Parent-1].Depth+1 || n.Variable == "") {
			t.Fatalf("node %d is %+v", k+1, n)
		}
		children[n.Parent]++
	}
	for _, n := range nodes {
		if want := map[bnb.Outcome]int{bnb.NodeBranched: 2}[n.Outcome]; children[n.ID] != want || len(nodes) < 3 {
			t.Errorf("%+v has %d children", n, children[n.ID])
		}
	}
}

func TestStartsAndCutoffs(t *testing.T) {
	m := knapsacks(30, 5)
	best := solve(t, m, bnb.Options{})
	partial := slices.Clone(best.Values)
	for j := range 8 {
		partial[j] = math.NaN()
	}
	for _, start := range [][]float64{best.Values, partial} {
		var first []float64
		solve(t, m, bnb.Options{Start: start, NodeLimit: 1, OnProgress: func(p bnb.Progress) {
			if first == nil {
				first = p.Values
			}
		}})
		if !slices.Equal(first, best.Values) {
			t.Errorf("from the start %v, the first solution is %v", start, first)
		}
	}
	below := best.Objective - 1
	for _, options := range []bnb.Options{{Start: slices.Repeat([]float64{1}, 30)}, {Cutoff: &below}} {
		if r := solve(t, m, options); r.Status != bnb.Optimal || r.Objective != best.Objective {
			t.Errorf("%+v gives %s %v, want %v", options, r.Status, r.Objective, best.Objective)
		}
	}
	if r := solve(t, m, bnb.Options{Cutoff: &best.Objective, Start: best.Values}); r.Status != bnb.Infeasible || r.Bound != best.Objective {
		t.Errorf("beating the optimum is %s, with the bound %v", r.Status, r.Bound)
	}
}

func TestPrioritiesChooseTheFirstBranch(t *testing.T) {
	m := knapsacks(30, 5)
	relaxed := knapsacks(30, 5)
	relaxed.Relax()
	for j, v := range solve(t, relaxed, bnb.Options{}).Values {
		if v < 0.01 || v > 0.99 {
			continue
		}
		m.Variables[j].Name, m.Variables[j].Priority = "urgent", 1
		var branch string
		solve(t, m, bnb.Options{NoPresolve: true, NoCuts: true, NodeLimit: 2, OnNode: func(n bnb.Node) { branch = n.Variable }})
		if branch != "urgent" {
			t.Errorf("branched on %q, not on variable %d", branch, j)
		}
		m.Variables[j].Name, m.Variables[j].Priority = "", 0
	}
}

func TestInvalidInputIsAnError(t *testing.T) {
	for want, spoil := range map[string]func(*bnb.Model, *bnb.Options){
		"variable x1: its cost":       func(m *bnb.Model, _ *bnb.Options) { m.Variables[0].Cost = math.NaN() },
		"x2: a bound is not a number": func(m *bnb.Model, _ *bnb.Options) { m.Variables[1].Upper = math.NaN() },
		"c1: it uses variable 9":      func(m *bnb.Model, _ *bnb.Options) { m.Constraints[0].Terms[0].Var = 9 },
		"coefficient of x1":           func(m *bnb.Model, _ *bnb.Options) { m.Constraints[0].Terms[0].Coef = math.Inf(1) },
		"the start has 1 values":      func(_ *bnb.Model, o *bnb.Options) { o.Start = []float64{0} },
		"negative":                    func(_ *bnb.Model, o *bnb.Options) { o.WorkLimit = -1 },
		"memory limit of 1 MB":        func(_ *bnb.Model, o *bnb.Options) { o.MemoryLimit = 1 << 20 },
	} {
		m, options := knapsacks(3, 1), bnb.Options{}
		spoil(m, &options)
		if _, err := bnb.Solve(t.Context(), m, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
