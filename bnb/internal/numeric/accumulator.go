package numeric

// Accumulator sums sparse vectors in time proportional to their entries.
type Accumulator struct {
	// Index lists the positions touched since the last Clear, in order of first touch.
	Index []int32
	// Value is dense, and zero outside Index.
	Value   []float64
	touched []bool
}

// Resize clears the accumulator and makes room for positions below size.
func (a *Accumulator) Resize(size int) {
	a.Clear()
	if size > len(a.Value) {
		size += size / 4
		a.Value, a.touched = make([]float64, size), make([]bool, size)
	}
}

// Clear sets every position to zero.
func (a *Accumulator) Clear() {
	for _, k := range a.Index {
		a.Value[k], a.touched[k] = 0, false
	}
	a.Index = a.Index[:0]
}

// Add adds v at position k.
func (a *Accumulator) Add(k int32, v float64) {
	if !a.touched[k] {
		a.touched[k] = true
		a.Index = append(a.Index, k)
	}
	a.Value[k] += float64(v)
}

// AddScaled adds weight times a sparse vector.
func (a *Accumulator) AddScaled(weight float64, index []int32, value []float64) {
	for p, k := range index {
		a.Add(k, float64(weight*value[p]))
	}
}
