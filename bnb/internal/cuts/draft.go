package cuts

import (
	"math"

	"tidelight/bnb/internal/numeric"
)

const (
	// maxDynamism is the largest ratio between two coefficients of a cut.
	maxDynamism = 1e5
	// maxWholeCoefficient is the largest coefficient of a cut scaled to whole numbers.
	maxWholeCoefficient = 1000
)

// draft is a cut value·x ≤ rhs over the columns, before it is made safe.
type draft struct {
	index    []int32
	value    []float64
	rhs      float64
	integral bool
}

func (c *draft) reset(rhs float64) { *c = draft{index: c.index[:0], value: c.value[:0], rhs: rhs} }

func (c *draft) add(j int32, a float64) {
	c.index, c.value = append(c.index, j), append(c.value, a)
}

func (c *draft) largest() float64 {
	largest := 0.0
	for _, a := range c.value {
		largest = max(largest, math.Abs(a))
	}
	return largest
}

func (c *draft) scale(factor float64) {
	for k := range c.value {
		c.value[k] *= factor
	}
	c.rhs = float64(c.rhs * factor)
}

// submit makes the draft numerically safe, strengthens it, and pools it if it still cuts off the point.
func (s *Separator) submit() bool {
	c := &s.cut
	s.meter.AddSteps(12 * len(c.index))
	if !s.dropSmallTerms() || len(c.index) == 0 || len(c.index) > s.maxLength() {
		return false
	}
	if !s.scaleToWholeNumbers() {
		_, exponent := math.Frexp(c.largest())
		c.scale(math.Ldexp(1, 1-exponent))
		c.rhs += float64(1e-10 * max(1, math.Abs(c.rhs)))
	}
	s.tightenCoefficients()
	violation, norm := -c.rhs, 0.0
	for k, j := range c.index {
		violation += float64(c.value[k] * s.x[j])
		norm += float64(c.value[k] * c.value[k])
	}
	return distance(violation, norm) >= minEfficacy && s.pool.add(c, s.family)
}

// maxLength returns the most entries that a cut may have. Denser ones slow the simplex more than they help.
func (s *Separator) maxLength() int { return 100 + len(s.x)/7 }

// leastTerm returns the least value of a·x[j] within the global bounds.
func (s *Separator) leastTerm(j int32, a float64) float64 {
	switch {
	case a > 0:
		return float64(a * s.domain.GlobalLower[j])
	case a < 0:
		return float64(a * s.domain.GlobalUpper[j])
	}
	return 0
}

// dropSmallTerms replaces fixed variables and relatively tiny terms by their least value.
func (s *Separator) dropSmallTerms() bool {
	c, d := &s.cut, s.domain
	largest := c.largest()
	index, value := c.index, c.value
	c.reset(c.rhs)
	for k, j := range index {
		a := value[k]
		if math.Abs(a)*maxDynamism > largest && d.GlobalLower[j] < d.GlobalUpper[j] {
			c.add(j, a)
		} else if least := s.leastTerm(j, a); !math.IsInf(least, 0) {
			c.rhs -= least
		} else if math.Abs(a) > 1e-13*largest {
			return false
		}
	}
	return true
}

// scaleToWholeNumbers gives a cut on integer variables small whole coefficients
// if it can, so that the right-hand side may be rounded down.
func (s *Separator) scaleToWholeNumbers() bool {
	c := &s.cut
	for _, j := range c.index {
		if !s.problem.Integer[j] {
			return false
		}
	}
	factor := numeric.IntegralScale(c.value, 1e-9, maxWholeCoefficient)
	if factor == 0 {
		return false
	}
	c.scale(factor)
	for k, j := range c.index {
		whole := math.Round(c.value[k])
		if least := s.leastTerm(j, c.value[k]-whole); !math.IsInf(least, 0) {
			c.rhs -= least
		}
		c.value[k] = whole
	}
	c.rhs, c.integral = math.Floor(c.rhs+10*tolerance), true
	return true
}

// tightenCoefficients shrinks each integer coefficient that is larger than the
// most by which the cut can be violated.
func (s *Separator) tightenCoefficients() {
	c := &s.cut
	excess := -c.rhs
	for k, j := range c.index {
		excess -= s.leastTerm(j, -c.value[k])
	}
	if excess < 1e-3 {
		return
	}
	for k, j := range c.index {
		if a := c.value[k]; math.Abs(a) > excess && s.problem.Integer[j] {
			c.value[k] = math.Copysign(excess, a)
			c.rhs += s.leastTerm(j, c.value[k]-a)
		}
	}
}
