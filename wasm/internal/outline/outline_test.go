package outline

import (
	"context"
	"math"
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
		o.Demands, o.Channels = 3, 4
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
	s, err := Solve(context.Background(), m, bnb.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if s.Verdict != "The optimum is 3. That took no branching." || len(s.Values.Rows) != 1 || s.Values.Rows[0].Cells[1] != 3.0 {
		t.Errorf("got %q and %+v", s.Verdict, s.Values)
	}
}
