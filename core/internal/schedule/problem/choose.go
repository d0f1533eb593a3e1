package problem

import "slices"

// Closed is the cost of a slot that an option cannot have. The other costs of
// one placement must add up to less.
const Closed = 1 << 48

// Chooser finds a demand's cheapest placement, given the cost of each of its
// options in each slot of its window. The bound, the search and the greedy
// passes differ only in the costs that they fill in.
type Chooser struct {
	// Work counts what has been done, for the caller to spend and reset.
	Work int

	costs    []int64 // by option, then slot
	cheapest []int64 // by slot, over the options
	which    []int   // by slot: the option that is cheapest
	scratch  []int64
	runs     []Run
	segments segmenter
}

// Table returns the costs to fill in for a demand: Length for each option in turn.
func (c *Chooser) Table(d *Demand) []int64 {
	c.costs = Resize(c.costs, len(d.Options)*d.Length)
	return c.costs
}

// Resize returns a slice of length n, with any content, in the storage of s if it fits.
func Resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return make([]T, n, n+n/4)
}

// Choose returns the cheapest placement under the table, built in buffer, and
// its cost: at least [Closed] if there is none. It is exact if [Demand.Tractable].
func (c *Chooser) Choose(d *Demand, buffer []Run) ([]Run, int64) {
	if !d.OneRoute && len(d.Options) > 1 {
		return c.choosePerSlot(d, buffer)
	}
	best, least := buffer[:0], int64(Closed)
	for o := range d.Options {
		if cost := c.chooseSlots(d, c.costs[o*d.Length:(o+1)*d.Length], least); cost < least {
			best, least = best[:0], cost
			for _, r := range c.runs {
				best = append(best, Run{r.From, r.To, o})
			}
		}
	}
	return best, least
}

func (c *Chooser) choosePerSlot(d *Demand, buffer []Run) ([]Run, int64) {
	c.cheapest, c.which = append(c.cheapest[:0], c.costs[:d.Length]...), Resize(c.which, d.Length)
	cheapest, which := c.cheapest, c.which
	clear(which)
	for o := 1; o < len(d.Options); o++ {
		for t, cost := range c.costs[o*d.Length : (o+1)*d.Length] {
			if cost < cheapest[t] {
				cheapest[t], which[t] = cost, o
			}
		}
	}
	c.Work += len(c.costs)/3 + d.Duration
	runs, cost := buffer[:0], c.chooseSlots(d, cheapest, Closed)
	if cost >= Closed {
		return runs, Closed
	}
	for _, r := range c.runs {
		for t := r.From; t < r.To; t++ {
			runs = Extend(runs, t, which[t])
		}
	}
	return runs, cost
}

// chooseSlots puts the cheapest slots in c.runs and returns their cost. It may
// give up once that is known to reach limit.
func (c *Chooser) chooseSlots(d *Demand, costs []int64, limit int64) int64 {
	if d.Segments == 1 {
		return c.chooseStart(d, costs)
	}
	cost := c.chooseAny(d, costs, limit)
	switch {
	case cost >= limit || len(c.runs) <= d.Segments:
		return cost
	case !d.Tractable():
		return c.chooseStart(d, costs)
	}
	c.Work += segmentStates(d) / 2
	c.runs, cost = c.segments.cheapest(d, costs, c.runs)
	return cost
}

func (c *Chooser) chooseStart(d *Demand, costs []int64) int64 {
	var sum int64
	for _, cost := range costs[:d.Duration] {
		sum += cost
	}
	start, least := 0, sum
	for t := d.Duration; t < len(costs); t++ {
		if sum += costs[t] - costs[t-d.Duration]; sum < least {
			start, least = t-d.Duration+1, sum
		}
	}
	c.Work += 3 + len(costs)/4
	c.runs = append(c.runs[:0], Run{From: start, To: start + d.Duration})
	return least
}

// chooseAny takes the cheapest slots wherever they lie, and the earliest among equals.
func (c *Chooser) chooseAny(d *Demand, costs []int64, limit int64) int64 {
	c.scratch = append(c.scratch[:0], costs...)
	dearest := selectNth(c.scratch, d.Duration-1)
	sum, equals := int64(0), 0
	for _, cost := range c.scratch[:d.Duration] {
		if sum += cost; cost == dearest {
			equals++
		}
	}
	c.Work += 5 + 3*len(costs)
	if sum >= limit {
		return sum
	}
	c.runs = c.runs[:0]
	for t, cost := range costs {
		if cost == dearest {
			equals--
		}
		if cost < dearest || cost == dearest && equals >= 0 {
			c.runs = Extend(c.runs, t, 0)
		}
	}
	return sum
}

// selectNth moves the n+1 least values to the front and returns the greatest
// of them (Hoare's quickselect).
func selectNth(values []int64, n int) int64 {
	low, high := 0, len(values)-1
	for rounds := 0; low < high; rounds++ {
		if rounds > 64 { // the pivots keep falling badly
			slices.Sort(values[low : high+1])
			break
		}
		pivot, i, j := values[n], low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			low = i
		}
		if n < i {
			high = j
		}
	}
	return values[n]
}
