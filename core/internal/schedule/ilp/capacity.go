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
				terms, _ := c.weigh(present, sizes(capacity))
				c.Model.AtMost(name("load", label), append(terms, minus(c.top)), -float64(c.rows.Taken[row*c.Slots+t]))
				if c.width(c.rows.List[row].Fibre) == c.Goal.Channels {
					return
				}
			}
			if !c.limit(label, present, sizes(capacity)) {
				return
			}
			largest := 0
			for _, l := range present {
				largest = max(largest, c.Demands[l.demand].Size)
			}
			for _, m := range roundings(largest, capacity) {
				c.limit(label, present, m)
			}
		})
	}
}

// measure weighs demands so that any that fit a row together weigh at most limit.
type measure struct {
	name   string
	weight func(*problem.Demand) int
	limit  int
}

func sizes(capacity int) measure {
	return measure{"capacity", func(d *problem.Demand) int { return d.Size }, capacity}
}

// mostParts is the most parts for which rounding is worth a row.
const mostParts = 4

// roundings returns measures that whole demands keep to but fractions of them
// need not: a demand over half the capacity leaves no room for another of half
// or more, and only so many parts of a given size fit.
func roundings(largest, capacity int) (all []measure) {
	if 2*largest > capacity && capacity > 1 {
		all = append(all, measure{"halves", func(d *problem.Demand) int { return 1 + min(max(2*d.Size-capacity, -1), 1) }, 2})
	}
	for part := 2; part <= largest && 2*part <= capacity; part++ {
		// Of the parts that fit equally often, the smallest gives the strongest row.
		if fit := capacity / part; capacity%part != 0 && fit != capacity/(part-1) && fit <= mostParts {
			all = append(all, measure{"parts_of_" + strconv.Itoa(part), func(d *problem.Demand) int { return d.Size / part }, fit})
		}
	}
	return all
}

// limit holds loads to a measure, unless they cannot exceed it.
func (c *Compact) limit(label string, present []load, m measure) (added bool) {
	terms, most := c.weigh(present, m)
	if most > m.limit {
		c.Model.AtMost(name(m.name, label), terms, float64(m.limit))
	}
	return most > m.limit
}

// weigh returns the weighted sum of loads, and its greatest value: a demand is
// on a row at most once at a time.
func (c *Compact) weigh(present []load, m measure) (terms []bnb.Term, most int) {
	for i, l := range present {
		if w := m.weight(&c.Demands[l.demand]); w > 0 {
			if terms = append(terms, times(w, l.Var)); i == 0 || present[i-1].demand != l.demand {
				most += w
			}
		}
	}
	return terms, most
}
