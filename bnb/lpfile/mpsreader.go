package lpfile

import (
	"errors"
	"strings"
)

type mpsSection uint8

const (
	noSection mpsSection = iota
	nameSection
	senseSection
	objectiveNameSection
	rowsSection
	columnsSection
	rhsSection
	rangesSection
	mpsBoundsSection
	endataSection
)

var mpsSections = map[string]mpsSection{
	"NAME": nameSection, "OBJSENSE": senseSection, "OBJSENCE": senseSection, "OBJNAME": objectiveNameSection,
	"ROWS": rowsSection, "LAZYCONS": rowsSection, "USERCUTS": rowsSection, "COLUMNS": columnsSection,
	"RHS": rhsSection, "RANGES": rangesSection, "BOUNDS": mpsBoundsSection, "ENDATA": endataSection,
}

var unsupportedMPSSections = map[string]string{
	"QUADOBJ": "quadratic objectives", "QMATRIX": "quadratic objectives", "QSECTION": "quadratic terms",
	"QCMATRIX": "quadratic constraints", "CSECTION": "conic constraints",
	"SOS": "special ordered sets (SOS)", "SETS": "special ordered sets (SOS)",
	"INDICATORS": "indicator constraints", "GENCONS": "general constraints", "PWLOBJ": "piecewise-linear functions",
}

// mpsParser reads the MPS format line by line.
type mpsParser struct {
	*builder
	fixed   bool
	section mpsSection

	rows          []mpsRow
	rowIndex      map[string]int
	objective     int // index in rows, or -1
	objectiveName field
	senseGiven    bool

	column   field                 // that of the previous line
	integers bool                  // between the markers INTORG and INTEND
	sets     [endataSection]string // the first set named in RHS, RANGES and BOUNDS
}

// parseAnyMPS reads the free form or, failing that, the fixed form, which alone
// allows blank fields and blanks in names. If both fail, the reading that went
// further knows better what is wrong.
func parseAnyMPS(text string) (*builder, error) {
	b, freeErr := parseMPS(text, false)
	if freeErr == nil {
		return b, nil
	}
	b, fixedErr := parseMPS(text, true)
	var free, fixed *Error
	if errors.As(freeErr, &free) && errors.As(fixedErr, &fixed) && free.Line >= fixed.Line {
		return nil, freeErr
	}
	return b, fixedErr
}

func parseMPS(text string, fixed bool) (*builder, error) {
	p := &mpsParser{builder: newBuilder(text), fixed: fixed, rowIndex: map[string]int{}, objective: -1}
	var words []field
	at := 0
	for raw := range strings.Lines(text) {
		line := field{strings.TrimRight(raw, " \t\n"), at}
		at += len(raw)
		words = splitWords(words[:0], line)
		if err := p.parseLine(line, words); err != nil {
			return nil, err
		}
	}
	if p.section != endataSection {
		return nil, p.errorf(len(strings.TrimRight(text, "\n")), "the text stops without ENDATA; it may be cut short")
	}
	if p.objectiveName.text != "" && p.objective < 0 {
		return nil, p.errorf(p.objectiveName.at, "there is no N row named %s", quote(p.objectiveName.text))
	}
	p.settleRows()
	p.settleColumns()
	return p.builder, nil
}

func (p *mpsParser) parseLine(line field, words []field) error {
	if len(words) == 0 {
		return nil
	}
	if line.text[0] == '*' {
		if strings.EqualFold(line.text, "*SENSE:Maximize") && !p.senseGiven {
			p.model.Maximize = true
			p.warnf(line.at, "maximising, as PuLP's *SENSE comment says; most solvers ignore it")
		}
		return nil
	}
	if isHeader, err := p.parseHeader(line, words); isHeader {
		return err
	}
	switch p.section {
	case noSection, nameSection:
		return p.errorf(words[0].at, "expected NAME, OBJSENSE or ROWS, found %s", quote(words[0].text))
	case endataSection:
		p.warnf(words[0].at, "the text after ENDATA is ignored")
		return nil
	case senseSection, objectiveNameSection:
		return p.parseSetting(words[0])
	}
	return p.parseData(line, words)
}

// parseHeader opens a section if the line is a header. Keywords are not
// reserved, so one followed by data is taken for the name of a column or set.
func (p *mpsParser) parseHeader(line field, words []field) (bool, error) {
	indented := words[0].at > line.at
	if indented && len(words) > 1 && p.section >= rowsSection {
		return false, nil
	}
	keyword := strings.ToUpper(words[0].text)
	if feature, ok := unsupportedMPSSections[keyword]; ok && len(words) <= 2 {
		return true, p.refuse(words[0].at, feature)
	}
	section := mpsSections[keyword]
	if p.section == endataSection || section == noSection && len(words) > 1 || p.section >= rowsSection && len(words) > 2 {
		return false, nil
	}
	switch section {
	case noSection:
		if indented || p.section < rowsSection {
			return false, nil
		}
		return true, p.errorf(words[0].at, "unknown section %s", quote(words[0].text))
	case nameSection:
		p.model.Name = strings.TrimSpace(line.text[words[0].at-line.at+len(words[0].text):])
	}
	p.section = section
	if len(words) > 1 && (section == senseSection || section == objectiveNameSection) {
		return true, p.parseSetting(words[1])
	}
	return true, nil
}

// parseSetting reads the value of OBJSENSE or OBJNAME.
func (p *mpsParser) parseSetting(value field) error {
	if p.section == objectiveNameSection {
		if len(p.rows) > 0 {
			return p.errorf(value.at, "OBJNAME must come before ROWS")
		}
		p.objectiveName = value
		return nil
	}
	section := headings[strings.ToLower(value.text)].section
	if section != minimizeSection && section != maximizeSection {
		return p.errorf(value.at, "expected MIN or MAX, found %s", quote(value.text))
	}
	p.model.Maximize, p.senseGiven = section == maximizeSection, true
	return nil
}

func (p *mpsParser) parseData(line field, words []field) error {
	if n := len(words); p.section == columnsSection && n >= 2 && words[n-2].text == "'MARKER'" {
		return p.parseMarker(words[n-1])
	}
	var r record
	var err error
	if p.fixed {
		r, err = p.fixedRecord(line)
	} else {
		r, err = p.freeRecord(words)
	}
	switch {
	case err != nil:
		return err
	case p.section == rowsSection:
		return p.parseRow(r)
	case p.section != mpsBoundsSection && r.kind.text != "":
		return p.errorf(r.kind.at, "columns 2 and 3 of fixed MPS must be blank in this section")
	case p.section == columnsSection:
		return p.parseColumn(r)
	case !p.inFirstSet(r.name):
		return nil
	case p.section == mpsBoundsSection:
		return p.parseBound(r)
	}
	return p.forEntries(r, p.setSide)
}

func (p *mpsParser) parseMarker(marker field) error {
	switch marker.text {
	case "'INTORG'", "'INTEND'":
		p.integers = marker.text == "'INTORG'"
		return nil
	case "'SOSORG'", "'SOSEND'":
		return p.refuse(marker.at, "special ordered sets (SOS)")
	}
	return p.errorf(marker.at, "expected 'INTORG' or 'INTEND', found %s", quote(marker.text))
}

// inFirstSet reports whether a line belongs to the section's first set. A file
// may hold several alternative sets, and the first is the one in force.
func (p *mpsParser) inFirstSet(set field) bool {
	first := &p.sets[p.section]
	if *first == "" {
		*first = set.text
	}
	if set.text != "" && set.text != *first {
		p.warnf(set.at, "the set %s is ignored, since only the first, %s, counts; some solvers merge them", quote(set.text), quote(*first))
		return false
	}
	return true
}
