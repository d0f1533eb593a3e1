package design

import (
	"fmt"

	"tidelight/bnb"
	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// reach is a relaxation of the hops objective with no flows at all. A pair's
// traffic takes one hop as far as direct lightpaths hold it, else two, and three
// if no node lies one lightpath from both ends. Lightpaths in transit never
// fill. Only watched pairs are checked for a third hop, and a pair is watched
// once some solution has cheated on it.
type reach struct {
	*search
	model *bnb.Model
	// joined says, by its ends, that at least one lightpath exists.
	joined  [][]*bnb.Var
	ends    []grooming.Ends // by variable, for the first len(ends) of them
	watched []bool
}

// canRelax reports whether the reach relaxation applies.
func (s *search) canRelax() bool {
	return s.objective == scenario.Hops && s.Nodes <= grooming.MaxSketchNodes && s.kept == 0
}

// solveReach tightens the bound until the relaxation has no more to give, and
// tries each of its topologies as a design.
func (s *search) solveReach(budget *run.Budget) error {
	r := s.newReach()
	for {
		var last []grooming.Ends
		err := s.solve(r.model, budget, true, func(values []float64) {
			last = last[:0]
			for v, e := range r.ends {
				if values[v] > 0.5 {
					last = append(last, e)
				}
			}
		})
		if err != nil || last == nil {
			return err
		}
		if s.realise(last); s.done() || !budget.Left() || !r.watchCheats(last) {
			return nil
		}
	}
}

func (s *search) newReach() *reach {
	r := &reach{
		search: s, model: &bnb.Model{Name: "reach", Offset: float64(2 * s.servable)},
		joined: grooming.Matrix[*bnb.Var](s.Nodes), watched: make([]bool, len(s.census.Pairs)),
	}
	out, in := make([][]bnb.Term, s.Nodes), make([][]bnb.Term, s.Nodes)
	direct := s.directShares()
	for _, e := range s.possibleEnds() {
		shares := []int{0}
		if i, ok := s.census.Index[e]; ok {
			shares = direct[i]
		}
		for nth, share := range shares {
			v := r.model.Binary(fmt.Sprintf("build_%s_%s_%d", s.Name(e.From), s.Name(e.To), nth+1), -float64(share))
			out[e.From], in[e.To] = append(out[e.From], term(v, 1)), append(in[e.To], term(v, 1))
			if r.ends = append(r.ends, e); nth == 0 {
				r.joined[e.From][e.To] = &v
			} else {
				r.model.AtMost("", []bnb.Term{term(v, 1), term(v-1, -1)}, 0)
			}
		}
	}
	maxOut, maxIn := s.degreeLimits()
	for node := range s.Nodes {
		r.model.AtMost("transmitters_"+s.Name(node), out[node], float64(maxOut[node]))
		r.model.AtMost("receivers_"+s.Name(node), in[node], float64(maxIn[node]))
	}
	return r
}

// watchCheats watches the pairs that a topology does not join within two hops,
// and reports whether any of them is new.
func (r *reach) watchCheats(topology []grooming.Ends) (found bool) {
	next, previous := make([]uint64, r.Nodes), make([]uint64, r.Nodes)
	for _, e := range topology {
		next[e.From] |= 1 << e.To
		previous[e.To] |= 1 << e.From
	}
	for i := range r.census.Pairs {
		if pair := &r.census.Pairs[i]; !r.watched[i] && next[pair.From]&(previous[pair.To]|1<<pair.To) == 0 {
			r.watch(pair)
			r.watched[i], found = true, true
		}
	}
	return found
}

// watch makes a pair pay a third hop unless it has a path of one or two.
func (r *reach) watch(pair *grooming.Pair) {
	name := r.Name(pair.From) + "_" + r.Name(pair.To)
	ways := []bnb.Term{term(r.model.Binary("far_"+name, float64(r.sizeOf(pair.Demands))), 1)}
	if direct := r.joined[pair.From][pair.To]; direct != nil {
		ways = append(ways, term(*direct, 1))
	}
	for node := range r.Nodes {
		if first, second := r.joined[pair.From][node], r.joined[node][pair.To]; first != nil && second != nil {
			via := r.model.Continuous("via_"+name+"_"+r.Name(node), 0, 1, 0)
			r.model.AtMost("", []bnb.Term{term(via, 1), term(*first, -1)}, 0)
			r.model.AtMost("", []bnb.Term{term(via, 1), term(*second, -1)}, 0)
			ways = append(ways, term(via, 1))
		}
	}
	r.model.AtLeast("reach_"+name, ways, 1)
}
