package chart

import (
	"math"
	"slices"

	"tidelight/core/scenario"
)

type point struct{ x, y float64 }

func (p point) distance(q point) float64 {
	dx, dy := p.x-q.x, p.y-q.y
	return math.Sqrt(dx*dx + dy*dy)
}

// goldenAngle turns a spiral so that its points spread evenly.
const goldenAngle = 2.399963

// layout places the nodes inside the unit square, north up. A node with
// coordinates starts from them. The others are placed by stress majorisation
// (Gansner, Koren and North), which makes distances on the page follow hop counts.
func layout(n scenario.Network) []point {
	places, pinned := project(n.Nodes)
	index, links := nodeIndex(n), make([][2]int, len(n.Links))
	for i, l := range n.Links {
		links[i] = [2]int{index[l.From], index[l.To]}
	}
	if slices.Contains(pinned, false) {
		neighbours := make([][]int, len(places))
		for _, l := range links {
			neighbours[l[0]], neighbours[l[1]] = append(neighbours[l[0]], l[1]), append(neighbours[l[1]], l[0])
		}
		hops := hopCounts(neighbours)
		unit := linkLength(places, pinned, hops)
		scatter(places, pinned, hops, unit)
		relax(places, pinned, hops, unit)
		if !slices.Contains(pinned, true) {
			layFlat(places)
		}
	}
	normalise(places)
	uncrowd(places, links)
	normalise(places)
	return places
}

func nodeIndex(n scenario.Network) map[string]int {
	index := make(map[string]int, len(n.Nodes))
	for i, node := range n.Nodes {
		index[node.ID] = i
	}
	return index
}

// project maps coordinates to the plane, true to scale at their mean latitude.
func project(nodes []scenario.Node) (places []point, pinned []bool) {
	places, pinned = make([]point, len(nodes)), make([]bool, len(nodes))
	latitudes, count, onEarth := 0.0, 0.0, true
	for i, node := range nodes {
		if node.Lon != nil && node.Lat != nil {
			places[i], pinned[i] = point{*node.Lon, *node.Lat}, true
			latitudes, count = latitudes+*node.Lat, count+1
			onEarth = onEarth && math.Abs(*node.Lat) <= 90
		}
	}
	if count > 0 && onEarth {
		shrink := max(0.2, math.Cos(latitudes/count*math.Pi/180))
		for i := range places {
			places[i].x *= shrink
		}
	}
	return places, pinned
}

// hopCounts returns all distances in hops. Nodes that no route joins count as
// a little further apart than any that one does.
func hopCounts(neighbours [][]int) [][]int16 {
	hops, longest := make([][]int16, len(neighbours)), int16(1)
	for from := range hops {
		row := make([]int16, len(neighbours))
		for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
			for _, next := range neighbours[queue[0]] {
				if row[next] == 0 && next != from {
					row[next] = row[queue[0]] + 1
					longest = max(longest, row[next])
					queue = append(queue, next)
				}
			}
		}
		hops[from] = row
	}
	for from, row := range hops {
		for to := range row {
			if row[to] == 0 && to != from {
				row[to] = longest + 1
			}
		}
	}
	return hops
}

// linkLength is the length of a hop among the pinned nodes, or 1.
func linkLength(places []point, pinned []bool, hops [][]int16) float64 {
	distance, count := 0.0, 0.0
	for a := range places {
		for b := range a {
			if pinned[a] && pinned[b] {
				distance, count = distance+places[a].distance(places[b]), count+float64(hops[a][b])
			}
		}
	}
	if distance == 0 {
		return 1
	}
	return distance / count
}

// scatter gives the free nodes a first place, from their distances to two
// pairs of far-apart nodes. A small spiral parts those that tie.
func scatter(places []point, pinned []bool, hops [][]int16, unit float64) {
	var centre point
	if first := slices.Index(pinned, true); first >= 0 {
		centre = places[first]
	}
	nearest := slices.Clone(hops[0])
	var pivots [4]int
	for k := range pivots {
		pivots[k] = slices.Index(nearest, slices.Max(nearest))
		for i, h := range hops[pivots[k]] {
			if k == 0 || h < nearest[i] {
				nearest[i] = h
			}
		}
	}
	for i, h := range hops {
		if !pinned[i] {
			sin, cos := math.Sincos(goldenAngle * float64(i))
			places[i] = point{
				centre.x + unit*(float64(h[pivots[0]]-h[pivots[1]])/2+cos/8),
				centre.y + unit*(float64(h[pivots[2]]-h[pivots[3]])/2+sin/8),
			}
		}
	}
}

// relax moves each free node in turn to where the others would have it. Large
// networks get fewer rounds, so that the work stays about the same.
func relax(places []point, pinned []bool, hops [][]int16, unit float64) {
	const pairBudget = 10_000_000
	for range min(200, 2+pairBudget/(len(places)*len(places))) {
		for i, p := range places {
			if pinned[i] {
				continue
			}
			var sum point
			weights := 0.0
			for j, q := range places {
				dx, dy, h := p.x-q.x, p.y-q.y, float64(hops[i][j])
				if apart := p.distance(q); apart > 0 {
					weight, stretch := 1/(h*h), h*unit/apart
					sum = point{sum.x + weight*(q.x+dx*stretch), sum.y + weight*(q.y+dy*stretch)}
					weights += weight
				}
			}
			if weights > 0 {
				places[i] = point{sum.x / weights, sum.y / weights}
			}
		}
	}
}

// layFlat turns the drawing so that its long axis is level, with the first
// node on the left.
func layFlat(places []point) {
	var mean point
	for _, p := range places {
		mean = point{mean.x + p.x/float64(len(places)), mean.y + p.y/float64(len(places))}
	}
	var xx, xy, yy float64
	for _, p := range places {
		dx, dy := p.x-mean.x, p.y-mean.y
		xx, xy, yy = xx+dx*dx, xy+dx*dy, yy+dy*dy
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	if (places[0].x-mean.x)*cos+(places[0].y-mean.y)*sin > 0 {
		sin, cos = -sin, -cos
	}
	for i, p := range places {
		places[i] = point{p.x*cos + p.y*sin, p.y*cos - p.x*sin}
	}
}

// bounds returns the corners of the smallest box around the places.
func bounds(places []point) (low, high point) {
	if len(places) == 0 {
		return low, high
	}
	low, high = places[0], places[0]
	for _, p := range places {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	return low, high
}

func normalise(places []point) {
	low, high := bounds(places)
	size := max(high.x-low.x, high.y-low.y, math.SmallestNonzeroFloat64)
	for i, p := range places {
		places[i] = point{round((p.x-low.x)/size, 4), round((p.y-low.y)/size, 4)}
	}
}
