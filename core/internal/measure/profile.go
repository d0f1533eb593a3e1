package measure

import (
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Interval is the minutes [Start, End).
type Interval struct{ Start, End int }

// Wrap returns the one or two intervals inside the period that i covers.
func (i Interval) Wrap(period int) []Interval {
	start := i.Start % period
	end := start + i.End - i.Start
	if end <= period {
		return []Interval{{start, end}}
	}
	return []Interval{{start, period}, {0, end - period}}
}

// Profile is a quantity over one period: consecutive levels, each different
// from the one before.
type Profile []plan.Level

// Peak returns the highest level.
func (p Profile) Peak() int {
	peak := 0
	for _, l := range p {
		peak = max(peak, l.Value)
	}
	return peak
}

// Area returns the sum of value × minutes.
func (p Profile) Area() int {
	area := 0
	for _, l := range p {
		area += l.Value * (l.End - l.Start)
	}
	return area
}

// Busy returns the number of minutes with a positive value.
func (p Profile) Busy() int {
	minutes := 0
	for _, l := range p {
		if l.Value > 0 {
			minutes += l.End - l.Start
		}
	}
	return minutes
}

// tally adds up amounts over intervals, in constant time each, by keeping the
// change at every slot boundary.
type tally struct {
	time   scenario.Time
	change []int
}

func newTally(t scenario.Time) *tally {
	return &tally{t, make([]int, t.Slots()+1)}
}

func (t *tally) add(during Interval, amount int) {
	for _, part := range during.Wrap(t.time.Period) {
		t.change[part.Start/t.time.Slot] += amount
		t.change[part.End/t.time.Slot] -= amount
	}
}

// take returns the sum so far and empties the tally for reuse.
func (t *tally) take() Profile {
	var profile Profile
	value := 0
	for slot, change := range t.change[:t.time.Slots()] {
		value += change
		if slot == 0 || change != 0 {
			profile = append(profile, plan.Level{Start: slot * t.time.Slot, Value: value})
		}
		profile[len(profile)-1].End = (slot + 1) * t.time.Slot
	}
	clear(t.change)
	return profile
}

// Zip calls visit for each interval during which both profiles are constant.
func Zip(a, b Profile, visit func(during Interval, a, b int)) {
	for len(a) > 0 && len(b) > 0 {
		end := min(a[0].End, b[0].End)
		visit(Interval{max(a[0].Start, b[0].Start), end}, a[0].Value, b[0].Value)
		if a[0].End == end {
			a = a[1:]
		}
		if b[0].End == end {
			b = b[1:]
		}
	}
}
