package pack

import (
	"math"
	"math/bits"
	"slices"

	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/spectrum"
)

// survey is the scratch space in which a named search prices channels.
type survey struct {
	costs  []int32 // by strand, position and channel
	first  []int   // by option, where its strands begin in costs
	sums   []int32
	least  [spectrum.MaxChannels]int32
	chosen []problem.Run
	split  placement
	found  []int
}

// splitOnceIn is how seldom a demand that keeps its channels tries to split, which seldom helps.
const splitOnceIn = 8

// closedCost is the least cost of a channel that is never free.
const closedCost = 8 * unit

func (n *Named) quote(q, draft int) int64 {
	d, former := &n.Demands[q], n.former.runs
	if draft != moving {
		former = nil
	}
	options, out := n.surveyed(d, former), n.drafts[draft].reset()
	if !d.Steady {
		return n.quoteSlots(q, options, out)
	}
	cost := n.quoteContinuous(q, options, out)
	if d.Continuous() {
		return cost
	}
	// A demand that keeps its channels splits only to get away from a clash.
	option, slots := out.runs[0].Option, out.runs
	if len(former) > 1 && n.rand.IntN(2) == 0 {
		option, slots = former[0].Option, former
	} else if n.rand.IntN(splitOnceIn) > 0 || len(n.rivals(q, out)) == 0 {
		return cost
	}
	if split := n.quoteSteady(q, option, slots, n.split.reset()); split < cost {
		*out, n.split, cost = n.split, *out, split
	}
	return cost
}

// quoteContinuous tries every option and start whose price leaves it a chance.
func (n *Named) quoteContinuous(q int, options []int, out *placement) int64 {
	d, best := &n.Demands[q], int64(math.MaxInt64)
	for _, o := range options {
		prices, strands := n.startPrices[q][o*(d.Slack()+1):][:d.Slack()+1], d.Options[o].Strands
		from, to := 0, len(prices)
		for from < to && prices[from] >= best {
			from++
		}
		for from < to && prices[to-1] >= best {
			to--
		}
		if from == to {
			continue
		}
		size := (to - from + 1) * n.channels
		n.costs = problem.Resize(n.costs, size*len(strands))
		for i := range strands {
			n.priceChannels(q, &strands[i], from, to, d.Duration, n.costs[i*size:])
		}
		start, t := -1, from+n.rand.IntN(to-from)
		for range to - from {
			if t++; t == to {
				t = from
			}
			cost := prices[t]
			for i := 0; i < len(strands) && cost < best; i++ {
				cost += n.cheapest(n.costs[i*size+(t-from)*n.channels:], d.Size)
			}
			if cost < best {
				best, start = cost, t
			}
		}
		if start >= 0 {
			out.reset()
			out.runs = append(out.runs, problem.Run{From: start, To: start + d.Duration, Option: o})
			for i := range strands {
				out.channels = append(out.channels, n.pick(n.costs[i*size+(start-from)*n.channels:], d.Size, nil))
			}
		}
	}
	return best
}

// priceSlots prices the channels of some options in every slot, and returns the
// chooser's table with their prices in it.
func (n *Named) priceSlots(q int, options []int) []int64 {
	d := &n.Demands[q]
	size, total := (d.Length+1)*n.channels, 0
	n.first = problem.Resize(n.first, len(d.Options))
	for _, o := range options {
		n.first[o], total = total, total+size*len(d.Options[o].Strands)
	}
	n.costs = problem.Resize(n.costs, total)
	table := n.table(d, options)
	for _, o := range options {
		copy(table[o*d.Length:][:d.Length], n.slotPrices[q][o*d.Length:])
		for i := range d.Options[o].Strands {
			n.priceChannels(q, &d.Options[o].Strands[i], 0, d.Length, 1, n.at(d, o, i, 0))
		}
	}
	return table
}

// at returns the costs that priceSlots found, from one slot of a strand on.
func (n *Named) at(d *problem.Demand, option, strand, slot int) []int32 {
	return n.costs[n.first[option]+(strand*(d.Length+1)+slot)*n.channels:]
}

// quoteSlots is for a demand that may change channels between slots.
func (n *Named) quoteSlots(q int, options []int, out *placement) (cost int64) {
	d, table := &n.Demands[q], n.priceSlots(q, options)
	for _, o := range options {
		for i := range d.Options[o].Strands {
			for t := range d.Length {
				table[o*d.Length+t] += n.cheapest(n.at(d, o, i, t), d.Size)
			}
		}
	}
	n.chosen, cost = n.chooser.Choose(d, n.chosen)
	for _, r := range n.chosen {
		strands := len(d.Options[r.Option].Strands)
		for t := r.From; t < r.To; t++ {
			end := len(out.channels)
			for i := range strands {
				var before *spectrum.Set
				if t > r.From {
					before = &out.channels[end-strands+i]
				}
				out.channels = append(out.channels, n.pick(n.at(d, r.Option, i, t), d.Size, before))
			}
			if t > r.From && slices.Equal(out.channels[end:], out.channels[end-strands:end]) {
				out.channels = out.channels[:end]
				out.runs[len(out.runs)-1].To++
			} else {
				out.runs = append(out.runs, problem.Run{From: t, To: t + 1, Option: r.Option})
			}
		}
	}
	return cost
}

// quoteSteady is for a demand that keeps its channels over several segments. It
// takes the best channels for some slots, and then the best slots for those.
func (n *Named) quoteSteady(q, option int, slots []problem.Run, out *placement) (cost int64) {
	d, table := &n.Demands[q], n.priceSlots(q, []int{option})
	strands := len(d.Options[option].Strands)
	for i := range strands {
		channels, costs := n.pickThroughout(d, option, i, slots), n.at(d, option, i, 0)
		for k := channels.Next(0); k >= 0; k = channels.Next(k + 1) {
			for t := range d.Length {
				table[option*d.Length+t] += int64(costs[t*n.channels+k])
			}
			n.work += d.Length / 2
		}
		out.channels = append(out.channels, channels)
	}
	out.runs, _ = n.chooser.Choose(d, out.runs)
	for i, r := range out.runs {
		for _, price := range n.slotPrices[q][option*d.Length:][r.From:r.To] {
			cost += price
		}
		if i > 0 {
			out.channels = append(out.channels, out.channels[:strands]...)
		}
	}
	for _, r := range n.rivals(q, out) {
		cost += int64(n.clashCost(q, r))
	}
	return cost
}

// clashCost returns what one channel in common with another holder costs a demand.
func (n *Named) clashCost(q, holder int) int32 {
	if holder == len(n.Demands) {
		return closedCost + *n.weight(q, holder)
	}
	return clashCost + *n.weight(q, holder)
}

// pickThroughout returns the channels that cost a strand least over some runs.
func (n *Named) pickThroughout(d *problem.Demand, option, strand int, runs []problem.Run) spectrum.Set {
	n.sums = problem.Resize(n.sums, n.channels)
	clear(n.sums)
	for _, r := range runs {
		for t := r.From; t < r.To; t++ {
			for k, cost := range n.at(d, option, strand, t)[:n.channels] {
				n.sums[k] += cost
			}
		}
	}
	n.work += d.Duration * (2 + n.channels/4)
	return n.pick(n.sums, d.Size, nil)
}

// priceChannels writes what each channel costs a strand for reach slots from each
// slot of [from, to): the weights of the holds that it would meet. Each hold marks where
// its effect begins and ends, and one running sum fills in the rest.
func (n *Named) priceChannels(q int, strand *problem.Strand, from, to, reach int, costs []int32) {
	d, width, count := &n.Demands[q], n.channels, to-from
	clear(costs[:(count+1)*width])
	risks, origin := risks(strand.Protects), n.Wrap(d.Start+from)
	for _, f := range strand.Fibres {
		holds := n.holds[f]
		for i := range holds {
			h := &holds[i]
			begin := int(h.from) - origin
			if begin < 0 {
				begin += n.Slots
			}
			for ; begin+int(h.length) > 0; begin -= n.Slots {
				first, end := max(begin-reach+1, 0), min(begin+int(h.length), count)
				if first >= end {
					continue
				}
				cost := int32(-sharingBonus)
				if h.risks&risks != 0 {
					cost = n.clashCost(q, int(h.demand))
				}
				first, end = first*width+int(h.word)<<6, end*width+int(h.word)<<6
				for rest := h.channels; rest != 0; rest &= rest - 1 {
					k := bits.TrailingZeros64(rest)
					costs[first+k] += cost
					costs[end+k] -= cost
				}
				n.work += 5
			}
		}
		n.work += 2 + len(holds)
	}
	before, after := costs[:(count-1)*width], costs[width:count*width]
	for i := range after {
		after[i] += before[i]
	}
	n.work += 5 + count*width/3
}

// cheapest returns the total of the least size costs among the first of costs,
// one for each channel, and leaves them in order in n.least.
func (n *Named) cheapest(costs []int32, size int) (sum int64) {
	least, limit := n.least[:size], int32(math.MaxInt32)
	for i := range least {
		least[i] = limit
	}
	for _, cost := range costs[:n.channels] {
		if cost < limit {
			i := size - 1
			for ; i > 0 && least[i-1] > cost; i-- {
				least[i] = least[i-1]
			}
			least[i] = cost
			limit = least[size-1]
		}
	}
	for _, cost := range least {
		sum += int64(cost)
	}
	n.work += 4 + n.channels/3 + size*(3+size/2)
	return sum
}

// pick returns the channels that cheapest counts. Among equals it takes those
// of prefer, which may be nil, and then any.
func (n *Named) pick(costs []int32, size int, prefer *spectrum.Set) (picked spectrum.Set) {
	n.cheapest(costs, size)
	costs, limit := costs[:n.channels], n.least[size-1]
	for k, cost := range costs {
		if cost < limit {
			picked.Add(k)
			size--
		}
	}
	if prefer != nil {
		for k := prefer.Next(0); k >= 0 && size > 0; k = prefer.Next(k + 1) {
			if costs[k] == limit {
				picked.Add(k)
				size--
			}
		}
	}
	for k := n.rand.IntN(len(costs)); size > 0; k++ {
		if k == len(costs) {
			k = 0
		}
		if costs[k] == limit && !picked.Has(k) {
			picked.Add(k)
			size--
		}
	}
	n.work += 10 + len(costs)
	return picked
}
