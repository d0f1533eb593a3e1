package main

import (
	"strings"
	"testing"
)

func TestFileCalls(t *testing.T) {
	const rows = `{"scenario": ` + oneLink + `, "files": [{"name": "", "text": "from,to,start,end,traffic\nB,A,8,20,2.5"}]`
	for _, c := range []struct{ name, request, want string }{
		{"validate", `{"scenario": ` + oneLink + `}`, `"errors":[],"notices":[{"path":"demands[0].window"`},
		{"validate", `{"scenario": "{\n\"network\": 1}"}`, `{"errors":[{"path":"network","line":2,"column":12,`},
		{"open", `{"scenario": {"half": "edited"}, "files": [{"name": "a", "data": "QSBCIDc="}]}`, `"links":[{"from":"A","to":"B","km":7}]`},
		{"open", rows + `}`, `"questions":[{"id":"time-unit","text":"line 2: start:`},
		{"open", rows + `, "answers": {"time-unit": "hours"}}`, `"settings":[{"id":"scale",`},
		{"open", rows + `, "answers": {"time-unit": "hours", "append": "true", "kind": "demands", "scale": "0.5"}}`, `{"id":"q2","from":"B","to":"A","size":5,`},
		{"open", `{"files": [{"name": "a.gml", "text": "graph ["}]}`, `"error":{"message":"a.gml: line 1: the file ends`},
		{"export", `{"scenario": ` + oneLink + `, "format": "demands"}`, `q,A,B,1,fixed,00:00,01:45,01:45`},
		{"export", `{"scenario": ` + oneLink + `, "format": "plan"}`, `no plan`},
	} {
		if got := string(dispatch(&call{Context: t.Context()}, c.name, []byte(c.request))); !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %s", got, c.want)
		}
	}
}
