package relax

import (
	"math"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/simplex"
)

// proof is the working space of Learn.
type proof struct {
	sum   numeric.Accumulator
	index []int32
	value []float64
}

// Learn tells the domain why the relaxation has just ended Infeasible or Cutoff.
//
// The dual multipliers y combine the rows into one valid inequality,
// (c − Aᵀy)·x ≤ cutoff − y·b, which the current bounds violate; for an infeasible
// relaxation c and cutoff are left out (Witzig, Berthold and Heinz 2017).
func (lp *LP) Learn(status simplex.Status, cutoff float64) {
	const negligible = 1e-10
	p := &lp.proof
	p.sum.Resize(lp.NumCols())
	var multipliers []float64
	rhs := 0.0
	if status == simplex.Infeasible {
		multipliers = lp.Farkas()
	} else {
		multipliers, rhs = lp.Duals(), cutoff-lp.Problem.Offset
		for j, c := range lp.Problem.Cost {
			if c != 0 {
				p.sum.Add(int32(j), c)
			}
		}
	}
	for i, y := range multipliers {
		side, upper := lp.RowBounds(i)
		if y < 0 {
			side = upper
		}
		if y != 0 && !math.IsInf(side, 0) {
			index, value := lp.Row(i)
			p.sum.AddScaled(-y, index, value)
			rhs -= float64(y * side)
			lp.meter.AddSteps(len(index))
		}
	}
	p.index, p.value = p.index[:0], p.value[:0]
	for _, j := range p.sum.Index {
		if a := p.sum.Value[j]; math.Abs(a) > negligible {
			p.index, p.value = append(p.index, j), append(p.value, a)
		}
	}
	lp.Domain.LearnFrom(p.index, p.value, rhs+float64(1e-9*math.Abs(rhs)))
}
