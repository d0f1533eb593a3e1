package scenario

import (
	"cmp"
	"slices"
	"strings"

	"tidelight/core/internal/text"
)

// Parse reads a scenario document and returns its canonical form. The JSON may
// be in any Unicode encoding and have comments and trailing commas. The error,
// if any, is an Errors that lists every mistake in the order of the file.
func Parse(data []byte) (*Scenario, []Notice, error) {
	if len(data) > MaxFileBytes {
		return nil, nil, Errors{{Message: text.ErrTooLarge.Error()}}
	}
	src, guessed := text.Decode(data)
	if start := strings.TrimSpace(src); start == "" {
		return nil, nil, Errors{{Message: "the file is empty"}}
	} else if !strings.ContainsAny(start[:1], `{["/`) {
		return nil, nil, Errors{{Message: notAnObject}}
	}
	root, syntax := text.ParseJSON(src)
	if syntax != nil {
		return nil, nil, Errors{{Line: syntax.Line, Column: syntax.Column, Message: syntax.Message}}
	}
	if err := recognise(root); err != nil {
		return nil, nil, err
	}

	var r reader
	s := r.scenario(root)
	v := validator{Scenario: s, notices: r.notices}
	if guessed {
		v.notef("", "the file is not in Unicode, so it was read as Windows-1252; check any accented names")
	}
	if !r.tooLong {
		v.run()
	}
	if len(r.Faults)+len(v.errors) > 0 {
		return nil, nil, locate(root, &r.Reader, &v)
	}
	return s, v.notices, nil
}

const notAnObject = `this is not a scenario, which is a JSON object with "network" and "demands"; import a network file to make one`

// recognise refuses other documents in one line, not with a list of unknown keys.
func recognise(root text.Value) error {
	if root.Kind() != text.Object {
		return Errors{{Message: notAnObject}}
	}
	switch format := root.Get("format").Text(); {
	case strings.HasPrefix(format, "tidelight-plan/"):
		return Errors{{Path: "format", Message: "this is a plan, not a scenario"}}
	case format != Format && strings.HasPrefix(format, "tidelight/"):
		return Errors{{Path: "format", Message: "this version of Tidelight reads " + text.Quote(Format) + ", not " + text.Quote(format)}}
	case format == "" && root.Get("network").Kind() == text.Null && root.Get("problem").Kind() == text.Null:
		return Errors{{Message: `this is not a scenario, for it has no "network"; import a network file to make one`}}
	}
	return nil
}

// locate merges the faults of reading and of validation. A value that could not
// be read is reported once, not again for the stand-in that replaced it.
func locate(root text.Value, r *text.Reader, v *validator) Errors {
	faults := r.Faults
	locator := text.Locator{Root: root}
	for _, e := range v.errors {
		at := locator.Find(e.Path)
		if !slices.ContainsFunc(r.Faults, func(f text.Fault) bool { return f.At == at || f.Path != "" && strings.HasPrefix(f.Path, e.Path+"[") }) {
			faults = append(faults, text.Fault{Path: e.Path, At: at, Message: e.Message})
		}
	}
	errs := make(Errors, len(faults))
	for i, f := range faults {
		line, column := f.At.Position()
		errs[i] = Error{f.Path, line, column, f.Message}
	}
	slices.SortStableFunc(errs, func(a, b Error) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return errs.capped(max(r.Unlisted, v.unlisted))
}

// capped keeps the first errors and counts the rest.
func (e Errors) capped(unlisted int) Errors {
	kept := min(len(e), text.MaxFaults)
	if unlisted += len(e) - kept; unlisted > 0 {
		return append(e[:kept], Error{Message: "and " + text.Count(unlisted, "more error")})
	}
	return e
}

// reader checks the shape of a document; the validator checks its meaning.
type reader struct {
	text.Reader
	notices []Notice
	// tooLong is set when a list was past its limit and so was left unread.
	tooLong bool
}

// The keys of each object. Any of them may have notes.
var (
	scenarioKeys  = []string{"$schema", "format", "name", "problem", "time", "network", "rules", "grooming", "lightpaths", "demands", "notes"}
	timeKeys      = []string{"period", "slot", "notes"}
	networkKeys   = []string{"channels", "conversion", "nodes", "links", "notes"}
	nodeKeys      = []string{"id", "lon", "lat", "transmitters", "receivers", "notes"}
	linkKeys      = []string{"from", "to", "km", "channels", "oneWay", "notes"}
	rulesKeys     = []string{"objective", "routing", "protection", "routes", "keepChannels", "notes"}
	groomingKeys  = []string{"capacity", "staticWatts", "wattsPerUnit", "notes"}
	lightpathKeys = []string{"id", "from", "to", "notes"}
	demandKeys    = []string{"id", "from", "to", "size", "mode", "window", "duration", "maxSegments", "priority", "routes", "notes"}
)

// part reads an object inside the scenario.
func (r *reader) part(v text.Value, keys []string, read func(key string, v text.Value)) {
	r.Object(v, keys, func(key string, v text.Value) {
		if key != "notes" {
			read(key, v)
		} else if r.notices == nil {
			r.notices = []Notice{{r.Path(), "only the scenario's own notes are kept when it is saved again"}}
		}
	})
}

// list reads a list, having checked its length before spending memory on it.
func list[T any](r *reader, v text.Value, l limit, read func(text.Value) T) []T {
	n := v.Len(l.most)
	if n > l.most {
		r.Failf(v, "%s", l.refusal())
		r.tooLong = true
		return nil
	}
	items := make([]T, n)
	r.Each(v, func(i int, v text.Value) { items[i] = read(v) })
	return items
}

func (r *reader) scenario(v text.Value) *Scenario {
	s := &Scenario{}
	hasNetwork := false
	r.Object(v, scenarioKeys, func(key string, v text.Value) {
		switch key {
		case "$schema":
			s.Schema = r.Text(v)
		case "format":
			s.Format = r.Text(v)
		case "name":
			s.Name = r.Text(v)
		case "notes":
			s.Notes = r.notes(v)
		case "problem":
			s.Problem = Problem(r.Text(v))
		case "time":
			s.Time = r.time(v)
		case "network":
			s.Network, hasNetwork = r.network(v), true
		case "rules":
			s.Rules = r.rules(v)
		case "grooming":
			s.Grooming = r.grooming(v)
		case "lightpaths":
			s.Lightpaths = list(r, v, lightpathLimit, r.lightpath)
		case "demands":
			s.Demands = list(r, v, demandLimit, r.demand)
		}
	})
	if !hasNetwork {
		r.Failf(v, `"network" is missing`)
	}
	return s
}

// notes reads a text, or a list of its lines.
func (r *reader) notes(v text.Value) string {
	if v.Kind() != text.List {
		return r.Text(v)
	}
	var b strings.Builder
	r.Each(v, func(_ int, v text.Value) { b.WriteString(r.Text(v) + "\n") })
	return strings.TrimSuffix(b.String(), "\n")
}

func (r *reader) time(v text.Value) (t Time) {
	r.part(v, timeKeys, func(key string, v text.Value) {
		if key == "period" {
			t.Period = r.positive(v, r.Minutes(v))
		} else {
			t.Slot = r.positive(v, r.Minutes(v))
		}
	})
	return t
}

func (r *reader) network(v text.Value) (n Network) {
	r.part(v, networkKeys, func(key string, v text.Value) {
		switch key {
		case "channels":
			n.Channels = r.count(v)
		case "conversion":
			n.Conversion = r.Bool(v)
		case "nodes":
			n.Nodes = list(r, v, nodeLimit, r.node)
		case "links":
			n.Links = list(r, v, linkLimit, r.link)
		}
	})
	return n
}

func (r *reader) node(v text.Value) (n Node) {
	r.part(v, nodeKeys, func(key string, v text.Value) {
		switch key {
		case "id":
			n.ID = r.Text(v)
		case "lon":
			n.Lon = new(r.Float(v))
		case "lat":
			n.Lat = new(r.Float(v))
		case "transmitters":
			n.Transmitters = new(r.Int(v))
		case "receivers":
			n.Receivers = new(r.Int(v))
		}
	})
	return n
}

func (r *reader) link(v text.Value) (l Link) {
	r.part(v, linkKeys, func(key string, v text.Value) {
		switch key {
		case "from":
			l.From = r.Text(v)
		case "to":
			l.To = r.Text(v)
		case "km":
			l.Km = r.Float(v)
		case "channels":
			l.Channels = r.count(v)
		case "oneWay":
			l.OneWay = r.Bool(v)
		}
	})
	return l
}

func (r *reader) rules(v text.Value) (rules Rules) {
	r.part(v, rulesKeys, func(key string, v text.Value) {
		switch key {
		case "objective":
			rules.Objective = Objective(r.Text(v))
		case "routing":
			rules.Routing = Routing(r.Text(v))
		case "protection":
			rules.Protection = Protection(r.Text(v))
		case "keepChannels":
			rules.KeepChannels = r.Bool(v)
		case "routes":
			if n, ok := v.Float(); ok && n >= 1 {
				rules.Routes = RouteCount(r.Int(v))
			} else if v.Text() == "all" {
				rules.Routes = AllRoutes
			} else {
				r.Expected(v, `a number from 1, or "all"`)
			}
		}
	})
	return rules
}

func (r *reader) grooming(v text.Value) *Grooming {
	g := defaultGrooming
	r.part(v, groomingKeys, func(key string, v text.Value) {
		switch key {
		case "capacity":
			g.Capacity = r.count(v)
		case "staticWatts":
			g.StaticWatts = r.Float(v)
		case "wattsPerUnit":
			g.WattsPerUnit = r.Float(v)
		}
	})
	if g.StaticWatts == 0 && g.WattsPerUnit == 0 {
		r.Failf(v, "staticWatts and wattsPerUnit are both 0, so no plan would use any energy; make one of them positive")
	}
	return &g
}

func (r *reader) lightpath(v text.Value) (l Lightpath) {
	r.part(v, lightpathKeys, func(key string, v text.Value) {
		switch key {
		case "id":
			l.ID = r.Text(v)
		case "from":
			l.From = r.Text(v)
		case "to":
			l.To = r.Text(v)
		}
	})
	return l
}

func (r *reader) demand(v text.Value) (d Demand) {
	r.part(v, demandKeys, func(key string, v text.Value) {
		switch key {
		case "id":
			d.ID = r.Text(v)
		case "from":
			d.From = r.Text(v)
		case "to":
			d.To = r.Text(v)
		case "size":
			d.Size = r.count(v)
		case "mode":
			d.Mode = Mode(r.Text(v))
		case "window":
			d.Window = r.window(v)
		case "duration":
			d.Duration = r.positive(v, r.Minutes(v))
		case "maxSegments":
			d.MaxSegments = r.count(v)
		case "priority":
			if d.Priority, _ = v.Float(); d.Priority == 0 {
				r.Expected(v, "a number above 0")
			}
		case "routes":
			d.Routes = list(r, v, routeLimit, func(v text.Value) []string { return list(r, v, hopLimit, r.Text) })
		}
	})
	return d
}

func (r *reader) window(v text.Value) (w Window) {
	if v.Len(2) != 2 {
		r.Failf(v, `expected a start and an end, such as ["22:00", "02:00"]`)
		return Window{-1, -1}
	}
	r.Each(v, func(i int, v text.Value) { w[i] = r.Minutes(v) })
	if w == (Window{}) {
		r.Failf(v, emptyWindow)
		return Window{-1, -1}
	}
	return w
}

func (r *reader) count(v text.Value) int { return r.positive(v, r.Int(v)) }

// positive refuses a written 0, which the validator would take for a default.
func (r *reader) positive(v text.Value, n int) int {
	if n == 0 {
		r.Failf(v, "must be at least 1")
		return -1
	}
	return n
}
