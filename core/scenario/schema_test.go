package scenario

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

const schemaFile = "../../site/public/scenario.schema.json"

func readJSON(t *testing.T, name string) map[string]any {
	t.Helper()
	var document map[string]any
	data, err := os.ReadFile(name)
	if err == nil {
		err = json.Unmarshal(data, &document)
	}
	if err != nil {
		t.Fatal(err)
	}
	return document
}

func TestSchemaHasTheReadersKeys(t *testing.T) {
	for path, keys := range map[string][]string{
		"": scenarioKeys, "properties time": timeKeys, "properties network": networkKeys, "properties rules": rulesKeys, "properties grooming": groomingKeys,
		"$defs node": nodeKeys, "$defs link": linkKeys, "$defs lightpath": lightpathKeys, "$defs demand": demandKeys,
	} {
		object := readJSON(t, schemaFile)
		for _, key := range strings.Fields(path + " properties") {
			object, _ = object[key].(map[string]any)
		}
		if got := slices.Sorted(maps.Keys(object)); !slices.Equal(got, slices.Sorted(slices.Values(keys))) {
			t.Errorf("%s: the schema has %v, and the reader %v", path, got, keys)
		}
	}
}

// Each value of each frozen sample is replaced in turn by values of every type
// and range, and each key is removed and misspelt.
func TestSchemaAgreesWithTheReader(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(schemaFile)
	if err != nil {
		t.Fatal(err)
	}
	// Errors that concern several values at once, which a schema cannot see.
	beyondSchema := []string{"no node", "already", "window", "divide", "more slots", "two different", "list the nodes", "fibre runs", "memory", "say which problem", "not a scenario"}
	values := []any{true, -1, 0, 1, 1.5, 513, 2e9, "word", "all", "segmented", "hops", "count", "design", []any{}, map[string]any{}}
	for _, name := range []string{"testdata/schedule.json", "testdata/energy.json"} {
		document, agreed := readJSON(t, name), 0
		compare := func() {
			data, _ := json.Marshal(document)
			instance, _ := jsonschema.UnmarshalJSON(strings.NewReader(string(data)))
			refusal := schema.Validate(instance)
			s, _, err := Parse(data)
			switch {
			case err == nil && refusal != nil && !strings.Contains(refusal.Error(), "got number, want"): // the reader also takes numbers for text
				t.Errorf("only the schema refuses %s: %v", data, refusal)
			case err != nil && refusal == nil && !slices.ContainsFunc(beyondSchema, func(s string) bool { return strings.Contains(err.Error(), s) }):
				t.Errorf("only the reader refuses %s: %v", data, err)
			case err == nil:
				agreed++
				if written, _ := jsonschema.UnmarshalJSON(strings.NewReader(string(s.JSON()))); schema.Validate(written) != nil {
					t.Errorf("the schema refuses what was written: %s", s.JSON())
				}
			}
		}
		mutate(document, values, compare)
		if agreed < 50 {
			t.Errorf("%s: only %d variants were valid", name, agreed)
		}
	}
}

// mutate calls visit for each single change to a document, which it then undoes.
func mutate(node any, values []any, visit func()) {
	switch node := node.(type) {
	case []any:
		for _, item := range node {
			mutate(item, values, visit)
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(node)) {
			original := node[key]
			for _, node[key] = range values {
				visit()
			}
			delete(node, key)
			visit()
			node[key+"x"] = original
			visit()
			delete(node, key+"x")
			node[key] = original
			mutate(original, values, visit)
		}
	}
}
