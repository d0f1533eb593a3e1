// Package check decides whether a plan keeps the rules of its scenario, and
// recomputes its value. It shares no code with the planners, so that a fault
// in one of them cannot hide here too.
//
// Of routes it enforces only a demand's own list: candidate routes narrow the
// planners' search, but any loop-free route is legal. It tests that a plan's
// value, bound and status agree with one another, not that a bound is true.
package check

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// maxViolations ends the list, which for a hopeless plan could grow with the
// square of its size.
const maxViolations = 1000

// Report is the verdict on a plan.
type Report struct {
	// Value is the objective, recomputed. It is nil if the objective must
	// serve everything and the plan does not.
	Value *float64 `json:"value,omitempty"`
	// Carried is the sum of the accepted sizes.
	Carried int `json:"carried"`
	// Violations lists the broken rules, up to the first thousand.
	Violations []Violation `json:"violations"`
}

// Violation is one broken rule.
type Violation struct {
	// Demand is the id of the demand at fault, if one is.
	Demand string `json:"demand,omitempty"`
	// Message is a whole sentence that names who breaks which rule.
	Message string `json:"message"`
}

// Err returns nil for a valid plan, and otherwise the violations, one a line.
func (r Report) Err() error {
	if len(r.Violations) == 0 {
		return nil
	}
	lines := make([]string, len(r.Violations))
	for i, v := range r.Violations {
		lines[i] = v.Message
	}
	return errors.New(strings.Join(lines, "\n"))
}

// Plan checks p against the canonical form of s. No plan fits an invalid scenario.
func Plan(s *scenario.Scenario, p *plan.Plan) Report {
	s, _, err := s.Canonical()
	if err != nil {
		return Report{Violations: []Violation{{Message: "the scenario is invalid: " + err.Error()}}}
	}
	c := &checker{Scenario: s, report: Report{Violations: []Violation{}}}
	if p.Problem != "" && p.Problem != string(s.Problem) {
		c.fail(owner{}, "the plan is for the %s problem, but the scenario poses the %s problem", p.Problem, s.Problem)
		return c.report
	}
	accepted := c.match(p)
	for _, d := range accepted {
		c.report.Carried += d.Size
	}
	var value float64
	switch s.Problem {
	case scenario.Schedule:
		value = c.schedule(accepted)
	case scenario.Energy:
		value = c.energy(accepted, p.Lightpaths)
	case scenario.Design:
		value = c.design(accepted, p.Lightpaths)
	}
	if !s.Rules.Objective.ServesAll() || len(accepted) == len(s.Demands) {
		c.report.Value = &value
	}
	c.claims(p)
	return c.report
}

type checker struct {
	*scenario.Scenario
	report Report
}

// owner is the demand or lightpath that a violation is about.
type owner struct{ kind, id string }

func demandOwner(id string) owner    { return owner{"demand", id} }
func lightpathOwner(id string) owner { return owner{"lightpath", id} }

func (o owner) String() string { return o.kind + " " + o.id }

func (c *checker) full() bool { return len(c.report.Violations) >= maxViolations }

func (c *checker) fail(who owner, format string, args ...any) {
	if c.full() {
		return
	}
	v := Violation{Message: fmt.Sprintf(format, args...)}
	if who.kind != "" {
		v.Message = who.String() + " " + v.Message
	}
	if who.kind == "demand" {
		v.Demand = who.id
	}
	if n := len(c.report.Violations); n == 0 || c.report.Violations[n-1] != v {
		c.report.Violations = append(c.report.Violations, v)
	}
}

// placed is an accepted demand beside its entry in the plan.
type placed struct {
	*scenario.Demand
	entry *plan.Demand
}

func (d placed) owner() owner { return demandOwner(d.ID) }

// match pairs the demands with their entries and returns the accepted ones.
func (c *checker) match(p *plan.Plan) []placed {
	entries := make(map[string]*plan.Demand, len(p.Demands))
	for i := range p.Demands {
		entry := &p.Demands[i]
		if entries[entry.ID] != nil {
			c.fail(demandOwner(entry.ID), "appears more than once in the plan")
		}
		entries[entry.ID] = entry
	}
	var accepted []placed
	for i := range c.Demands {
		d := &c.Demands[i]
		switch entry := entries[d.ID]; {
		case entry == nil:
			c.fail(demandOwner(d.ID), "is missing from the plan")
		case entry.Accepted:
			accepted = append(accepted, placed{d, entry})
		}
		delete(entries, d.ID)
	}
	for _, entry := range p.Demands {
		if entries[entry.ID] != nil {
			c.fail(demandOwner(entry.ID), "is not in the scenario")
		}
	}
	return accepted
}

// inWindow checks that [start, end) is whole slots of the demand's window.
func (c *checker) inWindow(d placed, start, end int) bool {
	switch slot := c.Time.Slot; {
	case start < d.Window.Start() || end > d.Window.End() || start >= end:
		c.fail(d.owner(), "runs from minute %d to %d, which is not inside its window, minute %d to %d (%s)",
			start, end, d.Window.Start(), d.Window.End(), c.Time.Span(d.Window.Start(), d.Window.End()))
	case start%slot != 0 || end%slot != 0:
		c.fail(d.owner(), "runs from %s, which is not whole slots of %d minutes", c.Time.Span(start, end), slot)
	default:
		return true
	}
	return false
}

// interval is [start, end) within one period.
type interval struct{ start, end int }

// wrap folds an interval of a window into one period, where it may come apart in two.
func (c *checker) wrap(start, end int) []interval {
	period := c.Time.Period
	start, end = start%period, start%period+end-start
	if end <= period {
		return []interval{{start, end}}
	}
	return []interval{{start, period}, {0, end - period}}
}

// claims compares what the plan says of itself with what its content gives.
func (c *checker) claims(p *plan.Plan) {
	if p.Carried != nil && *p.Carried != c.report.Carried {
		c.fail(owner{}, "the plan says that it carries %d units, but its demands add up to %d", *p.Carried, c.report.Carried)
	}
	if c.report.Value == nil {
		if p.Value != nil || p.Status == plan.Optimal || p.Status == plan.Feasible {
			c.fail(owner{}, "the objective %s must serve every demand: a plan that rejects one has no value, "+
				"and its status is infeasible or unknown", c.Rules.Objective)
		}
		return
	}
	value := *c.report.Value
	slack := 1e-6 * max(1, math.Abs(value))
	if p.Value != nil && !(math.Abs(*p.Value-value) <= slack) {
		c.fail(owner{}, "the plan says that its value is %.10g, but its content gives %.10g", *p.Value, value)
	}
	if p.Status == plan.Infeasible {
		c.fail(owner{}, "the plan's status is infeasible, but it has the value %.10g", value)
	}
	if p.Bound == nil {
		return
	}
	gap := value - *p.Bound
	if c.Rules.Objective.Maximised() {
		gap = -gap
	}
	switch {
	case !(gap >= -slack) || math.IsInf(gap, 0):
		c.fail(owner{}, "the plan's value %.10g beats its own bound %.10g", value, *p.Bound)
	case p.Status == plan.Optimal && gap > slack:
		c.fail(owner{}, "the plan's status is optimal, but its bound %.10g differs from its value %.10g", *p.Bound, value)
	}
}
