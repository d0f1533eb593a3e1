package tables

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/sheet"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

var demandFields = []field{id, from, to, size, mode, start, end, duration, window, maxSegments, priority, routes, period, slot}

// demands reads a table with one demand in each row.
func (t *table) demands() error {
	t.Format = draft.DemandTable
	t.settleDemandColumns()
	if err := t.checkDemandColumns(); err != nil {
		return err
	}
	t.keep(demandFields...)
	if len(t.rows) == 0 {
		return fmt.Errorf("%w: the table has a header but no rows", draft.ErrUnknown)
	}
	t.findFirstDay()
	t.readGrid()
	var plain, rated int // sizes without and with a unit of rate
	err := t.eachRow(func(row sheet.Row) error {
		d, err := t.demand(row)
		if err != nil {
			return err
		}
		var isRate bool
		if d.Volume, isRate, err = t.volume(row); err != nil {
			return about(size, err)
		}
		if isRate {
			rated++
		} else {
			plain++
		}
		return t.AddDemand(d)
	})
	switch {
	case err != nil:
		return err
	case plain > 0 && rated > 0:
		return errors.New("some sizes have a unit such as Gbit/s and others have none; give all of them one, or put it in the header")
	case len(t.dates) > 0 && slices.Max(t.dates)-slices.Min(t.dates) >= t.Time.Period:
		days := slices.Max(t.dates)/minutesPerDay + 1
		return &draft.Question{
			Option:  "period",
			Text:    fmt.Sprintf("the demands start over %d days, but the plan repeats after %d minutes; how long is its period?", days, t.Time.Period),
			Choices: []draft.Choice{{Value: fmt.Sprint(days, "d"), Label: text.Count(days, "day")}},
		}
	case rated > 0:
		t.Traffic, t.Unit = true, "Gbit/s"
	}
	t.noteReadings()
	return nil
}

// settleDemandColumns gives the headers that depend on their table a demand's meaning.
func (t *table) settleDemandColumns() {
	if i := t.find(demand); i >= 0 && (i < t.find(from) || !t.allAre(i, isQuantity)) {
		t.rename(demand, id)
	}
	if t.allAre(t.find(kind), isMode) {
		t.rename(kind, mode)
	}
	t.Traffic = !t.has(size, channels, letterB) && t.has(traffic, demand, capacity) || t.has(size) && strings.HasPrefix(t.columns[t.find(size)].unit, "erlang")
	for _, r := range [][2]field{
		{name, id}, {channels, size}, {letterB, size}, {traffic, size}, {demand, size}, {capacity, size}, {release, start}, {release, end},
	} {
		t.rename(r[0], r[1])
	}
	if t.has(start, end, window) && !t.has(km) && (!t.has(length) || t.columns[t.find(length)].unit != "km") {
		t.rename(length, duration)
	}
}

func isQuantity(cell string) bool {
	number, _ := cutUnit(cell)
	return isNumber(number)
}

// checkDemandColumns asks about a column that is a field's second, or that has
// an unknown header and could be one of the fields still missing.
func (t *table) checkDemandColumns() error {
	for i, c := range t.columns {
		var candidates []field
		switch known := slices.Contains(demandFields, c.field); {
		case known && c.field != id && t.find(c.field) < i:
			first := t.find(c.field)
			return t.askColumn(i, fmt.Sprintf("the columns %s and %s both look like the %s", t.columns[first].title(first), c.title(i), c.field), t.missing(demandFields[:8]...))
		case known || c.field == ignored || c.field == km || c.header == "" && i < t.find(from):
		case t.allAre(i, isTime):
			candidates = t.missing(start, end, duration)
		case t.allAre(i, isQuantity):
			if candidates = t.missing(size, start, end, duration); c.field == weight {
				candidates = t.missing(size, priority)
			}
		case t.allAre(i, isMode):
			candidates = t.missing(mode)
		case t.allAre(i, isSpan) && !t.has(start):
			candidates = t.missing(window)
		case c.field == kind && !t.has(mode) && slices.ContainsFunc(t.rows, func(r sheet.Row) bool { return isMode(r.Cell(i)) }):
			t.rename(kind, mode) // so that its misspelt values are refused
		}
		if len(candidates) > 0 {
			return t.askColumn(i, "a header is not one that Tidelight knows", candidates)
		}
	}
	return nil
}

func isSpan(cell string) bool {
	first, last, ok := cutSpan(cell)
	return ok && isTime(first) && isTime(last)
}

// missing returns those of the fields that have no column.
func (t *table) missing(fields ...field) []field {
	return slices.DeleteFunc(slices.Clone(fields), func(f field) bool { return t.has(f) || (f == start || f == end) && t.has(window) })
}

func (t *table) askColumn(i int, cause string, candidates []field) error {
	key := t.columns[i].header
	if key == "" || slices.Index(t.header.Cells, key) < i {
		key = fmt.Sprint(i + 1)
	}
	q := &draft.Question{Option: "column:" + key, Text: fmt.Sprintf("%s; what does column %s hold?", cause, t.columns[i].title(i))}
	for _, f := range candidates {
		q.Choices = append(q.Choices, draft.Choice{Value: string(f), Label: "The " + string(f)})
	}
	q.Choices = append(q.Choices, draft.Choice{Value: string(ignored), Label: "Nothing that is needed"})
	return draft.Errorf(t.header.Line, "%w", q)
}

// readGrid takes the period and the slot from a table that Tidelight wrote.
func (t *table) readGrid() {
	p, _ := ownMinutes(t.cell(t.rows[0], period))
	s, _ := ownMinutes(t.cell(t.rows[0], slot))
	t.Settings.Time = scenario.Time{Period: int(p), Slot: int(s)}
	t.Time = scenario.Time{Period: cmp.Or(t.Time.Period, int(p), minutesPerDay), Slot: cmp.Or(t.Time.Slot, int(s), 15)}
}

func (t *table) noteReadings() {
	if t.blankSizes.Count > 0 {
		t.Assumef("the size is 1 in %s", t.blankSizes.Of("empty cell"))
	}
	if t.usesSlots {
		t.Assumef("slots last %d minutes and count from 0, and a window stops before its end slot", t.Time.Slot)
	}
	if t.usesSeconds {
		t.Assumef("times with seconds widen to whole minutes")
	}
	if len(t.dates) > 0 {
		t.Omitf("the dates, since the plan repeats every period")
	}
	if t.has(end) && !t.has(start) {
		t.Assumef("with no start given, every window opens at 00:00")
	}
}

func (t *table) demand(row sheet.Row) (d draft.Demand, err error) {
	d.Line, d.ID = row.Line, t.cell(row, id)
	if d.From, d.To, err = t.ends(row); err != nil {
		return d, err
	}
	if cell := t.cell(row, mode); !isAbsent(cell) {
		if d.Mode = modeOf(cell); d.Mode == "" {
			return d, fmt.Errorf("mode: unknown value %s%s", text.Quote(cell), text.Suggest(cell, []string{"fixed", "sliding", "segmented"}))
		}
	}
	if !slices.Contains([]string{"unlimited", "any", "inf", "∞"}, strings.ToLower(t.cell(row, maxSegments))) {
		if d.MaxSegments, err = t.count(row, maxSegments, 1); err != nil {
			return d, err
		}
	}
	if cell := t.cell(row, priority); !isAbsent(cell) {
		if d.Priority, err = t.number(cell); err != nil || d.Priority == 0 {
			return d, about(priority, cmp.Or(err, errors.New("must be above 0")))
		}
	}
	if d.Routes, err = parseRoutes(t.cell(row, routes)); err != nil {
		return d, about(routes, err)
	}
	return d, t.timing(row, &d.Demand)
}

func modeOf(cell string) scenario.Mode { return modes()[strings.Join(words(cell), "")] }

func isMode(cell string) bool { return modeOf(cell) != "" }

// volume reads a size: a count, or a rate, which it gives in Gbit/s.
func (t *table) volume(row sheet.Row) (x float64, isRate bool, err error) {
	cell := t.cell(row, size)
	if isAbsent(cell) {
		if t.has(size) {
			t.blankSizes.Add(fmt.Sprint("line ", row.Line))
		}
		return 1, false, nil
	}
	number, unit := cutUnit(cell)
	counts := slices.Contains([]field{size, channels, demand, planeX}, cmp.Or(vocabulary()[unit], vocabulary()[unit+"s"]))
	if unit != "" && !counts && gigabits(unit) == 0 {
		return 0, false, fmt.Errorf("%s is not a number", text.Quote(cell))
	}
	if x, err = t.number(number); err == nil && x < 0 {
		err = fmt.Errorf("%s is negative", text.Quote(cell))
	}
	if rate := gigabits(cmp.Or(unit, t.columns[t.find(size)].unit)); rate > 0 {
		return x * rate, true, err
	}
	return x, false, err
}

// parseRoutes reads "A > B > C | A > D > C", or a JSON list of lists of nodes.
func parseRoutes(cell string) (routes [][]string, err error) {
	if isAbsent(cell) {
		return nil, nil
	}
	if list, syntax := text.ParseJSON(cell); syntax == nil && list.Kind() == text.List {
		for _, nodes := range list.Items() {
			var route []string
			for _, node := range nodes.Items() {
				route = append(route, node.Text())
			}
			routes = append(routes, route)
		}
		return routes, nil
	}
	cell = strings.ReplaceAll(strings.ReplaceAll(cell, "->", ">"), "→", ">")
	if !strings.Contains(cell, ">") {
		cell = strings.ReplaceAll(cell, "-", ">")
	}
	for path := range strings.FieldsFuncSeq(cell, func(r rune) bool { return r == '|' || r == ';' }) {
		route := strings.Split(path, ">")
		if len(route) < 2 {
			return nil, fmt.Errorf("%s is not a route, such as A > B > C", text.Quote(path))
		}
		for i, node := range route {
			route[i] = strings.TrimSpace(node)
		}
		routes = append(routes, route)
	}
	return routes, nil
}

// lightpaths reads the table of an energy scenario's given lightpaths.
func (t *table) lightpaths() error {
	t.Format = draft.LightpathTable
	t.keep(demand, from, to)
	return t.eachRow(func(row sheet.Row) (err error) {
		l := draft.Demand{Line: row.Line}
		l.ID = row.Cell(0)
		l.From, l.To, err = t.ends(row)
		t.Lightpaths = append(t.Lightpaths, l)
		return err
	})
}
