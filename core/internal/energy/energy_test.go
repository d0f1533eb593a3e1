package energy

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tidelight/bnb"
	"tidelight/core/internal/grooming/groomtest"
	"tidelight/core/internal/testkit"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

var methods = []string{"best", "exact", "heer", "arrival", "unaware", "shortest", "fewest-lightpaths"}

func solve(t testing.TB, s *scenario.Scenario, method string, effort int, keep *plan.Plan) *plan.Plan {
	t.Helper()
	r := groomtest.NewRun(method, effort)
	r.Order, r.Keep = "size", keep
	return groomtest.Solver(Solve).Checked(t, s, r)
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) }

func tiny(t *testing.T, seed int) *scenario.Scenario {
	t.Helper()
	shape := groomtest.Shape{Nodes: 4, Demands: 4 + seed%2, Slots: 5, Lightpaths: 7 + seed%3, Capacity: 3 + seed%5, Size: 4, Slack: seed % 3}
	return groomtest.Canonical(t, groomtest.Random(seed, shape))
}

// leastEnergies returns, by brute force, the least energy of the plans that
// carry at least so many units, for each amount that can be carried.
func leastEnergies(s *scenario.Scenario, keep *plan.Plan) (least []float64) {
	groomtest.Enumerate(s, keep, func(g *groomtest.Grooming) {
		for len(least) <= g.Carried {
			least = append(least, math.Inf(1))
		}
		least[g.Carried] = min(least[g.Carried], g.Energy(s))
	})
	for units := len(least) - 2; units >= 0; units-- {
		least[units] = min(least[units], least[units+1])
	}
	return least
}

// keepFirst returns a plan that carries only the first count demands, as H-EER places them.
func keepFirst(t *testing.T, s *scenario.Scenario, count int) *plan.Plan {
	t.Helper()
	keep := &plan.Plan{Demands: solve(t, s, "heer", 1, nil).Demands}
	for q := count; q < len(s.Demands); q++ {
		keep.Demands[q] = plan.Demand{ID: s.Demands[q].ID}
	}
	return keep
}

func optimum(t *testing.T, s *scenario.Scenario, keep *plan.Plan, printed bool) bnb.Result {
	t.Helper()
	model, err := Model(s, keep, printed)
	if err != nil {
		t.Fatal(err)
	}
	result, err := bnb.Solve(context.Background(), model, bnb.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if v := slices.IndexFunc(model.Variables, func(v bnb.Variable) bool { return v.Name == "dropped_units" }); v >= 0 {
		result.Objective -= model.Variables[v].Cost * result.Values[v]
	}
	return result
}

func TestExactAndItsModelEqualBruteForce(t *testing.T) {
	for seed := range 150 {
		s := tiny(t, seed)
		var keep *plan.Plan
		if seed%4 == 0 {
			keep = keepFirst(t, s, 2)
		}
		least := leastEnergies(s, keep)
		most := len(least) - 1
		for _, method := range []string{"exact", "best"} {
			p := solve(t, s, method, 50, keep)
			if p.Status != plan.Optimal || *p.Carried != most || !near(*p.Value, least[most]) {
				t.Fatalf("seed %d: %s is %s with %d units on %v Wh, want %d on %v", seed, method, p.Status, *p.Carried, *p.Value, most, least[most])
			}
		}
		if got := optimum(t, s, keep, false).Objective; !near(got, least[most]) {
			t.Fatalf("seed %d: the model's optimum is %v, want %v", seed, got, least[most])
		}
	}
}

// The search usually finds the optimum first, so here the bounds start from poor plans.
func TestBoundsHoldForEveryPlanThatCarriesAsMuch(t *testing.T) {
	for seed := range 150 {
		s := tiny(t, seed)
		r := groomtest.NewRun("exact", 50)
		if seed%4 == 0 {
			r.Keep = keepFirst(t, s, 1)
		}
		least, p := leastEnergies(s, r.Keep), newPlanner(s, r)
		for q := 1; q < 2+seed%(len(s.Demands)-1); q++ {
			p.insert(q, p.extraEnergy(q))
		}
		if seed%2 == 1 {
			p.fill()
		}
		search := newSearch(p)
		if bound := search.countingBound(); bound > least[p.Carried]+1e-6 {
			t.Fatalf("seed %d: counting gives %v, but %d units can travel on %v Wh", seed, bound, p.Carried, least[p.Carried])
		}
		if bound := search.sharesBound(p.Budget.AtMost(100_000)); bound > least[p.Carried]+1e-6 {
			t.Fatalf("seed %d: sharing gives %v, but %d units can travel on %v Wh", seed, bound, p.Carried, least[p.Carried])
		}
		if err := search.solveILP(p.Budget); err != nil {
			t.Fatal(err)
		}
		if best := search.bestTotals; !search.done() || best.Carried != len(least)-1 || !near(p.energy(best), least[best.Carried]) {
			t.Fatalf("seed %d: the ILP ends at %+v with %+v, want the last of %v", seed, best, search.known, least)
		}
	}
}

func TestTheShortestPathInsertionEqualsThePrintedILP(t *testing.T) {
	models := map[bool]int{}
	for seed := range 100 {
		shape := groomtest.Shape{Nodes: 5, Demands: 10, Slots: 8, Lightpaths: 14, Capacity: 9, Size: 4, Slack: 4 * (seed % 2)}
		s := groomtest.Canonical(t, groomtest.Random(seed, shape))
		keep := keepFirst(t, s, len(s.Demands)-1)
		if keep.Accepted() < len(s.Demands)-1 {
			continue
		}
		models[s.Demands[len(s.Demands)-1].Mode == scenario.Sliding]++
		p, ilp := solve(t, s, "heer", 1, keep), optimum(t, s, keep, true)
		placed := p.Accepted() == len(s.Demands)
		if p.Status != plan.Optimal || placed != (ilp.Status == bnb.Optimal) || placed && !near(*p.Value, ilp.Objective) {
			t.Fatalf("seed %d: the insertion gives %v (placed: %v), the ILP %v (%s)", seed, *p.Value, placed, ilp.Objective, ilp.Status)
		}
	}
	if models[false] < 10 || models[true] < 10 {
		t.Fatalf("only %d ILP-FSD and %d ILP-SSD were tried", models[false], models[true])
	}
}

func TestThePrintedModelWantsOneNewDemand(t *testing.T) {
	if _, err := Model(tiny(t, 0), nil, true); err == nil || !strings.Contains(err.Error(), "4 are still to place") {
		t.Fatalf("got %v", err)
	}
}

func TestAWiderWindowNeverRaisesTheOptimum(t *testing.T) {
	compared := 0
	for seed := range 40 {
		s := groomtest.Canonical(t, groomtest.Random(seed, groomtest.Shape{Nodes: 4, Demands: 6, Slots: 8, Lightpaths: 10, Capacity: 10, Size: 4}))
		narrow := solve(t, s, "exact", 100, nil)
		if narrow.Accepted() < len(s.Demands) {
			continue
		}
		for q := range s.Demands {
			d := &s.Demands[q]
			d.Mode, d.Window[1] = "", min(d.Window.End()+2*s.Time.Slot, d.Window.Start()+s.Time.Period)
		}
		wide := solve(t, groomtest.Canonical(t, s), "exact", 100, nil)
		if wide.Status != plan.Optimal || wide.Accepted() < len(s.Demands) || *wide.Value > *narrow.Value+1e-6 {
			t.Fatalf("seed %d: widening took %v Wh to %v (%s)", seed, *narrow.Value, *wide.Value, wide.Status)
		}
		compared++
	}
	if compared < 10 {
		t.Fatalf("only %d scenarios were compared", compared)
	}
}

func TestEveryMethodKeepsTheRulesAndBestBeatsHEER(t *testing.T) {
	for seed := range 12 {
		shape := groomtest.Shape{Nodes: 7, Demands: 60, Slots: 12 + 60*(seed%3), Lightpaths: 25, Capacity: 20 + 10*seed, Size: 24, Slack: 12 * (seed % 2)}
		s := groomtest.Canonical(t, groomtest.Random(seed, shape))
		if seed%5 == 0 {
			s.Lightpaths = nil
		}
		plans := map[string]*plan.Plan{}
		for _, method := range methods {
			plans[method] = solve(t, s, method, 2, nil)
			if !slices.EqualFunc(plans[method].Lightpaths, plans["best"].Lightpaths, func(a, b plan.Lightpath) bool { return slices.Equal(a.Route, b.Route) }) {
				t.Fatalf("seed %d: %s and best plan on different lightpaths", seed, method)
			}
		}
		best, heer := plans["best"], plans["heer"]
		if *best.Carried < *heer.Carried || *best.Carried == *heer.Carried && *best.Value > *heer.Value {
			t.Fatalf("seed %d: best carries %d on %v, H-EER %d on %v", seed, *best.Carried, *best.Value, *heer.Carried, *heer.Value)
		}
	}
}

func TestExactProvesTheKnownOptima(t *testing.T) {
	for _, row := range testkit.Table(t, "bench/exact/expected.tsv") {
		if !strings.HasPrefix(row["file"], "energy") {
			continue
		}
		s := testkit.Scenario(t, "bench/exact/"+row["file"])
		want, _ := strconv.ParseFloat(row["optimum"], 64)
		if p := solve(t, s, "exact", 2000, nil); p.Status != plan.Optimal || !near(*p.Value, want) {
			t.Errorf("%s: %s at %v, want optimal at %v", row["file"], p.Status, *p.Value, want)
		}
	}
}

func TestBestBeatsTheBestKnownPlans(t *testing.T) {
	sum, cases := 0.0, 0.0
	for _, row := range testkit.Table(t, "bench/large/expected.tsv") {
		if !strings.HasPrefix(row["file"], "energy") {
			continue
		}
		s := testkit.Scenario(t, "bench/large/"+row["file"])
		known, _ := strconv.ParseFloat(row["best_known"], 64)
		p := solve(t, s, "best", 100, nil)
		testkit.Verify(t, s, p)
		if p.Accepted() < len(s.Demands) || *p.Value > 1.01*known {
			t.Errorf("%s: carries %d demands on %v Wh; the best known is %v", row["file"], p.Accepted(), *p.Value, known)
		}
		sum, cases = sum+*p.Value/known, cases+1
	}
	if sum/cases > 0.98 {
		t.Errorf("best uses %.3f of the best known energy on average", sum/cases)
	}
}

func BenchmarkMethods(b *testing.B) {
	s := testkit.Scenario(b, "bench/large/energy-eon-806-mdo.json")
	for _, method := range []string{"heer", "best"} {
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				solve(b, s, method, 100, nil)
			}
		})
	}
}
