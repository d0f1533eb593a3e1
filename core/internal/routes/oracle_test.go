package routes

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"tidelight/core/internal/run"
)

// These tests compare with gonum, on networks too large for brute force.

// inGonum returns a copy of a graph whose fibres have the given weights.
func inGonum(g *Graph, weights []int64) *simple.WeightedDirectedGraph {
	out := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for v := range g.Nodes {
		out.AddNode(simple.Node(v))
	}
	for f, fibre := range g.Fibres {
		out.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(fibre.From), T: simple.Node(fibre.To), W: float64(weights[f])})
	}
	return out
}

func TestCheapestAgreesWithDijkstra(t *testing.T) {
	rand := run.NewRand(4, 0)
	for trial := range 30 {
		g := randomGraph(rand, 100, 100+rand.IntN(200))
		prices := make([]int64, len(g.Fibres))
		for f := range prices {
			prices[f] = int64(rand.IntN(50))
		}
		tree := path.DijkstraFrom(simple.Node(0), inGonum(g, prices))
		for to := 1; to < len(g.Nodes); to++ {
			route, price := g.Cheapest(0, to, prices, nil)
			if want := tree.WeightTo(int64(to)); (route == nil) != math.IsInf(want, 1) || route != nil && float64(price) != want {
				t.Fatalf("trial %d: the route %v to %d costs %d, want %v", trial, route, to, price, want)
			}
		}
	}
}

func TestLoopFreeAgreesWithYen(t *testing.T) {
	const count = 12
	rand := run.NewRand(5, 0)
	for trial := range 30 {
		g := randomGraph(rand, 40, 60+rand.IntN(60))
		theirs := inGonum(g, g.lengths)
		var got, want []int64
		for _, nodes := range path.YenKShortestPaths(theirs, count, math.Inf(1), simple.Node(0), simple.Node(1)) {
			var names []string
			for _, node := range nodes {
				names = append(names, g.Nodes[node.ID()])
			}
			want = append(want, g.length(g.Route(names)))
		}
		found, _ := g.LoopFree(0, 1, count)
		for _, route := range found {
			got = append(got, g.length(route))
		}
		if !slices.Equal(got, want) {
			t.Fatalf("trial %d: lengths %v, want %v", trial, got, want)
		}
	}
}
