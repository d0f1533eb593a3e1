package ilp

import (
	"slices"
	"strconv"

	"tidelight/bnb"
	"tidelight/core/internal/schedule/problem"
)

// load is a variable that, at 1, puts a demand on a row in the slots [from, to) of the period.
type load struct {
	bnb.Var
	demand, from, to int
}

func (c *Compact) appendLoad(loads []load, q int, r problem.Run, v bnb.Var) []load {
	from := c.Wrap(c.Demands[q].Start + r.From)
	to := from + r.To - r.From
	if to > c.Slots {
		loads = append(loads, load{v, q, 0, to - c.Slots})
	}
	return append(loads, load{v, q, from, min(to, c.Slots)})
}

// eachPeak visits the loads present in a slot, in the order of their demands, for
// every slot that no neighbour dominates by having the same loads or more and no
// more capacity.
func eachPeak(loads []load, capacity []int32, visit func(slot int, present []load)) {
	slices.SortStableFunc(loads, func(a, b load) int { return a.from - b.from })
	var present []load
	rising := false
	for t := range capacity {
		for ; len(loads) > 0 && loads[0].from == t; loads = loads[1:] {
			present, rising = append(present, loads[0]), true
		}
		rising = rising || t > 0 && capacity[t] < capacity[t-1]
		ends := func(l load) bool { return l.to == t+1 }
		if rising && len(present) > 0 && (slices.ContainsFunc(present, ends) || capacity[t+1] > capacity[t]) {
			slices.SortStableFunc(present, func(a, b load) int { return a.demand - b.demand })
			visit(t, present)
			rising = false
		}
		present = slices.DeleteFunc(present, ends)
	}
}

func (c *Compact) rowName(row int) string {
	r := c.rows.List[row]
	if r.Failed == problem.NoFailure {
		return c.fibre(r.Fibre)
	}
	return name(c.fibre(r.Fibre), link(r.Failed))
}

func (c *Compact) addCapacities() {
	capacities := c.rows.Capacity(c.Goal.Channels)
	for row, loads := range c.loads {
		eachPeak(loads, capacities[row*c.Slots:][:c.Slots], func(t int, present []load) {
			label, capacity := name(c.rowName(row), c.slot(t)), int(capacities[row*c.Slots+t])
			if c.ServeAll {
				terms, _ := c.weigh(present, func(size int) int { return size })
				c.Model.AtMost(name("load", label), append(terms, minus(c.top)), -float64(c.rows.Taken[row*c.Slots+t]))
				if c.width(c.rows.List[row].Fibre) == c.Goal.Channels {
					return
				}
			}
			if c.limit(name("capacity", label), present, capacity, func(size int) int { return size }) {
				c.addRoundings(label, present, capacity)
			}
		})
	}
}

// addRoundings adds rows that whole demands satisfy but fractions of them need
// not: a demand over half the capacity fills it for others of half or more, and
// only so many parts of a given size fit.
func (c *Compact) addRoundings(label string, present []load, capacity int) {
	largest := 0
	for _, l := range present {
		largest = max(largest, c.Demands[l.demand].Size)
	}
	if 2*largest > capacity {
		c.limit(name("halves", label), present, 2, func(size int) int { return 1 + min(max(2*size-capacity, -1), 1) })
	}
	for part := 2; part <= largest && 2*part <= capacity; part++ {
		// Of the parts that fit equally often, the smallest gives the strongest row.
		if capacity%part != 0 && capacity/part != capacity/(part-1) && capacity/part <= 4 {
			c.limit(name("parts", strconv.Itoa(part), label), present, capacity/part, func(size int) int { return size / part })
		}
	}
}

// limit bounds a weighted sum of loads, unless it cannot exceed the bound.
func (c *Compact) limit(label string, present []load, bound int, weight func(size int) int) (added bool) {
	terms, most := c.weigh(present, weight)
	if most > bound {
		c.Model.AtMost(label, terms, float64(bound))
	}
	return most > bound
}

// weigh returns the weighted sum of loads, and its greatest value: a demand is
// on a row at most once at a time.
func (c *Compact) weigh(present []load, weight func(size int) int) (terms []bnb.Term, most int) {
	for i, l := range present {
		if w := weight(c.Demands[l.demand].Size); w > 0 {
			if terms = append(terms, times(w, l.Var)); i == 0 || present[i-1].demand != l.demand {
				most += w
			}
		}
	}
	return terms, most
}
