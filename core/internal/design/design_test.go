package design

import (
	"context"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/grooming/groomtest"
	"tidelight/core/internal/run"
	"tidelight/core/internal/testkit"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

var (
	methods     = []string{"best", "exact", "greedy", "all-day"}
	objectives  = []scenario.Objective{scenario.Hops, scenario.Lightpaths, scenario.WavelengthLinks, scenario.Throughput}
	protections = []scenario.Protection{scenario.Unprotected, scenario.Shared, scenario.Dedicated}
)

func solve(t testing.TB, s *scenario.Scenario, method string, effort int, keep *plan.Plan) *plan.Plan {
	t.Helper()
	r := groomtest.NewRun(method, effort)
	r.Keep = keep
	return groomtest.Solver(Solve).Checked(t, s, r)
}

// random returns a scenario whose rules vary with the seed, with at most so many ports and channels.
func random(t *testing.T, seed int, shape groomtest.Shape, ports, channels int) *scenario.Scenario {
	t.Helper()
	s, r := groomtest.Random(seed, shape), run.NewRand(int64(seed), 1)
	s.Rules = scenario.Rules{Objective: objectives[seed%4], Protection: protections[seed%3]}
	if r.IntN(5) == 0 {
		s.Rules.Routes = scenario.AllRoutes
	}
	s.Network.Conversion, s.Network.Channels = r.IntN(3) == 0, channels-r.IntN(2)
	s.Network.Links[0].Channels, s.Network.Links[1].OneWay = 1+r.IntN(channels), r.IntN(8) == 0
	for i := range s.Network.Nodes {
		if r.IntN(4) > 0 {
			s.Network.Nodes[i].Transmitters, s.Network.Nodes[i].Receivers = new(ports-r.IntN(2)), new(ports-r.IntN(2))
		}
	}
	return groomtest.Canonical(t, s)
}

func tiny(t *testing.T, seed int) *scenario.Scenario {
	t.Helper()
	return random(t, seed, groomtest.Shape{Nodes: 4, Demands: 4, Slots: 3, Capacity: 4, Size: 3, Slack: seed / 4 % 2}, 2, 2)
}

// keepFirst returns the greedy design of the first count demands.
func keepFirst(t *testing.T, s *scenario.Scenario, count int) *plan.Plan {
	t.Helper()
	part := *s
	part.Demands = s.Demands[:count]
	keep := solve(t, &part, "greedy", 1, nil)
	for _, d := range s.Demands[count:] {
		keep.Demands = append(keep.Demands, plan.Demand{ID: d.ID})
	}
	return keep
}

func show(value *float64) string {
	if value == nil {
		return "none"
	}
	return strconv.FormatFloat(math.Round(*value*1e4)/1e4+0, 'f', -1, 64)
}

func optimum(t *testing.T, s *scenario.Scenario, keep *plan.Plan, printed bool) *float64 {
	t.Helper()
	model, err := Model(s, keep, printed)
	if err != nil {
		t.Fatal(err)
	}
	result, err := bnb.Solve(context.Background(), model, bnb.Options{})
	if err != nil || result.Stop != bnb.Finished {
		t.Fatal(err, result.Stop)
	}
	if result.Status == bnb.Infeasible {
		return nil
	}
	return &result.Objective
}

func TestExactAndItsModelEqualBruteForce(t *testing.T) {
	statuses := map[plan.Status]int{}
	for seed := range 120 {
		s := tiny(t, seed)
		var keep *plan.Plan
		if seed%5 == 0 {
			keep = keepFirst(t, s, 1+seed%2)
		}
		want := bruteForce(s, keep)
		p := solve(t, s, "exact", 200, keep)
		if statuses[p.Status]++; show(p.Value) != show(want) || p.Status != plan.Optimal && p.Status != plan.Infeasible {
			t.Fatalf("seed %d: exact is %s at %s, want %s", seed, p.Status, show(p.Value), show(want))
		}
		if got := optimum(t, s, keep, false); show(got) != show(want) {
			t.Fatalf("seed %d: the model's optimum is %s, want %s", seed, show(got), show(want))
		}
		checkProofFromNothing(t, s, keep, want, func(s *search) error { return s.prove(s.run.Budget, true) })
		checkProofFromNothing(t, s, keep, want, func(s *search) error { // the last model, which few scenarios get to
			p := s.newILP(complete)
			defer s.resume()
			return s.solve(p.model, s.run.Budget, !p.partial, p.read)
		})
	}
	if statuses[plan.Optimal] < 60 || statuses[plan.Infeasible] < 10 {
		t.Fatalf("the scenarios are lopsided: %v", statuses)
	}
}

// checkProofFromNothing runs the bounds and the ILPs without the search, which
// would usually find the optimum first and so hide a bound that passes it.
func checkProofFromNothing(t *testing.T, s *scenario.Scenario, keep *plan.Plan, want *float64, prove func(*search) error) {
	t.Helper()
	r := groomtest.NewRun("exact", 200)
	r.Keep = keep
	p := groomtest.Solver(func(s *scenario.Scenario, r *run.Run) (*plan.Plan, error) {
		search := newSearch(grooming.NewProblem(s), r)
		search.record()
		search.countBound()
		err := prove(search)
		if want != nil && float64(search.bound) > *want*search.value(1) {
			t.Fatalf("the bound %d passes the optimum %v of\n%s", search.bound, *want, s.JSON())
		}
		return search.conclude(), err
	}).Checked(t, s, r)
	if show(p.Value) != show(want) {
		t.Fatalf("the ILPs alone give %s, want %s, for\n%s", show(p.Value), show(want), s.JSON())
	}
}

func TestThePrintedModelsEqualBruteForce(t *testing.T) {
	for seed := range 36 {
		s := random(t, seed, groomtest.Shape{Nodes: 3, Demands: 3, Slots: 3, Capacity: 4, Size: 3}, 2, 2)
		if got, want := optimum(t, s, nil, true), bruteForce(s, nil); show(got) != show(want) {
			t.Fatalf("seed %d: the printed model's optimum is %s, want %s", seed, show(got), show(want))
		}
	}
}

func TestProtectionCostsWavelengthLinksAndSharingSavesSome(t *testing.T) {
	for seed := range 12 {
		s := groomtest.Random(seed, groomtest.Shape{Nodes: 4, Demands: 4, Slots: 4, Capacity: 5, Size: 4})
		s.Network.Channels, s.Network.Conversion = 3, seed%2 == 0
		var values []float64
		for _, protection := range protections {
			s.Rules = scenario.Rules{Objective: scenario.WavelengthLinks, Protection: protection}
			p := solve(t, groomtest.Canonical(t, s), "exact", 500, nil)
			if p.Status != plan.Optimal {
				t.Fatalf("seed %d, %s: %s", seed, protection, p.Status)
			}
			values = append(values, *p.Value)
		}
		if !slices.IsSorted(values) {
			t.Fatalf("seed %d: none, shared and dedicated need %v", seed, values)
		}
	}
}

func TestEveryMethodKeepsTheRulesAndWhatIsKept(t *testing.T) {
	for seed := range 36 {
		shape := groomtest.Shape{Nodes: 7, Demands: 40, Slots: 12 + 60*(seed%2), Capacity: 30 + 2*seed, Size: 24, Slack: 20 * (seed / 4 % 2)}
		s := random(t, seed, shape, 5, 3+seed%7)
		var keep *plan.Plan
		if seed%5 < 2 {
			keep = keepFirst(t, s, 6)
		}
		for _, method := range methods {
			p := solve(t, s, method, 2, keep)
			if keep == nil {
				continue
			}
			if !reflect.DeepEqual(p.Lightpaths[:len(keep.Lightpaths)], keep.Lightpaths) {
				t.Fatalf("seed %d: %s changes kept lightpaths", seed, method)
			}
			for q, d := range keep.Demands {
				if d.Accepted && !reflect.DeepEqual(p.Demands[q], d) {
					t.Fatalf("seed %d: %s moves kept demand %s", seed, method, d.ID)
				}
			}
		}
	}
}

func TestAStoppedRunReturnsAValidPlanAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	s := random(t, 1, groomtest.Shape{Nodes: 300, Demands: 3000, Slots: 1440, Capacity: 160, Size: 24, Slack: 600}, 8, 32)
	for _, method := range []string{"best", "greedy", "all-day"} {
		r := &run.Run{Method: method, Budget: run.NewBudget(ctx, 1e12, 0)}
		if groomtest.Solver(Solve).Checked(t, s, r); r.Budget.Work() > 5*run.WorkPerEffort {
			t.Errorf("%s did %d units of work after the stop", method, r.Budget.Work())
		}
	}
}

func TestTheBenchmarksAreProvedOptimal(t *testing.T) {
	for folder, column := range map[string]string{"bench/exact/": "optimum", "bench/large/": "best_known"} {
		for _, row := range testkit.Table(t, folder+"expected.tsv") {
			if !strings.HasPrefix(row["file"], "design") {
				continue
			}
			s := testkit.Scenario(t, folder+row["file"])
			known, _ := strconv.ParseFloat(row[column], 64)
			testkit.Verify(t, s, solve(t, s, "greedy", 1, nil))
			for _, method := range []string{"best", "exact"} {
				p := solve(t, s, method, 200, nil)
				if p.Status != plan.Optimal || *p.Value > known || column == "optimum" && *p.Value != known {
					t.Errorf("%s: %s is %s at %v; the %s is %v", row["file"], method, p.Status, *p.Value, column, known)
				}
			}
		}
	}
}

func BenchmarkMethods(b *testing.B) {
	s := testkit.Scenario(b, "bench/large/design-eon-806-mdo.json")
	for _, method := range []string{"greedy", "best"} {
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				solve(b, s, method, 100, nil)
			}
		})
	}
}
