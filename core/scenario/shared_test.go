package scenario_test

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"tidelight/core/scenario"
)

func TestSharedScenariosRoundTrip(t *testing.T) {
	files, _ := filepath.Glob("../../../shared/bench/*/*.json")
	if len(files) == 0 {
		t.Skip("../shared/bench is absent")
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		s, notices, err := scenario.Parse(data)
		if err != nil || len(notices) > 0 {
			t.Fatalf("%s: %v %v", file, notices, err)
		}
		if again, _, err := scenario.Parse(s.JSON()); err != nil || !reflect.DeepEqual(s, again) {
			t.Errorf("%s changes when written and read: %v", file, err)
		}
		if again, _, err := s.Canonical(); err != nil || !reflect.DeepEqual(s, again) {
			t.Errorf("%s changes when made canonical again: %v", file, err)
		}
	}
}
