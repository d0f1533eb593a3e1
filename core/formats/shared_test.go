package formats_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"tidelight/core/formats"
	"tidelight/core/internal/testkit"
	"tidelight/core/scenario"
)

func sharedFile(t *testing.T, name string) formats.File {
	t.Helper()
	data, err := os.ReadFile(testkit.Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return formats.File{Name: filepath.Base(name), Data: data}
}

func asDemands(f formats.File) formats.File {
	f.Demands = true
	return f
}

func TestRealNetworksHaveTheirCounts(t *testing.T) {
	for _, row := range testkit.Table(t, "networks/expected.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			r, err := formats.Open([]formats.File{sharedFile(t, "networks/"+row["file"])}, formats.Options{})
			if row["nodes"] == "0" {
				wantError(t, err, "no ROADM")
				return
			} else if err != nil {
				t.Fatal(err)
			}
			s := r.Scenario
			pairs := map[[2]string]bool{}
			for _, l := range s.Network.Links {
				pairs[[2]string{min(l.From, l.To), max(l.From, l.To)}] = true
			}
			for column, got := range map[string]int{"nodes": len(s.Network.Nodes), "pairs": len(pairs), "demands": len(s.Demands)} {
				if strconv.Itoa(got) != row[column] {
					t.Errorf("%d %s, want %s", got, column, row[column])
				}
			}
			for _, n := range s.Network.Nodes {
				if n.Lon == nil || *n.Lat < -90 || *n.Lat > 90 {
					t.Errorf("node %s has no place", n.ID)
				}
			}
			if _, rest, ok := strings.Cut(row["notes"], "DISCONNECTED: "); ok {
				wantNotice(t, r, "falls into "+strings.Fields(rest)[0]+" unconnected parts")
			}
			if before, _, ok := strings.Cut(row["notes"], " km in all"); ok {
				want, _ := strconv.ParseFloat(before[strings.LastIndex(before, " ")+1:], 64)
				got := 0.0
				for _, f := range s.Network.Fibres() {
					got += f.Km
				}
				if got < want-0.1 || got > want*1.01 { // a link takes its longer direction
					t.Errorf("%.1f km of fibre, want %.1f", got, want)
				}
			}
		})
	}
}

func TestTypedTablesReadAlike(t *testing.T) {
	network := sharedFile(t, "typed/network.csv")
	for _, name := range []string{"clean.csv", "excel-german.csv", "excel-unicode.txt", "textbook-symbols.csv"} {
		r := open(t, formats.Options{}, network, asDemands(sharedFile(t, "typed/"+name)))
		if !reflect.DeepEqual(r.Scenario.Demands, threeDemands) {
			t.Errorf("%s: got %+v", name, r.Scenario.Demands)
		}
	}
	for name, words := range map[string][]string{
		"bad-unknown-node.csv": {"line 3", `"Geneva"`, `did you mean "Genève"`},
		"bad-too-long.csv":     {"line 2", "exceeds the window"},
		"bad-no-unit.csv":      {"line 2", "hours, slots or minutes"},
	} {
		_, err := formats.Open([]formats.File{network, asDemands(sharedFile(t, "typed/"+name))}, formats.Options{})
		wantError(t, err, words...)
	}
}

func TestSharedSeriesBecomesScheduledDemands(t *testing.T) {
	files := []formats.File{sharedFile(t, "networks/sndlib/sample.xml")}
	for _, time := range []string{"1600", "0000", "0800"} {
		files = append(files, sharedFile(t, "networks/sndlib/matrix-"+time+".xml"))
	}
	r := open(t, formats.Options{Scale: 100}, files...)
	wantDemands(t, r, `
		Münster>Erfurt 1 0-480
		Münster>Erfurt 2 480-1440
		Kassel>Würzburg 1 0-1440
		Würzburg>Münster 11 0-480
		Würzburg>Münster 41 480-960
		Würzburg>Münster 62 960-1440`)
}

func TestTrafficOnlyFileJoinsANetworkByPosition(t *testing.T) {
	network := sharedFile(t, "networks/net2plan/NSFNet_N14_E42.n2p")
	got := open(t, formats.Options{}, network, sharedFile(t, "networks/net2plan/tm_NSFNet.n2p"))
	want := open(t, formats.Options{}, sharedFile(t, "networks/net2plan/NSFNet_N14_E42_complete.n2p"))
	if !reflect.DeepEqual(got.Scenario.Demands, want.Scenario.Demands) {
		t.Error("the matrix gives other demands than the complete design holds")
	}
}

func TestSharedScenariosSurviveTheirTables(t *testing.T) {
	names, _ := filepath.Glob(filepath.Join(testkit.Shared(t, "bench/exact"), "*.json"))
	for _, name := range names {
		checkRoundTrip(t, testkit.Scenario(t, "bench/exact/"+filepath.Base(name)))
	}
}

func TestMinRWATextGivesTheSharedScenario(t *testing.T) {
	want := testkit.Scenario(t, "bench/min-rwa/nsf-1.json")
	fibres := want.Network.Fibres()
	lines := []string{strconv.Itoa(len(want.Network.Nodes)) + " " + strconv.Itoa(len(fibres)) + " " + strconv.Itoa(len(want.Demands))}
	for _, f := range fibres {
		lines = append(lines, f.From+"\t"+f.To)
	}
	for _, d := range want.Demands {
		lines = append(lines, d.From+" "+d.To)
	}
	got := open(t, formats.Options{}, file(strings.Join(lines, "\n"))).Scenario
	if !reflect.DeepEqual(got.Demands, want.Demands) || !reflect.DeepEqual(got.Network.Links, want.Network.Links) || got.Rules != want.Rules || got.Time != want.Time {
		t.Errorf("got %s", got.JSON())
	}
	if got.Rules.Objective != scenario.Channels {
		t.Errorf("objective %s", got.Rules.Objective)
	}
}
