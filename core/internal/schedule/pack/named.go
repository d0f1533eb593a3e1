package pack

import (
	"math/bits"
	"slices"

	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/dual"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/spectrum"
)

// The costs of the named space, per lightpath.
const (
	routeCost    = unit * 0.02     // of each hop
	clashCost    = unit * 10 / 100 // of a channel that another demand holds, at least
	clashStep    = unit / 100      // added each time a clash is picked
	sharingBonus = unit / 100      // off a backup channel that is held already
	namedPeriod  = 4000            // steps after which weights fade by a tenth
)

// Named searches for a schedule in which no two demands clash on a channel.
// Weights belong to pairs of demands. It suits demands that keep their channels,
// whose layouts are often impossible to colour.
type Named struct {
	search
	channels int
	placed   []placement
	holds    [][]hold // by fibre
	// By demand, for each option: the price of each start, if it keeps its
	// channels, and of each slot, if it may split.
	startPrices, slotPrices [][]int64
	weights                 []int32 // by a hash of two demands

	// Every clash has a demand among the suspects.
	suspects  []int
	suspected []bool

	drafts [2]placement
	former placement // where the lifted demand was
	steps  int
	survey
}

// placement is a demand's runs, with one set of channels for each strand of each in turn.
type placement struct {
	runs     []problem.Run
	channels []spectrum.Set
}

// hold is up to 64 channels of a fibre during an arc of the period.
type hold struct {
	from, length int32
	demand       int32 // or the number of demands, for channels that are never free
	word         int32
	channels     uint64
	risks        uint64
}

// risks returns the links, modulo 64, whose failure lights a strand. Two holds
// may overlap only if they have no risk in common.
func risks(protects []int) uint64 {
	if protects == nil {
		return ^uint64(0)
	}
	var mask uint64
	for _, link := range protects {
		mask |= 1 << (link & 63)
	}
	return mask
}

// Limits on the tables of a named search: prices in all, and costs for one demand.
const (
	maxPrices = 1 << 22
	maxSurvey = 1 << 21
)

// NamedFits reports whether a problem is small enough for a named search.
func NamedFits(p *problem.Problem) bool {
	prices := 0
	for q := range p.Demands {
		d, strands := &p.Demands[q], 0
		for _, o := range d.Options {
			strands = max(strands, len(o.Strands))
		}
		if prices += len(d.Options) * positions(d); prices > maxPrices ||
			positions(d)*p.Channels*strands*min(len(d.Options), mostSurveyed) > maxSurvey {
			return false
		}
	}
	return true
}

// positions returns the number of a continuous demand's starts, or of another's slots.
func positions(d *problem.Demand) int {
	if d.Continuous() {
		return d.Slack() + 1
	}
	return d.Length
}

// NewNamed starts from a schedule, with the first limit channels open. Demands
// that hold other channels start out rejected.
func NewNamed(prices *dual.Relaxation, start problem.Schedule, limit int, rand *run.Rand) *Named {
	p := prices.Problem
	n := &Named{
		channels: limit, placed: make([]placement, len(start)), holds: make([][]hold, len(p.Graph.Fibres)),
		startPrices: make([][]int64, len(start)), slotPrices: make([][]int64, len(start)),
		suspected: make([]bool, len(start)), weights: make([]int32, 1<<weightBits),
	}
	n.search = newSearch(p, n, rand, func(d *problem.Demand) int { return d.Size })
	n.holdClosed()
	for q, pieces := range start {
		n.setPrices(prices, q)
		if len(pieces) > 0 && problem.Highest(pieces) <= limit {
			draft := n.drafts[entering].reset()
			for _, piece := range pieces {
				draft.runs, draft.channels = append(draft.runs, piece.Run), append(draft.channels, piece.Channels...)
			}
			n.place(q, entering)
			n.worth += n.Demands[q].Worth
		} else if len(n.Demands[q].Options) > 0 {
			n.rejected = append(n.rejected, q)
		}
	}
	return n
}

func (p *placement) reset() *placement {
	p.runs, p.channels = p.runs[:0], p.channels[:0]
	return p
}

// holdClosed enters the channels of kept demands, and those that a fibre lacks.
func (n *Named) holdClosed() {
	n.EachKept(func(use spectrum.Use, channels *spectrum.Set) { n.hold(len(n.Demands), use, channels) })
	for f, fibre := range n.Graph.Fibres {
		lacking, exists := spectrum.First(n.channels), spectrum.First(fibre.Channels)
		lacking.Subtract(&exists)
		n.hold(len(n.Demands), spectrum.Use{Fibres: []int{f}, To: n.Slots}, &lacking)
	}
}

func (n *Named) setPrices(prices *dual.Relaxation, q int) {
	d := &n.Demands[q]
	slots := make([]int64, d.Length)
	for o, option := range d.Options {
		prices.Fill(q, o, slots)
		hops := routeCost * float64(option.Hops()) / float64(d.Duration)
		var sum int64
		for t := range slots {
			slots[t] = int64((float64(float64(slots[t])/prices.PerWorth*n.reward) + hops) * float64(d.Size))
			if sum += slots[t]; !d.Continuous() {
				n.slotPrices[q] = append(n.slotPrices[q], slots[t])
			}
			if d.Steady && t >= d.Duration-1 {
				n.startPrices[q] = append(n.startPrices[q], sum)
				sum -= slots[t+1-d.Duration]
			}
		}
		n.work += prices.Work() + 4*d.Length
	}
}

// Limit returns the number of channels that are open.
func (n *Named) Limit() int { return n.channels }

// Schedule returns a copy of the placements.
func (n *Named) Schedule() problem.Schedule {
	s := n.NewSchedule()
	for q, p := range n.placed {
		channels := slices.Clone(p.channels)
		for _, r := range p.runs {
			strands := len(n.Demands[q].Options[r.Option].Strands)
			s[q], channels = problem.Join(s[q], problem.Piece{Run: r, Channels: channels[:strands]}), channels[strands:]
		}
		n.work += 30 + 10*len(p.channels)
	}
	return s
}

const weightBits = 16

// weight returns where the weight of a clash between two demands is kept.
func (n *Named) weight(q, r int) *int32 {
	return &n.weights[(uint32(q+1)*0x9e3779b1^uint32(q)>>3)*(uint32(r+1)*0x9e3779b1^uint32(r)>>3)>>(32-weightBits)]
}

func (n *Named) troubled() int {
	for len(n.suspects) > 0 {
		i, last := n.rand.IntN(len(n.suspects)), len(n.suspects)-1
		q := n.suspects[i]
		n.suspects[i], n.suspects, n.suspected[q] = n.suspects[last], n.suspects[:last], false
		rivals := n.rivals(q, &n.placed[q])
		if len(rivals) == 0 {
			continue
		}
		for _, r := range slices.Compact(rivals) {
			weight := n.weight(q, r)
			*weight = min(*weight+clashStep, maxWeight)
		}
		if n.steps++; n.steps%namedPeriod == 0 {
			for i, weight := range n.weights {
				n.weights[i] -= weight / 10
			}
			n.work += len(n.weights) / 4
		}
		return q
	}
	return -1
}

// rivals lists the holders with which a placement clashes, once for each channel of each hold.
func (n *Named) rivals(q int, p *placement) []int {
	d, found, channels, slots := &n.Demands[q], n.found[:0], p.channels, int32(n.Slots)
	for _, r := range p.runs {
		from, length := int32(n.Wrap(d.Start+r.From)), int32(r.To-r.From)
		for _, strand := range d.Options[r.Option].Strands {
			ours, risks := &channels[0], risks(strand.Protects)
			for _, f := range strand.Fibres {
				holds := n.holds[f]
				for i := range holds {
					h := &holds[i]
					if h.channels&ours[h.word&7] == 0 || h.risks&risks == 0 || int(h.demand) == q {
						continue
					}
					if later := h.from - from; later >= 0 && (later < length || slots-later < h.length) ||
						later < 0 && (-later < h.length || slots+later < length) {
						for range bits.OnesCount64(h.channels & ours[h.word&7]) {
							found = append(found, int(h.demand))
						}
					}
				}
				n.work += 3 + len(holds)
			}
			channels = channels[1:]
		}
	}
	n.found = found
	return found
}

func (n *Named) stuck(q, draft int) bool { return len(n.rivals(q, &n.drafts[draft])) > 0 }

// place suspects the demand's rivals, so that they are next to move.
func (n *Named) place(q, draft int) {
	d, p := &n.Demands[q], &n.drafts[draft]
	for _, r := range n.rivals(q, p) {
		if r == len(n.Demands) {
			r = q
		}
		if !n.suspected[r] {
			n.suspects, n.suspected[r] = append(n.suspects, r), true
		}
	}
	channels := p.channels
	for _, r := range p.runs {
		strands := d.Options[r.Option].Strands
		for i := range strands {
			n.hold(q, strands[i].Use(d, r.From, r.To), &channels[i])
		}
		channels = channels[len(strands):]
	}
	n.placed[q], *p = *p, n.placed[q]
}

func (n *Named) hold(q int, use spectrum.Use, channels *spectrum.Set) {
	h := hold{from: int32(n.Wrap(use.From)), length: int32(use.To - use.From), demand: int32(q), risks: risks(use.Protects)}
	for word, held := range channels[:spectrum.Words(n.channels)] {
		if h.word, h.channels = int32(word), held; held != 0 {
			for _, f := range use.Fibres {
				n.holds[f] = append(n.holds[f], h)
			}
		}
	}
	n.work += 6 + len(use.Fibres)
}

func (n *Named) lift(q int) {
	n.former, n.placed[q] = n.placed[q], *n.former.reset()
	for i, r := range n.former.runs {
		if slices.ContainsFunc(n.former.runs[:i], func(earlier problem.Run) bool { return earlier.Option == r.Option }) {
			continue
		}
		for _, strand := range n.Demands[q].Options[r.Option].Strands {
			for _, f := range strand.Fibres {
				holds := n.holds[f]
				n.work += 3 + len(holds)/2
				for j := len(holds) - 1; j >= 0; j-- {
					if int(holds[j].demand) == q {
						holds[j], holds = holds[len(holds)-1], holds[:len(holds)-1]
					}
				}
				n.holds[f] = holds
			}
		}
	}
}
