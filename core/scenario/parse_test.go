package scenario

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"
)

const triangle = `"network": {"nodes": [{"id": "Lyon"}, {"id": "Bern"}, {"id": "Rome"}], "links": [{"from": "Lyon", "to": "Bern"}]}`

func withDemand(members string) string {
	return `{` + triangle + `, "demands": [{"from": "Lyon", "to": "Bern", ` + members + `}]}`
}

func mustParse(t *testing.T, document string) (*Scenario, []Notice) {
	t.Helper()
	s, notices, err := Parse([]byte(document))
	if err != nil {
		t.Fatalf("%s: %v", document, err)
	}
	return s, notices
}

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestFrozenSamplesAreWrittenAsTheyAreRead(t *testing.T) {
	for _, name := range []string{"schedule", "energy"} {
		if s, _ := mustParse(t, sample(t, name)); string(s.JSON()) != sample(t, name) {
			t.Errorf("%s became\n%s", name, s.JSON())
		}
	}
}

func TestDefaults(t *testing.T) {
	s, notices := mustParse(t, `{"problem": "design", "network": {"nodes": [{"id": 1}, {"id": 2}]}, "demands": [{"from": 1, "to": 2}, {"id": "q1", "from": 2, "to": 1, "size": null}]}`)
	demand := Demand{Size: 1, Mode: Fixed, Window: Window{0, 1440}, Duration: 1440, Priority: 1}
	want := &Scenario{
		Format: Format, Problem: Design, Time: Time{1440, 15}, Grooming: &Grooming{160, 800, 1.25},
		Network: Network{Channels: 16, Nodes: []Node{{ID: "1"}, {ID: "2"}}, Links: []Link{}},
		Rules:   Rules{Objective: Hops, Protection: Unprotected, Routes: 3}, Demands: []Demand{demand, demand},
	}
	want.Demands[0].ID, want.Demands[0].From, want.Demands[0].To = "q2", "1", "2"
	want.Demands[1].ID, want.Demands[1].From, want.Demands[1].To = "q1", "2", "1"
	if !reflect.DeepEqual(s, want) || len(notices) > 0 {
		t.Errorf("got %s %v", s.JSON(), notices)
	}
	if empty, _, err := (&Scenario{}).Canonical(); err != nil || !strings.Contains(string(empty.JSON()), `"demands": []`) {
		t.Errorf("an empty scenario: %v", err)
	}
}

func TestUntidyJSONReadsLikeClean(t *testing.T) {
	clean := sample(t, "schedule")
	want, _ := mustParse(t, clean)
	var little, big []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + clean)) {
		little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
	}
	for name, document := range map[string]string{
		"byte-order mark": "\ufeff" + clean, "UTF-16LE": string(little), "UTF-16BE": string(big), "UTF-16 with no mark": string(little[2:]),
		"Windows-1252": strings.ReplaceAll(clean, "ü", "\xfc"), "escapes": strings.ReplaceAll(clean, "ü", `\u00fc`),
		"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "fenced": "```json\n" + clean + "```\n",
		"comments":        "// a \"]\n" + strings.ReplaceAll(clean, ",\n", ", /* } */ // [\"\n"),
		"trailing commas": strings.ReplaceAll(strings.ReplaceAll(clean, "}\n    ]", "},\n]"), "]\n}", "],\n}"),
		"whole floats":    strings.ReplaceAll(clean, "1440", "1.44e3"),
	} {
		if got, _, err := Parse([]byte(document)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTimes(t *testing.T) {
	for members, want := range map[string]string{
		`"window": ["22:00", "02:00"], "duration": "1h30m"`:           "sliding [1320 1560] 90, 0 notices",
		`"window": ["22:00", "00:00"]`:                                "fixed [1320 1440] 120, 0 notices",
		`"duration": "90"`:                                            "sliding [0 1440] 90, 0 notices",
		`"window": [10, 50]`:                                          "fixed [0 60] 60, 1 notices",
		`"window": [10, 1450]`:                                        "fixed [0 1440] 1440, 1 notices",
		`"window": [10, 100], "duration": 20`:                         "sliding [15 90] 30, 2 notices",
		`"window": [10, 50], "duration": 35`:                          "sliding [0 60] 45, 2 notices",
		`"window": [1430, 1600], "duration": 30, "mode": "segmented"`: "segmented [0 150] 30, 1 notices",
	} {
		s, notices := mustParse(t, withDemand(members))
		if d := s.Demands[0]; fmt.Sprintf("%s %v %d, %d notices", d.Mode, d.Window, d.Duration, len(notices)) != want {
			t.Errorf("%s: got %+v %v, want %s", members, d, notices, want)
		}
	}
	week, _ := mustParse(t, `{"time": {"period": "7d", "slot": "1h"},`+withDemand(`"window": ["day 2 22:00", "02:00"]`)[1:])
	if got := week.Demands[0].Window; got != (Window{2760, 3000}) {
		t.Errorf("the next day of a week: %v", got)
	}
}

// Every window and duration of a short period lands on the grid, keeps its
// duration, and then stays as it is.
func TestRoundingIsSoundAndIdempotent(t *testing.T) {
	const period, slot = 12, 4
	s, _ := mustParse(t, withDemand(`"size": 1`))
	s.Time = Time{period, slot}
	for start := range period {
		for length := 1; length <= period; length++ {
			for duration := 1; duration <= length; duration++ {
				s.Demands[0] = Demand{From: "Lyon", To: "Bern", Window: Window{start, start + length}, Duration: duration}
				c, notices, err := s.Canonical()
				if err != nil {
					t.Fatal(err)
				}
				d := c.Demands[0]
				again, more, err := c.Canonical()
				changed := d.Window != s.Demands[0].Window || d.Duration != duration
				if d.Window[0]%slot+d.Window[1]%slot+d.Duration%slot != 0 || d.Duration < duration || changed != (len(notices) > 0) ||
					err != nil || len(more) > 0 || !reflect.DeepEqual(again, c) {
					t.Fatalf("%+v became %+v: %v %v", s.Demands[0], d, notices, err)
				}
			}
		}
	}
}

func TestEveryErrorIsListedWithItsPlace(t *testing.T) {
	_, _, err := Parse([]byte(`{
"rules": {"protecton": "shared", "routing": "perslot"},
"network": {"channels": 0, "nodes": [{"id": "Genève"}, {"id": "Lyon"}, {"id": "Lyon"}]},
"demands": [{"from": "Geneve", "to": "Lyon", "window": ["9:00", "ten"], "size": 1, "size": 2},
  {"from": "Lyon"}]}`))
	want := `line 2, column 11: rules: unknown key "protecton"; did you mean "protection"?
line 2, column 45: rules.routing: unknown value "perslot"; did you mean "per-slot"?
line 3, column 25: network.channels: must be at least 1
line 3, column 79: network.nodes[2].id: "Lyon" is already the id of network.nodes[1]
line 4, column 22: demands[0].from: the network has no node "Geneve"; did you mean "Genève"?
line 4, column 65: demands[0].window[1]: expected whole minutes or a time such as "22:00" or "1h30m", found "ten"
line 4, column 84: demands[0].size: this key appears twice; keep one
line 5, column 3: demands[1].to: a node's id is needed`
	if !errors.As(err, new(Errors)) || err.Error() != want {
		t.Errorf("got\n%v", err)
	}
}

func TestRefusals(t *testing.T) {
	repeat := func(item string, n int) string { return "[" + strings.Repeat(item+",", n) + "]" }
	for document, want := range map[string]string{
		" ":                               "empty",
		`[]`:                              "not a scenario",
		`{"format": "tidelight-plan/1"}`:  "is a plan",
		`{"format": "tidelight/2"}`:       "this version",
		`{'network': {}}`:                 "line 1, column 2: JSON needs straight double quotes",
		`{"network": {`:                   "cut short",
		`{"network": {}} x`:               "the end of the file",
		`{"network": {}, "grooming": {}}`: "say which problem",
		`{"network": {}, "rules": {"objective": "hops"}}`:                                                                            "belongs to the design problem",
		`{"network": {}, "problem": "energy", "rules": {"objective": "x"}}`:                                                          "one objective",
		`{"network": {}, "time": {"slot": 7}}`:                                                                                       "do not divide",
		`{"network": {}, "time": {"period": 10081, "slot": 1}}`:                                                                      "limit of 10,080",
		`{"network": {"channels": 513}}`:                                                                                             "limit of 512",
		`{"network": {"nodes": ` + repeat("0", MaxNodes+1) + `}}`:                                                                    "more nodes than the limit of 2,000",
		`{"network": {"links": ` + repeat("0", MaxLinks+1) + `}}`:                                                                    "limit of 10,000",
		`{"network": {}, "demands": ` + repeat("0", MaxDemands+1) + `}`:                                                              "limit of 50,000",
		`{"network": {}, "demands": ` + repeat("0", 500) + `}`:                                                                       "more errors",
		`{"notes": ` + strings.Repeat("[", 64):                                                                                       "limit of 64 levels",
		strings.Repeat(" ", MaxFileBytes+1):                                                                                          "limit of 32 MB",
		strings.Replace(withDemand(`"size": 1`), "}]},", `}, {"from": "Bern", "to": "Lyon", "oneWay": true}]},`, 1):                  "already joins",
		`{"problem": "energy",` + withDemand(`"mode": "segmented"`)[1:]:                                                              "only a schedule",
		`{"time": {"period": 10080, "slot": 1},` + triangle + `, "demands": ` + repeat(`{"from": "Lyon", "to": "Bern"}`, 4000) + `}`: "MB of memory",
		withDemand(`"size": 0`):                                                                                                      "at least 1",
		withDemand(`"size": 1.5`):                                                                                                    "whole number",
		withDemand(`"priority": NaN`):                                                                                                "above 0",
		withDemand(`"window": [0, 0]`):                                                                                               "ends when it starts",
		withDemand(`"window": [1440, 1500]`):                                                                                         "inside the period",
		withDemand(`"window": [0, 1455]`):                                                                                            "longer than the period",
		withDemand(`"window": [0, 60], "duration": 75`):                                                                              "exceeds the window",
		withDemand(`"mode": "fixed", "duration": 75`):                                                                                "fills its window",
		withDemand(`"routes": [["Lyon", "Rome", "Bern"]]`):                                                                           `no fibre runs from "Lyon" to "Rome"`,
		withDemand(`"routes": [["Lyon", "Bern", "Lyon", "Bern"]]`):                                                                   "twice",
	} {
		if _, _, err := Parse([]byte(document)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200s: got %.300v, want %q", document, err, want)
		}
	}
}

func TestSettingsOfAnotherProblemAreReported(t *testing.T) {
	s, notices := mustParse(t, strings.NewReplacer(`"schedule"`, `"energy"`, `"segmented"`, `"sliding"`).Replace(sample(t, "schedule")))
	var paths []string
	for _, n := range notices {
		paths = append(paths, n.Path)
	}
	if got := strings.Join(paths, " "); got != "rules.objective rules.routing rules.keepChannels demands[0].routes demands[0].priority demands[0].maxSegments" {
		t.Errorf("notices at %s", got)
	}
	if _, again, _ := s.Canonical(); len(again) > 0 {
		t.Errorf("settings were left in: %v", again)
	}
}

func TestCanonicalSharesNothingAndRefusesNaN(t *testing.T) {
	s, _ := mustParse(t, sample(t, "schedule"))
	c, _, _ := s.Canonical()
	*c.Network.Nodes[0].Lon, c.Network.Links[0].Km, c.Demands[0].Routes[0][0] = math.NaN(), math.Inf(1), "B"
	if string(s.JSON()) != sample(t, "schedule") {
		t.Error("changing the copy changed the original")
	}
	var errs Errors
	if _, _, err := c.Canonical(); !errors.As(err, &errs) || len(errs) != 3 {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample(f, "schedule")))
	f.Add([]byte(sample(f, "energy")))
	f.Add([]byte(withDemand(`"window": ["22:10", "day 2 2:00"], /* c */ "duration": "1h31m",`)))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, _, err := Parse(data)
		if err != nil {
			return
		}
		if again, _, err := Parse(s.JSON()); err != nil || !bytes.Equal(again.JSON(), s.JSON()) {
			t.Errorf("%s does not read back: %v", s.JSON(), err)
		}
	})
}
