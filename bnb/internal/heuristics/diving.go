package heuristics

import (
	"math"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/simplex"
)

// DivingRule chooses what a dive rounds next (Berthold 2006).
type DivingRule int

// The diving rules.
const (
	// Upward rounds up the variable with the largest fraction, which suits assignment and packing.
	Upward DivingRule = iota
	// Locks rounds the variable that puts the fewest rows at risk.
	Locks
	// VectorLength rounds the variable that costs least for each row that it is in.
	VectorLength
	// Guided rounds the variable closest to its value in the best solution.
	Guided
	// Nearest rounds the variable closest to a whole number.
	Nearest
	// DivingRules is the number of rules.
	DivingRules
)

// Dive rounds one variable after another from the relaxation's optimum, solving
// again each time, and takes the other branch where one fails. It gives up when
// both do or the budget is spent, and reports whether it found a better solution.
func (f *Finder) Dive(rule DivingRule, budget int64) bool {
	defer f.domain.Backtrack(f.domain.Level())
	f.lp.Save(&f.snapshot)
	defer f.lp.Restore(&f.snapshot)
	limit := f.meter.Sub(budget)
	found := false
	for !limit.Stopped() {
		x := f.lp.Primal()
		if f.fractional = f.lp.Fractional(f.fractional[:0], x); len(f.fractional) == 0 {
			return f.host.Submit(x) || found
		}
		found = f.RoundSimply(x, f.fractional) || found
		if b := f.chooseRounding(rule, x); !f.descend(b) && !f.descend(b.Opposite()) {
			break
		}
	}
	return found
}

// descend is like try, and also requires the relaxation to stay below the cutoff.
func (f *Finder) descend(b domain.Bound) bool {
	if !f.try(b) {
		return false
	}
	status := f.lp.Resolve(f.host.Cutoff(), 200+f.lp.NumRows())
	if status == simplex.Optimal {
		return true
	}
	if status == simplex.Infeasible || status == simplex.Cutoff {
		f.lp.Learn(status, f.host.Cutoff())
	}
	f.domain.Backtrack(f.domain.Level() - 1)
	return false
}

func (f *Finder) chooseRounding(rule DivingRule, x []float64) domain.Bound {
	var best domain.Bound
	least := math.Inf(1)
	f.meter.AddSteps(8 * len(f.fractional))
	for _, j := range f.fractional {
		up, penalty := f.rate(rule, j, x[j])
		if penalty *= 1 + float64(f.random.Float64()/10); penalty < least {
			least, best = penalty, domain.AtMost(j, math.Floor(x[j]))
			if up {
				best = best.Opposite()
			}
		}
	}
	return best
}

// rate returns the direction in which a rule would round variable j, and how reluctantly.
func (f *Finder) rate(rule DivingRule, j int32, value float64) (up bool, penalty float64) {
	fraction := value - math.Floor(value)
	up = fraction > 0.5
	distance := func() float64 {
		if up {
			return 1 - fraction
		}
		return fraction
	}
	switch rule {
	case Upward:
		up = true
	case Locks:
		fewest := min(f.downLocks[j], f.upLocks[j])
		if f.downLocks[j] != f.upLocks[j] { // a direction without locks can wait for RoundSimply
			up = f.upLocks[j] == fewest == (fewest > 0)
		}
		return up, float64(fewest) + distance()
	case VectorLength:
		cost := f.problem.Cost[j]
		up = cost >= 0
		return up, distance() * (math.Abs(cost) + 1e-6) / float64(1+f.columns.Len(int(j)))
	case Guided:
		if incumbent := f.host.Incumbent(); incumbent != nil {
			up = incumbent[j] > value
		}
	}
	return up, distance()
}
