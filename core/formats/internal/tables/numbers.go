package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/sheet"
	"tidelight/core/internal/text"
)

// plainDigits writes full-width digits as ASCII, and drops the spaces and
// apostrophes that group thousands.
func plainDigits(s string) string {
	if strings.Trim(s, "0123456789.,") == "" {
		return s
	}
	runes := []rune(text.Clip(s, 64))
	out := make([]rune, 0, len(runes))
	for i, r := range runes {
		switch {
		case '！' <= r && r <= '～':
			r -= '！' - '!'
		case r == '−':
			r = '-'
		case (unicode.IsSpace(r) || r == '\'' || r == '’') && i > 0 && isDigit(runes[i-1]) && leadingDigits(runes[i+1:]) == 3:
			continue
		}
		out = append(out, r)
	}
	return string(out)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func leadingDigits(runes []rune) int {
	n := 0
	for n < len(runes) && isDigit(runes[n]) {
		n++
	}
	return n
}

// parseNumber reads s with a given decimal mark. The other mark may only group thousands.
func parseNumber(s string, mark byte) (float64, bool) {
	group := ","
	if mark == ',' {
		group = "."
	}
	if strings.Contains(s, group) {
		whole, fraction, _ := strings.Cut(strings.TrimLeft(s, "+-"), string(mark))
		groups := strings.Split(whole, group)
		if first := groups[0]; first == "" || len(first) > 3 || first[0] == '0' || strings.Contains(fraction, group) ||
			slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 }) {
			return 0, false
		}
		s = strings.ReplaceAll(s, group, "")
	}
	return draft.Number(strings.Replace(s, ",", ".", 1))
}

func isNumber(cell string) bool {
	cell = plainDigits(cell)
	if _, ok := parseNumber(cell, '.'); ok {
		return true
	}
	_, ok := parseNumber(cell, ',')
	return ok
}

// number reads a number with either decimal mark.
func (t *table) number(cell string) (float64, error) {
	s := plainDigits(cell)
	point, isPoint := parseNumber(s, '.')
	if isPoint && !strings.ContainsAny(s, ".,") {
		return point, nil
	}
	comma, isComma := parseNumber(s, ',')
	if isPoint && isComma { // "1,250"
		if err := t.settleMark(cell, point, comma); err != nil {
			return 0, err
		}
		isPoint = t.mark == '.'
	}
	switch {
	case isPoint:
		return point, nil
	case isComma:
		return comma, nil
	}
	return 0, fmt.Errorf("%s is not a number", text.Quote(cell))
}

// settleMark finds the decimal mark from the options, from the table's other
// numbers, or from a layout that only programs write. Failing those, it asks.
func (t *table) settleMark(cell string, point, comma float64) error {
	if t.mark != 0 {
		return nil
	}
	points, commas := markEvidence(t.rows)
	byProgram := t.separator == ',' || t.separator == ' ' || t.separator == '\t' && t.header.Cells == nil
	switch {
	case t.Decimal == "comma" || t.Decimal == "" && commas && !points:
		t.mark = ','
	case t.Decimal == "point" || points && !commas:
		t.mark = '.'
	case byProgram && !commas && !strings.Contains(cell, ","):
		t.mark = '.'
		t.Assumef("the point in numbers such as %s is a decimal point", cell)
	default:
		return &draft.Question{
			Option:  "decimal",
			Text:    fmt.Sprintf("%s could be %v or %v; which is the decimal mark?", text.Quote(cell), point, comma),
			Choices: []draft.Choice{{Value: "point", Label: fmt.Sprint("A point: ", point)}, {Value: "comma", Label: fmt.Sprint("A comma: ", comma)}},
		}
	}
	return nil
}

// markEvidence reports which marks some cell can only be read with.
func markEvidence(rows []sheet.Row) (points, commas bool) {
	for _, row := range rows {
		for _, cell := range row.Cells {
			if strings.ContainsAny(cell, ".,") {
				_, isPoint := parseNumber(cell, '.')
				_, isComma := parseNumber(cell, ',')
				points, commas = points || isPoint && !isComma, commas || isComma && !isPoint
			}
		}
	}
	return points, commas
}

// cutUnit splits "100 Gbit/s" into its number and "gbitps".
func cutUnit(cell string) (number, unit string) {
	cell = plainDigits(cell)
	number = strings.TrimRightFunc(cell, func(r rune) bool { return unicode.IsLetter(r) || r == '/' || unicode.IsSpace(r) })
	if number == "" {
		return cell, ""
	}
	return number, strings.Join(words(strings.ToLower(cell[len(number):])), "")
}

// isAbsent reports whether a cell is a way of writing nothing.
func isAbsent(cell string) bool { return cell == "" || cell == "-" || cell == "–" || cell == "—" }

// count reads a whole number from least up, or gives 0 for an empty cell.
func (t *table) count(row sheet.Row, f field, least int) (int, error) {
	cell := t.cell(row, f)
	if isAbsent(cell) {
		return 0, nil
	}
	x, err := t.number(cell)
	if err == nil && (x < float64(least) || x > 1e9 || x != math.Trunc(x)) {
		err = fmt.Errorf("%s is not a whole number from %d", text.Quote(cell), least)
	}
	return int(x), about(f, err)
}

// about names the field that an error, if there is one, concerns.
func about(f field, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", f, err)
}
