package graphs

import (
	"fmt"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
)

// Object holds the first members of a JSON object by key, without the module
// prefixes of YANG ("gnpy-network-topology:topology").
type Object map[string]text.Value

// ObjectOf reads v once, so that looking up its keys costs nothing more.
func ObjectOf(v text.Value) Object {
	const most = 1_000
	o := Object{}
	for key, value := range v.Members() {
		name := key.Text()
		if o[name[strings.LastIndexByte(name, ':')+1:]] = value; len(o) == most {
			break
		}
	}
	return o
}

// First returns the value of the first of the keys that is there and not null.
func (o Object) First(keys ...string) text.Value {
	for _, key := range keys {
		if v := o[key]; v.Kind() != text.Null {
			return v
		}
	}
	return text.Value{}
}

// JSON reads a GNPy, Flex Net Sim or node-link file, as the keys of its root show.
func JSON(src string, root Object) (*draft.Draft, error) {
	lines := &text.Lines{Text: src}
	for range 3 { // some tools wrap the graph
		switch {
		case root["elements"].Kind() == text.List && root["connections"].Kind() == text.List:
			return gnpy(root, lines)
		case root["path-request"].Kind() == text.List:
			return gnpyServices(root, lines)
		case isFlexNetSim(root):
			return flexNetSim(root, lines)
		case root.First("nodes", "links", "edges").Kind() == text.List, root.First("links", "edges").Kind() == text.List:
			return nodeLink("node-link JSON", root, lines)
		case root["Edfa"].Kind() == text.List:
			return nil, fmt.Errorf("%w: this is GNPy's equipment library; open the topology file instead", draft.ErrUnknown)
		}
		root = ObjectOf(root.First("topology", "services", "elements", "network", "graph"))
	}
	return nil, fmt.Errorf(`%w: the JSON has neither a scenario's "network", nor "nodes" and "links", nor GNPy's "elements" and "connections"`, draft.ErrUnknown)
}
