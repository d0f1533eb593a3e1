package tables

import (
	"fmt"
	"slices"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/sheet"
	"tidelight/core/internal/text"
)

// headless reads a table that has no header that we know, by the look of its
// columns: an edge list, or rows of demands pasted from a spreadsheet.
func (t *table) headless() error {
	nodes, links := t.takeCounts()
	t.takeTitles()
	if len(t.rows) == 0 {
		return draft.ErrUnknown
	}
	if err := t.checkUnknownHeader(); err != nil {
		return err
	}
	width := 0
	for _, row := range t.rows {
		width = max(width, len(row.Cells))
	}
	if width > mostColumns {
		return fmt.Errorf("%w: the table has no header, and is not square as a matrix is", draft.ErrUnknown)
	}
	t.columns = make([]column, width)
	timed := -1 // the first column of times or modes
	for i := min(width, 10) - 1; i >= 2; i-- {
		if t.allAre(i, isTime) || t.allAre(i, isMode) || t.allAre(i, isSpan) {
			timed = i
		}
	}
	if timed >= 0 || t.Role == Demands {
		return t.headlessDemands(timed)
	}
	if err := t.headlessLinks(); err != nil {
		return err
	}
	return t.applyCounts(nodes, links)
}

// takeCounts reads the counts of nodes and of links that may open an edge list,
// on one line or two. It gives -1 for each that is absent.
func (t *table) takeCounts() (nodes, links int) {
	var counts []int
	for len(t.rows) > 1 && len(counts) < 2 && len(t.rows[0].Cells) == 1 {
		n, ok := draft.Whole(t.rows[0].Cells[0])
		if !ok {
			break
		}
		counts, t.rows = append(counts, n), t.rows[1:]
	}
	if len(counts) == 0 && len(t.rows) > 1 && len(t.rows[0].Cells) == 2 {
		n, isCount := draft.Whole(t.rows[0].Cells[0])
		m, alsoCount := draft.Whole(t.rows[0].Cells[1])
		if isCount && alsoCount && (len(t.rows[1].Cells) > 2 || m == len(t.rows)-1 && n == countNames(t.rows[1:])) {
			counts, t.rows = []int{n, m}, t.rows[1:]
		}
	}
	counts = append(counts, -1, -1)
	return counts[0], counts[1]
}

func countNames(rows []sheet.Row) int {
	names := map[string]bool{}
	for _, row := range rows {
		names[row.Cell(0)], names[row.Cell(1)] = true, true
	}
	return len(names)
}

// applyCounts checks the links against their count, and adds the numbered
// nodes that no link names.
func (t *table) applyCounts(nodes, links int) error {
	if n := len(t.Links); links >= 0 && n != links && n != 2*links && 2*n != links {
		return fmt.Errorf("the file promises %s but lists %s; it may have been cut short", text.Count(links, "link"), text.Thousands(n))
	}
	first, last := 1, 0
	for _, l := range t.Links {
		a, isNumber := draft.Whole(l.From)
		b, alsoNumber := draft.Whole(l.To)
		if !isNumber || !alsoNumber || fmt.Sprint(a, b) != l.From+" "+l.To {
			return nil
		}
		first, last = min(first, a, b), max(last, a, b)
	}
	if links < 0 && nodes == len(t.Links) || last >= first+nodes { // a lone count may be of the links
		return nil
	}
	for i := range nodes {
		if err := t.AddNode(draft.Node{Key: fmt.Sprint(first + i)}); err != nil {
			return err
		}
	}
	return nil
}

// takeTitles drops opening rows without numbers above rows that have them, and
// keeps the last as the header.
func (t *table) takeTitles() {
	hasValue := func(r sheet.Row) bool {
		return slices.ContainsFunc(r.Cells[min(len(r.Cells), 1):], func(c string) bool { return isQuantity(c) || isTime(c) })
	}
	n := slices.IndexFunc(t.rows[:min(len(t.rows), 6)], hasValue)
	if n <= 0 {
		return
	}
	for _, row := range t.rows[:n] { // a link may just lack its length
		if len(row.Cells) == 2 && len(t.rows[n].Cells) > 2 && countNames(t.rows[n:])+2 > countNames(append([]sheet.Row{row}, t.rows[n:]...)) {
			return
		}
	}
	t.Omitf("%s above the data, as a title or an unknown header", text.Count(n, "row"))
	t.header, t.rows = t.rows[n-1], t.rows[n:]
}

// checkUnknownHeader asks for the ends of a table whose header is partly known,
// since the order of its columns might contradict the known part.
func (t *table) checkUnknownHeader() error {
	if len(t.header.Cells) < t.width() || len(t.header.Cells) > mostColumns {
		return nil
	}
	t.readHeader(t.header)
	if !t.has(from, to, target, start, end, duration, size) && (!t.has(km) || t.find(km) == 2) {
		return nil
	}
	if i := t.find(unknown); i >= 0 {
		t.rename(target, to)
		return t.askColumn(i, "the header does not show which columns hold the two nodes", t.missing(from, to))
	}
	return draft.Errorf(t.header.Line, `the table needs a column "from" and a column "to"`)
}

// headlessLinks reads rows of "from to [km]", perhaps after a running number.
func (t *table) headlessLinks() error {
	for i, row := range t.rows {
		t.rows[i].Cells = plainLink(row.Cells)
	}
	first := 0
	if t.isNumbered() {
		first = 1
	}
	fit := 0
	for _, row := range t.rows {
		if length := row.Cell(first + 2); len(row.Cells) >= 2 && (isAbsent(length) || isQuantity(length)) {
			fit++
		}
	}
	isProse := len(t.rows) == 1 && t.separator == ' ' && !slices.ContainsFunc(t.rows[0].Cells, isNumber)
	if 2*fit <= len(t.rows) || isProse || len(t.columns) > 12 {
		return fmt.Errorf("%w; a table needs a header that names its columns, such as from, to and km", draft.ErrUnknown)
	}
	t.columns = append(t.columns, column{})
	for i, f := range []field{from, to, km} {
		t.columns[first+i].field = f
	}
	if t.Role == Either {
		return t.undecided()
	}
	if t.allAre(first+2, isQuantity) {
		t.Assumef("with no known header, each row is a link's two ends and its length in km")
	}
	return t.links()
}

// plainLink drops a row's empty cells, and turns NetworkX's "{'weight': 3}" into its number.
func plainLink(cells []string) []string {
	cells = slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return c == "" })
	if len(cells) < 3 || cells[2][0] != '{' {
		return cells
	}
	attributes := strings.Join(cells[2:], " ")
	for _, key := range []string{"'km':", "'length':", "'distance':", "'dist':", "'weight':"} {
		if _, rest, ok := strings.Cut(attributes, key); ok && strings.ContainsAny(rest, ",}") {
			return append(cells[:2], strings.TrimSpace(rest[:strings.IndexAny(rest, ",}")]))
		}
	}
	return cells[:2]
}

// isNumbered reports whether rows are "id from to km": the first column never
// repeats, and the third names nodes.
func (t *table) isNumbered() bool {
	ids, nodes := map[string]bool{}, map[string]bool{}
	for _, row := range t.rows {
		if len(row.Cells) < 4 || ids[row.Cells[0]] {
			return false
		}
		ids[row.Cells[0]], nodes[row.Cells[1]] = true, true
	}
	return slices.ContainsFunc(t.rows, func(r sheet.Row) bool { return nodes[r.Cells[2]] })
}

// headlessDemands reads rows of "[id] from to [size]" and then times and a mode
// in any order. The first of these is in column timed, or there are none.
func (t *table) headlessDemands(timed int) error {
	if timed < 0 {
		timed = len(t.columns)
	}
	isText := func(i int) bool { return !t.allAre(i, isQuantity) }
	var fields []field
	switch {
	case timed == 2:
		fields = []field{from, to}
	case timed == 3 && (isText(2) || isText(0) && !isText(1)):
		fields = []field{id, from, to}
	case timed == 3:
		fields = []field{from, to, size}
	case timed >= 4 && timed <= 5 && (isText(2) || isText(0) && !isText(1) || timed < len(t.columns) && !isText(1)):
		fields = []field{id, from, to, size}
	default:
		return fmt.Errorf("%w: the table has no header that names its columns, such as from, to, size, start, end and duration", draft.ErrUnknown)
	}
	fields = t.appendTimes(fields)
	names := make([]string, len(fields))
	for i, f := range fields {
		t.columns[i].field, names[i] = f, string(f)
	}
	t.Assumef("with no known header, the columns are %s", text.Clip(strings.Join(names, ", "), 120))
	return t.demands()
}

// appendTimes gives fields to the columns that follow the given ones.
func (t *table) appendTimes(fields []field) []field {
	times := []field{start, end, duration}
	for i := len(fields); i < len(t.columns); i++ {
		f := ignored
		switch isEmpty := !t.allAre(i, func(string) bool { return true }); {
		case t.allAre(i, isMode) || isEmpty && i == 4 && len(fields) == 4 && len(t.columns) >= 7:
			f = mode
		case t.allAre(i, isSpan) && len(times) == 3:
			f, times = window, times[2:]
		case len(times) > 1 && t.allAre(i, isLength) && !t.allAre(i+1, isTime) && (len(times) == 2 || i == len(t.columns)-1):
			f, times = duration, nil
		case len(times) > 0:
			f, times = times[0], times[1:]
		}
		fields = append(fields, f)
	}
	return fields
}

// isLength reports whether a cell is a length of time and not a time of day: "90 min".
func isLength(cell string) bool {
	cell = strings.ToLower(cell)
	return isTime(cell) && !strings.Contains(cell, ":") && !strings.HasSuffix(cell, "am") && !strings.HasSuffix(cell, "pm")
}
