package tree

import (
	"math"

	"tidelight/bnb/internal/cuts"
	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/heuristics"
	"tidelight/bnb/internal/relax"
	"tidelight/bnb/internal/simplex"
)

// search is one branch-and-cut tree, on one stage of the problem.
type search struct {
	*run
	stage
	domain    *domain.Domain
	lp        *relax.LP
	separator *cuts.Separator
	finder    *heuristics.Finder

	incumbent  []float64
	cutoff     float64
	base, step float64 // if step is positive, objectives are base plus its multiples
	improved   bool    // the cutoff has fallen since the last visit to level 0
	unpolished bool

	queue       queue
	path        []*node // from the root to the node in the domain; level k belongs to path[k]
	plunge      plunge
	explored    int64   // nodes below the root
	closedShare float64 // of the tree, a node at depth d counting 2⁻ᵈ
	lostBound   float64 // the least bound of an abandoned node
	failures    int
	unbounded   bool // the root's relaxation is

	// The optimum of the relaxation at the current node.
	relaxed    heuristics.Relaxed
	value      float64
	fractional []int32

	rootCuts []*relax.Cut
	lurking  []lurkingBound
	rootEnd  int64 // the work done when the root was finished
	branching
	watch
}

func newSearch(r *run, st stage) *search {
	p := st.problem
	s := &search{run: r, stage: st, domain: domain.New(p, r.meter), cutoff: math.Inf(1), lostBound: math.Inf(1)}
	s.lp = relax.New(simplex.New(p, r.meter), p, s.domain, r.meter)
	columns := p.Columns()
	s.separator = cuts.NewSeparator(s.lp, &columns, r.meter, r.random)
	s.finder = heuristics.New(s, s.lp, &columns, r.meter, r.random)
	s.queue = newQueue()
	s.lurking = make([]lurkingBound, 2*p.NumCols())
	r.meter.AddSteps(2000 + 20*len(p.Rows.Index) + 50*(p.NumCols()+p.NumRows()))
	s.findObjectiveStep()
	if r.solution != nil {
		s.incumbent = st.forward(r.solution)
	}
	s.lowerCutoff()
	s.startWatch()
	return s
}

// solve explores the tree by plunging: it follows one line of children down to
// a leaf, tries the siblings on the way back while they look good, and then
// starts again from the most promising open node.
func (s *search) solve() End {
	root := &node{bound: s.bound, estimate: s.bound}
	s.path = append(s.path, root)
	if s.restarts == 0 {
		s.nodes++
	}
	outcome := s.solveRoot(root)
	if s.unbounded {
		return unboundedRelaxation
	}
	s.close(root, outcome)
	if outcome == Restarted {
		return restart
	}
	for {
		s.pruneQueue()
		if s.queue.len() == 0 {
			return s.finish()
		}
		s.open = int64(s.queue.len())
		s.raiseBound(min(s.queue.best().bound, s.lostBound))
		if end, reached := s.limitReached(); reached {
			return end
		}
		n := s.continuePlunge()
		if n == nil {
			if !s.visitRoot() {
				s.discardQueue()
				return s.finish()
			}
			if s.shouldRestart() {
				return restart
			}
			if s.pruneQueue(); s.queue.len() == 0 {
				continue
			}
			n = s.startPlunge()
		}
		s.queue.remove(n)
		s.nodes++
		s.explored++
		s.close(n, s.solveNode(n))
	}
}

// finish ends a search that has no open node left.
func (s *search) finish() End {
	s.open = 0
	if s.lostBound > s.cutoff || math.IsInf(s.lostBound, 1) {
		return Complete
	}
	s.bound = max(s.bound, s.lostBound)
	if end, reached := s.limitReached(); reached {
		return end
	}
	return Numerics
}

func (s *search) limitReached() (End, bool) {
	switch {
	case s.withinGap():
		return GapLimit, true
	case s.meter.Stopped():
		return Stopped, true
	case s.Nodes > 0 && s.nodes >= s.Nodes:
		return NodeLimit, true
	case s.Memory > 0 && s.bytes() > s.Memory:
		return MemoryLimit, true
	}
	return Complete, false
}

// bytes estimates the memory held by the tree and the cuts.
func (s *search) bytes() int64 { return s.queue.bytes + s.separator.Bytes() }

// close records the outcome of a node.
func (s *search) close(n *node, outcome Outcome) {
	n.start = nil
	switch outcome {
	case abandoned:
		s.lostBound = min(s.lostBound, n.bound)
		return
	case Integral, Pruned, Infeasible:
		s.closedShare += math.Ldexp(1, -int(n.depth))
		s.auditClosing(n)
	}
	s.lastID++
	n.id = s.lastID
	if s.OnNode == nil {
		return
	}
	event := Event{ID: n.id, Depth: int(n.depth), Bound: n.bound, Outcome: outcome}
	if n.parent != nil {
		event.Parent, event.Branch = n.parent.id, n.branch
		event.Branch.Col = s.origin[n.branch.Col]
	}
	s.OnNode(event)
}

// pruneQueue closes the open nodes that a new solution has made pointless.
func (s *search) pruneQueue() {
	for _, n := range s.queue.removeAbove(s.cutoff) {
		s.close(n, Pruned)
	}
}

// visitRoot does between two plunges what needs level 0, and reports false if no better solution is left.
func (s *search) visitRoot() bool {
	due := s.neighbourhoodDue()
	if !due && !s.improved && !s.domain.HasNews() {
		return true
	}
	s.domain.Backtrack(0)
	s.path = s.path[:1]
	if !s.tightenGlobally() {
		return false
	}
	if due {
		s.searchNeighbourhood()
	}
	return s.tightenGlobally()
}

// enter moves the domain to a node, keeping the levels that it shares with the last one.
func (s *search) enter(n *node) bool {
	shared := n.parent
	for int(shared.depth) >= len(s.path) || s.path[shared.depth] != shared {
		shared = shared.parent
	}
	s.domain.Backtrack(int(shared.depth))
	s.path = append(s.path[:shared.depth+1], make([]*node, n.depth-shared.depth)...)
	for step := n; step != shared; step = step.parent {
		s.path[step.depth] = step
	}
	for _, step := range s.path[shared.depth+1:] {
		s.domain.Decide(step.branch)
		for _, b := range step.fixings {
			s.domain.Tighten(b)
		}
		if !s.domain.Propagate() {
			s.domain.Learn()
			s.domain.Backtrack(int(step.depth) - 1)
			s.path = s.path[:step.depth]
			return false
		}
	}
	return true
}

// discardQueue closes every open node.
func (s *search) discardQueue() {
	for s.queue.len() > 0 {
		n := s.queue.best()
		s.queue.remove(n)
		s.close(n, s.emptyOutcome(n))
	}
}
