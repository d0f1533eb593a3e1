package domain

import (
	"cmp"
	"math"
	"slices"

	"tidelight/bnb/internal/numeric"
)

// Conflict analysis (Achterberg 2007, chapter 11).
//
// A dead end is first explained by a set of changes on the trail. Changes of
// the last level are then replaced by their own causes until one remains, and
// those of continuous variables until none does. What is left is a nogood.

type analysis struct {
	marked    []bool // by trail position: part of the explanation
	causes    []cause
	learnt    []Bound
	blameStep float64
}

// cause is a change on the trail with what it adds to a row's least activity.
type cause struct {
	at     int32
	weight float64
}

// Learn records a nogood for the failure that propagation has just met.
func (d *Domain) Learn() {
	if !d.failed || len(d.levels) == 0 {
		return
	}
	d.beginAnalysis()
	end, c := int32(len(d.trail)), d.conflict
	var ok bool
	switch {
	case c.reason == unexplained:
	case c.crossed:
		d.mark(d.latest[c.bound.Side()^1])
		ok = d.explain(c.bound, c.reason, end)
	case c.reason >= 0:
		index, value := d.matrix.Line(int(c.reason))
		ok = d.explainExcess(index, value, d.rhs[c.reason]+numeric.Feasibility, -1, end)
	default:
		ok = d.explainNogood(c.reason.nogood(), -1, end)
	}
	if ok {
		d.resolve()
	}
}

// LearnFrom records a nogood from a globally valid inequality value·x ≤ rhs
// that the current bounds violate, such as a proof from the relaxation's duals.
func (d *Domain) LearnFrom(index []int32, value []float64, rhs float64) {
	if len(d.levels) == 0 {
		return
	}
	d.beginAnalysis()
	if d.explainExcess(index, value, rhs+numeric.Feasibility, -1, int32(len(d.trail))) {
		d.resolve()
	}
}

func (d *Domain) beginAnalysis() {
	d.marked = slices.Grow(d.marked[:0], len(d.trail))[:len(d.trail)]
	clear(d.marked)
}

func (d *Domain) mark(at int32) {
	if at >= 0 {
		d.marked[at] = true
	}
}

// lastBefore returns the position of the last change to a side before end, or -1.
func (d *Domain) lastBefore(s, end int32) int32 {
	at := d.latest[s]
	for at >= end {
		at = d.trail[at].previous
	}
	return at
}

// explain marks changes before end that force b for the given reason.
func (d *Domain) explain(b Bound, why reason, end int32) bool {
	if why < 0 {
		return d.explainNogood(why.nogood(), b.Side()^1, end)
	}
	index, value := d.matrix.Line(int(why))
	a := value[slices.Index(index, b.Col)]
	limit := d.rhs[why] - float64(a*b.Value) - numeric.Feasibility/1000
	if d.integer[b.Col] {
		limit = d.rhs[why] - float64(a*b.Opposite().Value) + numeric.Feasibility/2
	}
	return d.explainExcess(index, value, limit, b.Col, end)
}

// explainNogood marks the changes that made the bounds of a nogood hold, except that on one side.
func (d *Domain) explainNogood(k, except, end int32) bool {
	for _, b := range d.store[k].bounds {
		if b.Side() == except {
			continue
		}
		at := d.lastBefore(b.Side(), end)
		for at >= 0 && (b.Upper && d.trail[at].old <= b.Value || !b.Upper && d.trail[at].old >= b.Value) {
			at = d.trail[at].previous
		}
		d.mark(at)
	}
	return true
}

// explainExcess marks few changes before end that lift the least activity of a
// row, without the column except, above limit. It reports whether there are such.
func (d *Domain) explainExcess(index []int32, value []float64, limit float64, except, end int32) bool {
	d.causes = d.causes[:0]
	surplus, size := -limit, 0.0
	for k, j := range index {
		if j == except {
			continue
		}
		a, global := value[k], d.GlobalLower[j]
		if a < 0 {
			global = d.GlobalUpper[j]
		}
		bound := global
		if at := d.lastBefore(side(j, a < 0), end); at >= 0 {
			bound = d.trail[at].Value
			if !d.marked[at] {
				d.causes = append(d.causes, cause{at, a * (bound - global)})
			}
		}
		surplus += float64(a * bound)
		size += math.Abs(float64(a * bound))
	}
	d.meter.AddSteps(2*len(index) + 10*len(d.causes))
	if !(surplus >= 0) {
		return false
	}
	surplus -= float64(numeric.Cancellation * size)
	slices.SortFunc(d.causes, func(x, y cause) int { return cmp.Or(cmp.Compare(x.weight, y.weight), int(y.at-x.at)) })
	for _, c := range d.causes {
		if c.weight < surplus {
			surplus -= c.weight
		} else {
			d.marked[c.at] = true
		}
	}
	return true
}

// resolve walks the trail backwards, turning the marked changes into a nogood.
func (d *Domain) resolve() {
	d.learnt = d.learnt[:0]
	longest := min(10+len(d.Lower)/10, 100)
	levelStart := int32(-1) // of the last level with a marked change
	d.meter.AddSteps(len(d.trail))
	for at := int32(len(d.trail)) - 1; at >= 0; at-- {
		if !d.marked[at] {
			continue
		}
		if levelStart < 0 {
			level, _ := slices.BinarySearch(d.levels, at+1)
			levelStart = d.levels[level-1]
		}
		c := d.trail[at]
		replace := !d.integer[c.Col] || at > levelStart && slices.Contains(d.marked[levelStart:at], true)
		if replace && c.reason != unexplained && d.explain(c.Bound, c.reason, at) {
			continue
		}
		if !d.integer[c.Col] || len(d.learnt) == longest {
			return
		}
		if !slices.ContainsFunc(d.learnt, func(later Bound) bool { return later.Side() == c.Side() }) {
			d.learnt = append(d.learnt, c.Bound)
		}
	}
	if len(d.learnt) > 0 {
		d.addNogood(d.learnt)
		d.blame()
	}
}

// blame raises the score of the sides in the new nogood. Each conflict counts
// for more than the last, so that old ones fade.
func (d *Domain) blame() {
	const growth, ceiling = 1.02, 1e50
	for _, b := range d.learnt {
		d.Blame[b.Side()] += d.blameStep
	}
	if d.blameStep *= growth; d.blameStep > ceiling {
		d.blameStep /= ceiling
		for s := range d.Blame {
			d.Blame[s] /= ceiling
		}
	}
}
