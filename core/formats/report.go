package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tidelight/core/formats/internal/assemble"
	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
)

// describe says what the files hold, as read and before anything is merged.
func (im *importer) describe(r *Result, in assemble.Input) {
	hold := func(what, format string) {
		r.Holds, r.Format = append(r.Holds, what), cmp.Or(r.Format, format)
	}
	if slices.ContainsFunc(im.sources, func(s *source) bool { return s.scenario != nil }) {
		hold("scenario", "scenario")
	}
	if in.Network != nil {
		hold("network", in.Network.Format)
	}
	if in.Nodes != nil {
		hold("nodes", in.Nodes.Format)
	}
	if in.Lightpaths != nil {
		hold("lightpaths", in.Lightpaths.Format)
	}
	if len(in.Demands) > 0 {
		hold("demands", in.Demands[0].Format)
	} else if in.Network != nil && len(in.Network.Demands) > 0 {
		hold("demands", "")
	}
	if r.Plan != nil {
		hold("plan", "plan")
	}
	for _, s := range im.sources {
		for _, d := range s.drafts {
			d.Readf("%s%s", d.Format, contents(d))
			if len(d.Links) > 0 && d != in.Network {
				d.LeftOut = []string{"its network, since only its demands are wanted"}
			}
		}
	}
}

func contents(d *draft.Draft) string {
	var parts []string
	for i, n := range []int{len(d.Nodes), len(d.Links), len(d.Lightpaths), len(d.Demands)} {
		if n > 0 {
			parts = append(parts, text.Count(n, []string{"node", "listed link", "lightpath", "demand"}[i]))
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return " with " + strings.Join(parts, ", ")
}

// report lists the notices of each file and then those of the whole. A notice
// that several files share, as those of a series do, appears once.
func (im *importer) report(r *Result, whole draft.Notes) {
	r.Notices = im.notices
	at, others := map[Notice]int{}, map[int]int{}
	add := func(file string, notes draft.Notes) {
		for k, messages := range [][]string{notes.Read, notes.Assumed, notes.LeftOut} {
			for _, message := range messages {
				key := Notice{Kind: []NoticeKind{Read, Assumed, LeftOut}[k], Message: message}
				if i, ok := at[key]; ok {
					others[i]++
					continue
				}
				at[key] = len(r.Notices)
				r.Notices = append(r.Notices, Notice{key.Kind, file, message})
			}
		}
	}
	for _, s := range im.sources {
		add(s.name, s.notes)
		for _, d := range s.drafts {
			add(s.name, d.Notes)
		}
	}
	add("", whole)
	for i, n := range others {
		r.Notices[i].File += fmt.Sprintf(" and %d more", n)
	}
}
