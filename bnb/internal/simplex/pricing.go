package simplex

// Dual pricing: the choice of the variable to leave the basis.
//
// Steepest edge takes the largest violation relative to the norm of its row of
// B⁻¹. Those norms are updated at the price of one more solve (Forrest and
// Goldfarb, "Steepest-edge simplex algorithms for linear programming", 1992).
//
// Only infeasible positions are looked at. In a large sparse problem even those
// are too many, so the list is cut to the scores above a threshold. An
// iteration lists again whatever it changes, so the choice is still the best.

import (
	"math"
	"slices"
)

const (
	// minWeight keeps rounding from making a steepest-edge weight vanish.
	minWeight = 1e-4
	// longList is the length from which the list is cut, to about shortList.
	longList  = 500
	shortList = 100
)

// chooseLeaving returns the position to leave the basis, with its row of B⁻¹ in
// inverseRow, or -1 if the basis is feasible. The row gives the exact weight,
// and a choice that rested on a much smaller one is made again.
func (s *Solver) chooseLeaving() int {
	for {
		position := s.steepestViolation()
		if position < 0 && s.leastScore > 0 {
			s.listInfeasible()
			continue
		}
		if position < 0 {
			return -1
		}
		if len(s.infeasible) > longList+4*len(s.column.Index) {
			s.shortenList()
		}
		s.factor.SolveLeaving(position, &s.inverseRow)
		b := &s.slots[position]
		estimate := b.weight
		b.weight = s.inverseRow.SquaredNorm()
		if !(estimate < 0.25*b.weight) || s.meter.Stopped() {
			return position
		}
	}
}

// steepestViolation also drops from the list the positions that are feasible
// or below the threshold.
func (s *Solver) steepestViolation() int {
	best, bestScore, least := -1, 0.0, s.leastScore
	slots, list, tolerance, kept := s.slots, s.infeasible, s.primalTolerance, 0
	for _, position := range list {
		b := &slots[position]
		v := b.violation()
		if v <= tolerance || v*v < least*b.weight {
			b.listed = false
			continue
		}
		list[kept] = position
		kept++
		if v*v > bestScore*b.weight {
			best, bestScore = int(position), v*v/b.weight
		}
	}
	s.infeasible = list[:kept]
	s.meter.AddSteps(2*len(list) + 50)
	return best
}

// listInfeasible lists every infeasible position.
func (s *Solver) listInfeasible() {
	s.infeasible, s.leastScore = s.infeasible[:0], 0
	for position := range s.slots {
		b := &s.slots[position]
		if b.listed = b.violation() > s.primalTolerance; b.listed {
			s.infeasible = append(s.infeasible, int32(position))
		}
	}
	s.meter.AddSteps(s.m)
}

// shortenList takes its threshold from a sample of the scores. Of the positions
// that tie with the threshold, it keeps only a few.
func (s *Solver) shortenList() {
	score := func(position int32) float64 {
		b := &s.slots[position]
		return b.violation() * b.violation() / b.weight
	}
	var sample [64]float64
	for k := range sample {
		sample[k] = score(s.infeasible[k*len(s.infeasible)/len(sample)])
	}
	slices.Sort(sample[:])
	threshold := sample[len(sample)-2-shortList*len(sample)/len(s.infeasible)]
	s.meter.AddSteps(3*len(s.infeasible) + 2000)
	kept := s.infeasible[:0]
	for _, position := range s.infeasible {
		if v := score(position); v > threshold || v == threshold && len(kept) < shortList {
			kept = append(kept, position)
		} else {
			s.slots[position].listed = false
		}
	}
	s.infeasible, s.leastScore = kept, math.Nextafter(threshold, 0)
}

// updateWeights follows the rows of B⁻¹ through the pivot. Row i loses κ times
// the leaving row ρ, where κ is its entry in the entering column over the
// pivot, so its squared norm gains κ²‖ρ‖² − 2κ(B⁻¹ρ)ᵢ.
func (s *Solver) updateWeights(position int) {
	s.steepest.Set(&s.inverseRow)
	s.factor.Solve(&s.steepest)
	slots, column, products := s.slots, s.column.Value, s.steepest.Value
	pivot := column[position]
	leaving, cross := slots[position].weight/(pivot*pivot), -2/pivot
	for _, i := range s.column.Index {
		a := column[i]
		weight := slots[i].weight + float64(a*(float64(a*leaving)+float64(cross*products[i])))
		if !(weight > minWeight) {
			weight = minWeight
		}
		slots[i].weight = weight
	}
	slots[position].weight = max(leaving, minWeight)
	s.meter.AddSteps(2*len(s.column.Index) + len(s.inverseRow.Index))
}
