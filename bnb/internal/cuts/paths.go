package cuts

import (
	"math"
	"slices"
)

// maxPathRows is the most rows that one aggregation combines.
const maxPathRows = 6

// separatePaths rounds each nearly tight row. While that gives no cut, it adds
// another row to eliminate the continuous variable furthest from its bounds,
// which in a network follows the flow from node to node.
func (s *Separator) separatePaths() {
	for range s.lp.NumRows() {
		if s.budget.Stopped() {
			return
		}
		i := s.nextRow % int32(s.lp.NumRows())
		s.nextRow = i + 1
		row := s.activity(i)
		if index, _ := s.lp.Row(int(i)); len(index) < 2 || row.distance() > tolerance && !s.isKnapsack(i) {
			continue
		}
		s.equation.Clear()
		s.addRow(i, 1)
		s.path = append(s.path[:0], i)
		found := row.above.distance <= row.below.distance+tolerance && s.roundEquation(1)
		found = row.below.distance <= row.above.distance+tolerance && s.roundEquation(-1) || found
		for !found && len(s.path) < maxPathRows && s.extendPath() {
			found = s.roundBothWays()
		}
	}
}

// isKnapsack reports whether a slack row of the problem might still give a cut:
// its slack is less than what rounding one of its integers would change.
func (s *Separator) isKnapsack(i int32) bool {
	if int(i) >= s.problem.NumRows() {
		return false
	}
	index, value := s.lp.Row(int(i))
	s.meter.AddSteps(len(index))
	slack := s.activity(i).distance()
	for k, j := range index {
		if v := &s.variables[j]; v.integer && v.distance() > tolerance && math.Abs(value[k]) > slack {
			return true
		}
	}
	return false
}

// extendPath eliminates one more continuous variable, and reports whether it could.
func (s *Separator) extendPath() bool {
	column, row, weight, furthest := int32(-1), int32(-1), 0.0, tolerance
	s.meter.AddSteps(len(s.equation.Index))
	for _, j := range s.equation.Index {
		v, a := &s.variables[j], s.equation.Value[j]
		if int(j) >= len(s.x) || v.integer && v.upper-v.lower < 100 || math.Abs(a) <= noise || v.distance() <= furthest {
			continue
		}
		if i, w := s.eliminatingRow(j, a); i >= 0 {
			column, row, weight, furthest = j, i, w, v.distance()
		}
	}
	if row < 0 {
		return false
	}
	s.addRow(row, weight)
	s.equation.Value[column] = 0
	s.path = append(s.path, row)
	return true
}

// eliminatingRow returns a tight row of the problem off the path, and the weight
// with which it cancels a·x[j]; or -1. Short rows are preferred, with some chance.
func (s *Separator) eliminatingRow(j int32, a float64) (int32, float64) {
	best, weight, shortest := int32(-1), 0.0, math.Inf(1)
	rows, values := s.columns.Line(int(j))
	s.meter.AddSteps(2 * len(rows))
	for k, i := range rows {
		w := -a / values[k]
		if s.activity(i).distance() > tolerance || math.Abs(w) > 1e4 || math.Abs(w) < 1e-4 || slices.Contains(s.path, i) {
			continue
		}
		if length := float64(s.problem.Rows.Len(int(i))) * (1 + float64(s.random.Float64())); length < shortest {
			best, weight, shortest = i, w, length
		}
	}
	return best, weight
}
