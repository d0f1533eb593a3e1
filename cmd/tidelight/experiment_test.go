package main

import (
	"os"
	"strings"
	"testing"
)

func TestGenerateAndExperimentStatuses(t *testing.T) {
	inFolderWithScenario(t)
	for _, c := range []struct {
		line   string
		status int
		text   string
	}{
		{"generate --network six --demands 3 --widen 2h", exitResult, "3 segmented demands"},
		{"generate --network s.json --problem energy", exitResult, `"l2"`},
		{"generate --example sleeping", exitResult, `"l5"`},
		{"generate --exercise s.json --student 7", exitResult, `"routes"`},
		{"generate --network mars", exitBadInput, "choose six, rnp"},
		{"generate --widen 20m", exitBadInput, "15-minute slots"},
		{"generate --example sleeping --demands 3", exitBadUsage, "example"},
		{"generate --student 7", exitBadUsage, "needs --exercise"},
		{"generate --demands 0", exitBadUsage, "at least 1"},
		{"generate --network s.json -o s.json", exitBadUsage, "would destroy it"},
		{"experiment sweep --scenario s.json --vary channels=1,2 --sets 1 --csv", exitResult, "sweep,2,Objective value,objective value,1,2,"},
		{"experiment table-9", exitBadInput, "table-5.2"},
		{"experiment s.json", exitBadInput, "s.json: format"},
		{"experiment sweep", exitBadUsage, "needs --vary"},
		{"experiment sweep --vary chanels=1", exitBadUsage, "no setting"},
		{"experiment table-5.4 --vary channels=1", exitBadUsage, "belong to"},
		{"experiment table-5.4 --sets 0", exitBadUsage, "at least 1"},
	} {
		expectRun(t, "", c.line, c.status, c.text)
	}
}

func TestAPrintedDefinitionRunsAsItsExperiment(t *testing.T) {
	t.Chdir(t.TempDir())
	definition := expectRun(t, "", "experiment table-5.4 --definition", exitResult, "tidelight-experiment/1")
	byName := expectRun(t, "", "experiment table-5.4 --sets 1 --report r.html", exitResult, "[208]")
	if byFile := expectRun(t, definition, "experiment - --sets 1", exitResult, "Ying Chen"); byFile != byName {
		t.Errorf("by name:\n%s\nby file:\n%s", byName, byFile)
	}
	if page, err := os.ReadFile("r.html"); err != nil || !strings.Contains(string(page), "Fewest slots first, thesis") {
		t.Errorf("the report lacks the published figures: %v", err)
	}
}
