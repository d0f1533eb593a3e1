package design

import (
	"cmp"
	"math/bits"
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// This file is the cut-set relaxation of the wavelength-links objective. The
// traffic that leaves a set of nodes needs a whole number of lightpaths, and each
// holds a channel of its own on a fibre out of the set. Under protection that stays
// so when any link fails. The variables are the channels in use on each fibre, or,
// where a backup's cost belongs to one lightpath, the lightpaths of each pair.

// nodeSet holds one bit for each node.
type nodeSet uint64

func (set nodeSet) has(node int) bool { return set>>node&1 == 1 }

func (set nodeSet) leftBy(from, to int) bool { return set.has(from) && !set.has(to) }

// canCut reports whether the cut-set relaxation applies.
func (s *search) canCut() bool { return s.objective == scenario.WavelengthLinks && s.Nodes <= 64 }

// cutSets is the relaxation, with a variable for each arc: a fibre or a pair.
type cutSets struct {
	*search
	model  *bnb.Model
	arcs   []grooming.Ends
	byPair bool
}

// solveCuts tightens the bound by the cut-set relaxation.
func (s *search) solveCuts(budget *run.Budget) error {
	const mostPairedNodes = 32
	c := &cutSets{search: s, model: &bnb.Model{Name: "cut_sets"}}
	if c.byPair = s.optics.rules.Protection == scenario.Dedicated && s.kept == 0 && s.Nodes <= mostPairedNodes; c.byPair {
		c.addPairs()
	} else {
		for _, fibre := range s.optics.Fibres {
			c.addArc(grooming.Ends{From: fibre.From, To: fibre.To}, fibre.Channels, 1)
		}
	}
	everyNode := ^nodeSet(0) >> (64 - s.Nodes)
	for _, set := range s.narrowSets() {
		if !budget.Spend(60*len(s.Demands) + 4*len(c.arcs)) {
			return nil
		}
		c.addCut(set)
		c.addCut(everyNode &^ set)
	}
	return s.solve(c.model, budget, true, func([]float64) {})
}

func (c *cutSets) addArc(e grooming.Ends, most, cost int) {
	c.arcs = append(c.arcs, e)
	c.model.Integer("across_"+c.Name(e.From)+"_"+c.Name(e.To), 0, float64(most), float64(cost))
}

// across returns the sum of the arcs that match.
func (c *cutSets) across(matches func(grooming.Ends) bool) (terms []bnb.Term) {
	for v, e := range c.arcs {
		if matches(e) {
			terms = append(terms, term(bnb.Var(v), 1))
		}
	}
	return terms
}

// addPairs adds the lightpaths that can exist, at the cost of their cheapest routing.
func (c *cutSets) addPairs() {
	maxOut, maxIn := c.degreeLimits()
	for from := range c.Nodes {
		for to := range c.Nodes {
			if e := (grooming.Ends{From: from, To: to}); from != to && len(c.optics.menu(e).routings) > 0 {
				c.addArc(e, min(maxOut[from], maxIn[to]), c.optics.menu(e).least)
			}
		}
	}
	for node := range c.Nodes {
		c.model.AtMost("", c.across(func(e grooming.Ends) bool { return e.From == node }), float64(maxOut[node]))
		c.model.AtMost("", c.across(func(e grooming.Ends) bool { return e.To == node }), float64(maxIn[node]))
	}
	c.model.AtLeast("", c.across(func(grooming.Ends) bool { return true }), float64(c.measureNeeds().lightpaths))
}

// narrowSets returns connected sets of up to half the nodes that few fibres join
// to the rest. It grows them a node at a time, and keeps the narrowest of each size.
func (s *search) narrowSets() (all []nodeSet) {
	const mostSets = 400
	type candidate struct {
		set   nodeSet
		width int
	}
	var level []candidate
	for node := range s.Nodes {
		level = append(level, candidate{set: 1 << node})
	}
	for size := 1; size <= s.Nodes/2; size++ {
		var next []candidate
		for _, c := range level {
			all = append(all, c.set)
			for rest := uint64(s.neighboursOf(c.set)); rest != 0; rest &= rest - 1 {
				grown := c.set | 1<<bits.TrailingZeros64(rest)
				next = append(next, candidate{grown, len(s.fibresOutOf(grown))})
			}
		}
		s.Budget.Spend(len(next) * (50 + len(s.optics.Fibres)))
		slices.SortFunc(next, func(a, b candidate) int { return cmp.Or(a.width-b.width, cmp.Compare(a.set, b.set)) })
		next = slices.Compact(next)
		level = next[:min(len(next), 2*mostSets/s.Nodes)]
	}
	return all
}

func (s *search) fibresOutOf(set nodeSet) (fibres []int) {
	for f, fibre := range s.optics.Fibres {
		if set.leftBy(fibre.From, fibre.To) {
			fibres = append(fibres, f)
		}
	}
	return fibres
}

func (s *search) neighboursOf(set nodeSet) (neighbours nodeSet) {
	for _, f := range s.fibresOutOf(set) {
		neighbours |= 1 << s.optics.Fibres[f].To
	}
	return neighbours
}

// addCut adds the rows of the traffic that leaves a set.
func (c *cutSets) addCut(set nodeSet) {
	leaves := func(e grooming.Ends) bool { return set.leftBy(e.From, e.To) }
	terms, needed := c.across(leaves), float64(c.lightpathsAcross(leaves))
	if needed == 0 {
		return
	}
	c.model.AtLeast("", terms, needed)
	if c.byPair || !c.optics.protected() {
		return
	}
	for failed := range terms {
		c.model.AtLeast("", slices.Concat(terms[:failed], terms[failed+1:]), needed)
	}
}

// lightpathsAcross returns the fewest lightpaths that can hold the demands which
// cross a cut, both at their sure peak and over the whole period.
func (s *search) lightpathsAcross(crosses func(grooming.Ends) bool) int {
	crossing := slices.DeleteFunc(s.All(), func(q int) bool { return !crosses(s.Demands[q].Ends) })
	volume := 0
	for _, q := range crossing {
		volume += s.Demands[q].Volume()
	}
	return max(grooming.CeilDiv(s.Peak(crossing), s.Capacity), grooming.CeilDiv(volume, s.Capacity*s.Slots))
}
