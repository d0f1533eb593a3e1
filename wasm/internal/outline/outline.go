// Package outline makes a model of any size readable: it groups the variables
// and constraints into families by how their names begin, says what
// each family means, and writes out a few members of each.
package outline

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"tidelight/bnb"
	"tidelight/core/scenario"
)

// How much of a model is written out.
const (
	examplesPerFamily = 12
	termsPerFormula   = 8
)

// Outline is a model in brief.
type Outline struct {
	Name      string `json:"name"`
	Sense     string `json:"sense"`
	Objective string `json:"objective"`
	Size      struct {
		Variables   int `json:"variables"`
		Integers    int `json:"integers"`
		Constraints int `json:"constraints"`
		NonZeros    int `json:"nonZeros"`
	} `json:"size"`
	Variables   []*Family `json:"variables"`
	Constraints []*Family `json:"constraints"`
}

// Family is the variables or constraints whose names begin alike.
type Family struct {
	Name     string    `json:"name"`
	Count    int       `json:"count"`
	Meaning  string    `json:"meaning,omitempty"`
	Examples []Example `json:"examples"`
}

// Example is one member of a family. A variable's formula holds its name.
type Example struct {
	Name    string `json:"name,omitempty"`
	Formula string `json:"formula"`
}

// Of outlines the model of a problem.
func Of(m *bnb.Model, problem scenario.Problem) Outline {
	o := Outline{Name: m.Name, Sense: "Minimise"}
	if m.Maximize {
		o.Sense = "Maximise"
	}
	o.Size.Variables, o.Size.Constraints, o.Size.NonZeros = len(m.Variables), len(m.Constraints), m.NonZeros()

	var costs []bnb.Term
	columns, rows := newGrouping(variables[problem]), newGrouping(constraints[problem])
	for j, v := range m.Variables {
		if v.Integer {
			o.Size.Integers++
		}
		if v.Cost != 0 {
			costs = append(costs, bnb.Term{Var: bnb.Var(j), Coef: v.Cost})
		}
		columns.add(v.Name, func() Example { return Example{Formula: domain(v)} })
	}
	for _, c := range m.Constraints {
		rows.add(c.Name, func() Example { return Example{word(c.Name), bounded(sum(m, c.Terms), c.Lower, c.Upper)} })
	}
	o.Objective, o.Variables, o.Constraints = sum(m, costs), columns.families, rows.families
	if m.Offset != 0 {
		o.Objective += sign(m.Offset) + number(math.Abs(m.Offset))
	}
	return o
}

// grouping collects families in the order in which they first appear.
type grouping struct {
	families []*Family
	byName   map[string]*Family
	glossary glossary
}

func newGrouping(g glossary) *grouping {
	return &grouping{[]*Family{}, map[string]*Family{}, g}
}

func (g *grouping) add(name string, write func() Example) {
	name, meaning := g.glossary.family(name)
	family := g.byName[name]
	if family == nil {
		family = &Family{Name: name, Meaning: meaning}
		g.byName[name], g.families = family, append(g.families, family)
	}
	if family.Count++; family.Count <= examplesPerFamily {
		family.Examples = append(family.Examples, write())
	}
}

// word keeps a name with spaces from reading as two.
func word(name string) string { return strings.ReplaceAll(name, " ", "_") }

func domain(v bnb.Variable) string {
	v.Name = word(v.Name)
	switch {
	case v.Integer && v.Lower == 0 && v.Upper == 1:
		return v.Name + " is 0 or 1"
	case v.Integer:
		return bounded(v.Name, v.Lower, v.Upper) + ", a whole number"
	}
	return bounded(v.Name, v.Lower, v.Upper)
}

func bounded(what string, lower, upper float64) string {
	hasLower, hasUpper := lower > -bnb.Infinity, upper < bnb.Infinity
	switch {
	case lower == upper:
		return what + " = " + number(upper)
	case hasLower && hasUpper:
		return number(lower) + " ≤ " + what + " ≤ " + number(upper)
	case hasLower:
		return what + " ≥ " + number(lower)
	case hasUpper:
		return what + " ≤ " + number(upper)
	}
	return what + " is free"
}

// sum writes the terms. Of a long sum it keeps the first few and the last,
// which is often the one that differs.
func sum(m *bnb.Model, terms []bnb.Term) string {
	if len(terms) == 0 {
		return "0"
	}
	var text strings.Builder
	for i := 0; i < len(terms); i++ {
		if i == termsPerFormula-2 && len(terms) > termsPerFormula {
			fmt.Fprintf(&text, " + … (%d more)", len(terms)-1-i)
			i = len(terms) - 1
		}
		t := terms[i]
		if i > 0 {
			text.WriteString(sign(t.Coef))
		} else if t.Coef < 0 {
			text.WriteString("−")
		}
		if size := math.Abs(t.Coef); size != 1 {
			text.WriteString(number(size) + " ")
		}
		text.WriteString(word(m.Variables[t.Var].Name))
	}
	return text.String()
}

func sign(x float64) string {
	if x < 0 {
		return " − "
	}
	return " + "
}

func number(x float64) string {
	if x == 0 {
		return "0" // not −0
	}
	return strings.Replace(strconv.FormatFloat(x, 'g', 8, 64), "-", "−", 1)
}
