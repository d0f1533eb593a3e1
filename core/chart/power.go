package chart

import (
	"math"
	"slices"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
)

// baseline is another plan's power, drawn behind the plan's own.
type baseline struct {
	name  string
	power []plan.Power
	*series
}

func kilowatts(p plan.Power) float64 { return round((p.StaticWatts+p.DynamicWatts)/1000, 6) }

// powerAt returns the part of a curve that covers the minute.
func powerAt(curve []plan.Power, minute int) plan.Power {
	i, _ := slices.BinarySearchFunc(curve, minute+1, func(p plan.Power, end int) int { return p.End - end })
	return curve[i]
}

// power stacks static and dynamic watts, against always-on and the baselines.
func (src source) power() *Chart {
	s, e := src.s, src.energy()
	c := newChart(plotShape, "Power",
		"A lightpath draws static power just for being awake, and dynamic power for its load.",
		"Time", "Awake lightpaths", "Static (kW)", "Dynamic (kW)", "Total (kW)", "Always on (kW)").overTime(s.Time)
	c.Option.YAxis.Name, c.Option.YAxis.Min = "kW", 0
	static, dynamic := c.area("Static", pale), c.area("Dynamic", solid)
	alwaysOn := c.stairs("Always on", muted, dotted)

	baselines := src.baselines(e)
	cuts := []int{s.Time.Period}
	for i := range baselines {
		b := &baselines[i]
		if i == 0 {
			b.series = c.stairs(b.name, amber, dashed)
		} else {
			b.series = c.stairs(b.name, seriesColour(i+1), lineLooks[(i+1)%len(lineLooks)])
			b.LineStyle.Width = 1.5
		}
		c.Table.Columns = append(c.Table.Columns, b.name+" (kW)")
		for _, p := range b.power {
			cuts = append(cuts, p.Start)
		}
	}
	for _, p := range e.Power {
		cuts = append(cuts, p.Start)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)

	for k, start := range cuts[:len(cuts)-1] {
		end, p := cuts[k+1], powerAt(e.Power, start)
		staticKW, dynamicKW := round(p.StaticWatts/1000, 6), round(p.DynamicWatts/1000, 6)
		sleepless := kilowatts(plan.Power{StaticWatts: s.Grooming.StaticWatts * float64(e.Lightpaths), DynamicWatts: p.DynamicWatts})
		static.hold(start, end, staticKW)
		dynamic.hold(start, end, dynamicKW)
		alwaysOn.hold(start, end, sleepless)
		cells := []any{s.Time.Span(start, end), p.Active, staticKW, dynamicKW, kilowatts(p), sleepless}
		for _, b := range baselines {
			other := kilowatts(powerAt(b.power, start))
			b.hold(start, end, other)
			cells = append(cells, other)
		}
		c.add(subject{At: at(start)}, cells...)
	}
	src.stateEnergy(c, e)
	return c
}

func (src source) energy() *plan.EnergyResults {
	if r := src.p.Results; r != nil && r.Energy != nil {
		return r.Energy
	}
	return measure.Energy(src.s, src.p, nil)
}

func (src source) baselines(e *plan.EnergyResults) []baseline {
	var all []baseline
	if e.Shortest != nil && e.Shortest.Power != nil {
		all = append(all, baseline{name: "Shortest paths", power: e.Shortest.Power})
	}
	for _, p := range src.Baselines {
		onOurs := &plan.Plan{Lightpaths: src.p.Lightpaths, Demands: p.Demands}
		all = append(all, baseline{name: p.Method, power: measure.Energy(src.s, onOurs, nil).Power})
	}
	return all
}

func (src source) stateEnergy(c *Chart, e *plan.EnergyResults) {
	c.state("Energy", kWh(e.KWh), kWh(e.StaticKWh)+" of it static")
	carried := measure.Carried(src.s, src.p)
	compare := func(name string, against plan.Saving) {
		direction := "less"
		if against.Percent < 0 {
			direction = "more"
		}
		share := measure.Number(math.Abs(against.Percent), 1) + "% " + direction
		detail := kWh(math.Abs(against.KWh-e.KWh)) + " " + direction
		if math.Abs(against.KWh-e.KWh) < 1e-9 {
			share, detail = "The same", "no energy saved"
		}
		if extra := carried - against.Carried; extra > 0 {
			detail += ", carrying " + measure.Count(extra, "unit") + " more"
		} else if extra < 0 {
			detail += ", but carrying " + measure.Count(-extra, "unit") + " less"
		}
		c.state("Against "+name, share, detail)
	}
	if e.Shortest != nil {
		compare("shortest paths", *e.Shortest)
	}
	compare("always on", e.AlwaysOn)
	c.state("Awake on average", measure.Number(e.MeanActive, 1), "of "+measure.Count(e.Lightpaths, "lightpath"))
}

func kWh(x float64) string {
	if x < 100 {
		return measure.Number(x, 2) + " kWh"
	}
	return measure.Number(x, 1) + " kWh"
}

// hops draws a design's weighted hops over time, against their all-day sum.
func (src source) hops() *Chart {
	s, d := src.s, measure.Design(src.s, src.p)
	c := newChart(plotShape, "Weighted hops",
		"A demand counts its size once for each lightpath that it follows. Demands that run at different times reuse the same capacity.",
		"Time", "Weighted hops").overTime(s.Time)
	c.Option.YAxis.Name, c.Option.YAxis.Min, c.Option.YAxis.MinInterval = "Weighted hops", 0, 1
	running := c.area("Running", pale)
	for _, l := range d.Hops {
		running.hold(l.Start, l.End, float64(l.Value))
		c.add(subject{At: at(l.Start)}, s.Time.Span(l.Start, l.End), l.Value)
	}
	c.stairs("If all ran at once", muted, dotted).hold(0, s.Time.Period, float64(d.WeightedHops))

	count := func(n int) string { return measure.Number(float64(n), 0) }
	c.state("Weighted hops", count(d.WeightedHops), count(d.PeakWeightedHops)+" at the peak")
	c.state("Lightpaths", count(d.Lightpaths), "held all day")
	c.state("Wavelength-links", count(d.WavelengthLinks), "channels in use, over all fibres")
	c.state("Overlap factor", measure.Number(d.Overlap, 2), "1 if all demands always run")
	return c
}

// usage draws how many channels a schedule lights, over all fibres.
func (src source) usage() *Chart {
	s := src.s
	c := newChart(plotShape, "Channels in use",
		"Wavelength-links are channels in use, summed over all fibres. Watts belong to the energy and design problems.",
		"Time", "Working", "Kept as backups", "Free").overTime(s.Time)
	c.Option.YAxis.Name, c.Option.YAxis.Min, c.Option.YAxis.MinInterval = "Wavelength-links", 0, 1
	fibres, installed := measure.Fibres(s, src.p), 0
	for _, f := range fibres {
		installed += f.Channels
	}
	working, all := measure.WavelengthLinks(s.Time, fibres)
	lit, spare := c.area("Working", solid), &series{}
	if protected(s) {
		spare = c.area("Kept as backups", pale)
	}
	measure.Zip(working, all, func(during measure.Interval, working, all int) {
		lit.hold(during.Start, during.End, float64(working))
		spare.hold(during.Start, during.End, float64(all-working))
		c.add(subject{At: at(during.Start)}, s.Time.Span(during.Start, during.End), working, all-working, installed-all)
	})
	c.stairs("Installed", muted, dotted).hold(0, s.Time.Period, float64(installed))

	c.state("At the peak", measure.Number(float64(all.Peak()), 0), "of "+measure.Count(installed, "wavelength-link"))
	c.state("Mean use", measure.Number(meanUse(all, max(installed, 1), s.Time), 1)+"%", "of all channels")
	c.state("Pieces", measure.Number(float64(src.p.Pieces()), 0), "each resets the switches")
	return c
}
