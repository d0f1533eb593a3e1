package run

import "math/bits"

// Rand is a small seeded generator (SplitMix64, by Steele, Lea and Flood).
// It is ours so that no release of Go can change what a seed means.
type Rand struct{ state uint64 }

// NewRand returns the generator for one of a seed's independent streams.
func NewRand(seed int64, stream int) *Rand {
	r := &Rand{state: uint64(seed)}
	r.state = r.Uint64() + uint64(stream)
	r.state = r.Uint64()
	return r
}

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := r.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// IntN returns a number in [0, n), for n below 2³².
func (r *Rand) IntN(n int) int { return int(r.Uint64() >> 32 * uint64(n) >> 32) }

// Float64 returns a number in [0, 1).
func (r *Rand) Float64() float64 { return float64(r.Uint64()>>11) / (1 << 53) }

// Exponential returns a draw of mean 1 from the exponential distribution, to
// within 0.001. It does without math.Log, whose last bits vary by platform.
func (r *Rand) Exponential() float64 {
	// A uniform u is m/2^(zeros+1) with m in [1, 2), so −ln u = (zeros+1)·ln 2 − ln m,
	// and ln m = 2·atanh z with z = (m−1)/(m+1), whose series converges fast.
	const ln2 = 0.6931471805599453
	u := r.Uint64() | 1
	zeros := bits.LeadingZeros64(u)
	m := float64(u<<zeros>>11) / (1 << 52)
	z := (m - 1) / (m + 1)
	zz := z * z
	series := 1 + float64(zz*(1.0/3+float64(zz*0.2)))
	return float64(float64(zeros+1)*ln2) - float64(2*z*series)
}

// Shuffle puts items in a random order.
func Shuffle[T any](r *Rand, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.IntN(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
