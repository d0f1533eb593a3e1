// Package tables works out what a sheet holds (demands, links, nodes or a
// matrix) and reads it. What could be read in two ways is never guessed: it
// becomes a draft.Question, or an error that names the cause.
package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/sheet"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// Role is what a table is known to hold.
type Role int

// The roles.
const (
	Either Role = iota
	Links
	Demands
)

// Options are the user's answers, and the scenario's time grid if it is known.
type Options struct {
	Role Role
	// TimeUnit is that of times written as bare numbers, and Decimal the
	// decimal mark, where the table does not show them.
	TimeUnit, Decimal string
	// Columns gives the fields of columns by their headers.
	Columns map[string]string
	Time    scenario.Time
}

// Undecided is the error for a table that could hold links or demands, when
// its role is Either.
type Undecided struct {
	// Names are some of the nodes that the table names. A matrix without labels
	// has a Size instead.
	Names []string
	Size  int
	// Headless is set for rows without a known header, as which any jotting may read.
	Headless bool
}

func (*Undecided) Error() string { return "the table could hold links or demands" }

// table is a sheet being read into a draft.
type table struct {
	*draft.Draft
	Options
	separator byte
	// rows are the data, below the header if there is one.
	rows    []sheet.Row
	columns []column
	header  sheet.Row
	// mark is the decimal mark, once an ambiguous number has called for it.
	mark byte

	// What reading the demands has met.
	usesSlots, usesSeconds bool
	blankSizes             draft.Tally
	firstDay               int   // since 1970
	dates                  []int // the starts that had one, in minutes from firstDay
}

// Read reads a sheet. A series of matrices gives several drafts.
func Read(s *sheet.Sheet, o Options) ([]*draft.Draft, error) {
	data := slices.DeleteFunc(slices.Clone(s.Rows), func(r sheet.Row) bool { return r.Comment })
	newTable := func(rows []sheet.Row) *table {
		return &table{Draft: &draft.Draft{}, Options: o, separator: s.Separator, rows: rows}
	}
	if blocks := timedBlocks(data); blocks != nil {
		return readSeries(blocks, newTable)
	}
	t := newTable(data)
	var err error
	switch m, isMatrix := findMatrix(data, o.Role); {
	case isMatrix && m.isUnmistakable():
		err = t.matrix(m)
	case t.findHeader(s.Rows):
		err = t.headed()
	case isMatrix:
		err = t.matrix(m)
	default:
		err = t.headless()
	}
	return []*draft.Draft{t.Draft}, err
}

// headed reads a table by its header.
func (t *table) headed() error {
	switch {
	case t.has(accepted):
		return errors.New("this table is a plan's, made for reading; open the plan's JSON file instead")
	case !t.has(from) || !t.has(to):
		return t.nodes()
	case slices.Equal(t.header.Cells[:min(len(t.header.Cells), 3)], LightpathHeader) && !t.has(size, start, end, duration, window) && t.Role != Demands:
		return t.lightpaths()
	case t.has(start, end, duration, window, maxSegments, routes) || t.has(mode) && t.allAre(t.find(mode), isMode):
		return t.demands()
	case t.Role == Demands && t.has(km, oneWay) && !t.has(size):
		return errors.New("this table has link lengths, so it holds links, not demands")
	case t.Role == Demands, t.Role == Either && t.has(size, priority) && !t.has(km, length, oneWay) && !t.hasBandwidth():
		return t.demands()
	case t.Role == Links || t.has(km, oneWay, length):
		return t.links()
	}
	return t.undecided()
}

// hasBandwidth reports whether the size's header could as well be a link's.
func (t *table) hasBandwidth() bool {
	return t.has(size) && slices.ContainsFunc(words(t.columns[t.find(size)].header), func(w string) bool { return w == "bandwidth" || w == "bw" })
}

func (t *table) undecided() error {
	u := &Undecided{Headless: t.columns[t.find(from)].header == ""}
	for _, row := range t.rows[:min(len(t.rows), 20)] {
		u.Names = append(u.Names, t.cell(row, from), t.cell(row, to))
	}
	return u
}

// find returns the column of a field, or -1.
func (t *table) find(f field) int {
	return slices.IndexFunc(t.columns, func(c column) bool { return c.field == f })
}

// has reports whether any of the fields has a column.
func (t *table) has(fields ...field) bool {
	return slices.ContainsFunc(fields, func(f field) bool { return t.find(f) >= 0 })
}

func (t *table) cell(row sheet.Row, f field) string { return row.Cell(t.find(f)) }

// rename gives the column of a provisional field its final one, unless that is taken.
func (t *table) rename(provisional, final field) {
	if i := t.find(provisional); i >= 0 && !t.has(final) {
		t.columns[i].field = final
	}
}

// allAre reports whether a column has values, and the first of them all pass a test.
func (t *table) allAre(column int, test func(string) bool) bool {
	values := 0
	for _, row := range t.rows {
		if cell := row.Cell(column); cell != "" {
			if !test(cell) {
				return false
			}
			if values++; values == 50 {
				break
			}
		}
	}
	return values > 0
}

func (t *table) isOwn(header []string) bool { return slices.Equal(t.header.Cells, header) }

// keep leaves out, with a note, each column that is not the first of one of the fields.
func (t *table) keep(fields ...field) {
	var unused draft.Tally
	for i, c := range t.columns {
		if slices.Contains(fields, c.field) && t.find(c.field) == i {
			continue
		}
		if slices.ContainsFunc(t.rows, func(r sheet.Row) bool { return r.Cell(i) != "" }) {
			unused.Add(c.title(i))
		}
		t.columns[i].field = ignored
	}
	if unused.Count > 0 {
		t.Omitf("%s", unused.Of("column"))
	}
}

// eachRow reads every row that is data, and collects the errors of all.
func (t *table) eachRow(read func(sheet.Row) error) error {
	var errs draft.Errors
	var skipped draft.Tally
	for _, row := range t.rows {
		var err error
		switch {
		case t.isRemark(row):
			skipped.Add(fmt.Sprint("line ", row.Line))
			continue
		case len(row.Cells) > len(t.columns):
			err = fmt.Errorf("%d cells, where the table has %d columns; quote any value that holds the separator", len(row.Cells), len(t.columns))
		default:
			err = read(row)
		}
		switch {
		case err == nil:
		case errors.Is(err, draft.ErrTooManyNodes), errors.Is(err, draft.ErrTooManyLinks), errors.Is(err, draft.ErrTooManyDemands):
			return err
		case errors.As(err, new(*draft.Question)):
			return draft.Errorf(row.Line, "%w", err)
		default:
			errs.Add(draft.Errorf(row.Line, "%w", err))
		}
	}
	if skipped.Count > 0 {
		t.Omitf("%s of totals, remarks or repeated headers", skipped.Of("row"))
	}
	return errs.Err()
}

// isRemark reports whether a row is a total, a line of prose or the header again.
func (t *table) isRemark(row sheet.Row) bool {
	if slices.Equal(row.Cells, t.header.Cells) {
		return true
	}
	if !t.has(from) {
		return false
	}
	a, b := t.cell(row, from), t.cell(row, to)
	if a != "" && b != "" {
		return false
	}
	first := strings.TrimRight(draft.Fold(row.Cells[slices.IndexFunc(row.Cells, func(c string) bool { return c != "" })]), ":")
	isTotal := slices.Contains([]string{"total", "totals", "grand total", "sum", "summe", "gesamt", "somme", "totale"}, first)
	return isTotal || a+b == "" && t.cell(row, start)+t.cell(row, window) == "" || len(row.Cells) == 1 && strings.Count(first, " ") > 2
}

// ends returns the two nodes of a row.
func (t *table) ends(row sheet.Row) (a, b string, err error) {
	if a, b = t.cell(row, from), t.cell(row, to); a == "" || b == "" {
		err = fmt.Errorf("two nodes are needed, but the row has %s and %s", text.Quote(a), text.Quote(b))
	}
	return a, b, err
}
