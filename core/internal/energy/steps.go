package energy

import (
	"fmt"
	"strings"

	"tidelight/core/internal/grooming"
	"tidelight/core/plan"
)

// narrator turns H-EER's progress into steps. With no listener it does nothing.
type narrator struct {
	*planner
	listener func(plan.Step)
}

var orderPhrases = map[string]string{
	"size":     "by size, largest first",
	"source":   "by source node",
	"duration": "by duration, longest first",
	"start":    "by start time",
	"random":   "at random",
}

func (n narrator) sorted(order string, demands []int) {
	if n.listener == nil {
		return
	}
	for q, pinned := range n.Pinned {
		if pinned {
			n.decide("keep", n.Entry(q, n.Placed[q], n.ids), "stays as it is in the kept plan.")
		}
	}
	text := fmt.Sprintf("Sort %s %s.", count(len(demands), "demand"), orderPhrases[order])
	n.listener(plan.Step{Line: "sort", Text: text, Order: n.names(demands)})
}

func (n narrator) partitioned(intervals []grooming.Interval) {
	if n.listener != nil {
		text := fmt.Sprintf("The demands' starts and ends cut the period into %s.", count(len(intervals), "interval"))
		n.listener(plan.Step{Line: "partition", Text: text})
	}
}

func (n narrator) ranked(intervals []grooming.Interval) {
	if n.listener != nil {
		text := fmt.Sprintf("Rank the intervals by length. The longest is %s.", n.span(intervals[0]))
		n.listener(plan.Step{Line: "rank", Text: text})
	}
}

// queued tells of the demands that an interval added to a queue of the given former length.
func (n narrator) queued(interval grooming.Interval, queue []int, former int) {
	if n.listener != nil && len(queue) > former {
		text := fmt.Sprintf("The interval %s adds %s to the queue.", n.span(interval), count(len(queue)-former, "demand"))
		n.listener(plan.Step{Line: "queue", Text: text, Order: n.names(queue)})
	}
}

func (n narrator) routed(q int, before grooming.Totals) {
	if n.listener == nil {
		return
	}
	entry := n.Entry(q, n.Placed[q], n.ids)
	waking := "wakes no lightpath"
	if woken := n.AwakeSlots - before.AwakeSlots; woken > 0 {
		waking = fmt.Sprintf("keeps lightpaths awake for %d more minutes", woken*n.Scenario.Time.Slot)
	}
	n.decide("route", entry, fmt.Sprintf("takes %s from %s, which %s and adds %.1f Wh.",
		strings.Join(entry.Via, ", "), n.span(grooming.Interval{Start: n.Placed[q].Start, Length: n.Demands[q].Length}),
		waking, n.energy(n.Totals)-n.energy(before)))
}

func (n narrator) dropped(q int) {
	if n.listener != nil {
		entry := plan.Demand{ID: n.Scenario.Demands[q].ID, Reason: n.Obstacle(q)}
		n.decide("drop", entry, "is dropped: "+entry.Reason+".")
	}
}

func (n narrator) finished() {
	if n.listener != nil {
		text := fmt.Sprintf("The plan carries %s on %.1f Wh a period.", count(n.Carried, "unit"), n.energy(n.Totals))
		n.listener(plan.Step{Line: "done", Text: text})
	}
}

func (n narrator) decide(line string, entry plan.Demand, predicate string) {
	n.listener(plan.Step{Line: line, Text: entry.ID + " " + predicate, Demand: entry.ID, Decision: &entry})
}

func (n narrator) names(demands []int) []string {
	names := make([]string, len(demands))
	for i, q := range demands {
		names[i] = n.Scenario.Demands[q].ID
	}
	return names
}

func (n narrator) span(i grooming.Interval) string {
	t := n.Scenario.Time
	return t.Span(i.Start*t.Slot, (i.Start+i.Length)*t.Slot)
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
