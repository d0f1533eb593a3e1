package formats

import (
	"bytes"
	"fmt"
	"strings"

	"tidelight/core/formats/internal/graphs"
	"tidelight/core/scenario"
)

// graphML writes a scenario's network. Coordinates take the Topology Zoo's
// names, which Gephi's geographic layout also reads. NetworkX cannot read a
// mixed graph, so a one-way link is an undirected edge with an attribute.
func graphML(s *scenario.Scenario) []byte {
	var b bytes.Buffer
	b.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	for _, key := range [][4]string{
		{"name", "graph", "name", "string"}, {"generator", "graph", "generator", "string"},
		{"fibre", "graph", "channels", "int"}, {"conversion", "graph", "conversion", "boolean"},
		{"lon", "node", "Longitude", "double"}, {"lat", "node", "Latitude", "double"},
		{"transmitters", "node", "transmitters", "int"}, {"receivers", "node", "receivers", "int"},
		{"km", "edge", "km", "double"}, {"channels", "edge", "channels", "int"}, {"oneWay", "edge", "oneWay", "boolean"},
	} {
		fmt.Fprintf(&b, "  <key id=%q for=%q attr.name=%q attr.type=%q/>\n", key[0], key[1], key[2], key[3])
	}
	data := func(keysAndValues ...string) {
		for i := 0; i < len(keysAndValues); i += 2 {
			if value := keysAndValues[i+1]; value != "" {
				fmt.Fprintf(&b, "<data key=%q>%s</data>", keysAndValues[i], escapeXML(value))
			}
		}
	}
	n := s.Network
	b.WriteString("  <graph edgedefault=\"undirected\">\n    ")
	data("name", s.Name, "generator", graphs.Generator, "fibre", unlessZero(n.Channels), "conversion", fmt.Sprint(n.Conversion))
	for _, node := range n.Nodes {
		fmt.Fprintf(&b, "\n    <node id=\"%s\">", escapeXML(node.ID))
		data("lon", unlessNil(node.Lon), "lat", unlessNil(node.Lat), "transmitters", unlessNil(node.Transmitters), "receivers", unlessNil(node.Receivers))
		b.WriteString("</node>")
	}
	for _, l := range n.Links {
		fmt.Fprintf(&b, "\n    <edge source=\"%s\" target=\"%s\">", escapeXML(l.From), escapeXML(l.To))
		if data("km", unlessZero(l.Km), "channels", unlessZero(l.Channels)); l.OneWay {
			data("oneWay", "true")
		}
		b.WriteString("</edge>")
	}
	b.WriteString("\n  </graph>\n</graphml>\n")
	return b.Bytes()
}

// escapeXML escapes text for content or an attribute, and replaces the characters that XML cannot hold.
func escapeXML(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case strings.ContainsRune("<>&\"'\t\n\r", r):
			fmt.Fprintf(&b, "&#%d;", r)
		case r < ' ' || r == 0xfffe || r == 0xffff:
			b.WriteRune('\ufffd')
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
