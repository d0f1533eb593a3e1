package grooming

import (
	"fmt"

	"tidelight/core/plan"
)

// Entry writes demand q's placement as a plan states it, given the ids of the lightpaths.
func (p *Problem) Entry(q int, placed Placement, ids []string) plan.Demand {
	entry := plan.Demand{ID: p.Scenario.Demands[q].ID, Accepted: !placed.Dropped()}
	if entry.Accepted {
		entry.Start = new(placed.Start * p.Scenario.Time.Slot)
		entry.Via = make([]string, len(placed.Via))
		for i, l := range placed.Via {
			entry.Via[i] = ids[l]
		}
	}
	return entry
}

// Entries is Entry for every demand.
func (p *Problem) Entries(placed []Placement, ids []string) []plan.Demand {
	entries := make([]plan.Demand, len(placed))
	for q := range placed {
		entries[q] = p.Entry(q, placed[q], ids)
	}
	return entries
}

// Placements is the reverse of Entries.
func (p *Problem) Placements(from *plan.Plan, ids []string) []Placement {
	index := make(map[string]int, len(ids))
	for l, id := range ids {
		index[id] = l
	}
	placed := make([]Placement, len(from.Demands))
	for q, entry := range from.Demands {
		if entry.Accepted {
			placed[q].Start = *entry.Start / p.Scenario.Time.Slot
			for _, id := range entry.Via {
				placed[q].Via = append(placed[q].Via, index[id])
			}
		}
	}
	return placed
}

// Pin places the accepted demands of a checked plan, if there is one, and
// marks them as pinned.
func (n *Net) Pin(keep *plan.Plan, ids []string) {
	if keep == nil {
		return
	}
	for q, p := range n.Placements(keep, ids) {
		n.Place(q, p)
		n.Pinned[q] = !p.Dropped()
	}
	n.Commit()
}

// Unreached is the reason for a demand that a run had no time for.
const Unreached = "the run ended before it was placed"

// Oversize returns the reason why demand q fits no lightpath, or "" if it fits.
func (p *Problem) Oversize(q int) string {
	if size := p.Demands[q].Size; size > p.Capacity {
		return fmt.Sprintf("its %d units exceed a lightpath's capacity of %d", size, p.Scenario.Grooming.Capacity)
	}
	return ""
}

// HasRoom reports whether dropped demand q could be placed, or the run was
// stopped before that was known.
func (n *Net) HasRoom(q int) bool {
	d := &n.Demands[q]
	p, _ := n.Cheapest(q, d.Earliest, d.Latest, Costs{Hop: 1}, NoLimit)
	return !p.Dropped() || n.Budget.Stopped()
}

// Obstacle says what keeps dropped demand q off the net as it stands.
func (n *Net) Obstacle(q int) string {
	d := &n.Demands[q]
	if reason := n.Oversize(q); reason != "" {
		return reason
	}
	if n.Overdue() {
		return Unreached
	}
	from, to := n.Name(d.From), n.Name(d.To)
	if n.Distances(d.From)[d.To] == Unreachable {
		return fmt.Sprintf("no path of lightpaths leads from %s to %s", from, to)
	}
	if n.HasRoom(q) {
		return Unreached
	}
	window := n.Scenario.Demands[q].Window
	when := "throughout " + n.Scenario.Time.Span(window.Start(), window.End())
	if d.Earliest < d.Latest {
		when = "for long enough within " + n.Scenario.Time.Span(window.Start(), window.End())
	}
	where := fmt.Sprintf("path of lightpaths from %s to %s", from, to)
	switch {
	case n.allFull(n.out[d.From], d):
		where = "lightpath leaving " + from
	case n.allFull(n.in[d.To], d):
		where = "lightpath entering " + to
	}
	return fmt.Sprintf("no %s has room for size %d %s", where, d.Size, when)
}

// allFull reports whether none of the lightpaths has room for d at any start.
func (n *Net) allFull(arcs []arc, d *Demand) bool {
	for start := d.Earliest; start <= d.Latest; start++ {
		for _, a := range arcs {
			if n.hasRoom(int(a.lightpath), Interval{start, d.Length}, d.Size) {
				return false
			}
		}
	}
	return true
}
