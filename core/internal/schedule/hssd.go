package schedule

import (
	"slices"

	"tidelight/core/internal/schedule/board"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/scenario"
)

// This file is H-SSD, the heuristic of section 5.6 of Ying Chen's thesis. Line
// numbers in comments refer to its figure 5.1. Where the text leaves a choice,
// a comment says "We".

// hssd is one run of the heuristic.
type hssd struct {
	*board.Board
	order func(demands []int) // sorts demands for a greedy pass
	spend problem.Spend
	trace *tracer // nil unless someone watches

	congested [][]bool        // O: by fibre, the slots in which it may be congested
	selected  [][]problem.Run // r: by demand, the route of each slot of its window
	reasons   []string        // by demand, why it was rejected

	// Slots given to segmented demands: all, and those that met no congested link.
	slots, quietSlots int
}

// run allocates as many demands as it can. If it is stopped, the board still
// holds a valid schedule.
func (h *hssd) run() {
	// Phase 0, lines 1 to 3.
	whole, unallocated := h.classify()
	h.trace.start()

	// We take the demands with the least freedom first.
	h.allocateWhole(whole)

	// Phase 1, lines 4 to 20.
	for round, progress := 1, true; progress && len(unallocated) > 0; round++ {
		h.trace.round(round, len(unallocated))
		locked := h.reserve(unallocated)
		left := h.allocateContentionFree(unallocated, locked)
		unallocated, progress = left, len(left) < len(unallocated)
	}

	// Phase 2, lines 21 to 33.
	h.order(unallocated)
	h.trace.sort(unallocated)
	for _, q := range unallocated {
		if !h.spend(h.Work()) {
			return
		}
		h.allocateGreedily(q)
	}
	h.trace.done()
}

// classify returns the demands that are first tried in one piece, and those
// that may take any slots.
func (h *hssd) classify() (whole, free []int) {
	for q, given := range h.Scenario.Demands {
		switch d := &h.Demands[q]; {
		case d.Kept != nil:
		case given.Mode != scenario.Segmented || given.MaxSegments > 0 || len(d.Options) == 0, d.Continuous() && d.Duration > 1:
			whole = append(whole, q)
		default:
			free = append(free, q)
		}
	}
	return whole, free
}

// reserve is phase 1a, lines 6 to 12. Each demand locks channels in every slot
// of its window, and marks the links on which it cannot. It returns how many
// demands it got to.
func (h *hssd) reserve(demands []int) int {
	for _, slots := range h.congested {
		clear(slots)
	}
	for i, q := range demands {
		if !h.spend(h.Work()) {
			return i
		}
		h.selected[q] = h.leastCongestedRoutes(q)
		open, blocked := h.split(q, h.selected[q])
		for _, r := range blocked {
			h.markCongested(q, r)
		}
		h.Place(q, h.Cover(q, open))
		h.trace.reserve(q)
	}
	return len(demands)
}

// allocateContentionFree is phase 1b, lines 13 to 19. A demand with enough
// locked slots clear of congested links keeps those. We release every other
// lock, so that the next round starts afresh. It returns the demands left.
func (h *hssd) allocateContentionFree(demands []int, locked int) (left []int) {
	for _, q := range demands[:locked] {
		d, locks := &h.Demands[q], h.Lift(q)
		var quiet []problem.Piece // η
		for _, lock := range locks {
			for t := lock.From; t < lock.To; t++ {
				if !h.meetsCongestion(d, lock.Option, t) {
					quiet = problem.Join(quiet, problem.Piece{Run: slotOf(t, lock.Option), Channels: lock.Channels})
				}
			}
		}
		h.spend(h.Work() + 8*d.Length)
		if pieces := firstSlots(quiet, d.Duration); pieces != nil {
			h.Place(q, pieces)
			h.slots, h.quietSlots = h.slots+d.Duration, h.quietSlots+d.Duration
			h.trace.accept(lineAllocate, q)
		} else {
			left = append(left, q)
			h.trace.postpone(q, quiet)
		}
	}
	return append(left, demands[locked:]...)
}

// allocateGreedily is lines 24 to 32. The demand takes its open slots, those
// clear of congested links (η) before the others (ζ), or is rejected.
func (h *hssd) allocateGreedily(q int) {
	d := &h.Demands[q]
	open, _ := h.split(q, h.selected[q])
	var quiet, contended []problem.Run
	for _, r := range open {
		for t := r.From; t < r.To; t++ {
			if h.meetsCongestion(d, r.Option, t) {
				contended = append(contended, slotOf(t, r.Option))
			} else {
				quiet = append(quiet, slotOf(t, r.Option))
			}
		}
	}
	if len(quiet)+len(contended) < d.Duration {
		h.reject(q)
		return
	}
	active := append(quiet, contended...)[:d.Duration]
	slices.SortFunc(active, func(a, b problem.Run) int { return a.From - b.From })
	var runs []problem.Run
	for _, r := range active {
		runs = problem.Extend(runs, r.From, r.Option)
	}
	h.Place(q, h.Cover(q, runs))
	h.slots, h.quietSlots = h.slots+d.Duration, h.quietSlots+min(len(quiet), d.Duration)
	h.trace.accept(lineGreedy, q)
}

// allocateWhole is the two-step variant at the end of section 5.6. First each
// demand takes its least congested start and route, in one piece. Then each
// segmented one that is left takes the fewest segments, if it may have so many.
func (h *hssd) allocateWhole(demands []int) {
	h.order(demands)
	h.trace.queue(demands)
	var left []int
	for _, q := range demands {
		if !h.spend(h.Work()) {
			return
		}
		h.Place(q, h.FitWhole(q, h.LeastCongested))
		switch {
		case h.Placed[q] != nil:
			h.trace.accept(lineWhole, q)
		case h.Demands[q].Continuous() || len(h.Demands[q].Options) == 0:
			h.reject(q)
		default:
			left = append(left, q)
		}
	}
	for _, q := range left {
		if !h.spend(h.Work()) {
			return
		}
		if h.Place(q, h.FitFewestSegments(q)); h.Placed[q] != nil {
			h.trace.accept(lineSplit, q)
		} else {
			h.reject(q)
		}
	}
}

// leastCongestedRoutes is line 8 for each slot of a window. We give a demand
// that keeps its route the one that is least congested over the whole window.
func (h *hssd) leastCongestedRoutes(q int) (runs []problem.Run) {
	d := &h.Demands[q]
	step := 1
	if d.OneRoute {
		step = d.Length
	}
	for from := 0; from < d.Length; from += step {
		best, least := 0, 0
		for o := range d.Options {
			congestion := 0
			for t := from; t < from+step; t++ {
				congestion += h.Congestion(d, o, t)
			}
			if o == 0 || congestion < least {
				best, least = o, congestion
			}
		}
		runs = problem.Extend(runs, from, best)
		runs[len(runs)-1].To = from + step
	}
	return runs
}

// split is the test of lines 9 and 27: it parts the slots in which the selected
// route has enough free channels from those in which it has not.
func (h *hssd) split(q int, selected []problem.Run) (open, blocked []problem.Run) {
	for o := range h.Demands[q].Options {
		var view *board.View
		for _, r := range selected {
			for t := r.From; t < r.To && r.Option == o; t++ {
				if view == nil {
					view = h.Look(q, o)
				}
				if view.Has(t) {
					open = problem.Extend(open, t, o)
				} else {
					blocked = problem.Extend(blocked, t, o)
				}
			}
		}
	}
	return open, blocked
}

// markCongested is line 12. We mark the links that lack capacity, or the whole
// route when only channel continuity is in the way.
func (h *hssd) markCongested(q int, r problem.Run) {
	d := &h.Demands[q]
	strands := d.Options[r.Option].Strands
	for t := r.From; t < r.To; t++ {
		marked := false
		for _, whole := range []bool{false, true} {
			for i := range strands {
				for hop, f := range strands[i].Fibres {
					if whole || h.Room(d, &strands[i], hop, t) < d.Size {
						h.mark(f, h.Wrap(d.Start+t))
						marked = true
					}
				}
			}
			if marked {
				break
			}
		}
	}
}

func (h *hssd) mark(fibre, slot int) {
	if h.congested[fibre] == nil {
		h.congested[fibre] = make([]bool, h.Slots)
	}
	if !h.congested[fibre][slot] {
		h.congested[fibre][slot] = true
		h.trace.mark(fibre, slot)
	}
}

// meetsCongestion is line 16: whether a slot belongs to ζ.
func (h *hssd) meetsCongestion(d *problem.Demand, option, slot int) bool {
	marked := func(f int) bool { return h.congested[f] != nil && h.congested[f][h.Wrap(d.Start+slot)] }
	return slices.ContainsFunc(d.Options[option].Primary, marked) || slices.ContainsFunc(d.Options[option].Backup, marked)
}

func (h *hssd) reject(q int) {
	if h.reasons == nil {
		return
	}
	if h.reasons[q] = h.Reason(q); h.reasons[q] == "" {
		h.reasons[q] = "H-SSD tries only the least congested route, which lacks channels too often: " + h.Obstacles(q)
	}
	h.trace.reject(q, h.reasons[q])
}

func slotOf(t, option int) problem.Run { return problem.Run{From: t, To: t + 1, Option: option} }

// firstSlots cuts pieces down to their first n slots, or returns nil if they have fewer.
func firstSlots(pieces []problem.Piece, n int) []problem.Piece {
	for i := range pieces {
		if n -= pieces[i].To - pieces[i].From; n <= 0 {
			pieces[i].To += n
			return pieces[:i+1]
		}
	}
	return nil
}
