package cuts

import (
	"cmp"
	"math"
	"slices"

	"tidelight/bnb/internal/relax"
)

const (
	// A cut is forgotten after so many selections outside the relaxation; sooner while the pool is crowded.
	usualAge, crowdedAge = 20, 3
	// maxCosine is the largest cosine between two cuts selected together.
	maxCosine = 0.5
	// Against the best cut's score: the least that is selected once there are
	// enough, and the least that counts as a success for its family.
	selectableScore, creditableScore = 0.01, 0.1
	enoughCuts                       = 10
)

// pool keeps cuts until they have stayed out of the relaxation for too long.
type pool struct {
	cuts     []*pooledCut
	byHash   map[uint64]*pooledCut
	entries  int
	violated []*pooledCut
	chosen   []*relax.Cut
	dense    []float64
}

type pooledCut struct {
	relax.Cut
	from  *family // nil once it has been selected
	hash  uint64
	norm  float64
	score float64
	age   int
}

// add stores a copy of the draft, unless an equal or stronger cut in the same direction is there.
func (p *pool) add(c *draft, from *family) bool {
	largest, norm, hash := c.largest(), 0.0, uint64(0)
	for k, j := range c.index {
		norm += float64(c.value[k] * c.value[k])
		h := (uint64(j)<<32 ^ uint64(int64(math.Round(c.value[k]/largest*1e6)))) * 0x9E3779B97F4A7C15
		hash += (h ^ h>>29) * 0xBF58476D1CE4E5B9 // a sum, so that the order of terms does not matter
	}
	norm = math.Sqrt(norm)
	if twin := p.byHash[hash]; twin != nil && twin.RHS/twin.norm <= c.rhs/norm+tolerance {
		return false
	}
	cut := &pooledCut{
		Cut:  relax.Cut{Index: slices.Clone(c.index), Value: slices.Clone(c.value), RHS: c.rhs, Integral: c.integral},
		from: from, hash: hash, norm: norm,
	}
	p.cuts, p.byHash[hash] = append(p.cuts, cut), cut
	p.entries += len(c.index)
	return true
}

// Bytes estimates the memory that the pool and the probing results hold.
func (s *Separator) Bytes() int64 {
	return int64(160*len(s.pool.cuts) + 12*s.pool.entries + 16*s.stored)
}

// Select returns at most limit cuts of the pool that the relaxation's optimum
// violates: the best first, and none nearly parallel to a better one.
// The slice is valid until the next call.
func (s *Separator) Select(limit int) []*relax.Cut {
	p := &s.pool
	s.scorePool(s.lp.Primal())
	slices.SortStableFunc(p.violated, func(a, b *pooledCut) int { return cmp.Compare(b.score, a.score) })
	if p.dense == nil {
		p.dense = make([]float64, s.problem.NumCols())
	}
	p.chosen = p.chosen[:0]
	rest := p.violated[:min(len(p.violated), 10*limit)]
	for len(rest) > 0 && len(p.chosen) < limit && !s.meter.Stopped() {
		best := rest[0]
		if best.score < selectableScore*p.violated[0].score && len(p.chosen) >= enoughCuts {
			break
		}
		p.chosen = append(p.chosen, &best.Cut)
		if f := best.from; f != nil && best.score >= creditableScore*p.violated[0].score {
			f.idle, f.rest, best.from = 0, 0, nil
		}
		rest = s.dropParallel(rest[1:], best)
	}
	return p.chosen
}

// scorePool lists the violated cuts, ages the others and forgets the oldest.
func (s *Separator) scorePool(x []float64) {
	p := &s.pool
	maxAge := usualAge
	if p.entries > 100_000+10*len(s.problem.Rows.Index) {
		maxAge = crowdedAge
	}
	p.violated = p.violated[:0]
	s.meter.AddSteps(p.entries + 4*len(p.cuts))
	p.cuts = slices.DeleteFunc(p.cuts, func(c *pooledCut) bool {
		if c.InRelaxation() {
			c.age = 0
			return false
		}
		if c.age++; c.age > maxAge {
			p.entries -= len(c.Index)
			if p.byHash[c.hash] == c {
				delete(p.byHash, c.hash)
			}
			return true
		}
		if violation := c.Violation(x); violation > minEfficacy*c.norm {
			c.score = s.score(c, x, violation)
			p.violated = append(p.violated, c)
		}
		return false
	})
}

// score rates a cut by its depth along the variables that can move to satisfy it, and by how few those are.
func (s *Separator) score(c *pooledCut, x []float64, violation float64) float64 {
	norm, count := 0.0, 1.0
	for k, j := range c.Index {
		a := c.Value[k]
		if a > 0 && x[j] > s.domain.Lower[j]+tolerance || a < 0 && x[j] < s.domain.Upper[j]-tolerance {
			norm += float64(a * a)
			count++
		}
	}
	return violation / math.Sqrt(max(norm, tolerance)) / count
}

func (s *Separator) dropParallel(cuts []*pooledCut, to *pooledCut) []*pooledCut {
	dense := s.pool.dense
	for k, j := range to.Index {
		dense[j] = to.Value[k]
	}
	cuts = slices.DeleteFunc(cuts, func(c *pooledCut) bool {
		s.meter.AddSteps(2 + len(c.Index))
		return c.Violation(dense)+c.RHS > maxCosine*c.norm*to.norm
	})
	for _, j := range to.Index {
		dense[j] = 0
	}
	return cuts
}
