// Package corpus lists the public benchmark models for tests. They are kept
// outside the project, in shared/milp beside its root.
package corpus

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// Case is a model file with its published result.
type Case struct {
	Name, Path    string
	Rows, Columns int
	Status        string  // optimal, infeasible, unbounded or best_known
	Objective     float64 // NaN when there is none
	Quick         bool    // HiGHS proves it in ten seconds
}

// Matches reports whether an objective equals the published one to a relative 1e-6.
func (c Case) Matches(objective float64) bool {
	return math.Abs(objective-c.Objective) <= 1e-6*max(1, math.Abs(c.Objective))
}

// Load returns the cases of a collection, such as "miplib3", or skips the test if it is absent.
func Load(t testing.TB, collection string) []Case {
	t.Helper()
	folder := filepath.Join(projectRoot(), "..", "shared", "milp", collection)
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Skipf("the %s models are not at hand: %v", collection, err)
	}
	lines := strings.Split(strings.TrimSpace(string(table)), "\n")
	var cases []Case
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		c := Case{Name: strings.TrimSuffix(cells[0], ".gz"), Path: filepath.Join(folder, cells[0]), Status: cells[3], Quick: cells[5] == "yes"}
		c.Rows, _ = strconv.Atoi(cells[1])
		c.Columns, _ = strconv.Atoi(cells[2])
		if c.Objective, err = strconv.ParseFloat(cells[4], 64); err != nil {
			c.Objective = math.NaN()
		}
		cases = append(cases, c)
	}
	return cases
}

// projectRoot returns the nearest folder above the test's that holds go.mod.
func projectRoot() string {
	dir, _ := os.Getwd()
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}
