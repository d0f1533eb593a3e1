package ilp

import (
	"slices"
	"strconv"

	"tidelight/bnb"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/problem"
)

// Routing is a small relaxation that decides only which demands are accepted and
// on which options. It spares the solver the slot variables of segmented demands,
// which make the counted form slow although they seldom decide its optimum.
//
// Time enters through rows that are added as solutions violate them (logic-based
// Benders decomposition). Take a fibre and any set of slots: however a demand on
// that fibre is placed, it spends some least number of slots in the set, and the
// fibre has only so many channel-slots there. The same holds with sizes replaced
// by any measure. When no such row is violated, each fibre's demands are scheduled
// exactly, and a set that does not fit is ruled out.
type Routing struct {
	builder
	users    [][]user // by row
	capacity []int    // by row, in its roomiest slot
	fits     map[string]bool
}

// user is a variable that puts a demand on a row.
type user struct {
	bnb.Var
	demand int
}

// NewRouting returns the relaxation, as yet without rows for time.
func NewRouting(rows *problem.Rows) *Routing {
	r := &Routing{
		builder: newBuilder(rows.Problem, Goal{Channels: rows.Channels}, "schedule_routing_relaxation"),
		users:   make([][]user, len(rows.List)), fits: map[string]bool{},
	}
	for cells := range slices.Chunk(rows.Capacity(rows.Channels), rows.Slots) {
		r.capacity = append(r.capacity, int(slices.Max(cells)))
	}
	for q := range r.Demands {
		d := &r.Demands[q]
		if d.Kept != nil {
			continue
		}
		accept := r.acceptance(name("accept", r.id(q)), d)
		if !d.OneRoute || !d.Complete {
			continue
		}
		var chosen []bnb.Var
		for o, option := range d.Options {
			chosen = append(chosen, r.Model.Binary(name("route", r.id(q), route(o)), 0))
			for _, row := range rows.Of(option) {
				r.users[row] = append(r.users[row], user{chosen[o], q})
			}
		}
		r.Model.Equal(name("one_route", r.id(q)), sum(chosen, minus(accept)), 0)
	}
	return r
}

// Tighten adds rows that a solution violates, and reports whether it found any.
// Without a solution it adds those that choosing every option would violate.
func (r *Routing) Tighten(values []float64, budget *run.Budget) (bool, error) {
	before, chosen := len(r.Model.Constraints), make([][]user, len(r.users))
	for row, users := range r.users {
		chosen[row] = slices.DeleteFunc(slices.Clone(users), func(u user) bool { return values != nil && values[u.Var] < 0.5 })
		for _, m := range r.measures(chosen[row], r.capacity[row]) {
			if slots := r.overfull(chosen[row], m, budget); slots != nil {
				r.addTimeRow(row, m, slots)
			}
		}
	}
	if values != nil && len(r.Model.Constraints) == before && !r.Shared() {
		for f, users := range chosen {
			if err := r.ruleOut(f, users, budget); err != nil {
				return false, err
			}
		}
	}
	return len(r.Model.Constraints) > before, nil
}

// measures returns the sizes, their roundings, and for each small user the
// clique of itself and the demands that it cannot run beside.
func (r *Routing) measures(users []user, capacity int) []measure {
	largest := 0
	for _, u := range users {
		largest = max(largest, r.Demands[u.demand].Size)
	}
	all := append(roundings(largest, capacity), sizes(capacity))
	for _, u := range users {
		if small := &r.Demands[u.demand]; 2*small.Size <= capacity && small.Size+largest > capacity {
			all = append(all, measure{limit: 1, weight: func(d *problem.Demand) int {
				if d == small || d.Size+small.Size > capacity {
					return 1
				}
				return 0
			}})
		}
	}
	return all
}

// everySubsetUpTo is the most users of whom overfull tries every subset.
const everySubsetUpTo = 8

// overfull returns the set of slots that users overfill most by some measure, or
// nil. A candidate set is the slots that some subset of the users could overfill.
func (r *Routing) overfull(users []user, m measure, budget *run.Budget) (worst []bool) {
	var demands []*problem.Demand
	for _, u := range users {
		if d := &r.Demands[u.demand]; m.weight(d) > 0 {
			demands = append(demands, d)
		}
	}
	most, load, slots := 1.0, make([]int, r.Slots), make([]bool, r.Slots)
	try := func(includes func(i int) bool) {
		if !budget.Spend(r.Slots * (1 + len(demands)) / 2) {
			return
		}
		clear(load)
		for i, d := range demands {
			if weight := m.weight(d); includes(i) {
				for t := range d.Length {
					load[r.Wrap(d.Start+t)] += weight
				}
			}
		}
		room, need := 0, 0
		for t := range slots {
			if slots[t] = load[t] > m.limit; slots[t] {
				room += m.limit
			}
		}
		for _, d := range demands {
			need += m.weight(d) * r.leastWithin(d, slots)
		}
		if fill := float64(need) / max(float64(room), 0.5); fill > most {
			most, worst = fill, slices.Clone(slots)
		}
	}
	if len(demands) <= everySubsetUpTo {
		for subset := range 1 << len(demands) {
			try(func(i int) bool { return subset>>i&1 != 0 })
		}
		return worst
	}
	for _, first := range demands {
		for _, last := range demands {
			try(func(i int) bool {
				return demands[i].Start >= first.Start && demands[i].Start+demands[i].Length <= last.Start+last.Length
			})
		}
	}
	return worst
}

// leastWithin returns how many slots of a set any placement of a demand uses.
func (r *Routing) leastWithin(d *problem.Demand, slots []bool) int {
	inside, least := 0, d.Duration
	for t := range d.Length {
		if slots[r.Wrap(d.Start+t)] {
			inside++
		}
		if d.Segments == 1 && t >= d.Duration-1 {
			if least = min(least, inside); slots[r.Wrap(d.Start+t+1-d.Duration)] {
				inside--
			}
		}
	}
	if d.Segments == 1 {
		return least
	}
	return max(0, inside-d.Slack())
}

func (r *Routing) addTimeRow(row int, m measure, slots []bool) {
	var terms []bnb.Term
	for _, u := range r.users[row] {
		d := &r.Demands[u.demand]
		if need := m.weight(d) * r.leastWithin(d, slots); need > 0 {
			terms = append(terms, times(need, u.Var))
		}
	}
	room := 0
	for _, inside := range slots {
		if inside {
			room += m.limit
		}
	}
	r.Model.AtMost(name("time", strconv.Itoa(len(r.Model.Constraints))), terms, float64(room))
}

// ruleOut forbids a least set of a fibre's users that does not fit it, if there is one.
func (r *Routing) ruleOut(fibre int, users []user, budget *run.Budget) error {
	if fits, err := r.fit(fibre, users, budget); fits || err != nil {
		return err
	}
	volume := func(u user) int { return r.Demands[u.demand].Size * r.Demands[u.demand].Duration }
	slices.SortStableFunc(users, func(a, b user) int { return volume(b) - volume(a) })
	for i := len(users) - 1; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(users), i, i+1)
		if fits, err := r.fit(fibre, rest, budget); err != nil {
			return err
		} else if !fits {
			users = rest
		}
	}
	var terms []bnb.Term
	for _, u := range r.users[fibre] {
		if slices.ContainsFunc(users, func(member user) bool { return member.demand == u.demand }) {
			terms = append(terms, plus(u.Var))
		}
	}
	r.Model.AtMost(name("apart", strconv.Itoa(len(r.Model.Constraints))), terms, float64(len(users)-1))
	return nil
}

// fitWork is the most that deciding one fibre may take.
const fitWork = 2_000_000

// fit solves the counted form of one fibre. It reports false only with a proof.
func (r *Routing) fit(fibre int, users []user, budget *run.Budget) (bool, error) {
	key, total := strconv.Itoa(fibre), 0
	for _, u := range users {
		key, total = name(key, strconv.Itoa(u.demand)), total+r.Demands[u.demand].Size
	}
	if fits, known := r.fits[key]; known || total <= r.capacity[fibre] || !budget.Left() {
		return fits || !known, nil
	}
	alone := *r.Problem
	alone.Demands = slices.Clone(r.Demands)
	for q := range alone.Demands {
		alone.Demands[q].Options, alone.Demands[q].Complete = nil, true
	}
	for _, u := range users {
		alone.Demands[u.demand].Options = []*problem.Option{alone.NewOption([]int{fibre}, nil)}
	}
	c := NewCounted(alone.NewRows(), r.Goal)
	for _, u := range users {
		c.Model.Variables[c.demands[u.demand].accept].Lower = 1
	}
	budget.Spend(c.Work())
	result, err := budget.AtMost(fitWork).SolveILP(c.Model, bnb.Options{})
	r.fits[key] = result.Status != bnb.Infeasible
	return r.fits[key], err
}
