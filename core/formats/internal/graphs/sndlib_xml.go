package graphs

import (
	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/markup"
)

// sndlibXML reads an SNDlib network in XML: a network with or without demands,
// or one traffic matrix of a series.
func sndlibXML(root markup.Element) (*draft.Draft, error) {
	s := sndlib{Draft: &draft.Draft{Format: "SNDlib XML"}}
	for e := range root.Descendants() {
		var err error
		switch e.Name {
		case "meta":
			for field := range e.Children() {
				s.setMeta(field.Name, field.Word())
			}
		case "nodes":
			if kind := e.Attr("coordinatesType"); kind == "pixel" {
				s.Space = draft.Screen
			} else if kind == "geographical" {
				s.Space = draft.Degrees
			}
		case "node":
			f := sndlibFields(e)
			err = s.AddNode(draft.Node{Key: e.Attr("id"), X: optional(f.x), Y: optional(f.y)})
		case "link":
			line, f := e.Line(), sndlibFields(e)
			s.hasCosts = s.hasCosts || f.more
			err = s.AddLink(draft.Link{From: f.source, To: f.target, Line: line})
		case "demand":
			line, f := e.Line(), sndlibFields(e)
			s.hasPaths = s.hasPaths || f.more
			err = s.addDemand(e.Attr("id"), f.source, f.target, f.value, line)
		}
		if err != nil {
			return nil, err
		}
	}
	return s.finish(), nil
}

// sndlibRecord is the content of a node, a link or a demand.
type sndlibRecord struct {
	x, y, source, target, value string
	more                        bool
}

func sndlibFields(e markup.Element) (r sndlibRecord) {
	for field := range e.Descendants() {
		switch field.Name {
		case "x":
			r.x = field.Word()
		case "y":
			r.y = field.Word()
		case "source":
			r.source = field.Word()
		case "target":
			r.target = field.Word()
		case "demandValue":
			r.value = field.Word()
		case "routingUnit":
		default:
			r.more = true
		}
	}
	return r
}
