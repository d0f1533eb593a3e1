package main

import (
	"strings"
	"testing"
)

func TestMilp(t *testing.T) {
	const model = `"text": "max 5 x + 4 y\nst\n 6 x + 4 y <= 24\n x + 2 y <= 6\ngeneral\n x y\nend"`
	for _, c := range []struct{ request, want string }{
		{model, `{"status":"optimal","objective":20,"bound":20,"values":{"x":4,"y":0},"stop":"finished"`},
		{model + `, "relax": true`, `"objective":21,`},
		{model + `, "events": {"progress": true}`, `progress {"status":"feasible","objective":20,`},
		{model + `, "events": {"node": true}`, `node {"id":1,"parent":0,"depth":0,`},
		{model + `, "seconds": -1`, `a limit is negative`},
		{`"text": "max\n x y"`, `"message":"line 2, column 4: expected`},
		{`"text": "max\n x y"`, `"line":2,"column":4`},
	} {
		var got strings.Builder
		send := func(kind string, event []byte) { got.WriteString(kind + " " + string(event) + "\n") }
		got.Write(dispatch(&call{Context: t.Context(), send: send}, "milp", []byte("{"+c.request+"}")))
		if !strings.Contains(got.String(), c.want) {
			t.Errorf("%s lacks %s", &got, c.want)
		}
	}
}
