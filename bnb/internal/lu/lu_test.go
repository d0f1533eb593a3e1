package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// fixture is a basis among m unit columns and 3m random ones.
type fixture struct {
	rng     *rand.Rand
	m       int
	columns sparse.Matrix
	basic   []int32
	factor  Factor
}

func newFixture(t *testing.T, seed uint64) *fixture {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, 0))
	f := &fixture{rng: rng, m: 1 + rng.IntN([]int{5, 40, 200}[seed%3])}
	f.factor.Meter = work.Unlimited()
	for i := range int32(f.m) {
		f.columns.Append([]int32{i}, []float64{-1})
	}
	longest := []int{2, 4, 8, 40}[rng.IntN(4)]
	for range 3 * f.m {
		var index []int32
		var value []float64
		for _, i := range rng.Perm(f.m)[:min(f.m, rng.IntN(longest+1))] {
			index, value = append(index, int32(i)), append(value, []float64{1, -1, 2, -0.5}[rng.IntN(4)])
		}
		f.columns.Append(index, value)
	}
	for _, j := range rng.Perm(4 * f.m)[:f.m] {
		f.basic = append(f.basic, int32(j))
	}
	if defect := f.factor.Factorise(&f.columns, f.basic); defect != nil {
		for k, position := range defect.Positions {
			f.basic[position] = defect.Rows[k]
		}
		if f.factor.Factorise(&f.columns, f.basic) != nil {
			t.Fatalf("seed %d: the repaired basis is singular", seed)
		}
	}
	return f
}

// randomVector returns a right-hand side that expects a sparse or a dense result.
func (f *fixture) randomVector() *Vector {
	v := &Vector{density: float64(f.rng.IntN(2))}
	v.Resize(f.m)
	for range 1 + f.rng.IntN(3) {
		v.Add(int32(f.rng.IntN(f.m)), f.rng.Float64())
	}
	return v
}

// residual solves both ways and multiplies back. It is infinite if a result
// lists its nonzeros wrongly.
func (f *fixture) residual() (largest float64) {
	x, y := f.randomVector(), f.randomVector()
	b, c := slices.Clone(x.Value), slices.Clone(y.Value)
	f.factor.Solve(x)
	f.factor.SolveTransposed(y)
	for position, j := range f.basic {
		index, value := f.columns.Line(int(j))
		for k, i := range index {
			b[i] -= value[k] * x.Value[position]
		}
		c[position] -= f.columns.Dot(int(j), y.Value)
	}
	for _, v := range []*Vector{x, y} {
		var nonzeros []int32
		for i, value := range v.Value {
			if value != 0 {
				nonzeros = append(nonzeros, int32(i))
			}
		}
		if !slices.Equal(nonzeros, slices.Sorted(slices.Values(v.Index))) {
			return math.Inf(1)
		}
	}
	for _, r := range slices.Concat(b, c) {
		largest = max(largest, math.Abs(r))
	}
	return largest / math.Sqrt(1+x.SquaredNorm()+y.SquaredNorm())
}

// replaceColumn brings a random column in, at its largest pivot.
func (f *fixture) replaceColumn() {
	j, column := f.rng.IntN(4*f.m), f.randomVector()
	column.Clear()
	index, value := f.columns.Line(j)
	for k, i := range index {
		column.Add(i, value[k])
	}
	f.factor.SolveEntering(column)
	position := 0
	for i, v := range column.Value {
		if math.Abs(v) > math.Abs(column.Value[position]) {
			position = i
		}
	}
	if math.Abs(column.Value[position]) > 0.01 {
		f.factor.SolveLeaving(position, f.randomVector())
		f.factor.Update(position, column.Value[position])
		f.basic[position] = int32(j)
	}
}

func TestSolvesThroughUpdatesAndRewinds(t *testing.T) {
	for seed := range uint64(400) {
		f := newFixture(t, seed)
		mark, marked := f.factor.Mark(), slices.Clone(f.basic)
		for step := range 40 {
			if r := f.residual(); !(r < 1e-8) {
				t.Fatalf("seed %d, step %d: residual %v", seed, step, r)
			}
			switch f.rng.IntN(12) {
			case 0:
				mark, marked = f.factor.Mark(), slices.Clone(f.basic)
			case 1:
				if copy(f.basic, marked); !f.factor.Rewind(mark) {
					t.Fatalf("seed %d, step %d: cannot rewind", seed, step)
				}
			default:
				f.replaceColumn()
			}
		}
	}
}

func TestRewindRefusesADiscardedState(t *testing.T) {
	f := newFixture(t, 1)
	advance := func() {
		for f.factor.Updates() < 3 {
			f.replaceColumn()
		}
	}
	start, basic := f.factor.Mark(), slices.Clone(f.basic)
	advance()
	later := f.factor.Mark()
	f.factor.Rewind(start)
	copy(f.basic, basic)
	advance()
	if f.factor.Rewind(later) {
		t.Error("rewound to a state on another branch")
	}
	f.factor.Factorise(&f.columns, f.basic)
	if f.factor.Rewind(start) {
		t.Error("rewound past a factorisation")
	}
}
