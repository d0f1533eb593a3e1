package experiment

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Measure is a figure that a column can show.
type Measure struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	Unit  string `json:"unit"`
	// Problem is the only problem that has the measure, if not all do.
	Problem scenario.Problem `json:"problem,omitempty"`
}

// Measures lists the measures, the default first.
func Measures() []Measure {
	return []Measure{
		{"value", "Objective value", "objective value", ""},
		{"bound", "Bound", "objective value", ""},
		{"accepted", "Accepted demands", "demands", ""},
		{"rejected", "Rejected demands", "demands", ""},
		{"carried", "Carried traffic", "units", ""},
		{"dropped", "Dropped traffic", "units", ""},
		{"segments", "Segments per demand", "segments per demand", scenario.Schedule},
		{"contention-free", "Contention-free slots (H-SSD)", "%", scenario.Schedule},
		{"kwh", "Energy", "kWh", scenario.Energy},
		{"active", "Lightpaths awake", "lightpaths awake", scenario.Energy},
		{"lightpaths", "Lightpaths built", "lightpaths", scenario.Design},
		{"wavelength-links", "Wavelength-links", "wavelength-links", scenario.Design},
		{"hops", "Weighted hops", "weighted hops", scenario.Design},
		{"peak-hops", "Peak weighted hops", "weighted hops", scenario.Design},
		{"overlap", "Overlap factor", "overlap factor", scenario.Design},
		{"oc-3", "Demands of 3 units", "demands", scenario.Design},
		{"oc-6", "Demands of 6 units", "demands", scenario.Design},
		{"oc-12", "Demands of 12 units", "demands", scenario.Design},
		{"oc-24", "Demands of 24 units", "demands", scenario.Design},
	}
}

func findMeasure(name string) (Measure, error) {
	var names []string
	for _, m := range Measures() {
		if m.Name == cmp.Or(name, "value") {
			return m, nil
		}
		names = append(names, m.Name)
	}
	return Measure{}, fmt.Errorf("there is no measure %q: choose %s", name, strings.Join(names, ", "))
}

// Outcome is what one job measured.
type Outcome struct {
	// Values are the measures by name. One that the plan lacks is absent.
	Values map[string]float64 `json:"values"`
	// Proved reports that the plan is optimal.
	Proved bool `json:"proved"`
	// Short reports that the plan left out traffic that it was meant to carry,
	// which flatters its cost.
	Short bool `json:"short"`
}

func observe(s *scenario.Scenario, p *plan.Plan) *Outcome {
	accepted := p.Accepted()
	v := map[string]float64{
		"accepted": float64(accepted), "rejected": float64(len(s.Demands) - accepted), "carried": 0, "dropped": 0,
	}
	for i, d := range s.Demands {
		if p.Demands[i].Accepted {
			v["carried"] += float64(d.Size)
		} else {
			v["dropped"] += float64(d.Size)
		}
	}
	if p.Value != nil {
		v["value"] = *p.Value
	}
	if p.Bound != nil {
		v["bound"] = *p.Bound
	}
	if p.ContentionFree != nil {
		v["contention-free"] = 100 * *p.ContentionFree
	}
	if s.Problem == scenario.Schedule && accepted > 0 {
		v["segments"] = float64(segments(p)) / float64(accepted)
	}
	if e := p.Results.Energy; e != nil {
		v["kwh"], v["active"] = e.KWh, e.MeanActive
	}
	if d := p.Results.Design; d != nil {
		v["lightpaths"], v["wavelength-links"] = float64(d.Lightpaths), float64(d.WavelengthLinks)
		v["hops"], v["peak-hops"], v["overlap"] = float64(d.WeightedHops), float64(d.PeakWeightedHops), d.Overlap
		for _, size := range []int{3, 6, 12, 24} {
			v["oc-"+strconv.Itoa(size)] = float64(countSize(s.Demands, size))
		}
	}
	return &Outcome{Values: v, Proved: p.Status == plan.Optimal, Short: accepted < len(s.Demands) && !s.Rules.Objective.Maximised()}
}

// segments counts runs of consecutive slots. A change of route or channel
// starts a new piece, but not a new segment.
func segments(p *plan.Plan) int {
	n := 0
	for _, d := range p.Demands {
		for _, piece := range d.Pieces {
			if !slices.ContainsFunc(d.Pieces, func(before plan.Piece) bool { return before.End == piece.Start }) {
				n++
			}
		}
	}
	return n
}

func countSize(demands []scenario.Demand, size int) int {
	n := 0
	for _, d := range demands {
		if d.Size == size {
			n++
		}
	}
	return n
}
