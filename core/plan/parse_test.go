package plan

import (
	"bytes"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func frozen(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/plan.json")
	if err != nil {
		t.Fatal(err)
	}
	return bytes.TrimSpace(data)
}

func TestFrozenSampleIsWrittenAsItIsRead(t *testing.T) {
	p, err := Parse(frozen(t))
	if err != nil || !bytes.Equal(bytes.TrimSpace(p.JSON()), frozen(t)) {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestReaderKnowsEveryKeyThatIsWritten(t *testing.T) {
	for kind, keys := range map[reflect.Type][]string{
		reflect.TypeFor[Plan](): planKeys, reflect.TypeFor[Demand](): demandKeys, reflect.TypeFor[Piece](): pieceKeys, reflect.TypeFor[Lightpath](): lightpathKeys,
	} {
		for _, field := range reflect.VisibleFields(kind) {
			if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" && key != "-" && !slices.Contains(keys, key) {
				t.Errorf("%s has the key %s, which Parse would drop", kind, key)
			}
		}
	}
}

func TestAnAnswerTypedByHand(t *testing.T) {
	p, err := Parse([]byte("\ufeff" + `{"student": "Ada", // no format
		"demands": [{"id": 1, "accepted": true, "pieces": [{"start": "22:00", "end": "25:00", "route": [1, 2], "channels": [[1]]},]}]}`))
	want := []Demand{{ID: "1", Accepted: true, Pieces: []Piece{{Start: 1320, End: 1500, Path: Path{[]string{"1", "2"}, [][]int{{1}}}}}}}
	if err != nil || !reflect.DeepEqual(p.Demands, want) {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestErrorsNameThePlace(t *testing.T) {
	for document, want := range map[string]string{
		``:                                     "empty",
		`{}`:                                   "not a plan",
		`{"format": "tidelight/1"}`:            "a scenario, not a plan",
		`{"format": "tidelight-plan/2"}`:       `expected "tidelight-plan/1"`,
		`{"demands": [}`:                       "line 1, column 14",
		`{"demands": [], "status": "optimum"}`: `did you mean "optimal"?`,
		`{"demands": [{"id": "a", "acepted": true}]}`:                                                       `line 1, column 26: demands[0]: unknown key "acepted"; did you mean "accepted"?`,
		`{"demands": [{"id": "a", "accepted": "no"}]}`:                                                      `demands[0].accepted: expected true or false, found "no"`,
		`{"demands": [{"id": "a", "accepted": true, "pieces": [{"start": 0, "end": 1, "channels": [1]}]}]}`: "demands[0].pieces[0].channels[0]: expected a list",
		`{"demands": [` + strings.Repeat("{},", maxDemands+1) + `]}`:                                        "limit of 50,000",
	} {
		if _, err := Parse([]byte(document)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.100s: got %v, want %q", document, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(frozen(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := Parse(data)
		if err != nil {
			return
		}
		if again, err := Parse(p.JSON()); err != nil || !bytes.Equal(again.JSON(), p.JSON()) {
			t.Errorf("%s does not read back: %v", p.JSON(), err)
		}
	})
}
