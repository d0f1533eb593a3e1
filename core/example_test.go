package core_test

import (
	"context"
	"fmt"
	"log"

	"tidelight/core"
	"tidelight/core/scenario"
)

// Two demands want one channel. Both fit only if the longer one is cut in two.
func ExampleSolve() {
	s, _, err := scenario.Parse([]byte(`{
		"format": "tidelight/1", "problem": "schedule", "time": {"slot": 60},
		"network": {"channels": 1, "nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B"}]},
		"demands": [
			{"id": "lecture", "from": "A", "to": "B", "window": ["01:00", "03:00"]},
			{"id": "backup", "from": "A", "to": "B", "window": ["00:00", "05:00"], "duration": "3h", "mode": "segmented"}
		]}`))
	if err != nil {
		log.Fatal(err)
	}
	p, err := core.Solve(context.Background(), s, core.Options{Effort: 100})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Status, *p.Value)
	for _, d := range p.Demands {
		for _, piece := range d.Pieces {
			fmt.Println(d.ID, s.Time.Span(piece.Start, piece.End))
		}
	}
	// Output:
	// optimal 2
	// lecture 01:00 to 03:00
	// backup 00:00 to 01:00
	// backup 03:00 to 05:00
}
