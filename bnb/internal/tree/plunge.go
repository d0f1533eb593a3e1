package tree

import "math"

// Node selection. Moving to a child or a near sibling is cheap, because the
// domain and the basis barely change; moving to the best open node raises the
// bound or finds better solutions. Plunges alternate between the two.

const (
	// maxBacktracks limits the siblings that one plunge returns to.
	maxBacktracks = 20
	// siblingReach is how far from the lowest bound to the cutoff a sibling's bound may lie.
	siblingReach = 0.5
	// bestBoundInterval says which plunges start from the lowest bound, not the best estimate.
	bestBoundInterval = 3
	// longestPlunge, plus a node for each variable, ends a plunge that an unbounded integer would make endless.
	longestPlunge = 200
)

// plunge is a run of nodes, each a child of the last or a sibling of one before it.
type plunge struct {
	number            int
	nodes, backtracks int
	open              []*node // the children that it has made, deepest last
}

// justBranched reports whether n is the last node that was dealt with.
func (s *search) justBranched(n *node) bool { return n.id == s.lastID && n == s.path[len(s.path)-1] }

// continuePlunge returns the child or sibling to go on with, or nil.
func (s *search) continuePlunge() *node {
	p, lowest := &s.plunge, s.queue.best().bound
	for len(p.open) > 0 && p.nodes < longestPlunge+s.problem.NumCols() {
		n := p.open[len(p.open)-1]
		p.open = p.open[:len(p.open)-1]
		switch {
		case !n.isOpen():
		case s.justBranched(n.parent):
			return n
		case p.backtracks >= maxBacktracks:
			return nil
		case math.IsInf(s.cutoff, 1) || n.bound <= lowest+float64(siblingReach*(s.cutoff-lowest)):
			p.backtracks++
			return n
		}
	}
	return nil
}

// startPlunge returns the open node from which to plunge next.
func (s *search) startPlunge() *node {
	s.plunge = plunge{number: s.plunge.number + 1, open: s.plunge.open[:0]}
	if s.plunge.number%bestBoundInterval == 0 {
		return s.queue.best()
	}
	return s.queue.likeliest()
}
