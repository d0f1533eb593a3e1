package graphs

import (
	"cmp"
	"fmt"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/markup"
	"tidelight/core/internal/text"
)

// XML reads GraphML, SNDlib XML or a Net2Plan file, as its elements show.
func XML(src string) (d *draft.Draft, err error) {
	doc, root := markup.Open(src)
	switch {
	case root.Name == "graphml":
		d, err = graphML(root)
	case root.Name == "network" && (strings.Contains(root.Attr("xmlns"), "sndlib") || strings.Contains(src, "networkStructure>")):
		d, err = sndlibXML(root)
	case root.Name == "network":
		d, err = net2Plan(root)
	case root.Name == "html":
		err = fmt.Errorf("%w: this is a web page; download the raw file instead", draft.ErrUnknown)
	default:
		err = fmt.Errorf("%w: the XML starts with <%s>, which is not GraphML, SNDlib or Net2Plan", draft.ErrUnknown, text.Clip(root.Name, 40))
	}
	return d, cmp.Or(doc.Err(), err)
}

// number reads a number that a file must give.
func number(line int, what, value string) (float64, error) {
	x, ok := draft.Number(value)
	if !ok {
		return 0, draft.Errorf(line, "%s must be a number, not %s", what, text.Quote(value))
	}
	return x, nil
}
