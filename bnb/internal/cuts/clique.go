package cuts

import (
	"cmp"
	"slices"

	"tidelight/bnb/internal/domain"
)

// Clique cuts. Two literals conflict when probing one falsifies the other, and
// of literals that all conflict at most one is true. Heavy cliques are grown
// greedily among the fractional literals, then extended by literals at zero.

const (
	maxVertices = 1500
	// maxExtension bounds the literals at zero that one clique takes in.
	maxExtension = 100
)

type conflictGraph struct {
	bitMatrix           // adjacency between vertices
	vertices  []literal // heaviest first
	place     []int32   // by literal, its vertex plus one
	conflicts []int32   // by literal, with how many members of the clique it conflicts
	covered   []bool    // by vertex: it is in a cut already
	common    bitset
	clique    []literal
}

func (s *Separator) separateCliques() {
	g := &s.graph
	s.loadConflictGraph()
	for seed := range g.vertices {
		if s.budget.Stopped() || s.domain.Failed() {
			return
		}
		if g.covered[seed] || s.growClique(seed) < 1+1e-3 {
			continue
		}
		for _, l := range g.clique {
			g.covered[g.place[l]-1] = true
		}
		s.extendClique()
		s.cut.reset(1)
		for _, l := range g.clique {
			s.cut.addLiteral(l, 1)
		}
		s.submit()
	}
}

func (s *Separator) loadConflictGraph() {
	g := &s.graph
	if g.place == nil {
		g.place, g.conflicts = make([]int32, len(s.implied)), make([]int32, len(s.implied))
	}
	for _, l := range g.vertices {
		g.place[l] = 0
	}
	g.vertices = g.vertices[:0]
	for _, j := range s.fractional {
		if s.domain.IsBinary(j) {
			g.vertices = append(g.vertices, literal(2*j), literal(2*j+1))
		}
	}
	slices.SortStableFunc(g.vertices, func(a, b literal) int { return cmp.Compare(b.value(s.x), a.value(s.x)) })
	g.vertices = g.vertices[:min(len(g.vertices), maxVertices)]
	for v, l := range g.vertices {
		g.place[l] = int32(v + 1)
	}
	g.reset(len(g.vertices), len(g.vertices))
	g.covered = append(g.covered[:0], make([]bool, len(g.vertices))...)
	for v, l := range g.vertices {
		s.meter.AddSteps(10 + len(s.implied[l]))
		for _, b := range s.implied[l] {
			if w := int(g.place[b.Side()^1]) - 1; w >= 0 && s.falsifies(b) {
				g.row(v).set(w)
				g.row(w).set(v)
			}
		}
	}
}

// growClique adds to the seed the heaviest vertex that fits until none does, and returns the clique's weight.
func (s *Separator) growClique(seed int) float64 {
	g := &s.graph
	g.common = append(g.common[:0], g.row(seed)...)
	g.clique = append(g.clique[:0], g.vertices[seed])
	weight := g.vertices[seed].value(s.x)
	for v := g.common.first(); v >= 0; v = g.common.first() {
		g.clique = append(g.clique, g.vertices[v])
		weight += g.vertices[v].value(s.x)
		for w, word := range g.row(v) {
			g.common[w] &= word
		}
	}
	s.meter.AddSteps(2 * len(g.clique) * g.width)
	return weight
}

// extendClique adds literals that conflict with every member, so that the cut outlasts this point.
func (s *Separator) extendClique() {
	g := &s.graph
	for _, l := range g.clique {
		s.countConflicts(l)
	}
	limit := len(g.clique) + maxExtension
	for _, b := range s.implied[g.clique[0]] {
		l := literal(b.Side() ^ 1)
		if int(g.conflicts[l]) == len(g.clique) && len(g.clique) < limit && s.falsifies(b) {
			s.probe(l.col())
			g.clique = append(g.clique, l)
			s.countConflicts(l)
		}
	}
	for _, l := range g.clique {
		for _, b := range s.implied[l] {
			g.conflicts[b.Side()^1] = 0
		}
	}
}

func (s *Separator) countConflicts(l literal) {
	s.meter.AddSteps(3 * len(s.implied[l]))
	for _, b := range s.implied[l] {
		if s.falsifies(b) {
			s.graph.conflicts[b.Side()^1]++
		}
	}
}

// falsifies reports whether an implied bound fixes a binary variable. It may
// not if it was derived while the variable had a wider range.
func (s *Separator) falsifies(b domain.Bound) bool {
	return b == literal(b.Side()).bound() && s.domain.IsBinary(b.Col)
}
