package chart

import (
	"math"
	"slices"
)

// maxTidied is the most nodes whose drawing is tidied pair by pair.
const maxTidied = 150

// uncrowd makes a drawing in the unit square legible, as a transport map does:
// it gives crowded regions more room and moves nodes off links that are not
// theirs. A drawing that is clear already stays as it is.
func uncrowd(places []point, links [][2]int) {
	separate(places)
	if len(places) > maxTidied {
		return
	}
	room := min(0.12, 0.5/math.Sqrt(float64(len(places))))
	if isCrowded(places, room) {
		spread(places, func(p *point) *float64 { return &p.x })
		spread(places, func(p *point) *float64 { return &p.y })
	}
	for range 20 {
		for i := range places {
			for j := range places {
				if i != j {
					places[i] = places[i].awayFrom(places[j], room)
				}
			}
			for _, l := range links {
				if i != l[0] && i != l[1] {
					places[i] = places[i].awayFrom(places[i].nearestOn(places[l[0]], places[l[1]]), 0.3*room)
				}
			}
		}
	}
}

// separate moves apart nodes that share a place, such as two sites in one city.
func separate(places []point) {
	seen := map[point]int{}
	for i, p := range places {
		if earlier := float64(seen[p]); earlier > 0 {
			sin, cos := math.Sincos(goldenAngle * earlier)
			radius := 0.04 * math.Sqrt(earlier)
			places[i] = point{p.x + radius*cos, p.y + radius*sin}
		}
		seen[p]++
	}
}

func isCrowded(places []point, room float64) bool {
	for i, p := range places {
		if slices.ContainsFunc(places[:i], func(q point) bool { return p.distance(q) < 0.6*room }) {
			return true
		}
	}
	return false
}

// spread moves one coordinate halfway towards even spacing. It keeps the
// order, so what lay north or east of a node still does.
func spread(places []point, coordinate func(*point) *float64) {
	sorted := make([]float64, len(places))
	for i := range places {
		sorted[i] = *coordinate(&places[i])
	}
	slices.Sort(sorted)
	sorted = slices.Compact(sorted)
	low, high := sorted[0], sorted[len(sorted)-1]
	for i := range places {
		value := coordinate(&places[i])
		rank, _ := slices.BinarySearch(sorted, *value)
		*value = (*value + low + (high-low)*float64(rank)/float64(max(len(sorted)-1, 1))) / 2
	}
}

// awayFrom moves p a third of the way to being room away from q, if it is nearer.
func (p point) awayFrom(q point, room float64) point {
	apart := p.distance(q)
	switch {
	case apart >= room:
		return p
	case apart < 1e-9:
		return point{p.x + room/5, p.y + room/4}
	}
	push := (room - apart) / apart / 3
	return point{p.x + push*(p.x-q.x), p.y + push*(p.y-q.y)}
}

// nearestOn returns the point of the segment from a to b that is nearest to p.
func (p point) nearestOn(a, b point) point {
	dx, dy := b.x-a.x, b.y-a.y
	along := max(0, min(1, ((p.x-a.x)*dx+(p.y-a.y)*dy)/max(dx*dx+dy*dy, 1e-12)))
	return point{a.x + along*dx, a.y + along*dy}
}
