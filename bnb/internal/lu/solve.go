package lu

// Solves with the updated factors B = L R₁⁻¹ … Rₜ⁻¹ U, known as FTRAN and BTRAN.
// The updated positions come last in U's pivot order, in the order of their
// updates.

import (
	"math"
	"math/bits"

	"tidelight/bnb/internal/sparse"
)

// Solve replaces v, indexed by row, with B⁻¹v, indexed by position.
func (f *Factor) Solve(v *Vector) { f.solve(v, false) }

// SolveEntering is Solve for the column that the next Update will bring in.
func (f *Factor) SolveEntering(v *Vector) { f.solve(v, true) }

// SolveTransposed replaces v, indexed by position, with B⁻ᵀv, indexed by row.
func (f *Factor) SolveTransposed(v *Vector) { f.solveTransposed(v, false) }

// SolveLeaving sets v to the row of B⁻¹ at the position that the next Update
// will replace.
func (f *Factor) SolveLeaving(position int, v *Vector) {
	v.Clear()
	v.Add(int32(position), 1)
	f.solveTransposed(v, true)
}

func (f *Factor) solve(v *Vector, keepSpike bool) {
	dense := v.expectDense()
	used := len(v.Index) + len(f.marks) + 20
	f.permuteIn(v, dense)
	x := v.Value
	if dense {
		used += f.lower.sweepUnit(x, f.lowerOrder)
	} else {
		used += f.lower.forwardUnit(x, f.marks)
	}
	extra := f.applyRowEtas(x)
	if keepSpike {
		f.spike = f.pack(f.spike, x, dense)
	}
	extra += f.solveSpikes(x, dense)
	if dense {
		used += f.upper.sweepBackward(v, f.inverse, f.units)
		clear(f.marks)
	} else {
		used += f.upper.backward(v, f.inverse, f.marks)
	}
	for t := range f.updates {
		if u := &f.updates[t]; u.value != 0 {
			x[u.position] = u.value
			v.Index = append(v.Index, u.position)
		}
	}
	v.recordDensity()
	f.updateWork += extra
	f.Meter.AddSteps(used + extra)
}

// permuteIn reorders v from rows to positions. Its index list becomes void.
func (f *Factor) permuteIn(v *Vector, dense bool) {
	from, to, positionOf := v.Value, f.x, f.positionOf
	for _, i := range v.Index {
		to[positionOf[i]], from[i] = from[i], 0
	}
	if !dense {
		for _, i := range v.Index {
			f.marks.set(positionOf[i])
		}
	}
	v.Value, f.x = to, from
}

func (f *Factor) applyRowEtas(x []float64) (used int) {
	for t := range f.updates {
		if sum := dot(x, f.rowEtas.line(t)); sum != 0 {
			p := f.updates[t].position
			x[p] += sum
			f.marks.set(p)
		}
	}
	return len(f.rowEtas.entries) + 2*len(f.updates)
}

// solveSpikes does the part of the backward solve with U that concerns updated
// positions, and keeps their values aside.
func (f *Factor) solveSpikes(x []float64, dense bool) (used int) {
	for t := len(f.updates) - 1; t >= 0; t-- {
		u := &f.updates[t]
		u.value = x[u.position] * u.inverse
		if math.Abs(u.value) <= tiny {
			u.value = 0
			continue
		}
		spike := f.spikes.line(t)
		if dense {
			subtract(x, u.value, spike)
		} else {
			subtractMarking(x, f.marks, u.value, spike)
		}
		used += len(spike)
	}
	return used + 2*len(f.updates)
}

func (f *Factor) solveTransposed(v *Vector, keepRow bool) {
	dense := v.expectDense()
	used := len(f.marks) + 20
	x := v.Value
	var extra int
	if dense {
		used += f.upperRows.sweepForward(f.setAside(x), f.inverse)
	} else {
		for _, k := range v.Index {
			f.marks.set(k)
		}
		used += f.upperRows.forward(f.setAside(x), f.inverse, f.marks)
	}
	extra += f.solveSpikesTransposed(x)
	if keepRow {
		f.inverseRow = f.pack(f.inverseRow, x, dense)
	}
	extra += f.applyRowEtasTransposed(x, dense)
	if dense {
		used += f.lowerRows.sweepUnit(x, f.lowerBack) + len(x)/2
		f.permuteOutDense(v)
	} else {
		used += f.lowerRows.backwardUnit(x, f.marks)
		f.permuteOut(v)
	}
	v.recordDensity()
	f.updateWork += extra
	f.Meter.AddSteps(used + extra + len(v.Index))
}

// setAside saves the entries of x at updated positions, which the solve with
// the original U will clear, and returns x.
func (f *Factor) setAside(x []float64) []float64 {
	for t := range f.updates {
		u := &f.updates[t]
		u.value = x[u.position]
	}
	return x
}

func (f *Factor) solveSpikesTransposed(x []float64) (used int) {
	for t := range f.updates {
		u := &f.updates[t]
		if u.inverse == 0 {
			continue
		}
		spike := f.spikes.line(t)
		if value := (u.value - dot(x, spike)) * u.inverse; math.Abs(value) > tiny {
			x[u.position] = value
			f.marks.set(u.position)
		}
		used += len(spike)
	}
	return used + 2*len(f.updates)
}

func (f *Factor) applyRowEtasTransposed(x []float64, dense bool) (used int) {
	for t := len(f.updates) - 1; t >= 0; t-- {
		value := x[f.updates[t].position]
		if math.Abs(value) <= tiny {
			continue
		}
		eta := f.rowEtas.line(t)
		if dense {
			subtract(x, -value, eta)
		} else {
			subtractMarking(x, f.marks, -value, eta)
		}
		used += len(eta)
	}
	return used + len(f.updates)
}

// permuteOut reorders the marked entries of v from positions to rows, lists
// them and clears the marks.
func (f *Factor) permuteOut(v *Vector) {
	from, to, index := v.Value, f.x, v.Index[:0]
	for w, word := range f.marks {
		for ; word != 0; word &= word - 1 {
			k := w<<6 + bits.TrailingZeros64(word)
			if value := from[k]; math.Abs(value) > tiny {
				to[f.rowAt[k]] = value
				index = append(index, f.rowAt[k])
			}
			from[k] = 0
		}
	}
	clear(f.marks)
	v.Value, v.Index, f.x = to, index, from
}

// permuteOutDense is permuteOut for every entry, marked or not.
func (f *Factor) permuteOutDense(v *Vector) {
	from, to := v.Value, f.x
	rowAt, index, n := f.rowAt[:len(from)], v.Index[:len(from)], 0
	for k, value := range from {
		keep := sparse.OneIf(math.Abs(value) > tiny)
		to[rowAt[k]], index[n] = value*float64(keep), rowAt[k]
		n += keep
	}
	clear(from)
	clear(f.marks)
	v.Value, v.Index, f.x = to, index[:n], from
}
