package graphs

import (
	"cmp"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/markup"
	"tidelight/core/internal/text"
)

// Generator is the value of the graph attribute "generator" in our own GraphML.
const Generator = "Tidelight"

// graphMLReader holds the keys that a GraphML file has declared.
type graphMLReader struct {
	*attributed
	names      map[string]string // of attributes, by key
	defaults   []graphMLDefault
	hyperedges int
}

type graphMLDefault struct{ domain, name, value string }

// graphML reads GraphML 1.0, with yEd's labels and positions. Nested graphs are flattened.
func graphML(root markup.Element) (*draft.Draft, error) {
	r := graphMLReader{attributed: newAttributed("GraphML"), names: map[string]string{}}
	graphs := 0
	for e := range root.Children() {
		if e.Name == "key" {
			r.key(e)
		} else if e.Name != "graph" {
			continue
		} else if graphs++; graphs == 1 {
			if err := r.graph(e); err != nil {
				return nil, err
			}
		}
	}
	if graphs > 1 {
		r.Omitf("%s after the first", text.Count(graphs-1, "graph"))
	}
	if r.hyperedges > 0 {
		r.Omitf("%s, since a link has two ends", text.Count(r.hyperedges, "hyperedge"))
	}
	return r.finish(), nil
}

func (r *graphMLReader) key(e markup.Element) {
	const mostDefaults = 100 // each is applied to every node and link
	name := cmp.Or(e.Attr("attr.name"), e.Attr("id"))
	r.names[e.Attr("id")] = name
	for child := range e.Children() {
		if child.Name == "default" && len(r.defaults) < mostDefaults {
			r.defaults = append(r.defaults, graphMLDefault{e.Attr("for"), text.Clip(name, 60), text.Clip(child.Word(), 250)})
		}
	}
}

func (r *graphMLReader) name(data markup.Element) string {
	return text.Clip(cmp.Or(r.names[data.Attr("key")], data.Attr("key")), 60)
}

func (r *graphMLReader) graph(graph markup.Element) error {
	directed := graph.Attr("edgedefault") == "directed"
	for e := range graph.Children() {
		var err error
		switch e.Name {
		case "node":
			err = r.node(e)
		case "edge":
			err = r.edge(e, directed)
		case "hyperedge":
			r.hyperedges++
		case "data":
			r.setGraph(strings.ToLower(r.name(e)), e.Word())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *graphMLReader) setGraph(name, value string) {
	switch name {
	case "name", "label", "network":
		r.Name = cmp.Or(r.Name, value)
	case "channels":
		r.Settings.Channels, _ = draft.Whole(value)
	case "conversion":
		r.Settings.Conversion = value == "true"
	case "generator":
		r.Verbatim = value == Generator
	}
}

func (r *graphMLReader) node(e markup.Element) error {
	n := node{Node: draft.Node{Key: e.Attr("id")}}
	for _, d := range r.defaults {
		if d.domain != "edge" && d.domain != "graph" {
			r.setNode(&n, d.name, d.value)
		}
	}
	drawing := func(part markup.Element) {
		switch part.Name {
		case "Geometry":
			r.drawAt(&n, part.Attr("x"), part.Attr("y"))
		case "NodeLabel":
			n.name = cmp.Or(n.name, part.Word())
		}
	}
	for child := range e.Children() {
		if child.Name == "graph" {
			if err := r.graph(child); err != nil {
				return err
			}
		} else if value := strings.TrimSpace(child.Text(drawing)); child.Name == "data" && value != "" {
			r.setNode(&n, r.name(child), value)
		}
	}
	return r.addNode(n)
}

func (r *graphMLReader) edge(e markup.Element, directed bool) error {
	l := draft.Link{From: e.Attr("source"), To: e.Attr("target"), Line: e.Line()}
	if own := e.Attr("directed"); own == "true" || own == "" && directed {
		l.Direction = draft.Arc
	}
	var err error
	for _, d := range r.defaults {
		if d.domain != "node" && d.domain != "graph" {
			err = cmp.Or(err, r.setLink(&l, d.name, d.value))
		}
	}
	for child := range e.Children() {
		if child.Name == "data" && err == nil {
			err = r.setLink(&l, r.name(child), child.Word())
		}
	}
	return cmp.Or(err, r.AddLink(l))
}
