package lpfile

import (
	"bufio"
	"math"

	"tidelight/bnb"
)

const lineWidth = 100

// lpWriter wraps long statements. Errors wait in the bufio.Writer until it is flushed.
type lpWriter struct {
	out    *bufio.Writer
	model  *bnb.Model
	column int
}

func writeLP(out *bufio.Writer, m *bnb.Model) {
	m = portable(m, longestName, func(_, _ float64) bool { return false })
	w := &lpWriter{out: out, model: m}
	w.line(`\ ` + m.Name)
	w.objective()
	w.line("Subject To")
	for _, c := range m.Constraints {
		w.constraint(c)
	}
	w.bounds()
	w.integers("Generals", false)
	w.integers("Binaries", true)
	w.line("End")
}

// line ends the current line with text.
func (w *lpWriter) line(text string) {
	_, _ = w.out.WriteString(text + "\n")
	w.column = 0
}

// word appends text, on a new line if it does not fit.
func (w *lpWriter) word(text string) {
	if w.column > 0 && w.column+len(text) >= lineWidth {
		w.line("")
		text = "  " + text
	}
	_, _ = w.out.WriteString(" " + text)
	w.column += 1 + len(text)
}

func (w *lpWriter) term(coef float64, name string, first bool) {
	text := name
	switch size := math.Abs(coef); {
	case name == "":
		text = formatNumber(size)
	case size != 1:
		text = formatNumber(size) + " " + name
	}
	if coef < 0 {
		text = "- " + text
	} else if !first {
		text = "+ " + text
	}
	w.word(text)
}

// objective also declares, at no cost, the variables that no constraint mentions.
func (w *lpWriter) objective() {
	if w.model.Maximize {
		w.line("Maximize")
	} else {
		w.line("Minimize")
	}
	used := make([]bool, len(w.model.Variables))
	for _, c := range w.model.Constraints {
		for _, t := range c.Terms {
			used[t.Var] = true
		}
	}
	w.word(objectiveName + ":")
	first := true
	for j, v := range w.model.Variables {
		if v.Cost != 0 || !used[j] || first && j == len(used)-1 {
			w.term(v.Cost, v.Name, first)
			first = false
		}
	}
	if w.model.Offset != 0 {
		w.term(w.model.Offset, "", first)
	}
	w.line("")
}

func (w *lpWriter) constraint(c bnb.Constraint) {
	w.word(c.Name + ":")
	for k, t := range c.Terms {
		w.term(t.Coef, w.model.Variables[t.Var].Name, k == 0)
	}
	if len(c.Terms) == 0 && len(w.model.Variables) > 0 { // most readers want a term
		w.term(0, w.model.Variables[0].Name, true)
	}
	switch {
	case c.Lower == c.Upper:
		w.word("= " + formatNumber(c.Upper))
	case math.IsInf(c.Lower, -1):
		w.word("<= " + formatNumber(c.Upper))
	default:
		w.word(">= " + formatNumber(c.Lower))
	}
	w.line("")
}

func (w *lpWriter) bounds() {
	heading := "Bounds\n"
	for _, v := range w.model.Variables {
		var text string
		switch noLower, noUpper := math.IsInf(v.Lower, -1), math.IsInf(v.Upper, 1); {
		case isBinary(v) || v.Lower == 0 && noUpper:
			continue
		case noLower && noUpper:
			text = v.Name + " free"
		case v.Lower == v.Upper:
			text = v.Name + " = " + formatNumber(v.Lower)
		case noUpper:
			text = v.Name + " >= " + formatNumber(v.Lower)
		case noLower:
			text = "-inf <= " + v.Name + " <= " + formatNumber(v.Upper)
		default:
			text = formatNumber(v.Lower) + " <= " + v.Name + " <= " + formatNumber(v.Upper)
		}
		w.line(heading + " " + text)
		heading = ""
	}
}

func (w *lpWriter) integers(heading string, binary bool) {
	opened := false
	for _, v := range w.model.Variables {
		if v.Integer && isBinary(v) == binary {
			if !opened {
				w.line(heading)
				opened = true
			}
			w.word(v.Name)
		}
	}
	if opened {
		w.line("")
	}
}

func isBinary(v bnb.Variable) bool { return v.Integer && v.Lower == 0 && v.Upper == 1 }
