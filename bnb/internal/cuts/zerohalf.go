package cuts

import (
	"cmp"
	"math"
	"slices"
)

// {0, ½}-cuts by Gaussian elimination modulo two (Koster, Zymolka and Kutschka 2009).
//
// Measure every integer variable, row activities included, from its nearest
// bound. Half the sum of some integral rows, rounded down, is violated when its
// right-hand side is odd and the variables with odd coefficients sum to less
// than one. Elimination looks for such sums by cancelling the largest variables.

const (
	maxParityRows = 1000
	maxZeroHalf   = 100
)

// paritySystem has a bit for each column off its bounds, then one for each row
// in the sum, then one for the right-hand side.
type paritySystem struct {
	bitMatrix
	columns, rows []int32
	place         []int32   // by column, its bit plus one
	cost          []float64 // by bit, the variable's distance from its bound
	pivoted       []bool
	tried         int
}

func (s *Separator) separateZeroHalf() {
	p := &s.parity
	if !s.loadParitySystem() {
		return
	}
	for bit := range p.columns {
		pivot := -1
		for r := range p.rows { // tightest first
			if !p.pivoted[r] && p.row(r).has(bit) {
				pivot = r
				break
			}
		}
		if s.meter.AddSteps(len(p.rows)); pivot < 0 {
			continue
		}
		if s.budget.Stopped() || p.tried >= maxZeroHalf {
			return
		}
		p.pivoted[pivot] = true
		for r := range p.rows {
			if row := p.row(r); !p.pivoted[r] && row.has(bit) {
				for w, word := range p.row(pivot) {
					row[w] ^= word
				}
				s.meter.AddSteps(10 + p.width)
				s.tryParityRow(row)
			}
		}
	}
}

func (s *Separator) loadParitySystem() bool {
	p := &s.parity
	p.columns, p.rows, p.cost = p.columns[:0], p.rows[:0], p.cost[:0]
	for i := range int32(s.lp.NumRows()) {
		if v := s.activity(i); v.integer && v.distance() < 0.9 && s.touchesFractional(i) {
			p.rows = append(p.rows, i)
		}
	}
	if len(p.rows) < 2 {
		return false
	}
	s.random.Shuffle(len(p.rows), func(a, b int) { p.rows[a], p.rows[b] = p.rows[b], p.rows[a] })
	slices.SortStableFunc(p.rows, func(a, b int32) int {
		return cmp.Compare(math.Round(1e4*s.activity(a).distance()), math.Round(1e4*s.activity(b).distance()))
	})
	p.rows = p.rows[:min(len(p.rows), maxParityRows)]
	for j := range s.x {
		if v := &s.variables[j]; v.integer && v.offset() > tolerance {
			p.columns = append(p.columns, int32(j))
		}
	}
	slices.SortStableFunc(p.columns, func(a, b int32) int { return cmp.Compare(s.variables[b].offset(), s.variables[a].offset()) })
	p.place = append(p.place[:0], make([]int32, len(s.x))...)
	for bit, j := range p.columns {
		p.place[j] = int32(bit + 1)
		p.cost = append(p.cost, s.variables[j].offset())
	}
	p.reset(len(p.rows), len(p.columns)+len(p.rows)+1)
	for r, i := range p.rows {
		p.cost = append(p.cost, s.activity(i).offset())
		s.loadParityRow(r, i)
	}
	p.cost = append(p.cost, 0)
	p.pivoted = append(p.pivoted[:0], make([]bool, len(p.rows))...)
	p.tried = 0
	return true
}

// offset returns the distance to the nearest simple bound.
func (v *variable) offset() float64 { return min(v.value-v.lower, v.upper-v.value) }

func (v *variable) nearestIsOdd() bool {
	if v.upper-v.value < v.value-v.lower {
		return isOdd(v.upper)
	}
	return isOdd(v.lower)
}

func isOdd(whole float64) bool { return math.Abs(whole) < 1e15 && int64(whole)&1 != 0 }

func (s *Separator) touchesFractional(i int32) bool {
	index, _ := s.lp.Row(int(i))
	s.meter.AddSteps(len(index))
	return slices.ContainsFunc(index, func(j int32) bool { return s.variables[j].offset() > tolerance })
}

func (s *Separator) loadParityRow(r int, i int32) {
	p := &s.parity
	row, odd := p.row(r), s.activity(i).nearestIsOdd()
	index, value := s.lp.Row(int(i))
	s.meter.AddSteps(3 * len(index))
	for k, j := range index {
		if isOdd(value[k]) {
			odd = odd != s.variables[j].nearestIsOdd()
			if p.place[j] > 0 {
				row.set(int(p.place[j] - 1))
			}
		}
	}
	row.set(len(p.columns) + r)
	if odd {
		row.set(len(p.columns) + len(p.rows))
	}
}

// tryParityRow rounds half the sum of the rows named in row, if that promises a cut.
func (s *Separator) tryParityRow(row bitset) {
	p := &s.parity
	oddBit := len(p.cost) - 1
	if !row.has(oddBit) || p.tried >= maxZeroHalf {
		return
	}
	cost := 0.0
	for bit := range row.members() {
		if cost += p.cost[bit]; cost > 0.95 {
			return
		}
	}
	p.tried++
	s.equation.Clear()
	for bit := range row.members() {
		if r := bit - len(p.columns); r >= 0 && bit != oddBit {
			weight := 0.5
			if v := s.activity(p.rows[r]); v.below.distance < v.above.distance {
				weight = -weight
			}
			s.addRow(p.rows[r], weight)
		}
	}
	s.roundEquation(1)
}
