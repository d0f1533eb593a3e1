// Package colour gives channels to a layout.
//
// Every rule about channels becomes a graph: a vertex is a strand during a run
// and needs as many channels as its demand's size, and neighbours may have none
// in common. A sweep through time gives each vertex free channels as it begins.
// One that finds too few takes them from the neighbours that have been in trouble
// least, who then queue in turn, as in the conflict optimisers of graph
// colouring. A neighbour that may change channels is cut in two, and loses the
// channel only from then on.
package colour

import (
	"cmp"
	"math/bits"
	"slices"

	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/spectrum"
)

// Colourer colours the layouts of one problem, one after another.
type Colourer struct {
	*problem.Problem
	// kept holds the kept demands, and grid those and every vertex's channels.
	kept, grid *spectrum.Grid
	open       spectrum.Set
	rand       *run.Rand
	repair     func() bool
	troubles   []Trouble

	vertices []vertex
	states   []state
	channels []uint64 // by vertex, words of them
	words    int

	now        int       // the slot that the sweep has reached
	live, past [][]int32 // by fibre, the vertices entered: unfinished, and finished
	queue      []int32   // the vertices that miss channels

	epoch, visit, stored, work int
	scratch                    []int32
	cost                       [spectrum.MaxChannels]int32
}

// state is the part of a vertex that its neighbours read.
type state struct {
	from, length    int32
	missing, weight int32
	steady          bool
}

// Trouble is a strand of a demand that could not be coloured in some runs.
type Trouble struct {
	Demand int
	Strand *problem.Strand
	Runs   []problem.Run
}

// firstPatience is how many steps without progress the sweep spends in one slot.
const firstPatience = 1000

// cutCost is added to the weight of a vertex that would have to be cut.
const cutCost = 2

// New returns a colourer.
func New(p *problem.Problem, rand *run.Rand) *Colourer {
	fibres := len(p.Graph.Fibres)
	return &Colourer{
		Problem: p, kept: p.NewGrid(), rand: rand,
		words: spectrum.Words(p.Channels), live: make([][]int32, fibres), past: make([][]int32, fibres),
	}
}

func (c *Colourer) held(index int) []uint64 { return c.channels[index*c.words:][:c.words] }

// Colour gives a layout channels among the first limit. It returns a valid
// schedule, which leaves out the demands in trouble, or nil if spend tells it to
// stop. Once repair says so, it hurries: no vertex takes another's channels.
func (c *Colourer) Colour(layout problem.Layout, limit int, spend problem.Spend, repair func() bool) (problem.Schedule, []Trouble) {
	c.open, c.now, c.queue = spectrum.First(limit), 0, c.queue[:0]
	c.grid, c.repair = c.NewGrid(), repair
	c.build(layout)
	order := make([]int32, len(c.vertices))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return int(cmp.Or(c.begins(a)-c.begins(b), a-b)) })
	c.work += 30 * len(order)

	c.troubles = nil
	for len(order) > 0 {
		slot := c.begins(order[0])
		c.advance(max(0, int(slot)))
		for ; len(order) > 0 && c.begins(order[0]) == slot; order = order[1:] {
			c.enter(int(order[0]))
			c.queue = append(c.queue, order[0])
		}
		for patience := firstPatience; !c.settle(patience, spend); patience = max(patience/2, firstPatience/16) {
			if !spend(0) {
				return nil, nil
			}
			c.giveUp(c.dequeueWorst())
		}
	}
	s := c.schedule()
	for _, t := range c.troubles {
		s[t.Demand] = nil
	}
	spend(c.takeWork())
	return s, c.troubles
}

// begins returns the slot at which the sweep takes up a vertex: -1 for one that wraps.
func (c *Colourer) begins(index int32) int32 {
	if s := &c.states[index]; int(s.from+s.length) <= c.Slots {
		return s.from
	}
	return -1
}

// settle serves the queue until it is empty. It fails when told to stop, or
// after patience steps without a shorter queue.
func (c *Colourer) settle(patience int, spend problem.Spend) bool {
	shortest, left := len(c.queue), patience
	for len(c.queue) > 0 {
		if left--; left < 0 || !spend(c.takeWork()) {
			return false
		}
		index := int(c.queue[0])
		c.queue = c.queue[1:]
		if c.serve(index); len(c.queue) < shortest {
			shortest, left = len(c.queue), patience
		}
	}
	return true
}

// dequeueWorst takes out of the queue the vertex that has been in most trouble.
func (c *Colourer) dequeueWorst() int {
	index := slices.MaxFunc(c.queue, func(a, b int32) int { return int(c.states[a].weight - c.states[b].weight) })
	c.queue = slices.DeleteFunc(c.queue, func(other int32) bool { return other == index })
	c.work += len(c.queue)
	return int(index)
}

// giveUp leaves a vertex without channels.
func (c *Colourer) giveUp(index int) {
	var held spectrum.Set
	copy(held[:], c.held(index))
	if held.Count() > 0 {
		c.eachUse(index, &held, c.grid.Release)
	}
	clear(c.held(index))
	v := &c.vertices[index]
	trouble := Trouble{v.demand, v.path, v.runs}
	if !c.states[index].steady { // only its first slot is known to be a problem
		trouble.Runs = []problem.Run{{From: v.runs[0].From, To: v.runs[0].From + 1}}
	}
	c.troubles = append(c.troubles, trouble)
}

// serve completes a vertex's channels, at its neighbours' expense if need be.
func (c *Colourer) serve(index int) {
	free := c.free(c.grid, index)
	if c.take(index, free.Lowest(int(c.states[index].missing))); c.states[index].missing == 0 {
		return
	}
	if !c.repair() {
		c.giveUp(index)
		return
	}
	s := &c.states[index]
	s.weight++
	neighbours := c.neighboursOf(index)
	if !s.steady && s.length > 1 && s.weight > cutCost && c.changesAhead(index, neighbours) {
		c.split(index, int(s.length)/2)
		c.queue = append(c.queue, int32(index))
		return
	}
	c.seize(index, neighbours)
}

// changesAhead reports whether a vertex may find less room later than as it begins.
func (c *Colourer) changesAhead(index int, neighbours []int32) bool {
	from := c.states[index].from
	return c.KeptChannels > 0 || slices.ContainsFunc(neighbours, func(other int32) bool {
		return c.states[other].from > from || len(c.vertices[other].runs) > 1
	})
}

// free returns the channels that are open to a vertex in a grid.
func (c *Colourer) free(grid *spectrum.Grid, index int) spectrum.Set {
	free := c.open
	c.eachUse(index, &free, func(use spectrum.Use, free *spectrum.Set) {
		open := grid.Free(use)
		free.Intersect(&open)
	})
	return free
}

func (c *Colourer) eachUse(index int, channels *spectrum.Set, visit func(spectrum.Use, *spectrum.Set)) {
	v := &c.vertices[index]
	for _, r := range v.runs {
		visit(v.path.Use(&c.Demands[v.demand], r.From, r.To), channels)
		c.work += 10 + len(v.path.Fibres)*(1+len(v.path.Protects))*(2+c.words*(r.To-r.From)/3)
	}
}

// take gives a vertex channels that no neighbour holds.
func (c *Colourer) take(index int, channels spectrum.Set) {
	if n := channels.Count(); n > 0 {
		c.states[index].missing -= int32(n)
		for w := range c.words {
			c.held(index)[w] |= channels[w]
		}
		c.eachUse(index, &channels, c.grid.Take)
	}
}

// seize takes the channels whose holders weigh least.
func (c *Colourer) seize(index int, neighbours []int32) {
	cost, held, from := c.cost[:c.Channels], c.held(index), max(0, c.begins(int32(index)))
	clear(cost)
	for _, other := range neighbours {
		weight := c.states[other].weight
		if c.cuts(other, from) {
			weight += cutCost
		}
		for w, word := range c.held(int(other)) {
			for ; word != 0; word &= word - 1 {
				cost[w<<6+bits.TrailingZeros64(word)] += weight
			}
		}
	}
	open := c.free(c.kept, index)
	for w := range held {
		open[w] &^= held[w]
	}
	for c.states[index].missing > 0 {
		best, first := -1, c.rand.IntN(len(cost))
		for i := range cost {
			k := first + i
			if k >= len(cost) {
				k -= len(cost)
			}
			if open.Has(k) && (best < 0 || cost[k] < cost[best]) {
				best = k
			}
		}
		c.work += len(cost) + len(neighbours)/2
		if best < 0 { // kept demands leave it too few
			c.queue = append(c.queue, int32(index))
			return
		}
		open.Remove(best)
		c.take(index, c.evict(neighbours, best, from))
	}
	c.work += 10 + (2+c.words)*len(neighbours)
}

// cuts reports whether a vertex that loses a channel from a slot on is cut there.
func (c *Colourer) cuts(index, slot int32) bool {
	s := &c.states[index]
	return !s.steady && s.from < slot && slot < s.from+s.length
}

// evict takes a channel, from a slot on, from those of the vertices that hold it.
// A vertex that it cuts is replaced in the list by its later part.
func (c *Colourer) evict(vertices []int32, channel int, slot int32) (freed spectrum.Set) {
	freed.Add(channel)
	word, bit := channel>>6, uint64(1)<<(channel&63)
	for i, index := range vertices {
		if c.channels[int(index)*c.words+word]&bit == 0 {
			continue
		}
		if c.cuts(index, slot) {
			index = int32(c.split(int(index), int(slot-c.states[index].from)))
			vertices[i] = index
		}
		c.channels[int(index)*c.words+word] &^= bit
		c.eachUse(int(index), &freed, c.grid.Release)
		if c.states[index].missing++; c.states[index].missing == 1 {
			c.queue = append(c.queue, index)
		}
	}
	return freed
}

// schedule returns the colouring as pieces.
func (c *Colourer) schedule() problem.Schedule {
	byDemand := make([][]int, len(c.Demands))
	for index := range c.vertices {
		q := c.vertices[index].demand
		byDemand[q] = append(byDemand[q], index)
	}
	s := c.NewSchedule()
	for q, vertices := range byDemand {
		s[q] = c.pieces(&c.Demands[q], vertices)
	}
	return s
}

// pieces cuts a demand wherever any of its vertices begins or ends.
func (c *Colourer) pieces(d *problem.Demand, vertices []int) (pieces []problem.Piece) {
	var cuts []int
	for _, index := range vertices {
		for _, r := range c.vertices[index].runs {
			cuts = append(cuts, r.From, r.To)
		}
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	parts := make([]problem.Piece, len(cuts))
	for _, index := range vertices {
		v := &c.vertices[index]
		for _, r := range v.runs {
			for i, _ := slices.BinarySearch(cuts, r.From); cuts[i] < r.To; i++ {
				if parts[i].Channels == nil {
					parts[i].Run = problem.Run{From: cuts[i], To: cuts[i+1], Option: r.Option}
					parts[i].Channels = make([]spectrum.Set, len(d.Options[r.Option].Strands))
				}
				copy(parts[i].Channels[v.strand][:], c.held(index))
				c.work += 60
			}
		}
	}
	for _, part := range parts {
		if part.Channels != nil {
			pieces = problem.Join(pieces, part)
		}
	}
	return pieces
}

func (c *Colourer) takeWork() int {
	work := c.work
	c.work = 0
	return work
}
