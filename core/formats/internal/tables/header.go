package tables

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/sheet"
	"tidelight/core/internal/text"
)

// column is a header and its meaning.
type column struct {
	header string
	field  field
	// unit is a word of the header such as "h", "slots", "km" or "gbps".
	unit string
}

// title names the column at index i in a message.
func (c column) title(i int) string {
	if c.header == "" {
		return fmt.Sprint("no. ", i+1)
	}
	return text.Quote(c.header)
}

// words cuts a header at punctuation and where a capital follows a small letter.
func words(header string) []string {
	var b strings.Builder
	previous := ' '
	for _, r := range text.Clip(header, 80) {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			b.WriteByte(' ')
		}
		b.WriteRune(r)
		previous = r
	}
	s := draft.Fold(b.String())
	for _, spelling := range [][2]string{{"hh:mm", ""}, {"h:mm", ""}, {":ss", ""}, {"h:m", ""}, {"/s", "ps"}, {"(s)", " sec"}, {"[s]", " sec"}, {"(d)", " days"}} {
		s = strings.ReplaceAll(s, spelling[0], spelling[1])
	}
	return strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func isSlots(word string) bool {
	return word == "slot" || word == "slots" || word == "timeslot" || word == "timeslots"
}

func isUnit(word string) bool {
	if len(word) == 1 {
		return word == "h" || word == "m" || word == "g"
	}
	return word != "day" && word != "week" && text.UnitSeconds(word) > 0 || isSlots(word) || kilometres(word) > 0 ||
		gigabits(word) > 0 || strings.HasPrefix(word, "erlang") || word == "hhmm"
}

// parseHeader works out a column's field and unit from its header.
func parseHeader(header string) column {
	c := column{header: header}
	all := words(header)
	if header == "#" {
		c.field = id
	} else if c.field = vocabulary()[strings.Join(all, "")]; c.field != unknown {
		return c
	}
	var rest, telling []string
	for i, word := range all {
		// "min start" is the earliest start, and "hora de inicio" a time of day.
		if isUnit(word) && (i > 0 || len(all) == 1 || !fillers()[word]) {
			c.unit = word
			continue
		}
		if rest = append(rest, word); !fillers()[word] {
			telling = append(telling, word)
		}
	}
	if len(telling) == 0 { // "demand id", "time window", "time (h)"
		for _, word := range rest {
			if f := vocabulary()[word]; f == name || c.field != id && c.field != window && f != unknown {
				c.field = f
			}
		}
	}
	c.field = cmp.Or(vocabulary()[strings.Join(rest, "")], commonField(telling), c.field)
	if len(telling) == 0 && (c.field == unknown || c.field == demand) {
		c.field = cmp.Or(fieldOfUnit(c.unit, len(rest) == 0), c.field)
	}
	return c
}

// commonField returns the field that the words name together, or each alike:
// "earliest start" has one, "latest start" none.
func commonField(words []string) field {
	if f := vocabulary()[strings.Join(words, "")]; f != unknown {
		return f
	}
	common := unknown
	for i, word := range words {
		f := vocabulary()[word]
		if f == from || f == to { // "from (source)"
			f = map[field]field{from: source, to: target}[f]
		}
		if i > 0 && f != common {
			return unknown
		}
		common = f
	}
	return common
}

// fieldOfUnit reads a header such as "hours" or "Gbit/s".
func fieldOfUnit(unit string, alone bool) field {
	switch {
	case len(unit) < 2:
	case kilometres(unit) > 0:
		return km
	case gigabits(unit) > 0 || strings.HasPrefix(unit, "erlang"):
		return traffic
	case text.UnitSeconds(unit) > 0 && alone && strings.HasSuffix(unit, "s"):
		return duration
	}
	return unknown
}

// mostColumns bounds the width of a table that is not a matrix.
const mostColumns = 200

// findHeader looks among the first rows, comments included, for one that names
// two ends or a node's columns. It leaves the rows below as the data.
func (t *table) findHeader(rows []sheet.Row) bool {
	const mostTitleRows = 40
	data := t.rows
	for i, row := range rows[:min(len(rows), mostTitleRows)] {
		below := data[sortedAfter(data, row.Line):]
		headsData := len(below) == len(data) && len(data) > 0 && len(row.Cells) == len(data[0].Cells)
		if len(row.Cells) > mostColumns || row.Comment && !headsData {
			continue
		}
		t.rows = below
		if t.readHeader(row); t.isHeader() && !t.recursBelow(row) {
			t.header = row
			t.splitPairs()
			t.takeUnitsRow()
			t.noteSkipped(data[:len(data)-len(below)], rows[i+1:])
			return true
		}
	}
	t.rows, t.columns = data, nil
	return false
}

// sortedAfter returns the index of the first row past a line.
func sortedAfter(rows []sheet.Row, line int) int {
	i, _ := slices.BinarySearchFunc(rows, line+1, func(r sheet.Row, line int) int { return r.Line - line })
	return i
}

func (t *table) readHeader(row sheet.Row) {
	t.columns = make([]column, len(row.Cells))
	for i, header := range row.Cells {
		t.columns[i] = parseHeader(header)
		for _, given := range slices.Sorted(maps.Keys(t.Columns)) {
			if header != "" && draft.FoldCase(given) == draft.FoldCase(header) || given == fmt.Sprint(i+1) && len(row.Cells) >= t.width() {
				t.columns[i].field = field(t.Columns[given])
			}
		}
	}
	t.findEnds()
}

// width is the number of cells in the next row, which a title has fewer of than a header.
func (t *table) width() int {
	if len(t.rows) == 0 {
		return 0
	}
	return len(t.rows[0].Cells)
}

// findEnds settles which columns hold the two nodes.
func (t *table) findEnds() {
	if t.has(source) && t.has(from) || t.has(target) && t.has(to) {
		t.rename(from, start)
		t.rename(to, end)
	}
	if t.has(source, from) {
		t.rename(target, to)
		t.rename(letterT, to)
	}
	t.rename(source, from)
	for i, c := range t.columns { // "time from"
		if (c.field == from || c.field == to) && t.find(c.field) < i && (c.unit != "" || t.allAre(i, isTime)) {
			t.columns[i].field = map[field]field{from: start, to: end}[c.field]
		}
	}
	if t.has(from) {
		t.rename(letterA, to) // "de", "à"
		return
	}
	for _, pair := range [][2]field{{letterA, letterB}, {letterA, target}, {start, target}, {start, end}} {
		if t.has(pair[0]) && t.has(pair[1]) && !t.has(from) && !t.allAre(t.find(pair[0]), isTime) {
			t.rename(pair[0], from)
			t.rename(pair[1], to)
		}
	}
}

func (t *table) isHeader() bool {
	isPlaced := t.has(lon) && t.has(lat) || t.has(planeX) && t.has(planeY)
	return t.has(from) && t.has(to) || t.has(pair) && t.allAre(t.find(pair), isPair) || t.has(id, name, place) && (isPlaced || t.has(transmitters))
}

// recursBelow reports whether a row that looks like a header is data after all:
// "A B 100" in a network whose nodes are letters.
func (t *table) recursBelow(row sheet.Row) bool {
	a, b := t.cell(row, from), t.cell(row, to)
	if len(a) != 1 || len(b) != 1 {
		return false
	}
	return slices.ContainsFunc(row.Cells, func(c string) bool { return isNumber(c) || isTime(c) }) ||
		len(row.Cells) == 2 && slices.ContainsFunc(t.rows, func(r sheet.Row) bool { return slices.Contains(r.Cells, a) || slices.Contains(r.Cells, b) })
}

// cutPair splits "A → B", or "A-B" if there is only one place to do so.
func cutPair(cell string) (a, b string, ok bool) {
	for _, arrow := range []string{"→", "->", ">", "–", " - ", " to ", "-", ","} {
		if strings.Count(cell, arrow) == 1 {
			a, b, _ = strings.Cut(cell, arrow)
			return strings.TrimSpace(a), strings.TrimSpace(b), true
		}
	}
	return cell, "", false
}

func isPair(cell string) bool {
	_, _, ok := cutPair(cell)
	return ok
}

// splitPairs makes two columns of one that holds both nodes.
func (t *table) splitPairs() {
	i := t.find(pair)
	if i < 0 || t.has(from, to) {
		return
	}
	t.columns = slices.Replace(t.columns, i, i+1, column{field: from}, column{field: to})
	for k, row := range t.rows {
		if a, b, _ := cutPair(row.Cell(i)); i < len(row.Cells) {
			t.rows[k].Cells = slices.Concat(row.Cells[:i], []string{a, b}, row.Cells[i+1:])
		}
	}
}

// takeUnitsRow reads a row of units below the header.
func (t *table) takeUnitsRow() {
	if len(t.rows) == 0 || !t.has(from) {
		return
	}
	row := t.rows[0]
	isBare := func(cell string) bool { return len(words(cell)) == 0 || strings.ContainsAny(cell[:1], "([") }
	if !isBare(t.cell(row, from)) || !isBare(t.cell(row, to)) || strings.ContainsAny(strings.Join(row.Cells, ""), "0123456789") {
		return
	}
	for i := range t.columns {
		t.columns[i].unit = cmp.Or(t.columns[i].unit, parseHeader(row.Cell(i)).unit)
	}
	t.rows = t.rows[1:]
}

// noteSkipped reports the rows above the data, and the comments among it.
func (t *table) noteSkipped(above, rest []sheet.Row) {
	if titles := len(above) - 1; titles > 0 {
		t.Omitf("%s above the header", text.Count(titles, "row"))
	}
	var comments draft.Tally
	for _, row := range rest {
		if row.Comment {
			comments.Add(fmt.Sprint("line ", row.Line))
		}
	}
	if comments.Count > 0 {
		t.Omitf("%s", comments.Of("comment"))
	}
}
