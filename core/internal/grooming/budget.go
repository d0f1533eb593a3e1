package grooming

import "tidelight/core/internal/run"

// A plan cut short drops traffic for no good reason. So the first plan may take
// openingGrace even if the budget is smaller, and the last touches and the
// reasons for what is dropped may take closingGrace beyond it.
const (
	openingGrace = 100 * run.WorkPerEffort
	closingGrace = 10 * run.WorkPerEffort
)

// Overdue reports whether a construction must stop.
func (n *Net) Overdue() bool { return n.OverdueFor(n.Budget) }

// OverdueFor is Overdue for a construction that has only a part of the budget.
func (n *Net) OverdueFor(part *run.Budget) bool {
	return !part.Left() && (part.Stopped() || n.Budget.Work() > n.grace)
}

// BeginClosing grants the grace for a run's last touches.
func (n *Net) BeginClosing() { n.grace = max(n.grace, n.Budget.Work()+closingGrace) }

// Rounds splits a budget into equal rounds of about the given work, and calls
// round for each until it returns false. The pace is judged from the work that
// the budget has already seen.
func Rounds(budget *run.Budget, work int64, round func(part *run.Budget, last bool) bool) {
	for budget.Left() {
		count := 1.0
		if used := budget.Used(); used > 0 {
			left := float64(budget.Work()) * (1 - used) / used
			count = max(1, float64(int64(left/float64(work))))
		}
		if !round(budget.Part(1/count), count == 1) || count == 1 {
			return
		}
	}
}
