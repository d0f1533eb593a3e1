package tree

import (
	"fmt"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/relax"
)

// Witness is a debugging aid: a known solution that the search must not lose
// while it beats the cutoff. Presolve may drop it in favour of an equally good
// one, and then the watch ends.
type Witness struct {
	Solution []float64
	// OnLoss is told the first step that cut the solution off.
	OnLoss func(step string)
}

// watch follows the witness through one search.
type watch struct {
	witness      []float64 // in the search's problem; nil when there is nothing to watch
	witnessValue float64
	inside       bool // the current node's branches admit it
}

const witnessTolerance = 1e-5

func (s *search) startWatch() {
	if s.Witness == nil {
		return
	}
	if x := s.forward(s.Witness.Solution); numeric.Feasible(s.problem, x) {
		s.witness, s.witnessValue = x, s.problem.Objective(x)
	}
}

func (s *search) watching() bool {
	return s.witness != nil && s.witnessValue <= s.cutoff-margin(s.cutoff)
}

func (s *search) lose(step string) {
	s.witness = nil
	s.Witness.OnLoss(fmt.Sprintf("%s, at node %d after %d restarts", step, s.nodes, s.restarts))
}

// admits reports whether the witness satisfies every branch on the way to n.
func (s *search) admits(n *node) bool {
	for ; n.parent != nil; n = n.parent {
		if b := n.branch; b.Upper != (s.witness[b.Col] <= b.Value) && s.witness[b.Col] != b.Value {
			return false
		}
	}
	return true
}

func (s *search) beginAudit(n *node) { s.inside = s.watching() && s.admits(n) }

// audit checks that a step has left the witness in the domain.
func (s *search) audit(step string) {
	if !s.inside || !s.watching() {
		return
	}
	for j, v := range s.witness {
		if s.domain.Failed() || v < s.domain.Lower[j]-witnessTolerance || v > s.domain.Upper[j]+witnessTolerance {
			s.lose(step)
			return
		}
	}
}

func (s *search) auditCuts(cuts []*relax.Cut) {
	for _, c := range cuts {
		if s.watching() && c.Violation(s.witness) > witnessTolerance {
			s.lose(fmt.Sprintf("the cut %v·x%v ≤ %v", c.Value, c.Index, c.RHS))
		}
	}
}

func (s *search) auditClosing(n *node) {
	if s.watching() && s.admits(n) {
		s.lose(fmt.Sprintf("closing a node with the bound %v", n.bound))
	}
}
