package lpfile

import (
	"math"
	"strings"

	"tidelight/bnb"
)

// mpsRow is a row as the file gives it; its bounds follow once all is read.
type mpsRow struct {
	name           string
	kind           byte // N, L, G or E
	terms          []bnb.Term
	rhs, width     float64
	hasRHS, ranged bool
}

func (p *mpsParser) parseRow(r record) error {
	kind := strings.ToUpper(r.kind.text)
	if kind != "N" && kind != "L" && kind != "G" && kind != "E" {
		return p.errorf(r.kind.at, "expected the row type N, L, G or E, found %s", quote(r.kind.text))
	}
	name := r.name.text
	if name == "" || r.entries[0].name.text != "" {
		return p.errorf(r.name.at, "expected one name after the row's type")
	}
	if _, taken := p.rowIndex[name]; taken {
		return p.errorf(r.name.at, "the row %s is declared twice", quote(name))
	}
	if kind == "N" {
		if wanted := p.objectiveName.text; p.objective < 0 && (wanted == "" || wanted == name) {
			p.objective = len(p.rows)
		} else {
			p.warnf(r.name.at, "the free row %s is dropped, since there is one objective", quote(name))
		}
	}
	p.rowIndex[name] = len(p.rows)
	p.rows = append(p.rows, mpsRow{name: name, kind: kind[0]})
	return nil
}

// forEntries calls use with each pair of row and value on the line.
func (p *mpsParser) forEntries(r record, use func(row *mpsRow, value float64, at int) error) error {
	for k, entry := range r.entries {
		if k > 0 && entry.name.text == "" && entry.value.text == "" {
			break
		}
		i, known := p.rowIndex[entry.name.text]
		if !known {
			return p.errorf(entry.name.at, "the row %s is not declared in ROWS", quote(entry.name.text))
		}
		value, err := p.number(entry.value)
		if err != nil {
			return err
		}
		if err := use(&p.rows[i], value, entry.value.at); err != nil {
			return err
		}
	}
	return nil
}

func (p *mpsParser) parseColumn(r record) error {
	if r.name.text != "" {
		if _, known := p.index[r.name.text]; known && r.name.text != p.column.text {
			p.warnf(r.name.at, "the column %s resumes after another; its entries are gathered, where some solvers start a new column", quote(r.name.text))
		}
		p.column = r.name
	}
	if p.column.text == "" {
		return p.errorf(r.name.at, "the column has no name")
	}
	v := p.variable(p.column.text, p.column.at)
	if p.integers {
		p.model.Variables[v].Integer = true
	}
	return p.forEntries(r, func(row *mpsRow, value float64, at int) error {
		if n := len(row.terms); n > 0 && row.terms[n-1].Var == v {
			p.warnf(at, "the column %s has two entries in the row %s; they are added, where some solvers keep one", quote(p.column.text), quote(row.name))
		}
		row.terms = append(row.terms, bnb.Term{Var: v, Coef: value})
		return p.checkCoefficient(value, at)
	})
}

// setSide records an entry of RHS or RANGES.
func (p *mpsParser) setSide(row *mpsRow, value float64, at int) error {
	side, given := &row.rhs, &row.hasRHS
	if p.section == rangesSection {
		side, given = &row.width, &row.ranged
	}
	if *given && *side != widen(value) {
		return p.errorf(at, "the row %s already has the value %g in this section", quote(row.name), *side)
	}
	*side, *given = widen(value), true
	if row.ranged && math.IsInf(row.rhs, 0) {
		return p.errorf(at, "the row %s has a range around an infinite right-hand side", quote(row.name))
	}
	if p.section == rhsSection && p.objective >= 0 && row == &p.rows[p.objective] && value != 0 {
		p.warnf(at, "the objective's right-hand side %g is read as the constant %g; GLPK keeps its sign", value, -value)
		return p.checkCoefficient(value, at)
	}
	return nil
}

func boundNeedsValue(kind string) bool {
	return kind != "FR" && kind != "MI" && kind != "PL" && kind != "BV"
}

func (p *mpsParser) parseBound(r record) error {
	kind, at := strings.ToUpper(r.kind.text), r.kind.at
	if kind == "SC" || kind == "SI" {
		return p.refuse(at, "semi-continuous variables")
	}
	column := r.entries[0].name
	v, known := p.index[column.text]
	if !known {
		return p.errorf(column.at, "the column %s is not declared in COLUMNS", quote(column.text))
	}
	var value float64
	if boundNeedsValue(kind) {
		var err error
		if value, err = p.number(r.entries[0].value); err != nil {
			return err
		}
	}
	lower, upper := math.NaN(), math.NaN()
	switch kind {
	case "LO", "LI":
		lower = value
	case "UP", "UI":
		upper = value
	case "FX":
		lower, upper = value, value
	case "FR":
		lower, upper = math.Inf(-1), math.Inf(1)
	case "MI":
		lower = math.Inf(-1)
	case "PL":
		upper = math.Inf(1)
	case "BV":
		lower, upper = 0, 1
	default:
		return p.errorf(at, "expected the bound type UP, LO, FX, FR, MI, PL, BV, LI or UI, found %s", quote(r.kind.text))
	}
	if !math.IsNaN(lower) {
		p.setLower(v, lower, at)
	}
	if !math.IsNaN(upper) {
		p.setUpper(v, upper, at)
	}
	if kind == "LI" || kind == "UI" || kind == "BV" {
		p.model.Variables[v].Integer = true
	}
	return nil
}

// settleRows turns the rows into the objective and the constraints.
func (p *mpsParser) settleRows() {
	for i, row := range p.rows {
		if i == p.objective {
			for _, t := range row.terms {
				p.model.Variables[t.Var].Cost += t.Coef
			}
			p.model.Offset -= row.rhs
		}
		if row.kind != 'N' {
			lower, upper := row.bounds()
			p.model.Constraints = append(p.model.Constraints, bnb.Constraint{Name: row.name, Terms: row.terms, Lower: lower, Upper: upper})
		}
	}
}

func (r mpsRow) bounds() (lower, upper float64) {
	below := r.kind == 'L' || r.kind == 'E' && r.width < 0
	switch {
	case r.ranged && below:
		return widen(r.rhs - math.Abs(r.width)), r.rhs
	case r.ranged:
		return r.rhs, widen(r.rhs + math.Abs(r.width))
	case r.kind == 'L':
		return math.Inf(-1), r.rhs
	case r.kind == 'G':
		return r.rhs, math.Inf(1)
	}
	return r.rhs, r.rhs
}

// settleColumns applies the conventions for bounds that the file leaves out.
func (p *mpsParser) settleColumns() {
	for j, d := range p.declared {
		v := &p.model.Variables[j]
		switch {
		case v.Upper < 0 && !d.lower:
			v.Lower = math.Inf(-1)
			p.warnf(d.at, "%s has a negative upper bound and no lower bound, so it is unbounded below; some solvers keep 0", quote(v.Name))
		case v.Integer && !d.lower && !d.upper:
			v.Upper = 1
			p.warnf(d.at, "the integer column %s has no bounds, so it is binary; some solvers leave it unbounded above", quote(v.Name))
		case v.Integer && !d.upper:
			p.warnf(d.at, "the integer column %s has only a lower bound, so it is unbounded above; some solvers keep 1", quote(v.Name))
		}
	}
}
