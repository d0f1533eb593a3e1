package scenario

import (
	"fmt"
	"slices"

	"tidelight/core/internal/text"
)

// dropUnused reports each setting that the scenario's problem would ignore, and
// removes it unless it describes the network.
func (v *validator) dropUnused() {
	if v.Problem == Schedule && v.Grooming != nil {
		v.notef("grooming", "left out: a schedule places whole lightpaths and grooms nothing")
		v.Grooming = nil
	}
	if v.Problem != Energy && v.Lightpaths != nil {
		v.notef("lightpaths", "left out: only the energy problem takes given lightpaths")
		v.Lightpaths = nil
	}
	if v.Problem != Schedule {
		v.dropScheduleRules()
	}
	v.dropFromDemands("maxSegments", `only a demand whose mode is "segmented" has segments`, func(d *Demand) bool {
		unused := d.Mode != Segmented && d.MaxSegments != 0
		if unused {
			d.MaxSegments = 0
		}
		return unused
	})

	ports := slices.IndexFunc(v.Network.Nodes, func(n Node) bool { return n.Transmitters != nil || n.Receivers != nil })
	if ports >= 0 && (v.Problem == Schedule || v.Lightpaths != nil) {
		v.notef(fmt.Sprintf("network.nodes[%d]", ports), "transmitters and receivers have no effect here: they limit only the design of lightpaths")
	}
	if v.Lightpaths != nil && v.Rules.Protection != Unprotected {
		v.notef("rules.protection", "has no effect here: given lightpaths are taken as already routed")
	}
}

func (v *validator) dropScheduleRules() {
	const cause = "left out: it concerns the segmented demands of a schedule"
	if v.Rules.Routing != PerSlot {
		v.notef("rules.routing", cause)
	}
	if v.Rules.KeepChannels {
		v.notef("rules.keepChannels", cause)
	}
	v.Rules.Routing, v.Rules.KeepChannels = "", false
	v.dropFromDemands("routes", "groomed demands follow lightpaths, not routes of fibres", func(d *Demand) bool {
		unused := d.Routes != nil
		d.Routes = nil
		return unused
	})
	v.dropFromDemands("priority", "only a schedule weighs demands by priority", func(d *Demand) bool {
		unused := d.Priority != 1
		d.Priority = 1
		return unused
	})
}

// dropFromDemands gives one notice for all the demands that drop changes.
func (v *validator) dropFromDemands(key, cause string, drop func(*Demand) bool) {
	first, count := 0, 0
	for i := range v.Demands {
		if drop(&v.Demands[i]) {
			if count++; count == 1 {
				first = i
			}
		}
	}
	if count > 0 {
		v.notef(fmt.Sprintf("demands[%d].%s", first, key), "left out of %s: %s", text.Count(count, "demand"), cause)
	}
}
