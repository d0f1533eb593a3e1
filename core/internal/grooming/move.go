package grooming

import "tidelight/core/internal/run"

// Weights turn Totals into the cost that a search minimises.
type Weights struct {
	AwakeSlot, UnitSlot, UnitHop float64
	// Dropped is the cost of each unit that is not carried.
	Dropped float64
}

// Hop returns what a demand pays for each lightpath, waking aside.
func (w *Weights) Hop(d *Demand) float64 {
	return float64(w.UnitSlot*float64(d.Volume())) + float64(w.UnitHop*float64(d.Size))
}

// Mover makes ruin-and-recreate moves: lift some demands, insert them again
// one by one, and keep the result if it is cheap enough.
type Mover struct {
	*Net
	Weights
	Rand *run.Rand
	// Fewest is, for each demand, a number of hops that it cannot beat, or
	// Unreachable if it can never be carried.
	Fewest []int
	// MeanSize and MeanLength describe the demands that can be carried.
	MeanSize, MeanLength float64

	before Totals
	// waiting holds every dropped demand that could be carried, and some that
	// have since been placed.
	waiting Set
	keys    []float64
}

// NewMover returns a mover for a net whose placements are committed.
func NewMover(n *Net, rand *run.Rand, fewest []int) *Mover {
	m := &Mover{Net: n, Rand: rand, Fewest: fewest}
	sizes, lengths, count := 0, 0, 0
	for q, d := range n.Demands {
		if fewest[q] != Unreachable {
			sizes, lengths, count = sizes+d.Size, lengths+d.Length, count+1
			m.waiting.Add(q)
		}
	}
	m.MeanSize = max(1, float64(sizes)/float64(max(count, 1)))
	m.MeanLength = max(1, float64(lengths)/float64(max(count, 1)))
	m.before = n.Totals
	return m
}

// Rise returns the cost that the move has added so far.
func (m *Mover) Rise() float64 {
	return float64(m.AwakeSlot*float64(m.AwakeSlots-m.before.AwakeSlots)) +
		float64(m.UnitSlot*float64(m.UnitSlots-m.before.UnitSlots)) +
		float64(m.UnitHop*float64(m.UnitHops-m.before.UnitHops)) +
		float64(m.Dropped*float64(m.before.Carried-m.Carried))
}

// Accept ends a move by keeping it.
func (m *Mover) Accept() {
	for _, q := range m.Touched() {
		if m.Placed[q].Dropped() && m.Fewest[q] != Unreachable {
			m.waiting.Add(q)
		}
	}
	m.Commit()
	m.before = m.Totals
}

// Waiting draws a dropped demand that could be carried, or returns −1.
func (m *Mover) Waiting() int {
	w := &m.waiting
	for len(w.List) > 0 {
		i, last := m.Rand.IntN(len(w.List)), len(w.List)-1
		q := w.List[i]
		if m.Placed[q].Dropped() || m.journal.touched.Has(q) {
			return q
		}
		w.has[q], w.List[i], w.List = false, w.List[last], w.List[:last]
	}
	return -1
}

// Inserter places dropped demand q if that costs less than limit. It returns
// what it spent on things that Weights do not count.
type Inserter func(q int, limit float64) float64

// Recreate offers every touched demand to insert, roughly the bulkiest first,
// and reports whether the move raises the cost by at most allowance. It gives
// up as soon as the demands still to come could not bring the cost that low.
func (m *Mover) Recreate(allowance float64, insert Inserter) bool {
	demands := m.shuffleByVolume()
	hope := 0.0 // the least that the demands still to come can add
	for _, q := range demands {
		hope += m.leastRise(q)
	}
	for _, q := range demands {
		hope -= m.leastRise(q)
		worth := float64(m.Dropped * float64(m.Demands[q].Size))
		room := allowance - m.Rise() - hope
		allowance -= insert(q, worth+min(room, 0))
		if m.Rise()+hope > allowance || !m.Budget.Spend(8) {
			return false
		}
	}
	return m.Rise() <= allowance
}

func (m *Mover) leastRise(q int) float64 {
	d := &m.Demands[q]
	return min(0, float64(m.Hop(d)*float64(m.Fewest[q]))-float64(m.Dropped*float64(d.Size)))
}

// shuffleByVolume sorts the touched demands by volume times a random factor, largest first.
func (m *Mover) shuffleByVolume() []int {
	const noise = 5
	demands := m.Touched()
	m.keys = m.keys[:0]
	for i, q := range demands {
		key := float64(m.Demands[q].Volume()) * (1 + float64(noise*m.Rand.Float64()))
		m.keys = append(m.keys, key)
		for ; i > 0 && m.keys[i-1] < key; i-- {
			m.keys[i], demands[i] = m.keys[i-1], demands[i-1]
		}
		m.keys[i], demands[i] = key, q
	}
	m.Budget.Spend(len(demands) * (4 + len(demands)/4))
	return demands
}

// Starts draws the range of starts that a move tries for touched demand q: all
// of them if they are few, and else some neighbours, mostly around its former start.
func (m *Mover) Starts(q int) (first, last int) {
	const most = 9
	d := &m.Demands[q]
	if d.Latest-d.Earliest < most {
		return d.Earliest, d.Latest
	}
	middle := d.Earliest + m.Rand.IntN(d.Latest-d.Earliest+1)
	if before := m.Before(q); !before.Dropped() && m.Rand.IntN(4) > 0 {
		middle = before.Start
	}
	first = min(max(middle-most/2, d.Earliest), d.Latest-most+1)
	return first, first + most - 1
}
