// Package ilp writes a schedule problem as an integer linear program, in a
// compact form that a solver can handle or in the form that the thesis prints.
package ilp

import (
	"strconv"
	"strings"

	"tidelight/bnb"
	"tidelight/core/internal/schedule/problem"
)

// Goal says what a model optimises.
type Goal struct {
	// ServeAll asks for the fewest channels that serve every demand, not for
	// the greatest weight of accepted demands.
	ServeAll bool
	// Channels is how many channels of each fibre are open.
	Channels int
}

// builder holds what the two forms have in common.
type builder struct {
	*problem.Problem
	Goal
	Model *bnb.Model
}

func newBuilder(p *problem.Problem, goal Goal, form string) builder {
	b := builder{Problem: p, Goal: goal, Model: &bnb.Model{Name: form, Maximize: !goal.ServeAll}}
	for q := range p.Demands {
		if d := &p.Demands[q]; d.Kept != nil && !goal.ServeAll {
			b.Model.Offset += d.Weight
		}
	}
	return b
}

// Work returns about the work that building the model took.
func (b *builder) Work() int {
	return 10*b.Model.NonZeros() + 100*(len(b.Model.Variables)+len(b.Model.Constraints))
}

// acceptance adds the variable that says whether a demand is accepted.
func (b *builder) acceptance(name string, d *problem.Demand) bnb.Var {
	if b.ServeAll {
		return b.Model.Integer(name, 1, 1, 0)
	}
	return b.Model.AddVariable(bnb.Variable{Name: name, Upper: 1, Cost: d.Weight, Integer: true, Priority: 2})
}

// channelsUsed adds a variable for each channel that is 1 if it or a higher one
// is in use. The objective is their sum.
func (b *builder) channelsUsed() []bnb.Var {
	used := make([]bnb.Var, b.Goal.Channels)
	for k := range used {
		if used[k] = b.Model.Binary(name("used", channel(k)), 1); k < b.KeptChannels {
			b.Model.Variables[used[k]].Lower = 1
		}
		if k > 0 {
			b.Model.AtMost(name("in_order", channel(k)), []bnb.Term{plus(used[k]), minus(used[k-1])}, 0)
		}
	}
	return used
}

// conserve makes flow, by fibre, carry count units of amount from a demand's source to its target.
func (b *builder) conserve(label string, d *problem.Demand, flow []bnb.Var, amount bnb.Var, count int) {
	for v, node := range b.Graph.Nodes {
		var terms []bnb.Term
		for _, f := range b.Graph.Out[v] {
			terms = append(terms, plus(flow[f]))
		}
		for _, f := range b.Graph.In[v] {
			terms = append(terms, minus(flow[f]))
		}
		switch v {
		case d.From:
			terms = append(terms, times(-count, amount))
		case d.To:
			terms = append(terms, times(count, amount))
		}
		if len(terms) > 0 {
			b.Model.Equal(name(label, node), terms, 0)
		}
	}
}

func (b *builder) width(f int) int { return min(b.Goal.Channels, b.Graph.Fibres[f].Channels) }

func (b *builder) id(q int) string { return b.Scenario.Demands[q].ID }

func (b *builder) fibre(f int) string {
	return b.Graph.Nodes[b.Graph.Fibres[f].From] + "_to_" + b.Graph.Nodes[b.Graph.Fibres[f].To]
}

// slot names a slot, which may lie past the period's end, by its number in the period.
func (b *builder) slot(t int) string { return "t" + strconv.Itoa(b.Wrap(t)) }

func name(parts ...string) string { return strings.Join(parts, "_") }
func channel(k int) string        { return "k" + strconv.Itoa(k+1) }
func route(r int) string          { return "r" + strconv.Itoa(r+1) }
func link(l int) string           { return "cut" + strconv.Itoa(l+1) }

func plus(v bnb.Var) bnb.Term            { return bnb.Term{Var: v, Coef: 1} }
func minus(v bnb.Var) bnb.Term           { return bnb.Term{Var: v, Coef: -1} }
func times(coef int, v bnb.Var) bnb.Term { return bnb.Term{Var: v, Coef: float64(coef)} }

// sum returns the terms of vars, each once, followed by more.
func sum(vars []bnb.Var, more ...bnb.Term) []bnb.Term {
	terms := make([]bnb.Term, 0, len(vars)+len(more))
	for _, v := range vars {
		terms = append(terms, plus(v))
	}
	return append(terms, more...)
}
