package text

import (
	"strconv"
	"strings"
)

// Minutes reads a time of day or a length of time that shows its own unit:
// "22:00", "10 PM", "day 2 06:00", "1h30", "1 h 30 min", "1,5 hours", "PT90M".
// A bare number is not one.
func Minutes(s string) (float64, bool) {
	if len(s) > 64 {
		return 0, false
	}
	s = strings.ToLower(strings.Join(strings.Fields(s), " "))
	if rest, ok := strings.CutPrefix(s, "day "); ok {
		number, rest, _ := strings.Cut(rest, " ")
		day, ok := whole(strings.TrimSuffix(number, ","))
		m, isClock := clock(rest)
		return float64((day-1)*1440) + m, ok && isClock && day >= 1
	}
	if m, ok := clock(s); ok {
		return m, true
	}
	if rest, ok := strings.CutPrefix(s, "p"); ok { // ISO 8601
		date, time, _ := strings.Cut(rest, "t")
		if strings.Contains(date, "m") { // months
			return 0, false
		}
		s = date + time
	}
	return length(s)
}

// clock reads a time of day.
func clock(s string) (float64, bool) {
	switch s {
	case "noon", "midday", "12 noon":
		return 720, true
	case "midnight", "12 midnight":
		return 0, true
	}
	for _, suffix := range []string{"am", "a.m.", "a.m", "a. m.", "pm", "p.m.", "p.m", "p. m."} {
		if rest, ok := strings.CutSuffix(s, suffix); ok {
			m, ok := sexagesimal(strings.Replace(strings.TrimSpace(rest), ".", ":", 1))
			if !ok || m >= 13*60 {
				return 0, false
			}
			if m >= 720 {
				m -= 720
			}
			if suffix[0] == 'p' {
				m += 720
			}
			return m, true
		}
	}
	if rest, ok := strings.CutSuffix(s, "uhr"); ok {
		return sexagesimal(strings.Replace(strings.TrimSpace(rest), ".", ":", 1))
	}
	if !strings.Contains(s, ":") {
		return 0, false
	}
	return sexagesimal(strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(s, "hrs"), "h")))
}

// sexagesimal reads hours, then optional minutes and seconds after colons.
func sexagesimal(s string) (float64, bool) {
	parts := strings.Split(strings.TrimSuffix(s, ".000"), ":")
	if len(parts) > 3 {
		return 0, false
	}
	seconds, scale := 0, 3600
	for i, part := range parts {
		n, ok := whole(part)
		if !ok || i > 0 && (len(part) != 2 || n > 59) {
			return 0, false
		}
		seconds += n * scale
		scale /= 60
	}
	return float64(seconds) / 60, true
}

func whole(s string) (int, bool) {
	n, err := strconv.ParseUint(s, 10, 30)
	return int(n), err == nil
}

// length reads numbers with falling units. Two digits after the hours are minutes.
func length(s string) (float64, bool) {
	total, previous := 0.0, 0
	for s != "" {
		rest := strings.TrimLeft(s, "0123456789.,")
		number := s[:len(s)-len(rest)]
		rest = strings.TrimLeft(rest, " ")
		s = strings.TrimLeft(rest, "abcdefghijklmnopqrstuvwxyz")
		seconds := UnitSeconds(rest[:len(rest)-len(s)])
		if rest == "" && previous == 3600 && len(number) == 2 && number < "60" {
			seconds = 60
		}
		if _, after, ok := strings.Cut(number, ","); ok && len(after) == 3 && number[0] != '0' {
			return 0, false // "1,440 min" is either 1.44 or 1440
		}
		n, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		if err != nil || seconds == 0 || previous != 0 && seconds >= previous {
			return 0, false
		}
		total += float64(n * float64(seconds))
		previous = seconds
		s = strings.TrimLeft(s, " .,")
	}
	return total / 60, previous != 0
}

// UnitSeconds returns the seconds in the unit of time that a lower-case word names, or 0.
func UnitSeconds(word string) int {
	switch word {
	case "w", "week", "weeks":
		return 7 * 86400
	case "d", "day", "days":
		return 86400
	case "h", "hr", "hrs", "hour", "hours", "std", "stunde", "stunden", "heure", "heures", "hora", "horas", "ore", "uur":
		return 3600
	case "m", "mn", "min", "mins", "minute", "minutes", "minuten", "minutos", "minuti":
		return 60
	case "s", "sec", "secs", "second", "seconds", "sekunden", "secondes", "segundos":
		return 1
	}
	return 0
}
