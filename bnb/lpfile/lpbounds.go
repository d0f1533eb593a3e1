package lpfile

import (
	"math"

	"tidelight/bnb"
)

// parseBound reads "x free", "x op value", "value op x" or "value op x op value".
func (p *lpParser) parseBound() error {
	at := p.token.at
	var leftOp tokenKind
	var left float64
	if _, isNumber := p.number(); isNumber || p.token.kind == signToken {
		var err error
		if left, err = p.parseBoundValue(); err != nil {
			return err
		}
		if !p.token.isComparison() {
			return p.unexpected("<=, >= or = (a bound has no coefficient)")
		}
		leftOp = p.token.kind
		p.advance()
	}
	v, err := p.parseDeclaredVariable()
	if err != nil {
		return err
	}
	switch {
	case leftOp != endOfText:
		p.bound(v, mirror(leftOp), left, at)
		if !p.token.isComparison() {
			return nil
		}
		if p.token.kind != leftOp || leftOp == equalToken {
			return p.errorf(p.token.at, "a pair of bounds has the form 1 <= x <= 5")
		}
	case p.token.is("free"):
		p.setLower(v, math.Inf(-1), at)
		p.setUpper(v, math.Inf(1), at)
		p.advance()
		return nil
	case !p.token.isComparison():
		return p.unexpected("<=, >=, = or free (a bound has one variable)")
	}
	op := p.token.kind
	p.advance()
	right, err := p.parseBoundValue()
	if err != nil {
		return err
	}
	p.bound(v, op, right, at)
	if !p.token.startsLine {
		return p.unexpected("the end of the line")
	}
	return nil
}

func (p *lpParser) parseBoundValue() (float64, error) {
	sign := p.parseSigns()
	value, ok := p.number()
	if !ok {
		return 0, p.unexpected("a number")
	}
	p.advance()
	return sign * value, nil
}

func (p *lpParser) bound(v bnb.Var, op tokenKind, value float64, at int) {
	if d := p.declared[v]; d.lower && op != lessToken || d.upper && op != greaterToken {
		p.warnf(at, "this bound on %s replaces an earlier one", quote(p.model.Variables[v].Name))
	}
	if op != lessToken {
		p.setLower(v, value, at)
	}
	if op != greaterToken {
		p.setUpper(v, value, at)
	}
}

// parseDeclaredVariable reads a name outside the objective and the
// constraints, where a new one is more often than not a misspelling.
func (p *lpParser) parseDeclaredVariable() (bnb.Var, error) {
	if p.token.kind != nameToken {
		return 0, p.unexpected("a variable's name")
	}
	if _, known := p.index[p.token.text]; !known {
		p.warnf(p.token.at, "%s is in neither the objective nor a constraint", quote(p.token.text))
	}
	v := p.variable(p.token.text, p.token.at)
	p.advance()
	return v, nil
}

func (p *lpParser) parseInteger(binary bool) error {
	v, err := p.parseDeclaredVariable()
	if err != nil {
		return err
	}
	p.model.Variables[v].Integer = true
	p.declared[v].binary = p.declared[v].binary || binary
	return nil
}

// settleBounds applies the conventions that depend on all that was said of a variable.
func (p *lpParser) settleBounds() {
	for j, d := range p.declared {
		v := &p.model.Variables[j]
		switch {
		case d.binary:
			if v.Lower > 0 || v.Upper < 1 {
				p.warnf(d.at, "the binary variable %s keeps its tighter bounds; some solvers reset them to 0 and 1", quote(v.Name))
			}
			v.Lower, v.Upper = max(v.Lower, 0), min(v.Upper, 1)
		case v.Upper < 0 && !d.lower:
			p.warnf(d.at, "%s has a negative upper bound and keeps its lower bound of 0, so the model is infeasible; write -inf <= before it to lift that", quote(v.Name))
		}
	}
}
