package energy

import "tidelight/core/internal/grooming"

// baseline runs one of the methods that section 4.5 compares with H-EER. Each
// takes the demands as they arrive, and needs room for a demand's whole
// duration. They differ in what a lightpath costs.
func (p *planner) baseline(method string) {
	for _, q := range p.sortDemands("start") {
		if p.Overdue() {
			return
		}
		costs := p.extraEnergy(q)
		switch method {
		case "unaware": // the energy of the first slot only
			costs.Hop /= float64(p.Demands[q].Length)
			costs.Horizon = 1
		case "shortest":
			costs = grooming.Costs{Hop: 1}
		case "fewest-lightpaths": // one more lightpath in use outweighs any detour
			costs = grooming.Costs{Hop: 1, Unused: float64(p.Nodes)}
		}
		if method == "arrival" || !p.insertCentred(q, costs) {
			p.insert(q, costs)
		}
	}
}

// insertCentred places demand q in the middle of its window, if it fits there.
// A method that cannot weigh start times moves a demand only to find room.
func (p *planner) insertCentred(q int, costs grooming.Costs) bool {
	start := p.Demands[q].Centred()
	placement, _ := p.Cheapest(q, start, start, costs, grooming.NoLimit)
	p.Place(q, placement)
	return !placement.Dropped()
}
