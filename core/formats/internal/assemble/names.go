package assemble

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// longestName leaves room for a suffix within the scenario's limit on ids.
const longestName = 190

// namer hands out distinct ids.
type namer struct {
	taken map[string]bool
	last  map[string]int // the last suffix given to each name
}

// distinct returns the names with each repeat numbered, as in "Paris (2)", and
// tallies those. No name that was free is changed. Empty names stay empty.
func distinct(names []string) (ids []string, renamed draft.Tally) {
	n := namer{make(map[string]bool, len(names)), map[string]int{}}
	ids = make([]string, len(names))
	for i, name := range names {
		if !n.taken[name] {
			n.taken[name], ids[i] = true, name
		}
	}
	for i, name := range names {
		if ids[i] == "" && name != "" {
			ids[i] = n.numbered(text.Clip(name, longestName))
			renamed.Add(ids[i])
		}
	}
	return ids, renamed
}

func (n *namer) numbered(name string) string {
	for {
		n.last[name] = max(n.last[name], 1) + 1
		if id := fmt.Sprintf("%s (%d)", name, n.last[name]); !n.taken[id] {
			n.taken[id] = true
			return id
		}
	}
}

// nodeIDs gives every node a distinct id: its label if it has one, else its key.
func nodeIDs(d *draft.Draft) []string {
	names := make([]string, len(d.Nodes))
	var unlabelled draft.Tally
	for i, n := range d.Nodes {
		label := strings.Join(strings.Fields(n.Label), " ")
		if label == "?" || label == "None" { // the Topology Zoo's words for no label
			label = ""
		}
		if names[i] = cmp.Or(label, n.Key, fmt.Sprint(i+1)); !d.Verbatim {
			names[i] = text.Clip(names[i], longestName)
		}
		if label == "" {
			unlabelled.Add(names[i])
		}
	}
	if 0 < unlabelled.Count && unlabelled.Count < len(names) {
		d.Assumef("%s with no label take the file's own id", unlabelled.Of("node"))
	}
	ids, renamed := distinct(names)
	if renamed.Count > 0 {
		d.Assumef("repeated labels are numbered, in %s", renamed.Of("node"))
	}
	return ids
}

const ambiguous = -1

// index maps names to nodes. A name that several nodes share maps to ambiguous.
type index map[string]int

func (x index) add(name string, node int) {
	if other, ok := x[name]; ok && other != node {
		node = ambiguous
	}
	x[name] = node
}

// directory finds the nodes that people mean: by id, by the key that the
// network's file used, or in another letter case or without accents.
type directory struct {
	ids                       []string
	exact, keys, cased, plain index
	// respelt collects the names found only without their accents.
	respelt draft.Tally
}

func newDirectory(nodes []scenario.Node, keys []string) *directory {
	d := &directory{exact: index{}, keys: index{}, cased: index{}, plain: index{}}
	for i, n := range nodes {
		d.ids = append(d.ids, n.ID)
		d.exact.add(n.ID, i)
		d.cased.add(draft.FoldCase(n.ID), i)
		d.plain.add(draft.Fold(n.ID), i)
	}
	for i, key := range keys {
		d.keys.add(key, i)
	}
	return d
}

// find returns the node that name means.
func (d *directory) find(name string) (int, bool) {
	if i, ok := d.exact[name]; ok {
		return i, true
	}
	i, ok := d.keys[name]
	if !ok {
		i, ok = d.cased[draft.FoldCase(name)]
	}
	if n, isNumber := draft.Whole(name); !ok && isNumber { // "7.0"
		i, ok = d.exact[fmt.Sprint(n)]
	}
	if !ok {
		if i, ok = d.plain[draft.Fold(name)]; ok && i != ambiguous {
			d.respelt.AddOnce(name + " for " + d.ids[i])
		}
	}
	return i, ok && i != ambiguous
}

// unknown returns the error for a name that find did not find.
func (d *directory) unknown(name string) error {
	if i, ok := d.plain[draft.Fold(name)]; ok && i == ambiguous {
		return fmt.Errorf("%s could be several nodes; spell it exactly as the network does", text.Quote(name))
	}
	folded := make([]string, len(d.ids))
	for i, id := range d.ids {
		folded[i] = draft.Fold(id)
	}
	hint := text.Suggest(name, d.ids)
	if nearest, ok := text.Nearest(draft.Fold(name), folded); ok {
		hint = "; did you mean " + text.Quote(d.ids[slices.Index(folded, nearest)]) + "?"
	}
	return fmt.Errorf("the network has no node %s%s", text.Quote(name), hint)
}

// Knows reports whether a table could concern a network: it mostly names its
// nodes, or is a matrix of its size without names.
func Knows(n scenario.Network, names []string, size int) bool {
	d := newDirectory(n.Nodes, nil)
	known := 0
	for _, name := range names {
		if _, ok := d.find(name); ok {
			known++
		}
	}
	return 2*known > len(names) || size > 0 && size == len(n.Nodes) && all(names, isNumbered)
}

// isNumbered reports whether a name is such as "3" or "Node 3".
func isNumbered(name string) bool { return len(digitRuns(name)) == 1 }

func all(names []string, test func(string) bool) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !test(name) })
}
