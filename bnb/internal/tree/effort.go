package tree

// How the work is divided. Each optional technique gets a fixed allowance and a
// share of what the search proper has done, so that none can swamp it on an
// unlucky model. Allowances are in the meter's units; those per entry are
// multiplied by the size of the problem.
const (
	presolveBase, presolvePerEntry     = 500_000, 50 // after the first presolve
	jumpBase, jumpPerEntry, jumpLimit  = 20_000, 100, 10_000_000
	separationBase, separationPerEntry = 50_000, 20 // for one family of cuts in one round
	rootCutBase, rootCutFactor         = 30_000_000, 10
	rootHeuristicBase                  = 3_000_000
	neighbourhoodBase                  = 5_000_000
	strongBranchingBase                = 5_000_000

	strongBranchingShare = 0.5
	treeCutShare         = 0.1
	neighbourhoodShare   = 0.08
	divingShare          = 0.04
)

// effort is the work that a run has given to each optional technique.
type effort struct {
	rootFinding, strongBranching, treeCuts int64
	dives, neighbourhoods                  tally
}

// tally is the record of a heuristic in the tree.
type tally struct{ work, calls, hits int64 }

func (t *tally) add(work int64, hit bool) {
	t.work += work
	if t.calls++; hit {
		t.hits++
	}
}

// size counts the entries, rows and columns of the problem.
func (st *stage) size() int64 {
	return int64(len(st.problem.Rows.Index) + st.problem.NumRows() + st.problem.NumCols())
}

// properWork returns the work done, without that of heuristics.
func (s *search) properWork() int64 {
	return s.meter.Used() - s.spent.rootFinding - s.spent.dives.work - s.spent.neighbourhoods.work
}

func (s *search) jumpBudget() int64 { return min(jumpBase+jumpPerEntry*s.size(), jumpLimit) }

func (s *search) separationBudget() int64 { return separationBase + separationPerEntry*s.size() }

// heuristicBudget is the work that one heuristic may take at the root: about as much as the root itself.
func (s *search) heuristicBudget() int64 {
	budget := rootHeuristicBase + s.properWork()
	if s.startStands {
		return budget / 8
	}
	return budget
}

func (s *search) diveBudget() int64 { return s.heuristicBudget() / 4 }

// neighbourhoodBudget is the work for one nested search below the root. It grows slowly with the search.
func (s *search) neighbourhoodBudget() int64 {
	return neighbourhoodBase + s.rootEnd/int64(2+2*s.restarts) + s.meter.Used()/50
}

// isDue reports whether a heuristic is below its share of the work, which grows with its rate of success.
func (s *search) isDue(t tally, share float64) bool {
	if s.solution == nil {
		share *= 3
	} else if s.startStands {
		share /= 2
	}
	share *= 1 + 10*float64(t.hits)/float64(t.calls+1)
	return float64(t.work) < share*float64(s.properWork())
}

// treeCutsDue reports whether looking for new cuts below the root is within its share.
func (s *search) treeCutsDue() bool {
	return s.depth == 0 && float64(s.spent.treeCuts) < treeCutShare*float64(s.meter.Used()-s.rootEnd)
}

// reliability returns the observations from which a variable's history is trusted.
// It falls as strong branching uses up its share.
func (s *search) reliability() float64 {
	const mostlyFlat = 0.7
	used := float64(s.spent.strongBranching)
	allowed := strongBranchingBase + float64(strongBranchingShare*(float64(s.properWork())-used))
	if s.flatness > mostlyFlat { // on a degenerate face strong branching tells little
		allowed /= 10
	}
	switch {
	case used > 2*allowed:
		return 0
	case used > allowed || s.depth > 0:
		return 1
	}
	return reliable
}
