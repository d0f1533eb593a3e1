package lu

import "slices"

// tiny is the magnitude below which a computed entry counts as zero.
const tiny = 1e-14

// denseAbove is the expected share of nonzeros above which a solve sweeps all
// positions instead of tracking those that fill in.
const denseAbove = 0.10

// Vector is the right-hand side and the result of a solve: dense values with a
// list of where they may be nonzero.
//
// A vector remembers how full its recent results were, and that chooses the
// method of the next solve. Keep one vector for each kind of system.
type Vector struct {
	Value   []float64
	Index   []int32
	density float64
}

// Resize makes v the zero vector of length m.
func (v *Vector) Resize(m int) {
	v.Value = zeroed(v.Value, m)
	v.Index = slices.Grow(v.Index[:0], m)
}

// Clear makes v zero.
func (v *Vector) Clear() {
	if value := v.Value; 8*len(v.Index) > len(value) {
		clear(value)
	} else {
		for _, i := range v.Index {
			value[i] = 0
		}
	}
	v.Index = v.Index[:0]
}

// Add adds x to entry i.
func (v *Vector) Add(i int32, x float64) {
	old := v.Value[i]
	if old == 0 {
		v.Index = append(v.Index, i)
	}
	if x += old; x == 0 {
		x = tiny * tiny // the entry is listed, so it must not look new again
	}
	v.Value[i] = x
}

// Set makes v a copy of w, which has the same length.
func (v *Vector) Set(w *Vector) {
	v.Clear()
	v.Index = append(v.Index, w.Index...)
	to, from := v.Value, w.Value
	for _, i := range w.Index {
		to[i] = from[i]
	}
}

// SquaredNorm returns v·v.
func (v *Vector) SquaredNorm() float64 {
	sum, value := 0.0, v.Value
	for _, i := range v.Index {
		sum += float64(value[i] * value[i])
	}
	return sum
}

func (v *Vector) expectDense() bool {
	return v.density > denseAbove || float64(len(v.Index)) > denseAbove*float64(len(v.Value))
}

func (v *Vector) recordDensity() {
	v.density = float64(0.9*v.density) + float64(0.1*float64(len(v.Index)))/float64(len(v.Value)+1)
}

// zeroed returns n zeros, in the memory of s if it is large enough.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
