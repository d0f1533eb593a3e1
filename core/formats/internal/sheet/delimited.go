package sheet

import (
	"errors"
	"slices"
	"strings"

	"tidelight/core/formats/internal/draft"
)

// aligned is the separator of columns set apart by two or more spaces.
const aligned = 1

// FromText reads a table whose cells are set apart by tabs, semicolons, bars,
// commas or spaces, whichever its first lines show.
func FromText(src string) (*Sheet, error) {
	var separator byte
	first, rest, _ := strings.Cut(src, "\n")
	if hint, ok := strings.CutPrefix(strings.Trim(first, `"`), "sep="); ok && hint != "" { // Excel's own hint
		separator, src = hint[0], "\n"+rest
	} else {
		separator = sniff(src)
	}
	s, err := split(src, separator, maxRows+1)
	if err != nil {
		return nil, err
	}
	if separator == aligned {
		s.Separator = ' '
	}
	s.trimMargin()
	return s.unwrap(), nil
}

// unwrap splits a table that a spreadsheet has put whole into its first column.
func (s *Sheet) unwrap() *Sheet {
	if len(s.Rows) < 2 || slices.ContainsFunc(s.Rows, func(r Row) bool { return len(r.Cells) > 1 }) {
		return s
	}
	var b strings.Builder
	line := 1
	for _, row := range s.Rows {
		b.WriteString(strings.Repeat("\n", max(row.Line-line, 0)))
		if line = row.Line; !row.Comment {
			b.WriteString(row.Cells[0])
		}
	}
	inner, err := split(b.String(), sniff(b.String()), maxRows+1)
	if err != nil || inner.Separator == ' ' || inner.Separator == aligned {
		return s
	}
	inner.Name = s.Name
	return inner
}

// sniff chooses the first separator that splits most of the opening rows. The
// order matters: commas and spaces also occur inside cells.
func sniff(src string) byte {
	sample := withoutQuoted(src[:min(len(src), 1<<16)])
	var trials []trial
	for _, separator := range []byte{'\t', ';', '|', ','} {
		if t := try(sample, separator); t.overflows {
			return separator // so that the refusal names the limit
		} else if len(t.rows) > 0 && !cutsSpacedRows(t.rows, separator) {
			trials = append(trials, t)
		}
	}
	spaced := try(sample, ' ')
	for _, t := range trials {
		beatsSpaces := 4*len(t.rows) >= len(spaced.rows) || len(t.rows) > 1 && t.cells > 2*len(t.rows)
		if beatsSpaces && !slices.ContainsFunc(trials, t.losesTo) {
			return t.separator
		}
	}
	if wide := try(sample, aligned); len(wide.rows) == len(spaced.rows) && isRegular(wide.rows) && !isRegular(spaced.rows) {
		return aligned
	}
	return ' '
}

// trial holds the rows of a sample that a separator splits.
type trial struct {
	separator byte
	rows      []Row
	cells     int
	overflows bool
}

func try(sample string, separator byte) trial {
	s, err := split(sample, separator, 60) // the rows before an error still count
	t := trial{separator: separator, overflows: errors.Is(err, errTooWide)}
	t.rows = slices.DeleteFunc(s.Rows, func(r Row) bool { return r.Comment || len(r.Cells) < 2 })
	for _, row := range t.rows {
		t.cells += len(row.Cells)
	}
	return t
}

// losesTo reports whether another separator splits more rows into more cells.
func (t trial) losesTo(other trial) bool {
	return len(other.rows) > len(t.rows) && other.cells > t.cells+len(t.rows)
}

// withoutQuoted replaces each quoted text by a letter, so that its separators do not count.
func withoutQuoted(sample string) string {
	var b strings.Builder
	for {
		before, rest, _ := strings.Cut(sample, `"`)
		_, after, closed := strings.Cut(rest, `"`)
		if !closed {
			return b.String() + sample
		}
		b.WriteString(before + "q")
		sample = after
	}
}

// cutsSpacedRows reports whether a separator only seems one, in rows that
// spaces divide: "1 2 3,5" has a decimal comma, and "1 2\t300" mixed spacing.
func cutsSpacedRows(rows []Row, separator byte) bool {
	cut := 0
	for _, row := range rows {
		fields := strings.Fields(row.Cells[0])
		last := row.Cells[len(row.Cells)-1]
		switch {
		case len(fields) < 2:
		case separator == ',' && len(fields) > 2 && isDigits(fields[len(fields)-1]) && isDigits(last),
			separator == ',' && strings.HasSuffix(last, "}"), // NetworkX's attributes
			separator == '\t' && isDigits(strings.Join(fields, "")):
			cut++
		}
	}
	return cut == len(rows) || separator == '\t' && cut > 0
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func isRegular(rows []Row) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) != len(rows[0].Cells) })
}

// split reads at most limit rows.
func split(src string, separator byte, limit int) (*Sheet, error) {
	s := &Sheet{Separator: separator}
	c := cursor{src: src, separator: separator}
	var row Row
	for c.src != "" && len(s.Rows) < limit {
		if c.line++; c.blank() {
			continue
		}
		row = Row{Line: c.line, Cells: row.Cells[:0]}
		if comment, ok := c.comment(); ok {
			row.Comment = true
			if (&cursor{src: comment, separator: separator}).row(&row) != nil {
				continue // prose need not make a row
			}
		} else if err := c.row(&row); err != nil {
			return s, err
		}
		if err := s.add(row); err != nil {
			return s, err
		}
	}
	return s, nil
}

// cursor holds the text that is still to be read.
type cursor struct {
	src       string
	line      int
	separator byte
}

// blank takes the current line if it is empty, or a rule drawn under a header.
func (c *cursor) blank() bool {
	i := 0
	for i < len(c.src) && isRule(c.src[i]) {
		i++
	}
	if i < len(c.src) && c.src[i] != '\n' || i > 0 && !strings.Contains(c.src[:i], "---") && !strings.Contains(c.src[:i], "===") {
		return false
	}
	c.src = c.src[min(i+1, len(c.src)):]
	return true
}

func isRule(c byte) bool { return c == '-' || c == '=' || c == ':' || c == '+' || c == '|' || c == ' ' }

// comment takes the current line if it is a comment. "#1" is an id, and "#" a header.
func (c *cursor) comment() (string, bool) {
	s := strings.TrimLeft(c.src, " ")
	isID := len(s) > 1 && s[0] == '#' && (isDigits(s[1:2]) || s[1] == c.separator) && c.separator != ' '
	if s == "" || isID || s[0] != '#' && s[0] != '%' && !strings.HasPrefix(s, "//") {
		return "", false
	}
	s, c.src, _ = strings.Cut(s, "\n")
	return strings.TrimLeft(s, "#%/"), true
}

func (c *cursor) row(row *Row) error {
	spaced := c.separator == ' ' || c.separator == aligned
	for column := 0; ; column++ {
		i := 0
		for i < len(c.src) && (c.src[i] == ' ' || spaced && c.src[i] == '\t') {
			i++
		}
		c.src = c.src[i:]
		if spaced && column > 0 && strings.HasPrefix(c.src, "#") {
			_, c.src, _ = strings.Cut(c.src, "\n")
			return nil
		}
		cell, err := c.cell()
		if err == nil {
			err = row.put(column, cell)
		}
		if err != nil || c.src == "" {
			return err
		}
		end := c.src[0]
		if c.src = c.src[1:]; end == '\n' {
			return nil
		}
	}
}

// cell reads up to the next separator or line end that is outside quotes.
func (c *cursor) cell() (string, error) {
	if c.src == "" || c.src[0] != '"' {
		return c.bare(), nil
	}
	for end := 1; ; end += 2 {
		n := strings.IndexByte(c.src[end:], '"')
		if n < 0 {
			return "", draft.Errorf(c.line, "a cell opens a quote and never closes it")
		}
		if end += n; !strings.HasPrefix(c.src[end:], `""`) {
			quoted := c.src[1:end]
			c.line += strings.Count(quoted, "\n")
			c.src = c.src[end+1:]
			return strings.ReplaceAll(quoted, `""`, `"`) + strings.TrimRight(c.bare(), " "), nil
		}
	}
}

func (c *cursor) bare() string {
	s, i := c.src, 0
	for ; i < len(s) && s[i] != '\n' && s[i] != c.separator; i++ {
		if s[i] == '\t' && c.separator == ' ' || c.separator == aligned && (s[i] == '\t' || strings.HasPrefix(s[i:], "  ")) {
			break
		}
	}
	c.src = s[i:]
	return s[:i]
}
