package colour

import (
	"slices"

	"tidelight/core/internal/schedule/problem"
)

// vertex is a strand of a demand during one run, or during all its runs if the
// demand keeps its channels. It needs as many channels as the demand's size.
type vertex struct {
	demand int
	strand int // its index in the option
	path   *problem.Strand
	runs   []problem.Run
	// from and length span the runs, in slots of the period.
	from, length int

	// neighbours are those that it may share no channel with, as of an epoch.
	neighbours []int32
	epoch      int
	seen       int
}

// maxStoredNeighbours bounds the memory of the graph. Beyond it, neighbours are
// found anew each time.
const maxStoredNeighbours = 1 << 23

// build makes the vertices of a layout.
func (c *Colourer) build(layout problem.Layout) {
	c.vertices, c.channels, c.states, c.stored = c.vertices[:0], c.channels[:0], c.states[:0], 0
	for f := range c.live {
		c.live[f], c.past[f] = c.live[f][:0], c.past[f][:0]
	}
	for q, runs := range layout {
		d := &c.Demands[q]
		if d.Steady && len(runs) > 0 {
			c.addStrands(q, slices.Clone(runs))
			continue
		}
		for _, r := range runs {
			if end := c.Slots - d.Start; r.From < end && end < r.To {
				c.addStrands(q, []problem.Run{{From: r.From, To: end, Option: r.Option}})
				r.From = end
			}
			c.addStrands(q, []problem.Run{r})
		}
	}
}

func (c *Colourer) addStrands(q int, runs []problem.Run) {
	for strand := range c.Demands[q].Options[runs[0].Option].Strands {
		c.add(q, strand, runs)
	}
}

// add makes a vertex without channels and returns its index.
func (c *Colourer) add(q, strand int, runs []problem.Run) int {
	d, index := &c.Demands[q], len(c.vertices)
	c.vertices = append(c.vertices, vertex{demand: q, strand: strand, path: &d.Options[runs[0].Option].Strands[strand]})
	c.states = append(c.states, state{missing: int32(d.Size), weight: 1, steady: d.Steady})
	c.channels = append(c.channels, make([]uint64, c.words)...)
	c.setRuns(index, runs)
	return index
}

// enter makes a vertex known to its neighbours.
func (c *Colourer) enter(index int) {
	c.epoch++
	for _, f := range c.vertices[index].path.Fibres {
		c.live[f] = append(c.live[f], int32(index))
	}
}

// advance moves the sweep to a slot, and sets aside the vertices that have ended.
func (c *Colourer) advance(slot int) {
	c.now = slot
	for f, live := range c.live {
		c.live[f] = live[:0]
		for _, index := range live {
			if s := &c.states[index]; int(s.from+s.length) <= slot {
				c.past[f] = append(c.past[f], index)
			} else {
				c.live[f] = append(c.live[f], index)
			}
		}
		c.work += 1 + len(live)
	}
}

func (c *Colourer) setRuns(index int, runs []problem.Run) {
	v := &c.vertices[index]
	d := &c.Demands[v.demand]
	v.runs = runs
	v.from, v.length = c.Wrap(d.Start+runs[0].From), runs[len(runs)-1].To-runs[0].From
	c.states[index].from, c.states[index].length = int32(v.from), int32(v.length)
	c.work += 20
}

// neighboursOf returns the vertices entered so far that meet one on a fibre in a
// slot, and may not share a channel with it. The list is valid until the next call.
func (c *Colourer) neighboursOf(index int) []int32 {
	v := &c.vertices[index]
	if v.epoch == c.epoch {
		return v.neighbours
	}
	c.visit++
	v.seen = c.visit
	found := c.scratch[:0]
	for _, f := range v.path.Fibres {
		found = c.appendClashing(found, v, c.live[f])
		if v.from < c.now || v.from+v.length > c.Slots {
			found = c.appendClashing(found, v, c.past[f])
		}
	}
	// Only a vertex that has been in trouble is likely to be asked again.
	if c.scratch = found; c.states[index].weight > 2 && c.stored < maxStoredNeighbours {
		c.stored += len(found) - len(v.neighbours)
		v.neighbours, v.epoch = append(v.neighbours[:0], found...), c.epoch
	}
	return found
}

func (c *Colourer) appendClashing(found []int32, v *vertex, others []int32) []int32 {
	for _, other := range others {
		if s := &c.states[other]; !c.overlap(v.from, v.length, int(s.from), int(s.length)) {
			continue
		}
		if u := &c.vertices[other]; u.seen != c.visit {
			if u.seen = c.visit; c.clash(v, u) {
				found = append(found, other)
			}
		}
		c.work += 2
	}
	c.work += 2 + len(others)
	return found
}

// overlap reports whether two arcs of the period meet.
func (c *Colourer) overlap(a, aLength, b, bLength int) bool {
	if b < a {
		return a-b < bLength || b+c.Slots-a < aLength
	}
	return b-a < aLength || a+c.Slots-b < bLength
}

// clash decides for two vertices with a common fibre whose spans overlap.
func (c *Colourer) clash(v, u *vertex) bool {
	if ours, theirs := v.path.Protects, u.path.Protects; ours != nil && theirs != nil &&
		!slices.ContainsFunc(ours, func(link int) bool { return slices.Contains(theirs, link) }) {
		return false
	}
	if len(v.runs) == 1 && len(u.runs) == 1 {
		return true
	}
	for _, a := range v.runs {
		from := c.Wrap(c.Demands[v.demand].Start + a.From)
		c.work += len(u.runs)
		for _, b := range u.runs {
			if c.overlap(from, a.To-a.From, c.Wrap(c.Demands[u.demand].Start+b.From), b.To-b.From) {
				return true
			}
		}
	}
	return false
}

// split cuts a vertex of one run in two after some slots, and returns the later
// part. Both keep its channels.
func (c *Colourer) split(index, slots int) int {
	v := &c.vertices[index]
	parts := []problem.Run{v.runs[0], v.runs[0]}
	parts[0].To, parts[1].From = parts[0].From+slots, parts[0].From+slots
	c.setRuns(index, parts[:1])
	later := c.add(v.demand, v.strand, parts[1:])
	copy(c.held(later), c.held(index))
	c.enter(later)
	c.states[later].weight = c.states[index].weight
	if c.states[later].missing = c.states[index].missing; c.states[later].missing > 0 {
		c.queue = append(c.queue, int32(later))
	}
	return later
}
