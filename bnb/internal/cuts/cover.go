package cuts

import (
	"cmp"
	"math"
	"slices"

	"tidelight/bnb/internal/work"
)

// Lifted cover inequalities.
//
// A cover is a set of binary terms whose weights exceed the knapsack's capacity,
// so that not all of them can be 1. The other terms are lifted into that
// inequality all at once, by a superadditive function of their weight.

type cover struct {
	result  knapsack
	members []term    // a prefix of result.integers, heaviest first
	excess  float64   // their weight above the capacity
	sums    []float64 // the lifting function's breakpoints
}

// apply leaves a lifted cover of base in result and returns its efficacy, or 0.
func (c *cover) apply(base *knapsack, meter *work.Meter) float64 {
	if slices.ContainsFunc(base.integers, func(t term) bool { return t.width != 1 }) {
		return 0
	}
	k := &c.result
	k.copyFrom(base)
	meter.AddSteps(12 * len(k.integers))
	if !c.choose(meter) {
		return 0
	}
	if len(k.continuous) == 0 {
		c.liftBinary()
	} else if !c.liftMixed() {
		return 0
	}
	return k.efficacy()
}

// choose makes all weights positive and fills the knapsack greedily, with the terms closest to 1 first.
func (c *cover) choose(meter *work.Meter) bool {
	k := &c.result
	used := 0
	for i := range k.integers {
		if k.integers[i].coef < 0 {
			k.complement(&k.integers[i])
		}
		if k.integers[i].value > tolerance {
			k.integers[i], k.integers[used] = k.integers[used], k.integers[i]
			used++
		}
	}
	if k.rhs <= 10*tolerance {
		return false
	}
	meter.AddSteps(60 * used)
	slices.SortFunc(k.integers[:used], func(s, t term) int {
		if full := 1 - tolerance; len(k.continuous) == 0 || s.value > full || t.value > full {
			return cmp.Or(cmp.Compare(t.value, s.value), cmp.Compare(t.coef, s.coef))
		}
		return cmp.Compare(t.value*t.coef, s.value*s.coef)
	})
	c.excess = -k.rhs
	for i, t := range k.integers[:used] {
		if c.excess += t.coef; c.excess > 10*tolerance*max(1, k.rhs) {
			c.members = k.integers[:i+1]
			slices.SortFunc(c.members, func(s, t term) int { return cmp.Compare(t.coef, s.coef) })
			return true
		}
	}
	return false
}

// liftBinary follows Letchford and Souli (2019). Capping the cover's weights at
// the level where they exactly fill the knapsack gives a stronger function than
// Balas's, and one that needs no minimal cover.
func (c *cover) liftBinary() {
	k := &c.result
	level, rest := 0.0, k.rhs
	for i := len(c.members) - 1; i >= 0; i-- {
		if level = rest / float64(i+1); c.members[i].coef > level {
			break
		}
		rest -= c.members[i].coef
	}
	c.sums = c.sums[:0]
	sum := 0.0
	for _, t := range c.members {
		sum += min(t.coef, level)
		c.sums = append(c.sums, sum)
	}
	margin := float64(tolerance * max(1, level))
	for i := range k.integers {
		t := &k.integers[i]
		displaced, _ := slices.BinarySearch(c.sums, t.coef-margin)
		if i < len(c.members) {
			displaced = max(displaced, 1)
		}
		t.coef = float64(displaced)
	}
	k.rhs = float64(len(c.members) - 1)
}

// liftMixed follows Marchand and Wolsey (1999), for a knapsack whose capacity
// the continuous terms can stretch. With variable bounds substituted it gives flow covers.
func (c *cover) liftMixed() bool {
	k, excess := &c.result, c.excess
	c.sums = c.sums[:0]
	sum := 0.0
	k.rhs = -excess
	for i, t := range c.members {
		if t.coef > excess {
			sum += t.coef
			c.sums = append(c.sums, sum)
		}
		c.members[i].coef = math.Min(t.coef, excess)
		k.rhs += c.members[i].coef
	}
	if len(c.sums) == 0 {
		return false
	}
	for i := len(c.members); i < len(k.integers); i++ {
		t := &k.integers[i]
		h, _ := slices.BinarySearch(c.sums[:len(c.sums)-1], t.coef)
		t.coef = float64(float64(h)*excess) + max(0, t.coef-c.sums[h]+excess)
	}
	return true
}
