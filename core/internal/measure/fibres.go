package measure

import (
	"cmp"
	"slices"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Holding is one channel of a fibre, held during an interval inside the period.
type Holding struct {
	Interval
	Channel int
	// Owner indexes the demands of a schedule, or else the plan's lightpaths.
	Owner  int
	Backup bool
}

// FibreUse is what a plan puts on one fibre.
type FibreUse struct {
	scenario.Fibre
	// Holdings are sorted by channel, then by start.
	Holdings []Holding
	// Load counts the channels in use. Backups that share one count once.
	Load Profile
}

// Fibres returns the use of every fibre, in the order of Network.Fibres.
func Fibres(s *scenario.Scenario, p *plan.Plan) []FibreUse {
	fibres := s.Network.Fibres()
	index := fibreIndex(fibres)
	uses := make([]FibreUse, len(fibres))
	hold := func(path *plan.Path, h Holding) {
		if path == nil {
			return
		}
		for hop, channels := range path.Channels {
			use := &uses[index[[2]string{path.Route[hop], path.Route[hop+1]}]]
			for _, h.Channel = range channels {
				use.Holdings = append(use.Holdings, h)
			}
		}
	}
	for i, d := range p.Demands {
		for _, piece := range d.Pieces {
			for _, part := range (Interval{piece.Start, piece.End}).Wrap(s.Time.Period) {
				hold(&piece.Path, Holding{Interval: part, Owner: i})
				hold(piece.Backup, Holding{Interval: part, Owner: i, Backup: true})
			}
		}
	}
	allDay := Interval{0, s.Time.Period}
	for i, l := range p.Lightpaths {
		hold(&l.Path, Holding{Interval: allDay, Owner: i})
		hold(l.Backup, Holding{Interval: allDay, Owner: i, Backup: true})
	}

	sum := newTally(s.Time)
	for f := range uses {
		use := &uses[f]
		slices.SortStableFunc(use.Holdings, func(a, b Holding) int {
			return cmp.Or(a.Channel-b.Channel, a.Start-b.Start)
		})
		use.Fibre, use.Load = fibres[f], channelsInUse(use.Holdings, sum)
	}
	return uses
}

// channelsInUse counts each channel once at a time, however many hold it.
func channelsInUse(sorted []Holding, sum *tally) Profile {
	channel, counted := 0, 0
	for _, h := range sorted {
		if h.Channel != channel {
			channel, counted = h.Channel, 0
		}
		if h.End > counted {
			sum.add(Interval{max(h.Start, counted), h.End}, 1)
			counted = h.End
		}
	}
	return sum.take()
}

// WavelengthLinks returns the channel-fibres in use over time: those that
// carry traffic, and those that do so or are kept for a backup.
func WavelengthLinks(t scenario.Time, fibres []FibreUse) (working, all Profile) {
	workingSum, allSum := newTally(t), newTally(t)
	for _, f := range fibres {
		for _, h := range f.Holdings {
			if !h.Backup {
				workingSum.add(h.Interval, 1)
			}
		}
		for _, l := range f.Load {
			allSum.add(Interval{l.Start, l.End}, l.Value)
		}
	}
	return workingSum.take(), allSum.take()
}

func fibreIndex(fibres []scenario.Fibre) map[[2]string]int {
	index := make(map[[2]string]int, len(fibres))
	for f, fibre := range fibres {
		index[[2]string{fibre.From, fibre.To}] = f
	}
	return index
}
