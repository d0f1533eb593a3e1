package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tidelight/core/plan"
)

// clashing has two demands for one channel, of which one fits.
const clashing = `{"format": "tidelight/1", "problem": "schedule", "name": "Two \u001b[2Jdemands",
	"network": {"channels": 1, "nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B"}]},
	"demands": [{"id": "p", "from": "A", "to": "B", "window": [0, 120]}, {"id": "q", "from": "A", "to": "B", "window": [60, 180]}]}`

// expectRun runs a command line on the given input, and returns its standard
// output if it ends with the status and says the text.
func expectRun(t *testing.T, stdin, line string, status int, text string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	got := execute(t.Context(), strings.Fields(line), strings.NewReader(stdin), &stdout, &stderr)
	if got != status || !strings.Contains(stdout.String()+stderr.String(), text) {
		t.Errorf("%s: status %d, want %d and %q in:\n%s%s", line, got, status, text, &stdout, &stderr)
	}
	return stdout.String()
}

func inFolderWithScenario(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("s.json", []byte(clashing), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestExitStatuses(t *testing.T) {
	inFolderWithScenario(t)
	for _, c := range []struct {
		line   string
		status int
		text   string
	}{
		{"--version", exitResult, "tidelight devel"},
		{"completion bash", exitResult, "__start_tidelight"},
		{"__complete solve --method h", exitResult, "hssd"},
		{"solve s.json --time 1.5", exitResult, "1 of 2 demands"},
		{"export s.json", exitResult, "Maximize"},
		{"solve absent.json", exitBadInput, "absent.json: no such file"},
		{"solve .", exitBadInput, "is a directory"},
		{"solve -", exitBadInput, "standard input: "},
		{"solve s.json -o absent/plan.json", exitBadInput, "there is no folder absent"},
		{"solve s.json --keep s.json", exitBadInput, "s.json"},
		{"serve --dir .", exitBadInput, "no index.html"},
		{"solv", exitBadUsage, "solve"},
		{"solve", exitBadUsage, "solve needs SCENARIO"},
		{"solve s.json more", exitBadUsage, `"more"`},
		{"solve s.json --fast", exitBadUsage, "unknown flag"},
		{"solve s.json --time soon", exitBadUsage, "such as 500ms"},
		{"solve s.json --method heer", exitBadUsage, "it has best, exact, hssd"},
		{"solve s.json -o s.json", exitBadUsage, "would destroy it"},
		{"solve s.json --energy-scenario e.json", exitBadUsage, "needs a design scenario"},
		{"export s.json -o model.txt", exitBadUsage, ".lp or .mps"},
		{"check - -", exitBadUsage, "at most one"},
	} {
		expectRun(t, "", c.line, c.status, c.text)
	}
}

func TestSolveThenCheck(t *testing.T) {
	inFolderWithScenario(t)
	text := expectRun(t, clashing, "solve - -o plan.json", exitResult, "Rejected")
	if strings.Contains(text, "\x1b") {
		t.Error("a name's control character reaches the terminal")
	}
	expectRun(t, "", "check s.json plan.json", exitResult, "valid: value 1 (count)")

	p, err := plan.Parse([]byte(expectRun(t, "", "solve s.json --json --keep plan.json", exitResult, "")))
	if err != nil {
		t.Fatal(err)
	}
	for i := range p.Demands {
		p.Demands[i].Accepted = true
		p.Demands[i].Pieces = []plan.Piece{{Start: 60 * i, End: 60*i + 120, Path: plan.Path{Route: []string{"A", "B"}, Channels: [][]int{{1}}}}}
	}
	expectRun(t, string(p.JSON()), "check s.json -", exitBadInput, "demand q clashes with demand p on channel 1 of A→B from 01:00 to 02:00")
}

func TestAnExportedModelHasTheScenariosOptimum(t *testing.T) {
	inFolderWithScenario(t)
	for _, export := range []string{"model.lp", "model.mps.gz", "model.lp --printed"} {
		expectRun(t, "", "export s.json -o "+export, exitResult, "")
		got := expectRun(t, "", "milp --json "+strings.Fields(export)[0], exitResult, `"optimal"`)
		if !strings.Contains(strings.ReplaceAll(got, " ", ""), `"objective":1,`) {
			t.Errorf("%s: %s", export, got)
		}
	}
}

func TestWritingFollowsALinkAndLeavesNoDraft(t *testing.T) {
	inFolderWithScenario(t)
	if err := os.WriteFile("real.json", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("real.json", "link.json"); err != nil {
		t.Skip("this system has no symbolic links")
	}
	expectRun(t, "", "solve s.json -o link.json", exitResult, "")
	expectRun(t, "", "check s.json real.json", exitResult, "valid")
	if names, _ := filepath.Glob("*"); len(names) != 3 {
		t.Errorf("the folder holds %v", names)
	}
}
