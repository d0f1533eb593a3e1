package grooming

// journal remembers what a move has changed, so that undoing the move and
// saving the best plan both cost no more than the change itself.
type journal struct {
	touched demandSet   // since the last commit
	before  []Placement // by demand, for those touched
	unsaved demandSet   // since the last Save
	saved   []Placement
}

// demandSet is a set of demands that can be listed and emptied quickly.
type demandSet struct {
	list []int
	has  []bool
}

func (s *demandSet) add(q int) (added bool) {
	if s.has[q] {
		return false
	}
	s.has[q], s.list = true, append(s.list, q)
	return true
}

func (s *demandSet) clear() {
	for _, q := range s.list {
		s.has[q] = false
	}
	s.list = s.list[:0]
}

func newJournal(demands int) journal {
	return journal{
		touched: demandSet{has: make([]bool, demands)},
		unsaved: demandSet{has: make([]bool, demands)},
		before:  make([]Placement, demands),
		saved:   make([]Placement, demands),
	}
}

func (j *journal) note(q int, now Placement) {
	if j.touched.add(q) {
		j.before[q].Set(now)
	}
}

// Touched lists the demands lifted or placed since the last commit. The caller
// may reorder it.
func (n *Net) Touched() []int { return n.journal.touched.list }

// Before returns the placement that a touched demand had at the last commit.
func (n *Net) Before(q int) Placement { return n.journal.before[q] }

// Commit makes the placements final.
func (n *Net) Commit() {
	for _, q := range n.journal.touched.list {
		n.journal.unsaved.add(q)
	}
	n.journal.touched.clear()
}

// Rollback returns every demand to its placement at the last commit.
func (n *Net) Rollback() {
	j := &n.journal
	for _, q := range j.touched.list {
		n.lift(q)
	}
	for _, q := range j.touched.list {
		n.place(q, j.before[q])
	}
	j.touched.clear()
}

// Save commits, and returns a copy of the placements that lasts until the next Save.
func (n *Net) Save() []Placement {
	n.Commit()
	j := &n.journal
	for _, q := range j.unsaved.list {
		j.saved[q].Set(n.Placed[q])
	}
	j.unsaved.clear()
	return j.saved
}
