package measure

import (
	"cmp"
	"slices"

	"tidelight/core/internal/routes"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// maxBottlenecks is how many bottlenecks a reader is given.
const maxBottlenecks = 5

// Bottlenecks returns the fibres and hours that hold a schedule back, worst
// first: those with too few channels left for the most rejected demands. If
// every demand is served on the fewest channels, they are the fibres that fill
// all of those channels.
func Bottlenecks(s *scenario.Scenario, p *plan.Plan) []plan.Bottleneck {
	var found []plan.Bottleneck
	if p.Accepted() < len(p.Demands) {
		found = shortages(s, p, Fibres(s, p))
	} else if s.Rules.Objective == scenario.Channels && p.Value != nil {
		found = saturated(s.Time, Fibres(s, p), int(*p.Value))
	}
	slices.SortStableFunc(found, func(a, b plan.Bottleneck) int {
		return cmp.Or(b.Blocked-a.Blocked, (b.End-b.Start)-(a.End-a.Start))
	})
	return found[:min(len(found), maxBottlenecks)]
}

func saturated(t scenario.Time, fibres []FibreUse, channels int) []plan.Bottleneck {
	var found []plan.Bottleneck
	for _, f := range fibres {
		for _, span := range spansOf(f.Load, max(channels, 1), t.Period) {
			found = append(found, bottleneck(f, span, 0))
		}
	}
	return found
}

// shortages finds, fibre by fibre, the unbroken intervals in which some
// rejected demand that could use the fibre finds too few channels free.
func shortages(s *scenario.Scenario, p *plan.Plan, fibres []FibreUse) []plan.Bottleneck {
	var found []plan.Bottleneck
	sum := newTally(s.Time)
	for f, demands := range wantedBy(s, p) {
		short := make([][]Interval, len(demands))
		for i, d := range demands {
			short[i] = shortFor(s.Demands[d], fibres[f], s.Time.Period)
			for _, during := range short[i] {
				sum.add(during, 1)
			}
		}
		if len(demands) == 0 {
			continue
		}
		for _, span := range spansOf(sum.take(), 1, s.Time.Period) {
			within := func(i Interval) bool { return (i.Start-span.Start+s.Time.Period)%s.Time.Period < span.End-span.Start }
			blocked := 0
			for _, intervals := range short {
				if slices.ContainsFunc(intervals, within) {
					blocked++
				}
			}
			found = append(found, bottleneck(fibres[f], span, blocked))
		}
	}
	return found
}

// shortFor returns the parts of a demand's window in which the fibre has too
// few channels free. A demand that would not fit the empty fibre has none:
// traffic is not what stops it.
func shortFor(d scenario.Demand, f FibreUse, period int) []Interval {
	if d.Size > f.Channels {
		return nil
	}
	var short []Interval
	for _, window := range (Interval{d.Window.Start(), d.Window.End()}).Wrap(period) {
		for _, l := range f.Load {
			if start, end := max(l.Start, window.Start), min(l.End, window.End); start < end && f.Channels-l.Value < d.Size {
				short = append(short, Interval{start, end})
			}
		}
	}
	return short
}

// routingWork is the most that finding the rejected demands' routes may take: a
// fifth of a second in a browser. It comes on top of a solve's limit.
const routingWork = 20_000_000

// wantedBy lists, for each fibre, the rejected demands with a candidate route
// over it. On a huge network it looks only at the first of them.
func wantedBy(s *scenario.Scenario, p *plan.Plan) [][]int {
	graph := routes.NewGraph(s.Network)
	wanted := make([][]int, len(graph.Fibres))
	work := 0
	for d, demand := range s.Demands {
		if work += graph.Work(); work > routingWork {
			break
		}
		if p.Demands[d].Accepted {
			continue
		}
		for _, route := range candidates(graph, demand, s.Rules.Routes) {
			for _, f := range route {
				if n := len(wanted[f]); n == 0 || wanted[f][n-1] != d {
					wanted[f] = append(wanted[f], d)
				}
			}
		}
	}
	return wanted
}

// candidates returns a demand's own routes, or else its link-disjoint ones.
// Where every route is allowed, a full set of disjoint routes stands for them.
func candidates(graph *routes.Graph, d scenario.Demand, count scenario.RouteCount) []routes.Route {
	if len(d.Routes) > 0 {
		own := make([]routes.Route, len(d.Routes))
		for i, nodes := range d.Routes {
			own[i] = graph.Route(nodes)
		}
		return own
	}
	from, to := graph.Node(d.From), graph.Node(d.To)
	if count == scenario.AllRoutes {
		return graph.Disjoint(from, to, len(graph.Out[from]))
	}
	return graph.Disjoint(from, to, int(count))
}

// spansOf returns the unbroken intervals in which a profile is at least
// threshold. One that runs through the period's end comes out whole.
func spansOf(p Profile, threshold, period int) []Interval {
	var spans []Interval
	for _, l := range p {
		if l.Value < threshold {
			continue
		}
		if last := len(spans) - 1; last >= 0 && spans[last].End == l.Start {
			spans[last].End = l.End
		} else {
			spans = append(spans, Interval{l.Start, l.End})
		}
	}
	if last := len(spans) - 1; last > 0 && spans[0].Start == 0 && spans[last].End == period {
		spans[last].End += spans[0].End
		spans = spans[1:]
	}
	return spans
}

func bottleneck(f FibreUse, during Interval, blocked int) plan.Bottleneck {
	return plan.Bottleneck{
		FibreSpan: plan.FibreSpan{From: f.From, To: f.To, Start: during.Start, End: during.End},
		Blocked:   blocked,
	}
}
