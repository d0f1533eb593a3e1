package check

import (
	"cmp"
	"slices"
	"strings"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// spectrum records who holds which channel of which fibre when.
type spectrum struct {
	*checker
	fibres  []scenario.Fibre
	fibreAt map[hop]int
	// held lists, by fibre and then by channel less one, the times it is taken.
	held [][][]holding
}

// hop is an ordered pair of neighbours.
type hop struct{ from, to string }

func (h hop) String() string { return h.from + "→" + h.to }

// claim is a demand's or lightpath's need for a path.
type claim struct {
	who      owner
	from, to string
	size     int
	pinned   [][]string
	when     []interval
}

// holder is a primary path, or a backup with the route that it protects.
type holder struct {
	who      owner
	protects []string
}

func (h *holder) String() string {
	if h.protects != nil {
		return "the backup of " + h.who.String()
	}
	return h.who.String()
}

type holding struct {
	interval
	*holder
}

func newSpectrum(c *checker) *spectrum {
	fibres := c.Network.Fibres()
	s := &spectrum{checker: c, fibres: fibres, fibreAt: make(map[hop]int, len(fibres)), held: make([][][]holding, len(fibres))}
	for i, f := range fibres {
		s.fibreAt[hop{f.From, f.To}] = i
	}
	return s
}

// take checks a primary path and its backup, and records their channels.
func (s *spectrum) take(need claim, primary plan.Path, backup *plan.Path) {
	s.takePath(need, primary, &holder{who: need.who})
	protected := s.Rules.Protection == scenario.Dedicated || s.Rules.Protection == scenario.Shared
	switch {
	case backup == nil && protected:
		s.fail(need.who, "has no backup, but protection is %s", s.Rules.Protection)
	case backup != nil && !protected:
		s.fail(need.who, "has a backup, but the scenario asks for no protection")
	case backup != nil:
		s.takePath(need, *backup, &holder{who: need.who, protects: primary.Route})
		if link, found := commonLink(primary.Route, backup.Route); found {
			s.fail(need.who, "uses the link between %s and %s for both its primary and its backup", link.from, link.to)
		}
	}
}

func (s *spectrum) takePath(need claim, path plan.Path, h *holder) {
	if !s.routeFits(need, path) {
		return
	}
	for i, channels := range path.Channels {
		at := hop{path.Route[i], path.Route[i+1]}
		fibre, exists := s.fibreAt[at]
		switch {
		case !exists:
			s.fail(need.who, "uses %s, where there is no fibre", at)
		case len(channels) != need.size || repeats(channels):
			s.fail(need.who, "has the channels %v on %s, but needs exactly %d, all different", channels, at, need.size)
		default:
			s.hold(need, fibre, channels, h)
		}
		if i > 0 && !s.Network.Conversion && !sameSet(channels, path.Channels[i-1]) {
			s.fail(need.who, "changes channel at %s, but the network has no wavelength conversion", at.from)
		}
	}
}

// routeFits checks a path's route, and reports whether its hops can be checked.
func (s *spectrum) routeFits(need claim, path plan.Path) bool {
	route := path.Route
	name := func() string { return strings.Join(route, "→") }
	if len(route) < 2 || route[0] != need.from || route[len(route)-1] != need.to {
		s.fail(need.who, "must go from %s to %s, but its route is [%s]", need.from, need.to, name())
		return false
	}
	if repeats(route) {
		s.fail(need.who, "has a loop in its route %s", name())
		return false
	}
	if len(need.pinned) > 0 && !slices.ContainsFunc(need.pinned, func(own []string) bool { return slices.Equal(own, route) }) {
		s.fail(need.who, "takes the route %s, which is not one of its own", name())
	}
	if len(path.Channels) != len(route)-1 {
		s.fail(need.who, "needs one list of channels for each hop of %s: %d, not %d", name(), len(route)-1, len(path.Channels))
		return false
	}
	return true
}

func (s *spectrum) hold(need claim, fibre int, channels []int, h *holder) {
	f := s.fibres[fibre]
	for _, k := range channels {
		if k < 1 || k > f.Channels {
			s.fail(need.who, "uses channel %d on %s, which has the channels 1 to %d", k, hop{f.From, f.To}, f.Channels)
			continue
		}
		for len(s.held[fibre]) < k {
			s.held[fibre] = append(s.held[fibre], nil)
		}
		for _, when := range need.when {
			s.held[fibre][k-1] = append(s.held[fibre][k-1], holding{when, h})
		}
	}
}

// findClashes sweeps each channel of each fibre through the period.
func (s *spectrum) findClashes() {
	var active []holding
	for fibre, channels := range s.held {
		for k, holdings := range channels {
			slices.SortStableFunc(holdings, func(a, b holding) int { return cmp.Compare(a.start, b.start) })
			active = active[:0]
			for _, next := range holdings {
				if s.full() {
					return
				}
				active = slices.DeleteFunc(active, func(h holding) bool { return h.end <= next.start })
				for _, earlier := range active {
					s.meet(earlier, next, s.fibres[fibre], k+1)
				}
				active = append(active, next)
			}
		}
	}
}

// meet judges two holdings of one channel that overlap in time.
func (s *spectrum) meet(earlier, next holding, f scenario.Fibre, channel int) {
	why := ""
	if s.Rules.Protection == scenario.Shared && earlier.protects != nil && next.protects != nil {
		link, found := commonLink(earlier.protects, next.protects)
		if !found {
			return
		}
		why = ": a cut between " + link.from + " and " + link.to + " would need both backups"
	}
	s.fail(next.who, "clashes with %s on channel %d of %s from %s%s", earlier.holder, channel, hop{f.From, f.To},
		s.Time.Span(next.start, min(earlier.end, next.end)), why)
}

func (s *spectrum) highestChannel() int {
	highest := 0
	for _, channels := range s.held {
		highest = max(highest, len(channels))
	}
	return highest
}

// wavelengthLinks counts the channels of fibres that anyone holds.
func (s *spectrum) wavelengthLinks() int {
	count := 0
	for _, channels := range s.held {
		for _, holdings := range channels {
			count += min(1, len(holdings))
		}
	}
	return count
}

// commonLink finds neighbours that both routes pass between, in either direction.
func commonLink(a, b []string) (hop, bool) {
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b); j++ {
			if a[i-1] == b[j-1] && a[i] == b[j] || a[i-1] == b[j] && a[i] == b[j-1] {
				return hop{a[i-1], a[i]}, true
			}
		}
	}
	return hop{}, false
}

func repeats[T cmp.Ordered](items []T) bool {
	if len(items) < 2 {
		return false
	}
	sorted := slices.Clone(items)
	slices.Sort(sorted)
	return len(slices.Compact(sorted)) < len(items)
}
