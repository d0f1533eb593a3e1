package routes

import (
	"slices"
	"strconv"
	"testing"

	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

func randomGraph(rand *run.Rand, nodes, links int) *Graph {
	network := scenario.Network{Channels: 1}
	for v := range nodes {
		network.Nodes = append(network.Nodes, scenario.Node{ID: strconv.Itoa(v)})
	}
	linked := map[[2]int]bool{}
	for range links {
		a, b := rand.IntN(nodes), rand.IntN(nodes)
		oneWay := linked[[2]int{b, a}] || rand.IntN(4) == 0
		if a == b || linked[[2]int{a, b}] {
			continue
		}
		linked[[2]int{a, b}] = true
		linked[[2]int{b, a}] = linked[[2]int{b, a}] || !oneWay
		network.Links = append(network.Links, scenario.Link{
			From: strconv.Itoa(a), To: strconv.Itoa(b), Km: float64(rand.IntN(4)), OneWay: oneWay,
		})
	}
	return NewGraph(network)
}

// everyRoute lists the loop-free routes by depth-first search.
func everyRoute(g *Graph, at, to int, visited uint, prefix Route) (found []Route) {
	if at == to {
		return []Route{slices.Clone(prefix)}
	}
	visited |= 1 << at
	for _, f := range g.Out[at] {
		if w := g.Fibres[f].To; visited>>w&1 == 0 {
			found = append(found, everyRoute(g, w, to, visited, append(prefix, f))...)
		}
	}
	return found
}

// leastTotal returns the least total length of count disjoint routes.
func leastTotal(g *Graph, from []Route, count int) int64 {
	if count == 0 {
		return 0
	}
	least := int64(Unreachable)
	for i, r := range from {
		others := slices.DeleteFunc(slices.Clone(from[i+1:]), func(o Route) bool { return !g.AreDisjoint(r, o) })
		if rest := leastTotal(g, others, count-1); rest != Unreachable {
			least = min(least, rest+g.length(r))
		}
	}
	return least
}

func TestDisjointEqualsBruteForce(t *testing.T) {
	rand := run.NewRand(1, 0)
	for trial := range 300 {
		g := randomGraph(rand, 7, 6+rand.IntN(14))
		for to := 1; to < 4; to++ {
			all, found := everyRoute(g, 0, to, 0, nil), g.Disjoint(0, to, 3)
			if len(found) < 3 && leastTotal(g, all, len(found)+1) != Unreachable {
				t.Fatalf("trial %d: found only %d routes", trial, len(found))
			}
			for _, r := range found {
				if !slices.ContainsFunc(all, func(o Route) bool { return slices.Equal(r, o) }) {
					t.Fatalf("trial %d: %v is no route", trial, r)
				}
			}
			if priced, total := g.CheapestDisjoint(0, to, 3, g.lengths); total != leastTotal(g, all, len(found)) {
				t.Fatalf("trial %d: %v are not the cheapest", trial, priced)
			}
			if got, want := leastTotal(g, found, len(found)), leastTotal(g, all, len(found)); got != want {
				t.Fatalf("trial %d: total length %d, want %d", trial, got, want)
			}
		}
	}
}

func TestLoopFreeListsEveryRouteInOrder(t *testing.T) {
	rand := run.NewRand(2, 0)
	for trial := range 300 {
		g := randomGraph(rand, 7, 6+rand.IntN(14))
		want := everyRoute(g, 0, 1, 0, nil)
		got, all := g.LoopFree(0, 1, len(want))
		if !all || !slices.IsSortedFunc(got, func(a, b Route) int { return int((g.length(a) - g.length(b)) >> 8) }) {
			t.Fatalf("trial %d: all = %v, routes %v", trial, all, got)
		}
		if len(got) > 0 {
			if _, price := g.Cheapest(0, 1, g.lengths, nil); price != g.length(got[0]) {
				t.Fatalf("trial %d: the cheapest route costs %d, want %d", trial, price, g.length(got[0]))
			}
			if _, all := g.LoopFree(0, 1, len(want)-1); all {
				t.Fatalf("trial %d: a cut list claims to be whole", trial)
			}
		}
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("trial %d: got %v, want %v", trial, got, want)
		}
	}
}

func BenchmarkDisjointOn2000Nodes(b *testing.B) {
	rand := run.NewRand(3, 0)
	g := randomGraph(rand, 2000, 10000)
	for b.Loop() {
		g.Disjoint(rand.IntN(2000), rand.IntN(2000), 3)
	}
	b.ReportMetric(float64(g.Work())/float64(b.N), "work/op")
}
