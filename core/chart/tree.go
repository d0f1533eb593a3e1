package chart

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"tidelight/bnb"
	"tidelight/core/internal/measure"
)

// outcomes say how each kind of node is drawn and explained.
var outcomes = []struct {
	bnb.Outcome
	keyEntry
}{
	{bnb.NodeBranched, keyEntry{Label: "Fractional, so split in two", Colour: accent, Look: circle}},
	{bnb.NodeIntegral, keyEntry{Label: "A whole-number solution", Colour: good, Look: diamond}},
	{bnb.NodePruned, keyEntry{Label: "Cannot beat the best solution", Colour: faint, Look: square}},
	{bnb.NodeInfeasible, keyEntry{Label: "No solution", Colour: bad, Look: triangle}},
	{bnb.NodeRestarted, keyEntry{Label: "Restarted on a smaller model", Colour: amber, Look: circle}},
}

// Tree draws a branch-and-bound tree from its nodes, parents first, as
// [bnb.Options.OnNode] reports them.
func Tree(nodes []bnb.Node) *Chart {
	c := newChart(treeShape, "Branch-and-bound tree",
		"Each node solves the model with fractions allowed. That gives the bound written below it. If a variable comes out fractional, two branches force it down and up.",
		"Node", "Parent", "Depth", "Branch", "Bound", "Outcome")
	c.Name = "tree"
	places, parents := placeTree(nodes)
	_, high := bounds(places)
	c.Option.XAxis.XAxis = opts.XAxis{Type: "value", Show: opts.Bool(false), Min: -0.5, Max: high.x + 0.5}
	c.Option.YAxis = opts.YAxis{Type: "value", Show: opts.Bool(false), Inverse: opts.Bool(true), Min: -0.5, Max: high.y + 0.7}

	edges, points := c.custom("Branches", strokes), c.custom("Nodes", dots)
	styles := map[bnb.Outcome]keyEntry{}
	for _, o := range outcomes {
		styles[o.Outcome] = o.keyEntry
		if slices.ContainsFunc(nodes, func(n bnb.Node) bool { return n.Outcome == o.Outcome }) {
			c.Key = append(c.Key, o.keyEntry)
		}
	}
	for i, n := range nodes {
		var parent any
		here, branch, bound := places[i], "", ""
		if p := parents[i]; p >= 0 {
			relation := map[bnb.Direction]string{bnb.Down: "≤ ", bnb.Up: "≥ "}[n.Direction] + measure.Number(n.Value, 3)
			parent, branch = n.Parent, n.Variable+" "+relation
			edges.put(mark{Row: i, Colour: faint, Look: line}, shorten(n.Variable)+" "+relation, places[p].x, places[p].y, here.x, here.y)
		}
		if n.Bound != nil {
			bound = measure.Number(*n.Bound, 2)
		}
		style := styles[n.Outcome]
		c.add(subject{}, n.ID, parent, n.Depth, branch, optional(n.Bound), style.Label)
		points.put(mark{Row: i, Colour: style.Colour, Look: style.Look}, bound, here.x, here.y)
	}
	return c
}

// shorten keeps a variable's name short enough to write on a branch.
func shorten(name string) string {
	const longest = 12
	if letters := []rune(name); len(letters) > longest {
		return string(letters[:longest-1]) + "…"
	}
	return name
}

// placeTree gives each leaf a column, down branches to the left, and centres
// each parent over its leaves. It also returns each node's parent, or -1.
func placeTree(nodes []bnb.Node) (places []point, parents []int) {
	places, parents = make([]point, len(nodes)), make([]int, len(nodes))
	position := make(map[int64]int, len(nodes))
	children := make([][]int, len(nodes))
	for i, n := range nodes {
		position[n.ID], parents[i] = i, -1
		if p, known := position[n.Parent]; known && p < i {
			parents[i], places[i].y = p, places[p].y+1
			if n.Direction == bnb.Down {
				children[p] = slices.Insert(children[p], 0, i)
			} else {
				children[p] = append(children[p], i)
			}
		}
	}
	leaves := make([]int, len(nodes))
	for i := len(nodes) - 1; i >= 0; i-- {
		if leaves[i] = max(leaves[i], 1); parents[i] >= 0 {
			leaves[parents[i]] += leaves[i]
		}
	}
	first, nextRoot := make([]int, len(nodes)), 0
	for i := range nodes {
		if parents[i] < 0 {
			first[i], nextRoot = nextRoot, nextRoot+leaves[i]
		}
		column := first[i]
		for _, child := range children[i] {
			first[child], column = column, column+leaves[child]
		}
		places[i].x = float64(first[i]) + float64(leaves[i]-1)/2
	}
	return places, parents
}
