package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/sheet"
	"tidelight/core/internal/text"
)

// links reads an edge list: a table with one link in each row.
func (t *table) links() error {
	t.Format, t.Implicit, t.Verbatim = draft.EdgeList, true, t.isOwn(LinkHeader)
	t.rename(length, km)
	if i := slices.IndexFunc(t.columns, func(c column) bool { return draft.Fold(c.header) == "cost" }); i >= 0 && !t.has(km, weight) {
		t.columns[i].field = weight
	}
	if t.has(km) {
		t.rename(weight, ignored)
	}
	t.keep(from, to, km, weight, channels, oneWay)
	err := t.eachRow(func(row sheet.Row) error {
		l, err := t.link(row)
		if err != nil {
			return err
		}
		return t.AddLink(l)
	})
	if err == nil && len(t.Links) == 0 && !t.Verbatim {
		return fmt.Errorf("%w: the table has a header but no rows", draft.ErrUnknown)
	}
	return err
}

func (t *table) link(row sheet.Row) (l draft.Link, err error) {
	l.Line = row.Line
	if l.From, l.To, err = t.ends(row); err != nil {
		return l, err
	}
	if l.Km, err = t.distance(row, km); err != nil {
		return l, err
	}
	if l.Weight, err = t.distance(row, weight); err != nil {
		return l, err
	}
	switch cell := t.cell(row, oneWay); draft.Fold(cell) {
	case "true", "yes", "y", "1", "x", "wahr", "vrai", "ja", "oui":
		l.Direction = draft.OneWay
	case "", "false", "no", "n", "0", "falsch", "faux", "nein", "non":
	default:
		return l, fmt.Errorf("%s: %s is neither yes nor no", oneWay, text.Quote(cell))
	}
	l.Channels, err = t.count(row, channels, 1)
	return l, err
}

// distance reads a length in km, or gives 0 for an empty cell.
func (t *table) distance(row sheet.Row, f field) (float64, error) {
	cell := t.cell(row, f)
	if isAbsent(cell) {
		return 0, nil
	}
	number, unit := cutUnit(cell)
	scale := kilometres(cmp.Or(unit, t.columns[t.find(f)].unit))
	x, err := t.number(number)
	if err == nil && (scale == 0 || x < 0) {
		err = fmt.Errorf("%s is not a length", text.Quote(cell))
	}
	return x * scale, about(f, err)
}

// nodes reads a table with one node in each row.
func (t *table) nodes() error {
	t.Format, t.Verbatim = draft.NodeTable, t.isOwn(NodeHeader)
	if t.Space = draft.Degrees; !t.has(lon) {
		t.Space = draft.Unstated
		t.rename(planeX, lon)
		t.rename(planeY, lat)
	}
	t.rename(place, id)
	t.rename(place, name)
	t.rename(name, id)
	t.keep(id, name, lon, lat, transmitters, receivers)
	return t.eachRow(func(row sheet.Row) error {
		n := draft.Node{Key: t.cell(row, id), Label: t.cell(row, name)}
		var errs [4]error
		n.X, errs[0] = t.coordinate(row, lon)
		n.Y, errs[1] = t.coordinate(row, lat)
		n.Transmitters, errs[2] = t.ports(row, transmitters)
		n.Receivers, errs[3] = t.ports(row, receivers)
		if err := cmp.Or(errs[:]...); err != nil {
			return err
		}
		return t.AddNode(n)
	})
}

// coordinate reads a number in which no mark groups thousands.
func (t *table) coordinate(row sheet.Row, f field) (*float64, error) {
	cell := t.cell(row, f)
	if isAbsent(cell) {
		return nil, nil
	}
	x, ok := draft.Number(strings.Replace(plainDigits(strings.TrimSuffix(cell, "°")), ",", ".", 1))
	if !ok {
		return nil, fmt.Errorf("%s: %s is not a number", f, text.Quote(cell))
	}
	return &x, nil
}

func (t *table) ports(row sheet.Row, f field) (*int, error) {
	if isAbsent(t.cell(row, f)) {
		return nil, nil
	}
	n, err := t.count(row, f, 0)
	return &n, err
}
