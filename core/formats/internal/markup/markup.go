// Package markup reads XML in one pass, with no tree and no allocation for what
// is skipped. It stands in for encoding/xml, which is too slow to refuse a file
// of the greatest size within a second. It drops namespace prefixes, and never
// expands an entity that a document declares.
package markup

import (
	"fmt"
	"html"
	"iter"
	"strings"

	"tidelight/core/internal/text"
)

// Document is an XML text being read.
type Document struct {
	src   string
	at    int
	open  []string // the names of the open elements
	empty bool     // the last tag was <a/>, whose end is still to come
	lines text.Lines
	err   error
}

// Element is a start tag. Its content can be read once, by Children or Text,
// and only before moving on to a later element.
type Element struct {
	Name       string
	attributes string
	offset     int
	depth      int
	doc        *Document
}

// Open returns a document and its root element.
func Open(src string) (*Document, Element) {
	d := &Document{src: src, lines: text.Lines{Text: src}}
	for d.err == nil {
		if root, _ := d.next(); root.doc != nil {
			return d, root
		}
	}
	return d, Element{doc: d}
}

// Err returns the first fault met so far. Reading stops at a fault.
func (d *Document) Err() error { return d.err }

// Line returns the line on which e starts.
func (e Element) Line() int { return e.doc.lines.At(e.offset) }

// Children yields the elements directly inside e.
func (e Element) Children() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for d := e.doc; d.err == nil && len(d.open) >= e.depth; {
			if child, _ := d.next(); child.depth == e.depth+1 && !yield(child) {
				return
			}
		}
	}
}

// Descendants yields the elements at any depth inside e, in document order.
func (e Element) Descendants() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for d := e.doc; d.err == nil && len(d.open) >= e.depth; {
			if inner, _ := d.next(); inner.doc != nil && !yield(inner) {
				return
			}
		}
	}
}

// Text returns the text directly inside e. It calls visit, if there is one, for
// each element at any depth inside.
func (e Element) Text(visit func(Element)) string {
	var b strings.Builder
	for d := e.doc; d.err == nil && len(d.open) >= e.depth; {
		inner, characters := d.next()
		if len(d.open) == e.depth {
			b.WriteString(characters)
		} else if inner.doc != nil && visit != nil {
			visit(inner)
		}
	}
	return b.String()
}

// Word returns the text directly inside e, less surrounding space.
func (e Element) Word() string { return strings.TrimSpace(e.Text(nil)) }

// Attr returns the value of the first of the named attributes that e has.
func (e Element) Attr(names ...string) string {
	for rest := e.attributes; ; {
		name, after, ok := strings.Cut(rest, "=")
		if after = strings.TrimSpace(after); !ok || after == "" || after[0] != '"' && after[0] != '\'' {
			return ""
		}
		var value string
		value, rest, _ = strings.Cut(after[1:], after[:1])
		name = local(strings.TrimSpace(name))
		for _, wanted := range names {
			if name == wanted {
				return html.UnescapeString(value)
			}
		}
	}
}

func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

func (d *Document) failf(format string, args ...any) {
	d.err = fmt.Errorf("line %d: %s", d.lines.At(d.at), fmt.Sprintf(format, args...))
}

// next reads one token, and returns it if it is a start tag or characters.
func (d *Document) next() (start Element, characters string) {
	rest := d.src[d.at:]
	switch {
	case d.empty:
		d.empty, d.open = false, d.open[:len(d.open)-1]
	case rest == "" && len(d.open) == 0:
		d.failf("the XML has no elements")
	case rest == "":
		d.failf("the file ends inside <%s>; it may have been cut short", text.Clip(d.open[len(d.open)-1], 40))
	case rest[0] != '<':
		characters, _, _ = strings.Cut(rest, "<")
		d.at += len(characters)
		return Element{}, html.UnescapeString(characters)
	case len(rest) > 1 && rest[1] == '/':
		d.endTag()
	case len(rest) > 1 && rest[1] != '!' && rest[1] != '?':
		return d.startTag(), ""
	case strings.HasPrefix(rest, "<!--"):
		d.between("<!--", "-->")
	case strings.HasPrefix(rest, "<![CDATA["):
		return Element{}, d.between("<![CDATA[", "]]>")
	default:
		// A declaration. Those inside a DOCTYPE's brackets come as tokens of their own.
		d.between("<", ">")
	}
	return Element{}, ""
}

// between passes a token and returns its inside.
func (d *Document) between(opener, closer string) string {
	inside, _, ok := strings.Cut(d.src[d.at+len(opener):], closer)
	if !ok {
		d.failf("%s is never closed; the file may have been cut short", opener)
		return ""
	}
	d.at += len(opener) + len(inside) + len(closer)
	return inside
}

func (d *Document) endTag() {
	name := strings.TrimSpace(d.between("</", ">"))
	switch last := len(d.open) - 1; {
	case d.err != nil:
	case last < 0:
		d.failf("</%s> closes nothing", text.Clip(name, 40))
	case d.open[last] != name:
		d.failf("expected </%s>, found </%s>", text.Clip(d.open[last], 40), text.Clip(name, 40))
	default:
		d.open = d.open[:last]
	}
}

func (d *Document) startTag() Element {
	src, end := d.src, d.at+1
	for end < len(src) && src[end] > ' ' && src[end] != '>' && src[end] != '/' {
		end++
	}
	name, nameEnd := src[d.at+1:end], end
	for ; end < len(src) && src[end] != '>' && src[end] != '<'; end++ {
		if quote := src[end]; quote == '"' || quote == '\'' {
			end += 1 + strings.IndexByte(src[end+1:], quote)
		}
	}
	switch {
	case end == len(src) || src[end] == '<' || name == "":
		d.failf("the tag <%s is never closed; the file may have been cut short", text.Clip(name, 40))
		return Element{}
	case len(d.open) == text.MaxDepth:
		d.failf("the file nests deeper than the limit of %d levels; flatten it", text.MaxDepth)
		return Element{}
	}
	d.open, d.empty = append(d.open, name), src[end-1] == '/'
	e := Element{local(name), src[nameEnd:end], d.at, len(d.open), d}
	d.at = end + 1
	return e
}
