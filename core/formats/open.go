package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tidelight/core/formats/internal/archive"
	"tidelight/core/formats/internal/assemble"
	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/tables"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// importer collects the sources of one import.
type importer struct {
	Options
	sources []*source
	notices []Notice
	entries int
}

func open(files []File, o Options) (*Result, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	im := importer{Options: o}
	for _, f := range files {
		before := len(im.sources)
		if err := im.unpack(source{name: f.Name, demands: f.Demands}, f.Data, &archive.Unpacker{}, 0); err != nil {
			return nil, err
		}
		if len(im.sources) == before {
			return nil, draft.InFile(f.Name, draft.ErrUnknown)
		}
	}
	if err := im.chooseBase(); err != nil {
		return nil, err
	}
	if err := im.readTables(); err != nil {
		return nil, err
	}
	return im.assemble()
}

// add keeps a source, or skips one in an archive that is in no known format.
func (im *importer) add(s *source, err error) error {
	if err != nil {
		return im.skip(s, err)
	}
	im.sources = append(im.sources, s)
	return im.adopt(s)
}

func (im *importer) skip(s *source, err error) error {
	if !s.packed || !errors.Is(err, draft.ErrUnknown) {
		return draft.InFile(s.name, err)
	}
	im.omit(s, err)
	return nil
}

var errJotting = errors.New("a table with no header that names its columns")

func (im *importer) omit(s *source, cause error) {
	s.sheet, s.drafts = nil, nil
	im.notices = append(im.notices, Notice{LeftOut, s.name, cause.Error()})
}

// adopt names a source's drafts, and counts them against the limit on all files.
func (im *importer) adopt(s *source) error {
	for _, d := range s.drafts {
		d.File = s.name
		if im.entries += len(d.Demands) + len(d.Links) + len(d.Nodes); im.entries > draft.MaxEntries {
			return draft.ErrTooManyEntries
		}
	}
	return nil
}

// chooseBase prefers a scenario among the files to the one in the options.
func (im *importer) chooseBase() (err error) {
	var networks []string
	for _, s := range im.sources {
		switch {
		case s.scenario != nil && s.demands:
			s.drafts, s.scenario = []*draft.Draft{demandsOf(s.name, s.scenario)}, nil
		case s.scenario != nil:
			im.Base, networks = s.scenario, append(networks, s.name)
		}
	}
	if len(networks) > 1 {
		return fmt.Errorf("%s and %s are both scenarios; open one at a time", networks[0], networks[1])
	}
	if len(networks) == 0 && im.Base != nil {
		im.Base, _, err = im.Base.Canonical()
	}
	return err
}

func demandsOf(file string, s *scenario.Scenario) *draft.Draft {
	d := &draft.Draft{File: file, Format: "scenario", Settings: draft.Settings{Time: s.Time}}
	for _, q := range s.Demands {
		d.Demands = append(d.Demands, draft.Demand{Demand: q, Volume: float64(q.Size)})
	}
	return d
}

// isNetwork reports whether a source gives the import its links.
func (s *source) isNetwork() bool {
	return s.scenario != nil || !s.demands && len(s.drafts) == 1 && (len(s.drafts[0].Links) > 0 || s.drafts[0].Format == draft.EdgeList)
}

// readTables reads the sheets: first those whose role is plain, then those that
// could hold links or demands.
func (im *importer) readTables() error {
	var open []*source
	var first *tables.Undecided
	for _, s := range im.sources {
		role := tables.Either
		if s.demands && !s.packed {
			role = tables.Demands
		}
		var undecided *tables.Undecided
		switch err := im.readTable(s, role); {
		case err == nil:
		case !errors.As(err, &undecided):
			return err
		case s.packed && undecided.Headless && s.sheet.Separator == 0: // a workbook's sheet of notes
			im.omit(s, errJotting)
		default:
			s.jotting = s.packed && undecided.Headless
			open, first = append(open, s), cmp.Or(first, undecided)
		}
	}
	network, err := im.chooseNetwork(slices.DeleteFunc(slices.Clone(open), func(s *source) bool { return s.demands }), first)
	if err != nil {
		return err
	}
	for _, s := range open {
		role := tables.Demands
		if s == network {
			role = tables.Links
		} else if s.jotting {
			im.omit(s, errJotting)
		}
		if err := im.readTable(s, role); err != nil {
			return err
		}
	}
	return nil
}

func (im *importer) readTable(s *source, role tables.Role) (err error) {
	if s.sheet == nil {
		return nil
	}
	o := tables.Options{Role: role, TimeUnit: im.TimeUnit, Decimal: im.Decimal, Columns: im.Columns, Time: im.Time}
	if im.Base != nil {
		o.Time = scenario.Time{Period: cmp.Or(o.Time.Period, im.Base.Time.Period), Slot: cmp.Or(o.Time.Slot, im.Base.Time.Slot)}
	}
	if s.drafts, err = tables.Read(s.sheet, o); err != nil {
		s.drafts = nil
		return im.skip(s, err)
	}
	s.sheet = nil
	return im.adopt(s)
}

// chooseNetwork picks the source of links, if any, among tables that could hold
// links or demands. Of these, first describes the first.
func (im *importer) chooseNetwork(open []*source, first *tables.Undecided) (*source, error) {
	if len(open) == 0 || im.Network == "none" || slices.ContainsFunc(im.sources, (*source).isNetwork) {
		return nil, nil
	}
	if i := slices.IndexFunc(open, func(s *source) bool { return s.name == im.Network }); i >= 0 && im.Network != "" {
		return open[i], nil
	}
	suitsBase := im.Base != nil && assemble.Knows(im.Base.Network, first.Names, first.Size)
	if len(open) == 1 && (!suitsBase || im.Network != "") {
		return open[0], nil
	}
	q := &draft.Question{Option: "network", Text: "a table with no telling header could hold links or demands; which holds the links?"}
	for _, s := range open[:min(len(open), 8)] {
		q.Choices = append(q.Choices, draft.Choice{Value: cmp.Or(s.name, "this"), Label: cmp.Or(s.name, "This table") + " is the network"})
	}
	if im.Base != nil {
		q.Choices = append(q.Choices, draft.Choice{Value: "none", Label: "None: these are demands on the current network"})
	}
	return nil, q
}

// sort files the drafts by what they give.
func (im *importer) sort(r *Result) (in assemble.Input, err error) {
	var networks []string
	set := func(slot **draft.Draft, d *draft.Draft) {
		if *slot != nil {
			err = fmt.Errorf("%s and %s are both a %s; open one at a time", (*slot).File, d.File, d.Format)
		}
		*slot = d
	}
	for _, s := range im.sources {
		if s.isNetwork() {
			networks = append(networks, s.name)
		}
		if s.plan != nil && (r.Plan != nil || s.demands) {
			return in, draft.InFile(s.name, errors.New("this is a plan, where none or only one can be used"))
		}
		r.Plan = cmp.Or(r.Plan, s.plan)
		for _, d := range s.drafts {
			switch hasDemands := len(d.Demands) > 0 || d.Matrix || d.Format == draft.DemandTable; {
			case s.isNetwork():
				in.Network = d
			case hasDemands:
				in.Demands = append(in.Demands, d)
			case s.demands && s.packed:
				d.Omitf("all of it, since it holds no demands")
			case s.demands:
				return in, draft.InFile(s.name, fmt.Errorf("this %s holds no demands", d.Format))
			case d.Format == draft.NodeTable:
				set(&in.Nodes, d)
			case d.Format == draft.LightpathTable:
				set(&in.Lightpaths, d)
			default: // nodes without links
				in.Network, networks = d, append(networks, s.name)
			}
		}
	}
	if len(networks) > 1 {
		return in, fmt.Errorf("%s and %s both hold a network; open one at a time, or give one as demands", networks[0], networks[1])
	}
	if len(networks) == 0 && in.Nodes == nil && len(in.Demands) > 0 {
		in.Network = im.lender(in.Demands[0])
	}
	return in, err
}

// lender returns d if its own nodes must serve as the network, for want of a base that has them.
func (im *importer) lender(d *draft.Draft) *draft.Draft {
	var names []string
	for _, n := range d.Nodes {
		names = append(names, cmp.Or(n.Label, n.Key))
	}
	isGivenAsDemands := slices.ContainsFunc(im.sources, func(s *source) bool { return s.demands })
	if len(names) == 0 || im.Base != nil && (isGivenAsDemands || im.Network == "none" || assemble.Knows(im.Base.Network, names, len(names))) {
		return nil
	}
	return d
}

func (im *importer) assemble() (*Result, error) {
	r := &Result{}
	in, err := im.sort(r)
	if err != nil {
		return nil, err
	}
	im.describe(r, in)
	switch {
	case len(r.Holds) == 0:
		return nil, draft.ErrUnknown
	case len(r.Holds) == 1 && r.Plan != nil:
		im.report(r, draft.Notes{})
		return r, nil
	case im.Base == nil && in.Network == nil && in.Nodes == nil:
		return nil, fmt.Errorf("%s holds no network; open one with it, or first", cmp.Or(im.sources[0].name, "the text"))
	}
	made, err := assemble.Scenario(in, assemble.Options{
		Base: im.Base, Append: im.Append, Problem: im.Problem, Channels: im.Channels, Time: im.Time, Scale: im.Scale, Direction: im.Direction,
	})
	if err != nil {
		return nil, err
	}
	s := made.Scenario
	r.Scenario, r.Scale, r.ScaleUnit = s, made.Scale, made.Unit
	if im.report(r, made.Notes); !slices.Equal(r.Holds, []string{"scenario"}) {
		total := fmt.Sprintf("in all, %s, %s and %s", text.Count(len(s.Network.Nodes), "node"), text.Count(len(s.Network.Links), "link"), text.Count(len(s.Demands), "demand"))
		r.Notices = append(r.Notices, Notice{Kind: Read, Message: total})
	}
	return r, nil
}
