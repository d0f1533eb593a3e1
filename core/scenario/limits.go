package scenario

import (
	"fmt"

	"tidelight/core/internal/text"
)

// Limits on the size of a scenario.
const (
	MaxFileBytes = text.MaxBytes
	MaxNodes     = 2_000
	MaxLinks     = 10_000
	MaxDemands   = 50_000
	MaxChannels  = 512
	MaxSlots     = 10_080
	// MaxMemory bounds the estimate of (*Scenario).Memory.
	MaxMemory = 512 << 20
)

// Limits that only keep arithmetic and messages sane.
const (
	maxLightpaths = 50_000
	maxRoutes     = 1_000
	maxIDLength   = 200
	maxUnits      = 1_000_000
	maxMinutes    = MaxSlots * minutesPerDay
	maxNumber     = 1e9
)

// Memory estimates the bytes that one search needs for its tables over time:
// 16 for each slot of each demand's window; for a schedule, 32 for each fibre
// and slot and 4 more for each of its channels; otherwise 4 for each channel
// and 8 for each lightpath and slot, taking one lightpath for each demand where
// none is given. The scenario must be canonical.
func (s *Scenario) Memory() int64 {
	var demandSlots, fibres, channels int64
	for _, d := range s.Demands {
		demandSlots += int64(d.Window.Length() / s.Time.Slot)
	}
	for _, f := range s.Network.Fibres() {
		fibres++
		channels += int64(f.Channels)
	}
	slots := int64(s.Time.Slots())
	if s.Problem == Schedule {
		return 16*demandSlots + slots*(32*fibres+4*channels)
	}
	lightpaths := len(s.Lightpaths)
	if lightpaths == 0 {
		lightpaths = len(s.Demands)
	}
	return 16*demandSlots + 4*channels + 8*slots*int64(lightpaths)
}

// A limit is the greatest length of a list.
type limit struct {
	most         int
	noun, advice string
}

var (
	nodeLimit      = limit{MaxNodes, "node", "plan one region at a time"}
	linkLimit      = limit{MaxLinks, "link", "plan one region at a time"}
	demandLimit    = limit{MaxDemands, "demand", "merge demands with the same ends and times, or plan them in batches"}
	lightpathLimit = limit{maxLightpaths, "lightpath", "plan one region at a time"}
	routeLimit     = limit{maxRoutes, "route", `set rules.routes to "all" instead`}
	hopLimit       = limit{MaxNodes, "node", "a route visits each node once at most"}
)

func (l limit) refusal() string {
	return fmt.Sprintf("there are more %ss than the limit of %s; %s", l.noun, text.Thousands(l.most), l.advice)
}
