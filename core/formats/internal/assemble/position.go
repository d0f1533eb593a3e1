package assemble

import (
	"math"
	"slices"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/scenario"
)

type point struct{ x, y float64 }

// position gives every node coordinates, and reports whether they are places
// on Earth, from which lengths can be taken.
func position(d *draft.Draft, nodes []scenario.Node, neighbours [][]int) (onEarth bool) {
	if d.Verbatim {
		for i, n := range d.Nodes {
			nodes[i].Lon, nodes[i].Lat = n.X, n.Y
		}
		return false
	}
	points, known := knownPoints(d, neighbours)
	var missing draft.Tally
	for i, n := range nodes {
		if _, ok := slices.BinarySearch(known, i); !ok {
			missing.Add(n.ID)
		}
	}
	low, high := bounds(points, known)
	inDegrees := low.x >= -180 && high.x <= 360 && low.y >= -90 && high.y <= 90
	isUnitSquare := min(low.x, low.y) >= -1.5 && max(high.x, high.y) <= 1.5 // as layout programs give
	onEarth = len(known) > 0 && inDegrees && (d.Space == draft.Degrees || d.Space == draft.Unstated && !isUnitSquare && high.x <= 180)
	switch {
	case low == high || len(known) < 2:
		points = layOut(neighbours)
		fit(points, false)
		d.Assumef("the nodes have too few coordinates for a map, so their positions are a drawing only")
		if onEarth && len(known) == 1 {
			anchor(points, known[0], low)
		}
		onEarth = false
	case !onEarth:
		interpolate(points, known, neighbours)
		fit(points, d.Space == draft.Screen)
		d.Assumef("the coordinates are not degrees, so they are scaled for drawing and give no lengths")
	case missing.Count > 0:
		interpolate(points, known, neighbours)
		d.Assumef("there are no coordinates for %s, placed by their neighbours", missing.Of("node"))
	}
	if onEarth && d.Space == draft.Unstated {
		d.Assumef("the coordinates are longitudes and latitudes")
	}
	for i, p := range points {
		nodes[i].Lon, nodes[i].Lat = &p.x, &p.y
	}
	return onEarth && missing.Count <= len(known)
}

// knownPoints returns the nodes' coordinates, and in order the nodes that have
// some. Programs write (0, 0) for none, which shows where several nodes are
// there, or one without links.
func knownPoints(d *draft.Draft, neighbours [][]int) (points []point, known []int) {
	points = make([]point, len(d.Nodes))
	atOrigin := 0
	for i, n := range d.Nodes {
		if n.X != nil && n.Y != nil && max(math.Abs(*n.X), math.Abs(*n.Y)) < 1e12 {
			if points[i], known = (point{*n.X, *n.Y}), append(known, i); points[i] == (point{}) {
				atOrigin++
			}
		}
	}
	return points, slices.DeleteFunc(known, func(i int) bool {
		return points[i] == point{} && (atOrigin > 1 || len(neighbours[i]) == 0 && len(d.Links) > 0)
	})
}

func bounds(points []point, among []int) (low, high point) {
	for k, i := range among {
		p := points[i]
		if k == 0 {
			low, high = p, p
		}
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	return low, high
}

// fit scales a drawing into a square of ten degrees by the equator, where a map
// does not distort it.
func fit(points []point, flip bool) {
	all := make([]int, len(points))
	for i := range all {
		all[i] = i
	}
	low, high := bounds(points, all)
	scale := 10 / max(high.x-low.x, high.y-low.y, 1e-9)
	for i, p := range points {
		if flip {
			p.y = low.y + high.y - p.y
		}
		points[i] = rounded(point{1 + float64((p.x-low.x)*scale), 1 + float64((p.y-low.y)*scale)})
	}
}

// anchor shrinks a drawing and moves it so that one node lies at its known place.
func anchor(points []point, node int, place point) {
	origin := points[node]
	for i, p := range points {
		points[i] = rounded(point{place.x + (p.x-origin.x)/8, place.y + (p.y-origin.y)/8})
	}
	points[node] = place
}

func rounded(p point) point { return point{math.Round(p.x*1e4) / 1e4, math.Round(p.y*1e4) / 1e4} }

// interpolate places each node that is not known at the mean of its neighbours
// (Tutte's method), a little aside so that none coincide. Nodes that no known
// one reaches go in rows below the rest.
func interpolate(points []point, known []int, neighbours [][]int) {
	low, high := bounds(points, known)
	step := max(high.x-low.x, high.y-low.y) / 40
	hops, order := hopsFrom(neighbours, known...)
	for round := range 20 {
		for _, i := range order[len(known):] {
			var sum point
			n := 0.0
			for _, j := range neighbours[i] {
				if round > 0 || hops[j] < hops[i] {
					sum, n = point{sum.x + points[j].x, sum.y + points[j].y}, n+1
				}
			}
			aside := scatter(i)
			points[i] = rounded(point{(sum.x + float64(aside.x*step)) / n, (sum.y + float64(aside.y*step)) / n})
		}
	}
	const perRow = 20
	k := 0
	for i := range points {
		if hops[i] < 0 {
			points[i] = rounded(point{low.x + float64(2*step*float64(k%perRow)), low.y - float64(2*step*float64(1+k/perRow))})
			k++
		}
	}
}

// scatter returns the ith point of a low-discrepancy sequence in the square from -1 to 1.
func scatter(i int) point {
	return point{float64((i+1)*7549%10007)/5003 - 1, float64((i+1)*5698%10007)/5003 - 1}
}
