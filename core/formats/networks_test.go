package formats_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"tidelight/core/formats"
)

// Each of these is the path Oslo, Bern, Rome, with lengths of 100 and 200 km.
var paths = map[string]string{
	"GML": `Creator "yFiles" # a comment [
		graph [ directed 0 label "x"
		node [ id 0 label "Osl&#111;" graphics [ x 10 y 20 w 30 ] ] node [ id 1 label "Bern" ] node [ id 2 label "Rome" ]
		edge [ source 0 target 1 dist 1.0E2 LabelGraphics [ text "]" ] ] edge [ source 1 target 2 length "200" ] ]`,
	"GraphML": `<?xml version="1.0"?><!DOCTYPE graphml [<!ENTITY a "b">]><g:graphml xmlns:g="x">
		<g:key id="d0" for="edge" attr.name="distance"><g:default>200</g:default></g:key><g:key id='d1' for='node' attr.name='label'/>
		<g:graph edgedefault="undirected"><!-- <node id="x"/> --><g:edge source="n0" target="n1"><g:data key="d0"> 100 </g:data></g:edge>
		<g:node id="n0"><g:data key="d1"><![CDATA[Oslo]]></g:data></g:node>
		<g:node id="n1"><g:data key="d5"><y:ShapeNode><y:Geometry x="1" y="2"/><y:NodeLabel a=">">Bern<y:LabelModel/></y:NodeLabel></y:ShapeNode></g:data></g:node>
		<g:node id="Rome"/><g:edge source="n1" target="Rome"/></g:graph></g:graphml>`,
	"node-link JSON": `{"nodes": [{"id": 7, "name": "Oslo"}, {"id": "b", "label": "Bern"}, {"id": "Rome"}],
		"edges": [{"source": 7.0, "target": "b", "weight": 100}, {"source": "b", "target": "Rome", "weight": 200, "key": 0}]}`,
	"node-link JSON, by position": `{"nodes": [{"name": "Oslo"}, {"name": "Bern"}, {"name": "Rome"}], "links": [{"source": 0, "target": 1, "km": 100}, {"source": 1, "target": 2, "km": 200}]}`,
	"node-link JSON, of Cytoscape": `{"elements": {"nodes": [{"data": {"id": "Oslo"}}, {"data": {"id": "Bern"}}, {"data": {"id": "Rome"}}],
		"edges": [{"data": {"source": "Oslo", "target": "Bern", "length": 100}}, {"data": {"source": "Bern", "target": "Rome", "length": 200}}]}}`,
	"node-link JSON, by adjacency": `{"nodes": [{"id": "Oslo"}, {"id": "Bern"}, {"id": "Rome"}],
		"adjacency": [[{"id": "Bern", "km": 100}], [{"id": "Oslo", "km": 100}, {"id": "Rome", "km": 200}], [{"id": "Bern", "km": 200}]]}`,
	"node-link JSON, of lists": `{"edges": [["Oslo", "Bern", 100], ["Bern", "Rome", 200]]}`,
	"Flex Net Sim JSON": `{"nodes": [{"id": 0, "label": "Oslo"}, {"id": 1, "label": "Bern"}, {"id": 2, "label": "Rome"}],
		"links": [{"src": 0, "dst": 1, "length": 100, "slots": {"C": 320}}, {"src": 1, "dst": 0, "length": 100}, {"src": 1, "dst": 2, "length": 200}, {"src": 2, "dst": 1, "length": 200}]}`,
	"GNPy JSON": `{"elements": [{"uid": "roadm Oslo", "type": "Roadm"}, {"uid": "roadm Bern", "type": "Roadm"}, {"uid": "Rome", "type": "Roadm"}, {"uid": "trx Oslo", "type": "Transceiver"},
		{"uid": "a", "type": "Fiber", "params": {"length": 60}}, {"uid": "amp", "type": "Edfa"}, {"uid": "b", "type": "RamanFiber", "params": {"length": 40000, "length_units": "m"}},
		{"uid": "c", "type": "Fiber", "params": {"length": "200"}}, {"uid": "ring", "type": "Fused"}], "connections": [{"from_node": "roadm Oslo", "to_node": "trx Oslo"},
		{"from_node": "roadm Oslo", "to_node": "a"}, {"from_node": "a", "to_node": "amp"}, {"from_node": "amp", "to_node": "b"}, {"from_node": "b", "to_node": "roadm Bern"},
		{"from_node": "roadm Bern", "to_node": "c"}, {"from_node": "c", "to_node": "Rome"}, {"from_node": "Rome", "to_node": "ring"}, {"from_node": "ring", "to_node": "ring"}]}`,
	"Net2Plan, version 1": `<network><physicalTopology><node name="Oslo"/><node name="Bern"/><node name="Rome"/>
		<link originNodeId="0" destinationNodeId="1" linkLengthInKm="100"/><link originNodeId="1" destinationNodeId="2" linkLengthInKm="200"/></physicalTopology></network>`,
	"Net2Plan, version 2, whose lower layer is second": `<network version="2"><node id="5" name="Oslo"/><node id="6" name="Bern"/><node id="7" name="Rome"/>
		<layer id="0"><link id="0" originNodeId="5" destinationNodeId="7" lengthInKm="300"/></layer>
		<layer id="1"><link id="0" originNodeId="5" destinationNodeId="6" lengthInKm="100"/><link id="1" originNodeId="6" destinationNodeId="7" lengthInKm="200"/></layer>
		<layerCoupling lowerLayerId="1" lowerLayerDemandId="0" upperLayerId="0" upperLayerLinkId="0"/></network>`,
	"Net2Plan, version 6, whose default layer is IP": `<network version="6"><node id="5" name="Oslo"/><node id="6" name="Bern"/><node id="7" name="Rome"/>
		<layer id="0" name="IP" isDefaultLayer="true"><link id="8" originNodeId="5" destinationNodeId="7" lengthInKm="300"/></layer>
		<layer id="1" name="WDM"><link id="9" originNodeId="5" destinationNodeId="6" lengthInKm="100"/><link id="10" originNodeId="6" destinationNodeId="7" lengthInKm="200"/></layer></network>`,
	"edge list":                         "Oslo Bern 100\nBern Rome 200 # the Alps",
	"edge list, with counts":            "% NSF\n3 2\nOslo\tBern\t100\nBern\tRome\t200\n",
	"edge list, under a comment":        "# km source target\n100 Oslo Bern\n200 Bern Rome\n",
	"edge list, with decimal commas":    "Oslo Bern 100,0\nBern Rome 200,0\n",
	"edge list, of NetworkX":            "Oslo Bern {'weight': 100, 'colour': 'red'}\nBern Rome {'colour': 'red', 'weight': 200}\n",
	"edge list, with bandwidths":        "source,target,bandwidth,weight\nOslo,Bern,10,100\nBern,Rome,10,200\n",
	"edge list, numbered":               "L1,Oslo,Bern,100\nL2,Bern,Rome,200\n",
	"edge list, in metres":              "Link;Node A;Node Z;Length [m]\n1;Oslo;Bern;100 000\n2;BERN;Rome;200 km\n",
	"edge list, with start and end":     "Start,End,Length\nOslo,Bern,100\nBern,Rome,200\n",
	"edge list, with an unknown header": "Mistä,Mihin,Pituus\nOslo,Bern,100\nBern,Rome,200\n",
	"edge list, in Markdown":            "| from | to | km |\n|---|:---|---:|\n| Oslo | Bern | 100 |\n| Bern | Rome | 200 |\n",
	"edge list, in JSON":                `[{"from": "Oslo", "to": "Bern", "km": 100}, {"km": 200, "from": "Bern", "to": "Rome"}]`,
	"adjacency matrix":                  ",Oslo,Bern,Rome\nOslo,-,100,inf\nBern,100,-,200\nRome,,200,\n",
	"adjacency matrix, of one triangle": "Distances\nOslo Bern Rome\n0 100 0\n0 0 200\n0 0 0\n",
}

func TestEveryFormatGivesTheSamePath(t *testing.T) {
	for name, content := range paths {
		t.Run(name, func(t *testing.T) {
			r := open(t, formats.Options{}, file(content))
			wantLinks(t, r, "Oslo-Bern 100, Bern-Rome 200")
			if format, _, _ := strings.Cut(name, ","); r.Format != format || len(r.Scenario.Network.Nodes) != 3 {
				t.Errorf("read %d nodes as %s", len(r.Scenario.Network.Nodes), r.Format)
			}
		})
	}
}

const sndlibNative = `?SNDlib native format; type: network; version: 1.0
META (
 origin = a (made-up) sample :-)
)
NODES (
 London (-0.1278 51.5074)
 Paris ( 2.3522 48.8566 )
 Lille
)
LINKS (
 L1 ( London Paris )
 L2 ( Paris Lille ) 0 0 0 0 ( 40 3 )
)
DEMANDS (
 D1 ( London Lille ) 1 250.0 UNLIMITED
 D2 ( Paris Lille ) 1 0 UNLIMITED
)
ADMISSIBLE_PATHS ( )
`

const sndlibXML = `<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes coordinatesType="pixel">
<node id="A"><coordinates><x>10</x><y>10</y></coordinates></node><node id="B"><coordinates><x>20</x><y>30</y></coordinates></node></nodes>
<links><link id="L"><source>A</source><target>B</target></link></links></networkStructure>
<demands><demand id="D"><source>A</source><target>B</target><demandValue>3</demandValue></demand></demands></network>`

func TestLengthsComeFromDegreesButNotFromPixels(t *testing.T) {
	r := open(t, formats.Options{}, file(sndlibNative))
	if km := r.Scenario.Network.Links[0].Km; math.Abs(km-343.6) > 0.1 {
		t.Errorf("London to Paris is %v km", km)
	}
	wantNotice(t, r, "no coordinates for 1 node (Lille)")
	wantNotice(t, r, "1 demand (Paris→Lille) of size 0")

	r = open(t, formats.Options{}, file(sndlibXML))
	wantLinks(t, r, "A-B 0")
	wantDemands(t, r, "A>B 3 0-1440")
	if nodes := r.Scenario.Network.Nodes; *nodes[0].Lat <= *nodes[1].Lat {
		t.Error("the drawing is upside down")
	}
}

func TestADrawingsCoordinatesDoNotMixWithAMaps(t *testing.T) {
	r := open(t, formats.Options{}, file(`{"nodes": [{"id": "A", "x": 900, "y": 900}, {"id": "B", "x": 5, "y": 5, "lon": 10, "lat": 50}, {"id": "C", "lon": 10, "lat": 51}],
		"links": [["A", "B"], ["B", "C"]]}`))
	wantNotice(t, r, "no coordinates for 1 node (A)")
	if km := r.Scenario.Network.Links[1].Km; km != 111.2 {
		t.Errorf("a degree of latitude is %v km", km)
	}
}

func TestLinksMerge(t *testing.T) {
	arcs := func(list string) string {
		return `{"directed": true, "links": [` + strings.NewReplacer("(", `{"source": "`, ">", `", "target": "`, " ", `", "km": `, ")", "},").Replace(list) + `]}`
	}
	for _, c := range []struct{ content, direction, links, notice string }{
		{arcs("(A>B 5)(B>A 7)(B>C 1)(C>C 1)"), "", "A-B 7, B>C 1", "the loops at 1 node (C)"},
		{arcs("(A>B 5)(B>A 5)(B>C 1)"), "two-way", "A-B 5, B-C 1", "opposite arcs pair up into 1 two-way link"},
		{arcs("(A>B 1)(B>C 1)(C>A 1)"), "", "A>B 1, B>C 1, C>A 1", "stay one-way"},
		{arcs("(A>B 1)(B>C 1)"), "", "A-B 1, B-C 1", "each runs both ways"},
		{"A B 9\nA B 4\nB C 1\nD E 1", "", "A-B 4, B-C 1, D-E 1", "parallel links merge into 1 link (A–B)"},
		{"A B 9\nB C 1", "one-way", "A>B 9, B>C 1", "B→C"},
		{"A B\nB C\nC A", "", "A-B 0, B-C 0, C-A 0", "length of 3 links is unknown"},
		{"1 2 3\n2 3 1\n3 1 2", "", "1-2 3, 2-3 1, 3-1 2", "edge list"},
		{"4\n2\n1 2 5\n2 3 5", "", "1-2 5, 2-3 5", "2 unconnected parts"},
		{"[[0, 1], [1, 0]]", "", "1-2 0", "numbered from 1"},
		{"3 4 1\n0 1\n1 0\n1 2\n2 0\n0 2\n", "", "0-1 0, 1>2 0, 2>0 0", "fewest channels"},
	} {
		r := open(t, formats.Options{Direction: c.direction}, file(c.content))
		wantLinks(t, r, c.links)
		wantNotice(t, r, c.notice)
	}
	r := open(t, formats.Options{}, file("from,to,km,channels\nA,B,1,4\nA,B,1,4\nB,C,1,8\nC,D,1,2"))
	if got := fmt.Sprint(r.Scenario.Network.Channels, r.Scenario.Network.Links); got != "8 [{A B 1 0 false} {B C 1 0 false} {C D 1 2 false}]" {
		t.Errorf("channels: %s", got)
	}
}

func TestEveryNodeGetsADistinctID(t *testing.T) {
	r := open(t, formats.Options{}, file(`graph [ node [ id 1 label "X" ] node [ id 2 label "X" ] node [ id 3 label "X (2)" ] node [ id 4 ] node [ id 5 label "4" ]
		edge [ source 2 target 4 ] ]`), demands("from,to\n2,x"))
	var ids []string
	for _, n := range r.Scenario.Network.Nodes {
		ids = append(ids, n.ID)
	}
	wantLines(t, ids, "X\nX (3)\nX (2)\n4\n4 (2)")
	wantLinks(t, r, "X (3)-4 0")
	wantDemands(t, r, "X (3)>X 1 0-1440")
}

func TestNodeTableNamesAndPlacesAnEdgeList(t *testing.T) {
	r := open(t, formats.Options{}, file("id\tname\tlon\tlat\n1\tLondon\t-0,1278\t51,5074\n2\tParis\t2.3522\t48.8566\n3\tLille\t3\t50"), file("1 2"))
	wantLinks(t, r, "London-Paris 343.6")
	if len(r.Scenario.Network.Nodes) != 3 {
		t.Error("the node without links was lost")
	}
}

func TestLayoutKeepsNeighboursCloseAndNodesApart(t *testing.T) {
	for _, side := range []int{3, 12} {
		var grid strings.Builder
		for i := range side * side {
			if i%side > 0 {
				fmt.Fprintln(&grid, i-1, i)
			}
			if i >= side {
				fmt.Fprintln(&grid, i-side, i)
			}
		}
		nodes := open(t, formats.Options{}, file(grid.String())).Scenario.Network.Nodes
		distance := func(i, j int) float64 { return math.Hypot(*nodes[i].Lon-*nodes[j].Lon, *nodes[i].Lat-*nodes[j].Lat) }
		step := distance(0, len(nodes)-1) / math.Sqrt2 / float64(side-1)
		for i := range nodes {
			for j := range i {
				if d := distance(i, j); d < step/3 || i-j == side && d > 2*step {
					t.Fatalf("nodes %d and %d of a grid of %d are %.2f steps apart", i, j, side, d/step)
				}
			}
		}
	}
}

func TestBadNetworksAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		"":                                     "empty",
		"hello world":                          "found no network",
		"This is not a network.\nNor is this.": "found no network",
		"from,to,km\n":                         "no rows",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01": "not a text file",
		"\xd0\xcf\x11\xe0":                                    "save it as .xlsx",
		"<!DOCTYPE html><html><p></html>":                     "web page",
		`{"nodes": [], "links": []}`:                          "no nodes",
		`{"a": 1}`:                                            "neither",
		"graph [ ]":                                           "no nodes",
		"graph [\nnode [ id 1 ":                               "line 2: the file ends",
		"<graphml><graph>\n</graphml>":                        "line 2: expected </graph>",
		"<graphml><graph><node id=\"a\"/>":                    "cut short",
		"graph [ node [ id 1 ]\nedge [ source 1 target 9 ] ]": `line 2: a link ends at "9"`,
		"graph [ node [ id 1 ] node [ id 1 ] edge [ source 1 target 1 ] ]":  "several nodes",
		`{"links": [{"source": "a", "target": "b", "length": -4}]}`:         "positive number",
		"from,to,km\nA,B,1\nB,C,far\nC,,1":                                  "line 3: km: \"far\" is not a number\nline 4: two nodes",
		"to,km\nA,1":                                                        `needs a column "from"`,
		"from,to,km\nA,B,1,5":                                               "line 2: 4 cells",
		"from,to,km\n\"A,B,1":                                               "line 2: a cell opens a quote",
		"4\n5\n1 2 5\n2 3 5":                                                "promises 5 links",
		"3 2 2\n0 1\n1 0\n0 1\n":                                            "promises 2 arcs and 2 lightpaths",
		"0 0\n0 0":                                                          "no links",
		strings.Split(sndlibNative, " L2")[0]:                               "cut short",
		strings.Replace(sndlibNative, "250.0", "lots", 1):                   `line 15: a demand's value must be a number`,
		strings.Replace(sndlibNative, "( London Lille", "( London Lile", 1): `line 15: the network has no node "Lile"; did you mean "Lille"?`,
	} {
		_, err := formats.Open([]formats.File{file(content)}, formats.Options{})
		wantError(t, err, want)
	}
}
