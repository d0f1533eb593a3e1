package formats_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"tidelight/core/formats"
	"tidelight/core/scenario"
)

// filled repeats an item, with each "#" a running number, between a head and a tail, up to size bytes.
func filled(size int, head, item, tail string) string {
	if !strings.Contains(item, "#") {
		return head + strings.Repeat(item, (size-len(head)-len(tail))/len(item)) + tail
	}
	b := []byte(head)
	for i := 0; len(b)+len(tail)+2*len(item)+20 < size; i++ {
		b = append(b, strings.ReplaceAll(item, "#", fmt.Sprint(i))...)
	}
	return string(b) + tail
}

// oversized are files that pass a limit, each with the words of its refusal.
var oversized = []struct{ name, head, item, tail, want string }{
	{"GML nodes", "graph [", "node[]", "]", "limit of 2,000"},
	{"GML links", "graph [", "edge[]", "]", "limit of 10,000"},
	{"GML depth", "graph [", "a[", "", "limit of 64"},
	{"GraphML nodes", "<graphml><graph>", "<node/>", "</graph></graphml>", "limit of 2,000"},
	{"XML depth", "<graphml>", "<a>", "", "limit of 64"},
	{"SNDlib demands", "NODES (\n)\nDEMANDS (\n", "D ( A B ) 1 1\n", ")", "limit of 50,000"},
	{"Net2Plan links", "<network><layer>", "<link/>", "</layer></network>", "limit of 10,000"},
	{"JSON nodes", `{"nodes": [`, "0,", "]}", "limit of 2,000"},
	{"JSON depth", `{"nodes": `, "[", "", "limit of 64"},
	{"GNPy nodes", `{"connections": [], "elements": [`, `{"uid": "#", "type": "Roadm"},`, "]}", "limit of 2,000"},
	{"scenario demands", `{"format": "tidelight/1", "network": {}, "demands": [`, "0,", "]}", "limit of 50,000"},
	{"min-RWA nodes", "999999999 1 1\n", "0 1\n", "", "limit of 2,000"},
	{"rows", "from,to,km\n", "a,b,1\n", "", "limits of 10,000 links and 50,000 demands"},
	{"columns", "", "1,", "", "limit of 2,000"},
}

func TestInputPastALimitIsRefusedInLittleMemory(t *testing.T) {
	const size = 4 << 20
	for _, c := range oversized {
		input := file(filled(size, c.head, c.item, c.tail))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := formats.Open([]formats.File{input}, formats.Options{})
		runtime.ReadMemStats(&after)
		wantError(t, err, c.want)
		if spent := (after.TotalAlloc - before.TotalAlloc) >> 20; spent > 64 {
			t.Errorf("%s: allocated %d MB", c.name, spent)
		}
	}
}

func TestExpansionCountsAgainstTheFileLimit(t *testing.T) {
	half := strings.Repeat("\n", scenario.MaxFileBytes/2+1)
	for _, content := range []string{half + half, gzipped(half) + gzipped(half), zipped("a", half, "b", half), zipped("a", gzipped(alps+half), "b", gzipped(half))} {
		_, err := formats.Open([]formats.File{file(content)}, formats.Options{})
		wantError(t, err, "limit of 32 MB")
	}
}

// mesh is an edge list in which each node is linked to the next five.
func mesh(links int) string {
	var b strings.Builder
	for i := range links {
		fmt.Fprintf(&b, "n%d,n%d,7\n", i/5%scenario.MaxNodes, (i/5+i%5+1+i/scenario.MaxLinks*5)%scenario.MaxNodes)
	}
	return b.String()
}

func demandTable(rows int) string {
	return "from,to,start,end,duration\n" + strings.Repeat("n1,n2,22:00,4 AM,1h30\n", rows)
}

func TestInputAtTheLimitsIsRead(t *testing.T) {
	s := open(t, formats.Options{}, file(mesh(scenario.MaxLinks)), demands(demandTable(scenario.MaxDemands))).Scenario
	if len(s.Network.Nodes) != scenario.MaxNodes || len(s.Network.Links) != scenario.MaxLinks || len(s.Demands) != scenario.MaxDemands {
		t.Error("something was lost")
	}
	_, err := formats.Open([]formats.File{file(mesh(scenario.MaxLinks + 1))}, formats.Options{})
	wantError(t, err, "limit of 10,000")
	_, err = formats.Open([]formats.File{file(mesh(10)), demands(demandTable(scenario.MaxDemands + 1))}, formats.Options{})
	wantError(t, err, "limit of 50,000")
}

func BenchmarkRefusal(b *testing.B) {
	for _, c := range oversized {
		b.Run(c.name, func(b *testing.B) {
			files := []formats.File{file(filled(scenario.MaxFileBytes, c.head, c.item, c.tail))}
			b.ReportAllocs()
			for b.Loop() {
				if _, err := formats.Open(files, formats.Options{}); err == nil {
					b.Fatal("accepted")
				}
			}
		})
	}
}

// BenchmarkOpen shows that ten times the file costs about ten times the time.
func BenchmarkOpen(b *testing.B) {
	for _, links := range []int{scenario.MaxLinks / 10, scenario.MaxLinks} {
		tables := []formats.File{file(mesh(links)), demands(demandTable(5 * links))}
		r, err := formats.Open(tables, formats.Options{})
		if err != nil {
			b.Fatal(err)
		}
		for i, files := range [][]formats.File{tables, {export(b, r.Scenario, formats.GraphML)}, {export(b, r.Scenario, formats.ScenarioJSON)}} {
			b.Run(fmt.Sprint([]string{"tables", "GraphML", "scenario"}[i], "/", links), func(b *testing.B) {
				for b.Loop() {
					if _, err := formats.Open(files, formats.Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
