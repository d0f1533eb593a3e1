package tables

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/sheet"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

const minutesPerDay = 1440

// TimeUnits are the values of Options.TimeUnit.
func TimeUnits() []string { return []string{"hours", "minutes", "slots", "seconds", "days", "hhmm"} }

// cutDate splits "2026-01-05 22:00" into the days since 1970 and the time of
// day. It takes only layouts that mean one date everywhere, as 01/02/2026 does not.
func cutDate(cell string) (day int, rest string, ok bool) {
	const n = len(time.DateOnly)
	if len(cell) < n || !isDigit(rune(cell[n-1])) || cell[2] == ':' {
		return 0, cell, false
	}
	for _, layout := range []string{time.DateOnly, "2006/01/02", "02.01.2006", "01/02/2006", "02/01/2006"} {
		if date, err := time.Parse(layout, cell[:n]); err == nil && (cell[2] != '/' || date.Day() > 12 || date.Day() == int(date.Month())) {
			rest = strings.TrimSuffix(strings.TrimSuffix(strings.TrimLeft(cell[n:], " T"), "Z"), "+00:00")
			return int(date.Unix() / 86400), cmp.Or(rest, "00:00"), true
		}
	}
	return 0, cell, false
}

// ownMinutes reads a time that shows its unit, also as Python writes a long one: "1 day, 4:00:00".
func ownMinutes(cell string) (float64, bool) {
	cell = plainDigits(cell)
	if m, ok := text.Minutes(cell); ok {
		return m, true
	}
	count, clock, _ := strings.Cut(cell, " day")
	days, isCount := draft.Whole(count)
	m, isClock := text.Minutes(strings.TrimLeft(clock, "s, "))
	return float64(days*minutesPerDay) + m, isCount && isClock
}

func isTime(cell string) bool {
	_, cell, _ = cutDate(cell)
	_, ok := ownMinutes(cell)
	return ok
}

// minutes reads a time in the column of a field.
func (t *table) minutes(cell string, f field) (float64, error) {
	unit := t.columns[t.find(f)].unit
	if m, ok := ownMinutes(cell); ok {
		if seconds := text.UnitSeconds(unit); f == duration && strings.Count(cell, ":") == 1 && 0 < seconds && seconds <= 60 {
			return 0, fmt.Errorf("%s under a header in %s could be hours and minutes, or minutes and seconds; write it as 1h30m or 90", text.Quote(cell), unit)
		}
		return m, nil
	}
	if !isNumber(cell) {
		return 0, fmt.Errorf("%s is not a time; write one as 22:00, 10 PM, 1h30m or 2026-01-05 22:00", text.Quote(cell))
	}
	x, err := t.number(cell)
	switch {
	case err != nil || x == 0:
		return 0, err
	case x < 0:
		return 0, fmt.Errorf("%s is negative", text.Quote(cell))
	case text.UnitSeconds(unit) == 0 && !isSlots(unit) && unit != "hhmm":
		unit = t.TimeUnit
	}
	if unit == "hhmm" && isDottedClock(cell) {
		x = math.Round(100 * x)
	}
	switch {
	case unit == "":
		return 0, t.askUnit(cell)
	case isSlots(unit):
		t.usesSlots = true
		return x * float64(t.Time.Slot), nil
	case unit == "hhmm" && math.Mod(x, 100) >= 60:
		return 0, fmt.Errorf("%s is not hours and minutes, such as 0930", text.Quote(cell))
	case unit == "hhmm":
		return x - 40*math.Floor(x/100), nil
	}
	return x * float64(text.UnitSeconds(unit)) / 60, nil
}

// isDottedClock reports whether a number could be a time of day such as "9.30".
func isDottedClock(cell string) bool {
	_, minutes, _ := strings.Cut(cell, ".")
	return len(minutes) == 2 && minutes < "60"
}

func (t *table) askUnit(cell string) error {
	q := &draft.Question{
		Option: "time-unit",
		Text:   fmt.Sprintf("the number %s has no unit; are such times hours, slots or minutes?", cell),
		Choices: []draft.Choice{
			{Value: "hours", Label: "Hours"},
			{Value: "slots", Label: fmt.Sprintf("Slots of %d minutes", t.Time.Slot)},
			{Value: "minutes", Label: "Minutes"},
		},
	}
	if strings.HasPrefix(cell, "0.") || strings.HasPrefix(cell, "0,") {
		q.Choices = append(q.Choices, draft.Choice{Value: "days", Label: "Fractions of a day, as a spreadsheet keeps times"})
	} else if _, ok := draft.Whole(cell); ok && len(cell) >= 3 || isDottedClock(cell) {
		q.Choices = append(q.Choices, draft.Choice{Value: "hhmm", Label: "Times of day without a colon, such as 0930 or 9.30"})
	}
	return q
}

// wholeMinutes rounds a time with round, unless it is a whole minute to within
// the precision that spreadsheets show.
func (t *table) wholeMinutes(m float64, round func(float64) float64) int {
	if math.Abs(m-math.Round(m)) < 0.01 {
		round = math.Round
	} else {
		t.usesSeconds = true
	}
	return int(round(min(m, 1e12)))
}

// moment reads a start or an end. A date counts from the first one in the table.
func (t *table) moment(cell string, f field, round func(float64) float64) (minute int, dated bool, err error) {
	day, cell, dated := cutDate(cell)
	days := 0
	for _, nextDay := range []string{"(+1)", "+1", "+1d", "(next day)", "next day"} {
		if rest, ok := strings.CutSuffix(cell, nextDay); ok && isTime(rest) {
			cell, days = strings.TrimSpace(rest), 1
		}
	}
	m, err := t.minutes(cell, f)
	m += float64(days * minutesPerDay)
	const lastOfExcelsFirstDays = -25500 // in 1900: it shows 28:00 as a date there
	if dated && day < lastOfExcelsFirstDays {
		dated = false
	} else if dated {
		m += float64((day - t.firstDay) * minutesPerDay)
	}
	return t.wholeMinutes(m, round), dated, about(f, err)
}

// timing reads a demand's window and duration.
func (t *table) timing(row sheet.Row, d *scenario.Demand) error {
	if cell := t.cell(row, duration); !isAbsent(cell) {
		m, err := t.minutes(cell, duration)
		if err == nil && m == 0 {
			err = errors.New("must be above 0")
		}
		if err != nil {
			return about(duration, err)
		}
		d.Duration = max(t.wholeMinutes(m, math.Ceil), 1)
	}
	first, last := t.cell(row, start), t.cell(row, end)
	firstField, lastField := start, end
	if cell := t.cell(row, window); !isAbsent(cell) {
		var ok bool
		if first, last, ok = cutSpan(cell); !ok {
			return fmt.Errorf("window: %s is not a start and an end, such as 22:00-04:00", text.Quote(cell))
		}
		firstField, lastField = window, window
	}
	switch {
	case isAbsent(first) && isAbsent(last):
		return nil
	case isAbsent(first) && t.has(start):
		return errors.New("the demand has an end but no start")
	case isAbsent(last) && d.Duration == 0:
		return errors.New("the demand has a start but neither an end nor a duration")
	case isAbsent(last) && d.Mode != "" && d.Mode != scenario.Fixed:
		return fmt.Errorf("a %s demand needs the end of its window", d.Mode)
	}
	return t.window(d, [2]string{first, last}, [2]field{firstField, lastField})
}

func (t *table) window(d *scenario.Demand, cells [2]string, fields [2]field) error {
	var dated [2]bool
	for i, round := range []func(float64) float64{math.Floor, math.Ceil} {
		var err error
		if isAbsent(cells[i]) {
			d.Window[i], dated[i] = i*(d.Window[0]+d.Duration), dated[0]
		} else if d.Window[i], dated[i], err = t.moment(cells[i], fields[i], round); err != nil {
			return err
		}
	}
	w := &d.Window
	switch {
	case dated[0] != dated[1]:
		return errors.New("give a date for both the start and the end, or for neither")
	case w[0] == w[1]:
		return errors.New("the window ends when it starts; for the whole day leave both out, or write 00:00 and 24:00")
	case dated[0] && w[1] < w[0]:
		return errors.New("the window ends before it starts")
	case dated[0]:
		t.dates = append(t.dates, w[0])
	case w[0] != t.Time.Period: // 24:00 is 00:00
		return nil
	}
	laps := w[0] / t.Time.Period * t.Time.Period
	if w[0] -= laps; w[1] > laps {
		w[1] -= laps
	}
	return nil
}

// cutSpan splits "22:00-04:00", "10 PM to 4 AM" or "[8, 20]".
func cutSpan(cell string) (first, last string, ok bool) {
	cell = strings.Trim(cell, "[]() ")
	for _, dash := range []string{" to ", " bis ", " - ", "–", "—", "..", "→", "->", "-", ";", ", ", ",", "/"} {
		if first, last, ok = strings.Cut(cell, dash); ok {
			first, last = strings.TrimSpace(first), strings.TrimSpace(last)
			return first, last, first != "" && last != ""
		}
	}
	return "", "", false
}

// findFirstDay finds the date from which moment counts.
func (t *table) findFirstDay() {
	t.firstDay = math.MaxInt32
	for _, row := range t.rows {
		if day, _, ok := cutDate(cmp.Or(t.cell(row, start), t.cell(row, window), t.cell(row, end))); ok {
			t.firstDay = min(t.firstDay, day)
		}
	}
}
