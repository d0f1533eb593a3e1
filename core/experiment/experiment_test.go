package experiment

import (
	"context"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tidelight/core"
	"tidelight/core/generate"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestEveryPublishedExperimentIsSound(t *testing.T) {
	var names []string
	for _, d := range Published() {
		names = append(names, d.Name)
		if _, err := Prepare(d, Options{}); err != nil || d.Title == "" || d.Claim == "" || d.Notes == "" {
			t.Errorf("%s is incomplete or invalid: %v", d.Name, err)
		}
	}
	want := "table-3.1 figure-3.1 figure-3.2 figure-3.3 figure-3.4 figure-3.5 figure-3.6 figure-3.7 " +
		"figure-4.4 figure-4.5 figure-4.6 figure-4.7 figure-4.8 figure-4.9 figure-4.10 figure-4.11 " +
		"table-5.2 table-5.3 table-5.4 table-5.5 table-5.6 figure-5.2 figure-5.3 figure-5.4 figure-5.5 figure-5.6 figure-5.7"
	if got := strings.Join(names, " "); got != want {
		t.Errorf("got %s", got)
	}
}

func TestFrozenDefinitionGivesItsCSV(t *testing.T) {
	d := must(Parse(must(os.ReadFile("testdata/version-1.json"))))
	sweep := must(Prepare(d, Options{Sets: 2}))
	var csv strings.Builder
	if err := must(sweep.Run(t.Context(), 2, nil)).WriteCSV(&csv); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"experiment,row,column,unit,sets,mean,low95,high95,",
		",One,Fixed,demands,2,1,1,1,", ",One,Wide,% more,2,100,100,100,",
		",'=Two,Fixed,demands,2,2,2,2,", ",'=Two,Wide,% more,2,0,0,0,",
	}
	if got := strings.Split(strings.TrimSpace(csv.String()), "\n"); !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("got\n%s", csv.String())
	}
}

func smallSweep() *Sweep {
	d := must(Custom("channels=2,4", "mode=fixed,segmented", "accepted", []string{"network=six", "demands=30", "widen=120", "method=hssd"}))
	return must(Prepare(d, Options{Sets: 3, Seed: 5}))
}

func TestCellsAreMeansOfPlainSolves(t *testing.T) {
	sum := 0
	for seed := int64(5); seed < 8; seed++ {
		s := must(generate.Scenario(must(generate.Network("six")), generate.Options{Demands: 30, Channels: 4, Widen: 120, Seed: seed}))
		sum += must(core.Solve(t.Context(), s, core.Options{Method: "hssd", Seed: seed})).Accepted()
	}
	table := must(smallSweep().Run(t.Context(), 1, nil))
	if got := table.Series[1].Cells[1]; *got.Mean != float64(sum)/3 || got.Sets != 3 {
		t.Errorf("got %v, want a mean of %d/3", got, sum)
	}
	if parallel := must(smallSweep().Run(t.Context(), 4, nil)); !reflect.DeepEqual(parallel, table) {
		t.Error("the number of workers changed the table")
	}
}

func TestStoppingKeepsFinishedJobs(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	table := must(smallSweep().Run(ctx, 1, func(done int) {
		if done == 5 {
			stop()
		}
	}))
	first, last := table.Series[0].Cells[0], table.Series[1].Cells[1]
	if table.Done != 5 || table.Jobs != 12 || first.Sets != 2 || last.Sets != 1 || last.Margin != nil {
		t.Errorf("%d of %d jobs; first cell %+v, last %+v", table.Done, table.Jobs, first, last)
	}
}

func TestBaselinesAreSolvedOnce(t *testing.T) {
	if got := must(Prepare(must(Find("figure-3.2")), Options{Sets: 1})).Jobs(); got != 16 {
		t.Errorf("four networks at four overlaps make %d jobs", got)
	}
}

func TestEnergyCellsShareTheirLightpaths(t *testing.T) {
	var topologies [][]scenario.Lightpath
	for _, set := range []Settings{{"overlap": "low", "widen": 240}, {"overlap": "full"}} {
		one := must(layer(Settings{"problem": "energy", "lightpaths": "design", "network": "six", "demands": 63}, set))
		topologies = append(topologies, must(withTopology(t.Context(), must(one.scenario(nil, 2)), 2)).Lightpaths)
	}
	if len(topologies[0]) == 0 || !slices.Equal(topologies[0], topologies[1]) {
		t.Errorf("got %v", topologies)
	}
}

// The expected values are from tables of Student's distribution.
func TestIntervals(t *testing.T) {
	for freedom, want := range map[int]float64{1: 12.706, 4: 2.776, 10: 2.228, 30: 2.042, 120: 1.980} {
		if got := student(freedom); math.Abs(got-want) > 1e-3 {
			t.Errorf("student(%d) = %v, want %v", freedom, got, want)
		}
	}
	mean, margin := estimate([]float64{1, 2, 3, 4, 5})
	if got := (Cell{Mean: mean, Margin: margin}).String(); got != "3.00 ± 1.96" || math.Abs(*margin-1.9632) > 1e-3 {
		t.Errorf("got %s, with a margin of %v", got, *margin)
	}
}

func TestAChangeOfRouteIsNoNewSegment(t *testing.T) {
	p := &plan.Plan{Demands: []plan.Demand{{Pieces: []plan.Piece{{Start: 0, End: 15}, {Start: 15, End: 30}, {Start: 60, End: 75}}}}}
	if got := segments(p); got != 2 {
		t.Errorf("got %d segments", got)
	}
}

func TestEveryKeyIsASetting(t *testing.T) {
	if fields := reflect.TypeFor[trial]().NumField(); fields != len(Keys()) {
		t.Errorf("%d keys describe %d settings", len(Keys()), fields)
	}
	for _, key := range Keys() {
		_, rows, err := assignments(key.Name + "=" + key.Example)
		if err != nil || must(layer(rows[0].Set)) == (trial{}) {
			t.Errorf("%s=%s sets nothing: %v", key.Name, key.Example, err)
		}
	}
}

func TestBadSweepsAreRefusedBeforeTheyRun(t *testing.T) {
	for _, c := range []struct{ vary, compare, measure, want string }{
		{"chanels=1", "", "", `no setting "chanels"`},
		{"channels", "", "", "lacks a value"},
		{"channels=0,1", "", "", "channels: must be at least 1"},
		{"channels=few", "", "", "channels: cannot be few"},
		{"channels=600", "", "", "512"},
		{"channels=1", "channels=2", "", "both varied and compared"},
		{"channels=1", "method=heer", "", `no method "heer"`},
		{"order=slots", "", "", `best has no order "slots"`},
		{"channels=1", "", "kwh", "belongs to the energy problem"},
		{"channels=1", "", "speed", `no measure "speed"`},
		{"network=mars", "", "", `no built-in network "mars"`},
	} {
		d, err := Custom(c.vary, c.compare, c.measure, nil)
		if err == nil {
			_, err = Prepare(d, Options{})
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestBadFilesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		``:                         "ends too soon",
		"{\n\"rows\": [,]}":        "line 2",
		`{"format":"tidelight/1"}`: "format: ",
		`{"format":"tidelight-experiment/1","row":[]}`: `unknown key "row"`,
		`{"format":"tidelight-experiment/1","rows":3}`: "rows: cannot be the number",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestTheOpeningExampleRewardsFreedom(t *testing.T) {
	d := must(Custom("mode=fixed,sliding,segmented", "", "accepted", nil))
	d.Scenario = must(generate.Example(generate.Examples()[0].Name)).JSON()
	table := must(must(Prepare(d, Options{Sets: 1, Seed: 1, Effort: 100})).Run(t.Context(), 1, nil))
	for i, want := range []float64{12, 14, 15} {
		if cell := table.Series[0].Cells[i]; *cell.Mean != want || cell.Proved != 1 {
			t.Errorf("%s: %v with %d proofs, want %v proved", table.Rows[i], cell, cell.Proved, want)
		}
	}
}
