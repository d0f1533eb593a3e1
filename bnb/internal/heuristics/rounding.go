package heuristics

import (
	"cmp"
	"math"
	"slices"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/simplex"
)

// RoundSimply rounds each fractional variable of the relaxation's optimum x in
// a direction for which its rows have room, and submits the point if all can be.
func (f *Finder) RoundSimply(x []float64, fractional []int32) bool {
	f.activity = append(f.activity[:0], f.lp.RowActivity()[:f.problem.NumRows()]...)
	f.point = append(f.point[:0], x...)
	f.meter.AddSteps((len(f.activity) + len(x)) / 8)
	objective := f.lp.Objective()
	for _, j := range fractional {
		cheap, dear := math.Floor(x[j])-x[j], math.Ceil(x[j])-x[j]
		if f.problem.Cost[j] < 0 {
			cheap, dear = dear, cheap
		}
		step := cheap
		if f.room(j, step) < math.Abs(step) {
			if step = dear; f.room(j, step) < math.Abs(step) {
				return false
			}
		}
		f.shift(j, step)
		objective += float64(step * f.problem.Cost[j])
	}
	return objective <= f.host.Cutoff() && f.host.Submit(f.point)
}

// room returns how far variable j can move in the direction of step before a row is violated.
func (f *Finder) room(j int32, step float64) float64 {
	room := math.Inf(1)
	rows, values := f.columns.Line(int(j))
	f.meter.AddSteps(2 * len(rows))
	for k, i := range rows {
		slack := f.activity[i] - f.problem.RowLower[i]
		if values[k] > 0 == (step > 0) {
			slack = f.problem.RowUpper[i] - f.activity[i]
		}
		room = min(room, (slack+numeric.Feasibility/10)/math.Abs(values[k]))
	}
	return room
}

func (f *Finder) shift(j int32, step float64) {
	f.point[j] += step
	rows, values := f.columns.Line(int(j))
	for k, i := range rows {
		f.activity[i] += float64(values[k] * step)
	}
}

// Polish moves single integer variables of the best solution in their cheaper
// direction, as far as the rows allow (1-opt).
func (f *Finder) Polish() {
	p := f.problem
	f.point, f.activity = append(f.point[:0], f.host.Incumbent()...), f.activity[:0]
	for i := range p.NumRows() {
		f.activity = append(f.activity, p.Rows.Dot(i, f.point))
	}
	f.meter.AddSteps(len(p.Rows.Index))
	moved := false
	for _, j := range f.integers {
		direction, limit := -1.0, f.point[j]-p.ColLower[j]
		if p.Cost[j] < 0 {
			direction, limit = 1, p.ColUpper[j]-f.point[j]
		}
		if p.Cost[j] == 0 || limit < 1 {
			continue
		}
		if steps := math.Floor(min(limit, f.room(j, direction))); steps >= 1 && !math.IsInf(steps, 1) {
			f.shift(j, float64(direction*steps))
			moved = true
		}
	}
	if moved {
		f.host.Submit(f.point)
	}
}

// fixing is a value to give a variable; those of lower rank are tried first.
type fixing struct {
	col         int32
	value, rank float64
}

func (f *Finder) sortFixings() {
	f.meter.AddSteps(30 * len(f.fixings))
	slices.SortFunc(f.fixings, func(a, b fixing) int { return cmp.Or(cmp.Compare(a.rank, b.rank), int(a.col-b.col)) })
}

// RoundAndPropagate fixes the integers one by one near the relaxation's optimum,
// rounding at random in proportion to the fraction and propagating each choice.
// The relaxation then gives the continuous variables their values.
func (f *Finder) RoundAndPropagate() bool {
	d := f.domain
	defer d.Backtrack(d.Level())
	x := f.lp.Primal()
	f.fixings = f.fixings[:0]
	for _, j := range f.integers {
		if !d.IsFixed(j) {
			value := math.Floor(x[j] + 0.2 + float64(0.7*f.random.Float64()))
			f.fixings = append(f.fixings, fixing{j, value, d.GlobalLower[j] - x[j] + float64(f.random.Float64()/10)})
		}
	}
	f.sortFixings()
	for _, fix := range f.fixings {
		j := fix.col
		if d.IsFixed(j) {
			continue
		}
		value := f.clamp(j, fix.value)
		other := f.clamp(j, value+1)
		if other == value || value > x[j] && value > d.Lower[j] {
			other = value - 1
		}
		if f.meter.Stopped() || !f.tryFixing(j, value) && !f.tryFixing(j, other) {
			return false
		}
	}
	if len(f.integers) == len(x) {
		return f.host.Submit(d.Lower)
	}
	f.lp.Save(&f.snapshot)
	defer f.lp.Restore(&f.snapshot)
	return f.lp.Resolve(f.host.Cutoff(), 0) == simplex.Optimal && f.host.Submit(f.lp.Primal())
}
