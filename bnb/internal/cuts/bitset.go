package cuts

import (
	"iter"
	"math/bits"
	"slices"
)

// bitset is a set of small numbers.
type bitset []uint64

func (b bitset) has(k int) bool { return b[k>>6]>>(k&63)&1 != 0 }
func (b bitset) set(k int)      { b[k>>6] |= 1 << (k & 63) }

func (b bitset) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// first returns the least member, or -1.
func (b bitset) first() int {
	for k := range b.members() {
		return k
	}
	return -1
}

// bitMatrix is a list of bitsets of equal size.
type bitMatrix struct {
	words []uint64
	width int
}

func (m *bitMatrix) reset(rows, columns int) {
	m.width = (columns + 63) / 64
	m.words = slices.Grow(m.words[:0], rows*m.width)[:rows*m.width]
	clear(m.words)
}

func (m *bitMatrix) row(r int) bitset { return m.words[r*m.width : (r+1)*m.width] }
