package core_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tidelight/core"
	"tidelight/core/internal/testkit"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// The files in testdata are as a user of format 1 saved them. Never rewrite them.
func TestStoredPlansStillOpenWholePassAndCanBeKept(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.plan.json")
	if len(names) < 3 {
		t.Fatalf("found only %v", names)
	}
	read := func(name string) []byte {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	}
	for _, name := range names {
		savedScenario, savedPlan := read(strings.Replace(name, ".plan", "", 1)), read(name)
		s, _, err := scenario.Parse(savedScenario)
		if err != nil || !bytes.Equal(s.JSON(), savedScenario) {
			t.Fatalf("%s: the scenario does not open whole: %v", name, err)
		}
		p, err := plan.Parse(savedPlan)
		if err != nil || !bytes.Equal(p.JSON(), savedPlan) {
			t.Fatalf("%s: the plan does not open whole: %v", name, err)
		}
		testkit.Verify(t, s, p)
		if again := solve(t, s, core.Options{Effort: 5, Keep: p}); *again.Value != *p.Value {
			t.Errorf("%s: kept, it is worth %v, not %v", name, *again.Value, *p.Value)
		}
	}
}
