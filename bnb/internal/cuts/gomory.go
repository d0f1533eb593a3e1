package cuts

import (
	"cmp"
	"math"
	"slices"

	"tidelight/bnb/internal/numeric"
)

// maxTableauRows limits the rows that one round rounds.
const maxTableauRows = 100

// tableauRow is a position of the basis whose integer variable is fractional.
type tableauRow struct {
	position int
	score    float64
}

// separateGomory rounds rows of the simplex tableau, which gives Gomory's
// mixed-integer cuts or stronger ones. Each row is summed afresh from the
// constraints, so an inexact basis inverse can weaken a cut but not falsify it.
func (s *Separator) separateGomory() {
	s.tableau = s.tableau[:0]
	for position := range s.lp.NumRows() {
		v := &s.variables[s.lp.BasicVar(position)]
		if f := numeric.Fractionality(v.value); v.integer && f > minFraction {
			s.tableau = append(s.tableau, tableauRow{position, f * (1 - f) * (1 + float64(s.random.Float64()/10))})
		}
	}
	byScore := func(a, b tableauRow) int { return cmp.Compare(b.score, a.score) }
	slices.SortStableFunc(s.tableau, byScore)
	rows := s.tableau[:min(len(s.tableau), 2*maxTableauRows)]
	for k := range rows {
		if 3*s.budget.Used() > s.allowance {
			rows = rows[:k]
			break
		}
		_, weights := s.lp.InverseRow(rows[k].position)
		rows[k].score /= float64(1 + len(weights))
	}
	slices.SortStableFunc(rows, byScore)
	for _, row := range rows[:min(len(rows), maxTableauRows)] {
		if s.budget.Stopped() {
			return
		}
		if s.combineRows(s.lp.InverseRow(row.position)) {
			s.roundBothWays()
		}
	}
}

// combineRows sets the equation to a weighted sum of rows, unless the weights are too unlike to be safe.
func (s *Separator) combineRows(rows []int32, weights []float64) bool {
	s.equation.Clear()
	smallest, largest := math.Inf(1), 0.0
	for k, i := range rows {
		if size := math.Abs(weights[k]); size > 1e-10 {
			smallest, largest = min(smallest, size), max(largest, size)
			s.addRow(i, weights[k])
		}
	}
	return largest <= 1e7*smallest
}
