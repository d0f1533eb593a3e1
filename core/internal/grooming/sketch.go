package grooming

import (
	"math/bits"
	"slices"

	"tidelight/core/internal/run"
)

// MaxSketchNodes is the size of the largest network that can be sketched.
const MaxSketchNodes = 64

// Sketch asks for a topology on which traffic travels few hops, leaving loads
// and times aside. A set of nodes is then one word, and judging a topology
// costs less than inserting one demand. So a sketch can roam far more widely
// than a search that grooms, and shows that search where to begin.
type Sketch struct {
	// Traffic is what one hop costs, by source and destination.
	Traffic [][]float64
	// Tolls lists, by its ends, the cost of a first lightpath, of a second
	// beside it, and so on for as many as may exist.
	Tolls [][][]float64
	// MaxOut and MaxIn limit the lightpaths at each node.
	MaxOut, MaxIn []int
}

// sketcher is the state of a Sketch's annealing.
type sketcher struct {
	*Sketch
	budget   *run.Budget
	rand     *run.Rand
	arcs     []Ends
	options  []Ends
	parallel [][]int
	next     []uint64 // the nodes one hop from each node
	wanted   []uint64 // the nodes that each node sends traffic to
	out, in  []int
	// removed and added are the changes of the current move.
	removed, added []Ends
	// The cost is near plus far, the hops after each demand's second. Only near
	// is kept up to date, and it alone condemns most moves.
	near, far float64
}

// Anneal returns the best topology that it finds, from as much of start as the limits admit.
func (k *Sketch) Anneal(start []Ends, budget *run.Budget, rand *run.Rand) []Ends {
	s, typical := newSketcher(k, budget, rand)
	if typical == 0 || len(s.options) == 0 {
		return start
	}
	for _, e := range start {
		if s.admits(e) {
			s.add(e)
		}
	}
	s.far = s.beyondTwoHops(NoLimit)
	best, least := slices.Clone(s.arcs), s.near+s.far
	annealer := run.NewAnnealer(budget, rand, 0.6*typical, 0.03*typical)
	for budget.Spend(24) {
		s.move(annealer.Allowance())
		if cost := s.near + s.far; cost < least-typical*1e-9 {
			best, least = append(best[:0], s.arcs...), cost
		}
	}
	return best
}

// newSketcher returns an empty topology, and the mean traffic of a pair that has any.
func newSketcher(k *Sketch, budget *run.Budget, rand *run.Rand) (s *sketcher, typical float64) {
	n := len(k.Traffic)
	s = &sketcher{
		Sketch: k, budget: budget, rand: rand, parallel: Matrix[int](n),
		next: make([]uint64, n), wanted: make([]uint64, n), out: make([]int, n), in: make([]int, n),
	}
	pairs := 0
	for from := range n {
		for to, traffic := range k.Traffic[from] {
			if traffic > 0 {
				s.wanted[from] |= 1 << to
				typical, pairs = typical+traffic, pairs+1
			}
			if len(k.Tolls[from][to]) > 0 {
				s.options = append(s.options, Ends{from, to})
			}
		}
	}
	return s, typical / float64(max(pairs, 1))
}

// Matrix returns an n by n matrix of zero values.
func Matrix[T any](n int) [][]T {
	rows := make([][]T, n)
	for i := range rows {
		rows[i] = make([]T, n)
	}
	return rows
}

// move adds a random lightpath, or now and then removes one, and is undone if
// it raises the cost by more than allowance. Ends that evictions leave loose
// are joined, at times by way of one more exchange, which lets a ring change.
func (s *sketcher) move(allowance float64) {
	near := s.near
	s.removed, s.added = s.removed[:0], s.added[:0]
	kind := s.rand.IntN(32)
	if kind < 2 && len(s.arcs) > 0 {
		s.evict(func(Ends) bool { return true })
	} else {
		e := s.options[s.rand.IntN(len(s.options))]
		if s.parallel[e.From][e.To] == len(s.Tolls[e.From][e.To]) {
			return
		}
		loose := s.force(e)
		if kind < 6 {
			detour := Ends{loose.From, s.rand.IntN(len(s.next))}
			if s.parallel[detour.From][detour.To] < len(s.Tolls[detour.From][detour.To]) {
				loose.From = s.force(detour).From
			}
		}
		if len(s.removed) > 0 {
			s.join(loose)
		}
	}
	room := near + s.far + allowance - s.near
	if far := s.beyondTwoHops(room); far <= room {
		s.far = far
		return
	}
	for _, e := range s.added {
		s.remove(s.lastIndex(e))
	}
	for _, e := range s.removed {
		s.add(e)
	}
	s.near = near
}

// force adds a lightpath, evicting others where a limit requires. It returns
// the ends that this leaves loose, with those of e, reversed, for any it does not.
func (s *sketcher) force(e Ends) (loose Ends) {
	loose = Ends{e.To, e.From}
	if s.out[e.From] > 0 && s.out[e.From] >= s.MaxOut[e.From] {
		loose.To = s.evict(func(a Ends) bool { return a.From == e.From }).To
	}
	if s.in[e.To] > 0 && s.in[e.To] >= s.MaxIn[e.To] {
		loose.From = s.evict(func(a Ends) bool { return a.To == e.To }).From
	}
	s.join(e)
	return loose
}

func (s *sketcher) join(e Ends) {
	if s.admits(e) {
		s.add(e)
		s.added = append(s.added, e)
	}
}

// evict removes a random lightpath among those that match, which exist.
func (s *sketcher) evict(matches func(Ends) bool) Ends {
	for tries := 1; ; tries++ {
		if i := s.rand.IntN(len(s.arcs)); matches(s.arcs[i]) {
			e := s.arcs[i]
			if j := slices.Index(s.added, e); j >= 0 {
				s.added = slices.Delete(s.added, j, j+1)
			} else {
				s.removed = append(s.removed, e)
			}
			s.remove(i)
			s.budget.Spend(8 + tries)
			return e
		}
	}
}

func (s *sketcher) lastIndex(e Ends) int {
	i := len(s.arcs) - 1
	for s.arcs[i] != e {
		i--
	}
	return i
}

// admits reports whether the limits allow one more lightpath.
func (s *sketcher) admits(e Ends) bool {
	return s.parallel[e.From][e.To] < len(s.Tolls[e.From][e.To]) &&
		s.out[e.From] < s.MaxOut[e.From] && s.in[e.To] < s.MaxIn[e.To]
}

func (s *sketcher) add(e Ends) {
	parallel := &s.parallel[e.From][e.To]
	s.near += s.Tolls[e.From][e.To][*parallel]
	if *parallel++; *parallel == 1 {
		s.near -= s.Traffic[e.From][e.To]
		s.next[e.From] |= 1 << e.To
	}
	s.out[e.From]++
	s.in[e.To]++
	s.arcs = append(s.arcs, e)
}

func (s *sketcher) remove(i int) {
	e, last := s.arcs[i], len(s.arcs)-1
	s.arcs[i], s.arcs = s.arcs[last], s.arcs[:last]
	parallel := &s.parallel[e.From][e.To]
	if *parallel--; *parallel == 0 {
		s.near += s.Traffic[e.From][e.To]
		s.next[e.From] &^= 1 << e.To
	}
	s.near -= s.Tolls[e.From][e.To][*parallel]
	s.out[e.From]--
	s.in[e.To]--
}

// beyondTwoHops sums the cost of all hops after each pair's second, by one
// breadth-first search from each source, and gives up once it passes limit.
func (s *sketcher) beyondTwoHops(limit float64) (far float64) {
	work := 0
	for from := 0; from < len(s.next) && far <= limit; from++ {
		frontier := s.next[from]
		reached := frontier | 1<<from
		for s.wanted[from]&^reached != 0 {
			former := reached
			work += 3 + bits.OnesCount64(frontier)
			for ; frontier != 0; frontier &= frontier - 1 {
				reached |= s.next[bits.TrailingZeros64(frontier)]
			}
			frontier = reached &^ former
			left, traffic := s.wanted[from]&^reached, 0.0
			work += bits.OnesCount64(left)
			for ; left != 0; left &= left - 1 {
				traffic += s.Traffic[from][bits.TrailingZeros64(left)]
			}
			if frontier == 0 { // cut off, which is worse than any path
				far += float64(traffic * float64(4*len(s.next)))
				break
			}
			far += traffic
		}
	}
	s.budget.Spend(work * 2 / 3)
	return far
}
