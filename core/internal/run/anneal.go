package run

import "math"

// Annealer is the acceptance rule of simulated annealing. Its temperature
// falls geometrically from hot to cold as its budget is spent.
type Annealer struct {
	budget *Budget
	rand   *Rand
	levels [1 << levelBits]float64
}

const levelBits = 7

// NewAnnealer returns an annealer over a limited budget. Both temperatures are
// positive, in the units of the cost.
func NewAnnealer(budget *Budget, rand *Rand, hot, cold float64) *Annealer {
	a := &Annealer{budget: budget, rand: rand}
	// Repeated square roots, unlike math.Pow, round alike everywhere.
	ratio := cold / hot
	for range levelBits {
		ratio = math.Sqrt(ratio)
	}
	for i := range a.levels {
		a.levels[i] = hot
		hot *= ratio
	}
	return a
}

// Temperature returns the current temperature.
func (a *Annealer) Temperature() float64 {
	return a.levels[int(a.budget.Used()*float64(len(a.levels)-1))]
}

// Allowance draws the rise in cost that the next move may cause. Drawn before
// the move, it lets a search abandon the move as soon as it costs more.
func (a *Annealer) Allowance() float64 {
	return float64(a.Temperature() * a.rand.Exponential())
}
