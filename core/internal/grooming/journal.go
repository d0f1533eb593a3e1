package grooming

// journal remembers what a move has changed, so that undoing the move and
// saving the best plan both cost no more than the change itself.
type journal struct {
	touched Set         // since the last commit
	before  []Placement // by demand, for those touched
	unsaved Set         // since the last Save
	saved   []Placement
}

func newJournal(demands int) journal {
	return journal{
		before: make([]Placement, demands),
		saved:  make([]Placement, demands),
	}
}

func (j *journal) note(q int, now Placement) {
	if j.touched.Add(q) {
		j.before[q].Set(now)
	}
}

// Touched lists the demands lifted or placed since the last commit. The caller
// may reorder it.
func (n *Net) Touched() []int { return n.journal.touched.List }

// Before returns the placement that a touched demand had at the last commit.
func (n *Net) Before(q int) Placement { return n.journal.before[q] }

// Commit makes the placements final.
func (n *Net) Commit() {
	for _, q := range n.journal.touched.List {
		n.journal.unsaved.Add(q)
	}
	n.journal.touched.Clear()
}

// Rollback returns every demand to its placement at the last commit.
func (n *Net) Rollback() {
	j := &n.journal
	for _, q := range j.touched.List {
		if !n.Placed[q].equal(j.before[q]) {
			n.lift(q)
		}
	}
	for _, q := range j.touched.List {
		if n.Placed[q].Dropped() {
			n.place(q, j.before[q])
		}
	}
	j.touched.Clear()
}

// Save commits, and returns a copy of the placements that lasts until the next Save.
func (n *Net) Save() []Placement {
	n.Commit()
	j := &n.journal
	for _, q := range j.unsaved.List {
		j.saved[q].Set(n.Placed[q])
	}
	j.unsaved.Clear()
	return j.saved
}
