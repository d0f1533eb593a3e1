package lpfile

import (
	"math"
	"strings"

	"tidelight/bnb"
)

// lpParser reads the LP format by recursive descent, one token ahead.
type lpParser struct {
	*builder
	lexer        lexer
	token, ahead token
	section      lpSection
}

// expression is a sum of terms and a constant.
type expression struct {
	terms    []bnb.Term
	constant float64
}

func parseLP(text string) (*builder, error) {
	p := &lpParser{builder: newBuilder(text), lexer: lexer{text: text}}
	p.advance()
	p.advance()
	if err := p.parseSections(); err != nil {
		return nil, err
	}
	p.settleBounds()
	return p.builder, nil
}

func (p *lpParser) advance() { p.token, p.ahead = p.ahead, p.lexer.next() }

func (p *lpParser) atLabel() bool {
	return (p.token.kind == nameToken || p.token.kind == numberToken) && p.ahead.kind == colonToken
}

// parseLabel reads "name:" if it is there.
func (p *lpParser) parseLabel() string {
	if !p.atLabel() {
		return ""
	}
	label := p.token.text
	p.advance()
	p.advance()
	return label
}

// unexpected explains why the current token cannot stand where want should.
func (p *lpParser) unexpected(want string) error {
	t := p.token
	if t.kind == symbolToken {
		switch t.text {
		case "[", "^", "²":
			return p.refuse(t.at, "quadratic terms")
		case "*", "·", "×":
			return p.errorf(t.at, "quadratic terms are not supported, and a coefficient goes before its variable, as in 3 x")
		case "->":
			return p.refuse(t.at, "indicator constraints")
		case "(", "/":
			return p.errorf(t.at, "found %v: multiply out brackets and write fractions as decimals", t)
		case ";":
			return p.errorf(t.at, `found ";": this reader takes the CPLEX LP format, where a new line ends a statement, not that of lp_solve`)
		}
	}
	return p.errorf(t.at, "expected %s, found %v", want, t)
}

func (p *lpParser) parseObjective() error {
	if strings.EqualFold(p.peekText(len("multi-objectives")), "multi-objectives") {
		return p.refuse(p.token.at, "several objectives")
	}
	if p.atHeading() {
		return nil
	}
	if p.parseLabel(); p.atHeading() {
		return nil
	}
	e, err := p.parseExpression(false)
	if err != nil {
		return err
	}
	if !p.atHeading() {
		return p.unexpected("+, - or Subject To")
	}
	for _, t := range e.terms {
		p.model.Variables[t.Var].Cost += t.Coef
	}
	p.model.Offset = e.constant
	return nil
}

// parseExpression reads signed terms. A right-hand side ends with its line,
// since the next constraint may begin with a sign.
func (p *lpParser) parseExpression(rightSide bool) (expression, error) {
	var e expression
	for {
		if err := p.parseTerm(&e, rightSide); err != nil {
			return e, err
		}
		if p.token.kind != signToken || rightSide && p.token.startsLine {
			return e, nil
		}
	}
}

// parseTerm reads signs followed by a number, a variable or both, and adds them to e.
func (p *lpParser) parseTerm(e *expression, rightSide bool) error {
	coef, at := p.parseSigns(), p.token.at
	if value, ok := p.number(); ok {
		coef = float64(coef * value)
		p.advance()
		times := p.token.text == "*" || p.token.text == "·" || p.token.text == "×"
		if times {
			p.advance()
		} else if p.token.kind != nameToken || rightSide && p.token.startsLine || p.atLabel() || p.atHeading() {
			if e.constant += coef; math.IsNaN(e.constant) {
				return p.errorf(at, "infinity minus infinity has no value")
			}
			return nil
		}
	}
	if _, isNumber := p.number(); isNumber || p.token.kind != nameToken || p.atLabel() || p.atLoneHeading() {
		return p.unexpected("a term such as 3 x")
	}
	e.terms = append(e.terms, bnb.Term{Var: p.useVariable(), Coef: coef})
	p.advance()
	return p.checkCoefficient(coef, at)
}

// atLoneHeading reports a heading where a dangling sign promised a variable.
func (p *lpParser) atLoneHeading() bool {
	h, length := p.heading()
	return h.section != notAHeading && (length > 1 || p.ahead.startsLine)
}

func (p *lpParser) useVariable() bnb.Var {
	name := p.token.text
	if slash := strings.LastIndexByte(name, '/'); slash > 0 && numberLength(name[slash+1:]) > 0 {
		p.warnf(p.token.at, "%s is read as one name, not as a division", quote(name))
	}
	return p.variable(name, p.token.at)
}

func (p *lpParser) parseSigns() float64 {
	sign := 1.0
	for ; p.token.kind == signToken; p.advance() {
		sign *= p.token.value
	}
	return sign
}

// number returns the current token's value, if it is a number or infinity.
func (p *lpParser) number() (float64, bool) {
	if p.token.is("inf") || p.token.is("infinity") || p.token.text == "∞" {
		return math.Inf(1), true
	}
	return p.token.value, p.token.kind == numberToken
}

// parseComparison reads an operator and the expression to its right.
func (p *lpParser) parseComparison() (tokenKind, expression, error) {
	op := p.token
	if !op.isComparison() {
		return 0, expression{}, p.unexpected("+, -, <=, >= or =")
	}
	if op.text == "<" || op.text == ">" {
		p.warnf(op.at, "%s is read as %s=, as the format prescribes", op.text, op.text)
	}
	p.advance()
	e, err := p.parseExpression(true)
	return op.kind, e, err
}

// parseConstraint reads "name: left op right" or "name: constant op middle op constant".
func (p *lpParser) parseConstraint() error {
	c := bnb.Constraint{Name: p.parseLabel(), Lower: math.Inf(-1), Upper: math.Inf(1)}
	at := p.token.at
	var left expression
	var err error
	if !p.token.isComparison() { // a row may have no terms
		if left, err = p.parseExpression(false); err != nil {
			return err
		}
	}
	op, right, err := p.parseComparison()
	if err != nil {
		return err
	}
	if len(left.terms) == 0 && len(right.terms) > 0 {
		if err = p.parseRange(&c, op, left.constant, right); err != nil {
			return err
		}
	} else {
		c.Terms = left.terms
		for _, t := range right.terms {
			c.Terms = append(c.Terms, bnb.Term{Var: t.Var, Coef: -t.Coef})
		}
		limit(&c, op, right.constant-left.constant)
		if len(left.terms) > 0 && left.constant != 0 {
			p.warnf(at, "the constant %g is moved to the right-hand side; some solvers drop it", left.constant)
		}
	}
	if !p.token.startsLine && !p.atLabel() {
		return p.unexpected("the end of the line")
	}
	if math.IsNaN(c.Lower) || math.IsNaN(c.Upper) {
		return p.errorf(at, "infinity minus infinity has no value")
	}
	p.model.Constraints = append(p.model.Constraints, c)
	return nil
}

// parseRange finishes a constraint that began "constant op middle".
func (p *lpParser) parseRange(c *bnb.Constraint, op tokenKind, constant float64, middle expression) error {
	if p.token.kind == signToken {
		p.warnf(p.token.at, "this line is read as continuing the one above; give it a name if it is a new constraint")
	}
	for p.token.kind == signToken {
		if err := p.parseTerm(&middle, false); err != nil {
			return err
		}
	}
	c.Terms = middle.terms
	limit(c, mirror(op), constant-middle.constant)
	if !p.token.isComparison() {
		return nil
	}
	at := p.token.at
	second, right, err := p.parseComparison()
	if err != nil {
		return err
	}
	if second != op || op == equalToken || len(right.terms) > 0 {
		return p.errorf(at, "a range has the form 1 <= x + y <= 5")
	}
	limit(c, op, right.constant-middle.constant)
	return nil
}

func limit(c *bnb.Constraint, op tokenKind, value float64) {
	if op != lessToken {
		c.Lower = widen(value)
	}
	if op != greaterToken {
		c.Upper = widen(value)
	}
}

// mirror returns the operator that holds with the sides exchanged.
func mirror(op tokenKind) tokenKind {
	switch op {
	case lessToken:
		return greaterToken
	case greaterToken:
		return lessToken
	}
	return op
}
