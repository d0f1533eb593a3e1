package heuristics

import (
	"cmp"
	"math"
	"slices"

	"tidelight/bnb/internal/numeric"
)

// Feasibility Jump (Luteberget and Sartor 2023).
//
// Local search on the weighted sum of the rows' violations. A move sets one
// variable to the value that minimises that sum; at a local minimum the weights
// of the violated rows grow. The paper keeps every variable's best move up to
// date. Here they are worked out on demand for a sample from a violated row.

const jumpSample = 12

type jumper struct {
	*Finder
	weight, unit []float64 // by row; unit is its initial weight and its increment
	violated     []int32
	place        []int32 // by row, its place in violated plus one
	breaks       []breakpoint
}

// breakpoint is a value of a variable at which the slope of the violation rises.
type breakpoint struct{ at, rise float64 }

// Jump looks for a first solution without the relaxation, for at most the given work.
func (f *Finder) Jump(budget int64) bool {
	s := f.newJumper()
	for limit := f.meter.Sub(budget); !limit.Stopped(); {
		if len(s.violated) == 0 {
			return f.host.Submit(f.point)
		}
		if j, step := s.bestMove(); j >= 0 {
			f.shift(j, step)
			rows, _ := f.columns.Line(int(j))
			for _, i := range rows {
				s.classify(i)
			}
			continue
		}
		for _, i := range s.violated {
			s.weight[i] += s.unit[i]
		}
		f.meter.AddSteps(1 + len(s.violated))
	}
	return false
}

func (f *Finder) newJumper() *jumper {
	p := f.problem
	s := &jumper{Finder: f, place: make([]int32, p.NumRows())}
	f.point, f.activity = f.point[:0], f.activity[:0]
	for j := range int32(p.NumCols()) {
		f.point = append(f.point, f.clamp(j, 0))
	}
	for i := range p.NumRows() {
		_, values := p.Rows.Line(i)
		largest := numeric.Feasibility
		for _, a := range values {
			largest = max(largest, math.Abs(a))
		}
		s.unit = append(s.unit, 1/largest)
		f.activity = append(f.activity, p.Rows.Dot(i, f.point))
		s.classify(int32(i))
	}
	s.weight = slices.Clone(s.unit)
	f.meter.AddSteps(2 * len(p.Rows.Index))
	return s
}

func (s *jumper) violation(i int32, activity float64) float64 {
	if below := s.problem.RowLower[i] - activity; below > 0 {
		return below
	}
	if above := activity - s.problem.RowUpper[i]; above > 0 {
		return above
	}
	return 0
}

// classify keeps row i in the list of violated rows exactly while it is violated.
func (s *jumper) classify(i int32) {
	switch violated, at := s.violation(i, s.activity[i]) > numeric.Feasibility/10, s.place[i]; {
	case violated && at == 0:
		s.violated = append(s.violated, i)
		s.place[i] = int32(len(s.violated))
	case !violated && at > 0:
		last := s.violated[len(s.violated)-1]
		s.violated[at-1], s.place[last] = last, at
		s.violated, s.place[i] = s.violated[:len(s.violated)-1], 0
	}
}

// bestMove returns the most useful move in a sample, or -1 if none helps.
func (s *jumper) bestMove() (column int32, step float64) {
	column = -1
	best := 1e-9
	for range jumpSample {
		candidates, _ := s.problem.Rows.Line(int(s.violated[s.random.IntN(len(s.violated))]))
		if len(candidates) == 0 {
			continue
		}
		j := candidates[s.random.IntN(len(candidates))]
		move := s.jumpValue(j) - s.point[j]
		if gain := s.gain(j, move); gain > best {
			column, step, best = j, move, gain
		}
	}
	return column, step
}

func (s *jumper) gain(j int32, step float64) float64 {
	gain := 0.0
	rows, values := s.columns.Line(int(j))
	for k, i := range rows {
		now := s.activity[i]
		gain += float64(s.weight[i] * (s.violation(i, now) - s.violation(i, now+float64(values[k]*step))))
	}
	s.meter.AddSteps(10 + 4*len(rows))
	return gain
}

// jumpValue returns the value of variable j with the least weighted violation,
// a convex piecewise linear function. A two-valued variable just flips.
func (s *jumper) jumpValue(j int32) float64 {
	lower, upper, x := s.domain.Lower[j], s.domain.Upper[j], s.point[j]
	if s.problem.Integer[j] && upper-lower <= 1 {
		return lower + upper - x
	}
	s.breaks = s.breaks[:0]
	slope := 0.0
	rows, values := s.columns.Line(int(j))
	for k, i := range rows {
		a := values[k]
		from, to := x+(s.problem.RowLower[i]-s.activity[i])/a, x+(s.problem.RowUpper[i]-s.activity[i])/a
		if a < 0 {
			from, to = to, from
		}
		if s.problem.Integer[j] {
			from, to = math.Ceil(from-1e-9), math.Floor(to+1e-9)
		}
		rise := float64(s.weight[i] * math.Abs(a))
		if from > lower {
			slope -= rise
			s.breaks = append(s.breaks, breakpoint{from, rise})
		}
		if to < upper {
			s.breaks = append(s.breaks, breakpoint{to, rise})
		}
	}
	s.meter.AddSteps(20 * len(rows))
	slices.SortFunc(s.breaks, func(a, b breakpoint) int { return cmp.Compare(a.at, b.at) })
	for _, b := range s.breaks {
		if slope += b.rise; slope >= -1e-12 {
			return s.clamp(j, b.at)
		}
	}
	return x
}
