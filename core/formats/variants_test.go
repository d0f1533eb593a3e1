package formats_test

import (
	"strings"
	"testing"

	"tidelight/core/formats"
)

// These tests hold the rarer forms that each format allows.

func TestRarerNetworks(t *testing.T) {
	const (
		twoInGML     = `node [ id 0 label "A" ] node [ id 1 label "B" ]`
		twoInGraphML = `<node id="A"/><node id="B"/>`
	)
	for _, c := range []struct{ content, links, notice string }{
		{"graph [ directed 1 " + twoInGML + " edge [ source 0 target 1 ] edge [ source 1 target 0 ] ] graph [ ]", "A-B 0", "1 graph after the first"},
		{`graph [ node [ id 0 label "A" pos 10 pos 50 ] node [ id 1 label "B" pos 10 pos 51 ] edge [ source 0 target 1 ] ]`, "A-B 111.2", "great-circle"},
		{"graph [ " + twoInGML + " edge [ source 0 target 1 km 7 weight 3 ] ]", "A-B 7", "weights"},
		{`<graphml><graph edgedefault="directed">` + twoInGraphML + `<node id="C"/><edge source="A" target="B"/><edge source="B" target="C"/><edge source="C" target="A"/></graph></graphml>`, "A>B 0, B>C 0, C>A 0", "one-way"},
		{`<graphml><graph>` + twoInGraphML + `<edge source="A" target="B"/><hyperedge><endpoint node="A"/></hyperedge></graph></graphml>`, "A-B 0", "1 hyperedge"},
		{`<graphml><key id="x" for="node" attr.name="lon"><default>10</default></key><key id="y" for="node" attr.name="lat"/><graph>
			<node id="A"><data key="y">50</data></node><node id="B"><data key="y">51</data></node><edge source="A" target="B"/></graph></graphml>`, "A-B 111.2", "great-circle"},
		{`{"nodes": [{"id": [0, 0]}, {"id": [0,1]}], "links": [{"source": [0,0], "target": [0, 1]}]}`, "[0,0]-[0,1] 0", "node-link"},
		{"// saved by hand\n" + `{"edges": [["A", "B", 5]]}`, "A-B 5", "node-link"},
		{`<network version="5"><node id="1" name="A"/><node id="2" name="B"/><layer><link originNodeId="1" destinationNodeId="2" lengthInKm="9" isUp="false"/></layer></network>`, "A-B 9", "marked as down"},
		{"3 2\nA B\nB C", "A-B 0, B-C 0", "edge list"},
		{"from,to,cost\nA,B,4\nB,C,5", "A-B 4, B-C 5", "weights"},
		{"from,to,km\nA,B,4\nfrom,to,km\nB,C,5", "A-B 4, B-C 5", "edge list"},
		{"from,to,km\n=\"007\",B,1.125\nB,C,2.5", "007-B 1.125, B-C 2.5", "edge list"},
	} {
		t.Run(c.notice, func(t *testing.T) {
			r := open(t, formats.Options{}, file(c.content))
			wantLinks(t, r, c.links)
			wantNotice(t, r, c.notice)
		})
	}
}

func TestRarerDemands(t *testing.T) {
	for table, want := range map[string]string{
		"from,to,window,duration,kind\n1,2,22:00-04:00,3h,segmented": "1>2 1 1320-1680 180 segmented",
		"1,2,2,22:00-04:00,3h":                    "1>2 2 1320-1680 180 sliding",
		"from,to,route\n1,3,1-2-3":                "1>3 1 0-1440",
		`[{"from": 1, "to": 2, "size": null}]`:    "1>2 1 0-1440",
		"from,to,rate\n1,2,0.2 Tbps\n2,3,50 Gbps": "1>2 4 0-1440\n2>3 1 0-1440",
		`{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}], "demands": [{"source": 2, "target": 1, "volume": 3}]}`: "2>1 3 0-1440",
	} {
		t.Run(table, func(t *testing.T) { wantDemands(t, open(t, formats.Options{}, file(square), demands(table)), want) })
	}
}

func TestWorkbookDatesInEitherEpoch(t *testing.T) {
	for properties, day := range map[string]string{"": "46027", `<workbookPr date1904="1"/>`: "44565"} {
		book := zipped(
			"xl/workbook.xml", `<workbook>`+properties+`<sheets><sheet name="D" r:id="a"/></sheets></workbook>`,
			"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="s.xml"/></Relationships>`,
			"xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd\ hh:mm"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
			"xl/s.xml", worksheet(`<row>{from}{to}{start}{end}</row><row>{1}{2}<c s="1"><v>`+day+`.75</v></c>{2026-01-06 02:00}</row>`))
		wantDemands(t, open(t, formats.Options{}, file(square), demands(book)), "1>2 1 1080-1560")
	}
}

func TestRarerRefusals(t *testing.T) {
	for content, want := range map[string]string{
		"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1": "Git LFS pointer",
		"?SNDlib native format; type: solution; version: 1.0\n":             "open the network file",
		"graph [ node [ id ] ]":                           `"id" has no value`,
		"from,to,km\n" + strings.Repeat("A,B,far\n", 500): "more errors",
		"from,to,km\nA,B,−4":                              "is not a length",
	} {
		_, err := formats.Open([]formats.File{file(content)}, formats.Options{})
		wantError(t, err, want)
	}
}
