// Package testkit gives tests the outside data in ../shared, beside the
// project's folder, and skips them with a notice where it is absent.
package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"tidelight/core/check"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Root returns the project's folder.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(dir, "go.mod")) {
		if dir == filepath.Dir(dir) {
			t.Fatal("no go.mod above the test's folder")
		}
		dir = filepath.Dir(dir)
	}
	return dir
}

// Shared returns the path of a file or folder of the outside data.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := sharedPath(t, name)
	if !exists(path) {
		t.Skipf("skipped: the outside data ../shared/%s is absent", name)
	}
	return path
}

// Scenario reads a scenario of the outside data.
func Scenario(t testing.TB, name string) *scenario.Scenario {
	t.Helper()
	s, _, err := scenario.Parse(read(t, name))
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return s
}

// Table reads a tab-separated file of the outside data, each row by column name.
func Table(t testing.TB, name string) []map[string]string {
	t.Helper()
	lines := strings.Split(strings.TrimRight(string(read(t, name)), "\n"), "\n")
	header := strings.Split(lines[0], "\t")
	rows := make([]map[string]string, len(lines)-1)
	for i, line := range lines[1:] {
		rows[i] = map[string]string{}
		for j, cell := range strings.SplitN(line, "\t", len(header)) {
			rows[i][header[j]] = cell
		}
	}
	return rows
}

// Verify fails the test unless the plan passes core/check and, where it can
// run, the independent checker of the outside data.
func Verify(t testing.TB, s *scenario.Scenario, p *plan.Plan) {
	t.Helper()
	if err := check.Plan(s, p).Err(); err != nil {
		t.Fatalf("the plan fails core/check:\n%v", err)
	}
	script := sharedPath(t, "tools/verify.py")
	if python() == "" || !exists(script) {
		t.Log("../shared/tools/verify.py cannot run here: only core/check has seen this plan")
		return
	}
	dir := t.TempDir()
	arguments := []string{"-S", script, write(t, dir, "scenario.json", s.JSON()), write(t, dir, "plan.json", p.JSON())}
	if out, err := exec.Command(python(), arguments...).CombinedOutput(); err != nil {
		t.Fatalf("the plan fails verify.py: %v\n%s", err, out)
	}
}

// python is the interpreter itself, or "" if there is none. What PATH offers is
// often a version manager's wrapper, which takes longer than the check.
var python = sync.OnceValue(func() string {
	path, _ := exec.Command("python3", "-c", "import sys; print(sys.executable)").Output()
	return strings.TrimSpace(string(path))
})

func sharedPath(t testing.TB, name string) string {
	return filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func read(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func write(t testing.TB, dir, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
