// Package assemble makes one scenario of the drafts of several files. It names
// and places nodes, merges links, scales traffic, and notes each such step.
package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// Options are the user's choices. Zero values leave the choice to the files.
type Options struct {
	// Base is the canonical scenario that demands join when no draft is a network.
	Base *scenario.Scenario
	// Append keeps the demands that the base or the network's file has.
	Append    bool
	Problem   scenario.Problem
	Channels  int
	Time      scenario.Time
	Scale     float64
	Direction string
}

// Input holds the drafts by what they give.
type Input struct {
	Network, Nodes, Lightpaths *draft.Draft
	Demands                    []*draft.Draft
}

// Result is a canonical scenario. Notes that concern one file are in its draft.
type Result struct {
	Scenario *scenario.Scenario
	draft.Notes
	// Scale is the traffic, in Unit, of one unit of size, if any was scaled.
	Scale float64
	Unit  string
}

type assembler struct {
	Options
	*draft.Notes
	result   *Result
	scenario *scenario.Scenario
	// source is the draft that the network came from, if any.
	source  *draft.Draft
	nodes   *directory
	origins []origin // of the scenario's demands
}

// origin is the line that a demand came from. Its draft is nil if none did.
type origin struct {
	draft *draft.Draft
	line  int
}

// Scenario assembles the input.
func Scenario(in Input, o Options) (*Result, error) {
	r := &Result{}
	a := assembler{Options: o, Notes: &r.Notes, result: r}
	if err := a.start(in); err != nil {
		return nil, err
	}
	if err := a.settle(in); err != nil {
		return nil, err
	}
	if in.Lightpaths != nil {
		if err := a.lightpaths(in.Lightpaths); err != nil {
			return nil, draft.InFile(in.Lightpaths.File, err)
		}
	}
	if err := a.demands(a.chooseDemands(in.Demands)); err != nil {
		return nil, err
	}
	if a.nodes.respelt.Count > 0 {
		a.Assumef("names match without their accents or hyphens: %s", a.nodes.respelt.Names())
	}
	return r, a.finish()
}

// start takes the network from a draft or from the base.
func (a *assembler) start(in Input) error {
	a.source = in.Network
	if in.Network == nil && a.Base != nil {
		s := *a.Base
		s.Network.Nodes, s.Network.Links, s.Demands = slices.Clone(s.Network.Nodes), slices.Clone(s.Network.Links), slices.Clone(s.Demands)
		a.scenario, a.nodes = &s, newDirectory(s.Network.Nodes, nil)
		if in.Nodes != nil {
			a.updateNodes(in.Nodes)
		}
		return nil
	}
	a.source = cmp.Or(in.Network, in.Nodes)
	d := a.source
	if in.Nodes != nil && in.Network != nil {
		if err := joinNodes(d, in.Nodes); err != nil {
			return draft.InFile(in.Nodes.File, err)
		}
	}
	n, err := network(d, a.Direction)
	if err != nil {
		return draft.InFile(d.File, err)
	}
	stem, _, _ := strings.Cut(path.Base("/"+d.File), ".")
	a.scenario = &scenario.Scenario{Name: text.Clip(cmp.Or(d.Name, strings.Trim(stem, "/")), 200), Network: n, Time: d.Settings.Time, Rules: d.Settings.Rules}
	keys, _ := keysOf(d)
	a.nodes = newDirectory(n.Nodes, keys)
	if n.Channels == 0 && a.Channels == 0 && len(n.Links) > 0 {
		d.Assumef("a fibre has 16 channels where the file gives none (you can set this)")
	}
	return nil
}

// joinNodes adds a node table to a network: its rows replace the nodes of the
// same key or label, and the rest are new.
func joinNodes(d, table *draft.Draft) error {
	_, known := keysOf(d)
	for i, n := range d.Nodes {
		if _, ok := known[n.Label]; !ok && n.Label != "" {
			known[n.Label] = i
		}
	}
	for _, n := range table.Nodes {
		if i, ok := known[n.Key]; ok && i != ambiguous {
			old := d.Nodes[i]
			d.Nodes[i] = draft.Node{
				Key: old.Key, Label: cmp.Or(n.Label, old.Label), X: cmp.Or(n.X, old.X), Y: cmp.Or(n.Y, old.Y),
				Transmitters: cmp.Or(n.Transmitters, old.Transmitters), Receivers: cmp.Or(n.Receivers, old.Receivers),
			}
		} else if err := d.AddNode(n); err != nil {
			return err
		}
	}
	d.Space, d.Verbatim = table.Space, d.Verbatim && table.Verbatim
	return nil
}

// updateNodes applies a node table to the base's network. What a row does not
// state stays as it was.
func (a *assembler) updateNodes(table *draft.Draft) {
	nodes := &a.scenario.Network.Nodes
	for _, n := range table.Nodes {
		id := cmp.Or(n.Label, n.Key)
		i, ok := a.nodes.find(id)
		if !ok {
			i, ok = a.nodes.find(n.Key)
		}
		if !ok {
			i, *nodes = len(*nodes), append(*nodes, scenario.Node{ID: id})
		}
		node := &(*nodes)[i]
		node.Lon, node.Lat = cmp.Or(n.X, node.Lon), cmp.Or(n.Y, node.Lat)
		node.Transmitters, node.Receivers = cmp.Or(n.Transmitters, node.Transmitters), cmp.Or(n.Receivers, node.Receivers)
	}
	a.nodes = newDirectory(*nodes, nil)
}

// settle applies the options, and spells out the defaults that reading demands relies on.
func (a *assembler) settle(in Input) error {
	s := a.scenario
	problem := cmp.Or(a.Problem, s.Problem)
	if in.Lightpaths != nil {
		problem = cmp.Or(a.Problem, scenario.Energy)
	}
	if cmp.Or(problem, scenario.Schedule) != cmp.Or(s.Problem, scenario.Schedule) {
		s.Rules.Objective = ""
	}
	s.Problem = problem
	for _, d := range in.Demands {
		s.Time = cmp.Or(s.Time, d.Settings.Time)
		if a.source != nil && d.Format == draft.DemandTable && s.Time.Slot == s.Time.Period {
			s.Time = d.Settings.Time // a static problem's one slot would swallow the table's times
		}
	}
	s.Time = scenario.Time{Period: cmp.Or(a.Time.Period, s.Time.Period), Slot: cmp.Or(a.Time.Slot, s.Time.Slot)}
	if a.Channels > 0 {
		s.Network.Channels = a.Channels
		for i := range s.Network.Links {
			s.Network.Links[i].Channels = 0
		}
	}
	bare := *s
	bare.Demands = nil
	defaults, _, err := bare.Canonical()
	if err != nil {
		if a.source != nil {
			return draft.InFile(a.source.File, err)
		}
		return err
	}
	s.Time, s.Network.Channels = defaults.Time, defaults.Network.Channels
	if s.Grooming == nil || problem == scenario.Schedule {
		s.Grooming = defaults.Grooming
	}
	return nil
}

// chooseDemands decides whether the demands that are there already stay beside the given ones.
func (a *assembler) chooseDemands(given []*draft.Draft) []*draft.Draft {
	own := len(a.scenario.Demands)
	if a.source != nil {
		own = len(a.source.Demands)
	}
	switch {
	case slices.Contains(given, a.source): // a matrix that also lent its nodes
	case len(given) > 0 && !a.Append && own > 0:
		a.Omitf("the earlier %s, which the new ones replace", text.Count(own, "demand"))
		a.scenario.Demands = nil
	case a.source != nil && own > 0:
		a.source.Matrix = a.source.Matrix && len(given) == 0
		given = append([]*draft.Draft{a.source}, given...)
	}
	a.origins = make([]origin, len(a.scenario.Demands))
	return given
}

func (a *assembler) lightpaths(d *draft.Draft) error {
	if err := a.resolve(d, d.Lightpaths); err != nil {
		return err
	}
	a.scenario.Lightpaths = nil
	for _, l := range d.Lightpaths {
		a.scenario.Lightpaths = append(a.scenario.Lightpaths, scenario.Lightpath{ID: l.ID, From: l.From, To: l.To})
	}
	return nil
}

// finish validates the scenario, and places each error and notice at the line
// that its demand came from.
func (a *assembler) finish() error {
	s, notices, err := a.scenario.Canonical()
	var faults scenario.Errors
	if errors.As(err, &faults) {
		errs := make([]error, len(faults))
		for i, f := range faults {
			o, message := a.place(f.Path, f.Message)
			if errs[i] = errors.New(message); o.draft != nil {
				errs[i] = draft.InFile(o.draft.File, errs[i])
			}
		}
		return errors.Join(errs...)
	}
	for _, n := range notices {
		o, message := a.place(n.Path, n.Message)
		notes := a.Notes
		if o.draft != nil {
			notes = &o.draft.Notes
		}
		notes.Assumef("%s", message)
	}
	a.result.Scenario = s
	return err
}

func (a *assembler) place(path, message string) (origin, string) {
	index, key, _ := strings.Cut(strings.TrimPrefix(path, "demands["), "].")
	if i, ok := draft.Whole(index); ok && a.origins[i].line > 0 {
		if !strings.Contains(message, "the "+key) {
			message = key + ": " + message
		}
		return a.origins[i], fmt.Sprintf("line %d: %s", a.origins[i].line, message)
	}
	return origin{}, scenario.Notice{Path: path, Message: message}.String()
}
