package dual

import (
	"math"
	"slices"

	"tidelight/core/internal/schedule/problem"
)

// The prices follow a running average of the subgradients, by Polyak's rule: a
// step aims to close a share of the gap, and the share shrinks when trials stall.
const (
	firstShare = 0.15
	lastShare  = 0.001
	shrink     = 0.6
	patience   = 5 // trials without gain before the share shrinks
	mostTrials = 2000
	warmUp     = 10  // trials whose values are still too wild to compare
	freshness  = 0.3 // the weight of the newest subgradient
)

// BoundWorth lowers the bound on the worth of any schedule until it stalls, meets
// known, the worth of some schedule, or is told to stop. The bound holds over the
// listed options only: see [Relaxation.CertifyWorth].
func (r *Relaxation) BoundWorth(known int64, spend problem.Spend) int64 {
	capacity, best := r.Capacity(r.Channels), r.TotalWorth()*r.scale
	excess := make([]float64, len(capacity))
	trial := slices.Clone(r.Prices)
	defer r.charge(r.Prices)
	share, stalled, lowest := firstShare, 0, int64(math.MaxInt64)
	for trials := 1; trials <= mostTrials && share > lastShare && best/r.scale > known; trials++ {
		value, done := r.evaluate(trial, capacity, spend)
		if !done {
			break
		}
		if value < best {
			best = value
			copy(r.Prices, trial)
		}
		if trials > warmUp {
			if stalled++; value < lowest-r.scale>>12 {
				lowest, stalled = value, 0
			} else if stalled == patience {
				share, stalled = share*shrink, 0
			}
		}
		r.blend(excess, capacity, max(1/float64(trials), freshness))
		if !move(trial, excess, share*float64(best-known*r.scale)) {
			break
		}
	}
	return best / r.scale
}

// evaluate returns the Lagrangian's value at some prices, and sets r.load.
func (r *Relaxation) evaluate(prices []int64, capacity []int32, spend problem.Spend) (value int64, done bool) {
	r.charge(prices)
	value = r.KeptWorth()*r.scale + dot(prices, capacity)
	for q := range r.Demands {
		d := &r.Demands[q]
		if len(d.Options) == 0 {
			continue
		}
		if profit := d.Worth*r.scale - int64(d.Size)*r.cheapest(q); profit > 0 {
			value += profit
			r.addLoad(q)
		}
		if !spend(r.Work()) {
			return 0, false
		}
	}
	r.spreadLoad()
	return value, true
}

// blend mixes the last subgradient, load less capacity, into the average.
func (r *Relaxation) blend(excess []float64, capacity []int32, share float64) {
	for c := range excess {
		excess[c] += float64(share * (float64(r.load[c]-capacity[c]) - excess[c]))
	}
}

// move takes the trial prices one step, aiming to lower the value
// by gain. It reports false if no price has reason to move.
func move(trial []int64, excess []float64, gain float64) bool {
	norm := 0.0
	for c, e := range excess {
		if e > 0 || trial[c] > 0 {
			norm += float64(e * e)
		}
	}
	if norm == 0 {
		return false
	}
	length := gain / math.Max(norm, 1)
	for c, e := range excess {
		trial[c] = min(max(trial[c]+int64(length*e), 0), problem.MaxWorth)
	}
	return true
}

func dot(prices []int64, capacity []int32) (sum int64) {
	for c, price := range prices {
		sum += price * int64(capacity[c])
	}
	return sum
}
