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
	// MaxOut and MaxIn limit the lightpaths at each node, and Most their total.
	MaxOut, MaxIn []int
	Most          int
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
	annealer := run.NewAnnealer(budget, rand, typical*0.3, typical*0.03)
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

// move adds a random lightpath, or now and then removes one. An addition
// evicts others where a limit requires, and joins the ends that two evictions
// leave loose. The move is undone if it raises the cost by more than allowance.
func (s *sketcher) move(allowance float64) {
	var removed, added [2]Ends
	removals, additions := 0, 0
	near := s.near
	evict := func(i int) {
		removed[removals] = s.arcs[i]
		removals++
		s.remove(i)
	}
	join := func(e Ends) {
		if s.admits(e) {
			added[additions] = e
			additions++
			s.add(e)
		}
	}
	e := s.options[s.rand.IntN(len(s.options))]
	kind := s.rand.IntN(16)
	switch {
	case kind == 0 && len(s.arcs) > 0:
		evict(s.rand.IntN(len(s.arcs)))
	case s.parallel[e.From][e.To] == len(s.Tolls[e.From][e.To]):
		return
	default:
		full := len(s.arcs) >= s.Most
		if s.out[e.From] > 0 && (s.out[e.From] >= s.MaxOut[e.From] || full && kind&1 != 0) {
			evict(s.pick(func(a Ends) bool { return a.From == e.From }))
		}
		if s.in[e.To] > 0 && (s.in[e.To] >= s.MaxIn[e.To] || full && kind&2 != 0) {
			evict(s.pick(func(a Ends) bool { return a.To == e.To }))
		}
		if len(s.arcs) >= s.Most {
			evict(s.rand.IntN(len(s.arcs)))
		}
		join(e)
		if removals == 2 {
			join(Ends{removed[1].From, removed[0].To})
		}
	}
	room := near + s.far + allowance - s.near
	if far := s.beyondTwoHops(room); far <= room {
		s.far = far
		return
	}
	for range additions {
		s.remove(len(s.arcs) - 1)
	}
	for _, e := range removed[:removals] {
		s.add(e)
	}
	s.near = near
}

// admits reports whether the limits allow one more lightpath.
func (s *sketcher) admits(e Ends) bool {
	return s.parallel[e.From][e.To] < len(s.Tolls[e.From][e.To]) &&
		s.out[e.From] < s.MaxOut[e.From] && s.in[e.To] < s.MaxIn[e.To] && len(s.arcs) < s.Most
}

// pick returns the index of a random arc among those that match, which exist.
func (s *sketcher) pick(matches func(Ends) bool) int {
	for tries := 1; ; tries++ {
		if i := s.rand.IntN(len(s.arcs)); matches(s.arcs[i]) {
			s.budget.Spend(tries)
			return i
		}
	}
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
