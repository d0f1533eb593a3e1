package cuts

import (
	"math"
	"slices"

	"tidelight/bnb/internal/work"
)

// Complemented mixed-integer rounding (Marchand and Wolsey 2001).
//
// Divide the knapsack a·y + c·s ≤ b by δ and let f be the fractional part of b/δ. Then
//
//	Σ (⌊a/δ⌋ + max(0, frac(a/δ) − f)/(1 − f))·y + c·s/(δ(1 − f)) ≤ ⌊b/δ⌋.
//
// The heuristic tries as δ the coefficients of the variables between their
// bounds, then halves the best, then measures variables from their other bound.

const (
	// minFraction keeps f away from 0 and 1, where the cut is weak or its numbers unsafe.
	minFraction = 0.005
	maxDivisors = 8
	// normSample is how many of the terms at their bounds stand for all when divisors are compared.
	normSample = 32
)

type rounding struct {
	result   knapsack
	divisors []float64
	inside   int     // the integer terms before this one are off their bound
	slack    float64 // c·s at the point
	spread   float64 // the continuous terms' squared norm
	effort   int
}

// apply leaves the best rounding of base in result and returns its efficacy, or 0.
func (r *rounding) apply(base *knapsack, meter *work.Meter) float64 {
	r.load(base)
	k := &r.result
	best, divisor := 0.0, 0.0
	try := func(d float64) bool {
		efficacy := r.evaluate(d, best)
		if efficacy <= best+1e-9 {
			return false
		}
		best, divisor = efficacy, d
		return true
	}
	for _, d := range r.divisors {
		try(d)
	}
	if best > 0 {
		for _, d := range [...]float64{divisor / 2, divisor / 4, divisor / 8} {
			try(d)
		}
		for i := range k.integers[:min(r.inside, 2*maxDivisors)] {
			if t, rhs := &k.integers[i], k.rhs; !math.IsInf(t.width, 1) {
				if k.complement(t); !try(divisor) {
					k.complement(t)
					k.rhs = rhs
				}
			}
		}
		r.round(divisor)
		best = k.efficacy()
		r.effort += 4 * len(k.integers)
	}
	meter.AddSteps(r.effort)
	return best
}

func (r *rounding) load(base *knapsack) {
	k := &r.result
	k.copyFrom(base)
	r.divisors, r.inside, r.slack, r.spread = r.divisors[:0], 0, 0, 0
	r.effort = 3 * (len(k.integers) + len(k.continuous))
	for _, t := range k.continuous {
		r.slack += float64(t.coef * t.value)
		if t.counts(t.coef) {
			r.spread += float64(t.coef * t.coef)
		}
	}
	largest := 0.0
	for i, t := range k.integers {
		if t.value > tolerance {
			k.integers[i], k.integers[r.inside] = k.integers[r.inside], t
			r.inside++
			largest = max(largest, math.Abs(t.coef))
			if len(r.divisors) < maxDivisors {
				r.addDivisor(math.Abs(t.coef))
			}
		}
	}
	r.addDivisor(1)
	r.addDivisor(largest + 1)
}

func (r *rounding) addDivisor(d float64) {
	if d > 1e-4 && !slices.ContainsFunc(r.divisors, func(e float64) bool { return math.Abs(d-e) <= 1e-6*d }) {
		r.divisors = append(r.divisors, d)
	}
}

// roundCoefficient applies the rounding function, given f and 1/(1 − f).
func roundCoefficient(a, f, stretch float64) float64 {
	whole := math.Floor(a + 1e-12)
	if excess := a - whole - f; excess > 0 {
		return whole + float64(excess*stretch)
	}
	return whole
}

// evaluate returns the efficacy of rounding with a divisor, or 0 once it is clear that it cannot exceed toBeat.
func (r *rounding) evaluate(divisor, toBeat float64) float64 {
	k, scale := &r.result, 1/divisor
	rhs := float64(k.rhs * scale)
	f := rhs - math.Floor(rhs)
	if f < minFraction || f > 1-minFraction || math.Abs(rhs) > 1e8 {
		return 0
	}
	stretch := 1 / (1 - f)
	violation := float64(r.slack*scale*stretch) - math.Floor(rhs)
	norm := float64(r.spread * scale * stretch * scale * stretch)
	for i := range k.integers[:r.inside] {
		t := &k.integers[i]
		a := roundCoefficient(float64(t.coef*scale), f, stretch)
		violation += float64(a * t.value)
		if t.counts(a) {
			norm += float64(a * a)
		}
	}
	r.effort += 10 + 4*r.inside
	if distance(violation, norm) <= toBeat {
		return 0
	}
	stride := 1 + (len(k.integers)-r.inside)/normSample
	for i := r.inside; i < len(k.integers); i += stride {
		if a := roundCoefficient(float64(k.integers[i].coef*scale), f, stretch); a > 0 {
			norm += float64(a * a * float64(stride))
		}
		r.effort += 5
	}
	return distance(violation, norm)
}

func (r *rounding) round(divisor float64) {
	k, scale := &r.result, 1/divisor
	rhs := float64(k.rhs * scale)
	k.rhs = math.Floor(rhs)
	f := rhs - k.rhs
	stretch := 1 / (1 - f)
	for i := range k.integers {
		k.integers[i].coef = roundCoefficient(float64(k.integers[i].coef*scale), f, stretch)
	}
	for i := range k.continuous {
		k.continuous[i].coef *= scale * stretch
	}
}
