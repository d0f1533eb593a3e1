package formats_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"tidelight/core/formats"
	"tidelight/core/scenario"
)

// checkOpen opens any content as a network and as demands. What opens must be a canonical scenario.
func checkOpen(t *testing.T, content string) {
	for _, files := range [][]formats.File{{file(content)}, {file(alps), demands(content)}} {
		r, err := formats.Open(files, formats.Options{TimeUnit: "hours"})
		if err != nil || r.Scenario == nil {
			continue
		}
		if again, _, err := scenario.Parse(r.Scenario.JSON()); err != nil || !bytes.Equal(again.JSON(), r.Scenario.JSON()) {
			t.Errorf("%s is not canonical: %v", r.Scenario.JSON(), err)
		}
	}
}

// fuzz starts from the seeds, and from the samples of a format if one is named.
func fuzz(f *testing.F, format string, seeds ...string) {
	for name, content := range paths {
		if format != "" && strings.HasPrefix(name, format) {
			f.Add(content)
		}
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(checkOpen)
}

func FuzzGML(f *testing.F)        { fuzz(f, "GML") }
func FuzzGraphML(f *testing.F)    { fuzz(f, "GraphML") }
func FuzzNet2Plan(f *testing.F)   { fuzz(f, "Net2Plan") }
func FuzzGNPy(f *testing.F)       { fuzz(f, "GNPy") }
func FuzzFlexNetSim(f *testing.F) { fuzz(f, "Flex") }
func FuzzEdgeList(f *testing.F)   { fuzz(f, "edge list", "id,lon,lat\nA,1,2") }
func FuzzSNDlib(f *testing.F)     { fuzz(f, "", sndlibNative, sndlibXML) }
func FuzzMinRWA(f *testing.F)     { fuzz(f, "", "3 2 1\n0 1\n1 2\n0 2\n") }
func FuzzArchive(f *testing.F)    { fuzz(f, "", gzipped(alps), zipped("a", alps), tarred("a", alps)) }

func FuzzNodeLink(f *testing.F) {
	fuzz(f, "node-link", `{"graph": {"demands": {"0": {"1": 5.5}}}, "nodes": [{"id": 0, "pos": [1, 2]}, {"id": 1, "pos": [3, 4]}], "links": [[0, 1]]}`)
}

func FuzzMatrix(f *testing.F) {
	fuzz(f, "adjacency", "2\n0 1\n1 0", "8:00\n,Lyon,Torino\nLyon,0,2\nTorino,1,0\n9:05\n,Lyon,Torino\nLyon,0,1\nTorino,3,0")
}

func FuzzDemandTable(f *testing.F) {
	for _, content := range spellings {
		f.Add(content)
	}
	fuzz(f, "", "from,to,rate,routes,priority,scenario period\nLyon,Torino,10G,Lyon > Torino,2,12:00")
}

// FuzzWorkbook replaces one part of a workbook, since a changed zip fails its checksum.
func FuzzWorkbook(f *testing.F) {
	for i := range len(workbookParts) / 2 {
		f.Add(uint8(i), workbookParts[2*i+1])
	}
	f.Fuzz(func(t *testing.T, part uint8, content string) {
		parts := slices.Clone(workbookParts)
		parts[(2*int(part)+1)%len(parts)] = content
		checkOpen(t, zipped(parts...))
	})
}

// Every sample, cut short at any byte, is refused or read but never panics.
func TestTruncatedFiles(t *testing.T) {
	for _, samples := range []map[string]string{paths, spellings, {"native": sndlibNative, "XML": sndlibXML}} {
		for _, content := range samples {
			for n := range len(content) {
				checkOpen(t, content[:n])
			}
		}
	}
}
