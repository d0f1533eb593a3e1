package energy

import (
	"slices"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
)

// shares is a Lagrangian bound. In each epoch it splits a lightpath's static
// energy into one share for each demand that is sure to run then, paid if that
// demand is on the lightpath, and one share paid in proportion to the load. No
// plan pays more than the whole, so under any split the demands' cheapest paths
// add up to a bound. For fixed demands the best split gives the ILP's
// relaxation. It is approached by multiplicative weights: a share that is paid grows.
type shares struct {
	*search
	// empty has the lightpaths and no load. Its prices are set for each demand in turn.
	empty  *grooming.Net
	epochs []grooming.Interval
	payers []payer
	splits []split // by lightpath
}

// payer is a demand with its weight on each lightpath.
type payer struct {
	q int
	// It is sure to run in the epochs [first, end), counted over two periods and
	// listed in epochs.
	first, end int
	epochs     []int
	weights    []float64
}

// split is how one lightpath's static energy is shared, by epoch.
type split struct {
	// demands is the sum of the demands' weights, and load the weight of the load.
	demands, load []float64
	// price is that of a unit of weight. perWeight and perUnit are running sums
	// of it, and of the price of a unit of load.
	price, perWeight, perUnit []float64
}

// sharesBound returns the Lagrangian bound on the plans that carry at least as
// much as the best, or 0 if the budget is too small to find one.
func (s *search) sharesBound(budget *run.Budget) float64 {
	const mostWork, mostPasses = 8_000_000, 300
	epochs := s.Epochs()
	if s.wake == 0 || len(s.Lightpaths)*(s.census.Count+40)*(16+len(epochs))/8 > mostWork || !budget.Left() {
		return 0
	}
	b := s.newShares(epochs)
	learning := budget.Part(0.9)
	for pass := 0; pass < mostPasses && learning.Left(); pass++ {
		// The rate falls to nearly nothing, from a start that is lower the more passes there will be.
		used := max(learning.Used(), float64(pass+1)/mostPasses)
		rate := 0.02 + float64(min(3, 140*used/float64(pass+1))*(1-used)*(1-used))
		for i := 0; i < len(b.payers) && learning.Left(); i++ {
			b.learn(&b.payers[i], rate)
		}
	}
	return b.total(s.servable - s.bestTotals.Carried)
}

func (s *search) newShares(epochs []grooming.Interval) *shares {
	b := &shares{search: s, empty: s.emptyNet(), epochs: epochs}
	epochAt := make([]int, s.Slots)
	twice := make([]int, 2*len(epochs))
	for i, e := range epochs {
		epochAt[e.Start], twice[i], twice[len(epochs)+i] = i, i, i
	}
	sure := make([]float64, len(epochs))
	for _, pair := range s.census.Pairs {
		for _, q := range pair.Demands {
			d := &s.Demands[q]
			p := payer{q: q, first: epochAt[d.Latest%s.Slots], weights: slices.Repeat([]float64{1}, len(s.Lightpaths))}
			p.end = p.first
			for slots := 0; slots < d.SureLength(); p.end++ {
				slots += epochs[p.end%len(epochs)].Length
				sure[p.end%len(epochs)]++
			}
			p.epochs = twice[p.first:p.end]
			b.payers = append(b.payers, p)
			s.Budget.Spend(len(s.Lightpaths) + p.end - p.first)
		}
	}
	run.Shuffle(run.NewRand(0, 0), b.payers)
	load := make([]float64, len(epochs))
	for i := range load {
		load[i] = 1 + float64(0.7*sure[i])
	}
	b.splits = make([]split, len(s.Lightpaths))
	for l := range b.splits {
		b.splits[l] = split{
			demands: slices.Clone(sure), load: slices.Clone(load),
			price: make([]float64, len(epochs)), perWeight: make([]float64, len(epochs)+1), perUnit: make([]float64, len(epochs)+1),
		}
		b.reprice(&b.splits[l])
	}
	return b
}

func (b *shares) reprice(sp *split) {
	unitShare := 1 / float64(b.Capacity)
	for i, e := range b.epochs {
		price := b.wake * float64(e.Length) / (sp.demands[i] + sp.load[i])
		sp.price[i], sp.perWeight[i+1] = price, sp.perWeight[i]+price
		sp.perUnit[i+1] = sp.perUnit[i] + float64(price*sp.load[i]*unitShare)
	}
	b.Budget.Spend(len(b.epochs))
}

// during sums, from running sums, a price over a payer's epochs.
func (p *payer) during(running []float64) float64 {
	epochs := len(running) - 1
	if p.end <= epochs {
		return running[p.end] - running[p.first]
	}
	return running[epochs] - running[p.first] + running[p.end-epochs]
}

// cheapest returns a payer's cheapest path under the current split, and what it
// pays. Weights differ so widely that a difference of their running sums can
// lose every digit. That only misleads the learning, but a proof must be careful.
func (b *shares) cheapest(p *payer, careful bool) (via []int, paid float64) {
	d := &b.Demands[p.q]
	hop := b.extraEnergy(p.q).Hop
	size, scale := float64(d.Size), 1/hop
	for l := range b.splits {
		sp := &b.splits[l]
		perWeight := p.during(sp.perWeight)
		if careful {
			perWeight = 0
			for _, epoch := range p.epochs {
				perWeight += sp.price[epoch]
			}
			b.Budget.Spend(len(p.epochs) / 4)
		}
		share := float64(p.weights[l]*perWeight) + float64(size*p.during(sp.perUnit))
		b.empty.Lightpaths[l].Price = 1 + float64(share*scale)
	}
	b.Budget.Spend(2 * len(b.splits))
	path, cost := b.empty.Cheapest(p.q, d.Earliest, d.Earliest, grooming.Costs{Hop: hop}, grooming.NoLimit)
	if path.Dropped() {
		return nil, 0
	}
	// Take back the trifle that stands in for a hop that costs nothing.
	return path.Via, cost - float64((hop-float64(b.unit*float64(d.Volume())))*float64(b.Nodes))
}

// heaviest keeps the weight of an overloaded lightpath's load finite.
const heaviest = 1e200

// learn raises the shares that a payer pays on its cheapest path.
func (b *shares) learn(p *payer, rate float64) {
	via, _ := b.cheapest(p, false)
	loadFactor := 1 + float64(rate/(1+float64(0.3*rate))*float64(b.Demands[p.q].Size)/float64(b.Capacity))
	for _, l := range via {
		sp, rise := &b.splits[l], float64(rate*p.weights[l])
		p.weights[l] += rise
		for _, epoch := range p.epochs {
			sp.demands[epoch] += rise
			sp.load[epoch] = min(sp.load[epoch]*loadFactor, heaviest)
		}
		b.reprice(sp)
	}
}

// total returns the bound of the current split, if spare units may be dropped.
func (b *shares) total(spare int) float64 {
	const rounding = 1e-9
	items := make([]item, len(b.payers))
	for i := range b.payers {
		size := b.Demands[b.payers[i].q].Size
		if b.Budget.Stopped() {
			return 0
		}
		_, paid := b.cheapest(&b.payers[i], true)
		items[i] = item{size, paid / float64(size)}
	}
	return cheapestRest(items, spare) * (1 - rounding)
}
