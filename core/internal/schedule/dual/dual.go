// Package dual bounds a schedule problem by Lagrangian relaxation.
//
// Give each cell (a fibre in a slot) a price λ ≥ 0 per channel and drop its
// capacity. The demands then part ways: each takes its cheapest placement, or
// stays out if that costs more than it is worth. For any prices,
//
//	Σ λ·capacity + Σ max(0, worth − size × cheapest cost)
//
// is at least the worth of any schedule. Prices are whole numbers, so that
// rounding cannot make a bound invalid.
package dual

import (
	"tidelight/core/internal/schedule/problem"
)

// Relaxation holds the prices, and evaluates them.
type Relaxation struct {
	*problem.Rows
	// Prices are, by cell, the best found, and PerWorth the price of one unit of worth.
	Prices   []int64
	PerWorth float64

	scale int64 // the price of one unit of worth in a bound
	// tariff holds the prices in force by cell, and load what the demands then
	// take. A path that owns its channels pays for every row of its fibre at
	// once, in the fibre's first row.
	tariff []int64
	load   []int32
	pays   [][][]int // by demand and option, the rows of the tariff

	chooser problem.Chooser
	runs    []problem.Run
	work    int
}

// New returns a relaxation with every price at zero.
func New(rows *problem.Rows) *Relaxation {
	largest := int64(1)
	for q := range rows.Demands {
		largest = max(largest, rows.Demands[q].Worth)
	}
	r := &Relaxation{
		Rows: rows, scale: max(1, problem.MaxWorth/largest), pays: make([][][]int, len(rows.Demands)),
		Prices: make([]int64, rows.Cells()), tariff: make([]int64, rows.Cells()), load: make([]int32, rows.Cells()),
	}
	r.PerWorth = float64(r.scale)
	for q := range r.Demands {
		r.index(q)
	}
	return r
}

// index lists the rows of a demand's new options.
func (r *Relaxation) index(q int) {
	for _, o := range r.Demands[q].Options[len(r.pays[q]):] {
		rows := make([]int, 0, o.Hops())
		for i := range o.Strands {
			if strand := &o.Strands[i]; strand.Protects == nil {
				rows = append(rows, strand.Fibres...)
			} else {
				rows = r.OfStrand(rows, strand)
			}
		}
		r.pays[q] = append(r.pays[q], rows)
		r.work += 20 + 4*len(rows)
	}
}

// charge puts prices in force and clears the load.
func (r *Relaxation) charge(prices []int64) {
	copy(r.tariff, prices)
	clear(r.load)
	for row := len(r.Graph.Fibres); row < len(r.List); row++ {
		first := r.tariff[r.List[row].Fibre*r.Slots:][:r.Slots]
		for t := range first {
			first[t] += prices[row*r.Slots+t]
		}
	}
	r.work += 3 * len(prices) // for the whole of a trial
}

// spreadLoad counts the load of each fibre's first row in its other rows.
func (r *Relaxation) spreadLoad() {
	for row := len(r.Graph.Fibres); row < len(r.List); row++ {
		for t, load := range r.load[r.List[row].Fibre*r.Slots:][:r.Slots] {
			r.load[row*r.Slots+t] += load
		}
	}
}

// Fill writes the price of an option of a demand for each slot of its window.
func (r *Relaxation) Fill(q, option int, costs []int64) {
	d := &r.Demands[q]
	r.index(q)
	clear(costs)
	first := min(d.Length, r.Slots-d.Start)
	for _, row := range r.pays[q][option] {
		for t, price := range r.tariff[row*r.Slots+d.Start:][:first] {
			costs[t] += price
		}
		for t, price := range r.tariff[row*r.Slots:][:d.Length-first] {
			costs[first+t] += price
		}
	}
	r.work += 6 + len(r.pays[q][option])*(3+d.Length/4)
}

// cheapest puts a demand's cheapest placement over its listed options in
// r.runs, and returns what one lightpath pays for it.
func (r *Relaxation) cheapest(q int) int64 {
	d := relaxed(r.Demands[q])
	table := r.chooser.Table(&d)
	for o := range d.Options {
		r.Fill(q, o, table[o*d.Length:(o+1)*d.Length])
	}
	var cost int64
	r.runs, cost = r.chooser.Choose(&d, r.runs)
	return cost
}

// relaxed lifts a limit on segments that the chooser cannot meet at least cost.
func relaxed(d problem.Demand) problem.Demand {
	if !d.Tractable() {
		d.Segments = d.Duration
	}
	return d
}

// addLoad counts the placement in r.runs.
func (r *Relaxation) addLoad(q int) {
	d := &r.Demands[q]
	for _, run := range r.runs {
		rows := r.pays[q][run.Option]
		for t := run.From; t < run.To; t++ {
			slot := r.Wrap(d.Start + t)
			for _, row := range rows {
				r.load[row*r.Slots+slot] += int32(d.Size)
			}
		}
		r.work += 3 + (run.To-run.From)*(2+len(rows))/3
	}
}

// Work returns the work done since the last call.
func (r *Relaxation) Work() int {
	work := r.work + r.chooser.Work + r.Graph.Work()
	r.work, r.chooser.Work = 0, 0
	return work
}
