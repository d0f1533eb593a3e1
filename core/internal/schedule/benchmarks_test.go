package schedule

import (
	"strconv"
	"strings"
	"testing"

	"tidelight/core/internal/testkit"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// eachBenchmark runs a test on the schedules of a folder of the outside data.
// Known returns a figure from the scenario's row of expected.tsv.
func eachBenchmark(t *testing.T, folder string, test func(t *testing.T, s *scenario.Scenario, known func(column string) float64)) {
	for _, row := range testkit.Table(t, folder+"/expected.tsv") {
		s := testkit.Scenario(t, folder+"/"+row["file"])
		if s.Problem != scenario.Schedule {
			continue
		}
		t.Run(strings.TrimSuffix(row["file"], ".json"), func(t *testing.T) {
			t.Parallel()
			test(t, s, func(column string) float64 {
				figure, err := strconv.ParseFloat(row[column], 64)
				if err != nil {
					t.Fatal(err)
				}
				return figure
			})
		})
	}
}

func TestExactProvesTheKnownOptima(t *testing.T) {
	eachBenchmark(t, "bench/exact", func(t *testing.T, s *scenario.Scenario, known func(string) float64) {
		p := solve(t, s, newRun("exact", 6000))
		if testkit.Verify(t, s, p); p.Status != plan.Optimal || *p.Value != known("optimum") {
			t.Errorf("%s at %v, want a proof of %v", p.Status, *p.Value, known("optimum"))
		}
	})
}

func TestBestBeatsTheBestKnownPlans(t *testing.T) {
	eachBenchmark(t, "bench/large", func(t *testing.T, s *scenario.Scenario, known func(string) float64) {
		testkit.Verify(t, s, solve(t, s, newRun("hssd", 1)))
		p := solve(t, s, newRun("best", 200))
		if testkit.Verify(t, s, p); *p.Value < known("best_known") || *p.Value > known("bound") {
			t.Errorf("value %v, want from %v to %v", *p.Value, known("best_known"), known("bound"))
		}
		if *p.Bound > 1.03*known("bound") {
			t.Errorf("bound %v, want within 3%% of %v", *p.Bound, known("bound"))
		}
	})
}

func TestBestReachesTheFewestKnownChannels(t *testing.T) {
	eachBenchmark(t, "bench/min-rwa", func(t *testing.T, s *scenario.Scenario, known func(string) float64) {
		p := solve(t, s, newRun("best", 1000))
		if testkit.Verify(t, s, p); valueOf(p) > known("best_known") || *p.Bound < known("cut_bound") {
			t.Errorf("%v channels and the bound %v, want %v and %v", valueOf(p), *p.Bound, known("best_known"), known("cut_bound"))
		}
	})
}
