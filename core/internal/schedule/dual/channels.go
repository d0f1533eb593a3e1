package dual

import (
	"slices"

	"tidelight/core/internal/schedule/problem"
)

// To serve every demand on K channels, what they pay at any prices cannot
// exceed the price of the capacity that K channels give. The prices that prove
// most come from multiplicative weights: cells under more than the average
// load grow dearer.
const (
	firstRate = 0.5
	lastRate  = 0.004
	// The prices add up to totalPrice.
	totalPrice = 1 << 34
)

// BoundChannels raises the bound on the channels that serving every demand
// needs, until it stalls, meets known, the channels of some schedule, or is told
// to stop. The bound holds over the listed options only: see
// [Relaxation.CertifyChannels]. More than r.Channels means that none is enough.
func (r *Relaxation) BoundChannels(known int, spend problem.Spend) int {
	weights, trial := make([]float64, len(r.Prices)), slices.Clone(r.Prices)
	for c := range weights {
		weights[c] = float64(trial[c]) + float64(totalPrice/64/float64(len(weights)))
	}
	average, capacity := make([]float64, len(weights)), r.Capacity(max(1, min(known, r.Channels)))
	bound, best, rate, stalled := 0, 0.0, firstRate, 0
	for trials := 1; trials <= mostTrials && rate > lastRate && bound < known; trials++ {
		normalise(weights, trial)
		paid, done := r.serveAll(trial, spend)
		if !done {
			break
		}
		fill := float64(paid) / float64(max(1, dot(trial, capacity)))
		if stalled++; fill > best {
			if fill > best*1.0005 {
				stalled = 0
			}
			best, bound = fill, max(bound, r.channelsFor(trial, paid))
			copy(r.Prices, trial)
			r.PerWorth = float64(2*paid) / float64(r.TotalWorth())
		}
		if stalled == 2*patience {
			rate, stalled = rate*shrink, 0
		}
		for c := range weights {
			excess := float64(r.load[c])/float64(max(1, capacity[c]))/max(fill, 0.01) - 1
			average[c] += float64(max(1/float64(trials), freshness) * (excess - average[c]))
			weights[c] *= 1 + float64(rate*min(average[c], 1))
		}
	}
	r.PerWorth = max(r.PerWorth, 1)
	r.charge(r.Prices)
	return bound
}

// normalise scales weights to the total price and rounds them down to prices.
// None falls so low that it cannot recover.
func normalise(weights []float64, prices []int64) {
	sum := 0.0
	for _, w := range weights {
		sum += w
	}
	floor := totalPrice / 4096 / float64(len(weights))
	for c := range weights {
		weights[c] = max(weights[c]*(totalPrice/sum), floor)
		prices[c] = int64(weights[c])
	}
}

// serveAll returns what all demands together pay at some prices, and sets r.load.
func (r *Relaxation) serveAll(prices []int64, spend problem.Spend) (paid int64, done bool) {
	r.charge(prices)
	r.work += 4 * len(prices)
	for q := range r.Demands {
		if d := &r.Demands[q]; len(d.Options) > 0 {
			paid += int64(d.Size) * r.cheapest(q)
			r.addLoad(q)
		}
		if !spend(r.Work()) {
			return 0, false
		}
	}
	r.spreadLoad()
	return paid, true
}

// channelsFor returns the fewest channels whose capacity is worth what is paid,
// or one more than the widest fibre has.
func (r *Relaxation) channelsFor(prices []int64, paid int64) int {
	byWidth := make([]int64, r.Channels+1) // the prices of the cells of each width
	var open int64
	for i, row := range r.List {
		for c := i * r.Slots; c < (i+1)*r.Slots; c++ {
			byWidth[r.Graph.Fibres[row.Fibre].Channels] += prices[c]
			open += prices[c]
			paid += prices[c] * int64(r.Taken[c])
		}
	}
	r.work += len(prices)
	channels := 0
	for ; paid > 0 && channels <= r.Channels; channels++ {
		open -= byWidth[channels]
		paid -= open
	}
	return channels
}
