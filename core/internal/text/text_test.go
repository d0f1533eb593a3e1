package text

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"a\r\nb\rc\r\r\n":                         "a\nb\nc\n",
		"\xff\xfea\x00\x3d\xd8\x00\xde":           "a😀",
		"\x00a\x00,\x00\xe9":                      "a,é",
		"\xff\xfe\x00\x00a\x00\x00\x00":           "a",
		"\x00\x00\xfe\xff\x00\x00\x00a":           "a",
		"Z\xfcrich \x80":                          "Zürich €",
		"\ufeffGenève and Z\xfcrich, in one file": "Genève and Zürich, in one file",
	} {
		if got, _ := Decode([]byte(data)); got != want {
			t.Errorf("%q: got %q, want %q", data, got, want)
		}
	}
}

func TestMinutes(t *testing.T) {
	for want, spellings := range map[float64]string{
		0:    "12 AM|midnight|0:00",
		90:   "1h30|1h30m|1 h 30 min|1,5 h|1.5 hours|90min|01:30:00|1:30 h|PT1H30M|5400 s|1 hour, 30 minutes|1.30 am",
		750:  "12:30 PM|12:30|12.30 Uhr",
		1320: "22:00|10 PM|10:00:00\u202fpm|10p.m.|22h|22h00",
		1800: "30:00|day 2 06:00|1d6h|P1DT6H",
	} {
		for s := range strings.SplitSeq(spellings, "|") {
			if got, ok := Minutes(s); !ok || got != want {
				t.Errorf("%q: got %v, want %v", s, got, want)
			}
		}
	}
	for s := range strings.SplitSeq("|8|1.5|1:5|9:60|13 PM|1h5|30m1h|-1h|1,440 min|P1M|day 0 1:00|h|1:2:3:4|ten", "|") {
		if got, ok := Minutes(s); ok {
			t.Errorf("%q read as %v", s, got)
		}
	}
}

func TestNearest(t *testing.T) {
	known := []string{"id", "from", "to", "keepChannels", "protection", "duration"}
	for word, want := range map[string]string{"form": "from", "keep_channels": "keepChannels", "ID": "id", "dur": "duration", "colour": "", "x": ""} {
		if got, _ := Nearest(word, known); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

// tree builds what encoding/json would, with numbers as written.
func tree(v Value) any {
	switch v.Kind() {
	case Bool:
		return v.True()
	case Number:
		return json.Number(v.Text())
	case String:
		return v.Text()
	case List:
		items := []any{}
		for _, item := range v.Items() {
			items = append(items, tree(item))
		}
		return items
	case Object:
		members := map[string]any{}
		for key, value := range v.Members() {
			members[key.Text()] = tree(value)
		}
		return members
	}
	return nil
}

func FuzzJSONAgreesWithTheStandardLibrary(f *testing.F) {
	for _, seed := range []string{`{"a": [1, -2.5e+3, true, null], "b\n": {"": "\ud83d\ude00\ud83d \/"}}`, "[/* ] */ 1, // \"\n {},]", `[01]`, `"\u12"`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src string) {
		v, syntax := ParseJSON(src)
		got := tree(v)
		if !json.Valid([]byte(src)) || !utf8.ValidString(src) || syntax != nil && strings.Contains(syntax.Message, "nests") {
			return
		}
		var want any
		decoder := json.NewDecoder(strings.NewReader(src))
		decoder.UseNumber()
		if err := decoder.Decode(&want); err != nil || syntax != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %v (%v), want %v", got, syntax, want)
		}
	})
}
