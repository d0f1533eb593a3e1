package spectrum

import (
	"math/bits"

	"tidelight/core/internal/routes"
)

// Use says where and when a path holds channels.
type Use struct {
	// Fibres all carry the same channels: a whole route, or with conversion
	// one hop of it.
	Fibres []int
	// From and To are the slots [From, To). They may pass the period's end,
	// and then wrap.
	From, To int
	// Protects is nil for a path that owns its channels. For a shared backup
	// it lists the links of its primary, and the backup may overlap others
	// that protect none of them.
	Protects []int
}

// Grid holds the state of every channel of every fibre in every slot. A fibre
// takes no memory until it is used.
type Grid struct {
	slots, words int
	fibres       []fibre
}

// plane has one bit for each slot and channel of a fibre. A nil plane is empty.
type plane []uint64

type fibre struct {
	exists Set
	owned  plane
	// spare is the union of the planes of needs.
	spare plane
	needs []need
}

// need holds the channels that shared backups would light if a link were cut.
type need struct {
	link  int
	plane plane
}

// NewGrid returns an empty grid over a period of the given number of slots.
func NewGrid(graph *routes.Graph, slots int) *Grid {
	g := &Grid{slots: slots, words: 1, fibres: make([]fibre, len(graph.Fibres))}
	for f, fibre := range graph.Fibres {
		g.fibres[f].exists = First(fibre.Channels)
		g.words = max(g.words, Words(fibre.Channels))
	}
	return g
}

// Free returns the channels that are open to a use on all its fibres and in all its slots.
func (g *Grid) Free(u Use) Set {
	free := g.fibres[u.Fibres[0]].exists
	for _, f := range u.Fibres {
		fibre := &g.fibres[f]
		for w := range g.words {
			free[w] &= fibre.exists[w]
		}
		g.subtract(&free, fibre.owned, u.From, u.To)
		if u.Protects == nil {
			g.subtract(&free, fibre.spare, u.From, u.To)
		}
		for _, link := range u.Protects {
			g.subtract(&free, fibre.need(link), u.From, u.To)
		}
	}
	return free
}

// FreeEach is Free for each slot of a use by itself, among the given channels.
func (g *Grid) FreeEach(u Use, among *Set, free []Set) {
	exists := *among
	for _, f := range u.Fibres {
		exists.Intersect(&g.fibres[f].exists)
	}
	for t := range free {
		free[t] = exists
	}
	for _, f := range u.Fibres {
		fibre := &g.fibres[f]
		g.subtractEach(free, fibre.owned, u.From)
		if u.Protects == nil {
			g.subtractEach(free, fibre.spare, u.From)
		}
		for _, link := range u.Protects {
			g.subtractEach(free, fibre.need(link), u.From)
		}
	}
}

// Spare returns the channels that shared backups hold on a fibre in any of the
// slots [from, to). A new backup that takes these wastes the least.
func (g *Grid) Spare(f, from, to int) Set {
	unused := g.fibres[f].exists
	g.subtract(&unused, g.fibres[f].spare, from, to)
	spare := g.fibres[f].exists
	spare.Subtract(&unused)
	return spare
}

// Load returns the number of channels taken on a fibre in a slot. A channel
// that backups share counts once.
func (g *Grid) Load(f, slot int) int {
	fibre, at, load := &g.fibres[f], g.wrap(slot)*g.words, 0
	for w := at; w < at+g.words; w++ {
		if fibre.owned != nil {
			load += bits.OnesCount64(fibre.owned[w])
		}
		if fibre.spare != nil {
			load += bits.OnesCount64(fibre.spare[w])
		}
	}
	return load
}

// Take gives a use channels that are free to it.
func (g *Grid) Take(u Use, channels *Set) {
	for _, f := range u.Fibres {
		fibre := &g.fibres[f]
		if u.Protects == nil {
			fibre.owned = g.set(fibre.owned, u, channels)
			continue
		}
		fibre.spare = g.set(fibre.spare, u, channels)
		for _, link := range u.Protects {
			if p := fibre.need(link); p != nil {
				g.set(p, u, channels)
			} else {
				fibre.needs = append(fibre.needs, need{link, g.set(nil, u, channels)})
			}
		}
	}
}

// Release undoes Take.
func (g *Grid) Release(u Use, channels *Set) {
	for _, f := range u.Fibres {
		fibre := &g.fibres[f]
		if u.Protects == nil {
			g.unset(fibre.owned, u, channels)
			continue
		}
		for _, link := range u.Protects {
			g.unset(fibre.need(link), u, channels)
		}
		for t := u.From; t < u.To; t++ {
			at := g.wrap(t) * g.words
			for w := at; w < at+g.words; w++ {
				var spare uint64
				for _, n := range fibre.needs {
					spare |= n.plane[w]
				}
				fibre.spare[w] = spare
			}
		}
	}
}

func (f *fibre) need(link int) plane {
	for i := range f.needs {
		if f.needs[i].link == link {
			return f.needs[i].plane
		}
	}
	return nil
}

func (g *Grid) wrap(slot int) int {
	if slot >= g.slots {
		return slot - g.slots
	}
	return slot
}

func (g *Grid) subtract(s *Set, p plane, from, to int) {
	if p == nil {
		return
	}
	for w := range g.words {
		var taken uint64
		for t := from; t < to; t++ {
			taken |= p[g.wrap(t)*g.words+w]
		}
		s[w] &^= taken
	}
}

func (g *Grid) subtractEach(sets []Set, p plane, from int) {
	if p == nil {
		return
	}
	for w := range g.words {
		for t := range sets {
			sets[t][w] &^= p[g.wrap(from+t)*g.words+w]
		}
	}
}

func (g *Grid) set(p plane, u Use, channels *Set) plane {
	if p == nil {
		p = make(plane, g.slots*g.words)
	}
	for w, word := range channels[:g.words] {
		for t := u.From; t < u.To; t++ {
			p[g.wrap(t)*g.words+w] |= word
		}
	}
	return p
}

func (g *Grid) unset(p plane, u Use, channels *Set) {
	for w, word := range channels[:g.words] {
		for t := u.From; t < u.To; t++ {
			p[g.wrap(t)*g.words+w] &^= word
		}
	}
}
