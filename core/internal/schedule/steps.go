package schedule

import (
	"cmp"
	"fmt"
	"slices"

	"tidelight/core/internal/schedule/board"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/plan"
)

// The lines of the pseudocode that H-SSD's steps name.
const (
	lineStart    = "start"
	lineQueue    = "queue"
	lineWhole    = "whole"
	lineSplit    = "split"
	lineRound    = "round"
	lineReserve  = "reserve"
	lineAllocate = "allocate"
	linePostpone = "postpone"
	lineSort     = "sort"
	lineGreedy   = "greedy"
	lineReject   = "reject"
	lineDone     = "done"
)

// tracer turns what H-SSD does into steps. A nil tracer does nothing.
type tracer struct {
	*board.Board
	emit  func(plan.Step)
	marks [][2]int // fibres and slots marked since the last step
}

func (t *tracer) id(q int) string { return t.Scenario.Demands[q].ID }

func (t *tracer) ids(demands []int) []string {
	ids := make([]string, len(demands))
	for i, q := range demands {
		ids[i] = t.id(q)
	}
	return ids
}

func (t *tracer) start() {
	if t == nil {
		return
	}
	t.emit(plan.Step{Line: lineStart, Text: "Each demand gets its candidate routes. Nothing is allocated yet."})
	for q := range t.Demands {
		if kept := t.Demands[q].Kept; kept != nil {
			t.emit(plan.Step{Line: lineStart, Text: kept.ID + " stays as the kept plan has it.", Demand: kept.ID, Decision: kept})
		}
	}
}

func (t *tracer) queue(demands []int) {
	if t != nil && len(demands) > 0 {
		text := "Demands that cannot split freely come first, in this order."
		t.emit(plan.Step{Line: lineQueue, Text: text, Order: t.ids(demands)})
	}
}

func (t *tracer) round(number, waiting int) {
	if t != nil {
		text := fmt.Sprintf("Round %d begins without locks or marks. Demands waiting: %d.", number, waiting)
		t.emit(plan.Step{Line: lineRound, Text: text, Reset: true})
	}
}

func (t *tracer) mark(fibre, slot int) {
	if t != nil {
		t.marks = append(t.marks, [2]int{fibre, slot})
	}
}

func (t *tracer) reserve(q int) {
	if t == nil {
		return
	}
	locked, length := slotsOf(t.Placed[q]), t.Demands[q].Length
	text := fmt.Sprintf("%s locks channels in every slot of its window.", t.id(q))
	if locked < length {
		text = fmt.Sprintf("%s locks channels in %d of its %d slots; in the others its route is congested.", t.id(q), locked, length)
	}
	t.emit(plan.Step{Line: lineReserve, Text: text, Demand: t.id(q), Locks: t.Fate(q, t.Placed[q]).Pieces, Congested: t.takeMarks()})
}

// takeMarks joins the new marks into spans.
func (t *tracer) takeMarks() (spans []plan.FibreSpan) {
	slices.SortFunc(t.marks, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
	slot := t.Scenario.Time.Slot
	for i, m := range t.marks {
		if i == 0 || t.marks[i-1] != [2]int{m[0], m[1] - 1} {
			f := t.Graph.Fibres[m[0]]
			spans = append(spans, plan.FibreSpan{From: t.Graph.Nodes[f.From], To: t.Graph.Nodes[f.To], Start: m[1] * slot})
		}
		spans[len(spans)-1].End = (m[1] + 1) * slot
	}
	t.marks = t.marks[:0]
	return spans
}

func (t *tracer) accept(line string, q int) {
	if t == nil {
		return
	}
	fate, how := t.Fate(q, t.Placed[q]), ""
	switch line {
	case lineWhole:
		how = "it runs in one piece from " + t.Scenario.Time.Span(fate.Pieces[0].Start, fate.Pieces[0].End) + ", where congestion is least"
	case lineSplit:
		how = "it fits nowhere in one piece, and takes its longest openings"
	case lineAllocate:
		how = "it keeps enough slots that meet no congested link, and releases its other locks"
	case lineGreedy:
		how = "it takes free slots, those that meet no congested link first"
	}
	t.emit(plan.Step{Line: line, Text: fate.ID + " is accepted: " + how + ".", Demand: fate.ID, Decision: &fate})
}

func (t *tracer) postpone(q int, quiet []problem.Piece) {
	if t != nil {
		text := fmt.Sprintf("%s waits: slots clear of congestion number %d, and it needs %d.", t.id(q), slotsOf(quiet), t.Demands[q].Duration)
		t.emit(plan.Step{Line: linePostpone, Text: text, Demand: t.id(q)})
	}
}

func (t *tracer) sort(demands []int) {
	if t != nil && len(demands) > 0 {
		text := "The last round accepted nothing. Locks are cleared, and the demands left are taken in this order."
		t.emit(plan.Step{Line: lineSort, Text: text, Order: t.ids(demands), Reset: true})
	}
}

func (t *tracer) reject(q int, reason string) {
	if t != nil {
		fate := plan.Demand{ID: t.id(q), Reason: reason}
		t.emit(plan.Step{Line: lineReject, Text: fate.ID + " is rejected: " + reason + ".", Demand: fate.ID, Decision: &fate})
	}
}

func (t *tracer) done() {
	if t != nil {
		text := fmt.Sprintf("Done: %d of %d demands accepted.", t.Plan(t.Placed).Accepted(), len(t.Demands))
		t.emit(plan.Step{Line: lineDone, Text: text, Reset: true})
	}
}

func slotsOf(pieces []problem.Piece) int {
	n := 0
	for _, piece := range pieces {
		n += piece.To - piece.From
	}
	return n
}
