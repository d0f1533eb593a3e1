// Package lptest serves the tests of the simplex and of presolve: it makes
// problems, and checks answers by their certificates with code of its own.
package lptest

import (
	"math"
	"math/rand/v2"
	"testing"

	"tidelight/bnb"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/lpfile"
)

// Read loads a model file that minimises.
func Read(t testing.TB, path string) *sparse.Problem {
	t.Helper()
	m, _, err := lpfile.ReadFile(path)
	if err != nil || m.Maximize {
		t.Fatalf("%s is not a minimisation: %v", path, err)
	}
	bound := func(b float64) float64 {
		if math.Abs(b) >= bnb.Infinity {
			return b * math.Inf(1)
		}
		return b
	}
	p := &sparse.Problem{Offset: m.Offset}
	for _, v := range m.Variables {
		p.AddCol(v.Cost, bound(v.Lower), bound(v.Upper), v.Integer)
	}
	for _, c := range m.Constraints {
		var index []int32
		var value []float64
		for _, term := range c.Terms {
			index, value = append(index, int32(term.Var)), append(value, term.Coef)
		}
		p.AddRow(bound(c.Lower), bound(c.Upper), index, value)
	}
	return p
}

// RandomLP returns a problem of at most the given size with small whole
// numbers, so that it is highly degenerate. It has every kind of bound, and
// parallel rows and columns. Most such problems are feasible.
func RandomLP(rng *rand.Rand, maxRows, maxCols int) *sparse.Problem {
	p := &sparse.Problem{Offset: float64(rng.IntN(5))}
	point := make([]float64, 1+rng.IntN(maxCols))
	for j := range point {
		point[j] = float64(rng.IntN(7) - 2)
		lower, upper := boundsAround(rng, point[j])
		cost := float64(rng.IntN(9) - 4)
		if rng.IntN(8) > 0 && (cost > 0 && math.IsInf(lower, 0) || cost < 0 && math.IsInf(upper, 0)) {
			cost = -cost
		}
		p.AddCol(cost, lower, upper, false)
	}
	AddRandomRows(rng, p, point, rng.IntN(maxRows+1))
	return p
}

// AddRandomRows adds rows to p, nearly all of which the point satisfies.
func AddRandomRows(rng *rand.Rand, p *sparse.Problem, point []float64, rows int) {
	n := len(point)
	length, twin := 2+rng.IntN(4), rng.IntN(3*n) // column twin is parallel to the one before
	dense := make([]float64, n)
	for range rows {
		if rng.IntN(8) == 0 {
			for j := range dense {
				dense[j] *= -2
			}
		} else {
			clear(dense)
			for range 1 + rng.IntN(length) {
				dense[rng.IntN(n)] = []float64{1, 1, 1, -1, -1, 2, -2, 3, -5, 20}[rng.IntN(10)]
			}
		}
		if twin > 0 && twin < n {
			dense[twin] = float64(1-twin%3*twin%4*2) * dense[twin-1]
		}
		index, activity := make([]int32, n), 0.0
		for j, a := range dense {
			index[j], activity = int32(j), activity+a*point[j]
		}
		if rng.IntN(6*rows) == 0 {
			activity += float64(rng.IntN(21) - 10)
		}
		lower, upper := boundsAround(rng, activity)
		p.AddRow(lower, upper, index, dense)
	}
}

func boundsAround(rng *rand.Rand, x float64) (lower, upper float64) {
	lower, upper = x-float64(rng.IntN(3)), x+float64(rng.IntN(4))
	switch rng.IntN(12) {
	case 0:
		return math.Inf(-1), math.Inf(1)
	case 1, 2:
		return x, x
	case 3, 4, 5, 6:
		return lower, math.Inf(1)
	case 7, 8:
		return math.Inf(-1), upper
	}
	return lower, upper
}

// Distort multiplies the rows and the continuous columns of p by factors from
// 1/100 to 100, which leaves the optimum as it is but for rounding.
func Distort(rng *rand.Rand, p *sparse.Problem) {
	factor := func() float64 { return []float64{0.01, 0.07, 0.3, 1, 3, 17, 100}[rng.IntN(7)] }
	units := make([]float64, p.NumCols())
	for j := range units {
		if units[j] = factor(); p.Integer[j] {
			units[j] = 1
		}
		p.Cost[j] *= units[j]
		p.ColLower[j] /= units[j]
		p.ColUpper[j] /= units[j]
	}
	for i := range p.NumRows() {
		f := factor()
		p.RowLower[i] *= f
		p.RowUpper[i] *= f
		index, value := p.Rows.Line(i)
		for k, j := range index {
			value[k] *= f * units[j]
		}
	}
}
