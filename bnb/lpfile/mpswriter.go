package lpfile

import (
	"bufio"
	"fmt"
	"math"
	"strings"

	"tidelight/bnb"
)

const (
	boundSet           = "BND"
	longestFixedNumber = 12
)

// mpsWriter aligns fields at the fixed columns, which long ones overrun in the free form.
type mpsWriter struct {
	out     *bufio.Writer
	model   *bnb.Model
	fixed   bool
	pending string // the header to print before the next record
	err     error
}

func writeMPS(out *bufio.Writer, m *bnb.Model, fixed bool) error {
	longest := longestName
	if fixed {
		longest = longestFixedName
	}
	m = portable(m, longest, func(lower, upper float64) bool {
		width := upper - lower
		return width > 0 && width < bnb.Infinity && lower+width == upper && (!fixed || len(formatNumber(width)) <= longestFixedNumber)
	})
	w := &mpsWriter{out: out, model: m, fixed: fixed}
	fmt.Fprintf(out, "NAME          %s\n", m.Name)
	if m.Maximize {
		fmt.Fprint(out, "OBJSENSE\n    MAX\n")
	}
	w.rows()
	w.columns()
	w.sides()
	w.bounds()
	fmt.Fprintln(out, "ENDATA")
	return w.err
}

func (w *mpsWriter) record(kind, first, second, value string) {
	line := fmt.Sprintf(" %-2s %-8s  %-8s  %12s", kind, first, second, value)
	fmt.Fprintln(w.out, w.pending+strings.TrimRight(line, " "))
	w.pending = ""
}

func (w *mpsWriter) number(v float64) string {
	text := formatNumber(v)
	if w.fixed && len(text) > longestFixedNumber {
		text = strings.Replace(strings.TrimPrefix(text, "0"), "-0.", "-.", 1)
		if len(text) > longestFixedNumber && w.err == nil {
			w.err = fmt.Errorf("the number %v needs more than the %d characters of fixed MPS; write free MPS instead", v, longestFixedNumber)
		}
	}
	return text
}

func (w *mpsWriter) rows() {
	w.pending = "ROWS\n"
	w.record("N", objectiveName, "", "")
	for _, c := range w.model.Constraints {
		kind, _ := rowType(c)
		w.record(kind, c.Name, "", "")
	}
}

func rowType(c bnb.Constraint) (kind string, rhs float64) {
	switch {
	case c.Lower == c.Upper:
		return "E", c.Lower
	case math.IsInf(c.Lower, -1):
		return "L", c.Upper
	}
	return "G", c.Lower
}

func (w *mpsWriter) columns() {
	type entry struct {
		row  int
		coef float64
	}
	entries := make([][]entry, len(w.model.Variables))
	for i, c := range w.model.Constraints {
		for _, t := range c.Terms {
			entries[t.Var] = append(entries[t.Var], entry{i, t.Coef})
		}
	}
	fmt.Fprintln(w.out, "COLUMNS")
	integers := false
	for j, v := range w.model.Variables {
		if v.Integer != integers {
			integers = v.Integer
			w.marker(integers)
		}
		if v.Cost != 0 || len(entries[j]) == 0 {
			w.record("", v.Name, objectiveName, w.number(v.Cost))
		}
		for _, e := range entries[j] {
			w.record("", v.Name, w.model.Constraints[e.row].Name, w.number(e.coef))
		}
	}
	if integers {
		w.marker(false)
	}
}

func (w *mpsWriter) marker(open bool) {
	kind := "'INTEND'"
	if open {
		kind = "'INTORG'"
	}
	fmt.Fprintln(w.out, "    MARKER    'MARKER'                 "+kind)
}

func (w *mpsWriter) sides() {
	fmt.Fprintln(w.out, "RHS")
	if w.model.Offset != 0 {
		w.record("", "RHS", objectiveName, w.number(-w.model.Offset))
	}
	for _, c := range w.model.Constraints {
		if _, rhs := rowType(c); rhs != 0 {
			w.record("", "RHS", c.Name, w.number(rhs))
		}
	}
	w.pending = "RANGES\n"
	for _, c := range w.model.Constraints {
		if width := c.Upper - c.Lower; width > 0 && !math.IsInf(width, 1) {
			w.record("", "RNG", c.Name, w.number(width))
		}
	}
}

// bounds spells out every bound on whose default solvers disagree.
func (w *mpsWriter) bounds() {
	w.pending = "BOUNDS\n"
	for _, v := range w.model.Variables {
		switch noLower, noUpper := math.IsInf(v.Lower, -1), math.IsInf(v.Upper, 1); {
		case isBinary(v):
			w.record("BV", boundSet, v.Name, "")
		case noLower && noUpper:
			w.record("FR", boundSet, v.Name, "")
		case v.Lower == v.Upper:
			w.record("FX", boundSet, v.Name, w.number(v.Lower))
		default:
			if noLower {
				w.record("MI", boundSet, v.Name, "")
			} else if v.Lower != 0 || v.Upper < 0 {
				w.record("LO", boundSet, v.Name, w.number(v.Lower))
			}
			if !noUpper {
				w.record("UP", boundSet, v.Name, w.number(v.Upper))
			} else if v.Integer {
				w.record("PL", boundSet, v.Name, "")
			}
		}
	}
}
