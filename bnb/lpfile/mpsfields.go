package lpfile

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// field is a piece of a line, with its place in the text.
type field struct {
	text string
	at   int
}

// record is a data line of an MPS file, laid out in the format's six fields.
// Those that the line leaves out are empty.
type record struct {
	kind    field // row type or bound type
	name    field // row in ROWS, column in COLUMNS, else the name of the set
	entries [2]struct{ name, value field }
}

// fixedColumns gives the start and end of each field of the fixed form.
var fixedColumns = [6][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

func (r *record) slots() [6]*field {
	return [6]*field{&r.kind, &r.name, &r.entries[0].name, &r.entries[0].value, &r.entries[1].name, &r.entries[1].value}
}

// splitWords appends the blank-separated words of line to words.
func splitWords(words []field, line field) []field {
	start := -1
	for i := 0; i <= len(line.text); i++ {
		blank := i == len(line.text) || line.text[i] <= ' '
		if blank && start >= 0 {
			words = append(words, field{line.text[start:i], line.at + start})
			start = -1
		} else if !blank && start < 0 {
			start = i
		}
	}
	return words
}

// fixedRecord cuts a line at the fixed columns. Text between the fields is an
// error, because cutting through a number would change it.
func (p *mpsParser) fixedRecord(line field) (record, error) {
	var r record
	text, end := line.text, 0
	for k, slot := range r.slots() {
		from, to := min(fixedColumns[k][0], len(text)), min(fixedColumns[k][1], len(text))
		if gap := strings.TrimLeft(text[end:from], " "); gap != "" {
			return r, p.errorf(line.at+from-len(gap), "text stands between the fields of fixed MPS")
		}
		*slot = field{strings.TrimSpace(text[from:to]), line.at + from}
		if (k == 2 || k == 4) && strings.HasPrefix(slot.text, "$") {
			slot.text = ""
			return r, nil
		}
		end = to
	}
	if end < len(text) && text[end] != ' ' {
		return r, p.errorf(line.at+end, "the number runs past column %d, the last of fixed MPS", end)
	}
	return r, nil
}

// freeRecord assigns words to fields by their number and the section.
func (p *mpsParser) freeRecord(words []field) (record, error) {
	words = p.dropComment(words)
	var r record
	slots := r.slots()
	var layout []*field
	var want string
	switch n := len(words); p.section {
	case rowsSection:
		if want = "a row's type and name"; n == 2 {
			layout = slots[:]
		}
	case columnsSection:
		if want = "a column, then one or two pairs of row and value"; n == 3 || n == 5 {
			layout = slots[1:]
		}
	case rhsSection, rangesSection:
		if want = "a set's name, then one or two pairs of row and value"; n >= 2 && n <= 5 {
			layout = slots[2-n%2:]
		}
	default:
		if want = "a bound's type, set, column and value"; n >= 2 && n <= 4 {
			layout = slots[:]
			if p.boundOmitsSet(words) {
				layout = []*field{slots[0], slots[2], slots[3]}
			}
		}
	}
	if layout == nil {
		return r, p.errorf(words[0].at, "expected %s, found %d fields", want, len(words))
	}
	last := words[len(words)-1]
	for _, slot := range slots {
		slot.at = last.at + len(last.text)
	}
	for k, word := range words {
		*layout[k] = word
	}
	return r, nil
}

// dropComment removes a trailing comment: a word that starts with $ or * and is no known name.
func (p *mpsParser) dropComment(words []field) []field {
	for k := 2; k < len(words); k++ {
		if word := words[k].text; word[0] == '$' || word[0] == '*' {
			_, isRow := p.rowIndex[word]
			_, isColumn := p.index[word]
			if p.section == rowsSection || !isRow && !isColumn {
				return words[:k]
			}
		}
	}
	return words
}

// boundOmitsSet tells "UP x 4" from "FR set x".
func (p *mpsParser) boundOmitsSet(words []field) bool {
	if len(words) != 3 {
		return len(words) == 2
	}
	_, secondIsColumn := p.index[words[1].text]
	_, thirdIsColumn := p.index[words[2].text]
	if boundNeedsValue(strings.ToUpper(words[0].text)) {
		return secondIsColumn || !thirdIsColumn
	}
	return secondIsColumn && !thirdIsColumn
}

// number parses a decimal number, with E or Fortran's D before its exponent.
func (p *mpsParser) number(f field) (float64, error) {
	text := f.text
	if k := strings.IndexAny(text, "dD"); k >= 0 {
		text = text[:k] + "e" + text[k+1:]
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || math.IsNaN(value) || strings.ContainsAny(text, "xX_") {
		if f.text == "" {
			return 0, p.errorf(f.at, "a number is missing")
		}
		return 0, p.errorf(f.at, "expected a number, found %s", quote(f.text))
	}
	return value, nil
}
