package check

import (
	"cmp"
	"slices"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// schedule checks whole-lightpath demands and returns the objective.
func (c *checker) schedule(accepted []placed) float64 {
	spectrum := newSpectrum(c)
	value := 0.0
	for _, d := range accepted {
		pieces := slices.Clone(d.entry.Pieces)
		slices.SortStableFunc(pieces, func(a, b plan.Piece) int { return cmp.Compare(a.Start, b.Start) })
		c.timing(d, pieces)
		c.steadiness(d, pieces)
		for _, piece := range pieces {
			if c.inWindow(d, piece.Start, piece.End) {
				spectrum.take(claim{
					who: d.owner(), from: d.From, to: d.To, size: d.Size, pinned: d.Routes,
					when: c.wrap(piece.Start, piece.End),
				}, piece.Path, piece.Backup)
			}
		}
		value += c.weight(d)
	}
	spectrum.findClashes()
	if c.Rules.Objective == scenario.Channels {
		return float64(spectrum.highestChannel())
	}
	return value
}

func (c *checker) weight(d placed) float64 {
	switch c.Rules.Objective {
	case scenario.Bandwidth:
		return float64(d.Size)
	case scenario.Priority:
		return d.Priority
	default:
		return 1
	}
}

// timing checks the total duration and the number of segments of sorted pieces.
func (c *checker) timing(d placed, pieces []plan.Piece) {
	total, segments := 0, 0
	for i, piece := range pieces {
		total += piece.End - piece.Start
		switch {
		case i == 0 || pieces[i-1].End < piece.Start:
			segments++
		case pieces[i-1].End > piece.Start:
			c.fail(d.owner(), "has two pieces that overlap at minute %d", piece.Start)
		}
	}
	if total != d.Duration {
		c.fail(d.owner(), "runs for %d minutes, but needs %d", total, d.Duration)
	}
	switch {
	case d.Mode != scenario.Segmented && segments > 1:
		c.fail(d.owner(), "is %s and must run without a break, but has %d segments", d.Mode, segments)
	case d.MaxSegments > 0 && segments > d.MaxSegments:
		c.fail(d.owner(), "has %d segments, but may have at most %d", segments, d.MaxSegments)
	}
}

// steadiness checks that a demand changes route and channels only where it may.
func (c *checker) steadiness(d placed, pieces []plan.Piece) {
	always := func(same func(a, b plan.Path) bool) bool {
		return !slices.ContainsFunc(pieces, func(piece plan.Piece) bool {
			first := pieces[0]
			return !same(first.Path, piece.Path) || first.Backup != nil && piece.Backup != nil && !same(*first.Backup, *piece.Backup)
		})
	}
	switch {
	case d.Mode != scenario.Segmented && !always(samePath):
		c.fail(d.owner(), "is %s and must keep its route and channels, but changes them", d.Mode)
	case c.Rules.KeepChannels && !always(samePath):
		c.fail(d.owner(), "changes its route or channels, but the rule keepChannels forbids that")
	case c.Rules.Routing == scenario.PerDemand && !always(sameRoute):
		c.fail(d.owner(), "changes its route, but routing is per-demand")
	}
}

func sameRoute(a, b plan.Path) bool { return slices.Equal(a.Route, b.Route) }

func samePath(a, b plan.Path) bool {
	return sameRoute(a, b) && slices.EqualFunc(a.Channels, b.Channels, sameSet)
}

func sameSet(a, b []int) bool {
	return slices.Equal(a, b) || slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}
