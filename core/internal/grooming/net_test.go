package grooming

import (
	"context"
	"math"
	"slices"
	"testing"

	"tidelight/core/internal/grooming/groomtest"
	"tidelight/core/internal/run"
)

// periods lie on both sides of each way in which a span fills its words.
var periods = []int{1, 5, 63, 64, 65, 130}

func randomNet(t *testing.T, seed int) (*Net, *run.Rand) {
	t.Helper()
	shape := groomtest.Shape{Nodes: 5, Demands: 25, Slots: periods[seed%len(periods)], Lightpaths: 14, Capacity: 8 + seed, Size: 8, Slack: 40}
	s := groomtest.Canonical(t, groomtest.Random(seed, shape))
	n := NewNet(NewProblem(s), run.NewBudget(context.Background(), 0, 0))
	for l, lp := range s.Lightpaths {
		n.Connect(l, Ends{n.Node[lp.From], n.Node[lp.To]})
	}
	return n, run.NewRand(int64(seed), 0)
}

// recount derives the loads and totals from the placements alone.
func recount(n *Net) (loads [][]int, totals Totals) {
	for range n.Lightpaths {
		loads = append(loads, make([]int, n.Slots))
	}
	for q, p := range n.Placed {
		d := n.Demands[q]
		if !p.Dropped() {
			totals.Carried += d.Size
		}
		for _, l := range p.Via {
			totals.UnitHops += d.Size
			for t := p.Start; t < p.Start+d.Length; t++ {
				if loads[l][t%n.Slots] == 0 {
					totals.AwakeSlots++
				}
				loads[l][t%n.Slots] += d.Size
				totals.UnitSlots += d.Size
			}
		}
	}
	return loads, totals
}

// bellmanFord returns the least cost of demand q over all its starts.
func bellmanFord(n *Net, q int, costs Costs) float64 {
	loads, _ := recount(n)
	d, least := n.Demands[q], math.Inf(1)
	for start := d.Earliest; start <= d.Latest; start++ {
		prices := slices.Repeat([]float64{costs.Hop}, len(loads))
		for l := range loads {
			for t := start; t < start+d.Length; t++ {
				if load := loads[l][t%n.Slots]; load+d.Size > n.Capacity {
					prices[l] = math.Inf(1)
				} else if load == 0 {
					prices[l] += costs.Wake
				}
			}
		}
		distance := slices.Repeat([]float64{math.Inf(1)}, n.Nodes)
		distance[d.From] = 0
		for range n.Nodes {
			for l, lp := range n.Lightpaths {
				distance[lp.To] = min(distance[lp.To], distance[lp.From]+prices[l])
			}
		}
		least = min(least, distance[d.To])
	}
	return least
}

func TestCheapestAgreesWithBellmanFordAsDemandsComeAndGo(t *testing.T) {
	for seed := range 18 {
		n, rand := randomNet(t, seed)
		for range 80 {
			q := rand.IntN(len(n.Demands))
			n.Lift(q)
			costs := Costs{Hop: float64(1 + rand.IntN(9)), Wake: float64(rand.IntN(4))}
			want, before := bellmanFord(n, q, costs), n.AwakeSlots
			p, cost := n.Cheapest(q, n.Demands[q].Earliest, n.Demands[q].Latest, costs, NoLimit)
			n.Place(q, p)
			paid := costs.Hop*float64(len(p.Via)) + costs.Wake*float64(n.AwakeSlots-before)
			if p.Dropped() != math.IsInf(want, 1) || !p.Dropped() && (cost != want || paid != want) {
				t.Fatalf("seed %d: %v is priced %v and costs %v, want %v", seed, p, cost, paid, want)
			}
		}
	}
}

func TestLoadsFollowThePlacementsThroughRollbacks(t *testing.T) {
	for seed := range 18 {
		n, rand := randomNet(t, seed)
		for range 40 {
			before := n.Totals
			for range 4 {
				q := rand.IntN(len(n.Demands))
				n.Lift(q)
				p, _ := n.Cheapest(q, n.Demands[q].Latest, n.Demands[q].Latest, Costs{Hop: 1, Wake: rand.Float64()}, NoLimit)
				n.Place(q, p)
			}
			if rand.IntN(2) == 0 {
				if n.Rollback(); n.Totals != before {
					t.Fatalf("seed %d: rolled back to %+v, want %+v", seed, n.Totals, before)
				}
			}
			for q, saved := range n.Save() {
				if !slices.Equal(saved.Via, n.Placed[q].Via) {
					t.Fatalf("seed %d: saved %v for %v", seed, saved, n.Placed[q])
				}
			}
			checkLoads(t, n)
		}
	}
}

func checkLoads(t *testing.T, n *Net) {
	t.Helper()
	loads, totals := recount(n)
	if n.Totals != totals {
		t.Fatalf("totals are %+v, want %+v", n.Totals, totals)
	}
	for l := range loads {
		for slot, want := range loads[l] {
			if got := n.Load(l, slot); got != want || got > n.Capacity {
				t.Fatalf("lightpath %d carries %d in slot %d, want %d", l, got, slot, want)
			}
		}
	}
}

func TestTheCensusCountsTheTrafficThatEveryStartShares(t *testing.T) {
	for seed := range 18 {
		n, _ := randomNet(t, seed)
		want := make([]int, n.Slots)
		for _, d := range n.Demands {
			for slot := d.Latest; slot < d.Earliest+d.Length; slot++ {
				want[slot%n.Slots] += d.Size
			}
		}
		var got []int
		census := NewCensus(n.Problem, n.All())
		census.Sweep(n.Budget, func(slots int) {
			traffic := 0
			for _, pair := range census.Pairs {
				traffic += pair.Traffic
			}
			got = append(got, slices.Repeat([]int{traffic}, slots)...)
		})
		if !slices.Equal(got, want) || n.Peak(n.All()) != slices.Max(want) {
			t.Fatalf("seed %d: counted %v with a peak of %d, want %v", seed, got, n.Peak(n.All()), want)
		}
	}
}

func TestASketchJoinsAllNodesWithOnePortEach(t *testing.T) {
	// Neighbours talk in twos, which tempts a design into separate cycles.
	const nodes = 8
	k := &Sketch{Traffic: Matrix[float64](nodes), Tolls: Matrix[[]float64](nodes)}
	k.MaxOut, k.MaxIn = slices.Repeat([]int{1}, nodes), slices.Repeat([]int{1}, nodes)
	for from := range nodes {
		for to := range nodes {
			if from != to {
				k.Traffic[from][to], k.Tolls[from][to] = 1, []float64{0}
			}
		}
		k.Traffic[from][from^1] = 2
	}
	next := map[int]int{}
	for _, e := range k.Anneal(nil, run.NewBudget(context.Background(), 500_000, 0), run.NewRand(1, 0)) {
		next[e.From] = e.To
	}
	seen := map[int]bool{}
	for at := 0; !seen[at]; at = next[at] {
		seen[at] = true
	}
	if len(seen) != nodes {
		t.Fatalf("%v is not one cycle", next)
	}
}
