package cuts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/relax"
	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

var inf = math.Inf(1)

// cutRounds strengthens the relaxation of p with one family of cuts. It returns all that were found, and the bound reached.
func cutRounds(p *sparse.Problem, which int) ([]*pooledCut, float64) {
	meter := work.Unlimited()
	d := domain.New(p, meter)
	lp, columns := relax.New(simplex.New(p, meter), p, d, meter), p.Columns()
	s := NewSeparator(lp, &columns, meter, rand.New(rand.NewPCG(1, 1)))
	for range 4 {
		if !d.Propagate() || lp.Resolve(inf, 0) != simplex.Optimal {
			break
		}
		for k := range s.families {
			if k != which {
				s.families[k].rest = 1
			}
		}
		s.Separate(work.PerSecond)
		lp.AddCuts(s.Select(50))
	}
	lp.Resolve(inf, 0)
	return s.pool.cuts, lp.Objective()
}

// The families, in the separator's order.
const (
	impliedBounds = iota
	cliques
	paths
	gomory
	zeroHalf
	familyCount
)

// stableSet maximises a set of vertices without an edge inside.
func stableSet(vertices int, edges ...[]int32) *sparse.Problem {
	p := &sparse.Problem{}
	for range vertices {
		p.AddCol(-1, 0, 1, true)
	}
	for _, edge := range edges {
		p.AddRow(-inf, 1, edge, []float64{1, 1})
	}
	return p
}

func TestEachFamilyClosesItsTextbookGap(t *testing.T) {
	cover := stableSet(3)
	cover.AddRow(-inf, 11, []int32{0, 1, 2}, []float64{4, 5, 6})

	facility := &sparse.Problem{}
	facility.AddCol(1, 0, 1, true)
	facility.AddCol(-2, 0, 1, false)
	facility.AddCol(1, 0, 5, false)
	facility.AddRow(-inf, 0, []int32{0, 1, 2}, []float64{-6, 1, 1})

	lattice := &sparse.Problem{}
	lattice.AddCol(0, 0, inf, true)
	lattice.AddCol(-1, 0, inf, true)
	lattice.AddRow(-inf, 6, []int32{0, 1}, []float64{3, 2})
	lattice.AddRow(-inf, 0, []int32{0, 1}, []float64{-3, 2})

	for _, c := range []struct {
		family  int
		p       *sparse.Problem
		optimum float64
	}{
		{impliedBounds, facility, -1},
		{cliques, stableSet(4, []int32{0, 1}, []int32{0, 2}, []int32{0, 3}, []int32{1, 2}, []int32{1, 3}, []int32{2, 3}), -1},
		{paths, cover, -2},
		{gomory, lattice, -1},
		{zeroHalf, stableSet(5, []int32{0, 1}, []int32{1, 2}, []int32{2, 3}, []int32{3, 4}, []int32{4, 0}), -2},
	} {
		if found, bound := cutRounds(c.p, c.family); len(found) == 0 || math.Abs(bound-c.optimum) > 1e-6 {
			t.Errorf("family %d: %d cuts give the bound %v, want %v", c.family, len(found), bound, c.optimum)
		}
	}
}

const integerColumns = 6

func randomProblem(random *rand.Rand) *sparse.Problem {
	p := &sparse.Problem{}
	for range integerColumns {
		p.AddCol(float64(random.IntN(12)-9), 0, float64(1+random.IntN(6)/5), true)
	}
	for range random.IntN(4) {
		j := p.AddCol(float64(random.IntN(9)-6), 0, 9, false)
		p.AddRow(-inf, 0, []int32{int32(j), random.Int32N(integerColumns)}, []float64{1, -float64(2 + random.IntN(7))})
	}
	largest := 1 + 9*random.IntN(2)
	for range 2 + random.IntN(7) {
		var index []int32
		var value []float64
		for _, j := range random.Perm(p.NumCols())[:2+random.IntN(4)] {
			index, value = append(index, int32(j)), append(value, float64((1+random.IntN(largest))*(1-2*(random.IntN(5)/4))))
		}
		p.AddRow(-inf, float64(1+random.IntN(2*largest)), index, value)
	}
	return p
}

// worstViolation maximises a cut's left-hand side over all solutions of p, by enumerating the integers.
func worstViolation(p *sparse.Problem, c *relax.Cut) float64 {
	lp := simplex.New(p, work.Unlimited())
	for j := range p.NumCols() {
		lp.SetCost(j, 0)
	}
	for k, j := range c.Index {
		lp.SetCost(int(j), -c.Value[k])
	}
	worst := -inf
	for x := make([]float64, integerColumns); ; {
		for j, v := range x {
			lp.SetColBounds(j, v, v)
		}
		if lp.Solve(simplex.Limits{}) == simplex.Optimal {
			worst = max(worst, c.Violation(lp.Primal()))
		}
		j := 0
		for ; j < len(x) && x[j] == p.ColUpper[j]; j++ {
			x[j] = 0
		}
		if j == len(x) {
			return worst
		}
		x[j]++
	}
}

func TestNoCutRemovesAnySolution(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	counts := make([]int, familyCount)
	for trial := range 600 {
		p := randomProblem(random)
		for family := range familyCount {
			found, _ := cutRounds(p, family)
			counts[family] += len(found)
			for _, c := range found {
				if violation := worstViolation(p, &c.Cut); violation > 1e-6 {
					t.Fatalf("trial %d, family %d: a solution violates %+v by %v", trial, family, c.Cut, violation)
				}
			}
		}
	}
	if slices.Min(counts) < 20 {
		t.Errorf("the families found %v cuts, too few to judge them", counts)
	}
}
