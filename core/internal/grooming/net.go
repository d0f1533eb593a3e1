package grooming

import (
	"slices"

	"tidelight/core/internal/run"
)

// Net is a logical topology with the demands placed on it. Its methods charge
// their work to Budget.
type Net struct {
	*Problem
	Budget     *run.Budget
	Lightpaths []Lightpath
	// Placed says how each demand travels.
	Placed []Placement
	// Pinned marks the demands that must stay as they are.
	Pinned []bool
	Totals

	out, in [][]arc
	loads   loads
	during  span
	journal journal
	router  router
	// grace is the work up to which a construction may outlast its budget.
	grace int64
}

// Totals are the sums from which every objective follows.
type Totals struct {
	Carried    int // sizes of the placed demands
	UnitHops   int // their sizes times their hops
	UnitSlots  int // their volumes times their hops
	AwakeSlots int // slots in which a lightpath carries something, over all lightpaths
}

// Lightpath is a one-way edge of the logical topology.
type Lightpath struct {
	Ends
	// Riders are the demands that it carries, in no order.
	Riders []int
	// Price and Favoured let a search steer. Price, at least 1, scales the cost
	// of a hop, and a favoured lightpath wakes for nothing.
	Price    float64
	Favoured bool
}

// Placement is a demand's start and lightpaths. A demand with none is dropped.
type Placement struct {
	Start int
	Via   []int
}

// Dropped reports whether the placement carries nothing.
func (p *Placement) Dropped() bool { return len(p.Via) == 0 }

// Set makes p a copy of other, reusing p's memory.
func (p *Placement) Set(other Placement) {
	p.Start, p.Via = other.Start, append(p.Via[:0], other.Via...)
}

func (p *Placement) equal(other Placement) bool {
	return p.Start == other.Start && slices.Equal(p.Via, other.Via)
}

// arc is a lightpath seen from one end: node is the other.
type arc struct{ node, lightpath int32 }

// NewNet returns a net with no lightpaths and every demand dropped.
func NewNet(p *Problem, budget *run.Budget) *Net {
	return &Net{
		Problem: p,
		Budget:  budget,
		grace:   openingGrace,
		Placed:  make([]Placement, len(p.Demands)),
		Pinned:  make([]bool, len(p.Demands)),
		out:     make([][]arc, p.Nodes),
		in:      make([][]arc, p.Nodes),
		loads:   newLoads(p.Slots, p.Capacity),
		journal: newJournal(len(p.Demands)),
		router:  router{labels: make([]label, p.Nodes)},
	}
}

// Connect makes l a lightpath between two nodes. It is either the next unused
// index or one that was disconnected.
func (n *Net) Connect(l int, e Ends) {
	if l == len(n.Lightpaths) {
		n.Lightpaths = append(n.Lightpaths, Lightpath{Price: 1})
		n.loads.grow()
	}
	n.Lightpaths[l].Ends = e
	n.out[e.From] = append(n.out[e.From], arc{int32(e.To), int32(l)})
	n.in[e.To] = append(n.in[e.To], arc{int32(e.From), int32(l)})
}

// Disconnect takes lightpath l out of the topology.
func (n *Net) Disconnect(l int) {
	from, to := n.Lightpaths[l].From, n.Lightpaths[l].To
	n.out[from] = without(n.out[from], arc{int32(to), int32(l)})
	n.in[to] = without(n.in[to], arc{int32(from), int32(l)})
}

// without removes an item that is present, and moves the last into its place.
func without[T comparable](items []T, item T) []T {
	last := len(items) - 1
	items[slices.Index(items, item)] = items[last]
	return items[:last]
}

// OutDegree returns the number of lightpaths that leave a node.
func (n *Net) OutDegree(node int) int { return len(n.out[node]) }

// InDegree returns the number of lightpaths that enter a node.
func (n *Net) InDegree(node int) int { return len(n.in[node]) }

// Leaving returns the i-th lightpath that leaves a node.
func (n *Net) Leaving(node, i int) int { return int(n.out[node][i].lightpath) }

// Entering returns the i-th lightpath that enters a node.
func (n *Net) Entering(node, i int) int { return int(n.in[node][i].lightpath) }

// Load returns the units that lightpath l carries in slot t.
func (n *Net) Load(l, t int) int { return n.loads.at(l, t%n.Slots) }

// Fits reports whether dropped demand q can be placed as p says.
func (n *Net) Fits(q int, p Placement) bool {
	d := &n.Demands[q]
	return !slices.ContainsFunc(p.Via, func(l int) bool { return !n.hasRoom(l, Interval{p.Start, d.Length}, d.Size) })
}

func (n *Net) hasRoom(l int, during Interval, size int) bool {
	n.during.set(during.Start, during.Length, n.Slots)
	n.Budget.Spend(6 + 2*len(n.during))
	return n.loads.within(l, n.during, n.Capacity-size)
}

// Place carries dropped demand q as p says, which must fit.
func (n *Net) Place(q int, p Placement) {
	n.journal.note(q, n.Placed[q])
	n.place(q, p)
}

// Lift drops demand q, if it is placed.
func (n *Net) Lift(q int) {
	n.journal.note(q, n.Placed[q])
	n.lift(q)
}

func (n *Net) place(q int, p Placement) {
	if p.Dropped() {
		return
	}
	d := &n.Demands[q]
	n.Placed[q].Set(p)
	n.during.set(p.Start, d.Length, n.Slots)
	for _, l := range p.Via {
		n.AwakeSlots += n.loads.add(l, n.during, d.Size)
		n.Lightpaths[l].Riders = append(n.Lightpaths[l].Riders, q)
	}
	n.count(d, len(p.Via), 1)
}

func (n *Net) lift(q int) {
	d, p := &n.Demands[q], &n.Placed[q]
	if p.Dropped() {
		return
	}
	n.during.set(p.Start, d.Length, n.Slots)
	scanned := 0
	for _, l := range p.Via {
		n.AwakeSlots -= n.loads.subtract(l, n.during, d.Size)
		scanned += len(n.Lightpaths[l].Riders)
		n.Lightpaths[l].Riders = without(n.Lightpaths[l].Riders, q)
	}
	n.Budget.Spend(scanned / 8)
	n.count(d, len(p.Via), -1)
	p.Via = p.Via[:0]
}

// count adds a demand to the totals, or with sign −1 takes it away.
func (n *Net) count(d *Demand, hops, sign int) {
	n.Carried += sign * d.Size
	n.UnitHops += sign * d.Size * hops
	n.UnitSlots += sign * d.Volume() * hops
	n.Budget.Spend(6 + hops*(2+4*len(n.during)))
}

// Adopt replaces the placements of all demands. One that does not fit is dropped.
func (n *Net) Adopt(placed []Placement) {
	for q, p := range placed {
		if !n.Placed[q].equal(p) {
			n.Lift(q)
		}
	}
	for q, p := range placed {
		if n.Placed[q].Dropped() && n.Fits(q, p) {
			n.Place(q, p)
		}
	}
}

// Unreachable is the distance to a node that no path leads to.
const Unreachable = 1 << 30

// Distances returns the fewest lightpaths from source to each node, whatever their load.
func (n *Net) Distances(source int) []int {
	hops := slices.Repeat([]int{Unreachable}, n.Nodes)
	hops[source] = 0
	queue := append(make([]int, 0, n.Nodes), source)
	for i := 0; i < len(queue); i++ {
		for _, a := range n.out[queue[i]] {
			if hops[a.node] == Unreachable {
				hops[a.node] = hops[queue[i]] + 1
				queue = append(queue, int(a.node))
			}
		}
	}
	n.Budget.Spend(n.Nodes + len(n.Lightpaths)/2)
	return hops
}
