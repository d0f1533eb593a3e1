package pack

import (
	"slices"

	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/dual"
	"tidelight/core/internal/schedule/problem"
)

// The costs of the counted space, per channel and slot.
const (
	hopCost       = unit / 100      // of using a cell at all
	stayBonus     = unit / 100      // off a slot that the demand already has
	overloadCost  = unit * 30 / 100 // of overloading a cell, at least
	overloadStep  = unit * 15 / 100 // added each time an overload is picked
	countedPeriod = 1000            // steps after which weights fade by a tenth
)

// Counted searches for a layout that overloads no cell. Its steps are fast, but
// the layout has yet to be coloured.
type Counted struct {
	search
	// Layout is where the demands are now.
	Layout problem.Layout

	rows       *problem.Rows
	uses       [][][]int   // by demand and option, the rows
	visitors   [][]visitor // by row, the options that use it
	cells      []cell
	limit      int     // the channels that are open
	capacity   []int32 // by cell, less what is withheld
	overloaded []int32
	narrowed   []int // cells, once for each channel withheld

	drafts   [2][]problem.Run
	former   []problem.Run // where the lifted demand was
	improved bool          // whether its draft beats that
	runCost  int64         // of each run of a placement
	steps    int
}

type cell struct {
	room   int32 // capacity less load: negative when overloaded
	price  int32 // per channel used
	weight int32 // per channel of overload
	at     int32 // its place in the list of overloaded cells, while it is there
}

type visitor struct{ demand, option, start int32 }

// NewCounted starts from a layout, with every channel open.
func NewCounted(prices *dual.Relaxation, start problem.Layout, rand *run.Rand) *Counted {
	rows := prices.Rows
	c := &Counted{
		Layout: make(problem.Layout, len(start)), rows: rows, uses: rows.Uses(),
		visitors: make([][]visitor, len(rows.List)), cells: make([]cell, rows.Cells()),
	}
	c.search = newSearch(rows.Problem, c, rand, func(d *problem.Demand) int { return d.Size * d.Duration })
	c.limit, c.capacity = c.Channels, rows.Capacity(c.Channels)
	for i, room := range c.capacity {
		price := int32(min(float64(prices.Prices[i])/prices.PerWorth*c.reward, maxWeight))
		c.cells[i] = cell{room: room, price: price + hopCost, weight: overloadCost}
	}
	c.work += 2 * len(c.cells)
	for q, options := range c.uses {
		for o, rows := range options {
			for _, row := range rows {
				c.visitors[row] = append(c.visitors[row], visitor{int32(q), int32(o), int32(c.Demands[q].Start)})
			}
			c.work += 5 * len(rows)
		}
		if len(start[q]) > 0 {
			c.drafts[entering] = append(c.drafts[entering][:0], start[q]...)
			c.place(q, entering)
			c.worth += c.Demands[q].Worth
		} else if len(options) > 0 {
			c.rejected = append(c.rejected, q)
		}
	}
	return c
}

// The costs of smoothing, per run and per channel and slot of overload at first.
const (
	smoothRunCost  = 6 * unit
	smoothOverload = 20 * unit
)

// Smooth lays the same demands out in as few runs as it can. Each
// round places every demand anew with a cost for each run, and works off the
// overloads. These weigh less from round to round, so that more and more is tried.
func (c *Counted) Smooth(spend problem.Spend) {
	best := c.Layout.Clone()
	c.runCost, c.total = smoothRunCost, c.worth // no demand may now give way
	for i := range c.cells {
		c.cells[i].weight, c.cells[i].price = smoothOverload, hopCost+c.cells[i].price/3
	}
	for idle := 0; idle < 8; idle++ {
		for q := range c.Layout {
			if len(c.Layout[q]) > 0 && spend(c.takeWork()) {
				c.lift(q)
				c.quote(q, moving)
				c.place(q, moving)
			}
		}
		if !c.Reach(c.worth, spend) {
			break
		}
		if c.Layout.Runs() < best.Runs() {
			best, idle = c.Layout.Clone(), 0
		}
		for i := range c.cells {
			c.cells[i].weight -= (c.cells[i].weight - overloadCost) / 4
		}
		c.work += len(c.cells) + 10*len(best)
	}
	for q, runs := range best {
		if len(runs) > 0 {
			c.lift(q)
			c.drafts[moving] = append(c.drafts[moving][:0], runs...)
			c.place(q, moving)
		}
	}
	for i := range c.cells {
		c.cells[i].weight = smoothOverload
	}
}

// Limit returns the number of channels that are open.
func (c *Counted) Limit() int { return c.limit }

// SetLimit opens only the first channels of each fibre. A new limit undoes Narrow.
func (c *Counted) SetLimit(limit int) {
	if limit == c.limit {
		return
	}
	c.limit, c.narrowed = limit, c.narrowed[:0]
	for i, capacity := range c.rows.Capacity(limit) {
		c.resize(i, capacity-c.capacity[i])
	}
	c.work += 2 * len(c.cells)
}

// Narrow withholds a channel of one of the fullest cells of a strand during some
// runs, so that the search loosens a spot that could not be coloured.
func (c *Counted) Narrow(q int, strand *problem.Strand, runs []problem.Run) {
	d, best, ties := &c.Demands[q], -1, 0
	for _, row := range c.rows.OfStrand(nil, strand) {
		for _, r := range runs {
			for t := r.From; t < r.To; t++ {
				i := row*c.Slots + c.Wrap(d.Start+t)
				if best < 0 || c.cells[i].room < c.cells[best].room {
					best, ties = i, 1
				} else if c.cells[i].room == c.cells[best].room {
					if ties++; c.rand.IntN(ties) == 0 {
						best = i
					}
				}
			}
		}
	}
	for best >= 0 && c.cells[best].room >= 0 && c.capacity[best] > 0 {
		c.resize(best, -1)
		c.narrowed = append(c.narrowed, best)
	}
}

// Widen gives back a random half of the channels that Narrow has withheld.
func (c *Counted) Widen() {
	c.narrowed = slices.DeleteFunc(c.narrowed, func(i int) bool {
		if c.rand.IntN(2) == 0 {
			return false
		}
		c.resize(i, 1)
		return true
	})
}

func (c *Counted) troubled() int {
	if len(c.overloaded) == 0 {
		return -1
	}
	if c.steps++; c.steps%max(countedPeriod, len(c.cells)/8) == 0 {
		for i := range c.cells {
			c.cells[i].weight -= (c.cells[i].weight - overloadCost) / 10
		}
		c.work += len(c.cells) / 2
	}
	i := int(c.overloaded[c.rand.IntN(len(c.overloaded))])
	c.cells[i].weight = min(c.cells[i].weight+overloadStep, maxWeight)
	return c.user(i)
}

// user returns a random demand among those that use a cell, of which there is
// at least one. Drawing until one hits is cheaper than keeping lists by cell.
func (c *Counted) user(cell int) int {
	visitors, slot := c.visitors[cell/c.Slots], cell%c.Slots
	for {
		v := &visitors[c.rand.IntN(len(visitors))]
		t := slot - int(v.start)
		if t < 0 {
			t += c.Slots
		}
		c.work += 5
		for _, r := range c.Layout[v.demand] {
			if r.From <= t && t < r.To && r.Option == int(v.option) {
				return int(v.demand)
			}
		}
	}
}

func (c *Counted) place(q, draft int) {
	c.Layout[q] = append(c.Layout[q][:0], c.drafts[draft]...)
	c.shift(q, -int32(c.Demands[q].Size))
}

func (c *Counted) lift(q int) {
	c.shift(q, int32(c.Demands[q].Size))
	c.former, c.Layout[q] = c.Layout[q], c.Layout[q][:0]
}

// shift changes the room of every cell that a demand uses.
func (c *Counted) shift(q int, by int32) {
	d := &c.Demands[q]
	for _, r := range c.Layout[q] {
		rows := c.uses[q][r.Option]
		for from, left := c.Wrap(d.Start+r.From), r.To-r.From; left > 0; from = 0 {
			n := min(left, c.Slots-from)
			for _, row := range rows {
				first := row*c.Slots + from
				cells := c.cells[first:][:n]
				for t := range cells {
					before := cells[t].room
					if cells[t].room += by; before^(before+by) < 0 {
						c.crossed(first + t)
					}
				}
			}
			left -= n
		}
		c.work += 3 + len(rows)*(2+(r.To-r.From)/3)
	}
}

func (c *Counted) resize(i int, by int32) {
	c.capacity[i] += by
	before := c.cells[i].room
	if c.cells[i].room += by; before^(before+by) < 0 {
		c.crossed(i)
	}
}

// crossed updates the list of overloaded cells for one whose room changed sign.
func (c *Counted) crossed(i int) {
	c.work += 2
	if c.cells[i].room < 0 {
		c.cells[i].at = int32(len(c.overloaded))
		c.overloaded = append(c.overloaded, int32(i))
		return
	}
	at, last := c.cells[i].at, c.overloaded[len(c.overloaded)-1]
	c.overloaded[at], c.cells[last].at = last, at
	c.overloaded = c.overloaded[:len(c.overloaded)-1]
}

func (c *Counted) quote(q, draft int) int64 {
	d, former := &c.Demands[q], c.former
	if draft != moving {
		former = nil
	}
	options := c.surveyed(d, former)
	table, first := c.table(d, options), min(d.Length, c.Slots-d.Start)
	for _, o := range options {
		costs := table[o*d.Length:][:d.Length]
		clear(costs)
		for _, row := range c.uses[q][o] {
			addCosts(costs[:first], c.cells[row*c.Slots+d.Start:], int32(d.Size))
			if first < d.Length {
				addCosts(costs[first:], c.cells[row*c.Slots:], int32(d.Size))
			}
		}
		c.work += 3 + len(c.uses[q][o])*(2+d.Length*2/3)
	}
	var before, cost int64
	for _, r := range former {
		for t := r.Option*d.Length + r.From; t < r.Option*d.Length+r.To; t++ {
			table[t] -= stayBonus
			before += table[t]
		}
	}
	if c.runCost > 0 {
		c.drafts[draft], cost = c.chooser.ChooseSmooth(d, options, c.runCost, c.drafts[draft])
		before += c.runCost * int64(len(former))
	} else {
		c.drafts[draft], cost = c.chooser.Choose(d, c.drafts[draft])
	}
	if draft != moving {
		return cost
	}
	c.improved = cost < before
	return cost + stayBonus*int64(d.Duration)
}

// addCosts is the search's innermost loop.
func addCosts(costs []int64, cells []cell, size int32) {
	cells = cells[:len(costs)]
	for t := range costs {
		c := &cells[t]
		cost := int64(c.price) * int64(size)
		if c.room < size {
			cost += int64(c.weight) * int64(size-max(c.room, 0))
		}
		costs[t] += cost
	}
}

func (c *Counted) stuck(int, int) bool { return !c.improved }
