package domain_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

func TestPropagationFollowsAChainAndIsUndone(t *testing.T) {
	p := &sparse.Problem{}
	open, flow, trucks := int32(p.AddCol(0, 0, 1, true)), int32(p.AddCol(0, 0, math.Inf(1), false)), int32(p.AddCol(0, 0, 9, true))
	p.AddRow(math.Inf(-1), 0, []int32{flow, open}, []float64{1, -50})
	p.AddRow(25, math.Inf(1), []int32{flow, trucks}, []float64{1, 10})
	d := domain.New(p, work.Unlimited())
	if !d.Propagate() || d.GlobalUpper[flow] != 50 {
		t.Fatalf("the flow's global bound is %v, want 50", d.GlobalUpper[flow])
	}
	d.Decide(domain.AtMost(open, 0))
	if !d.Propagate() || d.Upper[flow] != 0 || d.Lower[trucks] != 3 {
		t.Errorf("closed: flow ≤ %v and trucks ≥ %v, want 0 and 3", d.Upper[flow], d.Lower[trucks])
	}
	d.Backtrack(0)
	if d.Upper[flow] != 50 || d.Lower[trucks] != 0 {
		t.Errorf("undone: flow ≤ %v and trucks ≥ %v, want 50 and 0", d.Upper[flow], d.Lower[trucks])
	}
}

func TestALearntNogoodPropagatesWhereRowsCannot(t *testing.T) {
	p := &sparse.Problem{}
	for range 4 {
		p.AddCol(0, 0, 1, true)
	}
	// Together, x0 and x1 force both x2 and its complement.
	p.AddRow(math.Inf(-1), 1, []int32{0, 1, 2}, []float64{1, 1, -1})
	p.AddRow(math.Inf(-1), 2, []int32{0, 1, 2}, []float64{1, 1, 1})
	d := domain.New(p, work.Unlimited())
	d.Propagate()
	for _, j := range []int32{0, 3, 1} {
		d.Decide(domain.AtLeast(j, 1))
		d.Propagate()
	}
	d.Learn()
	d.Backtrack(0)
	if d.Decide(domain.AtLeast(1, 1)); !d.Propagate() || d.Upper[0] != 0 {
		t.Error("x1 = 1 does not force x0 = 0")
	}
}

// solutions enumerates a problem whose variables all lie in {0, 1, 2}.
func solutions(p *sparse.Problem) (all [][]float64) {
	for x := make([]float64, p.NumCols()); ; {
		if numeric.Feasible(p, x) {
			all = append(all, slices.Clone(x))
		}
		j := slices.IndexFunc(x, func(v float64) bool { return v < 2 })
		if j < 0 {
			return all
		}
		clear(x[:j])
		x[j]++
	}
}

func inside(d *domain.Domain, x []float64) bool {
	for j, v := range x {
		if v < d.Lower[j]-1e-9 || v > d.Upper[j]+1e-9 {
			return false
		}
	}
	return !d.Failed()
}

func TestPropagationAndLearningLoseNoSolution(t *testing.T) {
	const n = 7
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 300 {
		p := &sparse.Problem{}
		for j := range n {
			p.AddCol(0, 0, 2, j > 0)
		}
		for range 5 {
			index, value := make([]int32, 4), make([]float64, 4)
			for k, j := range random.Perm(n)[:4] {
				index[k], value[k] = int32(j), float64(random.IntN(9)-4)
			}
			p.AddRow(float64(-random.IntN(4)), float64(random.IntN(4)), index, value)
		}
		all, d := solutions(p), domain.New(p, work.Unlimited())
		for range 30 {
			d.Backtrack(0)
			remaining := slices.Clone(all)
			for d.Propagate() && d.Level() < 8 {
				b := domain.AtMost(int32(1+random.IntN(n-1)), float64(random.IntN(2)))
				if random.IntN(2) == 0 {
					b = b.Opposite()
				}
				d.Decide(b)
				remaining = slices.DeleteFunc(remaining, func(x []float64) bool { return x[b.Col] != b.Value && x[b.Col] > b.Value == b.Upper })
			}
			if slices.ContainsFunc(remaining, func(x []float64) bool { return !inside(d, x) }) {
				t.Fatalf("trial %d lost a solution", trial)
			}
			d.Learn()
		}
	}
}

// Random clauses around a planted solution give far more nogoods than are kept.
func TestRecyclingNogoodsLosesNoSolution(t *testing.T) {
	const n = 200
	random, p := rand.New(rand.NewPCG(5, 6)), &sparse.Problem{}
	agree := make([]domain.Bound, n) // with the planted solution
	for j := range agree {
		if agree[j] = domain.AtLeast(int32(p.AddCol(0, 0, 1, true)), 1); random.IntN(2) == 0 {
			agree[j] = agree[j].Opposite()
		}
	}
	for range 4 * n {
		index, value, least := make([]int32, 3), make([]float64, 3), 1.0
		for k, j := range random.Perm(n)[:3] {
			if index[k], value[k] = int32(j), 1; k == 0 && agree[j].Upper || k > 0 && random.IntN(2) == 0 {
				value[k], least = -1, least-1
			}
		}
		p.AddRow(least, math.Inf(1), index, value)
	}
	d := domain.New(p, work.Unlimited())
	for dive := range 20_000 {
		d.Backtrack(0)
		faithful := dive%10 == 0
		for _, j := range random.Perm(n) {
			if b := agree[j]; d.Propagate() && d.Lower[j] < d.Upper[j] {
				if !faithful && random.IntN(2) == 0 {
					b = b.Opposite()
				}
				d.Decide(b)
			}
		}
		if faithful && slices.ContainsFunc(agree, func(b domain.Bound) bool { return d.Failed() || d.Lower[b.Col] != b.Value }) {
			t.Fatalf("dive %d lost the planted solution", dive)
		}
		d.Learn()
	}
}
