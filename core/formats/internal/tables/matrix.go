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

// matrix is a square table of numbers whose rows and columns are nodes.
type matrix struct {
	// rows hold the numbers from column offset on.
	rows   []sheet.Row
	offset int
	// from and to label the rows and the columns, unless both are nil.
	from, to []string
}

// isUnmistakable reports whether m is a matrix even if its first row reads as a
// header, as "A, B, C" does. Any table may happen to be square.
func (m matrix) isUnmistakable() bool {
	return m.offset == 1 || m.to != nil && len(m.to[0]) == 1
}

// findMatrix looks for a matrix below at most a few rows of titles and counts.
func findMatrix(rows []sheet.Row, role Role) (matrix, bool) {
	for skip := range min(len(rows), 6) {
		if m, ok := labelledMatrix(rows[skip:]); ok {
			return m, true
		}
		// Its size or its empty diagonal tells a matrix from a list with as many rows as columns.
		n := len(rows) - skip
		isExpected := role == Demands || skip > 0 && slices.Equal(rows[skip-1].Cells, []string{fmt.Sprint(n)})
		if isSquare(rows[skip:]) && (n > 4 || n == 4 && isExpected || isHollow(rows[skip:])) {
			return matrix{rows: rows[skip:]}, true
		}
		if len(rows[skip].Cells) > 1 && isEntries(rows[skip].Cells[1:]) {
			break // data, not a title
		}
	}
	return matrix{}, false
}

// isNothing reports whether a cell says that two nodes have no link or traffic.
func isNothing(cell string) bool {
	return cell == "0" || isAbsent(cell) || len(cell) <= 8 && slices.Contains([]string{"inf", "infinity", "∞", "x", ".", "--", "-1"}, strings.ToLower(cell))
}

// isEntries reports whether a row's first cells could be a matrix's.
func isEntries(cells []string) bool {
	return !slices.ContainsFunc(cells[:min(len(cells), 20)], func(c string) bool { return !isNothing(c) && !isNumber(c) })
}

// isSquare reports whether rows of numbers reach their diagonal and are at most as wide as they are many.
func isSquare(rows []sheet.Row) bool {
	n, width := len(rows), 0
	for i, row := range rows {
		if width = max(width, len(row.Cells)); width > n || len(row.Cells) < i || i < 3 && !isEntries(row.Cells) {
			return false
		}
	}
	return n > 1 && width == n
}

// isHollow reports whether the diagonal is empty.
func isHollow(rows []sheet.Row) bool {
	for i, row := range rows {
		if !isNothing(row.Cell(i)) && strings.Trim(row.Cell(i), "0.,e+") != "" {
			return false
		}
	}
	return true
}

// labelledMatrix recognises a first row of labels that the first column
// repeats, or that stands alone above a bare matrix. Totals are left aside.
func labelledMatrix(rows []sheet.Row) (matrix, bool) {
	isTotal := func(label string) bool { return slices.Contains([]string{"total", "sum"}, draft.FoldCase(label)) }
	labels, body := rows[0].Cells, rows[1:]
	if isTotal(labels[len(labels)-1]) {
		labels = labels[:len(labels)-1]
	}
	if len(body) > 0 && isTotal(body[len(body)-1].Cells[0]) {
		body = body[:len(body)-1]
	}
	if len(labels) == len(body)+1 {
		labels = labels[1:] // the corner
	}
	if len(labels) != len(body) || len(body) < 2 {
		return matrix{}, false
	}
	if len(labels) == len(rows[0].Cells) && !slices.Contains(labels, "") && isHollow(body) && isSquare(body) {
		return matrix{body, 0, labels, labels}, true
	}
	unseen := map[string]bool{}
	for _, label := range labels {
		unseen[draft.FoldCase(label)] = true
	}
	m := matrix{rows: body, offset: 1, to: labels}
	for _, row := range body {
		label := draft.FoldCase(row.Cells[0])
		if !unseen[label] || label == "" || len(row.Cells) > len(labels)+2 || len(m.from) == 0 && !isEntries(row.Cells[1:]) {
			return matrix{}, false
		}
		delete(unseen, label)
		m.from = append(m.from, row.Cells[0])
	}
	// Numbers in the corner and all labels make an edge list: "1 2 3", "2 3 9", "3 1 9".
	return m, len(labels) == len(rows[0].Cells) || len(labels) > 4 || !isNumber(rows[0].Cells[0])
}

// matrix reads an adjacency matrix or a traffic matrix, as the role says.
func (t *table) matrix(m matrix) error {
	n := len(m.rows)
	switch {
	case n > scenario.MaxNodes:
		return draft.ErrTooManyNodes
	case t.Role == Either:
		return &Undecided{Names: m.from, Size: n}
	case m.from == nil:
		for i := range n {
			m.from = append(m.from, fmt.Sprint(i+1))
		}
		m.to, t.Positional = m.from, true
	}
	for _, label := range m.from {
		t.Nodes = append(t.Nodes, draft.Node{Key: label})
	}
	t.Format, t.Implicit = "adjacency matrix", true
	if t.Role == Demands {
		t.Format, t.Traffic, t.Matrix = "traffic matrix", true, true
	}
	for i, row := range m.rows {
		for j, cell := range row.Cells[m.offset:min(len(row.Cells), m.offset+n)] {
			if err := t.entry(m.from[i], m.to[j], cell, row.Line); err != nil {
				return err
			}
		}
	}
	if t.Role == Links {
		return t.finishAdjacency()
	}
	return nil
}

func (t *table) entry(from, to, cell string, line int) error {
	if isNothing(cell) {
		return nil
	}
	x, err := t.number(cell)
	switch {
	case err != nil:
		return draft.Errorf(line, "%w", err)
	case x < 0:
		return draft.Errorf(line, "%s is negative", text.Quote(cell))
	case x == 0:
		return nil
	case t.Role == Demands:
		return t.AddTraffic("", from, to, x, line)
	}
	return t.AddLink(draft.Link{From: from, To: to, Km: x, Direction: draft.Arc, Line: line})
}

func (t *table) finishAdjacency() error {
	if len(t.Links) == 0 {
		return errors.New("the matrix has no links: all its entries are 0")
	}
	if t.Positional {
		t.Assumef("the matrix has no labels, so its nodes are numbered from 1")
	}
	if slices.ContainsFunc(t.Links, func(l draft.Link) bool { return l.Km != 1 }) {
		t.Assumef("the matrix's entries are lengths in km")
		return nil
	}
	for i := range t.Links {
		t.Links[i].Km = 0
	}
	return nil
}

// timedBlocks cuts a series of matrices, each below a line that holds only its
// time of day, or gives nil for any other table.
func timedBlocks(rows []sheet.Row) (blocks [][]sheet.Row) {
	last := len(rows)
	for i := len(rows) - 1; i >= 0; i-- {
		if cells := rows[i].Cells; len(cells) <= 2 && isTime(strings.Join(cells, " ")) {
			blocks, last = append(blocks, rows[i:last]), i
		}
	}
	if len(blocks) < 2 {
		return nil
	}
	slices.Reverse(blocks)
	if _, ok := findMatrix(blocks[0][1:], Demands); !ok {
		return nil
	}
	return blocks
}

func readSeries(blocks [][]sheet.Row, newTable func([]sheet.Row) *table) ([]*draft.Draft, error) {
	var drafts []*draft.Draft
	entries := 0
	for _, block := range blocks {
		t := newTable(block[1:])
		t.Role, t.Stamp = Demands, strings.Join(block[0].Cells, " ")
		if _, clock, dated := cutDate(t.Stamp); !dated {
			m, _ := ownMinutes(clock)
			t.Stamp = fmt.Sprintf("%02d:%02d", int(m)/60, int(m)%60)
		}
		m, ok := findMatrix(t.rows, Demands)
		if !ok {
			return nil, draft.Errorf(block[0].Line, "expected a square matrix below this time")
		}
		if err := t.matrix(m); err != nil {
			return nil, err
		}
		if entries += len(t.Demands) + len(t.Nodes); entries > draft.MaxEntries {
			return nil, draft.ErrTooManyEntries
		}
		drafts = append(drafts, t.Draft)
	}
	return drafts, nil
}
