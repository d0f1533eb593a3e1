package dual

import (
	"math"

	"tidelight/core/internal/schedule/problem"
)

// Split is a tighter relaxation than one price for each cell (Lagrangian
// decomposition). Each demand bids for each cell. It pays its own bids for the
// cells that it uses, and each cell sells to the best set of whole demands that
// fits, which is a knapsack problem. For any bids, the demands' profits and the
// cells' takings add up to at least the worth of any schedule.
type Split struct {
	*problem.Rows
	scale   int64
	bidders []bidder
	lots    []lot

	bids   []int64
	excess []int8    // by bid: 1 if used but not sold, -1 if sold but not used
	trend  []float64 // the running average of excess

	chooser problem.Chooser
	runs    []problem.Run
	takings []int64
	sold    []uint64
	work    int
}

// bidder is a demand. Its bids for the slots of its window lie side by side, row by row.
type bidder struct {
	problem.Demand
	rows [][]int // by option: where the bids of each of its rows begin
}

// lot is a cell that cannot take all its bidders.
type lot struct {
	capacity int
	offers   []offer
}

type offer struct{ bid, size int32 }

// NewSplit starts from the bids that the prices amount to.
func NewSplit(r *Relaxation) *Split {
	s := &Split{Rows: r.Rows, scale: r.scale}
	offers := make([][]offer, r.Cells())
	for q, options := range r.Uses() {
		if len(options) == 0 {
			continue
		}
		b, first := bidder{Demand: relaxed(r.Demands[q]), rows: make([][]int, len(options))}, map[int]int{}
		for o, rows := range options {
			for _, row := range rows {
				if _, known := first[row]; !known {
					first[row] = len(s.bids)
					for t := range b.Length {
						c := row*r.Slots + r.Wrap(b.Start+t)
						offers[c] = append(offers[c], offer{int32(len(s.bids)), int32(b.Size)})
						s.bids = append(s.bids, r.Prices[c]*int64(b.Size))
					}
				}
				b.rows[o] = append(b.rows[o], first[row])
			}
		}
		s.bidders = append(s.bidders, b)
	}
	s.excess, s.trend = make([]int8, len(s.bids)), make([]float64, len(s.bids))
	for c, capacity := range r.Capacity(r.Channels) {
		total := int32(0)
		for _, o := range offers[c] {
			total += o.size
		}
		if total > capacity {
			s.lots = append(s.lots, lot{int(capacity), offers[c]})
			continue
		}
		for _, o := range offers[c] {
			s.bids[o.bid] = 0
		}
	}
	s.work = 10 * len(s.bids)
	return s
}

// Limits on a split relaxation. A knapsack's choices must fit one word.
const (
	maxBids          = 1 << 17
	maxSplitChannels = 63
)

// CanSplit reports whether a problem is small enough for a split relaxation.
func CanSplit(rows *problem.Rows) bool {
	bids := 0
	for q := range rows.Demands {
		for _, o := range rows.Demands[q].Options {
			if bids += len(rows.Of(o)) * rows.Demands[q].Length; bids > maxBids {
				return false
			}
		}
	}
	return rows.Channels <= maxSplitChannels && rows.Complete()
}

// evaluate returns the value at the current bids, and sets s.excess.
func (s *Split) evaluate() int64 {
	clear(s.excess)
	value := s.KeptWorth() * s.scale
	for i := range s.bidders {
		value += s.buy(&s.bidders[i])
	}
	for i := range s.lots {
		value += s.sell(&s.lots[i])
	}
	return value
}

// buy returns a demand's profit on its cheapest placement, or 0 if it stays out.
func (s *Split) buy(b *bidder) int64 {
	table := s.chooser.Table(&b.Demand)
	clear(table)
	for o, rows := range b.rows {
		costs := table[o*b.Length:][:b.Length]
		for _, first := range rows {
			for t, bid := range s.bids[first:][:len(costs)] {
				costs[t] += bid
			}
		}
		s.work += 4 + len(rows)*(2+b.Length/4)
	}
	var cost int64
	s.runs, cost = s.chooser.Choose(&b.Demand, s.runs)
	profit := b.Worth*s.scale - cost
	if profit <= 0 {
		return 0
	}
	for _, run := range s.runs {
		for _, first := range b.rows[run.Option] {
			for i := first + run.From; i < first+run.To; i++ {
				s.excess[i] = 1
			}
		}
	}
	s.work += b.Duration
	return profit
}

// sell returns the most that a cell can take from bids that fit together.
func (s *Split) sell(l *lot) int64 {
	var sum int64
	total := 0
	for _, o := range l.offers {
		if bid := s.bids[o.bid]; bid > 0 {
			sum, total = sum+bid, total+int(o.size)
		}
	}
	s.work += 2 + len(l.offers)
	if total <= l.capacity { // room that is left goes free to those who use it
		for _, o := range l.offers {
			if s.bids[o.bid] > 0 {
				s.excess[o.bid]--
			} else if s.excess[o.bid] > 0 && total+int(o.size) <= l.capacity {
				s.excess[o.bid], total = 0, total+int(o.size)
			}
		}
		return sum
	}
	s.takings, s.sold = problem.Resize(s.takings, l.capacity+1), problem.Resize(s.sold, len(l.offers))
	takings := s.takings
	clear(takings)
	for i, o := range l.offers {
		var sold uint64
		if bid, size := s.bids[o.bid], int(o.size); bid > 0 {
			for room := l.capacity; room >= size; room-- {
				if with := takings[room-size] + bid; with > takings[room] {
					takings[room] = with
					sold |= 1 << room
				}
			}
			s.work += 1 + l.capacity/2
		}
		s.sold[i] = sold
	}
	for i, room := len(l.offers)-1, l.capacity; i >= 0; i-- {
		if o := l.offers[i]; s.sold[i]>>room&1 != 0 {
			s.excess[o.bid]--
			room -= int(o.size)
		}
	}
	return takings[l.capacity]
}

// The bids move as the prices do, but aim only just below the next whole worth.
const (
	firstBidShare = 0.5
	lastBidShare  = 0.03
	bidPatience   = 10
	bidFreshness  = 0.2
	// Every reviewEvery trials, the descent must be on course to gain a unit of worth.
	reviewEvery = 25
)

// BoundWorth lowers the bound on the worth of any schedule until it stalls, meets
// known, the worth of some schedule, or is told to stop.
func (s *Split) BoundWorth(known int64, spend problem.Spend) int64 {
	best, aim := s.TotalWorth()*s.scale, known*s.scale+s.scale/2
	share, stalled, lowest, reviewed := firstBidShare, 0, int64(math.MaxInt64), int64(math.MaxInt64)
	for trials := 1; trials <= mostTrials && share > lastBidShare; trials++ {
		value := s.evaluate()
		best = min(best, value)
		work := s.work + s.chooser.Work + 3*len(s.bids)/2
		if s.work, s.chooser.Work = 0, 0; !spend(work) || best/s.scale <= known {
			break
		}
		if stalled++; value < lowest || trials == warmUp {
			lowest, stalled = value, 0
		} else if stalled >= bidPatience && trials > warmUp {
			share, stalled = share*shrink, 0
		}
		if trials%reviewEvery == 0 {
			if (reviewed - lowest) < (best%s.scale)/4 {
				break
			}
			reviewed = lowest
		}
		s.move(share * float64(best-aim))
	}
	return best / s.scale
}

// move takes the bids one step, aiming to lower the value by gain.
func (s *Split) move(gain float64) {
	const negligible = 0.001
	norm := 0.0
	for i := range s.lots {
		for _, o := range s.lots[i].offers {
			trend := s.trend[o.bid] + float64(bidFreshness*(float64(s.excess[o.bid])-s.trend[o.bid]))
			if trend < negligible && (trend > -negligible || s.bids[o.bid] == 0) {
				trend = 0
			}
			s.trend[o.bid] = trend
			norm += float64(trend * trend)
		}
	}
	length := gain / max(norm, 1)
	for i, trend := range s.trend {
		s.bids[i] = max(0, s.bids[i]+int64(length*trend))
	}
}
