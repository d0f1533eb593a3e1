package problem

import "slices"

// ChooseSmooth is Choose with a cost for each run, so that a demand changes
// route or pauses only where that pays. It looks only at the given options.
//
// It is the programme of segments.go with options in place of segment counts:
//
//	on(o, a, i) = cost[o][a+i−1] + min(on(o, a−1, i), any(a−1, i) + perRun)
//	any(a, i)   = min(any(a, i−1), on(o, a, i) for each o)
func (c *Chooser) ChooseSmooth(d *Demand, options []int, perRun int64, buffer []Run) ([]Run, int64) {
	best, least := buffer[:0], int64(Closed)
	if !d.Continuous() && (d.Duration+1)*(d.Slack()+1) <= maxSegmentStates/16 {
		step := len(options)
		if d.OneRoute {
			step = 1
		}
		for i := 0; i < len(options); i += step {
			if cost := c.smooth(d, options[i:i+step], perRun); cost < least {
				best, least = c.traceSmooth(d, options[i:i+step], perRun, best[:0]), cost
			}
		}
		if Segments(best) <= d.Segments {
			return best, least
		}
	}
	best, least = c.Choose(d, best)
	return best, least + perRun*int64(len(best))
}

func (c *Chooser) smooth(d *Demand, options []int, perRun int64) int64 {
	g, width := &c.segments, d.Slack()+1
	g.on, g.any = Resize(g.on, width*len(options)), Resize(g.any, width*(d.Duration+1))
	for i := range g.on {
		g.on[i] = Closed
	}
	clear(g.any[:width])
	for a := 1; a <= d.Duration; a++ {
		before, after := g.any[(a-1)*width:][:width], g.any[a*width:][:width]
		for n, o := range options {
			on, slot, least := g.on[n*width:][:width], c.costs[o*d.Length+a-1:][:width], int64(Closed)
			for i := range on {
				on[i] = slot[i] + min(on[i], before[i]+perRun)
				if least = min(least, on[i]); n == 0 || least < after[i] {
					after[i] = least
				}
			}
		}
	}
	c.Work += d.Duration * len(options) * (3 + width*2/3)
	return g.any[len(g.any)-1]
}

// traceSmooth walks back from the last state, one run at a time.
func (c *Chooser) traceSmooth(d *Demand, options []int, perRun int64, runs []Run) []Run {
	at := func(a, i int) int64 { return c.segments.any[a*(d.Slack()+1)+i] }
	for a, i := d.Duration, d.Slack(); a > 0; {
		for i > 0 && at(a, i-1) == at(a, i) {
			i--
		}
		run := Run{From: a + i, To: a + i}
		for _, o := range options {
			rest := at(a, i) - perRun
			for b := a - 1; b >= 0 && rest > -Closed; b-- {
				if rest -= c.costs[o*d.Length+b+i]; rest == at(b, i) && b+i < run.From {
					run.From, run.Option = b+i, o
				}
			}
		}
		c.Work += len(options) * a / 2
		runs, a = append(runs, run), run.From-i
	}
	slices.Reverse(runs)
	return runs
}
