package energy

import (
	"cmp"
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
)

// heer is H-EER, the heuristic for energy-efficient routing of section 4.4.
// It takes first the demands that run in the longest intervals, and gives each
// in turn the start and path that add the least energy. Comments give the
// thesis's line numbers. It reports whether it had the time to finish.
func (p *planner) heer(order string, budget *run.Budget, onStep func(plan.Step)) bool {
	tell := narrator{p, onStep}

	// Phase 1: determine the order.
	sorted := p.sortDemands(order) // line 2
	tell.sorted(order, sorted)
	intervals := p.partition(sorted) // line 3
	tell.partitioned(intervals)
	slices.SortStableFunc(intervals, func(a, b grooming.Interval) int { // line 4
		return cmp.Compare(b.Length, a.Length)
	})
	tell.ranked(intervals)
	queue := make([]int, 0, len(sorted))
	for _, interval := range intervals { // line 5
		queued, waiting := len(queue), sorted[:0]
		for _, q := range sorted { // line 6
			if d := &p.Demands[q]; p.Covers(d.Centred(), d.Length, interval.Start) { // line 7
				queue = append(queue, q)
			} else {
				waiting = append(waiting, q)
			}
		}
		p.Budget.Spend(len(sorted))
		sorted = waiting
		tell.queued(interval, queue, queued)
	}

	// Phase 2: determine the routes.
	for _, q := range queue { // line 9
		if p.OverdueFor(budget) {
			return false
		}
		before := p.Totals
		if p.insert(q, p.extraEnergy(q)) { // lines 10 to 12
			tell.routed(q, before)
		} else {
			tell.dropped(q)
		}
	}
	tell.finished() // line 13
	return true
}

// sortDemands returns the demands that are not kept, in the given order. Ties
// stay in the scenario's order.
func (p *planner) sortDemands(order string) []int {
	demands := slices.DeleteFunc(p.All(), func(q int) bool { return p.Pinned[q] })
	key := func(d *grooming.Demand) int { return -d.Size }
	switch order {
	case "random":
		run.Shuffle(run.NewRand(p.run.Seed, 0), demands)
		return demands
	case "source":
		key = func(d *grooming.Demand) int { return d.From }
	case "duration":
		key = func(d *grooming.Demand) int { return -d.Length }
	case "start":
		key = func(d *grooming.Demand) int { return d.Centred() % p.Slots }
	}
	slices.SortFunc(demands, func(a, b int) int {
		return cmp.Or(cmp.Compare(key(&p.Demands[a]), key(&p.Demands[b])), cmp.Compare(a, b))
	})
	return demands
}

// partition cuts the period wherever one of the demands starts or ends, with a
// sliding demand centred in its window.
func (p *planner) partition(demands []int) []grooming.Interval {
	cuts := make([]int, 0, 2*len(demands))
	for _, q := range demands {
		d := &p.Demands[q]
		cuts = append(cuts, d.Centred(), d.Centred()+d.Length)
	}
	return p.Intervals(cuts)
}
