package bnb

// Bytes held per row, column and non-zero by the model, its presolved copies,
// the simplex and its factors, the cuts, and one nested search of a heuristic.
const (
	bytesPerRow     = 1200
	bytesPerColumn  = 1400
	bytesPerNonZero = 320
	bytesAtLeast    = 4 << 20
)

// EstimateMemory returns the bytes needed to hold and solve a model of the
// given size, before the search tree grows. Callers can use it to refuse a
// model without building it.
func EstimateMemory(rows, columns, nonZeros int64) int64 {
	return bytesAtLeast + rows*bytesPerRow + columns*bytesPerColumn + nonZeros*bytesPerNonZero
}

func (m *Model) memory() int64 {
	return EstimateMemory(int64(len(m.Constraints)), int64(len(m.Variables)), int64(m.NonZeros()))
}
