package main

import (
	"os"
	"testing"
)

func TestImport(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"net.txt": "A B 10\nB C 20\n", "bare.csv": "from,to,start,end,FSUs\nA,C,8,20,2\n"} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const answered = "import net.txt --demands bare.csv --column FSUs=size --time-unit hours"
	for _, c := range []struct {
		line   string
		status int
		text   string
	}{
		{"import net.txt --channels 4 --problem design --slot 1h", exitResult, `"slot": 60`},
		{"import -", exitResult, "note: standard input: read: edge list"},
		{"import net.txt --demands bare.csv", exitBadInput, `--column "FSUs=size" or`},
		{"import net.txt --demands bare.csv --column FSUs=size", exitBadInput, "--time-unit hours or --time-unit slots or --time-unit minutes"},
		{answered + " -o s.json", exitResult, "in all, 3 nodes, 2 links and 1 demand"},
		{"import s.json --to demands", exitResult, "q1,A,C,2,fixed,08:00,20:00,12:00"},
		{"solve s.json --effort 1 -o plan.json", exitResult, ""},
		{"import s.json plan.json --to plan", exitResult, "A > B > C"},
		{"import s.json -o net.graphml", exitResult, ""},
		{"generate --network net.graphml --demands 1", exitResult, `"km": 20`},
		{"import plan.json", exitBadInput, "give its scenario too"},
		{"import bare.csv --column FSUs=size --time-unit hours -o s.json", exitBadInput, "holds no network"},
		{"check s.json plan.json", exitResult, ""}, // the failed import left it alone
		{"solve net.txt", exitBadInput, "import a network file to make one"},
		{"import absent.gml", exitBadInput, "absent.gml"},
		{"import", exitBadUsage, "needs FILE"},
		{"import net.txt -o net.txt", exitBadUsage, "is the input"},
		{"import net.txt -o out.csv", exitBadUsage, "--to demands"},
		{"import net.txt --time-unit hour", exitBadUsage, "one of hours"},
		{"import net.txt --channels 513", exitBadUsage, "limit of 512"},
		{"import net.txt --scale 0", exitBadUsage, "--scale cannot be"},
	} {
		expectRun(t, "1 2 5", c.line, c.status, c.text)
	}
}
