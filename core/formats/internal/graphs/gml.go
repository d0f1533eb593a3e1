package graphs

import (
	"cmp"
	"html"
	"iter"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
)

// IsGML reports whether src opens a "graph [" list within its first pairs.
func IsGML(src string) bool {
	p := newGML(src[:min(len(src), 1<<16)])
	previous := ""
	for range 40 {
		token := p.token()
		if token == "[" && strings.EqualFold(previous, "graph") {
			return true
		}
		previous = token
	}
	return false
}

// GML reads Himsolt's Graph Modelling Language: nested lists of keys and values.
func GML(src string) (*draft.Draft, error) {
	p, g := newGML(src), newAttributed("GML")
	graphs := 0
	for key, value := range p.pairs() {
		if !strings.EqualFold(key, "graph") || !value.isList {
			continue
		}
		if graphs++; graphs == 1 {
			if err := p.graph(g); err != nil {
				return nil, err
			}
		}
	}
	if graphs > 1 {
		g.Omitf("%s after the first", text.Count(graphs-1, "graph"))
	}
	return g.finish(), p.err
}

func (p *gml) graph(g *attributed) error {
	directed := false
	for key, value := range p.pairs() {
		var err error
		switch key = strings.ToLower(key); {
		case key == "node" && value.isList:
			err = p.node(g)
		case key == "edge" && value.isList:
			err = p.edge(g)
		case key == "directed":
			directed = value.text == "1"
		case key == "label" || key == "name" || key == "network":
			g.Name = cmp.Or(g.Name, value.text)
		}
		if err := cmp.Or(p.err, err); err != nil {
			return err
		}
	}
	if directed {
		g.direct()
	}
	return nil
}

func (p *gml) node(g *attributed) error {
	var n node
	var pos []string // NetworkX writes a pair as a repeated key
	for key, value := range p.pairs() {
		switch {
		case strings.EqualFold(key, "id"):
			n.Key = value.text
		case key == "pos" && len(pos) < 2:
			pos = append(pos, value.text)
			g.setNode(&n, key, strings.Join(pos, ","))
		case key == "graphics" && value.isList:
			var x, y string
			for key, value := range p.pairs() {
				switch key {
				case "x":
					x = value.text
				case "y":
					y = value.text
				}
			}
			g.drawAt(&n, x, y)
		default:
			g.setNode(&n, key, value.text)
		}
	}
	n.Key = cmp.Or(n.Key, n.Label)
	return g.addNode(n)
}

func (p *gml) edge(g *attributed) error {
	l := draft.Link{Line: p.lines.At(p.at)}
	for key, value := range p.pairs() {
		if strings.EqualFold(key, "source") {
			l.From = value.text
		} else if strings.EqualFold(key, "target") {
			l.To = value.text
		} else if err := g.setLink(&l, key, value.text); err != nil {
			return err
		}
	}
	return g.AddLink(l)
}

// gml is a GML text being read. Reading stops at the first fault.
type gml struct {
	src       string
	at, depth int
	lines     text.Lines
	err       error
}

type gmlValue struct {
	text   string
	isList bool
}

func newGML(src string) *gml { return &gml{src: src, lines: text.Lines{Text: src}} }

func (p *gml) failf(format string, args ...any) {
	if p.err == nil {
		p.err = draft.Errorf(p.lines.At(p.at), format, args...)
	}
}

// pairs yields the keys and values of the current list. A value that is a list
// is read by calling pairs again, or else is skipped.
func (p *gml) pairs() iter.Seq2[string, gmlValue] {
	return func(yield func(string, gmlValue) bool) {
		for depth := p.depth; p.err == nil && p.depth >= depth; {
			key := p.token()
			switch {
			case key == "" && p.depth == 0:
				return
			case key == "":
				p.failf(`the file ends before a closing "]"; it may have been cut short`)
			case key == "]" && p.depth > 0:
				p.depth--
			case key == "]" || key == "[" || key[0] == '"':
				p.failf("expected a key, found %s", text.Quote(key))
			default:
				own := p.depth == depth
				if value := p.value(key); own && p.err == nil && !yield(key, value) {
					return
				}
			}
		}
	}
}

func (p *gml) value(key string) gmlValue {
	switch token := p.token(); {
	case token == "[":
		if p.depth++; p.depth > text.MaxDepth {
			p.failf("the file nests deeper than the limit of %d levels; flatten it", text.MaxDepth)
		}
		return gmlValue{isList: true}
	case token == "":
		p.failf("the file ends after %s; it may have been cut short", text.Quote(key))
	case token == "]":
		p.failf("%s has no value", text.Quote(key))
	case token[0] == '"':
		return gmlValue{text: html.UnescapeString(token[1 : len(token)-1])}
	default:
		return gmlValue{text: token}
	}
	return gmlValue{}
}

// token returns a bracket, a word or a string with its quotes, or "" at the end.
func (p *gml) token() string {
	s, i := p.src, p.at
	for ; i < len(s) && (s[i] <= ' ' || s[i] == '#'); i++ {
		if s[i] == '#' {
			comment, _, _ := strings.Cut(s[i:], "\n")
			i += len(comment) - 1
		}
	}
	start := i
	switch {
	case i == len(s):
	case s[i] == '[' || s[i] == ']':
		i++
	case s[i] == '"':
		n := strings.IndexByte(s[i+1:], '"')
		if n < 0 {
			p.at = i
			p.failf("a text opens a quote and never closes it")
			return ""
		}
		i += n + 2
	default:
		for i < len(s) && s[i] > ' ' && s[i] != '[' && s[i] != ']' && s[i] != '"' {
			i++
		}
	}
	p.at = i
	return s[start:i]
}
