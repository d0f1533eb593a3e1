package bnb

import (
	"fmt"
	"math"
	"strconv"
)

// Infinity is the magnitude from which a bound counts as absent.
// Any larger value, math.Inf included, means the same.
const Infinity = 1e20

// Model is a mixed-integer linear program: optimise Offset plus the sum of
// each variable's cost times its value, within all bounds and constraints.
// The zero value is an empty minimisation, ready to use.
type Model struct {
	Name        string
	Maximize    bool
	Offset      float64
	Variables   []Variable
	Constraints []Constraint
}

// Var is the index of a variable in [Model.Variables] and [Result.Values].
type Var int

// Variable is one unknown. Lower above Upper makes the model infeasible.
type Variable struct {
	Name         string
	Lower, Upper float64
	Cost         float64
	Integer      bool
	// Priority orders branching: fractional variables of the highest
	// priority are branched on first.
	Priority int
}

// Term is a coefficient times a variable.
type Term struct {
	Var  Var
	Coef float64
}

// Constraint requires Lower ≤ the sum of Terms ≤ Upper.
// Terms that repeat a variable add up.
type Constraint struct {
	Name         string
	Terms        []Term
	Lower, Upper float64
}

// AddVariable appends v to the model and returns its index.
func (m *Model) AddVariable(v Variable) Var {
	m.Variables = append(m.Variables, v)
	return Var(len(m.Variables) - 1)
}

// Continuous adds a real variable between lower and upper.
func (m *Model) Continuous(name string, lower, upper, cost float64) Var {
	return m.AddVariable(Variable{Name: name, Lower: lower, Upper: upper, Cost: cost})
}

// Integer adds a whole-number variable between lower and upper.
func (m *Model) Integer(name string, lower, upper, cost float64) Var {
	return m.AddVariable(Variable{Name: name, Lower: lower, Upper: upper, Cost: cost, Integer: true})
}

// Binary adds a variable that is 0 or 1.
func (m *Model) Binary(name string, cost float64) Var {
	return m.Integer(name, 0, 1, cost)
}

// Between adds the constraint lower ≤ the sum of terms ≤ upper.
// Like the other constraint builders, it copies terms.
func (m *Model) Between(name string, terms []Term, lower, upper float64) {
	m.Constraints = append(m.Constraints, Constraint{
		Name: name, Terms: append([]Term(nil), terms...), Lower: lower, Upper: upper,
	})
}

// AtMost adds the constraint that the sum of terms is at most limit.
func (m *Model) AtMost(name string, terms []Term, limit float64) {
	m.Between(name, terms, math.Inf(-1), limit)
}

// AtLeast adds the constraint that the sum of terms is at least limit.
func (m *Model) AtLeast(name string, terms []Term, limit float64) {
	m.Between(name, terms, limit, math.Inf(1))
}

// Equal adds the constraint that the sum of terms equals value.
func (m *Model) Equal(name string, terms []Term, value float64) {
	m.Between(name, terms, value, value)
}

// Relax makes every variable continuous, which leaves the linear relaxation.
func (m *Model) Relax() {
	for j := range m.Variables {
		m.Variables[j].Integer = false
	}
}

// NonZeros returns the number of terms in all constraints.
func (m *Model) NonZeros() int {
	n := 0
	for i := range m.Constraints {
		n += len(m.Constraints[i].Terms)
	}
	return n
}

// Validate reports the first thing that makes the model meaningless: a bound
// that is not a number, a cost or coefficient that is not below [Infinity] in
// magnitude, or a term whose variable does not exist.
func (m *Model) Validate() error {
	if !isFinite(m.Offset) {
		return fmt.Errorf("the objective's constant is %v; it must be below %g in magnitude", m.Offset, Infinity)
	}
	for j, v := range m.Variables {
		if math.IsNaN(v.Lower) || math.IsNaN(v.Upper) {
			return fmt.Errorf("variable %s: a bound is not a number", m.variableName(j))
		}
		if !isFinite(v.Cost) {
			return fmt.Errorf("variable %s: its cost is %v; it must be below %g in magnitude", m.variableName(j), v.Cost, Infinity)
		}
	}
	for i, c := range m.Constraints {
		if err := m.validateConstraint(c); err != nil {
			return fmt.Errorf("constraint %s: %w", m.constraintName(i), err)
		}
	}
	return nil
}

func (m *Model) validateConstraint(c Constraint) error {
	if math.IsNaN(c.Lower) || math.IsNaN(c.Upper) {
		return fmt.Errorf("its bounds are %v and %v; both must be numbers", c.Lower, c.Upper)
	}
	for _, t := range c.Terms {
		if t.Var < 0 || int(t.Var) >= len(m.Variables) {
			return fmt.Errorf("it uses variable %d, but the model has %d variables", t.Var, len(m.Variables))
		}
		if !isFinite(t.Coef) {
			return fmt.Errorf("the coefficient of %s is %v; it must be below %g in magnitude", m.variableName(int(t.Var)), t.Coef, Infinity)
		}
	}
	return nil
}

func (m *Model) variableName(j int) string {
	if name := m.Variables[j].Name; name != "" {
		return name
	}
	return "x" + strconv.Itoa(j+1)
}

func (m *Model) constraintName(i int) string {
	if name := m.Constraints[i].Name; name != "" {
		return name
	}
	return "c" + strconv.Itoa(i+1)
}

func isFinite(v float64) bool { return math.Abs(v) < Infinity }
