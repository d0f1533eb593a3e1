// Package cuts finds inequalities that every integer solution satisfies and
// the relaxation's optimum violates. All of them hold in the whole search tree.
//
// Most come from one recipe (Marchand and Wolsey 2001): combine rows into one
// equation, shift its variables to their nearest bounds, and round the result
// by mixed-integer rounding or a lifted cover. The families differ in how they
// choose the rows: from the simplex tableau (Gomory), along paths of continuous
// variables, or modulo two. Clique and implied-bound cuts come from probing.
package cuts

import (
	"math"
	"math/rand/v2"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/relax"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

const (
	// tolerance separates a distance or a violation from zero.
	tolerance = numeric.Feasibility
	// minEfficacy is the least distance by which a cut must cut off the point.
	minEfficacy = 1e-5
	// The families before this one probe, and so may change the bounds that the others shift to.
	firstRoundingFamily = 2
)

// Separator finds cuts for one relaxation and keeps them in a pool.
type Separator struct {
	lp      *relax.LP
	domain  *domain.Domain
	problem *sparse.Problem
	columns *sparse.Matrix
	meter   *work.Meter
	random  *rand.Rand

	// variables holds the columns, then the activities of the relaxation's rows.
	variables  []variable
	x          []float64
	fractional []int32

	families  []family
	family    *family     // the one at work
	allowance int64       // the work that it may spend
	budget    *work.Meter // which counts that

	implications
	pool pool

	equation numeric.Accumulator // over variables; its sum is zero
	scratch  numeric.Accumulator
	base     knapsack
	cut      draft
	rounding rounding
	cover    cover
	graph    conflictGraph
	parity   paritySystem
	tableau  []tableauRow
	path     []int32
	nextRow  int32 // where the last search for paths left off
}

// variable is a column or a row's activity, as the current point sees it.
type variable struct {
	value, lower, upper float64
	integer             bool
	below, above        nearestBound
}

// nearestBound is the simple or variable bound closest to a variable's value on one side.
type nearestBound struct {
	distance float64
	via      *variableBound // nil for the simple bound
}

// distance returns how far the variable is from its nearest bound of any kind.
func (v *variable) distance() float64 { return min(v.below.distance, v.above.distance) }

// NewSeparator returns a separator with an empty pool. Columns is the transpose of the problem's rows.
func NewSeparator(lp *relax.LP, columns *sparse.Matrix, meter *work.Meter, random *rand.Rand) *Separator {
	s := &Separator{lp: lp, domain: lp.Domain, problem: lp.Problem, columns: columns, meter: meter, random: random}
	s.pool.byHash = map[uint64]*pooledCut{}
	s.families = []family{
		{separate: (*Separator).separateImpliedBounds}, {separate: (*Separator).separateCliques},
		{separate: (*Separator).separatePaths}, {separate: (*Separator).separateGomory}, {separate: (*Separator).separateZeroHalf},
	}
	s.loadVariableBounds()
	return s
}

// family is one kind of cut, with its record.
type family struct {
	separate func(*Separator)
	idle     int // calls in succession of which no cut was selected
	rest     int // calls to sit out
}

// Separate looks for new cuts at the relaxation's optimum and adds them to the
// pool. Each family may spend about the given work, and one that keeps failing
// sits out ever more calls. At level 0 it also probes, which may tighten the domain or empty it.
func (s *Separator) Separate(budget int64) {
	s.allowance, s.x = budget, append(s.x[:0], s.lp.Primal()...)
	s.fractional = s.lp.Fractional(s.fractional[:0], s.x)
	if s.budget = s.meter.Sub(budget); s.domain.Level() == 0 {
		s.probeFractional()
	}
	for k := range s.families {
		f := &s.families[k]
		if s.domain.Failed() {
			return
		}
		if k == firstRoundingFamily {
			s.loadPoint()
		}
		if f.rest > 0 {
			f.rest--
			continue
		}
		s.budget, s.family = s.meter.Sub(budget), f
		f.separate(s)
		f.rest = min(f.idle*f.idle/2, 20)
		f.idle++
	}
}

func (s *Separator) loadPoint() {
	s.variables = s.variables[:0]
	for j, value := range s.x {
		v := newVariable(value, s.domain.GlobalLower[j], s.domain.GlobalUpper[j], s.problem.Integer[j])
		s.chooseVariableBounds(int32(j), &v)
		s.variables = append(s.variables, v)
	}
	for i, activity := range s.lp.RowActivity() {
		lower, upper := s.lp.RowBounds(i)
		integer := s.lp.IsIntegral(i)
		if integer {
			lower, upper = math.Ceil(float64(lower)-tolerance), math.Floor(float64(upper)+tolerance)
		}
		s.variables = append(s.variables, newVariable(activity, lower, upper, integer))
	}
	s.equation.Resize(len(s.variables))
	s.scratch.Resize(len(s.variables))
	s.meter.AddSteps(6 * len(s.variables))
}

func newVariable(value, lower, upper float64, integer bool) variable {
	return variable{
		value: value, lower: lower, upper: upper, integer: integer,
		below: nearestBound{distance: max(value-lower, 0)}, above: nearestBound{distance: max(upper-value, 0)},
	}
}

// activity returns the variable that stands for the activity of row i.
func (s *Separator) activity(i int32) *variable { return &s.variables[len(s.x)+int(i)] }

// addRow adds weight·(row i − its activity) to the equation.
func (s *Separator) addRow(i int32, weight float64) {
	index, value := s.lp.Row(int(i))
	s.equation.AddScaled(weight, index, value)
	s.equation.Add(int32(len(s.x))+i, -weight)
	s.meter.AddSteps(2 * len(index))
}

// roundEquation derives a cut from the inequality sign·equation ≤ 0, and reports whether it found one.
func (s *Separator) roundEquation(sign float64) bool {
	if !s.shiftToBounds(sign) {
		return false
	}
	efficacy := s.rounding.apply(&s.base, s.meter)
	best := &s.rounding.result
	if e := s.cover.apply(&s.base, s.meter); e > 0 && e >= efficacy-tolerance {
		efficacy, best = e, &s.cover.result
	}
	if efficacy < minEfficacy {
		return false
	}
	s.shiftBack(best)
	return s.submit()
}

// roundBothWays derives cuts from both inequalities of the equation.
func (s *Separator) roundBothWays() bool {
	first := s.roundEquation(1)
	return s.roundEquation(-1) || first
}
