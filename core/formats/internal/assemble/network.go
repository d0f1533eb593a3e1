package assemble

import (
	"cmp"
	"slices"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// network makes the network of a draft, and adds to the draft's notes.
func network(d *draft.Draft, direction string) (scenario.Network, error) {
	if d.Implicit {
		if err := declareEnds(d); err != nil {
			return scenario.Network{}, err
		}
	}
	if len(d.Nodes) == 0 {
		return scenario.Network{}, draft.Errorf(0, "%w: it is %s, but lists no nodes", draft.ErrUnknown, d.Format)
	}
	pairs, err := pairUp(d)
	if err != nil {
		return scenario.Network{}, err
	}
	n := scenario.Network{Channels: d.Settings.Channels, Conversion: d.Settings.Conversion}
	for i, id := range nodeIDs(d) {
		n.Nodes = append(n.Nodes, scenario.Node{ID: id, Transmitters: d.Nodes[i].Transmitters, Receivers: d.Nodes[i].Receivers})
	}
	neighbours := make([][]int, len(n.Nodes))
	for _, p := range pairs {
		if p.a != p.b {
			neighbours[p.a], neighbours[p.b] = append(neighbours[p.a], p.b), append(neighbours[p.b], p.a)
		}
	}
	onEarth := position(d, n.Nodes, neighbours)
	n.Links = mergeLinks(d, n.Nodes, pairs, direction, onEarth)
	shareChannels(&n)
	if parts := countParts(neighbours); len(n.Links) == 0 {
		d.Readf("the network has no links, so no demand can be served until some are added")
	} else if parts > 1 {
		d.Readf("the network falls into %d unconnected parts; a demand between two of them will be rejected", parts)
	}
	return n, nil
}

// declareEnds adds the nodes that only links name. Names that differ only in
// letter case are one node, unless they are as short as "a" and "A".
func declareEnds(d *draft.Draft) error {
	spellings := map[string]string{}
	fold := func(name string) string {
		if d.Verbatim || len(name) < 3 {
			return name
		}
		return draft.FoldCase(name)
	}
	isKey := map[string]bool{}
	for _, n := range d.Nodes {
		spellings[fold(n.Label)] = n.Key
	}
	for _, n := range d.Nodes {
		spellings[fold(n.Key)], isKey[n.Key] = n.Key, true
	}
	declared := len(d.Nodes)
	var merged draft.Tally
	for i := range d.Links {
		for _, end := range []*string{&d.Links[i].From, &d.Links[i].To} {
			if isKey[*end] || *end == "" {
				continue
			}
			if key, ok := spellings[fold(*end)]; ok {
				if fold(key) == fold(*end) {
					merged.AddOnce(*end + " is " + key)
				}
				*end = key
				continue
			}
			if err := d.AddNode(draft.Node{Key: *end}); err != nil {
				return err
			}
			spellings[fold(*end)], isKey[*end] = *end, true
		}
	}
	if merged.Count > 0 {
		d.Assumef("names that differ only in letter case or spacing are one node: %s", merged.Names())
	}
	sortIfNumbered(d.Nodes[declared:])
	return nil
}

// sortIfNumbered puts numbered nodes in order, which a matrix without labels relies on.
func sortIfNumbered(nodes []draft.Node) {
	numbers := make(map[string]int, len(nodes))
	for _, n := range nodes {
		var ok bool
		if numbers[n.Key], ok = draft.Whole(n.Key); !ok {
			return
		}
	}
	slices.SortStableFunc(nodes, func(a, b draft.Node) int { return numbers[a.Key] - numbers[b.Key] })
}

// keysOf returns the keys of a draft's nodes, and their index.
func keysOf(d *draft.Draft) ([]string, index) {
	keys, x := make([]string, len(d.Nodes)), index{}
	for i, n := range d.Nodes {
		keys[i] = n.Key
		x.add(n.Key, i)
	}
	return keys, x
}

// pairUp groups a draft's links by the two nodes that they join.
func pairUp(d *draft.Draft) ([]*pair, error) {
	keys, nodes := keysOf(d)
	var errs draft.Errors
	find := func(key string, line int) int {
		i, ok := nodes[key]
		switch {
		case ok && i != ambiguous && key != "":
			return i
		case errs.Full():
			errs.Add(nil)
		case key == "":
			errs.Add(draft.Errorf(line, "a link lacks its source or its target"))
		case ok:
			errs.Add(draft.Errorf(line, "a link ends at %s, which is the id of several nodes", text.Quote(key)))
		default:
			errs.Add(draft.Errorf(line, "a link ends at %s, which is not one of the nodes%s", text.Quote(key), text.Suggest(key, keys)))
		}
		return 0
	}
	var pairs []*pair
	byEnds, joined := map[[2]int]*pair{}, 0
	for _, l := range d.Links {
		a, b := find(l.From, l.Line), find(l.To, l.Line)
		ends := [2]int{min(a, b), max(a, b)}
		p := byEnds[ends]
		if p == nil {
			p = &pair{a: a, b: b}
			byEnds[ends], pairs = p, append(pairs, p)
			if joined += min(ends[1]-ends[0], 1); joined > scenario.MaxLinks {
				return nil, draft.ErrTooManyLinks
			}
		}
		if a == p.a {
			p.forward.add(l)
		} else {
			p.backward.add(l)
		}
	}
	return pairs, errs.Err()
}

// shareChannels makes the commonest count of channels the network's, if every link gives one.
func shareChannels(n *scenario.Network) {
	links := map[int]int{}
	commonest := 0
	for _, l := range n.Links {
		if links[l.Channels]++; links[l.Channels] > links[commonest] {
			commonest = l.Channels
		}
	}
	if links[0] == 0 {
		n.Channels = cmp.Or(n.Channels, commonest)
	}
	for i, l := range n.Links {
		if l.Channels == n.Channels {
			n.Links[i].Channels = 0
		}
	}
}

// hopsFrom returns each node's distance in links from the nearest source, or -1,
// and the reached nodes in order of distance.
func hopsFrom(neighbours [][]int, sources ...int) (hops, order []int) {
	hops = slices.Repeat([]int{-1}, len(neighbours))
	order = slices.Clone(sources)
	for _, s := range sources {
		hops[s] = 0
	}
	for i := 0; i < len(order); i++ {
		for _, next := range neighbours[order[i]] {
			if hops[next] < 0 {
				hops[next], order = hops[order[i]]+1, append(order, next)
			}
		}
	}
	return hops, order
}

// countParts counts a graph's connected components.
func countParts(neighbours [][]int) int {
	seen, parts := make([]bool, len(neighbours)), 0
	for root := range neighbours {
		if seen[root] {
			continue
		}
		parts++
		for stack := []int{root}; len(stack) > 0; {
			node := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; !seen[node] {
				seen[node], stack = true, append(stack, neighbours[node]...)
			}
		}
	}
	return parts
}
