// Package domain keeps the bounds of the variables during a search. It tightens
// them by propagation, undoes changes on backtracking, and learns from dead ends.
//
// Changes are stacked on a trail and grouped in levels, one for each decision.
// What is changed at level 0 holds for the whole search.
package domain

import (
	"math"
	"slices"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// Bound is the statement x[Col] ≤ Value if Upper, else x[Col] ≥ Value.
type Bound struct {
	Value float64
	Col   int32
	Upper bool
}

// AtMost returns the bound x[col] ≤ value.
func AtMost(col int32, value float64) Bound { return Bound{value, col, true} }

// AtLeast returns the bound x[col] ≥ value.
func AtLeast(col int32, value float64) Bound { return Bound{value, col, false} }

// Opposite returns the negation of a bound on an integer variable.
func (b Bound) Opposite() Bound {
	if b.Upper {
		return AtLeast(b.Col, b.Value+1)
	}
	return AtMost(b.Col, b.Value-1)
}

// Side numbers the bounds of all variables: 2·Col for a lower, one more for an upper.
func (b Bound) Side() int32 { return side(b.Col, b.Upper) }

func side(col int32, upper bool) int32 {
	if upper {
		return 2*col + 1
	}
	return 2 * col
}

// reason says what forced a change: the inequality with that index if it is
// not negative, else nothing, or a nogood.
type reason int32

const unexplained reason = -1

func nogoodReason(k int32) reason { return reason(-2 - k) }
func (r reason) nogood() int32    { return -2 - int32(r) }

// change is an entry of the trail.
type change struct {
	Bound
	old      float64
	previous int32 // the position of the last change to the same side, or -1
	reason   reason
}

// Domain is the current box of bounds. Its exported slices are for reading.
type Domain struct {
	Lower, Upper []float64
	// GlobalLower and GlobalUpper are the bounds at level 0.
	GlobalLower, GlobalUpper []float64
	// Blame scores each side by its part in recent conflicts.
	Blame []float64

	integer []bool
	meter   *work.Meter

	trail   []change
	levels  []int32 // the trail's length at each decision
	latest  []int32 // by side, the position of its last change, or -1
	moved   []int32 // the columns changed since TakeMoved
	isMoved []bool

	inequalities
	nogoods
	analysis

	failed   bool
	conflict failure
}

// failure is what made the domain empty: a violated inequality or nogood, or a
// bound that crossed the opposite one.
type failure struct {
	reason  reason
	crossed bool
	bound   Bound
}

// New returns the domain of p at level 0, not yet propagated. The bounds of
// integer variables must be whole.
func New(p *sparse.Problem, meter *work.Meter) *Domain {
	n := p.NumCols()
	d := &Domain{
		Lower: slices.Clone(p.ColLower), Upper: slices.Clone(p.ColUpper),
		GlobalLower: slices.Clone(p.ColLower), GlobalUpper: slices.Clone(p.ColUpper),
		Blame:   make([]float64, 2*n),
		integer: p.Integer, meter: meter,
		latest: slices.Repeat([]int32{-1}, 2*n), isMoved: make([]bool, n),
	}
	d.watchers, d.blameStep = make([][]int32, 2*n), 1
	d.loadInequalities(p)
	return d
}

// Level returns the number of decisions in force.
func (d *Domain) Level() int { return len(d.levels) }

// Failed reports whether the domain is known to be empty.
func (d *Domain) Failed() bool { return d.failed }

// IsFixed reports whether a variable has one value left.
func (d *Domain) IsFixed(col int32) bool { return d.Lower[col] == d.Upper[col] }

// IsBinary reports whether a variable is an integer with the global bounds 0 and 1.
func (d *Domain) IsBinary(col int32) bool {
	return d.integer[col] && d.GlobalLower[col] == 0 && d.GlobalUpper[col] == 1
}

// Holds reports whether the current bounds imply b.
func (d *Domain) Holds(b Bound) bool {
	if b.Upper {
		return d.Upper[b.Col] <= b.Value
	}
	return d.Lower[b.Col] >= b.Value
}

// Excludes reports whether the current bounds contradict b.
func (d *Domain) Excludes(b Bound) bool {
	if b.Upper {
		return d.Lower[b.Col] > b.Value
	}
	return d.Upper[b.Col] < b.Value
}

// Decide opens a new level with the bound b.
func (d *Domain) Decide(b Bound) {
	d.Open()
	d.Tighten(b)
}

// Open begins a new level.
func (d *Domain) Open() { d.levels = append(d.levels, int32(len(d.trail))) }

// Tighten imposes b at the current level.
func (d *Domain) Tighten(b Bound) { d.impose(b, unexplained) }

// Fix imposes both bounds at the current level.
func (d *Domain) Fix(col int32, value float64) {
	d.Tighten(AtLeast(col, value))
	d.Tighten(AtMost(col, value))
}

// Changes returns the number of bound changes above level 0.
func (d *Domain) Changes() int { return len(d.trail) }

// Change returns the k-th bound change above level 0.
func (d *Domain) Change(k int) Bound { return d.trail[k].Bound }

// TakeMoved returns the columns whose bounds may have changed since the last
// call. The slice is valid until the next change.
func (d *Domain) TakeMoved() []int32 {
	moved := d.moved
	for _, j := range moved {
		d.isMoved[j] = false
	}
	d.moved = d.moved[:0]
	return moved
}

func (d *Domain) impose(b Bound, why reason) {
	if d.failed || d.Holds(b) {
		return
	}
	if d.Excludes(b) {
		opposite := d.Upper[b.Col]
		if b.Upper {
			opposite = d.Lower[b.Col]
		}
		if d.integer[b.Col] || math.Abs(b.Value-opposite) > numeric.Feasibility {
			d.failed, d.conflict = true, failure{why, true, b}
			return
		}
		b.Value = opposite
	}
	old := d.move(b, true)
	s := b.Side()
	d.wake(s)
	switch {
	case len(d.levels) > 0:
		d.trail = append(d.trail, change{b, old, d.latest[s], why})
		d.latest[s] = int32(len(d.trail) - 1)
	case b.Upper:
		d.GlobalUpper[b.Col] = b.Value
	default:
		d.GlobalLower[b.Col] = b.Value
	}
}

// move sets a bound and returns the one it replaces.
func (d *Domain) move(b Bound, tightening bool) float64 {
	bounds := d.Lower
	if b.Upper {
		bounds = d.Upper
	}
	old := bounds[b.Col]
	bounds[b.Col] = b.Value
	d.updateSlacks(b, old, tightening)
	if !d.isMoved[b.Col] {
		d.isMoved[b.Col] = true
		d.moved = append(d.moved, b.Col)
	}
	return old
}

// Backtrack undoes every level above the given one. A failure at level 0 is final.
func (d *Domain) Backtrack(level int) {
	if level >= len(d.levels) {
		return
	}
	keep := int(d.levels[level])
	for k := len(d.trail) - 1; k >= keep; k-- {
		c := &d.trail[k]
		d.move(Bound{c.old, c.Col, c.Upper}, false)
		d.latest[c.Side()] = c.previous
	}
	d.trail, d.levels, d.failed = d.trail[:keep], d.levels[:level], false
	d.restoreReaches(level)
	d.clearQueue()
	d.woken = d.woken[:0]
}

// Propagate draws the consequences of the changes so far, and reports whether
// the domain may still hold a solution. It gives up on very long chains of
// deductions, which wide integer ranges can make endless.
func (d *Domain) Propagate() bool {
	if len(d.levels) == 0 {
		d.imposeUnits()
	}
	d.enqueue(objectiveRow)
	for budget := 1000 + 20*len(d.rows); !d.failed && budget > 0 && !d.meter.Stopped(); budget-- {
		for len(d.woken) > 0 && !d.failed {
			s := d.woken[len(d.woken)-1]
			d.woken = d.woken[:len(d.woken)-1]
			d.propagateNogoods(s)
		}
		if d.failed || d.head == len(d.queue) {
			break
		}
		i := d.queue[d.head]
		d.head++
		d.rows[i].queued = false
		d.propagateRow(i)
	}
	d.clearQueue()
	return !d.failed
}
