package lu

// The Forrest-Tomlin update.
//
// When column p of B becomes a, column p of U becomes the spike L⁻¹a. Moving p
// to the end of the pivot order leaves U triangular but for its row p, which
// one row operation R clears; its multipliers are row p of U⁻¹. After t updates
// B = L R₁⁻¹ … Rₜ⁻¹ U (Forrest and Tomlin, "Updated triangular factors of the
// basis to maintain sparsity in the product form simplex method", 1972).
//
// Unlike the paper's, this update never edits U. Spikes go in a list of their
// own, and the solves keep the values of replaced positions aside, so the stale
// entries of U touch nothing that counts. Updates are therefore only appended,
// and going back to an earlier basis, as strong branching does, is a truncation.

import (
	"math"
	"math/bits"
	"slices"

	"tidelight/bnb/internal/sparse"
)

const (
	minUpdates = 12   // before which a new factorisation is never due
	maxUpdates = 1000 // at which it always is
)

// update is one replaced column.
type update struct {
	position   int32
	replaces   int32   // the earlier update at this position, or -1
	inverse    float64 // of the new diagonal entry; 0 once replaced in its turn
	oldInverse float64
	value      float64 // the entry at this position, kept aside during a solve
	serial     int64
}

type updateState struct {
	updates    []update
	spikes     lines   // without their diagonal entries
	rowEtas    lines   // each R adds this combination to its position
	latest     []int32 // position → 1 + its last update, or 0
	spike      []entry // left by SolveEntering
	inverseRow []entry // row of U⁻¹, left by SolveLeaving
	updateWork int     // spent by solves on the updates
	serials    int64   // counts factorisations and updates, to name each state
	baseSerial int64
}

func (u *updateState) forgetUpdates(m int) {
	u.updates = u.updates[:0]
	u.spikes.reset()
	u.rowEtas.reset()
	u.latest = zeroed(u.latest, m)
	u.updateWork = 0
	u.serials++
	u.baseSerial = u.serials
}

// Updates returns the number of updates since the last factorisation.
func (f *Factor) Updates() int { return len(f.updates) }

// Stale reports whether a new factorisation is due: the updates have slowed the
// solves by somewhat more than it would cost.
func (f *Factor) Stale() bool {
	n := len(f.updates)
	return n >= maxUpdates || n >= minUpdates && 2*f.updateWork > 3*f.factorWork
}

// Update replaces the column at the position last given to SolveLeaving by the
// column last given to SolveEntering. The pivot is the entry of SolveEntering's
// result at that position.
func (f *Factor) Update(position int, pivot float64) {
	p := int32(position)
	inverse := f.inverseAt(p)
	old := *inverse
	*inverse = 0
	f.serials++
	f.updates = append(f.updates, update{
		position: p, replaces: f.latest[p] - 1, inverse: old / pivot, oldInverse: old, serial: f.serials,
	})
	f.latest[p] = int32(len(f.updates))
	f.spikes.appendScaled(f.spike, 1, p)
	f.rowEtas.appendScaled(f.inverseRow, 1/old, p)
	f.Meter.AddSteps(len(f.spike) + len(f.inverseRow) + 10)
}

// inverseAt points to the inverse of U's present diagonal entry at p.
func (f *Factor) inverseAt(p int32) *float64 {
	if t := f.latest[p]; t > 0 {
		return &f.updates[t-1].inverse
	}
	return &f.inverse[p]
}

// appendScaled adds factor·line, less its entry at index skip, as a new line.
func (t *lines) appendScaled(line []entry, factor float64, skip int32) {
	entries := t.entries
	for _, e := range line {
		if e.index != skip {
			entries = append(entries, entry{e.index, factor * e.value})
		}
	}
	t.entries = entries
	t.endLine()
}

// Mark names a state of a Factor.
type Mark struct {
	updates, updateWork int
	serial              int64
}

// Mark returns the present state, for Rewind.
func (f *Factor) Mark() Mark {
	return Mark{len(f.updates), f.updateWork, f.serialAfter(len(f.updates))}
}

func (f *Factor) serialAfter(updates int) int64 {
	if updates == 0 {
		return f.baseSerial
	}
	return f.updates[updates-1].serial
}

// Rewind undoes the updates made since the mark. It reports false, and does
// nothing, if a factorisation or an earlier Rewind has discarded that state.
func (f *Factor) Rewind(to Mark) bool {
	if to.updates > len(f.updates) || f.serialAfter(to.updates) != to.serial {
		return false
	}
	for t := len(f.updates) - 1; t >= to.updates; t-- {
		u := f.updates[t]
		f.latest[u.position] = u.replaces + 1
		*f.inverseAt(u.position) = u.oldInverse
	}
	f.updates, f.updateWork = f.updates[:to.updates], to.updateWork
	f.spikes.truncate(to.updates)
	f.rowEtas.truncate(to.updates)
	return true
}

// pack copies the nonzeros of the work vector x into line.
func (f *Factor) pack(line []entry, x []float64, dense bool) []entry {
	line = line[:0]
	if dense {
		line, n := slices.Grow(line, len(x))[:len(x)], 0
		for k, v := range x {
			line[n] = entry{int32(k), v}
			n += sparse.OneIf(math.Abs(v) > tiny)
		}
		return line[:n]
	}
	for w, word := range f.marks {
		for ; word != 0; word &= word - 1 {
			if k := w<<6 + bits.TrailingZeros64(word); math.Abs(x[k]) > tiny {
				line = append(line, entry{int32(k), x[k]})
			}
		}
	}
	return line
}
