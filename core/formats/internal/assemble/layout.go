package assemble

import (
	"math"
	"slices"
)

// layOut draws a graph so that distances follow hop counts. It minimises
// stress by local majorisation (Gansner, Koren and North, 2004), but only to a
// node's neighbours and to a few far-flung pivots, which makes it linear in the
// size of the graph. It uses no operation whose result varies between machines.
func layOut(neighbours [][]int) []point {
	const mostPivots, rounds = 40, 100
	pivots, hops := choosePivots(neighbours, min(len(neighbours), mostPivots))
	points := make([]point, len(neighbours))
	for i := range points {
		// Differences of distances to opposite pivots make a first pair of axes.
		to := func(k int) float64 { return float64(hops[k%len(hops)][i]) }
		aside := scatter(i)
		points[i] = point{(to(0)-to(1))/2 + aside.x/2, (to(2)-to(3))/2 + aside.y/2}
	}
	for range rounds {
		for i := range points {
			var pull springs
			for _, j := range neighbours[i] {
				pull.add(points[i], points[j], 1)
			}
			for k, j := range pivots {
				if hops[k][i] > 1 {
					pull.add(points[i], points[j], float64(hops[k][i]))
				}
			}
			if pull.weight > 0 {
				points[i] = point{pull.sum.x / pull.weight, pull.sum.y / pull.weight}
			}
		}
	}
	return points
}

// springs averages the places at which a node would be at the right distance from others.
type springs struct {
	sum    point
	weight float64
}

func (s *springs) add(p, other point, length float64) {
	dx, dy := p.x-other.x, p.y-other.y
	stretch := length / max(math.Sqrt(float64(dx*dx)+float64(dy*dy)), 1e-9)
	weight := 1 / (length * length)
	s.sum.x += float64(weight * (other.x + float64(dx*stretch)))
	s.sum.y += float64(weight * (other.y + float64(dy*stretch)))
	s.weight += weight
}

// choosePivots picks each pivot as far as can be from those before it, and
// returns every node's hops to each. Unconnected nodes count as just beyond the farthest.
func choosePivots(neighbours [][]int, count int) (pivots []int, hops [][]int) {
	_, order := hopsFrom(neighbours, 0)
	nearest := slices.Repeat([]int{math.MaxInt}, len(neighbours))
	beyond := 2
	for next := order[len(order)-1]; len(pivots) < count; next = slices.Index(nearest, slices.Max(nearest)) {
		h, _ := hopsFrom(neighbours, next)
		pivots, hops, beyond = append(pivots, next), append(hops, h), max(beyond, slices.Max(h)+1)
		for i, distance := range h {
			if distance >= 0 {
				nearest[i] = min(nearest[i], distance)
			}
		}
	}
	for _, h := range hops {
		for i, distance := range h {
			if distance < 0 {
				h[i] = beyond
			}
		}
	}
	return pivots, hops
}
