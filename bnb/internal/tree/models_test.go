package tree_test

import (
	"math"
	"math/rand/v2"
	"slices"

	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

var inf = math.Inf(1)

// generator draws random problems of a given number of integer variables.
type generator struct {
	*rand.Rand
	p *sparse.Problem
}

func newGenerator(seed uint64) *generator {
	return &generator{rand.New(rand.NewPCG(seed, 7)), &sparse.Problem{}}
}

// between returns a whole number from low to high.
func (g *generator) between(low, high int) float64 { return float64(low + g.IntN(high-low+1)) }

func (g *generator) pick(values ...float64) float64 { return values[g.IntN(len(values))] }

// row draws coefficients for about the given share of the columns.
func (g *generator) row(density float64, coefficient func() float64) (index []int32, value []float64) {
	for j := range int32(g.p.NumCols()) {
		if g.Float64() < density {
			index, value = append(index, j), append(value, coefficient())
		}
	}
	return index, value
}

var families = []struct {
	name string
	draw func(g *generator, size int)
}{
	{"general", (*generator).general},
	{"badly scaled", (*generator).badlyScaled},
	{"knapsacks", (*generator).knapsacks},
	{"sets", (*generator).sets},
	{"fixed charge", (*generator).fixedCharge},
}

// general mixes every kind of variable and row, around a hidden point that is usually feasible.
func (g *generator) general(size int) {
	var hidden []float64
	unit := g.pick(1, 1, 0.5, 0.37)
	for range (size + 1) / 2 {
		lower, width := g.pick(0, 0, 0, -2, 1), g.pick(1, 1, 2, 3)
		g.p.AddCol(unit*g.between(-9, 9), lower, lower+width, true)
		hidden = append(hidden, lower+g.between(0, int(width)))
	}
	for range g.IntN(size/2 + 1) {
		g.p.AddCol(g.between(-2, 4), g.pick(0, 0, -3, -inf), g.pick(2.5, 10, inf), false)
		hidden = append(hidden, g.pick(0, 0.5, 2))
	}
	for range 1 + g.IntN(size) {
		index, value := g.row(min(0.5, 6/float64(len(hidden))), func() float64 { return g.between(-7, 7) * g.pick(1, 1, 1, 0.5, 0.1) })
		activity := g.pick(0, 0, 0, 0, 0, 0, 0, 0.5)
		for k, j := range index {
			activity += value[k] * hidden[j]
		}
		lower, upper := activity-g.pick(0, 1.5, 4, inf, inf), activity+g.pick(0, 0.7, 3, 3, inf)
		for range int(g.pick(1, 1, 1, 2)) { // some rows are redundant
			g.p.AddRow(lower, upper, index, value)
		}
	}
}

// badlyScaled is general with the objective, each row and each continuous variable in units of its own.
func (g *generator) badlyScaled(size int) {
	g.general(size)
	p, costUnit := g.p, g.pick(1, 1e3, 1e6)
	units := slices.Repeat([]float64{1}, p.NumCols())
	for j := range units {
		if !p.Integer[j] {
			units[j] = g.pick(1e-3, 1, 100)
		}
		p.Cost[j], p.ColLower[j], p.ColUpper[j] = p.Cost[j]*units[j]*costUnit, p.ColLower[j]/units[j], p.ColUpper[j]/units[j]
	}
	for i := range p.NumRows() {
		unit := g.pick(1.0/64, 1, 128, 32768)
		p.RowLower[i], p.RowUpper[i] = p.RowLower[i]*unit, p.RowUpper[i]*unit
		index, value := p.Rows.Line(i)
		for k, j := range index {
			value[k] *= unit * units[j]
		}
	}
}

func (g *generator) knapsacks(size int) {
	for range size {
		g.p.AddCol(-g.between(1, 40), 0, 1, true)
	}
	if g.IntN(3) == 0 {
		g.p.AddCol(g.pick(1, 2.5), 0, g.pick(8, inf), false)
	}
	scale := g.pick(1, 1, 0.1, 1e5)
	for range 1 + g.IntN(4) {
		index, value := g.row(0.7, func() float64 { return scale * g.between(1, 30) * g.pick(1, 1, 1, 1, -1) })
		total := 0.0
		for _, a := range value {
			total += a
		}
		g.p.AddRow(-inf, math.Floor(total*g.pick(0.3, 0.5, 0.7)), index, value)
	}
}

// sets packs, covers and partitions, with few distinct costs: these are highly degenerate.
func (g *generator) sets(size int) {
	sign, spread := g.pick(-1, 1), int(g.pick(1, 3, 20))
	for range size {
		g.p.AddCol(sign*g.between(1, spread), 0, 1, true)
	}
	for range size + g.IntN(2*size) {
		index, value := g.row(3.5/float64(size), func() float64 { return 1 })
		switch {
		case len(index) < 2:
		case g.IntN(size) == 0:
			g.p.AddRow(1, 1, index, value)
		case sign < 0:
			g.p.AddRow(-inf, g.pick(1, 1, 2), index, value)
		default:
			g.p.AddRow(1, inf, index, value)
		}
	}
}

// fixedCharge ships goods from node 0 over arcs that cost to open, some with a big M.
func (g *generator) fixedCharge(size int) {
	nodes := 2 + size/4
	index, value := make([][]int32, nodes), make([][]float64, nodes)
	for arc := range size {
		to := 1 + arc%(nodes-1)
		from := (to + 1 + g.IntN(nodes-1)) % nodes
		if arc < nodes-1 {
			from = g.IntN(to)
		}
		flow := int32(g.p.AddCol(g.between(0, 4)/2, 0, inf, false))
		open := int32(g.p.AddCol(g.between(5, 40), 0, 1, true))
		g.p.AddRow(-inf, 0, []int32{flow, open}, []float64{1, -g.pick(7, 12.5, 40, 1e4, 1e7)})
		index[to], value[to] = append(index[to], flow), append(value[to], 1)
		index[from], value[from] = append(index[from], flow), append(value[from], -1)
	}
	for node := 1; node < nodes; node++ {
		demand := g.pick(0, 1, 2.3, 6)
		g.p.AddRow(demand, g.pick(demand, inf), index[node], value[node])
	}
}

// bruteForce tries every value of the integer variables. It returns the optimum
// and its point: +Inf and nil if there is none, -Inf if the problem is unbounded.
func bruteForce(p *sparse.Problem) (float64, []float64) {
	best, point := inf, []float64(nil)
	x := slices.Clone(p.ColLower)
	evaluate := func() (float64, []float64) {
		for i := range p.NumRows() {
			if a := p.Rows.Dot(i, x); a < p.RowLower[i]-1e-7 || a > p.RowUpper[i]+1e-7 {
				return inf, nil
			}
		}
		return p.Objective(x), x
	}
	if slices.Contains(p.Integer, false) {
		lp := simplex.New(p, work.Unlimited())
		evaluate = func() (float64, []float64) { return solveWithIntegers(lp, p, x) }
	}
	for {
		if value, at := evaluate(); value < best {
			best, point = value, slices.Clone(at)
		}
		j := 0
		for ; j < len(x) && (!p.Integer[j] || x[j] == p.ColUpper[j]); j++ {
			x[j] = p.ColLower[j]
		}
		if j == len(x) {
			return best, point
		}
		x[j]++
	}
}

func solveWithIntegers(lp *simplex.Solver, p *sparse.Problem, x []float64) (float64, []float64) {
	for j, v := range x {
		if p.Integer[j] {
			lp.SetColBounds(j, v, v)
		}
	}
	switch lp.Solve(simplex.Limits{}) {
	case simplex.Optimal:
		return lp.Objective(), lp.Primal()
	case simplex.Unbounded:
		return -inf, nil
	}
	return inf, nil
}
