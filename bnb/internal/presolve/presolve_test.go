package presolve_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"tidelight/bnb/internal/corpus"
	"tidelight/bnb/internal/lptest"
	"tidelight/bnb/internal/presolve"
	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

func TestSolveLPProvesItsVerdicts(t *testing.T) {
	for seed := range uint64(6000) {
		rng := rand.New(rand.NewPCG(seed, 2))
		size := []int{4, 10, 40}[seed%3]
		p := lptest.RandomLP(rng, size, size)
		if seed%2 == 0 {
			lptest.Distort(rng, p)
		}
		s, status := presolve.SolveLP(p, work.Unlimited())
		if err := lptest.Verify(p, s, status); err != nil {
			t.Fatalf("seed %d: %v: %v", seed, status, err)
		}
	}
}

func TestSolveLPOnNetlib(t *testing.T) {
	for _, c := range slices.Concat(corpus.Load(t, "netlib"), corpus.Load(t, "infeasible")) {
		if c.Rows > 1400 || c.Columns > 5000 {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			p := lptest.Read(t, c.Path)
			s, status := presolve.SolveLP(p, work.Unlimited())
			if err := lptest.Verify(p, s, status); err != nil {
				t.Error(err)
			}
			if status.String() != c.Status || status == simplex.Optimal && !c.Matches(s.Objective()) {
				t.Errorf("got %v %v, want %v %v", status, s.Objective(), c.Status, c.Objective)
			}
		})
	}
}

// randomMILP returns a small problem whose integers are all bounded.
func randomMILP(rng *rand.Rand) *sparse.Problem {
	p := new(sparse.Problem)
	point := make([]float64, 2+rng.IntN(12))
	continuousShare, bounds := rng.IntN(4), lptest.RandomLP(rng, 0, 50)
	for j := range point {
		cost := float64(rng.IntN(9) - 4)
		switch kind := rng.IntN(6); {
		case kind < continuousShare:
			k := rng.IntN(bounds.NumCols())
			p.AddCol(bounds.Cost[k], bounds.ColLower[k], bounds.ColUpper[k], false)
			point[j] = min(max(float64(rng.IntN(8))/2, p.ColLower[j]), p.ColUpper[j])
		case kind == 5:
			point[j] = float64(rng.IntN(4) - 1)
			p.AddCol(cost, point[j]-float64(rng.IntN(3)), point[j]+float64(rng.IntN(3)), true)
		default:
			point[j] = float64(rng.IntN(3) / 2)
			p.AddCol(cost, 0, 1, true)
		}
	}
	lptest.AddRandomRows(rng, p, point, rng.IntN(7))
	for range rng.IntN(3) * rng.IntN(7) {
		addLogicalRow(rng, p, point)
	}
	for range rng.IntN(2) * rng.IntN(5) {
		addSwitchedRow(rng, p, point)
	}
	if rng.IntN(3) == 0 {
		lptest.Distort(rng, p)
	}
	return p
}

// addLogicalRow adds a short row of ±1s that is tight, or nearly, at the point.
func addLogicalRow(rng *rand.Rand, p *sparse.Problem, point []float64) {
	var index []int32
	var value []float64
	activity := 0.0
	for _, j := range rng.Perm(len(point))[:min(2+rng.IntN(5)/3, len(point))] {
		a := []float64{1, 1, 1, -1}[rng.IntN(4)]
		index, value, activity = append(index, int32(j)), append(value, a), activity+a*point[j]
	}
	switch slack := float64(rng.IntN(2)); rng.IntN(8) {
	case 0:
		p.AddRow(activity, activity, index, value)
	case 1, 2:
		p.AddRow(activity-slack, math.Inf(1), index, value)
	default:
		p.AddRow(math.Inf(-1), activity+slack, index, value)
	}
}

// addSwitchedRow adds a row with a big M that the point satisfies.
func addSwitchedRow(rng *rand.Rand, p *sparse.Problem, point []float64) {
	columns := rng.Perm(len(point))[:min(2+rng.IntN(3), len(point))]
	if !p.Integer[columns[0]] {
		return
	}
	index, value := []int32{int32(columns[0])}, []float64{[]float64{-7.5, 30, -100, 1e4}[rng.IntN(4)]}
	activity := value[0] * point[columns[0]]
	for _, j := range columns[1:] {
		a := float64(rng.IntN(9)-4) / 2
		index, value, activity = append(index, int32(j)), append(value, a), activity+a*point[j]
	}
	p.AddRow(math.Inf(-1), activity+float64(rng.IntN(8))/2, index, value)
}

// optimise is plain branch and bound. It returns +Inf for an infeasible problem
// and -Inf for an unbounded one.
func optimise(p *sparse.Problem) (best float64, solution []float64) {
	s := simplex.New(p, work.Unlimited())
	best = math.Inf(1)
	var branch func()
	branch = func() {
		status := s.Solve(simplex.Limits{})
		if status == simplex.Infeasible || math.IsInf(best, -1) || status == simplex.Optimal && s.Objective() >= best {
			return
		}
		for j, x := range s.Primal() {
			if lower, upper := s.ColBounds(j); p.Integer[j] && lower < x && x < upper && math.Abs(x-math.Round(x)) > 1e-10 {
				s.SetColBounds(j, lower, math.Floor(x))
				branch()
				s.SetColBounds(j, math.Ceil(x), upper)
				branch()
				s.SetColBounds(j, lower, upper)
				return
			}
		}
		if best, solution = s.Objective(), slices.Clone(s.Primal()); status == simplex.Unbounded {
			best = math.Inf(-1)
		}
	}
	branch()
	return best, solution
}

func checkMILP(p *sparse.Problem, meter *work.Meter) error {
	want, _ := optimise(p)
	r := presolve.MILP(p, meter)
	got, x := math.Inf(1), []float64(nil)
	if !r.Infeasible {
		got, x = optimise(r.Problem)
	}
	if got != want && !lptest.Near(got, want) || math.IsInf(got, 0) != math.IsInf(want, 0) {
		return fmt.Errorf("the optimum is %v, but %v after presolve", want, got)
	}
	if math.IsInf(got, 1) {
		return nil
	}
	full := r.Postsolve(x)
	for j, v := range full {
		if p.Integer[j] && math.Abs(v-math.Round(v)) > 1e-6 {
			return fmt.Errorf("integer %d is %v", j, v)
		}
	}
	if !lptest.Near(p.Objective(full), r.Problem.Objective(x)) || !slices.EqualFunc(r.Forward(full), x, lptest.Near) {
		return fmt.Errorf("%v does not correspond to %v", full, x)
	}
	return lptest.Feasible(p, full)
}

func TestMILPKeepsTheOptimum(t *testing.T) {
	// The first seed leaves a rounding error that must not decide an integer.
	seeds := []uint64{174694}
	for seed := range uint64(30_000) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		rng := rand.New(rand.NewPCG(seed, 3))
		p, meter := randomMILP(rng), work.Unlimited()
		if seed%8 == 0 {
			meter = work.NewMeter(context.Background(), time.Time{}, 1+rng.Int64N(3000))
		}
		if err := checkMILP(p, meter); err != nil {
			t.Fatalf("seed %d: %v\n%+v", seed, err, p)
		}
	}
}

// A row whose entries are all tiny still binds, although any point satisfies it
// to within the tolerance.
func TestMILPHeedsAFaintRow(t *testing.T) {
	p := new(sparse.Problem)
	p.AddCol(1, 0, 5, true)
	p.AddCol(2, 0, 5, true)
	p.AddRow(7e-9, math.Inf(1), []int32{0, 1}, []float64{1e-9, 1e-9})
	r := presolve.MILP(p, work.Unlimited())
	if _, x := optimise(r.Problem); !slices.Equal(r.Postsolve(x), []float64{5, 2}) {
		t.Errorf("got %v, want [5 2]", r.Postsolve(x))
	}
}

// BenchmarkSolveLP also reports the time of a unit of work, which should be
// about 10 ns in WebAssembly.
func BenchmarkSolveLP(b *testing.B) {
	for _, c := range corpus.Load(b, "netlib") {
		b.Run(c.Name, func(b *testing.B) {
			p, meter := lptest.Read(b, c.Path), work.Unlimited()
			for b.Loop() {
				presolve.SolveLP(p, meter)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(meter.Used()), "ns/unit")
		})
	}
}

func BenchmarkMILP(b *testing.B) {
	for _, c := range corpus.Load(b, "miplib3") {
		b.Run(c.Name, func(b *testing.B) {
			p := lptest.Read(b, c.Path)
			for b.Loop() {
				presolve.MILP(p, work.Unlimited())
			}
		})
	}
}
