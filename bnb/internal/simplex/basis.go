package simplex

import (
	"math"
	"slices"

	"tidelight/bnb/internal/lu"
)

// VarStatus is the place of a variable in a basis.
type VarStatus uint8

// The places of a variable.
const (
	Basic VarStatus = iota
	AtLower
	AtUpper
	AtZero // not basic, and without bounds
)

// Basis gives the status of every column and then of every row.
type Basis []VarStatus

// VarStatus returns the status of variable k.
func (s *Solver) VarStatus(k int) VarStatus { return s.status[k] }

// Basis returns the present basis, in the memory of reuse if it fits.
func (s *Solver) Basis(reuse Basis) Basis { return append(reuse[:0], s.status...) }

// SetBasis makes b the basis from which the next Solve starts. Rows that b does
// not reach are basic. A basis that is singular, or has the wrong number of
// basic variables, is repaired.
func (s *Solver) SetBasis(b Basis) {
	changed := false
	for k, old := range s.status {
		status := Basic
		if k < len(b) {
			status = b[k]
		}
		changed = changed || (status == Basic) != (old == Basic)
		s.status[k] = status
	}
	s.meter.AddSteps(len(s.status))
	if changed {
		s.listBasics()
		s.factored, s.dualsValid = false, false
	}
}

// Continue takes over from a solver of an equivalent problem, whose iterations
// count as its own, and whose basis corresponds to b.
func (s *Solver) Continue(from *Solver, b Basis) {
	s.iterations += from.iterations
	s.SetBasis(b)
}

// listBasics fills basic from status, and makes their number right.
func (s *Solver) listBasics() {
	s.basic = s.basic[:0]
	for k := len(s.status) - 1; k >= 0; k-- {
		switch {
		case s.status[k] != Basic:
		case len(s.basic) < s.m:
			s.basic = append(s.basic, int32(k))
		default:
			s.status[k], s.dualsValid = AtLower, false
		}
	}
	for k := s.n; len(s.basic) < s.m; k++ {
		if s.status[k] != Basic {
			s.status[k], s.dualsValid = Basic, false
			s.basic = append(s.basic, int32(k))
		}
	}
}

// resetBasis goes back to the basis of logical variables.
func (s *Solver) resetBasis() {
	s.SetBasis(slices.Repeat(Basis{AtLower}, s.n))
	for k := range s.weight {
		s.x[k], s.weight[k] = 0, 1
	}
}

// factorise factorises the basis, which reorders it. Where it is singular,
// logical variables take the place of dependent columns.
func (s *Solver) factorise() {
	for {
		defect := s.factor.Factorise(&s.matrix.columns, s.basic)
		if defect == nil {
			s.factored = true
			return
		}
		s.dualsValid, s.factor.Careful = false, true
		for _, position := range defect.Positions {
			k := int(s.basic[position])
			s.status[k] = AtLower
			if s.upper[k]-s.x[k] < s.x[k]-s.lower[k] {
				s.status[k] = AtUpper
			}
			s.placeAtBound(k)
		}
		for t, position := range defect.Positions {
			k := int32(s.n) + defect.Rows[t]
			s.basic[position], s.status[k], s.weight[k] = k, Basic, 1
		}
	}
}

// placeAtBound puts nonbasic variable k at the bound that its status names, or
// at another if that one is infinite.
func (s *Solver) placeAtBound(k int) {
	lower, upper := s.lower[k], s.upper[k]
	switch {
	case upper <= math.MaxFloat64 && (s.status[k] == AtUpper || lower < -math.MaxFloat64):
		s.status[k], s.x[k] = AtUpper, upper
	case lower >= -math.MaxFloat64:
		s.status[k], s.x[k] = AtLower, lower
	default:
		s.status[k], s.x[k] = AtZero, 0
	}
}

// Snapshot is a basis with its solution. The zero value is ready for Save.
type Snapshot struct {
	state
	mark lu.Mark
}

func (to *state) copyFrom(from *state) {
	to.status = append(to.status[:0], from.status...)
	to.basic = append(to.basic[:0], from.basic...)
	to.x = append(to.x[:0], from.x...)
	to.d = append(to.d[:0], from.d...)
	to.weight = append(to.weight[:0], from.weight...)
	to.dualsValid, to.bound = from.dualsValid, from.bound
}

// Save records the basis and its solution, but not the bounds. It may reorder
// the positions of the basis.
func (s *Solver) Save(into *Snapshot) {
	if !s.factored || s.factor.Updates() > freshUpdates {
		s.factorise()
	}
	into.copyFrom(&s.state)
	into.mark = s.factor.Mark()
	s.meter.AddSteps(len(s.status))
}

// freshUpdates is the most updates that a saved factorisation carries. All the
// solves that start from a snapshot pay for them.
const freshUpdates = 20

// Restore goes back to a snapshot taken with the present rows and costs. It
// needs no factorisation unless the solves in between made one.
func (s *Solver) Restore(from *Snapshot) {
	s.restoreCosts()
	s.copyFrom(&from.state)
	s.out.fresh = 0
	s.meter.AddSteps(len(s.status))
	if s.factored = s.factor.Rewind(from.mark); !s.factored {
		s.Save(from)
	}
}
