package spectrum

import (
	"slices"
	"testing"

	"tidelight/core/internal/routes"
	"tidelight/core/internal/run"
)

func TestSetAcrossWords(t *testing.T) {
	s := FromNumbers([]int{512, 1, 64, 65})
	low, all := s.Lowest(3), First(MaxChannels)
	if got := low.Numbers(); !slices.Equal(got, []int{1, 64, 65}) {
		t.Errorf("the lowest three are %v", got)
	}
	if all.Subtract(&s); all.Count() != 508 || all.Has(511) || all.Next(63) != 65 {
		t.Errorf("the complement is %v", all.Numbers())
	}
}

const testSlots = 5

// clash says from first principles whether two uses may not hold one channel.
func clash(a, b Use) bool {
	meet := func(x, y []int) bool {
		return slices.ContainsFunc(x, func(v int) bool { return slices.Contains(y, v) })
	}
	slots := func(u Use) (list []int) {
		for t := u.From; t < u.To; t++ {
			list = append(list, t%testSlots)
		}
		return list
	}
	share := a.Protects != nil && b.Protects != nil && !meet(a.Protects, b.Protects)
	return meet(a.Fibres, b.Fibres) && meet(slots(a), slots(b)) && !share
}

func TestGridAgreesWithPairwiseClashes(t *testing.T) {
	type holder struct {
		Use
		channels Set
	}
	graph := &routes.Graph{Fibres: []routes.Fibre{{Channels: 70}, {Channels: 130}, {Channels: 66}}}
	grid, rand := NewGrid(graph, testSlots), run.NewRand(1, 0)
	var holders []holder
	for step := range 3000 {
		f, from := rand.IntN(3), rand.IntN(testSlots)
		u := Use{Fibres: []int{f, (f + 1) % 3}[:1+rand.IntN(2)], From: from, To: from + 1 + rand.IntN(testSlots)}
		if link := rand.IntN(8); link < 5 {
			u.Protects = []int{link, link + 1}
		}
		want := First(graph.Channels(u.Fibres))
		for _, h := range holders {
			if clash(u, h.Use) {
				want.Subtract(&h.channels)
			}
		}
		if got := grid.Free(u); got != want {
			t.Fatalf("step %d: free %v, want %v", step, got.Numbers(), want.Numbers())
		}
		h := holder{u, want.Lowest(1 + rand.IntN(20))}
		grid.Take(u, &h.channels)
		if holders = append(holders, h); len(holders) > 15 {
			i := rand.IntN(len(holders))
			grid.Release(holders[i].Use, &holders[i].channels)
			holders = slices.Delete(holders, i, i+1)
		}
	}
}
