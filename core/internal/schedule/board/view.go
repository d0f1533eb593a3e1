package board

import (
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/spectrum"
)

// View is what one option of a demand finds free in each slot of its window.
// A board has one view, which each Look overwrites.
type View struct {
	board   *Board
	demand  *problem.Demand
	option  int
	strands []problem.Strand
	free    []spectrum.Set // by strand, then slot
	suffix  []spectrum.Set
	since   []int
}

// Look surveys an option of a demand that is off the board. For a demand that
// keeps its channels over several segments it settles on the channels first,
// and counts only those as free.
func (b *Board) Look(q, option int) *View {
	d, v := &b.Demands[q], &b.view
	v.board, v.demand, v.option, v.strands = b, d, option, d.Options[option].Strands
	v.free = problem.Resize(v.free, len(v.strands)*d.Length)
	for i := range v.strands {
		b.Grid.FreeEach(v.strands[i].Use(d, 0, d.Length), &b.open, v.row(i))
		b.work += 5 + d.Length*(4+b.breadth(&v.strands[i])/2)
	}
	if d.Steady && !d.Continuous() {
		v.settleChannels()
	}
	return v
}

func (v *View) row(strand int) []spectrum.Set {
	return v.free[strand*v.demand.Length : (strand+1)*v.demand.Length]
}

// Has reports whether every strand has enough free channels in a slot.
func (v *View) Has(slot int) bool {
	for i := slot; i < len(v.free); i += v.demand.Length {
		if v.free[i].Count() < v.demand.Size {
			return false
		}
	}
	return true
}

// settleChannels picks, one at a time, the channel that is free in most of the
// slots that the earlier picks leave. The best set is hard to find in general.
func (v *View) settleChannels() {
	d := v.demand
	slots := v.since[:0]
	for t := range d.Length {
		if v.Has(t) {
			slots = append(slots, t)
		}
	}
	var counts [spectrum.MaxChannels]int32
	for i := range v.strands {
		row, picked := v.row(i), spectrum.Set{}
		tally := func(t int, by int32) {
			for k := row[t].Next(0); k >= 0; k = row[t].Next(k + 1) {
				counts[k] += by
				v.board.work++
			}
		}
		clear(counts[:v.board.Channels])
		for _, t := range slots {
			tally(t, 1)
		}
		for range d.Size {
			best := 0
			for k, count := range counts[:v.board.Channels] {
				if count > counts[best] {
					best = k
				}
			}
			picked.Add(best)
			counts[best] = -1
			left := slots[:0]
			for _, t := range slots {
				if row[t].Has(best) {
					left = append(left, t)
				} else {
					tally(t, -1)
				}
			}
			slots = left
			v.board.work += v.board.Channels/4 + len(slots)
		}
		for t := range row {
			row[t].Intersect(&picked)
		}
	}
	v.since = slots
}

// Since returns, for each slot t, the earliest slot from which one piece can
// run through t on the same channels, or t+1 if none can use t.
func (v *View) Since() []int {
	length, size := v.demand.Length, v.demand.Size
	v.since, v.suffix = problem.Resize(v.since, length), problem.Resize(v.suffix, length)
	clear(v.since)
	for i := range v.strands {
		// The slots [from, t] are a queue of two stacks: suffix[from] holds what
		// is free in [from, middle), and recent what is free in [middle, t].
		row, from, middle, recent := v.row(i), 0, 0, v.board.open
		for t := range row {
			recent.Intersect(&row[t])
			for from <= t {
				if from == middle {
					for u := t; u >= from; u-- {
						if v.suffix[u] = row[u]; u < t {
							v.suffix[u].Intersect(&v.suffix[u+1])
						}
					}
					middle, recent = t+1, v.board.open
				}
				if v.suffix[from].CountCommon(&recent) >= size {
					break
				}
				from++
			}
			v.since[t] = max(v.since[t], from)
		}
	}
	v.board.work += 10 * len(v.free)
	return v.since
}

// Cover appends the fewest pieces that fill the slots [from, to), all of which
// the view must have. Each takes the lowest channels that last longest.
func (v *View) Cover(pieces []problem.Piece, from, to int) []problem.Piece {
	for from < to {
		end := to
		for i := range v.strands {
			_, end = v.common(i, from, end)
		}
		piece := problem.Piece{Run: problem.Run{From: from, To: end, Option: v.option}}
		piece.Channels = make([]spectrum.Set, len(v.strands))
		for i := range v.strands {
			free, _ := v.common(i, from, end)
			piece.Channels[i] = v.pick(&v.strands[i], &free, from, end)
		}
		v.board.work += len(v.strands) * (30 + 6*(end-from))
		pieces, from = problem.Join(pieces, piece), end
	}
	return pieces
}

// common returns the channels free to a strand from one slot on, for as long
// as they are enough and at most until another, and the slot at which it stopped.
func (v *View) common(strand, from, to int) (spectrum.Set, int) {
	row := v.row(strand)
	free, t := row[from], from+1
	for ; t < to && free.CountCommon(&row[t]) >= v.demand.Size; t++ {
		free.Intersect(&row[t])
	}
	return free, t
}

// pick takes the lowest free channels. A shared backup first takes those that
// other backups already hold on the most of its fibres.
func (v *View) pick(strand *problem.Strand, free *spectrum.Set, from, to int) spectrum.Set {
	d := v.demand
	if strand.Protects == nil || free.Count() == d.Size {
		return free.Lowest(d.Size)
	}
	var held [spectrum.MaxChannels]int16
	for _, f := range strand.Fibres {
		spare := v.board.Grid.Spare(f, d.Start+from, d.Start+to)
		for k := spare.Next(0); k >= 0; k = spare.Next(k + 1) {
			held[k]++
		}
	}
	var picked spectrum.Set
	for range d.Size {
		best := free.Next(0)
		for k := best; k >= 0; k = free.Next(k + 1) {
			if held[k] > held[best] {
				best = k
			}
		}
		picked.Add(best)
		free.Remove(best)
	}
	v.board.work += (d.Size + len(strand.Fibres)) * (v.board.Channels + to - from) / 2
	return picked
}
