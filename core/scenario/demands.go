package scenario

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"tidelight/core/internal/text"
)

const emptyWindow = "the window ends when it starts; leave it out for the whole period, or end it one period later"

func (v *validator) demands() {
	if v.Demands == nil {
		v.Demands = []Demand{}
	}
	nameAll(v.Demands, "q", func(d *Demand) *string { return &d.ID })
	seen := make(map[string]int, len(v.Demands))
	each(v, "demands", v.Demands, func(d *Demand) {
		v.id(d.ID, seen)
		if v.ends(d.From, d.To) {
			v.routes(d)
		}
		d.Size, d.Priority = cmp.Or(d.Size, 1), cmp.Or(d.Priority, 1)
		v.between("size", d.Size, 1, maxUnits)
		if d.Priority < 0 {
			v.failf("priority", "must be above 0, not %v", d.Priority)
		} else {
			v.number("priority", d.Priority, 0)
		}
		if d.MaxSegments != 0 {
			v.between("maxSegments", d.MaxSegments, 1, maxUnits)
		}
		if d.Mode != "" {
			choose(v, "mode", &d.Mode, Sliding, Fixed, Segmented)
		}
		if d.Mode == Segmented && v.Problem != Schedule {
			v.failf("mode", `only a schedule can segment a demand; the %s problem takes "fixed" or "sliding"`, v.Problem)
		}
		if v.timeIsValid && v.window(d) && v.duration(d) {
			v.snap(d)
		}
	})
}

// window checks a demand's window, and moves an end before its start to the next day.
func (v *validator) window(d *Demand) bool {
	period := v.Time.Period
	if d.Window == (Window{}) {
		d.Window = Window{0, period}
	}
	start, end := d.Window.Start(), d.Window.End()
	switch {
	case start < 0 || end < 0:
		v.failf("window", "times cannot be negative")
	case start >= period:
		v.failf("window", "starts at minute %d, but must start inside the period of %d min", start, period)
	case start == end:
		v.failf("window", emptyWindow)
	case end-start > period:
		v.failf("window", "lasts %d min, longer than the period of %d min", end-start, period)
	case end < start && end < minutesPerDay && period%minutesPerDay == 0:
		d.Window[1] += ((start-end)/minutesPerDay + 1) * minutesPerDay
		return true
	case end < start:
		d.Window[1] += period
		return true
	default:
		return true
	}
	return false
}

// duration checks a demand's duration against its window and settles its mode.
func (v *validator) duration(d *Demand) bool {
	length := d.Window.Length()
	d.Duration = cmp.Or(d.Duration, length)
	switch {
	case d.Duration < 0:
		v.failf("duration", "must be at least 1")
	case d.Duration > length:
		v.failf("duration", "the duration of %d min exceeds the window, which lasts %d min", d.Duration, length)
	case d.Duration < length && d.Mode == Fixed:
		v.failf("duration", `a fixed demand fills its window of %d min, but this one lasts %d min; narrow the window or make it "sliding"`, length, d.Duration)
	case d.Duration < length:
		d.Mode = cmp.Or(d.Mode, Sliding)
		return true
	default:
		d.Mode = cmp.Or(d.Mode, Fixed)
		return true
	}
	return false
}

// snap moves a demand's times onto the slot grid. A fixed demand covers every
// slot that it touches. Otherwise the duration rounds up and the window inward,
// or outward where the duration would no longer fit.
func (v *validator) snap(d *Demand) {
	t := v.Time
	down := func(m int) int { return m / t.Slot * t.Slot }
	up := func(m int) int { return down(m + t.Slot - 1) }

	window, duration := Window{up(d.Window.Start()), down(d.Window.End())}, up(d.Duration)
	if window.Length() < duration {
		start := down(d.Window.Start())
		window = Window{start, min(up(d.Window.End()), start+t.Period)}
	}
	if window.Start() == t.Period {
		window = Window{0, window.Length()}
	}
	if d.Mode == Fixed {
		duration = window.Length()
	}
	if window != d.Window {
		v.notef("window", "%s was rounded to %s, to fit slots of %d min",
			t.Span(d.Window.Start(), d.Window.End()), t.Span(window.Start(), window.End()), t.Slot)
	}
	if duration != d.Duration && d.Mode != Fixed {
		v.notef("duration", "%d min was rounded up to %d min, to fit slots of %d min", d.Duration, duration, t.Slot)
	}
	d.Window, d.Duration = window, duration
}

// routes checks a demand's own routes.
func (v *validator) routes(d *Demand) {
	if len(d.Routes) == 0 {
		d.Routes = nil
		return
	}
	if !v.fits("routes", len(d.Routes), routeLimit) {
		return
	}
	seen := make(map[string]int, len(d.Routes))
	for i, route := range d.Routes {
		fault := v.routeFault(d, route)
		key := strings.Join(route, "\xff") // no id holds this byte
		if first, repeated := seen[key]; repeated {
			fault = fmt.Sprintf("repeats routes[%d]", first)
		}
		seen[key] = i
		if fault != "" {
			v.failf("routes["+strconv.Itoa(i)+"]", "%s", fault)
		}
	}
}

// routeFault says why route is not a loop-free way between the demand's ends.
func (v *validator) routeFault(d *Demand, route []string) string {
	if len(route) < 2 || route[0] != d.From || route[len(route)-1] != d.To {
		return fmt.Sprintf("must list the nodes from %s to %s", text.Quote(d.From), text.Quote(d.To))
	}
	var visited [MaxNodes/64 + 1]uint64
	for i, id := range route {
		n, ok := v.nodeIndex[id]
		if !ok {
			return "the network has no node " + text.Quote(id) + v.suggest(id, v.nodeIDs)
		}
		if visited[n/64]&(1<<(n%64)) != 0 {
			return "visits " + text.Quote(id) + " twice"
		}
		visited[n/64] |= 1 << (n % 64)
		if i == 0 {
			continue
		}
		if _, ok := v.fibres[[2]string{route[i-1], id}]; !ok {
			return fmt.Sprintf("no fibre runs from %s to %s", text.Quote(route[i-1]), text.Quote(id))
		}
	}
	return ""
}
