// Package board holds a valid schedule, channels included, and fits single
// demands into what it leaves free.
package board

import (
	"slices"

	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/spectrum"
)

// Board is a schedule with the grid of the channels that it takes.
type Board struct {
	*problem.Problem
	Grid *spectrum.Grid
	// Placed holds each demand's pieces. Only Place and Lift change it.
	Placed problem.Schedule

	open    spectrum.Set // the channels that new pieces may take
	view    View
	chooser problem.Chooser
	runs    []problem.Run
	work    int
}

// New returns a board with only the kept demands on it.
func New(p *problem.Problem) *Board {
	return &Board{Problem: p, Grid: p.NewGrid(), Placed: p.NewSchedule(), open: spectrum.First(p.Channels)}
}

// OpenFirst lets new pieces take only the first n channels.
func (b *Board) OpenFirst(n int) { b.open = spectrum.First(n) }

// Place gives pieces, whose channels are free, to a demand that has none.
func (b *Board) Place(q int, pieces []problem.Piece) {
	b.Placed[q] = pieces
	b.eachUse(q, b.Grid.Take)
}

// Lift takes a demand off the board and returns the pieces that it had.
func (b *Board) Lift(q int) []problem.Piece {
	pieces := b.Placed[q]
	b.eachUse(q, b.Grid.Release)
	b.Placed[q] = nil
	return pieces
}

func (b *Board) eachUse(q int, apply func(spectrum.Use, *spectrum.Set)) {
	d := &b.Demands[q]
	for _, piece := range b.Placed[q] {
		for i, strand := range d.Options[piece.Option].Strands {
			apply(strand.Use(d, piece.From, piece.To), &piece.Channels[i])
			b.work += 5 + (piece.To-piece.From)*b.breadth(&strand)/2
		}
	}
}

// breadth returns the number of words of the grid that a strand has in one slot.
func (b *Board) breadth(s *problem.Strand) int {
	return len(s.Fibres) * (1 + len(s.Protects)) * spectrum.Words(b.Channels)
}

// Load replaces what is on the board.
func (b *Board) Load(s problem.Schedule) {
	for q := range s {
		b.Lift(q)
	}
	for q := range s {
		b.Place(q, s[q])
	}
}

// Snapshot returns a copy of the schedule.
func (b *Board) Snapshot() problem.Schedule { return slices.Clone(b.Placed) }

// Waiting reports whether a demand has options but no place.
func (b *Board) Waiting(q int) bool { return len(b.Placed[q]) == 0 && len(b.Demands[q].Options) > 0 }

// Congestion returns the most channels taken on any fibre of an option in a
// slot of a demand's window.
func (b *Board) Congestion(d *problem.Demand, option, slot int) int {
	o, most := d.Options[option], 0
	for _, f := range o.Primary {
		most = max(most, b.Grid.Load(f, d.Start+slot))
	}
	for _, f := range o.Backup {
		most = max(most, b.Grid.Load(f, d.Start+slot))
	}
	b.work += o.Hops() * (1 + spectrum.Words(b.Channels))
	return most
}

// Room returns how many channels of one fibre of a strand are free to it in a
// slot of a demand's window.
func (b *Board) Room(d *problem.Demand, strand *problem.Strand, hop, slot int) int {
	use := strand.Use(d, slot, slot+1)
	use.Fibres = use.Fibres[hop : hop+1]
	free := b.Grid.Free(use)
	b.work += 6
	return free.Count()
}

// Work returns the work done since the last call.
func (b *Board) Work() int {
	work := b.work + b.chooser.Work
	b.work, b.chooser.Work = 0, 0
	return work
}
