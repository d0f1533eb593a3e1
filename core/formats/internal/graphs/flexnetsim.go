package graphs

import (
	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
)

func firstLink(root Object) Object {
	for _, link := range root["links"].Items() {
		return ObjectOf(link)
	}
	return nil
}

func isFlexNetSim(root Object) bool {
	link := firstLink(root)
	return link["slots"].Kind() != text.Null && link.First("src", "end1").Kind() != text.Null
}

// flexNetSim reads a network of the Flex Net Sim library. It is node-link JSON
// whose links are arcs from "src" to "dst", or two-way from "end1" to "end2".
func flexNetSim(root Object, lines *text.Lines) (*draft.Draft, error) {
	d, err := nodeLink("Flex Net Sim JSON", root, lines)
	if err != nil {
		return nil, err
	}
	if firstLink(root)["src"].Kind() != text.Null {
		for i := range d.Links {
			d.Links[i].Direction = draft.Arc
		}
	}
	d.Assumef("the links' frequency slots are not channels, since a lightpath takes several")
	return d, nil
}
