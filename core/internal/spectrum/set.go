// Package spectrum records which channels of which fibres are taken in which
// time slots, by primaries and by dedicated or shared backups. Channels count
// from 0 here, and from 1 in plans.
package spectrum

import "math/bits"

// MaxChannels is the most channels that a fibre can have.
const MaxChannels = 512

// Set is a set of channels. The zero value is empty.
type Set [MaxChannels / 64]uint64

// Words returns how many words of a Set the first n channels fill.
func Words(n int) int { return (n + 63) / 64 }

// First returns the set of the first n channels.
func First(n int) Set {
	var s Set
	for w := range n / 64 {
		s[w] = ^uint64(0)
	}
	if n%64 != 0 {
		s[n/64] = 1<<(n%64) - 1
	}
	return s
}

// FromNumbers returns the set of channels that a plan numbers from 1.
func FromNumbers(numbers []int) Set {
	var s Set
	for _, n := range numbers {
		s.Add(n - 1)
	}
	return s
}

// Numbers lists the channels as a plan does: in order, from 1.
func (s *Set) Numbers() []int {
	numbers := make([]int, 0, s.Count())
	for k := s.Next(0); k >= 0; k = s.Next(k + 1) {
		numbers = append(numbers, k+1)
	}
	return numbers
}

// Add puts channel k in the set.
func (s *Set) Add(k int) { s[k>>6] |= 1 << (k & 63) }

// Remove takes channel k out of the set.
func (s *Set) Remove(k int) { s[k>>6] &^= 1 << (k & 63) }

// Has reports whether channel k is in the set.
func (s *Set) Has(k int) bool { return s[k>>6]>>(k&63)&1 != 0 }

// Count returns the number of channels in the set.
func (s *Set) Count() int {
	n := 0
	for _, word := range s {
		if word != 0 {
			n += bits.OnesCount64(word)
		}
	}
	return n
}

// CountCommon returns the number of channels that the set shares with other.
func (s *Set) CountCommon(other *Set) int {
	n := 0
	for w, word := range s {
		if word != 0 {
			n += bits.OnesCount64(word & other[w])
		}
	}
	return n
}

// Highest returns the number, from 1, of the highest channel, or 0 if there is none.
func (s *Set) Highest() int {
	for w := len(s) - 1; w >= 0; w-- {
		if s[w] != 0 {
			return w*64 + bits.Len64(s[w])
		}
	}
	return 0
}

// Next returns the lowest channel from k on, or -1.
func (s *Set) Next(k int) int {
	for ; k < MaxChannels; k = k&^63 + 64 {
		if rest := s[k>>6] >> (k & 63); rest != 0 {
			return k + bits.TrailingZeros64(rest)
		}
	}
	return -1
}

// Intersect keeps only the channels that other has too.
func (s *Set) Intersect(other *Set) {
	for w := range s {
		s[w] &= other[w]
	}
}

// Subtract takes out the channels of other.
func (s *Set) Subtract(other *Set) {
	for w := range s {
		s[w] &^= other[w]
	}
}

// Lowest returns the n lowest channels, or all if there are fewer.
func (s *Set) Lowest(n int) Set {
	var low Set
	for w := 0; w < len(s) && n > 0; w++ {
		for word := s[w]; word != 0 && n > 0; word, n = word&(word-1), n-1 {
			low[w] |= word & -word
		}
	}
	return low
}
