package presolve

// Propagation of a trial bound, which can be taken back.

import "math"

// bounds is a column with bounds that it had, or that a trial gave it.
type bounds struct {
	column       int32
	lower, upper float64
}

type savedActivity struct {
	row int32
	activity
}

// trial follows the consequences of fixing one variable. It works directly on
// the presolver's bounds and activities, and keeps what it overwrites.
type trial struct {
	*presolver
	columnsBefore []bounds
	rowsBefore    []savedActivity
	columnSaved   []bool
	rowSaved      []bool
	reach         []float64 // by row: at least the widest range of any one term
	pending       queue
}

// maxTrialWork ends the propagation of one trial.
const maxTrialWork = 200_000

func newTrial(p *presolver) trial {
	return trial{
		presolver: p, columnSaved: make([]bool, len(p.cols)), rowSaved: make([]bool, len(p.rows)),
		reach: make([]float64, len(p.rows)), pending: queue{waiting: make([]bool, len(p.rows))},
	}
}

// prepare must precede trials once the rows have changed.
func (t *trial) prepare() {
	for i := range t.rows {
		r := &t.rows[i]
		t.measure(r)
		t.reach[i] = 0
		for _, c := range r.cells {
			col := &t.cols[c.index]
			t.reach[i] = max(t.reach[i], math.Abs(c.value)*(col.upper-col.lower))
		}
	}
}

// try fixes column j and propagates. It reports whether no row is violated.
func (t *trial) try(j int32, value float64) (feasible bool) {
	end := t.meter.Used() + maxTrialWork
	feasible = t.narrow(j, value, value)
	for len(t.pending.items) > 0 {
		for _, i := range t.pending.take() {
			t.pending.waiting[i] = false
			if feasible && t.meter.Used() < end {
				feasible = t.propagate(&t.rows[i])
			}
		}
	}
	return feasible
}

// narrow sets the bounds of column j, and reports whether its rows allow them.
func (t *trial) narrow(j int32, lower, upper float64) bool {
	col := &t.cols[j]
	if !t.columnSaved[j] {
		t.columnSaved[j] = true
		t.columnsBefore = append(t.columnsBefore, bounds{j, col.lower, col.upper})
	}
	t.meter.Add(10 * len(col.cells))
	for _, c := range col.cells {
		r := &t.rows[c.index]
		if !t.rowSaved[c.index] {
			t.rowSaved[c.index] = true
			t.rowsBefore = append(t.rowsBefore, savedActivity{c.index, r.activity})
		}
		r.add(c.value, col.lower, col.upper, -1)
		r.add(c.value, lower, upper, 1)
		slack := min(r.upper-r.least(), r.greatest()-r.lower)
		if slack < -feasibility {
			return false
		}
		if slack < t.reach[c.index] || r.low.infinite == 1 && finite(r.upper) || r.high.infinite == 1 && finite(r.lower) {
			t.pending.push(c.index)
		}
	}
	col.lower, col.upper = lower, upper
	return true
}

func (t *trial) propagate(r *row) bool {
	slack := min(r.upper-r.least(), r.greatest()-r.lower)
	t.meter.Add(2*len(r.cells) + 5)
	for _, c := range r.cells {
		col := &t.cols[c.index]
		if math.Abs(c.value)*(col.upper-col.lower) < slack {
			continue
		}
		lower, upper := r.implied(c.value, col.lower, col.upper)
		lower, upper = improvements(col, c.value, lower, upper)
		if lower == col.lower && upper == col.upper {
			continue
		}
		if col.integer && lower > upper {
			return false
		}
		lower = min(lower, col.upper)
		if !t.narrow(c.index, lower, max(lower, upper)) {
			return false
		}
	}
	return true
}

// undo takes the trial back, and appends to found the bounds that it reached.
func (t *trial) undo(found []bounds) []bounds {
	for _, before := range t.columnsBefore {
		col := &t.cols[before.column]
		found = append(found, bounds{before.column, col.lower, col.upper})
		col.lower, col.upper, t.columnSaved[before.column] = before.lower, before.upper, false
	}
	for _, before := range t.rowsBefore {
		t.rows[before.row].activity, t.rowSaved[before.row] = before.activity, false
	}
	t.columnsBefore, t.rowsBefore = t.columnsBefore[:0], t.rowsBefore[:0]
	return found
}
