package board

import (
	"fmt"
	"slices"
	"strings"

	"tidelight/core/internal/routes"
	"tidelight/core/internal/schedule/problem"
)

// Untried is the reason of a demand that a run had no time for.
const Untried = "the run ended before it had found a place for it"

// mostCauses is the number of options whose obstacle a reason names.
const mostCauses = 3

// Reason says why a demand that is off the board does not fit: what it needs,
// what is left, and which fibres are full when. It returns "" if it does fit.
func (b *Board) Reason(q int) string {
	d := &b.Demands[q]
	if len(d.Options) == 0 {
		return b.unroutable(q)
	}
	shortfall := b.shortfall(q)
	if shortfall == "" {
		return ""
	}
	if !d.Complete {
		shortfall += fmt.Sprintf(" on the %d routes tried", len(d.Options))
	}
	return shortfall + ": " + b.Obstacles(q)
}

// Obstacles names what most stands in the way of each of a demand's first options.
func (b *Board) Obstacles(q int) string {
	var causes []string
	for o := range min(len(b.Demands[q].Options), 2*mostCauses) {
		if cause := b.obstacle(q, o); cause != "" && len(causes) < mostCauses && !slices.Contains(causes, cause) {
			causes = append(causes, cause)
		}
	}
	return strings.Join(causes, "; ")
}

// unroutable explains a demand without options.
func (b *Board) unroutable(q int) string {
	d, given := &b.Demands[q], &b.Scenario.Demands[q]
	if !d.Complete && !b.Unrestricted(q) {
		return Untried
	}
	candidates, _ := b.Candidates(q, 2)
	widest, paired := 0, false
	for i, route := range candidates {
		widest = max(widest, b.Graph.Channels(route))
		paired = paired || slices.ContainsFunc(candidates[:i], func(r routes.Route) bool { return b.Graph.AreDisjoint(r, route) })
	}
	b.work += b.Graph.Work()
	switch ends := "from " + given.From + " to " + given.To; {
	case len(candidates) == 0:
		return "no route leads " + ends
	case b.Protected() && !paired && len(given.Routes) > 0:
		return "it needs a backup, and no two of its own routes are link-disjoint"
	case b.Protected() && !paired && b.Scenario.Rules.Routes == 1:
		return "it needs a backup, and the rules allow only one candidate route"
	case b.Protected() && !paired:
		return "it needs a backup, and no two link-disjoint routes lead " + ends
	case widest < d.Size && d.Complete:
		return fmt.Sprintf("it needs %s, and its widest route has %d", channels(d.Size), widest)
	case widest < d.Size:
		return fmt.Sprintf("it needs %s, and every route %s has a fibre with fewer", channels(d.Size), ends)
	case b.Protected():
		return fmt.Sprintf("it needs a backup, and no two link-disjoint routes with %s each were found", channels(d.Size))
	}
	return Untried
}

// shortfall compares what a demand needs with what is open to it.
func (b *Board) shortfall(q int) string {
	d := &b.Demands[q]
	most, within := 0, 0 // open slots in all, and within the limit on segments
	if d.Continuous() {
		for o := range d.Options {
			for t, since := range b.Look(q, o).Since() {
				most = max(most, t+1-since)
			}
		}
	} else {
		most, within = b.openSlots(q)
	}
	needs := fmt.Sprintf("it needs %s for %s", channels(d.Size), b.lasting(d.Duration))
	switch {
	case d.Continuous() && most >= d.Duration || within >= d.Duration:
		return ""
	case d.Continuous() && most > 0:
		return fmt.Sprintf("%s without a break, and its longest opening is %s", needs, b.lasting(most))
	case d.Steady && !d.Continuous():
		return needs + ", the same ones throughout, and none were found"
	case most == 0:
		return needs + ", and finds no opening in its window"
	case most >= d.Duration:
		return fmt.Sprintf("%s in at most %s, and finds only %s that way", needs, plural(d.Segments, "segment"), b.lasting(within))
	case d.OneRoute && len(d.Options) > 1:
		return fmt.Sprintf("%s on one route, and finds only %s in its window", needs, b.lasting(most))
	}
	return fmt.Sprintf("%s, and finds only %s in its window", needs, b.lasting(most))
}

func (b *Board) openSlots(q int) (most, within int) {
	for _, list := range b.Openings(q) {
		open := 0
		for n, stretch := range list {
			if open += Span(stretch); n < b.Demands[q].Segments {
				within = max(within, open)
			}
		}
		most = max(most, open)
	}
	return most, within
}

// obstacle names the fibre of an option that is short of channels for longest,
// or else the lack of channels that are free all along it.
func (b *Board) obstacle(q, option int) string {
	d := &b.Demands[q]
	o, cause, longest := d.Options[option], "", 0
	for i := range o.Strands {
		strand := &o.Strands[i]
		for hop, f := range strand.Fibres {
			from, to := longestStretch(d.Length, func(t int) bool { return b.Room(d, strand, hop, t) < d.Size })
			if to-from > longest {
				cause, longest = b.Graph.FibreName(f)+b.shortage(d, strand, hop, from, to)+b.during(d, from, to), to-from
			}
		}
	}
	if cause != "" {
		return cause
	}
	along := strings.Join(b.Graph.Names(o.Primary), "→")
	if o.Backup != nil {
		along += " and its backup " + strings.Join(b.Graph.Names(o.Backup), "→")
	}
	if d.Steady {
		return "the free channels along " + along + " differ from hop to hop or from slot to slot"
	}
	view := b.Look(q, option)
	if from, to := longestStretch(d.Length, func(t int) bool { return !view.Has(t) }); to > from {
		return "the free channels along " + along + " differ from hop to hop" + b.during(d, from, to)
	}
	return ""
}

func (b *Board) shortage(d *problem.Demand, strand *problem.Strand, hop, from, to int) string {
	most := 0
	for t := from; t < to; t++ {
		most = max(most, b.Room(d, strand, hop, t))
	}
	if most == 0 {
		return " is full"
	}
	return " has at most " + channels(most) + " free"
}

func longestStretch(length int, holds func(slot int) bool) (from, to int) {
	start := 0
	for t := range length {
		if !holds(t) {
			start = t + 1
		} else if t+1-start > to-from {
			from, to = start, t+1
		}
	}
	return from, to
}

func (b *Board) during(d *problem.Demand, from, to int) string {
	if to-from == b.Slots {
		return " at all times"
	}
	return " from " + b.Scenario.Time.Span(b.Minute(d, from), b.Minute(d, to))
}

// lasting writes a number of slots as "2 h 30 min".
func (b *Board) lasting(slots int) string {
	switch minutes := slots * b.Scenario.Time.Slot; {
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	case minutes%60 == 0:
		return fmt.Sprintf("%d h", minutes/60)
	default:
		return fmt.Sprintf("%d h %d min", minutes/60, minutes%60)
	}
}

func channels(n int) string { return plural(n, "channel") }

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
