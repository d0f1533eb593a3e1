package scenario

import "fmt"

const minutesPerDay = 24 * 60

// Clock writes a minute of the period as people read it: "22:00". A time past
// the period's end wraps, and a period longer than a day adds the day: "day 2 06:00".
func (t Time) Clock(minute int) string {
	return t.clock(minute % t.Period)
}

// Span writes the interval [start, end) as "22:00 to 02:00". An interval that
// ends with the period ends at "24:00", not "00:00".
func (t Time) Span(start, end int) string {
	return t.Clock(start) + " to " + t.clock((end-1)%t.Period+1)
}

func (t Time) clock(minute int) string {
	if t.Period <= minutesPerDay {
		return fmt.Sprintf("%02d:%02d", minute/60, minute%60)
	}
	return fmt.Sprintf("day %d %02d:%02d", minute/minutesPerDay+1, minute%minutesPerDay/60, minute%60)
}
