package measure

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// scope qualifies every claim about plans other than the one at hand.
const scope = " under these rules and routes"

// summary states the result in one sentence: what the plan achieves, then what
// is proved about all the others.
func summary(s *scenario.Scenario, p *plan.Plan, results *plan.Results) string {
	switch {
	case len(p.Demands) == 0:
		return "There are no demands to plan."
	case s.Problem == scenario.Energy:
		return energySummary(s, p, results.Energy)
	case s.Rules.Objective.ServesAll():
		return servingSummary(s, p)
	}
	return admissionSummary(s, p)
}

// fit says how many demands were accepted: "46 of 50 demands fit".
func fit(p *plan.Plan) string {
	verb := "fit"
	if p.Accepted() == 1 {
		verb = "fits"
	}
	return fmt.Sprintf("%s of %s %s", Number(float64(p.Accepted()), 0), Count(len(p.Demands), "demand"), verb)
}

// admissionSummary covers the objectives that choose which demands to accept.
func admissionSummary(s *scenario.Scenario, p *plan.Plan) string {
	text, verb := fit(p), "fit"
	switch s.Rules.Objective {
	case scenario.Bandwidth:
		text, verb = text+", carrying "+carriedOf(s, p, "lightpath"), "carry"
	case scenario.Throughput:
		text, verb = text+", carrying "+carriedOf(s, p, "unit"), "carry"
	case scenario.Priority:
		if p.Value != nil {
			text, verb = text+", scoring "+Number(*p.Value, 3)+" in priority", "score"
		}
	}
	switch {
	case p.Accepted() == len(p.Demands):
		return text + "."
	case p.Status == plan.Optimal:
		return text + "; this is optimal" + scope + "."
	case p.Bound != nil && s.Rules.Objective == scenario.Count && *p.Bound >= float64(len(p.Demands)):
		return text + "; a better plan may exist."
	case p.Bound != nil:
		return text + "; no plan can " + verb + " more than " + Number(math.Ceil(*p.Bound*1000-1e-6)/1000, 3) + scope + "."
	}
	return text + "."
}

func carriedOf(s *scenario.Scenario, p *plan.Plan, unit string) string {
	offered := 0
	for _, d := range s.Demands {
		offered += d.Size
	}
	return Number(float64(Carried(s, p)), 0) + " of " + Count(offered, unit)
}

// servingSummary covers the objectives that must serve every demand.
func servingSummary(s *scenario.Scenario, p *plan.Plan) string {
	if p.Value == nil {
		if p.Status == plan.Infeasible {
			return "Only " + fit(p) + "; no plan can serve every demand" + scope + "."
		}
		return "Only " + fit(p) + "; no plan was found that serves every demand, though one may exist."
	}
	value := int(math.Round(*p.Value))
	text := fit(p)
	switch s.Rules.Objective {
	case scenario.Channels:
		text += " on " + Count(value, "channel")
	case scenario.Hops:
		text += " on " + Count(len(p.Lightpaths), "lightpath") + ", with " + Count(value, "weighted hop")
	case scenario.Lightpaths:
		text += " on " + Count(value, "lightpath")
	default:
		text += " on " + Count(value, "wavelength-link")
	}
	switch {
	case p.Status == plan.Optimal:
		return text + "; this is optimal" + scope + "."
	case p.Bound != nil:
		return text + "; no plan can do with fewer than " + Number(math.Ceil(*p.Bound-1e-6), 0) + scope + "."
	}
	return text + "."
}

func energySummary(s *scenario.Scenario, p *plan.Plan, e *plan.EnergyResults) string {
	per := " per period"
	if s.Time.Period == 24*60 {
		per = " a day"
	}
	text := fit(p) + ", using " + Number(e.KWh, kWhDecimals(e.KWh)) + " kWh" + per + against(e, Carried(s, p))
	switch {
	case p.Status == plan.Optimal:
		return text + "; this is optimal on these lightpaths."
	case p.Bound != nil:
		// Rounded down, so that the claim stays true.
		decimals := kWhDecimals(e.KWh)
		step := [...]float64{1000, 100, 10}[decimals]
		least := math.Floor(*p.Bound/step+1e-9) * step / 1000
		return text + "; no plan on these lightpaths carries as much for under " + Number(least, decimals) + " kWh."
	}
	return text + "."
}

func kWhDecimals(kWh float64) int {
	if kWh < 100 {
		return 2
	}
	return 1
}

// against compares the energy with that of shortest paths, and says so when
// the two plans do not carry the same traffic.
func against(e *plan.EnergyResults, carried int) string {
	base := e.Shortest
	if base == nil || base.KWh == 0 {
		return ""
	}
	percent := Number(math.Abs(base.Percent), 1)
	text := ", " + percent + "% less than shortest paths"
	if percent == "0" {
		text = ", the same as shortest paths"
	} else if base.Percent < 0 {
		text = ", " + percent + "% more than shortest paths"
	}
	if more := base.Carried - carried; more > 0 {
		text += " (which carry " + Count(more, "unit") + " more)"
	} else if more < 0 {
		text += " (which carry " + Count(-more, "unit") + " less)"
	}
	return text
}

// Number writes x with thousands separated and at most the given decimals: "1,234.5".
func Number(x float64, decimals int) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'f', decimals, 64), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		whole += "." + fraction
	}
	if x < 0 && whole != "0" {
		return "-" + whole
	}
	return whole
}

// Count writes a number of things: "1 demand", "2 demands".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(float64(n), 0) + " " + noun
}
