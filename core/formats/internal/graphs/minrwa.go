package graphs

import (
	"strconv"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// wholeNumbers reads a line of exactly len(into) whole numbers.
func wholeNumbers(line string, into []int) bool {
	for i := range into {
		var word string
		var ok bool
		word, line = cutWord(line)
		if into[i], ok = draft.Whole(word); !ok {
			return false
		}
	}
	return line == ""
}

func isBlank(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#'
}

// IsMinRWA reports whether src starts with three counts and then a pair of nodes.
func IsMinRWA(src string) bool {
	var counts []int
	for line := range strings.Lines(src[:min(len(src), 1<<16)]) {
		switch {
		case isBlank(line):
		case counts != nil:
			pair := make([]int, 2)
			return wholeNumbers(line, pair) && max(pair[0], pair[1]) <= counts[0]
		default:
			if counts = make([]int, 3); !wholeNumbers(line, counts) {
				return false
			}
		}
	}
	return false
}

// MinRWA reads an instance of routing and wavelength assignment on the fewest
// channels: a line "nodes arcs lightpaths", the arcs, then one pair of nodes for
// each lightpath. Nodes are numbered from 0.
func MinRWA(src string) (*draft.Draft, error) {
	const day = 1440
	d := &draft.Draft{Format: "min-RWA text", Settings: draft.Settings{
		Time:     scenario.Time{Period: day, Slot: day},
		Rules:    scenario.Rules{Objective: scenario.Channels, Routes: scenario.AllRoutes},
		Channels: scenario.MaxChannels,
	}}
	var counts []int
	number, pair := 0, make([]int, 2)
	for line := range strings.Lines(src) {
		var err error
		switch number++; {
		case isBlank(line):
		case counts == nil:
			counts = make([]int, 3)
			wholeNumbers(line, counts)
			for i := 0; i < counts[0] && err == nil; i++ {
				err = d.AddNode(draft.Node{Key: strconv.Itoa(i)})
			}
		case !wholeNumbers(line, pair) || max(pair[0], pair[1]) >= counts[0]:
			err = draft.Errorf(number, "expected two node numbers from 0 to %d, found %s", counts[0]-1, text.Quote(strings.TrimSpace(line)))
		case len(d.Links) < counts[1]:
			err = d.AddLink(draft.Link{From: d.Nodes[pair[0]].Key, To: d.Nodes[pair[1]].Key, Direction: draft.Arc, Line: number})
		default:
			err = d.AddDemand(draft.Demand{Demand: scenario.Demand{From: d.Nodes[pair[0]].Key, To: d.Nodes[pair[1]].Key}, Volume: 1, Line: number})
		}
		if err != nil {
			return nil, err
		}
	}
	if counts == nil {
		return nil, draft.ErrUnknown
	}
	if len(d.Links) != counts[1] || len(d.Demands) != counts[2] {
		return nil, draft.Errorf(number, "the first line promises %s and %s, but the file lists %s in all",
			text.Count(counts[1], "arc"), text.Count(counts[2], "lightpath"), text.Count(len(d.Links)+len(d.Demands), "pair"))
	}
	d.Assumef("every lightpath lasts all day and may take any route, and the aim is the fewest channels")
	return d, nil
}
