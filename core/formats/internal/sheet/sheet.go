// Package sheet cuts delimited text and Excel workbooks into rows of cells, and
// writes CSV that is safe to open in a spreadsheet.
package sheet

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// Sheet is a table without its empty rows and leading empty columns.
type Sheet struct {
	// Name is that of a workbook's sheet.
	Name string
	// Separator is ' ' for any white space, and 0 in a workbook.
	Separator byte
	Rows      []Row
	cells     int
}

// Row is a line of cells, without trailing empty ones.
type Row struct {
	Line  int
	Cells []string
	// Comment marks a line that began with "#", "%" or "//", which Cells omits.
	Comment bool
}

// Cell returns the cell of a column, which is empty if the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// The most that a table within the scenario's limits can need.
const (
	maxRows      = 2 * scenario.MaxDemands
	maxColumns   = scenario.MaxNodes + 100
	maxCells     = maxColumns * maxColumns
	maxCellBytes = 32 << 10
)

var (
	errTooLong = fmt.Errorf("the table has too many rows for the limits of %s links and %s demands; split it, or merge rows with the same ends and times",
		text.Thousands(scenario.MaxLinks), text.Thousands(scenario.MaxDemands))
	errTooWide = fmt.Errorf("the table has more columns or cells than a matrix can: %w", draft.ErrTooManyNodes)
)

// add keeps a copy of a row unless it is empty.
func (s *Sheet) add(row Row) error {
	if len(row.Cells) == 0 {
		return nil
	}
	if s.cells += len(row.Cells); s.cells > maxCells {
		return errTooWide
	}
	if len(s.Rows) == maxRows {
		return errTooLong
	}
	row.Cells = slices.Clone(row.Cells)
	s.Rows = append(s.Rows, row)
	return nil
}

// put sets a cell of the row being read.
func (r *Row) put(column int, cell string) error {
	if cell = clean(cell); cell == "" {
		return nil
	}
	if column >= maxColumns {
		return errTooWide
	}
	if len(cell) > maxCellBytes {
		return draft.Errorf(r.Line, "a cell is longer than the limit of %d kB; check its quotes", maxCellBytes>>10)
	}
	for len(r.Cells) <= column {
		r.Cells = append(r.Cells, "")
	}
	r.Cells[column] = cell
	return nil
}

// trimMargin drops the columns to the left of the table.
func (s *Sheet) trimMargin() {
	margin := maxColumns
	for _, row := range s.Rows {
		if !row.Comment {
			margin = min(margin, slices.IndexFunc(row.Cells, func(c string) bool { return c != "" }))
		}
	}
	for i, row := range s.Rows {
		if !row.Comment {
			s.Rows[i].Cells = row.Cells[margin:]
		}
	}
}

// clean trims a cell and undoes the ways of marking it as text.
func clean(cell string) string {
	if len(cell) > 1 && cell[0] == '\'' && needsGuard(cell[1:]) {
		return cell[1:]
	}
	if cell == "" || isPlain(cell[0]) && isPlain(cell[len(cell)-1]) {
		return cell
	}
	cell = strings.TrimFunc(cell, isBlank)
	if len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	}
	return cell
}

func isPlain(c byte) bool { return '"' < c && c < 0x7f }

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\ufeff' || '\u200b' <= r && r <= '\u200f' || r == '\x1a' || r == 0
}

// needsGuard reports whether a spreadsheet could take a text for a formula, or
// reading it back would change it.
func needsGuard(cell string) bool {
	return cell != "" && (strings.ContainsAny(cell[:1], "=+-@'#%/") || cell != strings.TrimFunc(cell, isBlank))
}

// Guard puts an apostrophe before a text that a spreadsheet could run as a
// formula. Reading takes it off again.
func Guard(cell string) string {
	if needsGuard(cell) {
		return "'" + cell
	}
	return cell
}

// CSV writes rows as RFC 4180 has them, after the byte-order mark by which
// Excel knows UTF-8. It also quotes the separators of other locales, lest a
// spreadsheet start a cell, and so a formula, in the middle of a text.
func CSV(rows [][]string) []byte {
	out := []byte("\ufeff")
	for _, row := range rows {
		for i, cell := range row {
			if i > 0 {
				out = append(out, ',')
			}
			if strings.ContainsAny(cell, ",;|\t\"\r\n") {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			out = append(out, cell...)
		}
		out = append(out, "\r\n"...)
	}
	return out
}
