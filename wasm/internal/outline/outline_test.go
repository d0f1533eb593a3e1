package outline

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"tidelight/bnb"
	"tidelight/core"
	"tidelight/core/generate"
	"tidelight/core/scenario"
)

func TestEveryFamilyOfEveryModelIsExplained(t *testing.T) {
	network, err := generate.Network(generate.Networks()[0].Name)
	if err != nil {
		t.Fatal(err)
	}
	var cases []generate.Options
	for _, protection := range []scenario.Protection{scenario.Unprotected, scenario.Dedicated, scenario.Shared} {
		for _, rules := range []scenario.Rules{
			{}, {Objective: scenario.Channels}, {KeepChannels: true}, {Routing: scenario.PerDemand, Routes: scenario.AllRoutes},
		} {
			rules.Protection = protection
			cases = append(cases, generate.Options{Rules: rules, Widen: 30, MaxSegments: 2}, generate.Options{Rules: rules, Conversion: true})
		}
		for _, objective := range []scenario.Objective{scenario.Hops, scenario.WavelengthLinks, scenario.Throughput} {
			cases = append(cases, generate.Options{Problem: scenario.Design, Rules: scenario.Rules{Objective: objective, Protection: protection}})
		}
	}
	outlined := 0
	for _, o := range append(cases, generate.Options{Problem: scenario.Energy, Widen: 120}) {
		o.Demands, o.Channels = 2, 4
		s, err := generate.Scenario(network, o)
		if err != nil {
			t.Fatal(err)
		}
		for _, printed := range []bool{false, true} {
			m, err := core.Model(s, core.ModelOptions{Printed: printed})
			if err != nil {
				continue // The printed forms do not cover every rule.
			}
			outlined++
			outline := Of(m, s.Problem)
			for _, family := range append(outline.Variables, outline.Constraints...) {
				if family.Meaning == "" {
					t.Errorf("%s, %s: nothing explains %q, as in %v", s.Problem, m.Name, family.Name, family.Examples[0])
				}
			}
		}
	}
	if outlined < len(cases) {
		t.Errorf("only %d models of %d cases", outlined, len(cases))
	}
}

func TestFormulasReadAsMathematics(t *testing.T) {
	m := &bnb.Model{Maximize: true, Offset: -2}
	var all []bnb.Term
	for _, name := range []string{"a", "b", "c", "d", "e", "f", "g", "h", "i", "j"} {
		all = append(all, bnb.Term{Var: m.Binary("accept_"+name, 0), Coef: 1})
	}
	n := m.Integer("channels", 1, math.Inf(1), -1.5)
	m.AtMost("one_route_a", append(all, bnb.Term{Var: n, Coef: -4}), 0)
	m.Between("one_route_b", all[:1], -1, 1)

	o := Of(m, scenario.Schedule)
	want := []Example{
		{"one_route_a", "accept_a + accept_b + accept_c + accept_d + accept_e + accept_f + … (4 more) − 4 channels ≤ 0"},
		{"one_route_b", "−1 ≤ accept_a ≤ 1"},
	}
	if len(o.Constraints) != 1 || o.Constraints[0].Name != "one_route" || !reflect.DeepEqual(o.Constraints[0].Examples, want) {
		t.Errorf("the constraints read %+v", *o.Constraints[0])
	}
	if o.Objective != "−1.5 channels − 2" || o.Variables[0].Count != 10 || o.Variables[1].Examples[0].Formula != "channels ≥ 1, a whole number" {
		t.Errorf("objective %q, variables %+v and %+v", o.Objective, *o.Variables[0], *o.Variables[1])
	}
}

func TestASearchTellsItsOutcome(t *testing.T) {
	m := &bnb.Model{Maximize: true}
	x := m.Integer("x", 0, 10, 1)
	m.Continuous("idle", 0, 0, 0)
	m.AtMost("limit", []bnb.Term{{Var: x, Coef: 2}}, 7)
	s, err := Solve(context.Background(), bnb.Solve, m, bnb.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if s.Verdict != "The optimum is 3. That took no branching." || len(s.Values.Rows) != 1 || s.Values.Rows[0].Cells[1] != 3.0 {
		t.Errorf("got %q and %+v", s.Verdict, s.Values)
	}
}

func TestTheTextbookTreeIsTheOneWorkedByHand(t *testing.T) {
	m := &bnb.Model{Maximize: true}
	x, y := m.Integer("x", 0, math.Inf(1), 8), m.Integer("y", 0, math.Inf(1), 5)
	m.AtMost("", []bnb.Term{{Var: x, Coef: 1}, {Var: y, Coef: 1}}, 6)
	m.AtMost("", []bnb.Term{{Var: x, Coef: 9}, {Var: y, Coef: 5}}, 45)
	s, err := Solve(context.Background(), Textbook, m, bnb.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got [][]any
	for _, row := range s.Tree.Table.Rows {
		got = append(got, row.Cells[3:5])
	}
	want := [][]any{{"", 41.25}, {"x ≥ 4", 41.0}, {"y ≥ 2", nil}, {"y ≤ 1", 40.5556}, {"x ≤ 4", 37.0}, {"x ≥ 5", 40.0}, {"x ≤ 3", 39.0}}
	if !reflect.DeepEqual(got, want) || s.Verdict != "The optimum is 40. The tree has 7 nodes." {
		t.Errorf("%s\n got %v\nwant %v", s.Verdict, got, want)
	}
}

func TestTheTextbookSearchAgreesWithTheSolver(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		m := &bnb.Model{Maximize: round%2 == 0}
		for range 4 {
			m.Integer("", -2, 3, float64(random.IntN(19)-9))
		}
		for range 2 {
			var terms []bnb.Term
			for j := range m.Variables {
				terms = append(terms, bnb.Term{Var: bnb.Var(j), Coef: float64(random.IntN(19) - 9)})
			}
			lower := float64(random.IntN(30))
			m.Between("", terms, lower, lower+float64(random.IntN(6)))
		}
		want, _ := bnb.Solve(context.Background(), m, bnb.Options{})
		// Every third search is cut short, and must then claim no more than it knows.
		options := bnb.Options{OnNode: func(bnb.Node) {}, WorkLimit: []int64{0, 0, 20_000}[round%3]}
		got, err := Textbook(context.Background(), m, options)
		low, high := min(got.Objective, got.Bound), max(got.Objective, got.Bound)
		if err != nil || got.Stop == bnb.Finished && got.Status != want.Status || want.Objective < low-tolerance || want.Objective > high+tolerance {
			t.Fatalf("round %d: %+v (%v), want %+v", round, got, err, want)
		}
	}
}
