// Package graphs holds the importers of structured network files, one to a file.
package graphs

import (
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
)

// attributed builds a draft from a format in which nodes and links carry named
// attributes: GML, GraphML and node-link JSON. The formats leave the names
// open, so these are the ones that the field's collections and tools use.
type attributed struct {
	*draft.Draft
	unused draft.Tally
}

func newAttributed(format string) *attributed {
	return &attributed{Draft: &draft.Draft{Format: format}}
}

// node is a node whose attributes are being read.
type node struct {
	draft.Node
	name     string
	lon, lat *float64
}

func normalised(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || r == ' ' || r == '(' || r == ')' {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

func optional(value string) *float64 {
	if x, ok := draft.Number(value); ok {
		return &x
	}
	return nil
}

func (g *attributed) setNode(n *node, name, value string) {
	switch normalised(name) {
	case "id": // GraphML repeats it as data
	case "label":
		n.Label = value
	case "name", "nodename":
		n.name = value
	case "lon", "lng", "long", "longitude":
		n.lon = optional(value)
	case "lat", "latitude":
		n.lat = optional(value)
	case "x", "xcoord":
		n.X = optional(value)
	case "y", "ycoord":
		n.Y = optional(value)
	case "pos", "position", "coordinates", "coords":
		x, y, _ := strings.Cut(strings.Trim(value, "[]()! \n"), ",")
		y, _, _ = strings.Cut(y, ",")
		n.X, n.Y = optional(x), optional(y)
	case "transmitters":
		n.Transmitters = ports(value)
	case "receivers":
		n.Receivers = ports(value)
	default:
		g.unused.AddOnce(name)
	}
}

func ports(value string) *int {
	if n, ok := draft.Whole(value); ok {
		return &n
	}
	return nil
}

func (g *attributed) addNode(n node) error {
	if _, isNumber := draft.Whole(n.Label); n.name != "" && (n.Label == "" || isNumber) {
		n.Label = n.name
	}
	if n.lon != nil && n.lat != nil { // once there is a map, a drawing's coordinates go
		for i := 0; g.Space != draft.Degrees && i < len(g.Nodes); i++ {
			g.Nodes[i].X, g.Nodes[i].Y = nil, nil
		}
		n.X, n.Y, g.Space = n.lon, n.lat, draft.Degrees
	} else if g.Space == draft.Degrees {
		n.X, n.Y = nil, nil
	}
	return g.AddNode(n.Node)
}

// drawAt places a node where a graph editor drew it.
func (g *attributed) drawAt(n *node, x, y string) {
	if n.X, n.Y = optional(x), optional(y); g.Space == draft.Unstated && n.X != nil {
		g.Space = draft.Screen
	}
}

func (g *attributed) setLink(l *draft.Link, name, value string) error {
	if value == "" || value == "NaN" || value == "NAN" {
		return nil
	}
	ok := true
	switch normalised(name) {
	case "km", "length", "len", "dist", "distance", "lengthkm", "distkm", "distancekm", "lengthinkm", "linklength", "fiberlength", "fibrelength":
		l.Km, ok = draft.Number(strings.TrimSuffix(value, "km"))
		ok = ok && l.Km >= 0
	case "weight":
		l.Weight, _ = draft.Number(value)
	case "channels", "wavelengths":
		l.Channels, ok = draft.Whole(value)
		ok = ok && l.Channels > 0
	case "oneway":
		if strings.EqualFold(value, "true") || value == "1" {
			l.Direction = draft.OneWay
		}
	case "id", "key":
	default:
		g.unused.AddOnce(name)
	}
	if !ok {
		return draft.Errorf(l.Line, "a link's %s must be a positive number, not %s", text.Quote(name), text.Quote(value))
	}
	return nil
}

// direct makes arcs of the links that do not state their own direction.
func (g *attributed) direct() {
	for i, l := range g.Links {
		if l.Direction == draft.TwoWay {
			g.Links[i].Direction = draft.Arc
		}
	}
}

func (g *attributed) finish() *draft.Draft {
	if g.unused.Count > 0 {
		g.Omitf("attributes that planning does not use: %s", g.unused.Names())
	}
	return g.Draft
}
