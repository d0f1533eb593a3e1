package heuristics

import (
	"math"
	"slices"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/numeric"
)

// Neighbourhood is a way to choose the variables that a nested search keeps fixed.
type Neighbourhood int

// The neighbourhoods.
const (
	// RENS keeps the variables that are whole in the relaxation (Berthold 2014).
	RENS Neighbourhood = iota
	// RINS keeps those on which relaxation and best solution agree (Danna, Rothberg and Le Pape 2005).
	RINS
	// Region keeps the best solution outside a connected part of the constraint graph.
	Region
	neighbourhoodKinds
)

// The share of integer variables to fix rises when a nested search runs out of
// work, and falls when it finishes empty-handed.
const (
	initialFixingRate = 0.7
	minFixingRate     = 0.2
	maxFixingRate     = 0.97
)

// Relaxed is an optimum of the relaxation, at any node.
type Relaxed struct{ Values, ReducedCosts []float64 }

// Search solves a neighbourhood for at most the given work, and reports whether
// that gave a better solution. The domain must be at level 0.
func (f *Finder) Search(kind Neighbourhood, relaxed Relaxed, budget int64) bool {
	d, before := f.domain, f.host.Cutoff()
	if f.host.Incumbent() == nil {
		kind = RENS
	}
	f.rankFixings(kind, relaxed)
	rate := &f.fixingRates[kind]
	reached := f.applyFixings(*rate)
	if kind == RENS {
		f.encloseFractions(relaxed.Values)
	}
	lower, upper := slices.Clone(d.GlobalLower), slices.Clone(d.GlobalUpper)
	for _, j := range f.integers {
		lower[j], upper[j] = d.Lower[j], d.Upper[j]
	}
	d.Backtrack(0)
	if reached < minFixingRate/2 {
		return false
	}
	finished := f.host.SolveWithin(lower, upper, budget)
	improved := f.host.Cutoff() < before
	if free := 1 - *rate; !finished {
		*rate = min(1-float64(0.7*free), maxFixingRate)
	} else if !improved {
		*rate = max(1-float64(1.3*free), minFixingRate)
	}
	return improved
}

// rankFixings lists the free integers in the order in which to fix them.
func (f *Finder) rankFixings(kind Neighbourhood, relaxed Relaxed) {
	incumbent := f.host.Incumbent()
	var remoteness []int32
	if kind == Region {
		remoteness = f.spread(relaxed.Values)
	}
	f.fixings = f.fixings[:0]
	for _, j := range f.integers {
		if f.domain.IsFixed(j) {
			continue
		}
		fix := fixing{col: j, value: math.Round(relaxed.Values[j])}
		if kind != RENS {
			fix.value = math.Round(incumbent[j])
		}
		chance := 0.5 + float64(f.random.Float64())
		switch gap := math.Abs(fix.value - relaxed.Values[j]); {
		case kind == Region:
			fix.rank = -float64(remoteness[j])
		case gap > numeric.Integrality:
			fix.rank = gap * chance
		default: // the dearer a change, the safer the fixing
			fix.rank = -(math.Abs(relaxed.ReducedCosts[j]) + 1e-9) * chance
		}
		f.fixings = append(f.fixings, fix)
	}
	f.sortFixings()
}

// spread numbers the columns in the order in which a breadth-first search of the
// constraint graph reaches them, from a variable on which relaxation and best solution disagree.
func (f *Finder) spread(x []float64) []int32 {
	incumbent := f.host.Incumbent()
	start, seen := f.integers[f.random.IntN(len(f.integers))], 0
	for _, j := range f.integers {
		if math.Abs(x[j]-incumbent[j]) > 0.1 {
			if seen++; f.random.IntN(seen) == 0 {
				start = j
			}
		}
	}
	unreached := int32(len(x))
	order, visited := slices.Repeat([]int32{unreached}, len(x)), make([]bool, f.problem.NumRows())
	order[start] = 0
	queue := []int32{start}
	for head := 0; head < len(queue); head++ {
		rows, _ := f.columns.Line(int(queue[head]))
		for _, i := range rows {
			if visited[i] {
				continue
			}
			visited[i] = true
			columns, _ := f.problem.Rows.Line(int(i))
			for _, j := range columns {
				if order[j] == unreached {
					order[j] = int32(len(queue))
					queue = append(queue, j)
				}
			}
		}
	}
	f.meter.AddSteps(2 * len(f.columns.Index))
	return order
}

// applyFixings fixes variables in order, skipping those that fail, until the
// given share of them is fixed by choice or by propagation. It returns the share reached.
func (f *Finder) applyFixings(rate float64) float64 {
	const maxFailures = 20
	d := f.domain
	fixed, failures, counted := 0, 0, make([]bool, len(d.Lower))
	for _, fix := range f.fixings {
		if float64(fixed) >= rate*float64(len(f.fixings)) || failures > maxFailures || f.meter.Stopped() {
			break
		}
		if d.IsFixed(fix.col) {
			continue
		}
		from := d.Changes()
		if !f.tryFixing(fix.col, f.clamp(fix.col, fix.value)) {
			failures++
		}
		for k := from; k < d.Changes(); k++ {
			if j := d.Change(k).Col; f.problem.Integer[j] && d.IsFixed(j) && !counted[j] {
				counted[j] = true
				fixed++
			}
		}
	}
	return float64(fixed) / float64(max(len(f.fixings), 1))
}

// encloseFractions confines each fractional variable to the two nearest whole numbers.
func (f *Finder) encloseFractions(x []float64) {
	for _, j := range f.integers {
		if numeric.IsFractional(x[j]) && f.domain.Upper[j]-f.domain.Lower[j] > 1 {
			f.try(domain.AtLeast(j, f.clamp(j, math.Floor(x[j]))))
			f.try(domain.AtMost(j, f.clamp(j, math.Ceil(x[j]))))
		}
	}
}
