package board

import (
	"slices"

	"tidelight/core/internal/schedule/problem"
)

// Cost fills in what an option of a demand costs in each slot of its window.
type Cost func(q, option int, costs []int64)

// LeastCongested is the cost that prefers the least congested route and time, then fewer hops.
func (b *Board) LeastCongested(q, option int, costs []int64) {
	d := &b.Demands[q]
	for t := range costs {
		costs[t] = int64(b.Congestion(d, option, t))<<12 + int64(d.Options[option].Hops())
	}
}

// Fit returns the cheapest pieces for a demand that is off the board, or nil
// if it does not fit. Only for a demand that keeps its channels over several
// segments can it miss a way that exists.
func (b *Board) Fit(q int, cost Cost) []problem.Piece {
	d := &b.Demands[q]
	switch {
	case d.Continuous():
		return b.FitWhole(q, cost)
	case !d.Tractable():
		return b.FitFewestSegments(q)
	}
	table := b.chooser.Table(d)
	for o := range d.Options {
		costs, view := table[o*d.Length:(o+1)*d.Length], b.Look(q, o)
		cost(q, o, costs)
		for t := range costs {
			if !view.Has(t) {
				costs[t] = problem.Closed
			}
		}
	}
	b.runs, _ = b.chooser.Choose(d, b.runs)
	if pieces := b.Cover(q, b.runs); pieces != nil || !d.Steady {
		return pieces
	}
	return b.FitWhole(q, cost)
}

// FitWhole returns the cheapest single piece for a demand, or nil.
func (b *Board) FitWhole(q int, cost Cost) []problem.Piece {
	d := &b.Demands[q]
	defer func(segments int) { d.Segments = segments }(d.Segments)
	d.Segments = 1 // so that views leave the choice of channels open
	table, least := b.chooser.Table(d), int64(problem.Closed)
	b.runs = b.runs[:0]
	for o := range d.Options {
		since, costs, sum := b.Look(q, o).Since(), table[:d.Length], int64(0)
		cost(q, o, costs)
		for t := range costs {
			start := t + 1 - d.Duration
			if sum += costs[t]; start > 0 {
				sum -= costs[start-1]
			}
			if since[t] <= start && sum < least {
				least, b.runs = sum, append(b.runs[:0], problem.Run{From: start, To: t + 1, Option: o})
			}
		}
	}
	return b.Cover(q, b.runs)
}

// Cover gives channels to runs whose slots are all open to their options.
func (b *Board) Cover(q int, runs []problem.Run) []problem.Piece {
	var pieces []problem.Piece
	for o := range b.Demands[q].Options {
		var view *View
		for _, r := range runs {
			if r.Option != o {
				continue
			}
			if view == nil {
				view = b.Look(q, o)
			}
			pieces = view.Cover(pieces, r.From, r.To)
		}
	}
	slices.SortFunc(pieces, func(a, b problem.Piece) int { return a.From - b.From })
	return pieces
}

// Openings returns the stretches of consecutive slots in which a demand that is
// off the board could run, longest first: one list for each option if it keeps
// its route, else one list. A stretch may pass from one option to another.
func (b *Board) Openings(q int) [][][]problem.Run {
	d := &b.Demands[q]
	var lists [][][]problem.Run
	option := slices.Repeat([]int{-1}, d.Length)
	for o := range d.Options {
		view := b.Look(q, o)
		for t := range option {
			if option[t] < 0 && view.Has(t) {
				option[t] = o
			}
		}
		if d.OneRoute || o == len(d.Options)-1 {
			lists = append(lists, stretches(option))
		}
	}
	return lists
}

// stretches groups the slots that have an option, and resets them to -1.
func stretches(option []int) (list [][]problem.Run) {
	var runs []problem.Run
	for t, o := range option {
		if option[t] = -1; o >= 0 {
			runs = problem.Extend(runs, t, o)
		}
		if runs != nil && (o < 0 || t == len(option)-1) {
			list, runs = append(list, runs), nil
		}
	}
	slices.SortStableFunc(list, func(a, b []problem.Run) int { return Span(b) - Span(a) })
	return list
}

// Span returns the number of slots of a stretch.
func Span(stretch []problem.Run) int { return stretch[len(stretch)-1].To - stretch[0].From }

// FitFewestSegments returns pieces that make the fewest segments, or nil if
// those are more than the demand may have. It takes the longest openings.
func (b *Board) FitFewestSegments(q int) []problem.Piece {
	d := &b.Demands[q]
	var best []problem.Run
	fewest := d.Segments + 1
	for _, list := range b.Openings(q) {
		var runs []problem.Run
		needed := d.Duration
		for n, stretch := range list[:min(len(list), fewest-1)] {
			for _, r := range stretch {
				if r.To = min(r.To, r.From+needed); needed > 0 {
					runs, needed = append(runs, r), needed-(r.To-r.From)
				}
			}
			if needed == 0 {
				best, fewest = runs, n+1
				break
			}
		}
	}
	return b.Cover(q, best)
}
