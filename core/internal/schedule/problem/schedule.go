package problem

import (
	"slices"

	"tidelight/core/internal/routes"
	"tidelight/core/internal/spectrum"
	"tidelight/core/plan"
)

// Run is the slots [From, To) of a demand's window, spent on one of its options.
type Run struct{ From, To, Option int }

// Extend adds one slot to runs that end at or before it.
func Extend(runs []Run, slot, option int) []Run {
	if n := len(runs) - 1; n >= 0 && runs[n].To == slot && runs[n].Option == option {
		runs[n].To++
		return runs
	}
	return append(runs, Run{slot, slot + 1, option})
}

// Segments returns how many stretches of consecutive slots the runs make.
func Segments(runs []Run) int {
	n := 0
	for i := range runs {
		if i == 0 || runs[i-1].To < runs[i].From {
			n++
		}
	}
	return n
}

// Layout says when and where each demand runs, but not on which channels. A
// demand's runs are in order, and a rejected one has none.
type Layout [][]Run

// Runs returns the number of runs.
func (l Layout) Runs() int {
	n := 0
	for _, runs := range l {
		n += len(runs)
	}
	return n
}

// Clone returns a deep copy.
func (l Layout) Clone() Layout {
	all, clone := slices.Concat(l...), make(Layout, len(l))
	for q, runs := range l {
		clone[q], all = all[:len(runs):len(runs)], all[len(runs):]
	}
	return clone
}

// Piece is a run with its channels: one set for each strand of its option.
type Piece struct {
	Run
	Channels []spectrum.Set
}

// Join adds a piece after others, as part of the last if nothing changes between them.
func Join(pieces []Piece, next Piece) []Piece {
	if n := len(pieces) - 1; n >= 0 && pieces[n].To == next.From && pieces[n].Option == next.Option &&
		slices.Equal(pieces[n].Channels, next.Channels) {
		pieces[n].To = next.To
		return pieces
	}
	return append(pieces, next)
}

// Schedule holds each demand's pieces in order: none if it is rejected or kept.
// A list of pieces is never changed, only replaced, so a shallow copy of a
// schedule stays valid.
type Schedule [][]Piece

// NewSchedule returns the schedule that accepts only the kept demands.
func (p *Problem) NewSchedule() Schedule { return make(Schedule, len(p.Demands)) }

// Layout forgets the channels.
func (s Schedule) Layout() Layout {
	layout := make(Layout, len(s))
	for q, pieces := range s {
		for _, piece := range pieces {
			layout[q] = Extend(layout[q], piece.From, piece.Option)
			layout[q][len(layout[q])-1].To = piece.To
		}
	}
	return layout
}

// Pieces returns the number of pieces.
func (s Schedule) Pieces() int {
	n := 0
	for _, pieces := range s {
		n += len(pieces)
	}
	return n
}

// Worth returns the worth of the demands that a schedule accepts, kept ones included.
func (p *Problem) Worth(s Schedule) int64 {
	var worth int64
	for q := range p.Demands {
		if d := &p.Demands[q]; len(s[q]) > 0 || d.Kept != nil {
			worth += d.Worth
		}
	}
	return worth
}

// Highest returns the highest channel number that some pieces hold.
func Highest(pieces []Piece) int {
	top := 0
	for _, piece := range pieces {
		for i := range piece.Channels {
			top = max(top, piece.Channels[i].Highest())
		}
	}
	return top
}

// ChannelsUsed returns the highest channel number in use.
func (p *Problem) ChannelsUsed(s Schedule) int {
	top := p.KeptChannels
	for _, pieces := range s {
		top = max(top, Highest(pieces))
	}
	return top
}

// Value returns a schedule's objective, or nil if it must serve everything and does not.
func (p *Problem) Value(s Schedule) *float64 {
	if p.ServesAll() {
		if p.Worth(s) < p.TotalWorth() {
			return nil
		}
		return new(float64(p.ChannelsUsed(s)))
	}
	value := 0.0
	for q := range p.Demands {
		if d := &p.Demands[q]; len(s[q]) > 0 || d.Kept != nil {
			value += d.Weight
		}
	}
	return &value
}

// Plan writes a schedule out, without reasons or a bound.
func (p *Problem) Plan(s Schedule) *plan.Plan {
	out := &plan.Plan{Status: plan.Feasible, Value: p.Value(s), Demands: make([]plan.Demand, len(s))}
	if out.Value == nil {
		out.Status = plan.Unknown
	}
	for q := range s {
		out.Demands[q] = p.Fate(q, s[q])
	}
	return out
}

// Fate writes out one demand with the given pieces.
func (p *Problem) Fate(q int, pieces []Piece) plan.Demand {
	d := &p.Demands[q]
	if d.Kept != nil {
		return *d.Kept
	}
	fate := plan.Demand{ID: p.Scenario.Demands[q].ID, Accepted: len(pieces) > 0}
	for _, piece := range pieces {
		option := d.Options[piece.Option]
		out := plan.Piece{Start: p.Minute(d, piece.From), End: p.Minute(d, piece.To)}
		var rest []spectrum.Set
		if out.Path, rest = p.path(option.Primary, piece.Channels); option.Backup != nil {
			backup, _ := p.path(option.Backup, rest)
			out.Backup = &backup
		}
		fate.Pieces = append(fate.Pieces, out)
	}
	return fate
}

// Minute returns the time at which a slot of a demand's window begins.
func (p *Problem) Minute(d *Demand, slot int) int { return (d.Start + slot) * p.Scenario.Time.Slot }

// path writes a route whose strands come first in channels, and returns the other sets.
func (p *Problem) path(route routes.Route, channels []spectrum.Set) (plan.Path, []spectrum.Set) {
	path, strand := plan.Path{Route: p.Graph.Names(route), Channels: make([][]int, len(route))}, 0
	for hop := range route {
		if p.Scenario.Network.Conversion {
			strand = hop
		}
		path.Channels[hop] = channels[strand].Numbers()
	}
	return path, channels[strand+1:]
}
