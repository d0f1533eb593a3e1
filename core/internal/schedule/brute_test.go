package schedule

import (
	"math/bits"
	"slices"

	"tidelight/core/internal/routes"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// brute tries every schedule of a tiny scenario, slot by slot and channel by
// channel. It shares only the candidate routes with the planner.
type brute struct {
	s     *scenario.Scenario
	graph *routes.Graph
	keep  *plan.Plan
	// claims lists, by slot and fibre, who holds which channels.
	claims [][][]claim
	ways   [][]way // by demand
	best   float64
	steps  int
}

// claim is some channels of a fibre, and the links whose cut lights them.
type claim struct {
	fibre          int
	channels, cuts uint
}

// way is how a demand runs in one slot.
type way struct {
	routes [2]int
	claims []claim
}

const (
	always        = ^uint(0)
	maxBruteSteps = 300_000
)

// bruteOptimum returns the best value, or -1 if everything must be served and
// cannot be. It reports false if that would take too long.
func bruteOptimum(s *scenario.Scenario, keep *plan.Plan) (float64, bool) {
	if s.Rules.Objective != scenario.Channels {
		b := newBrute(s, keep, 8)
		b.decide(0, 0)
		return b.best, b.steps < maxBruteSteps
	}
	for limit := 1; limit <= 3; limit++ {
		b := newBrute(s, keep, limit)
		if b.decide(0, 0); b.steps >= maxBruteSteps || b.best == float64(len(s.Demands)) {
			return float64(max(limit, b.keptChannels())), b.steps < maxBruteSteps
		}
	}
	return -1, true
}

func newBrute(s *scenario.Scenario, keep *plan.Plan, limit int) *brute {
	b := &brute{s: s, graph: routes.NewGraph(s.Network), keep: keep}
	for range s.Time.Slots() {
		b.claims = append(b.claims, make([][]claim, len(b.graph.Fibres)))
	}
	for q, d := range s.Demands {
		b.ways = append(b.ways, b.waysOf(d, limit))
		if keep != nil {
			for _, piece := range keep.Demands[q].Pieces {
				b.keepPath(piece, &piece.Path, always)
				b.keepPath(piece, piece.Backup, b.cuts(b.graph.Route(piece.Route)))
			}
		}
	}
	return b
}

func (b *brute) keepPath(piece plan.Piece, path *plan.Path, cuts uint) {
	for t := piece.Start; t < piece.End && path != nil; t += b.s.Time.Slot {
		for hop, f := range b.graph.Route(path.Route) {
			for _, k := range path.Channels[hop] {
				held := &b.claims[t%b.s.Time.Period/b.s.Time.Slot][f]
				*held = append(*held, claim{f, 1 << (k - 1), cuts})
			}
		}
	}
}

// keptChannels returns the highest channel held between searches, when only kept demands hold any.
func (b *brute) keptChannels() (top int) {
	for _, c := range slices.Concat(slices.Concat(b.claims...)...) {
		top = max(top, bits.Len(c.channels))
	}
	return top
}

// cuts returns the links whose cut lights the backup of a route.
func (b *brute) cuts(primary routes.Route) (cuts uint) {
	if b.s.Rules.Protection != scenario.Shared {
		return always
	}
	for _, link := range b.graph.LinksOf(primary) {
		cuts |= 1 << link
	}
	return cuts
}

func (b *brute) waysOf(d scenario.Demand, limit int) (ways []way) {
	var candidates []routes.Route
	for _, nodes := range d.Routes {
		candidates = append(candidates, b.graph.Route(nodes))
	}
	if from, to := b.graph.Node(d.From), b.graph.Node(d.To); candidates == nil && b.s.Rules.Routes == scenario.AllRoutes {
		candidates, _ = b.graph.LoopFree(from, to, 1000)
	} else if candidates == nil {
		candidates = b.graph.Disjoint(from, to, int(b.s.Rules.Routes))
	}
	for i, primary := range candidates {
		for _, claims := range b.colourings(primary, d.Size, limit, always) {
			if b.s.Rules.Protection == scenario.Unprotected {
				ways = append(ways, way{[2]int{i}, claims})
				continue
			}
			for j, backup := range candidates {
				for _, more := range b.colourings(backup, d.Size, limit, b.cuts(primary)) {
					if b.graph.AreDisjoint(primary, backup) {
						ways = append(ways, way{[2]int{i, j}, slices.Concat(claims, more)})
					}
				}
			}
		}
	}
	return ways
}

func (b *brute) colourings(route routes.Route, size, limit int, cuts uint) (all [][]claim) {
	if len(route) == 0 {
		return [][]claim{nil}
	}
	for _, rest := range b.colourings(route[1:], size, limit, cuts) {
		for channels := range uint(1) << min(limit, b.graph.Fibres[route[0]].Channels) {
			if bits.OnesCount(channels) == size && (b.s.Network.Conversion || rest == nil || rest[0].channels == channels) {
				all = append(all, append([]claim{{route[0], channels, cuts}}, rest...))
			}
		}
	}
	return all
}

func weightOf(s *scenario.Scenario, d scenario.Demand) float64 {
	switch s.Rules.Objective {
	case scenario.Bandwidth:
		return float64(d.Size)
	case scenario.Priority:
		return d.Priority
	}
	return 1
}

// hopeless reports whether the demands from q on cannot make a value the best.
func (b *brute) hopeless(q int, value float64) bool {
	for _, d := range b.s.Demands[q:] {
		value += weightOf(b.s, d)
	}
	b.steps++
	return value <= b.best || b.steps >= maxBruteSteps ||
		b.s.Rules.Objective == scenario.Channels && value < float64(len(b.s.Demands))
}

// decide tries every fate of the demands from q on.
func (b *brute) decide(q int, value float64) {
	switch {
	case b.hopeless(q, value):
	case q == len(b.s.Demands):
		b.best = value
	case b.keep != nil && b.keep.Demands[q].Accepted:
		b.decide(q+1, value+weightOf(b.s, b.s.Demands[q]))
	default:
		b.run(q, value, b.s.Demands[q].Window.Start(), b.s.Demands[q].Duration, -1, 0, false)
		b.decide(q+1, value)
	}
}

// run tries every use of a demand's window from minute t on, given the minutes
// left to run, its last way, its segments so far and whether it has just run.
func (b *brute) run(q int, value float64, t, left, last, segments int, running bool) {
	d, rules, slot := &b.s.Demands[q], b.s.Rules, b.s.Time.Slot
	if left == 0 {
		b.decide(q+1, value+weightOf(b.s, *d))
		return
	}
	if t+left > d.Window.End() || b.hopeless(q, value) {
		return
	}
	whole, begun := d.Mode != scenario.Segmented, segments
	if !running {
		begun++
	}
	for i, w := range b.ways[q] {
		if whole && begun > 1 || d.MaxSegments > 0 && begun > d.MaxSegments {
			break
		}
		if last >= 0 && (i != last && (whole || rules.KeepChannels) || rules.Routing == scenario.PerDemand && w.routes != b.ways[q][last].routes) {
			continue
		}
		b.holding(b.claims[t%b.s.Time.Period/slot], w, func() { b.run(q, value, t+slot, left-slot, i, begun, true) })
	}
	b.run(q, value, t+slot, left, last, segments, false)
}

// holding calls next with a way's channels taken, if they are free.
func (b *brute) holding(held [][]claim, w way, next func()) {
	for _, c := range w.claims {
		if slices.ContainsFunc(held[c.fibre], func(o claim) bool { return o.channels&c.channels != 0 && o.cuts&c.cuts != 0 }) {
			return
		}
	}
	for _, c := range w.claims {
		held[c.fibre] = append(held[c.fibre], c)
	}
	next()
	for _, c := range w.claims {
		held[c.fibre] = held[c.fibre][:len(held[c.fibre])-1]
	}
}
