//go:build !js

package core_test

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"tidelight/core/internal/testkit"
)

// dependencies lists what each package imports, directly or not.
func dependencies(t *testing.T, environment ...string) map[string][]string {
	t.Helper()
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	list.Dir, list.Env = testkit.Root(t), append(os.Environ(), environment...)
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	imports := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		imports[fields[0]] = fields[1:]
	}
	return imports
}

func within(path string, trees ...string) bool {
	return slices.ContainsFunc(trees, func(tree string) bool { return path == tree || strings.HasPrefix(path, tree+"/") })
}

// TestImportDirections holds the layers of docs/architecture.md.
func TestImportDirections(t *testing.T) {
	const (
		text      = "tidelight/core/internal/text"
		documents = text + " tidelight/core/scenario tidelight/core/plan"
	)
	mayImport := map[string]string{
		"tidelight/bnb":                   "",
		text:                              "",
		"tidelight/core/scenario":         text,
		"tidelight/core/plan":             text,
		"tidelight/core/check":            documents,
		"tidelight/core/internal/measure": documents + " tidelight/core/internal/routes",
	}
	planners := []string{"tidelight/core/internal/schedule", "tidelight/core/internal/energy", "tidelight/core/internal/design"}
	for importer, imports := range dependencies(t) {
		for _, imported := range imports {
			for layer, allowed := range mayImport {
				if within(importer, layer) && within(imported, "tidelight") && !within(imported, append(strings.Fields(allowed), layer)...) {
					t.Errorf("%s must not import %s", importer, imported)
				}
			}
			if within(importer, planners...) && (imported == "tidelight/core" || within(imported, "tidelight/core/check", "tidelight/core/chart")) {
				t.Errorf("the planner %s must not import %s", importer, imported)
			}
		}
	}
}

func TestTheWasmBuildStaysLight(t *testing.T) {
	for _, imported := range dependencies(t, "GOOS=js", "GOARCH=wasm")["tidelight/wasm"] {
		if within(imported, "net/http", "os/exec", "github.com/spf13", "github.com/schollz", "tidelight/cmd") {
			t.Errorf("the wasm build imports %s", imported)
		}
	}
}

// TestThePublicPackagesAreThese makes a new promise to users a deliberate act.
func TestThePublicPackagesAreThese(t *testing.T) {
	var public []string
	for path := range dependencies(t) {
		if !strings.Contains(path, "/internal/") && !within(path, "tidelight/cmd", "tidelight/wasm") {
			public = append(public, strings.TrimPrefix(path, "tidelight/"))
		}
	}
	slices.Sort(public)
	const want = "bnb bnb/lpfile core core/chart core/check core/experiment core/formats core/generate core/plan core/scenario"
	if got := strings.Join(public, " "); got != want {
		t.Errorf("the public packages are %s", got)
	}
}
