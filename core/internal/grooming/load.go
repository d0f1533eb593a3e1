package grooming

import "math/bits"

// A lightpath's load over time is stored bit-sliced: plane b holds bit b of
// the load, for 64 slots to a word. Adding a demand is then a ripple-carry
// addition over a handful of planes, and testing for room a comparison from
// the top plane down, each on 64 slots at once.

// word is the part of a span of time that falls in one group of 64 slots.
type word struct {
	index int
	slots uint64
}

// span is a set of slots. Two of its words may share an index but no slot.
type span []word

// set makes s the slots [start, start+length) of a period.
func (s *span) set(start, length, period int) {
	*s = (*s)[:0]
	if length <= 0 {
		return
	}
	length = min(length, period)
	for start >= period {
		start -= period
	}
	if period <= 64 {
		run := ^uint64(0) >> uint(64-length)
		wrapped := run<<uint(start) | run>>uint(period-start)
		*s = append(*s, word{0, wrapped & (^uint64(0) >> uint(64-period))})
		return
	}
	for length > 0 {
		n := min(length, 64-start%64, period-start)
		*s = append(*s, word{start / 64, ^uint64(0) >> uint(64-n) << uint(start%64)})
		start, length = (start+n)%period, length-n
	}
}

// loads holds the load of every lightpath in every slot.
type loads struct {
	words, depth int
	// awake marks, in words words for each lightpath, the slots with any load.
	awake []uint64
	// planes holds depth planes for each word of a lightpath, once it has been used.
	planes [][]uint64
}

func newLoads(slots, capacity int) loads {
	return loads{words: CeilDiv(slots, 64), depth: bits.Len(uint(capacity))}
}

// grow adds an idle lightpath.
func (a *loads) grow() {
	a.awake = append(a.awake, make([]uint64, a.words)...)
	a.planes = append(a.planes, nil)
}

// add raises lightpath l's load by size during s, and returns the slots woken.
func (a *loads) add(l int, s span, size int) (woken int) {
	if a.planes[l] == nil {
		a.planes[l] = make([]uint64, a.words*a.depth)
	}
	for _, w := range s {
		planes := a.planes[l][w.index*a.depth:][:a.depth]
		carry, rest := uint64(0), uint64(size)
		for b, plane := range planes {
			addend := w.slots & -(rest & 1)
			planes[b] = plane ^ addend ^ carry
			carry = plane&addend | carry&(plane^addend)
			rest >>= 1
		}
		awake := &a.awake[l*a.words+w.index]
		woken += bits.OnesCount64(w.slots &^ *awake)
		*awake |= w.slots
	}
	return woken
}

// subtract undoes add, and returns the slots that fall asleep.
func (a *loads) subtract(l int, s span, size int) (slept int) {
	for _, w := range s {
		planes := a.planes[l][w.index*a.depth:][:a.depth]
		borrow, loaded, rest := uint64(0), uint64(0), uint64(size)
		for b, plane := range planes {
			taken := w.slots & -(rest & 1)
			planes[b] = plane ^ taken ^ borrow
			loaded |= plane ^ taken ^ borrow
			borrow = taken&^plane | borrow&^(plane^taken)
			rest >>= 1
		}
		slept += bits.OnesCount64(w.slots &^ loaded)
		a.awake[l*a.words+w.index] = loaded
	}
	return slept
}

// asleep counts the slots of s in which lightpath l carries nothing.
func (a *loads) asleep(l int, s span) (slots int) {
	for _, w := range s {
		slots += bits.OnesCount64(w.slots &^ a.awake[l*a.words+w.index])
	}
	return slots
}

// within reports whether lightpath l's load is at most limit throughout s.
func (a *loads) within(l int, s span, limit int) bool {
	for _, w := range s {
		// level marks the slots whose load agrees with limit in the planes so far.
		level := w.slots & a.awake[l*a.words+w.index]
		for b := a.depth - 1; level != 0 && b >= 0; b-- {
			plane := a.planes[l][w.index*a.depth+b]
			if limit>>uint(b)&1 != 0 {
				level &= plane
			} else if level&plane != 0 {
				return false
			}
		}
	}
	return true
}

// at returns lightpath l's load in slot t.
func (a *loads) at(l, t int) (load int) {
	if a.planes[l] == nil {
		return 0
	}
	for b, plane := range a.planes[l][t/64*a.depth:][:a.depth] {
		load |= int(plane>>uint(t%64)&1) << uint(b)
	}
	return load
}
