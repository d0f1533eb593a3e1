package ilp

import (
	"strconv"

	"tidelight/bnb"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/spectrum"
)

// Named is the compact form with a variable for each channel of each strand of
// each column. Its optimum is the problem's.
type Named struct {
	*Compact
	channels [][][][]bnb.Var // by demand, column, strand and channel
	holders  [][][]load      // by row and channel
}

// CanName reports whether a problem has a named form: every option is listed,
// and every failure has its rows.
func CanName(rows *problem.Rows) bool { return rows.Complete() && !rows.Coarse }

// NewNamed returns the named form of a problem that has one.
func NewNamed(rows *problem.Rows, goal Goal) *Named {
	n := &Named{
		Compact:  NewCounted(rows, goal),
		channels: make([][][][]bnb.Var, len(rows.Demands)), holders: make([][][]load, len(rows.List)),
	}
	n.Model.Name = "schedule_channels_named"
	for row, r := range rows.List {
		n.holders[row] = make([][]load, n.width(r.Fibre))
	}
	for q := range n.demands {
		n.addChannels(q)
	}
	n.addClashes()
	return n
}

func (n *Named) addChannels(q int) {
	d, v := &n.Demands[q], &n.demands[q]
	var kept [][][]bnb.Var // by option, strand and channel
	for o, chosen := range v.route {
		if d.Steady {
			kept = append(kept, n.addStrands(name("keeps", n.id(q), route(o)), d, o, chosen))
		}
	}
	for _, col := range v.columns {
		strands := n.addStrands(name("channel", col.label), d, col.Option, col.Var)
		n.channels[q] = append(n.channels[q], strands)
		for i, channels := range strands {
			rows := n.rows.OfStrand(nil, &d.Options[col.Option].Strands[i])
			for k, holds := range channels {
				for _, row := range rows {
					n.holders[row][k] = n.appendLoad(n.holders[row][k], q, col.Run, holds)
				}
				if kept != nil {
					n.Model.AtMost(name("same", n.Model.Variables[holds].Name), []bnb.Term{plus(holds), minus(kept[col.Option][i][k])}, 0)
				}
			}
		}
	}
}

// addStrands gives each strand of an option as many channels as a demand needs, if on is 1.
func (n *Named) addStrands(label string, d *problem.Demand, option int, on bnb.Var) (strands [][]bnb.Var) {
	for i, strand := range d.Options[option].Strands {
		label := name(label, "s"+strconv.Itoa(i+1))
		channels := make([]bnb.Var, min(n.Goal.Channels, n.Graph.Channels(strand.Fibres)))
		for k := range channels {
			channels[k] = n.Model.AddVariable(bnb.Variable{Name: name(label, channel(k)), Upper: 1, Integer: true, Priority: -1})
		}
		n.Model.Equal(name("size", label), sum(channels, times(-d.Size, on)), 0)
		strands = append(strands, channels)
	}
	return strands
}

// addClashes lets each channel of each row have one holder at a time.
func (n *Named) addClashes() {
	var used []bnb.Var
	if n.ServeAll {
		used = n.channelsUsed()
		n.Model.Variables[n.top].Cost = 0
		n.Model.Equal("channels_used", sum(used, minus(n.top)), 0)
	}
	grid, all := n.NewGrid(), spectrum.First(n.Goal.Channels)
	free, capacity := make([]spectrum.Set, n.Slots), make([]int32, n.Slots)
	for row, channels := range n.holders {
		grid.FreeEach(n.rows.List[row].Use(0, n.Slots), &all, free)
		for k, loads := range channels {
			for t := range capacity {
				if capacity[t] = 0; free[t].Has(k) {
					capacity[t] = 1
				}
			}
			eachPeak(loads, capacity, func(t int, present []load) {
				label := name(n.rowName(row), n.slot(t), channel(k))
				one := measure{"clash", func(*problem.Demand) int { return 1 }, int(capacity[t])}
				if used == nil || capacity[t] == 0 {
					n.limit(label, present, one)
					return
				}
				terms, _ := n.weigh(present, one)
				n.Model.AtMost(name(one.name, label), append(terms, minus(used[k])), 0)
			})
		}
	}
}

// Schedule reads a solution.
func (n *Named) Schedule(values []float64) problem.Schedule {
	s := n.NewSchedule()
	for q, v := range n.demands {
		for i, col := range v.columns {
			if values[col.Var] < 0.5 {
				continue
			}
			piece := problem.Piece{Run: col.Run, Channels: make([]spectrum.Set, len(n.channels[q][i]))}
			for strand, channels := range n.channels[q][i] {
				for k, holds := range channels {
					if values[holds] > 0.5 {
						piece.Channels[strand].Add(k)
					}
				}
			}
			s[q] = problem.Join(s[q], piece)
		}
	}
	return s
}

// NamedSize estimates the size of NewNamed's model.
func NamedSize(rows *problem.Rows, goal Goal) run.ILPSize {
	size, channels := CountedSize(rows), int64(goal.Channels)
	var loads int64
	for q := range rows.Demands {
		d := &rows.Demands[q]
		positions := int64(d.Length - span(d) + 1)
		for _, o := range d.Options {
			strands := positions * int64(len(o.Strands))
			size.Columns += strands * channels
			size.NonZeros += strands * channels
			loads += positions * int64(span(d)*len(rows.Of(o))) * channels
			if size.Rows += strands; d.Steady && !d.Continuous() {
				size.Rows += strands * channels
				size.NonZeros += 2 * strands * channels
			}
		}
	}
	size.Rows += min(int64(rows.Cells())*channels, loads)
	size.NonZeros += loads
	return size
}
