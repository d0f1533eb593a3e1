package tree_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"testing"
	"time"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/tree"
	"tidelight/bnb/internal/work"
)

var repeat = flag.Int("repeat", 1, "multiplies the number of random problems")

// solveWatched solves p and fails the test at the step that loses the known optimum, if one is given.
func solveWatched(t *testing.T, name string, p *sparse.Problem, config tree.Config, optimum []float64) tree.Result {
	t.Helper()
	config.Cutoff = inf
	if optimum != nil {
		config.Witness = &tree.Witness{Solution: optimum, OnLoss: func(step string) { t.Errorf("%s: the optimum was lost by %s", name, step) }}
	}
	result := tree.Solve(p, config, work.NewMeter(context.Background(), time.Time{}, 20*work.PerSecond))
	if result.Solution != nil && !numeric.Feasible(p, result.Solution) {
		t.Errorf("%s: the solution is infeasible", name)
	}
	return result
}

func agree(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-5*max(1, math.Abs(a)) }

func checkOptimum(t *testing.T, name string, got tree.Result, want float64) {
	t.Helper()
	if math.IsInf(want, -1) {
		if got.End != tree.Unbounded {
			t.Errorf("%s: ended with %v, want unbounded", name, got.End)
		}
	} else if got.End != tree.Complete || !agree(got.Objective, want) || got.Bound != got.Objective {
		t.Errorf("%s: ended with %v, objective %v and bound %v; want %v", name, got.End, got.Objective, got.Bound, want)
	}
}

var switches = []tree.Config{{}, {NoPresolve: true}, {NoCuts: true}, {NoPresolve: true, NoCuts: true}}

func TestSmallProblemsAgreeWithBruteForce(t *testing.T) {
	for _, family := range families {
		for seed := range uint64(600 * *repeat) {
			g := newGenerator(seed)
			family.draw(g, 2+g.IntN(9))
			want, optimum := bruteForce(g.p)
			for k, config := range switches {
				name := fmt.Sprintf("%s, seed %d, switches %d", family.name, seed, k)
				checkOptimum(t, name, solveWatched(t, name, g.p, config, optimum), want)
			}
		}
	}
}

// Problems too large to enumerate exercise the tree, conflicts and restarts.
// Every way to solve one must reach the same optimum, and none may lose the first one's solution.
func TestLargerProblemsAgreeWithPlainBranchAndBound(t *testing.T) {
	for _, family := range families {
		for seed := range uint64(20 * *repeat) {
			g := newGenerator(seed)
			family.draw(g, 20+g.IntN(20))
			name := fmt.Sprintf("%s, seed %d", family.name, seed)
			plain := solveWatched(t, name, g.p, switches[3], nil)
			want := plain.Objective
			if plain.End == tree.Unbounded {
				want, plain.Solution = -inf, nil
			}
			for k, config := range switches[:3] {
				name := fmt.Sprintf("%s, switches %d", name, k)
				checkOptimum(t, name, solveWatched(t, name, g.p, config, plain.Solution), want)
			}
		}
	}
}
