package presolve

// Probing.
//
// Each binary variable is tried at 0 and at 1, and the bounds are propagated.
// A value that leads to a contradiction is ruled out. A bound that both values
// imply holds always. A variable that both fix is a linear function of the
// binary. A row that one value leaves slack can be tightened for that value
// (Savelsbergh, "Preprocessing and probing techniques for mixed integer
// programming problems", 1994).

import (
	"math"
	"slices"
)

const (
	// Probing may use probingBase units of work and probingPerEntry more for each
	// entry of the matrix, up to probingLimit; each success earns probingReward.
	probingBase     = 200_000
	probingPerEntry = 300
	probingLimit    = 8_000_000
	probingReward   = 50_000
	maxRewards      = 1000
)

type prober struct {
	trial
	credit  int64 // work left
	rewards int
	tries   []int32
	implied [2][]bounds
	slack   [2][]cell // the rows that each value leaves slack, and by how much
}

func (p *presolver) probe() {
	if p.prober == nil {
		entries := 0
		for i := range p.rows {
			entries += len(p.rows[i].cells)
		}
		p.prober = &prober{
			trial: newTrial(p), tries: make([]int32, len(p.cols)),
			credit: min(probingBase+probingPerEntry*int64(entries), probingLimit),
		}
	}
	b := p.prober
	b.prepare()
	for _, j := range b.candidates() {
		if b.credit <= 0 || p.done() {
			return
		}
		if p.cols[j].isBinary() {
			used, progress := p.meter.Used(), p.removed+p.tightened
			b.probeColumn(j)
			b.tries[j]++
			b.credit -= p.meter.Used() - used
			if p.removed+p.tightened > progress && b.rewards < maxRewards {
				b.rewards++
				b.credit += probingReward
			}
		}
	}
}

// candidates lists the binaries, the least tried and then the longest first.
func (b *prober) candidates() (list []int32) {
	for j := range b.cols {
		if b.cols[j].isBinary() {
			list = append(list, int32(j))
		}
	}
	slices.SortFunc(list, func(j, k int32) int {
		if b.tries[j] != b.tries[k] {
			return int(b.tries[j] - b.tries[k])
		}
		if longer := len(b.cols[k].cells) - len(b.cols[j].cells); longer != 0 {
			return longer
		}
		return int(j - k)
	})
	b.meter.Add(30 * len(list))
	return list
}

func (b *prober) probeColumn(j int32) {
	var feasible [2]bool
	for value := range 2 {
		feasible[value] = b.try(j, float64(value))
		b.slack[value] = b.slackRows(j, b.slack[value][:0])
		b.implied[value] = b.undo(b.implied[value][:0])
	}
	switch {
	case feasible[0] && feasible[1]:
		b.tightenSlackRows(j)
		b.combine(j)
	case feasible[0]:
		b.adopt(b.implied[0])
	case feasible[1]:
		b.adopt(b.implied[1])
	default:
		b.infeasible = true
	}
}

func (b *prober) adopt(implied []bounds) {
	for _, found := range implied {
		if b.cols[found.column].integer {
			b.tighten(found.column, found.lower, found.upper)
		}
	}
}

// slackRows appends the rows of column j that have one bound and cannot reach
// it in this trial. The value is the distance, negative from a lower bound.
func (b *prober) slackRows(j int32, list []cell) []cell {
	for _, c := range b.cols[j].cells {
		r := &b.rows[c.index]
		least := max(1e-3*math.Abs(c.value), 100*feasibility)
		switch {
		case finite(r.lower) == finite(r.upper):
		case r.upper-r.greatest() > least && finite(r.upper):
			list = append(list, cell{index: c.index, value: r.upper - r.greatest()})
		case r.least()-r.lower > least && finite(r.lower):
			list = append(list, cell{index: c.index, value: r.lower - r.least()})
		}
	}
	return list
}

// tightenSlackRows adds to each slack row its slack times xⱼ, or times 1 − xⱼ.
func (b *prober) tightenSlackRows(j int32) {
	for value, rows := range b.slack {
		for _, s := range rows {
			k := b.find(s.index, j)
			if k < 0 {
				continue
			}
			r := &b.rows[s.index]
			old := r.cells[k].value
			a := old + s.value
			if value == 0 {
				a = old - s.value
			}
			if a != 0 && math.Abs(a) < 1e-6*math.Abs(old) {
				continue
			}
			if value == 0 {
				r.shift(s.value)
			}
			b.setCell(s.index, k, a)
			b.tightened++
		}
	}
}

// combine draws the conclusions that hold for both values of binary j.
func (b *prober) combine(j int32) {
	for k, found := range b.implied[0] {
		b.place[found.column] = int32(k) + 1
	}
	for _, one := range b.implied[1] {
		k := one.column
		if b.place[k] == 0 || k == j {
			continue
		}
		zero := b.implied[0][b.place[k]-1]
		if zero.lower == zero.upper && one.lower == one.upper && math.Abs(one.lower-zero.lower) > feasibility {
			b.tie(k, j, zero.lower, one.lower)
		} else {
			lower, upper := improvements(&b.cols[k], 1, min(zero.lower, one.lower), max(zero.upper, one.upper))
			b.tighten(k, lower, upper)
		}
	}
	for _, found := range b.implied[0] {
		b.place[found.column] = 0
	}
}
