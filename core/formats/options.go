package formats

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"tidelight/core/formats/internal/codepage"
	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/tables"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// Options say what files leave open. Zero values leave the choice to the files.
type Options struct {
	// Base is the scenario that demands join when no file holds a network.
	Base *scenario.Scenario
	// Append keeps the demands that are there already beside the new ones.
	Append bool

	Problem scenario.Problem
	// Channels is the number of channels of every fibre.
	Channels int
	// Time is the period and the slot, in minutes.
	Time scenario.Time
	// Scale is the traffic, in the file's own unit, that makes one unit of size.
	// Rates in a table's cells or header count in Gbit/s.
	Scale float64
	// Direction is "one-way" or "two-way", for links listed in one direction only.
	Direction string

	// Encoding is the code page of files that are not in Unicode, such as "windows-1250".
	Encoding string
	// TimeUnit is that of times written as bare numbers under a header that gives
	// none: "hours", "minutes", "slots", "seconds", "days" or "hhmm".
	TimeUnit string
	// Decimal is "point" or "comma", for a table whose numbers do not show which.
	Decimal string
	// Columns says what columns hold, by header or by number from 1: a field
	// such as "from", "size", "start" or "km", or "ignore".
	Columns map[string]string
	// Network names the file that holds the links, among tables that could hold
	// links or demands. It is "none" if they all hold demands.
	Network string
}

// Set sets an option from text, as a flag or the answer to a Question gives it.
// The options are "append", "problem", "channels", "period", "slot", "scale",
// "direction", "encoding", "time-unit", "decimal", "network", and "column:" before a header.
func (o *Options) Set(option, value string) error {
	ok := true
	switch option {
	case "append":
		o.Append, ok = value == "true", value == "true" || value == "false"
	case "problem":
		o.Problem = scenario.Problem(value)
	case "channels":
		o.Channels, ok = draft.Whole(value)
		ok = ok && o.Channels > 0
	case "period":
		o.Time.Period, ok = minutes(value)
	case "slot":
		o.Time.Slot, ok = minutes(value)
	case "scale":
		o.Scale, ok = draft.Number(value)
		ok = ok && o.Scale > 0
	case "direction":
		o.Direction = value
	case "encoding":
		o.Encoding = strings.ToLower(value)
	case "time-unit":
		o.TimeUnit = value
	case "decimal":
		o.Decimal = value
	case "network":
		o.Network = value
	default:
		header, isColumn := strings.CutPrefix(option, "column:")
		if !isColumn {
			return fmt.Errorf("unknown option %s", text.Quote(option))
		}
		if o.Columns == nil {
			o.Columns = map[string]string{}
		}
		o.Columns[header] = value
	}
	if !ok {
		return fmt.Errorf("%s cannot be %s", option, text.Quote(value))
	}
	return o.validate()
}

// minutes reads "90" or "1h30m".
func minutes(value string) (int, bool) {
	m, ok := text.Minutes(value)
	if !ok {
		m, ok = draft.Number(value)
	}
	return int(m), ok && 1 <= m && m <= 1e9 && m == math.Trunc(m)
}

func (o *Options) validate() error {
	type choice struct {
		option, value string
		known         []string
	}
	choices := []choice{
		{"problem", string(o.Problem), []string{"schedule", "energy", "design"}},
		{"direction", o.Direction, []string{"one-way", "two-way"}},
		{"encoding", o.Encoding, codepage.Names()},
		{"time-unit", o.TimeUnit, tables.TimeUnits()},
		{"decimal", o.Decimal, []string{"point", "comma"}},
	}
	for _, header := range slices.Sorted(maps.Keys(o.Columns)) {
		choices = append(choices, choice{"column " + text.Quote(header), o.Columns[header], tables.Fields()})
	}
	for _, c := range choices {
		if c.value != "" && !slices.Contains(c.known, c.value) {
			return fmt.Errorf("%s cannot be %s; it is one of %s", c.option, text.Quote(c.value), strings.Join(c.known, ", "))
		}
	}
	switch {
	case o.Channels < 0 || o.Channels > scenario.MaxChannels:
		return fmt.Errorf("channels must be from 1 to the limit of %d", scenario.MaxChannels)
	case o.Time.Period < 0 || o.Time.Slot < 0:
		return errors.New("the period and the slot cannot be negative")
	case o.Scale < 0 || math.IsNaN(o.Scale) || math.IsInf(o.Scale, 0):
		return errors.New("scale must be above 0")
	}
	return nil
}
