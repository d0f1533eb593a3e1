package measure

import (
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// LightpathUse is what a plan grooms onto one lightpath. A lightpath that the
// scenario gave has no route.
type LightpathUse struct {
	plan.Lightpath
	// Demands index the demands that follow the lightpath.
	Demands []int
	// Load is in traffic units.
	Load Profile
}

// Lightpaths returns the use of the scenario's lightpaths, or of the plan's
// if the scenario gives none.
func Lightpaths(s *scenario.Scenario, p *plan.Plan) []LightpathUse {
	var uses []LightpathUse
	for _, l := range s.Lightpaths {
		uses = append(uses, LightpathUse{Lightpath: plan.Lightpath{ID: l.ID, From: l.From, To: l.To}})
	}
	if len(uses) == 0 || s.Problem == scenario.Design {
		uses = make([]LightpathUse, len(p.Lightpaths))
		for i, l := range p.Lightpaths {
			uses[i].Lightpath = l
		}
	}
	byID := make(map[string]*LightpathUse, len(uses))
	for i := range uses {
		byID[uses[i].ID] = &uses[i]
	}
	for i, d := range p.Demands {
		for _, id := range d.Via {
			byID[id].Demands = append(byID[id].Demands, i)
		}
	}
	sum := newTally(s.Time)
	for i := range uses {
		for _, d := range uses[i].Demands {
			for _, run := range Runs(s.Demands[d], p.Demands[d]) {
				sum.add(run, s.Demands[d].Size)
			}
		}
		uses[i].Load = sum.take()
	}
	return uses
}

// activity returns the number of lightpaths awake and the sum of their loads,
// which is also the weighted hop count.
func activity(t scenario.Time, lightpaths []LightpathUse) (awake, load Profile) {
	awakeSum, loadSum := newTally(t), newTally(t)
	for _, use := range lightpaths {
		for _, l := range use.Load {
			if l.Value > 0 {
				awakeSum.add(Interval{l.Start, l.End}, 1)
				loadSum.add(Interval{l.Start, l.End}, l.Value)
			}
		}
	}
	return awakeSum.take(), loadSum.take()
}

// wattMinutesPerKWh converts the unit in which energy is summed.
const wattMinutesPerKWh = 60 * 1000

// Energy returns what the plan draws, and what it saves against keeping every
// lightpath awake and, unless it is nil, against the shortest-path plan
// on the same lightpaths.
func Energy(s *scenario.Scenario, p, shortest *plan.Plan) *plan.EnergyResults {
	g, lightpaths := s.Grooming, Lightpaths(s, p)
	awake, load := activity(s.Time, lightpaths)
	e := &plan.EnergyResults{
		StaticKWh:  g.StaticWatts * float64(awake.Area()) / wattMinutesPerKWh,
		DynamicKWh: g.WattsPerUnit * float64(load.Area()) / wattMinutesPerKWh,
		Lightpaths: len(lightpaths),
		MeanActive: float64(awake.Area()) / float64(s.Time.Period),
	}
	e.KWh = e.StaticKWh + e.DynamicKWh
	Zip(awake, load, func(during Interval, active, units int) {
		static, dynamic := float64(g.StaticWatts*float64(active)), float64(g.WattsPerUnit*float64(units))
		e.Power = append(e.Power, plan.Power{
			Start: during.Start, End: during.End, StaticWatts: static, DynamicWatts: dynamic, Active: active,
		})
		e.PeakWatts = max(e.PeakWatts, static+dynamic)
	})

	alwaysOn := g.StaticWatts*float64(len(lightpaths)*s.Time.Period)/wattMinutesPerKWh + e.DynamicKWh
	e.AlwaysOn = saving(e.KWh, alwaysOn, Carried(s, p))
	if shortest != nil {
		baseline := Energy(s, &plan.Plan{Lightpaths: p.Lightpaths, Demands: shortest.Demands}, nil)
		against := saving(e.KWh, baseline.KWh, Carried(s, shortest))
		against.Power = baseline.Power
		e.Shortest = &against
	}
	return e
}

func saving(kWh, baseline float64, carried int) plan.Saving {
	result := plan.Saving{KWh: baseline, Carried: carried}
	if baseline > 0 {
		result.Percent = 100 * (baseline - kWh) / baseline
	}
	return result
}

// Design returns the cost of the plan's logical topology.
func Design(s *scenario.Scenario, p *plan.Plan) *plan.DesignResults {
	_, hops := activity(s.Time, Lightpaths(s, p))
	_, wavelengthLinks := WavelengthLinks(s.Time, Fibres(s, p))
	d := &plan.DesignResults{
		Lightpaths:       len(p.Lightpaths),
		WavelengthLinks:  wavelengthLinks.Peak(),
		PeakWeightedHops: hops.Peak(),
		Overlap:          overlap(s, p),
		Hops:             hops,
	}
	for i, fate := range p.Demands {
		d.WeightedHops += s.Demands[i].Size * len(fate.Via)
	}
	return d
}

// overlap is the demand overlap factor, equation 3.30 of the thesis, with
// slots as its intervals. While n demands run, n(n-1)/2 pairs overlap. A
// rejected demand counts as centred in its window.
func overlap(s *scenario.Scenario, p *plan.Plan) float64 {
	n := len(s.Demands)
	if n < 2 {
		return 0
	}
	running := newTally(s.Time)
	for i, d := range s.Demands {
		start := d.Window.Start() + (d.Window.Length()-d.Duration)/s.Time.Slot/2*s.Time.Slot
		if chosen := p.Demands[i].Start; chosen != nil {
			start = *chosen
		}
		running.add(Interval{start, start + d.Duration}, 1)
	}
	pairMinutes := 0
	for _, l := range running.take() {
		pairMinutes += l.Value * (l.Value - 1) * (l.End - l.Start)
	}
	return float64(pairMinutes) / float64(n*(n-1)*s.Time.Period)
}
