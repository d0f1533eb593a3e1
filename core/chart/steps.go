package chart

import (
	"slices"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// replay is the state of a published heuristic after some of its steps.
type replay struct {
	s *scenario.Scenario
	// settled holds the decisions so far, and decided says which those are.
	settled *plan.Plan
	decided []bool
	// locks holds what the undecided demands reserve.
	locks     *plan.Plan
	congested []plan.FibreSpan
	order     []string
}

func newReplay(s *scenario.Scenario, lightpaths []plan.Lightpath, steps []plan.Step) replay {
	n := len(s.Demands)
	r := replay{
		s: s, decided: make([]bool, n),
		settled: &plan.Plan{Demands: make([]plan.Demand, n), Lightpaths: lightpaths},
		locks:   &plan.Plan{Demands: make([]plan.Demand, n)},
	}
	index := make(map[string]int, n)
	for i, d := range s.Demands {
		index[d.ID] = i
	}
	for _, step := range steps {
		if step.Reset {
			clear(r.locks.Demands)
			r.congested = nil
		}
		if step.Order != nil {
			r.order = step.Order
		}
		r.congested = append(r.congested, step.Congested...)
		if i, known := index[step.Demand]; known {
			r.locks.Demands[i].Pieces = step.Locks // A step without locks releases them.
		}
		if step.Decision != nil {
			i := index[step.Decision.ID]
			r.settled.Demands[i], r.decided[i] = *step.Decision, true
		}
	}
	return r
}

// Steps draws the state of H-SSD or H-EER after the given steps: the demands,
// then the fibres or the lightpaths. The lightpaths are those of the finished
// plan, for a scenario that has none.
func Steps(s *scenario.Scenario, lightpaths []plan.Lightpath, steps []plan.Step) []*Chart {
	r := newReplay(s, lightpaths, steps)
	demands := r.demands()
	var resources *Chart
	if s.Problem == scenario.Schedule {
		resources = r.fibres()
	} else {
		resources = lightpathStrips(s, measure.Lightpaths(s, r.settled))
		resources.Title, resources.Caption = "Lightpaths", ""
		resources.state("Energy so far", kWh(measure.Energy(s, r.settled, nil).KWh), "")
	}
	demands.Name, resources.Name = "step-demands", "step-resources"
	if len(steps) > 0 && steps[len(steps)-1].Demand != "" {
		demands.Focus = &pick{Demand: steps[len(steps)-1].Demand}
	}
	return []*Chart{demands.turn(s), resources.turn(s)}
}

// demands lists the demands in the heuristic's current order.
func (r replay) demands() *Chart {
	s := r.s
	rank := make(map[string]int, len(r.order))
	for k, id := range r.order {
		rank[id] = k - len(r.order) // ahead of those not yet in the order, which rank 0
	}
	lanes := make([]int, len(s.Demands))
	for i := range lanes {
		lanes[i] = i
	}
	slices.SortStableFunc(lanes, func(a, b int) int { return rank[s.Demands[a].ID] - rank[s.Demands[b].ID] })

	c := newChart(lanesShape, "Demands", "", "Demand", "From", "To", "Size", "Window", "Duration", "State", "Times")
	g := newGantt(c, s, len(lanes))
	rejected := 0
	for row, i := range lanes {
		d, fate, state := s.Demands[i], r.settled.Demands[i], "waiting"
		if r.decided[i] {
			g.demand(row, i, fate)
			if state = outcome(fate); !fate.Accepted {
				rejected++
			}
		} else {
			g.waiting(row, i)
			fate = plan.Demand{Accepted: true, Pieces: r.locks.Demands[i].Pieces}
			for _, lock := range fate.Pieces {
				m := mark{Row: row, Colour: demandColour(i), Look: outlined, Note: describePiece(s.Time, lock)}
				g.span(g.runs, m, arrow(lock.Route...), measure.Interval{Start: lock.Start, End: lock.End})
				state = "holds locks"
			}
		}
		c.add(subject{Pick: &pick{Demand: d.ID}}, d.ID, d.From, d.To, d.Size,
			s.Time.Span(d.Window.Start(), d.Window.End()), length(d.Duration), state, describeRuns(s.Time, measure.Runs(d, fate)))
	}
	c.explain("Window", accent, pale)
	if s.Problem == scenario.Schedule {
		c.explain("Locked for now", accent, outlined)
	}
	c.explain("Accepted", accent, solid)
	c.explain("Rejected", muted, broken)
	accepted := r.settled.Accepted()
	c.state("Accepted", measure.Number(float64(accepted), 0), "")
	c.state("Rejected", measure.Number(float64(rejected), 0), "")
	c.state("Waiting", measure.Number(float64(len(lanes)-accepted-rejected), 0), "")
	return c
}

// fibres shows the channels that are taken or locked, and the congestion marks.
func (r replay) fibres() *Chart {
	s := r.s
	taken, locked := measure.Fibres(s, r.settled), measure.Fibres(s, r.locks)
	c := newChart(lanesShape, "Fibres", "", "Fibre", "Channels", "Most taken", "Most locked", "Congested").overTime(s.Time).withLanes(len(taken))
	labels, held, marks := c.custom("Fibres", laneLabels), c.custom("Channels", boxes), c.custom("Congestion", boxes)
	stranded, lockLook := fitsStrands(taken) && fitsStrands(locked), pale
	if stranded {
		lockLook = outlined
	}
	congested := map[ends][]measure.Interval{}
	for _, span := range r.congested {
		fibre := ends{span.From, span.To}
		congested[fibre] = append(congested[fibre], measure.Interval{Start: span.Start, End: span.End}.Wrap(s.Time.Period)...)
	}
	for row, f := range taken {
		name, spans := arrow(f.From, f.To), merged(congested[ends{f.From, f.To}])
		c.add(subject{Pick: pickLink(f.From, f.To)}, name, f.Channels, f.Load.Peak(), locked[row].Load.Peak(), describeRuns(s.Time, spans))
		labels.inLane(mark{Row: row}, name, row, 0, 0)
		if stranded {
			r.stackChannels(held, row, f, solid)
			r.stackChannels(held, row, locked[row], outlined)
		} else {
			stackLoads(held, row, f, locked[row])
		}
		for _, span := range spans {
			marks.inLane(mark{Row: row, Colour: bad, Look: crossed}, "", row, span.Start, span.End)
		}
	}
	c.explain("Locked for now", accent, lockLook)
	c.explain("Taken", accent, solid)
	c.explain("Congested", bad, crossed)
	return c
}

// levelIn returns the height in a fibre's lane that lies so many channels from its top.
func levelIn(row int, f measure.FibreUse, channels int) float64 {
	return round(float64(row)+0.05+0.9*float64(channels)/float64(f.Channels), 3)
}

// stackChannels gives each held channel a strip of the lane, in its demand's colour.
func (r replay) stackChannels(into *series, row int, f measure.FibreUse, style look) {
	for _, h := range f.Holdings {
		m := mark{Row: row, Colour: demandColour(h.Owner), Look: style, Pick: &pick{Demand: r.s.Demands[h.Owner].ID}}
		into.put(m, "", float64(h.Start), levelIn(row, f, h.Channel-1), float64(h.End), levelIn(row, f, h.Channel))
	}
}

// stackLoads fills the lane from its foot, where channels are too many to tell apart.
func stackLoads(into *series, row int, taken, locked measure.FibreUse) {
	measure.Zip(taken.Load, locked.Load, func(during measure.Interval, held, reserved int) {
		free := taken.Channels
		fill := func(channels int, style look) {
			if channels > 0 {
				into.put(mark{Row: row, Colour: accent, Look: style}, "",
					float64(during.Start), levelIn(row, taken, free-channels), float64(during.End), levelIn(row, taken, free))
				free -= channels
			}
		}
		fill(held, solid)
		fill(reserved, pale)
	})
}

// merged returns the union of intervals, in order.
func merged(intervals []measure.Interval) []measure.Interval {
	slices.SortFunc(intervals, func(a, b measure.Interval) int { return a.Start - b.Start })
	var union []measure.Interval
	for _, i := range intervals {
		if last := len(union) - 1; last >= 0 && i.Start <= union[last].End {
			union[last].End = max(union[last].End, i.End)
		} else {
			union = append(union, i)
		}
	}
	return union
}
