// Package simplex solves linear programmes with the revised simplex method,
// and solves them again quickly after the changes that branch and cut makes.
//
// Each row i gets a logical variable rᵢ for its activity, so the problem is
//
//	minimise c·x  subject to  Ax − r = 0,  with bounds on x and r.
//
// Variable k is column k of A when k < n, and the activity of row k−n
// otherwise. The dual simplex does most of the work; the primal simplex removes
// what cost perturbation leaves, and follows changes of cost. Everything inside
// is scaled; everything exported is in the caller's units.
//
// The design follows Koberstein, "The dual simplex method, techniques for a
// fast and stable implementation" (2005).
package simplex

import (
	"math"
	"slices"

	"tidelight/bnb/internal/lu"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// Solver holds a linear programme and a basis for it.
type Solver struct {
	n, m   int
	meter  *work.Meter
	matrix matrix

	// The problem, by variable. A variable's value is scale times its value in
	// here, and the objective is offset plus its value in here over costScale.
	scale                []float64
	costScale, offset    float64
	largestCost          float64
	trueCost             []float64
	trueLower, trueUpper []float64

	// The problem being iterated on, which perturbation, shifts and phase 1
	// make differ from the true one.
	cost, lower, upper          []float64
	costsAltered, boundsAltered bool

	state
	factor    lu.Factor
	factored  bool // factor matches basic
	hasHuge   bool // some bound is or has been huge
	needsHuge bool // and that has proved to matter
	newCosts  bool // SetCost was called since the last Solve

	// The state of one Solve.
	primalTolerance float64
	dualTolerance   float64
	leastProof      float64 // the margin by which infeasibility must be proved
	lastIteration   int64   // at which to give up
	perturbation    float64 // the relative size of the next one
	cutoff          float64 // scaled, or +Inf
	iterations      int64
	random          uint64

	slots      []slot  // by position, while iterating
	infeasible []int32 // positions that may violate their bounds
	leastScore float64 // below which a position is left out of infeasible
	ratioTest  ratioTest
	devex      []float64 // the primal simplex's weights, by variable

	inverseRow, column, steepest, flips, residual lu.Vector
	pivotRow                                      []term

	out outputs
}

// state is a basis with its solution: what a Snapshot keeps.
type state struct {
	status     []VarStatus
	basic      []int32   // position → variable
	x          []float64 // values
	d          []float64 // reduced costs; that of a logical is its row's dual
	weight     []float64 // dual steepest-edge weights of the basic variables
	dualsValid bool      // d is exact for the true costs
	bound      float64   // the best proved bound, scaled
}

// New returns a solver for the linear relaxation of p, which it copies. The
// first basis is made of the logical variables.
func New(p *sparse.Problem, meter *work.Meter) *Solver {
	n := p.NumCols()
	s := &Solver{n: n, offset: p.Offset, costScale: 1, random: 1}
	s.SetMeter(meter)
	s.bound = math.Inf(-1)
	rowScale, colScale := scaleFactors(&p.Rows, n)
	meter.AddSteps(10 * len(p.Rows.Index))
	s.reserve(n + p.NumRows())
	for j, scale := range colScale {
		s.addVariable(scale, p.Cost[j], p.ColLower[j], p.ColUpper[j], AtLower)
	}
	s.appendRows(&p.Rows, p.RowLower, p.RowUpper, rowScale)
	s.scaleCosts()
	return s
}

// reserve makes room for the given number of variables.
func (s *Solver) reserve(variables int) {
	for _, array := range s.variableArrays() {
		*array = slices.Grow(*array, variables)
	}
}

// variableArrays lists the arrays of numbers that last from one Solve to the
// next and have an entry for each variable.
func (s *Solver) variableArrays() [7]*[]float64 {
	return [...]*[]float64{&s.scale, &s.trueCost, &s.trueLower, &s.trueUpper, &s.x, &s.d, &s.weight}
}

func (s *Solver) addVariable(scale, cost, lower, upper float64, status VarStatus) {
	s.scale = append(s.scale, scale)
	s.trueCost = append(s.trueCost, cost*scale*s.costScale)
	s.trueLower, s.trueUpper = append(s.trueLower, 0), append(s.trueUpper, 0)
	s.SetColBounds(len(s.status), lower, upper)
	s.x, s.d, s.weight = append(s.x, 0), append(s.d, 0), append(s.weight, 1)
	s.status = append(s.status, status)
}

// SetMeter changes the meter that counts the work and can stop a Solve.
func (s *Solver) SetMeter(meter *work.Meter) { s.meter, s.factor.Meter = meter, meter }

// NumRows returns the number of rows.
func (s *Solver) NumRows() int { return s.m }

// NumCols returns the number of columns.
func (s *Solver) NumCols() int { return s.n }

// Iterations returns the number of iterations of all solves so far.
func (s *Solver) Iterations() int64 { return s.iterations }

// SetColBounds changes the bounds of column j.
func (s *Solver) SetColBounds(j int, lower, upper float64) {
	s.trueLower[j], s.trueUpper[j] = lower/s.scale[j], upper/s.scale[j]
	s.hasHuge = s.hasHuge || isHuge(-s.trueLower[j]) || isHuge(s.trueUpper[j])
}

// ColBounds returns the bounds of column j.
func (s *Solver) ColBounds(j int) (lower, upper float64) {
	return s.trueLower[j] * s.scale[j], s.trueUpper[j] * s.scale[j]
}

// SetRowBounds changes the bounds of row i.
func (s *Solver) SetRowBounds(i int, lower, upper float64) { s.SetColBounds(s.n+i, lower, upper) }

// RowBounds returns the bounds of row i.
func (s *Solver) RowBounds(i int) (lower, upper float64) { return s.ColBounds(s.n + i) }

// SetCost changes the cost of column j.
func (s *Solver) SetCost(j int, cost float64) {
	if cost *= s.scale[j] * s.costScale; cost != s.trueCost[j] {
		s.trueCost[j], s.newCosts, s.dualsValid = cost, true, false
	}
}

// AddRows appends rows, whose logical variables join the basis.
func (s *Solver) AddRows(rows *sparse.Matrix, lower, upper []float64) {
	if len(lower) == 0 {
		return
	}
	scales := make([]float64, len(lower))
	for i := range scales {
		index, value := rows.Line(i)
		scales[i] = equilibratingFactor(index, value, s.scale)
	}
	s.appendRows(rows, lower, upper, scales)
}

// appendRows appends rows, each multiplied by its factor.
func (s *Solver) appendRows(rows *sparse.Matrix, lower, upper, factors []float64) {
	for i, factor := range factors {
		index, value := rows.Line(i)
		s.matrix.appendRow(index, value, factor, s.scale)
		s.basic = append(s.basic, int32(len(s.status)))
		s.addVariable(1/factor, 0, lower[i], upper[i], Basic)
	}
	s.reshape()
}

// DeleteRows removes each row i with drop[i]; the others keep their order. The
// basis stays optimal if the logical variables of those rows are basic.
func (s *Solver) DeleteRows(drop []bool) {
	if !slices.Contains(drop, true) {
		return
	}
	for i, dropped := range drop {
		if dropped && s.status[s.n+i] != Basic {
			s.dualsValid = false
		}
	}
	for _, array := range s.variableArrays() {
		*array = without(*array, s.n, drop)
	}
	s.status = without(s.status, s.n, drop)
	s.matrix.deleteRows(drop)
	s.reshape()
	s.listBasics()
}

// without removes from list each element first+i with drop[i].
func without[T any](list []T, first int, drop []bool) []T {
	kept := list[:first]
	for i, element := range list[first:] {
		if !drop[i] {
			kept = append(kept, element)
		}
	}
	return kept
}

// reshape adapts everything else to a new set of rows.
func (s *Solver) reshape() {
	s.m = len(s.status) - s.n
	s.matrix.index(s.n)
	s.cost = append(s.cost[:0], s.trueCost...)
	s.lower = append(s.lower[:0], s.trueLower...)
	s.upper = append(s.upper[:0], s.trueUpper...)
	s.slots = resized(s.slots, s.m)
	for _, v := range []*lu.Vector{&s.inverseRow, &s.column, &s.steepest, &s.flips, &s.residual} {
		v.Resize(s.m)
	}
	s.factored = false
	s.out.fresh = 0
	s.meter.AddSteps(5*len(s.matrix.entries) + 5*len(s.status))
}

// resized returns n elements of any value, in the memory of list if they fit.
func resized[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }
