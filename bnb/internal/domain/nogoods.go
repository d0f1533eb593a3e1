package domain

// A nogood is a set of bounds on integer variables that cannot all hold. Two of
// its bounds that do not hold are watched; when no such pair is left, the last
// one is negated (Moskewicz et al. 2001).

// nogoodCapacity is the number of nogoods kept.
const nogoodCapacity = 3000

type nogood struct {
	bounds []Bound // the first two are watched
	used   bool    // it has propagated since the clock hand last passed
}

type nogoods struct {
	store    []nogood
	hand     int
	watchers [][]int32 // by side
	woken    []int32   // sides tightened since their watchers were last visited
	units    []Bound   // learnt bounds that wait for the return to level 0
}

// HasNews reports whether returning to level 0 would tighten global bounds.
func (d *Domain) HasNews() bool { return len(d.units) > 0 }

func (d *Domain) imposeUnits() {
	for _, b := range d.units {
		d.Tighten(b)
	}
	d.units = d.units[:0]
}

func (d *Domain) wake(s int32) {
	if len(d.watchers[s]) > 0 {
		d.woken = append(d.woken, s)
	}
}

// addNogood stores a copy of bounds, whose first two should be the last to have come true.
func (d *Domain) addNogood(bounds []Bound) {
	if len(bounds) == 1 {
		d.units = append(d.units, bounds[0].Opposite())
		return
	}
	k := d.freeSlot()
	g := &d.store[k]
	g.bounds, g.used = append(g.bounds[:0], bounds...), true
	for _, b := range bounds[:2] {
		d.watchers[b.Side()] = append(d.watchers[b.Side()], k)
	}
}

// freeSlot returns a new slot or, by the clock algorithm, that of a nogood which
// has lain idle and is not the reason for a change on the trail.
func (d *Domain) freeSlot() int32 {
	for range 2 * len(d.store) {
		if len(d.store) < nogoodCapacity {
			break
		}
		d.hand = (d.hand + 1) % len(d.store)
		k, g := int32(d.hand), &d.store[d.hand]
		if g.used || d.isReason(k) {
			g.used = false
			continue
		}
		for _, b := range g.bounds[:2] {
			d.unwatch(b.Side(), k)
		}
		return k
	}
	d.store = append(d.store, nogood{})
	return int32(len(d.store) - 1)
}

func (d *Domain) isReason(k int32) bool {
	for _, b := range d.store[k].bounds[:2] {
		for at := d.latest[b.Side()^1]; at >= 0; at = d.trail[at].previous {
			if d.trail[at].reason == nogoodReason(k) {
				return true
			}
		}
	}
	return false
}

func (d *Domain) unwatch(s, k int32) {
	list := d.watchers[s]
	for p := range list {
		if list[p] == k {
			list[p] = list[len(list)-1]
			d.watchers[s] = list[:len(list)-1]
			return
		}
	}
}

// propagateNogoods visits the nogoods that watch a side which has been tightened.
func (d *Domain) propagateNogoods(s int32) {
	list := d.watchers[s]
	kept := list[:0]
	for _, k := range list {
		if d.failed || !d.rewatch(k, s) {
			kept = append(kept, k)
		}
	}
	d.watchers[s] = kept
	d.meter.AddSteps(10 * len(list))
}

// rewatch moves a nogood's watch away from side s and reports true, or else propagates it.
func (d *Domain) rewatch(k, s int32) bool {
	bounds := d.store[k].bounds
	if bounds[0].Side() == s {
		bounds[0], bounds[1] = bounds[1], bounds[0]
	}
	if !d.Holds(bounds[1]) || d.Excludes(bounds[0]) {
		return false
	}
	for p := 2; p < len(bounds); p++ {
		if b := bounds[p]; !d.Holds(b) {
			bounds[1], bounds[p] = b, bounds[1]
			d.watchers[b.Side()] = append(d.watchers[b.Side()], k)
			d.meter.AddSteps(2 * p)
			return true
		}
	}
	d.meter.AddSteps(2 * len(bounds))
	d.store[k].used = true
	if d.Holds(bounds[0]) {
		d.failed, d.conflict = true, failure{reason: nogoodReason(k)}
	} else {
		d.impose(bounds[0].Opposite(), nogoodReason(k))
	}
	return false
}
