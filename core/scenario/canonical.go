package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"tidelight/core/internal/text"
)

const (
	defaultSlot     = 15
	defaultChannels = 16
	defaultRoutes   = 3
)

var defaultGrooming = Grooming{Capacity: 160, StaticWatts: 800, WattsPerUnit: 1.25}

// Canonical validates s and returns a copy with every default spelt out and
// every time on a slot boundary. Zero values stand for defaults; the two watts
// of Grooming do so only when both are zero. The error, if any, is an Errors.
// The canonical form of a canonical scenario is equal to it.
func (s *Scenario) Canonical() (*Scenario, []Notice, error) {
	v := validator{Scenario: s.clone()}
	if v.run(); len(v.errors) > 0 {
		return nil, nil, v.errors.capped(v.unlisted)
	}
	return v.Scenario, v.notices, nil
}

// clone returns a copy that shares no memory with s.
func (s *Scenario) clone() *Scenario {
	c := *s
	c.Grooming = clonePointer(s.Grooming)
	c.Lightpaths = slices.Clone(s.Lightpaths)
	c.Network.Links = append([]Link{}, s.Network.Links...)
	c.Network.Nodes = make([]Node, len(s.Network.Nodes))
	for i, n := range s.Network.Nodes {
		c.Network.Nodes[i] = Node{n.ID, clonePointer(n.Lon), clonePointer(n.Lat), clonePointer(n.Transmitters), clonePointer(n.Receivers)}
	}
	c.Demands = make([]Demand, len(s.Demands))
	for i, d := range s.Demands {
		d.Routes = slices.Clone(d.Routes)
		for j, route := range d.Routes {
			d.Routes[j] = slices.Clone(route)
		}
		c.Demands[i] = d
	}
	return &c
}

func clonePointer[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

// validator makes a scenario canonical in place and collects what it finds.
type validator struct {
	*Scenario
	errors   Errors
	unlisted int
	notices  []Notice

	// list and index name the element being checked, so that a path is built
	// only when there is something to report.
	list  string
	index int

	timeIsValid bool
	nodeIndex   map[string]int
	nodeIDs     []string
	fibres      map[[2]string]int // the link of each fibre
}

func (v *validator) run() {
	fit := v.fits("network.nodes", len(v.Network.Nodes), nodeLimit)
	fit = v.fits("network.links", len(v.Network.Links), linkLimit) && fit
	fit = v.fits("lightpaths", len(v.Lightpaths), lightpathLimit) && fit
	if !v.fits("demands", len(v.Demands), demandLimit) || !fit {
		return
	}
	choose(v, "format", &v.Format, Format)
	if v.Problem == "" && (v.Grooming != nil || len(v.Lightpaths) > 0) {
		v.failf("problem", `say which problem to plan: "energy" or "design"`)
		v.Problem = Energy
	}
	choose(v, "problem", &v.Problem, Schedule, Energy, Design)
	v.time()
	v.network()
	v.rules()
	v.grooming()
	v.lightpaths()
	v.demands()
	v.dropUnused()
	if len(v.errors) > 0 {
		return
	}
	if need := v.Memory(); need > MaxMemory {
		v.failf("", "planning %s and %s over %s would need about %s MB of memory, and the limit is %d MB; use longer slots, fewer channels or fewer demands",
			text.Count(len(v.Network.Links), "link"), text.Count(len(v.Demands), "demand"), text.Count(v.Time.Slots(), "slot"),
			text.Thousands(int(need>>20)+1), MaxMemory>>20)
	}
}

func (v *validator) path(key string) string {
	if v.list == "" {
		return key
	}
	element := v.list + "[" + strconv.Itoa(v.index) + "]"
	if key == "" {
		return element
	}
	return element + "." + key
}

func (v *validator) failf(key, format string, args ...any) {
	if len(v.errors) == text.MaxFaults {
		v.unlisted++
		return
	}
	v.errors = append(v.errors, Error{Path: v.path(key), Message: fmt.Sprintf(format, args...)})
}

func (v *validator) notef(key, format string, args ...any) {
	v.notices = append(v.notices, Notice{v.path(key), fmt.Sprintf(format, args...)})
}

// suggest is text.Suggest, skipped once errors are only counted.
func (v *validator) suggest(word string, known []string) string {
	if len(v.errors) == text.MaxFaults {
		return ""
	}
	return text.Suggest(word, known)
}

// each checks the elements of a list, with paths relative to each.
func each[T any](v *validator, list string, items []T, check func(*T)) {
	v.list = list
	for v.index = range items {
		check(&items[v.index])
	}
	v.list = ""
}

// choose checks that a value is a known one. The first is the default, and
// stands in for a wrong one so that checking can go on.
func choose[T ~string](v *validator, key string, value *T, known ...T) {
	if slices.Contains(known, *value) {
		return
	}
	if *value != "" {
		words := make([]string, len(known))
		for i, k := range known {
			words[i] = string(k)
		}
		v.failf(key, "unknown value %s%s", text.Quote(string(*value)), v.suggest(string(*value), words))
		if nearest, ok := text.Nearest(string(*value), words); ok {
			*value = T(nearest)
			return
		}
	}
	*value = known[0]
}

func (v *validator) fits(key string, n int, l limit) bool {
	if n > l.most {
		v.failf(key, "%s", l.refusal())
	}
	return n <= l.most
}

func (v *validator) between(key string, n, low, high int) bool {
	if n < low || n > high {
		v.failf(key, "must be from %d to %s, not %s", low, text.Thousands(high), text.Thousands(n))
	}
	return low <= n && n <= high
}

// number checks a real number, which NaN is not.
func (v *validator) number(key string, x, low float64) {
	if low <= x && x <= maxNumber {
		return
	}
	v.failf(key, "must be from %s to %s, not %v", text.Thousands(int(low)), text.Thousands(maxNumber), x)
}

// id checks the id of the current element and enters it in seen.
func (v *validator) id(id string, seen map[string]int) {
	first, repeated := seen[id]
	switch {
	case id == "":
		v.failf("id", "an id is needed")
	case repeated:
		v.failf("id", "%s is already the id of %s[%d]", text.Quote(id), v.list, first)
	default:
		seen[id] = v.index
		if !utf8.ValidString(id) {
			v.failf("id", "%s is not valid UTF-8", text.Quote(id))
		} else if utf8.RuneCountInString(id) > maxIDLength {
			v.failf("id", "longer than the limit of %d characters", maxIDLength)
		}
	}
}

// nameAll gives each item without an id one made of prefix and its position,
// or the next number that is free.
func nameAll[T any](items []T, prefix string, id func(*T) *string) {
	var taken map[string]bool
	next := 0
	for i := range items {
		if *id(&items[i]) != "" {
			continue
		}
		if taken == nil {
			taken = make(map[string]bool, len(items))
			for j := range items {
				taken[*id(&items[j])] = true
			}
		}
		for next = max(next, i) + 1; taken[prefix+strconv.Itoa(next)]; {
			next++
		}
		*id(&items[i]) = prefix + strconv.Itoa(next)
	}
}

func (v *validator) time() {
	t := &v.Time
	t.Period, t.Slot = cmp.Or(t.Period, minutesPerDay), cmp.Or(t.Slot, defaultSlot)
	periodIsValid := v.between("time.period", t.Period, 1, maxMinutes)
	switch {
	case !v.between("time.slot", t.Slot, 1, maxMinutes) || !periodIsValid:
	case t.Period%t.Slot != 0:
		v.failf("time.slot", "slots of %d min do not divide the period of %d min", t.Slot, t.Period)
	default:
		v.timeIsValid = v.fits("time.slot", t.Slots(), limit{MaxSlots, "slot", "use longer slots or a shorter period"})
	}
}

func (v *validator) rules() {
	r := &v.Rules
	schedule := []Objective{Count, Bandwidth, Priority, Channels}
	design := []Objective{Hops, Lightpaths, WavelengthLinks, Throughput}
	switch {
	case v.Problem == Schedule && slices.Contains(design, r.Objective):
		v.failf("rules.objective", `%q belongs to the design problem; a schedule takes "count", "bandwidth", "priority" or "channels"`, r.Objective)
	case v.Problem == Design && slices.Contains(schedule, r.Objective):
		v.failf("rules.objective", `%q belongs to the schedule problem; a design takes "hops", "lightpaths", "wavelength-links" or "throughput"`, r.Objective)
	case v.Problem == Schedule:
		choose(v, "rules.objective", &r.Objective, schedule...)
	case v.Problem == Design:
		choose(v, "rules.objective", &r.Objective, design...)
	case slices.Contains(schedule, r.Objective) || slices.Contains(design, r.Objective):
		v.notef("rules.objective", "left out: the energy problem always carries the most traffic for the least energy")
		r.Objective = ""
	case r.Objective != "":
		v.failf("rules.objective", "unknown value %s; the energy problem has one objective, so leave this out", text.Quote(string(r.Objective)))
	}
	choose(v, "rules.routing", &r.Routing, PerSlot, PerDemand)
	choose(v, "rules.protection", &r.Protection, Unprotected, Dedicated, Shared)
	if r.Routes = cmp.Or(r.Routes, defaultRoutes); r.Routes != AllRoutes {
		v.between("rules.routes", int(r.Routes), 1, maxRoutes)
	}
}

func (v *validator) grooming() {
	if v.Grooming == nil && v.Problem == Schedule {
		return
	}
	g := cmp.Or(v.Grooming, &Grooming{})
	v.Grooming = g
	g.Capacity = cmp.Or(g.Capacity, defaultGrooming.Capacity)
	if g.StaticWatts == 0 && g.WattsPerUnit == 0 {
		g.StaticWatts, g.WattsPerUnit = defaultGrooming.StaticWatts, defaultGrooming.WattsPerUnit
	}
	v.between("grooming.capacity", g.Capacity, 1, maxUnits)
	v.number("grooming.staticWatts", g.StaticWatts, 0)
	v.number("grooming.wattsPerUnit", g.WattsPerUnit, 0)
}
