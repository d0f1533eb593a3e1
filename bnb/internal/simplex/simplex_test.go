package simplex_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"tidelight/bnb/internal/corpus"
	"tidelight/bnb/internal/lptest"
	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// forSeeds runs check on seeded random problems, small and less small.
func forSeeds(t *testing.T, seeds uint64, check func(rng *rand.Rand, p *sparse.Problem)) {
	t.Helper()
	for seed := range seeds {
		rng := rand.New(rand.NewPCG(seed, 1))
		size := []int{3, 8, 20, 60}[seed%4]
		check(rng, lptest.RandomLP(rng, size, size))
		if t.Failed() {
			t.Fatalf("with seed %d", seed)
		}
	}
}

func solve(t *testing.T, p *sparse.Problem, s *simplex.Solver) simplex.Status {
	t.Helper()
	status := s.Solve(simplex.Limits{})
	if err := lptest.Verify(p, s, status); err != nil {
		t.Errorf("%v: %v", status, err)
	}
	return status
}

func TestEveryVerdictHasACertificate(t *testing.T) {
	verdicts := map[simplex.Status]int{}
	forSeeds(t, 8000, func(rng *rand.Rand, p *sparse.Problem) {
		status := solve(t, p, simplex.New(p, work.Unlimited()))
		verdicts[status]++
		lptest.Distort(rng, p)
		if again := solve(t, p, simplex.New(p, work.Unlimited())); again != status {
			t.Errorf("%v, but %v in other units", status, again)
		}
	})
	if min(verdicts[simplex.Optimal], verdicts[simplex.Infeasible], verdicts[simplex.Unbounded]) < 100 {
		t.Errorf("too few problems of some kind: %v", verdicts)
	}
}

func TestSolvesAgainAfterChanges(t *testing.T) {
	forSeeds(t, 1500, func(rng *rand.Rand, p *sparse.Problem) {
		s := simplex.New(p, work.Unlimited())
		for range 12 {
			solve(t, p, s)
			change(rng, p, s)
		}
	})
}

// change makes the same random change to the problem and to its solver.
func change(rng *rand.Rand, p *sparse.Problem, s *simplex.Solver) {
	j := rng.IntN(p.NumCols())
	switch rng.IntN(6) {
	case 0:
		p.Cost[j] = float64(rng.IntN(9) - 4)
		s.SetCost(j, p.Cost[j])
	case 1:
		p.ColLower[j] = float64(rng.IntN(5) - 3)
		p.ColUpper[j] = p.ColLower[j] + []float64{0, 1, 5, math.Inf(1)}[rng.IntN(4)]
		s.SetColBounds(j, p.ColLower[j], p.ColUpper[j])
	case 2:
		point, added := make([]float64, p.NumCols()), new(sparse.Problem)
		for j, x := range s.Primal() {
			point[j] = math.Round(min(max(x, -9), 9)) + float64(rng.IntN(8)/7)
		}
		lptest.AddRandomRows(rng, added, point, 2)
		s.AddRows(&added.Rows, added.RowLower, added.RowUpper)
		copyRows(p, added, make([]bool, 2))
	case 3:
		drop, old := make([]bool, p.NumRows()), *p
		for i := range drop {
			drop[i] = rng.IntN(5) == 0
		}
		s.DeleteRows(drop)
		p.Rows, p.RowLower, p.RowUpper = sparse.Matrix{}, nil, nil
		copyRows(p, &old, drop)
	case 4:
		basis := s.Basis(nil)
		for k := range basis {
			basis[k] = simplex.VarStatus(rng.IntN(4))
		}
		s.SetBasis(basis)
	case 5:
		if p.NumRows() > 0 {
			i := rng.IntN(p.NumRows())
			p.RowLower[i]--
			s.SetRowBounds(i, p.RowLower[i], p.RowUpper[i])
		}
	}
}

func copyRows(to, from *sparse.Problem, skip []bool) {
	for i := range from.NumRows() {
		if index, value := from.Rows.Line(i); !skip[i] {
			to.AddRow(from.RowLower[i], from.RowUpper[i], index, value)
		}
	}
}

func TestBoundIsValidAtEveryStop(t *testing.T) {
	forSeeds(t, 2000, func(rng *rand.Rand, p *sparse.Problem) {
		reference := simplex.New(p, work.Unlimited())
		if solve(t, p, reference) != simplex.Optimal {
			return
		}
		optimum, s := reference.Objective(), simplex.New(p, work.Unlimited())
		limits := simplex.Limits{Iterations: 1 + rng.IntN(5), Cutoff: optimum + rng.Float64() - 0.5, HasCutoff: true}
		status := simplex.IterationLimit
		for stops := 0; status == simplex.IterationLimit && stops < 1000; stops++ {
			if status = s.Solve(limits); s.Bound() > optimum+1e-6 {
				t.Errorf("%v with bound %v, above the optimum %v", status, s.Bound(), optimum)
			}
		}
		if status != simplex.Optimal && (status != simplex.Cutoff || s.Bound() < limits.Cutoff-1e-9) {
			t.Errorf("%v with bound %v for the cutoff %v", status, s.Bound(), limits.Cutoff)
		}
	})
}

func TestRestoreReturnsToTheOptimum(t *testing.T) {
	forSeeds(t, 1000, func(rng *rand.Rand, p *sparse.Problem) {
		s := simplex.New(p, work.Unlimited())
		if solve(t, p, s) != simplex.Optimal {
			return
		}
		var snapshot simplex.Snapshot
		s.Save(&snapshot)
		x := slices.Clone(s.Primal())
		for range 6 {
			branch := p.Clone()
			for j := range x {
				if rng.IntN(6) == 0 && x[j]-1 >= p.ColLower[j] {
					branch.ColUpper[j] = x[j] - 1
				}
				s.SetColBounds(j, branch.ColLower[j], branch.ColUpper[j])
			}
			solve(t, branch, s)
			for j := range x {
				s.SetColBounds(j, p.ColLower[j], p.ColUpper[j])
			}
			s.Restore(&snapshot)
			before := s.Iterations()
			if !slices.Equal(x, s.Primal()) || solve(t, p, s) != simplex.Optimal || s.Iterations() != before {
				t.Error("the restored basis is not the optimal one")
			}
		}
	})
}

func TestTableauRowsAreCombinationsOfRows(t *testing.T) {
	forSeeds(t, 300, func(rng *rand.Rand, p *sparse.Problem) {
		lptest.Distort(rng, p)
		s, n := simplex.New(p, work.Unlimited()), p.NumCols()
		solve(t, p, s)
		for position := range p.NumRows() {
			rest := make([]float64, n+p.NumRows())
			rows, weights := s.InverseRow(position)
			for r, i := range rows {
				index, value := p.Rows.Line(int(i))
				for k, j := range index {
					rest[j] += weights[r] * value[k]
				}
				rest[n+int(i)] -= weights[r]
			}
			rest[s.BasicVar(position)]--
			variables, coefficients := s.TableauRow(position)
			for k, variable := range variables {
				rest[variable] -= coefficients[k]
			}
			if max(slices.Max(rest), -slices.Min(rest)) > 1e-6 {
				t.Errorf("position %d leaves %v", position, rest)
			}
		}
	})
}

func TestCrossedBoundsAreInfeasible(t *testing.T) {
	p := new(sparse.Problem)
	p.AddCol(1, 2, 1, false)
	if status := simplex.New(p, work.Unlimited()).Solve(simplex.Limits{}); status != simplex.Infeasible {
		t.Errorf("got %v", status)
	}
}

func TestHugeBoundsCountOnlyWhenTheyMatter(t *testing.T) {
	forSeeds(t, 2000, func(_ *rand.Rand, p *sparse.Problem) {
		open := simplex.New(p, work.Unlimited())
		want := solve(t, p, open)
		for j := range p.Cost {
			p.ColLower[j], p.ColUpper[j] = max(p.ColLower[j], -1e12), min(p.ColUpper[j], 1e12)
		}
		s := simplex.New(p, work.Unlimited())
		if want != simplex.Unbounded {
			if got := solve(t, p, s); got != want || got == simplex.Optimal && !lptest.Near(s.Objective(), open.Objective()) {
				t.Errorf("got %v %v, want %v %v", got, s.Objective(), want, open.Objective())
			}
		} else if got := s.Solve(simplex.Limits{}); got != simplex.Optimal || s.Objective() > -1e6 {
			t.Errorf("got %v %v, want an optimum at a huge bound", got, s.Objective())
		}
	})
}

func TestPreciseSeesASlightViolation(t *testing.T) {
	p := new(sparse.Problem)
	p.AddCol(1, 0, 1, false)
	p.AddCol(1, 0, 1, false)
	p.AddRow(2+3e-8, math.Inf(1), []int32{0, 1}, []float64{1, 1})
	s := simplex.New(p, work.Unlimited())
	if usual, precise := solve(t, p, s), s.Solve(simplex.Limits{Precise: true}); usual != simplex.Optimal || precise != simplex.Infeasible {
		t.Errorf("got %v and then %v", usual, precise)
	}
}

// A staircase is large and sparse enough for pricing to shorten its list, and
// its one long row makes the ratio test pass thousands of breakpoints at once.
func TestLargeSparseProblem(t *testing.T) {
	const periods = 3000
	rng, p := rand.New(rand.NewPCG(1, 1)), new(sparse.Problem)
	var extras []int32
	for period := range int32(periods) {
		p.AddCol(1+rng.Float64(), 0, 30, false)
		p.AddCol(0.1, 0, math.Inf(1), false)
		extras = append(extras, int32(p.AddCol(rng.Float64(), 0, 1, false)))
		if demand := float64(rng.IntN(20)); period > 0 {
			p.AddRow(demand, demand, []int32{3 * period, 3*period + 1, 3*period - 2}, []float64{1, -1, 1})
		}
	}
	p.AddRow(periods/2, math.Inf(1), extras, slices.Repeat([]float64{1}, periods))
	meter := work.Unlimited()
	if status := solve(t, p, simplex.New(p, meter)); status != simplex.Optimal || meter.Used() > 6e6 {
		t.Errorf("%v after %d units of work", status, meter.Used())
	}
}

// Beale's example cycles under the textbook pivoting rules.
func TestBealesExample(t *testing.T) {
	p, all := new(sparse.Problem), []int32{0, 1, 2, 3}
	for _, cost := range []float64{-0.75, 150, -0.02, 6} {
		p.AddCol(cost, 0, math.Inf(1), false)
	}
	p.AddRow(math.Inf(-1), 0, all, []float64{0.25, -60, -0.04, 9})
	p.AddRow(math.Inf(-1), 0, all, []float64{0.5, -90, -0.02, 3})
	p.AddRow(math.Inf(-1), 1, all, []float64{0, 0, 1, 0})
	s := simplex.New(p, work.Unlimited())
	if solve(t, p, s); !lptest.Near(s.Objective(), -0.05) {
		t.Errorf("got %v, want -0.05", s.Objective())
	}
}

func TestNetlibWithoutPresolve(t *testing.T) {
	for _, c := range slices.Concat(corpus.Load(t, "netlib"), corpus.Load(t, "infeasible")) {
		if c.Rows > 700 || c.Columns > 3000 {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			p := lptest.Read(t, c.Path)
			s := simplex.New(p, work.NewMeter(context.Background(), time.Time{}, 5_000))
			if status := s.Solve(simplex.Limits{}); c.Rows > 300 && c.Status == "optimal" && status != simplex.Stopped {
				t.Errorf("%v with next to no work", status)
			}
			s.SetMeter(work.Unlimited())
			status := solve(t, p, s)
			if status.String() != c.Status || status == simplex.Optimal && !c.Matches(s.Objective()) {
				t.Errorf("got %v %v, want %v %v", status, s.Objective(), c.Status, c.Objective)
			}
		})
	}
}
