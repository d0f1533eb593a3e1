package assemble

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

const minutesPerDay = 1440

// snapshot is one matrix of a series.
type snapshot struct {
	*draft.Draft
	minute int
}

// digitRuns returns the runs of digits in s.
func digitRuns(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}

// stampMinute reads the time that ends a stamp or a file's name: "0800",
// "08:00", "20260105-0800" or "2026-01-05 08:00:00". A date counts from 1970.
func stampMinute(stamp string) (int, bool) {
	runs := digitRuns(stamp)
	digits := strings.Join(runs, "")
	for _, layout := range []string{"20060102150405", "200601021504"} {
		if n := len(digits) - len(layout); n >= 0 {
			if t, err := time.Parse(layout, digits[n:]); err == nil && t.Year() >= 1970 && t.Year() < 2200 {
				return int(t.Unix() / 60), true
			}
		}
	}
	clock := ""
	switch n := len(runs); {
	case n == 0:
	case len(runs[n-1]) == 4:
		clock = runs[n-1]
	case strings.HasSuffix(stamp, runs[n-1]+"h"):
		clock = runs[n-1] + "00"
	case n > 1 && len(runs[n-1]) == 2 && slices.ContainsFunc([]string{":", "h", "-", "_", "."}, func(mark string) bool { return strings.HasSuffix(stamp, runs[n-2]+mark+runs[n-1]) }):
		clock = runs[n-2] + runs[n-1]
	}
	hhmm, ok := draft.Whole(clock)
	return hhmm/100*60 + hhmm%100, ok && hhmm < 2400 && hhmm%100 < 60
}

// timeSeries puts matrices in order of time, from the midnight before the
// first. Without times they share the period equally, in the order of their names.
func timeSeries(matrices []*draft.Draft, period int) (series []snapshot, stamped bool) {
	stamped = true
	running := true // "0001", "0002" are numbers, not minutes
	for _, d := range matrices {
		minute, ok := stampMinute(d.Stamp)
		if !ok {
			minute, ok = stampMinute(strings.TrimSuffix(d.File, path.Ext(d.File)))
			running = running && minute <= len(matrices)
		} else {
			running = false
		}
		series, stamped = append(series, snapshot{d, minute}), stamped && ok
	}
	if stamped && !running {
		slices.SortStableFunc(series, func(a, b snapshot) int { return a.minute - b.minute })
		midnight := series[0].minute / minutesPerDay * minutesPerDay
		for i := range series {
			series[i].minute -= midnight
		}
		return series, true
	}
	slices.SortStableFunc(series, func(a, b snapshot) int {
		return slices.CompareFunc(digitRuns(a.File), digitRuns(b.File), func(x, y string) int {
			x, y = strings.TrimLeft(x, "0"), strings.TrimLeft(y, "0")
			return cmp.Or(len(x)-len(y), strings.Compare(x, y))
		})
	})
	for i := range series {
		series[i].minute = i * period / len(series)
	}
	return series, false
}

// series turns matrices into fixed demands. Each matrix holds until the next,
// and the last until the first comes round again. A slot takes the greatest size
// that it touches, and each run of slots with one size is a demand.
func (a *assembler) series(matrices []*draft.Draft) error {
	t := &a.scenario.Time
	series, stamped := timeSeries(matrices, t.Period)
	if span := series[len(series)-1].minute - series[0].minute; span >= t.Period {
		days := span/minutesPerDay + 1
		return &draft.Question{
			Option:  "period",
			Text:    fmt.Sprintf("the matrices cover %s, but the plan repeats after %d minutes; how long is its period?", text.Count(days, "day"), t.Period),
			Choices: []draft.Choice{{Value: fmt.Sprint(days, "d"), Label: text.Count(days, "day")}},
		}
	}
	var pairs [][2]string
	steps := map[[2]string][]step{}
	for i, s := range series {
		until := series[0].minute + t.Period
		if i+1 < len(series) {
			until = series[i+1].minute
		}
		if until == s.minute {
			return fmt.Errorf("%s and %s are matrices for the same time; give one for each time", s.File, series[(i+1)%len(series)].File)
		}
		for _, d := range s.Demands {
			ends := [2]string{d.From, d.To}
			own := steps[ends]
			if own == nil {
				pairs = append(pairs, ends)
			}
			if last := len(own) - 1; last >= 0 && own[last].matrix == i {
				own[last].size += d.Size
			} else {
				steps[ends] = append(own, step{i, s.minute / t.Slot, (until + t.Slot - 1) / t.Slot, d.Size})
			}
		}
	}
	for _, ends := range pairs {
		for _, r := range runs(steps[ends], t.Slots()) {
			if len(a.scenario.Demands) == scenario.MaxDemands {
				return fmt.Errorf("the series gives more demands than the limit of %s; use longer slots, a greater scale or fewer matrices", text.Thousands(scenario.MaxDemands))
			}
			window := scenario.Window{r.first * t.Slot, r.last * t.Slot}
			a.add(scenario.Demand{From: ends[0], To: ends[1], Size: r.size, Mode: scenario.Fixed, Window: window}, origin{})
		}
	}
	if !stamped {
		a.Assumef("the matrices have no times, so they share the period equally, in the order of the numbers in their names")
	}
	a.Assumef("each of the %d matrices holds until the next; a pair's traffic is one fixed demand for as long as its size stays the same, and a slot takes its peak", len(series))
	return nil
}

// step is a size held over the slots [first, last), which may pass the period's end.
type step struct{ matrix, first, last, size int }

// runs merges steps in order of time into maximal runs of one size around a
// period of so many slots. Neighbouring steps may share a slot, which takes the greater size.
func runs(steps []step, slots int) []step {
	var merged []step
	for _, s := range steps {
		for n := len(merged); n > 0 && merged[n-1].last > s.first; n = len(merged) {
			if previous := &merged[n-1]; previous.size >= s.size {
				s.first = previous.last
			} else if previous.last = s.first; previous.first == previous.last {
				merged = merged[:n-1]
			}
		}
		merged = extend(merged, s)
	}
	if head, tail := &merged[0], &merged[len(merged)-1]; tail.last > head.first+slots {
		if tail.size > head.size {
			head.first++
		} else {
			tail.last--
		}
	}
	var tidy []step
	for _, s := range merged {
		tidy = extend(tidy, s)
	}
	if last := len(tidy) - 1; last > 0 && tidy[last].last == tidy[0].first+slots && tidy[last].size == tidy[0].size {
		tidy[last].last = tidy[0].last + slots
		tidy = tidy[1:]
	}
	for i, s := range tidy {
		laps := s.first / slots * slots
		if s.last-s.first == slots {
			laps = s.first
		}
		tidy[i].first, tidy[i].last = s.first-laps, s.last-laps
	}
	return tidy
}

// extend appends a step that is not empty, joining it to an equal one just before.
func extend(steps []step, s step) []step {
	switch last := len(steps) - 1; {
	case s.first >= s.last:
	case last >= 0 && steps[last].last == s.first && steps[last].size == s.size:
		steps[last].last = s.last
	default:
		steps = append(steps, s)
	}
	return steps
}
