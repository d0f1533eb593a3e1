package board

import (
	"slices"

	"tidelight/core/internal/schedule/problem"
)

// Tidy places a demand anew in the fewest pieces that the others leave room
// for, and reports whether those are fewer than before. Among equals it shifts
// towards the window's end or its start, which makes room for others to join up.
func (b *Board) Tidy(q int, late bool) bool {
	d, pieces := &b.Demands[q], b.Lift(q)
	had := len(pieces)
	// One piece can end with slot t if it begins from since[t] on, on option[t].
	since, option := make([]int, d.Length), make([]int, d.Length)
	for o := range d.Options {
		for t, from := range b.Look(q, o).Since() {
			if o == 0 || d.OneRoute || from < since[t] {
				since[t], option[t] = from, o
			}
		}
		if !d.OneRoute && o < len(d.Options)-1 {
			continue
		}
		if runs := b.fewestRuns(d, since, option, len(pieces), late); runs != nil && problem.Segments(runs) <= d.Segments {
			if tidier := b.Cover(q, runs); len(tidier) <= len(pieces) {
				pieces = tidier
			}
		}
	}
	b.Place(q, pieces)
	return len(pieces) < had
}

// fewestRuns returns the fewest runs that add up to a demand's duration, or nil
// if those are more than limit. covered[k][t] is the most slots that k runs cover
// before slot t. The last of them may as well begin as early as it can.
func (b *Board) fewestRuns(d *problem.Demand, since, option []int, limit int, late bool) []problem.Run {
	covered := [][]int32{make([]int32, d.Length+1)}
	for k := 1; int(covered[k-1][d.Length]) < d.Duration; k++ {
		if k > limit {
			return nil
		}
		fewer, row := covered[k-1], make([]int32, d.Length+1)
		for t, from := range since {
			if row[t+1] = row[t]; from <= t {
				row[t+1] = max(row[t], fewer[from]+int32(t+1-from))
			}
		}
		covered = append(covered, row)
		b.work += 15 + d.Length/2
	}
	var runs []problem.Run
	for k, end, needed := len(covered)-1, d.Length, d.Duration; needed > 0; k-- {
		ends := func(t int) bool { // whether the k-th run can end before slot t
			from := since[t-1]
			return from < t && int(covered[k-1][from])+t-from >= needed
		}
		for !ends(end) || !late && int(covered[k][end-1]) >= needed {
			end--
		}
		from := max(since[end-1], end-needed)
		runs, needed, end = append(runs, problem.Run{From: from, To: end, Option: option[end-1]}), needed-(end-from), from
	}
	slices.Reverse(runs)
	return runs
}
