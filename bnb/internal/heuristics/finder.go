// Package heuristics looks for good solutions without proving anything:
// by local search, by rounding and diving from the relaxation's optimum, and by
// solving small neighbourhoods exactly. Each leaves domain and relaxation as it found them.
package heuristics

import (
	"math"
	"math/rand/v2"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/relax"
	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// Host is the search that the heuristics work for.
type Host interface {
	// Cutoff returns the largest objective that is still of interest.
	Cutoff() float64
	// Incumbent returns the best solution as a guide, or nil. Presolve may have made it infeasible.
	Incumbent() []float64
	// Submit checks a candidate, and reports whether it is the new best solution.
	Submit(x []float64) bool
	// SolveWithin searches the problem within narrower bounds for at most the
	// given work, submits what it finds, and reports whether it finished.
	SolveWithin(lower, upper []float64, budget int64) bool
}

// Finder holds the heuristics of one search.
type Finder struct {
	host    Host
	lp      *relax.LP
	domain  *domain.Domain
	problem *sparse.Problem
	columns *sparse.Matrix
	meter   *work.Meter
	random  *rand.Rand

	// downLocks and upLocks count the rows that moving a variable that way may violate.
	downLocks, upLocks []int32
	integers           []int32
	fixingRates        [neighbourhoodKinds]float64

	snapshot   simplex.Snapshot
	point      []float64
	activity   []float64
	fractional []int32
	fixings    []fixing
}

// New returns the heuristics for a relaxation. Columns is the transpose of its problem's rows.
func New(host Host, lp *relax.LP, columns *sparse.Matrix, meter *work.Meter, random *rand.Rand) *Finder {
	p := lp.Problem
	f := &Finder{
		host: host, lp: lp, domain: lp.Domain, problem: p, columns: columns, meter: meter, random: random,
		downLocks: make([]int32, p.NumCols()), upLocks: make([]int32, p.NumCols()),
	}
	for kind := range f.fixingRates {
		f.fixingRates[kind] = initialFixingRate
	}
	for j := range p.NumCols() {
		if p.Integer[j] {
			f.integers = append(f.integers, int32(j))
		}
		rows, values := columns.Line(j)
		for k, i := range rows {
			below, above := !math.IsInf(p.RowLower[i], -1), !math.IsInf(p.RowUpper[i], 1)
			if values[k] < 0 {
				below, above = above, below
			}
			if below {
				f.downLocks[j]++
			}
			if above {
				f.upLocks[j]++
			}
		}
	}
	return f
}

// try imposes b in a new level and propagates. If that fails it learns why,
// undoes the level and reports false.
func (f *Finder) try(b domain.Bound) bool {
	f.domain.Decide(b)
	return f.settle()
}

// tryFixing is like try, for both bounds of a variable.
func (f *Finder) tryFixing(j int32, value float64) bool {
	f.domain.Open()
	f.domain.Fix(j, value)
	return f.settle()
}

func (f *Finder) settle() bool {
	d := f.domain
	if d.Propagate() {
		return true
	}
	d.Learn()
	d.Backtrack(d.Level() - 1)
	return false
}

func (f *Finder) clamp(j int32, value float64) float64 {
	return min(max(value, f.domain.Lower[j]), f.domain.Upper[j])
}
