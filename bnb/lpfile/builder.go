package lpfile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"tidelight/bnb"
)

// Error is a fault at a place in the text. Lines and columns count from 1.
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// Warning notes a place that other solvers, or the writer, may understand
// differently. Later places of the same kind are counted in its message.
type Warning struct {
	Line    int
	Message string
}

func (w Warning) String() string { return fmt.Sprintf("line %d: %s", w.Line, w.Message) }

// builder collects what both readers produce: the model and its warnings.
// Places in the text are byte offsets until they are reported.
type builder struct {
	text     string
	model    bnb.Model
	index    map[string]bnb.Var
	declared []declaration // by variable
	notes    []note
}

// declaration records what the text has said about a variable's bounds.
type declaration struct {
	at           int // where the variable was last declared or bounded
	lower, upper bool
	binary       bool
}

// note is the first warning of one kind.
type note struct {
	kind, message string
	at, repeats   int
}

func newBuilder(text string) *builder {
	return &builder{text: text, index: map[string]bnb.Var{}}
}

// variable returns the named variable, adding it with bounds [0, ∞) if it is new.
func (b *builder) variable(name string, at int) bnb.Var {
	v, known := b.index[name]
	if !known {
		v = b.model.Continuous(name, 0, math.Inf(1), 0)
		b.index[name] = v
		b.declared = append(b.declared, declaration{at: at})
	}
	return v
}

func (b *builder) setLower(v bnb.Var, value float64, at int) {
	b.model.Variables[v].Lower = widen(value)
	b.declared[v].lower, b.declared[v].at = true, at
}

func (b *builder) setUpper(v bnb.Var, value float64, at int) {
	b.model.Variables[v].Upper = widen(value)
	b.declared[v].upper, b.declared[v].at = true, at
}

// widen turns the stand-ins for infinity, such as 1e30, into infinity.
func widen(bound float64) float64 {
	if math.Abs(bound) >= bnb.Infinity {
		return math.Copysign(math.Inf(1), bound)
	}
	return bound
}

func (b *builder) lineAt(at int) int { return 1 + strings.Count(b.text[:at], "\n") }

func (b *builder) errorf(at int, format string, args ...any) error {
	start := strings.LastIndexByte(b.text[:at], '\n') + 1
	column := 1 + utf8.RuneCountInString(b.text[start:at])
	return &Error{Line: b.lineAt(at), Column: column, Message: fmt.Sprintf(format, args...)}
}

// refuse reports a feature that a linear model cannot hold.
func (b *builder) refuse(at int, feature string) error {
	return b.errorf(at, "%s are not supported: only linear models with continuous and integer variables are", feature)
}

func (b *builder) checkCoefficient(value float64, at int) error {
	if !(math.Abs(value) < bnb.Infinity) {
		return b.errorf(at, "the number %g is too large here; the limit is %g", value, bnb.Infinity)
	}
	return nil
}

// warnf records a warning, or counts it if one with the same format came before.
func (b *builder) warnf(at int, format string, args ...any) {
	for i := range b.notes {
		if b.notes[i].kind == format {
			b.notes[i].repeats++
			return
		}
	}
	b.notes = append(b.notes, note{kind: format, message: fmt.Sprintf(format, args...), at: at})
}

func (b *builder) finish() (*bnb.Model, []Warning, error) {
	merger := newTermMerger(len(b.model.Variables))
	for i := range b.model.Constraints {
		c := &b.model.Constraints[i]
		c.Terms = merger.merge(c.Terms[:0], c.Terms)
	}
	if err := b.model.Validate(); err != nil {
		return nil, nil, err
	}
	slices.SortStableFunc(b.notes, func(x, y note) int { return x.at - y.at })
	var warnings []Warning
	for _, n := range b.notes {
		if n.repeats > 0 {
			n.message += fmt.Sprintf(" (and %d more like it)", n.repeats)
		}
		warnings = append(warnings, Warning{Line: b.lineAt(n.at), Message: n.message})
	}
	model := b.model
	return &model, warnings, nil
}

// termMerger adds up the terms of a row that share a variable.
// It holds each variable's place in the row, plus one.
type termMerger []int

func newTermMerger(variables int) termMerger { return make(termMerger, variables) }

// merge writes the merged terms to the empty slice into, which may alias terms.
func (place termMerger) merge(into, terms []bnb.Term) []bnb.Term {
	for _, t := range terms {
		if k := place[t.Var]; k > 0 {
			into[k-1].Coef += t.Coef
			continue
		}
		into = append(into, t)
		place[t.Var] = len(into)
	}
	for _, t := range into {
		place[t.Var] = 0
	}
	return into
}

// quote shows a piece of the user's text in a message, shortened if it is long.
func quote(s string) string {
	if utf8.RuneCountInString(s) > 60 {
		return fmt.Sprintf("%.60q…", s)
	}
	return fmt.Sprintf("%q", s)
}
