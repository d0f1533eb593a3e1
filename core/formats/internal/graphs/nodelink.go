package graphs

import (
	"cmp"
	"slices"
	"strconv"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
)

// nodeLinkReader reads the node-link JSON of NetworkX and D3, as TopoHub and
// XLRON write it, and Cytoscape's variant.
type nodeLinkReader struct {
	*attributed
	lines *text.Lines
}

func nodeLink(format string, root Object, lines *text.Lines) (*draft.Draft, error) {
	r := nodeLinkReader{newAttributed(format), lines}
	graph := ObjectOf(root["graph"])
	r.Name = cmp.Or(graph["name"].Text(), root.First("name", "Name", "alias").Text())
	r.Implicit = root["nodes"].Kind() == text.Null
	if err := r.nodes(root["nodes"]); err != nil {
		return nil, err
	}
	for _, v := range root.First("links", "edges").Items() {
		if err := r.link(v); err != nil {
			return nil, err
		}
	}
	if root["adjacency"].Kind() == text.List {
		if err := r.adjacency(root["adjacency"]); err != nil {
			return nil, err
		}
	}
	if root["directed"].True() {
		r.direct()
	}
	r.resolvePositions()
	if err := cmp.Or(r.demands(graph["demands"]), r.demands(root["demands"])); err != nil {
		return nil, err
	}
	return r.finish(), nil
}

func (r *nodeLinkReader) line(v text.Value) int { return r.lines.At(v.Offset()) }

// scalar returns a string's content, or any other value as it is written, which
// suits NetworkX's tuples as ids.
func scalar(v text.Value) string {
	switch v.Kind() {
	case text.Null:
		return ""
	case text.String:
		return v.Text()
	}
	return v.Raw()
}

// nodes reads a list of nodes, or an object of them by id.
func (r *nodeLinkReader) nodes(v text.Value) error {
	for _, item := range v.Items() {
		var n node
		if item.Kind() == text.Object {
			r.nodeMembers(&n, item)
		} else {
			n.Key = scalar(item)
		}
		n.Key = cmp.Or(n.Key, n.name, n.Label, strconv.Itoa(len(r.Nodes)))
		if err := r.addNode(n); err != nil {
			return err
		}
	}
	for key, item := range v.Members() {
		var n node
		r.nodeMembers(&n, item)
		n.Key = key.Text()
		if err := r.addNode(n); err != nil {
			return err
		}
	}
	return nil
}

func (r *nodeLinkReader) nodeMembers(n *node, v text.Value) {
	set := func(key string, value text.Value) {
		if key == "id" {
			n.Key = nodeKey(value)
		} else {
			r.setNode(n, key, scalar(value))
		}
	}
	for key, value := range v.Members() {
		name := key.Text()
		if value.Kind() != text.Object || !slices.Contains([]string{"data", "position", "location", "metadata"}, name) {
			set(name, value)
			continue
		}
		for key, value := range value.Members() {
			set(key.Text(), value)
		}
	}
}

// nodeKey returns what v calls a node.
func nodeKey(v text.Value) string {
	if v.Kind() == text.Object { // D3 replaces a link's ends by the nodes themselves
		v = v.Get("id")
	}
	if x, ok := v.Float(); ok && x < 1e15 { // 1.0 is 1
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	if v.Kind() != text.List {
		return scalar(v)
	}
	tuple := make([]byte, 0, 16)
	for _, c := range []byte(v.Raw()) {
		if c > ' ' {
			tuple = append(tuple, c)
		}
	}
	return string(tuple)
}

func (r *nodeLinkReader) link(v text.Value) error {
	l := draft.Link{Line: r.line(v)}
	for i, item := range v.Items() { // [from, to, length]
		switch i {
		case 0:
			l.From = nodeKey(item)
		case 1:
			l.To = nodeKey(item)
		case 2:
			l.Weight, _ = item.Float()
		}
	}
	if data := v.Get("data"); data.Kind() == text.Object {
		if err := r.linkMembers(&l, data); err != nil {
			return err
		}
	}
	if err := r.linkMembers(&l, v); err != nil {
		return err
	}
	return r.AddLink(l)
}

func (r *nodeLinkReader) linkMembers(l *draft.Link, v text.Value) error {
	for key, value := range v.Members() {
		switch name := key.Text(); name {
		case "source", "src", "from", "end1", "u":
			l.From = nodeKey(value)
		case "target", "dst", "to", "end2", "v", "destination":
			l.To = nodeKey(value)
		case "data":
		default:
			if err := r.setLink(l, name, scalar(value)); err != nil {
				return err
			}
		}
	}
	return nil
}

// adjacency reads NetworkX's other layout: for each node, a list of its neighbours.
func (r *nodeLinkReader) adjacency(v text.Value) error {
	for i, neighbours := range v.Items() {
		if i == len(r.Nodes) {
			return draft.Errorf(r.line(neighbours), `"adjacency" is longer than "nodes"`)
		}
		for _, neighbour := range neighbours.Items() {
			l := draft.Link{From: r.Nodes[i].Key, To: nodeKey(neighbour), Line: r.line(neighbour)}
			if err := r.linkMembers(&l, neighbour); err != nil {
				return err
			}
			if err := r.AddLink(l); err != nil {
				return err
			}
		}
	}
	return nil
}

// resolvePositions handles D3 and NetworkX 1, whose links give their ends by
// position in the list of nodes: it applies when no end is a node's id.
func (r *nodeLinkReader) resolvePositions() {
	isKey := make(map[string]bool, len(r.Nodes))
	for _, n := range r.Nodes {
		isKey[n.Key] = true
	}
	isPosition := func(end string) bool {
		i, ok := draft.Whole(end)
		return ok && i < len(r.Nodes) && !isKey[end]
	}
	if len(r.Links) == 0 || slices.ContainsFunc(r.Links, func(l draft.Link) bool { return !isPosition(l.From) || !isPosition(l.To) }) {
		return
	}
	for i, l := range r.Links {
		from, _ := draft.Whole(l.From)
		to, _ := draft.Whole(l.To)
		r.Links[i].From, r.Links[i].To = r.Nodes[from].Key, r.Nodes[to].Key
	}
	r.Assumef("links give their ends by position in the list of nodes, from 0")
}

// demands reads TopoHub's {source: {target: volume}}, or a list of objects.
func (r *nodeLinkReader) demands(v text.Value) error {
	add := func(id, from, to string, value text.Value) error {
		volume, err := number(r.line(value), "a demand's value", scalar(value))
		if err != nil {
			return err
		}
		return r.AddTraffic(id, from, to, volume, r.line(value))
	}
	for from, row := range v.Members() {
		for to, value := range row.Members() {
			if err := add("", from.Text(), to.Text(), value); err != nil {
				return err
			}
		}
	}
	for _, item := range v.Items() {
		o := ObjectOf(item)
		value := o.First("value", "volume", "demand", "demandValue", "traffic", "bandwidth", "size")
		if value.Kind() == text.Null {
			return draft.Errorf(r.line(item), `a demand needs "source", "target" and "value"`)
		}
		if o.First("window", "start", "duration").Kind() != text.Null {
			return draft.Errorf(r.line(item), `only a scenario gives demands times; put "nodes" and "links" inside its "network"`)
		}
		from, to := o.First("source", "src", "from"), o.First("target", "dst", "to", "destination")
		if err := add(o["id"].Text(), nodeKey(from), nodeKey(to), value); err != nil {
			return err
		}
	}
	return nil
}
