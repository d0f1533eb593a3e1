package main

import "testing"

const twoProducts = "Maximize\n 5 x + 4 y\nSubject To\n wood: 6 x + 4 y <= 24\n x + 2 y - 1 <= 5\nGeneral\n x y\nEnd\n"

func TestMilp(t *testing.T) {
	for _, c := range []struct {
		model, line string
		status      int
		text        string
	}{
		{twoProducts, "milp -", exitResult, "Objective  20\n"},
		{twoProducts, "milp -", exitResult, "note: line 5: the constant -1 is moved"},
		{twoProducts, "milp - --json", exitResult, "\"values\": {\n    \"x\": 4,\n    \"y\": 0\n"},
		{twoProducts, "milp - --json --relax", exitResult, `"wood": 0.7`},
		{"max 0.1 s + 1.3 x + 1.2 y + z\nst\n 2 x + 2 y + 2 z + s <= 3\nbinary\n x y z\nend", "milp - --no-presolve --no-cuts --gap 9", exitResult, "the gap is small enough"},
		{"max x\nend", "milp - --json", exitResult, "\"unbounded\",\n  \"stop\""},
		{"max x\nst\n x <= -1\nend", "milp -", exitResult, "infeasible"},
		{"max\n x1 x2\nend", "milp -", exitBadInput, "standard input: line 2, column 5"},
		{twoProducts, "milp - --format mps", exitBadInput, "line 1, column 1"},
		{twoProducts, "milp - --memory 1", exitBadInput, "memory limit of 1 MB"},
		{twoProducts, "milp - --format xls", exitBadUsage, "use lp, mps"},
		{twoProducts, "milp - --gap -1", exitBadUsage, "0 or more"},
	} {
		expectRun(t, c.model, c.line, c.status, c.text)
	}
}
