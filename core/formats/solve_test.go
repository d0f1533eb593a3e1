package formats_test

import (
	"testing"

	"tidelight/core"
	"tidelight/core/formats"
	"tidelight/core/generate"
	"tidelight/core/internal/testkit"
	"tidelight/core/scenario"
)

// With a channel for every lightpath, a demand is rejected only if its ends are not connected.
func TestRealNetworksSolveWithGeneratedDemands(t *testing.T) {
	for _, row := range testkit.Table(t, "networks/expected.tsv") {
		if row["pairs"] == "0" {
			continue
		}
		t.Run(row["file"], func(t *testing.T) {
			network := open(t, formats.Options{}, sharedFile(t, "networks/"+row["file"])).Scenario.Network
			s, err := generate.Scenario(network, generate.Options{Demands: 16, Channels: 64})
			if err != nil {
				t.Fatal(err)
			}
			p, err := core.Solve(t.Context(), s, core.Options{Effort: 2})
			if err != nil {
				t.Fatal(err)
			}
			for i, d := range s.Demands {
				if fate := p.Demands[i]; fate.Accepted != reaches(s.Network, d.From, d.To) {
					t.Errorf("%s to %s: accepted is %v (%s)", d.From, d.To, fate.Accepted, fate.Reason)
				}
			}
		})
	}
}

func reaches(n scenario.Network, from, to string) bool {
	fibres, reached := n.Fibres(), map[string]bool{from: true}
	for before := 0; before < len(reached); {
		before = len(reached)
		for _, f := range fibres {
			if reached[f.From] {
				reached[f.To] = true
			}
		}
	}
	return reached[to]
}
