package main

import (
	"encoding/json"
	"strings"
	"testing"
)

const oneLink = `{"format": "tidelight/1", "problem": "schedule",
	"network": {"channels": 1, "nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B"}]},
	"demands": [{"id": "q", "from": "A", "to": "B", "window": [0, 100]}]}`

func TestDispatch(t *testing.T) {
	register("panic", func(*call, struct{}) (any, error) { panic("on purpose") })
	misspelt := strings.Replace(oneLink, "window", "windw", 1)
	misspeltText, err := json.Marshal(misspelt)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ name, request, want string }{
		{"solve", `{"scenario": ` + oneLink + `}`, `"method":"best","seed":1,`},
		{"solve", `{"scenario": ` + oneLink + `}`, `"notes":["demands[0]`},
		{"solve", `{"scenario": ` + misspelt + `}`, `"remarks":[{"path":"demands[0]","message"`},
		{"solve", `{"scenario": ` + string(misspeltText) + `}`, `"line":3`},
		{"solve", `{"options": {"secs": 1}}`, `unknown option \"secs\"`},
		{"solve", `{"options": {"seconds": "1"}}`, `seconds: must be a number (got string)`},
		{"panic", `{}`, `internal error in panic: on purpose`},
		{"absent", `{}`, `there is no call`},
	} {
		got := string(dispatch(&call{Context: t.Context()}, c.name, []byte(c.request)))
		if !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %s", got, c.want)
		}
	}
}
