package tree

import (
	"cmp"
	"math"
	"slices"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/simplex"
)

// Reliability branching (Achterberg, Koch and Martin 2005).
//
// A variable is scored by the product of the objective's rises in its two
// children. Those are predicted from its history once that is long enough, and
// until then measured by strong branching: a few dual simplex iterations on
// each child. Conflicts and dead ends break ties (Achterberg and Berthold 2009).

const (
	// reliable is the length of history from which a variable is no longer measured.
	reliable = 4
	// lookahead is how many candidates in a row may fail to beat the best.
	lookahead = 8
	// probeIterations limits the simplex on each child.
	probeIterations = 25

	// The weights of the tie-breakers, against 1 for the objective.
	blameWeight     = 1e-2
	deadEndWeight   = 1e-4
	inferenceWeight = 1e-4
)

// branching is the working space of the rule.
type branching struct {
	candidates []candidate
	snapshot   simplex.Snapshot
	probePoint []int32
	meanBlame  float64
	// flatness is the recent share of measured candidates that moved the bound on neither side.
	flatness float64
}

// candidate is a fractional variable, with its down and up branches in that order.
type candidate struct {
	branches [2]domain.Bound
	distance [2]float64
	gain     [2]float64
	bound    [2]float64
	score    float64
	measured bool
}

func (s *search) newCandidate(j int32, value, floor float64) candidate {
	down := domain.AtMost(j, floor)
	c := candidate{
		branches: [2]domain.Bound{down, down.Opposite()},
		distance: [2]float64{value - floor, floor + 1 - value},
		bound:    [2]float64{math.Inf(-1), math.Inf(-1)},
	}
	for k, b := range c.branches {
		c.gain[k] = s.history.expect(b, c.distance[k])
	}
	return c
}

// branch splits a node and reports true, or else has tightened it or lowered the cutoff.
func (s *search) branch(n *node) bool {
	s.listCandidates()
	best, ok := s.measureCandidates(n)
	if !ok {
		return false
	}
	rest := 0.0
	for i := range s.candidates {
		if c := &s.candidates[i]; c != best {
			rest += min(c.gain[0], c.gain[1])
		}
	}
	s.split(n, best, s.value+rest)
	return true
}

// listCandidates scores the fractional variables of the highest priority, best first.
func (s *search) listCandidates() {
	s.candidates, s.meanBlame = s.candidates[:0], 0
	highest := math.MinInt
	for _, j := range s.fractional {
		priority := 0
		if s.Priority != nil {
			priority = s.Priority[s.origin[j]]
		}
		if priority > highest {
			highest, s.candidates = priority, s.candidates[:0]
		}
		if value := s.relaxed.Values[j]; priority == highest {
			s.candidates = append(s.candidates, s.newCandidate(j, value, math.Floor(value)))
		}
		s.meanBlame += (s.domain.Blame[2*j] + s.domain.Blame[2*j+1]) / float64(2*len(s.fractional))
	}
	for i := range s.candidates {
		s.rate(&s.candidates[i])
	}
	s.meter.AddSteps(60 * len(s.candidates))
	slices.SortFunc(s.candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.score, a.score), int(a.branches[0].Col-b.branches[0].Col))
	})
}

// rate sets a candidate's score. Each criterion is compared with its mean and squeezed into [0, 1).
func (s *search) rate(c *candidate) {
	squeeze := func(down, up, mean float64) float64 {
		mean = max(mean, 1e-9)
		floor := mean * 1e-4 // so that a zero on one side does not hide the other
		product := float64(max(down, floor) / mean * (max(up, floor) / mean))
		return product / (1 + product)
	}
	down, up, h := c.branches[0].Side(), c.branches[1].Side(), s.history
	c.score = squeeze(c.gain[0], c.gain[1], h.all.gain) +
		float64(blameWeight*squeeze(s.domain.Blame[down], s.domain.Blame[up], s.meanBlame)) +
		float64(deadEndWeight*squeeze(h.sides[down].deadEndRate(), h.sides[up].deadEndRate(), h.all.deadEndRate())) +
		float64(inferenceWeight*squeeze(h.sides[down].inferences, h.sides[up].inferences, h.all.inferences)) +
		float64(1e-9*c.distance[0]*c.distance[1])
}

// measureCandidates returns the best candidate, after strong branching on the
// unreliable ones until several in a row fail to beat it. It reports false if
// that settled one side of a variable, so that the node must be solved again.
func (s *search) measureCandidates(n *node) (*candidate, bool) {
	start, cutoff := s.meter.Used(), s.cutoff
	defer func() { s.spent.strongBranching += s.meter.Used() - start }()
	reliability, saved := s.reliability(), false
	var best *candidate
	for i, misses := 0, 0; i < len(s.candidates) && misses < lookahead; i++ {
		c := &s.candidates[i]
		if s.history.observations(c.branches[0].Col) < reliability && len(s.candidates) > 1 && !s.meter.Stopped() {
			if !saved {
				s.lp.Save(&s.snapshot)
				saved = true
			}
			if !s.measure(n, c) || s.cutoff < cutoff {
				return nil, false
			}
		}
		if misses++; best == nil || c.score > best.score {
			best, misses = c, 0
		}
	}
	return best, true
}

// measure tries both branches of a candidate. If one is a dead end it imposes the other and reports false.
func (s *search) measure(n *node, c *candidate) bool {
	for k := 1; k >= 0; k-- {
		b := c.branches[k]
		value, bound := s.probe(b)
		if bound > s.cutoff || math.IsInf(bound, 1) {
			s.history.recordDeadEnd(b)
			if !math.IsInf(value, 1) {
				s.history.recordGain(b, c.distance[k], value-s.value)
			}
			s.fix(n, b.Opposite())
			s.audit("strong branching")
			return false
		}
		c.gain[k], c.bound[k] = max(value-s.value, 0), bound
		s.history.recordGain(b, c.distance[k], c.gain[k])
	}
	c.measured = true
	if s.flatness = float64(0.9 * s.flatness); max(c.gain[0], c.gain[1]) <= margin(s.value) {
		s.flatness += 0.1
	}
	n.bound = max(n.bound, min(c.bound[0], c.bound[1]))
	s.rate(c)
	return true
}

// probe solves the relaxation of a child for a few iterations, and returns the objective reached and a proved bound.
func (s *search) probe(b domain.Bound) (value, bound float64) {
	d := s.domain
	defer d.Backtrack(d.Level())
	before := d.Changes()
	if d.Decide(b); !d.Propagate() {
		d.Learn()
		return math.Inf(1), math.Inf(1)
	}
	s.history.recordInferences(b, d.Changes()-before)
	defer s.lp.Restore(&s.snapshot)
	switch status := s.lp.Resolve(s.cutoff, probeIterations); status {
	case simplex.Infeasible:
		s.lp.Learn(status, s.cutoff)
		return math.Inf(1), math.Inf(1)
	case simplex.Cutoff:
		s.lp.Learn(status, s.cutoff)
		return max(s.lp.Objective(), s.cutoff), math.Inf(1)
	case simplex.Optimal:
		value = s.lp.Bound()
		if s.probePoint = s.lp.Fractional(s.probePoint[:0], s.lp.Primal()); len(s.probePoint) == 0 {
			s.Submit(s.lp.Primal())
		}
		return value, s.roundUp(value)
	}
	bound = s.lp.Bound()
	return max(bound, s.value), s.roundUp(bound)
}

// recordBranch adds what the branch into a node did to the history.
func (s *search) recordBranch(n *node, outcome Outcome) {
	if outcome == Infeasible || outcome == Pruned {
		s.history.recordDeadEnd(n.branch)
	}
	if outcome != Infeasible && outcome != abandoned && !s.domain.Failed() {
		s.history.recordGain(n.branch, n.distance, s.value-n.parentValue)
	}
}

// split queues the two children of a node, and lines up the upper one to go next: it
// usually fixes more, and so reaches a leaf sooner.
func (s *search) split(n *node, c *candidate, estimate float64) {
	const warmStartMemory = 128 << 20
	children := new([2]node)
	for k := range children {
		children[k] = node{
			parent: n, depth: n.depth + 1, branch: c.branches[k],
			bound: max(n.bound, c.bound[k]), estimate: estimate + c.gain[k], parentValue: s.value,
		}
		if !c.measured {
			children[k].distance = c.distance[k]
		}
	}
	if s.queue.bytes < warmStartMemory && (s.Memory == 0 || s.queue.bytes < s.Memory/2) {
		start := s.lp.WarmStart()
		children[0].start, children[1].start = start, start
	}
	s.queue.push(&children[0])
	s.queue.push(&children[1])
	s.plunge.open = append(s.plunge.open, &children[0], &children[1])
}

// branchBlindly splits a node whose relaxation offers no fractional variable:
// the simplex failed, or its optimum is only nearly whole and rounding spoils
// it. It takes the free variable that is furthest from whole.
func (s *search) branchBlindly(n *node) bool {
	d, x := s.domain, s.relaxed.Values
	if s.withinGap() {
		return false
	}
	best, value, furthest := int32(-1), 0.0, -1.0
	for j := range int32(len(d.Lower)) {
		v := 0.0
		if len(x) > 0 {
			v = x[j]
		}
		if s.problem.Integer[j] && !d.IsFixed(j) && numeric.Fractionality(v) > furthest {
			best, value, furthest = j, v, numeric.Fractionality(v)
		}
	}
	if furthest == 0 {
		s.failures++
	}
	if best < 0 || s.failures > maxFailures {
		return false
	}
	c := s.newCandidate(best, value, min(max(math.Floor(value), d.Lower[best]), d.Upper[best]-1))
	c.gain, c.measured = [2]float64{}, true
	s.split(n, &c, n.bound)
	return true
}
