package lpfile

import "strings"

type lpSection uint8

const (
	notAHeading lpSection = iota
	minimizeSection
	maximizeSection
	constraintsSection
	boundsSection
	generalSection
	binarySection
	unsupportedSection
	endSection
)

// heading is a keyword that opens a section of an LP file.
type heading struct {
	section lpSection
	feature string // what an unsupported section holds
}

// headings maps keywords, in lower case, to what they open.
var headings = func() map[string]heading {
	table := map[string]heading{}
	add := func(h heading, keywords ...string) {
		for _, k := range keywords {
			table[k] = h
		}
	}
	add(heading{section: minimizeSection}, "minimize", "minimise", "minimum", "min")
	add(heading{section: maximizeSection}, "maximize", "maximise", "maximum", "max")
	add(heading{section: constraintsSection}, "subject to", "such that", "st", "st.", "s.t.", "s.t", "lazy constraints", "user cuts")
	add(heading{section: boundsSection}, "bounds", "bound")
	add(heading{section: generalSection}, "generals", "general", "gen", "integers", "integer", "int")
	add(heading{section: binarySection}, "binaries", "binary", "bin")
	add(heading{unsupportedSection, "semi-continuous variables"}, "semi", "semis")
	add(heading{unsupportedSection, "special ordered sets (SOS)"}, "sos", "sos1", "sos2")
	add(heading{unsupportedSection, "general constraints"}, "general constraints", "gencons")
	add(heading{unsupportedSection, "piecewise-linear functions"}, "pwlobj", "pwl")
	add(heading{section: endSection}, "end")
	return table
}()

// longestKeyword spares the lookup for most names.
const longestKeyword = len("minimize")

// heading returns the heading at the current token and the number of tokens it spans.
//
// Keywords are not reserved, so a word opens a section only at the start of a
// line, and only where it cannot be the name of a constraint or a variable.
func (p *lpParser) heading() (heading, int) {
	if p.token.kind == endOfText {
		return heading{section: endSection}, 0
	}
	if p.token.kind != nameToken || !p.token.startsLine || len(p.token.text) > longestKeyword {
		return heading{}, 0
	}
	word := strings.ToLower(p.token.text)
	if p.ahead.kind == nameToken && !p.ahead.startsLine {
		if h, ok := headings[word+" "+strings.ToLower(p.ahead.text)]; ok {
			return h, 2
		}
	}
	h := headings[word]
	if word == "semi" && strings.EqualFold(p.peekText(len("semi-continuous")), "semi-continuous") {
		return h, 3
	}
	if h.section == notAHeading || p.usedAsName(h) {
		return heading{}, 0
	}
	return h, 1
}

// usedAsName reports whether the current token, which is spelt like h, is a name.
func (p *lpParser) usedAsName(h heading) bool {
	opensObjective := h.section == minimizeSection || h.section == maximizeSection
	if p.section == notAHeading {
		return false
	}
	_, known := p.index[p.token.text]
	if indented := p.text[p.token.at-1] != '\n'; known && indented {
		return true
	}
	if p.ahead.startsLine {
		return false
	}
	switch p.ahead.kind {
	case colonToken, lessToken, greaterToken, equalToken:
		return true
	case signToken: // "st -x + y >= 0" may follow the objective on one line
		return h.section != constraintsSection || p.section == constraintsSection
	}
	return p.ahead.is("free") || opensObjective && known
}

func (p *lpParser) peekText(n int) string {
	return p.text[p.token.at:min(p.token.at+n, len(p.text))]
}

func (p *lpParser) atHeading() bool {
	h, _ := p.heading()
	return h.section != notAHeading
}

// parseSections reads the whole text: the objective, then sections in any order.
func (p *lpParser) parseSections() error {
	for {
		h, length := p.heading()
		opensObjective := h.section == minimizeSection || h.section == maximizeSection
		switch first := p.section == notAHeading; {
		case first && !opensObjective:
			return p.errorf(p.token.at, "expected Minimize or Maximize, found %v", p.token)
		case !first && opensObjective:
			return p.refuse(p.token.at, "several objectives")
		}
		start := p.token
		for range length {
			p.advance()
		}
		p.section = h.section
		if h.section == endSection {
			return p.parseEnd(start)
		}
		if p.token.kind == colonToken {
			p.advance()
		}
		if err := p.parseSection(h, start.at); err != nil {
			return err
		}
	}
}

func (p *lpParser) parseSection(h heading, at int) error {
	if h.section == minimizeSection || h.section == maximizeSection {
		p.model.Maximize = h.section == maximizeSection
		return p.parseObjective()
	}
	for !p.atHeading() {
		var err error
		switch h.section {
		case constraintsSection:
			err = p.parseConstraint()
		case boundsSection:
			err = p.parseBound()
		case generalSection, binarySection:
			err = p.parseInteger(h.section == binarySection)
		default:
			err = p.refuse(at, h.feature)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *lpParser) parseEnd(end token) error {
	if end.kind == endOfText {
		p.warnf(len(strings.TrimRight(p.text, "\n")), "the text stops without End; check that it is complete")
	}
	if p.token.kind != endOfText {
		return p.errorf(p.token.at, "found %v after End", p.token)
	}
	return nil
}
