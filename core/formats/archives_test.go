package formats_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"reflect"
	"strings"
	"testing"

	"tidelight/core/formats"
)

func must(errs ...error) {
	if err := errors.Join(errs...); err != nil {
		panic(err)
	}
}

func gzipped(content string) string {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	_, err := w.Write([]byte(content))
	must(err, w.Close())
	return b.String()
}

func zipped(namesAndContents ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for i := 0; i < len(namesAndContents); i += 2 {
		member, err := w.Create(namesAndContents[i])
		must(err)
		_, err = member.Write([]byte(namesAndContents[i+1]))
		must(err)
	}
	must(w.Close())
	return b.String()
}

func tarred(namesAndContents ...string) string {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	for i := 0; i < len(namesAndContents); i += 2 {
		must(w.WriteHeader(&tar.Header{Name: namesAndContents[i], Size: int64(len(namesAndContents[i+1]))}))
		_, err := w.Write([]byte(namesAndContents[i+1]))
		must(err)
	}
	must(w.Close())
	return b.String()
}

// workbookParts hold threeDemands on one sheet and their network on another.
var workbookParts = []string{
	"xl/workbook.xml", `<workbook><sheets><sheet name="Demands" sheetId="1" r:id="a"/><sheet name="Links" r:id="b"/><sheet name="Old" state="hidden" r:id="b"/></sheets></workbook>`,
	"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="worksheets/s1.xml"/><Relationship Id="b" Target="/xl/worksheets/s2.xml"/></Relationships>`,
	"xl/sharedStrings.xml", `<sst><si><r><t>Zü</t></r><r><t>rich</t></r><rPh><t>x</t></rPh></si><si><t>Lyon</t></si></sst>`,
	"xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0 &quot;hours&quot;"/></numFmts>
		<cellStyleXfs><xf numFmtId="20"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="20"><alignment/></xf><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
	"xl/worksheets/s1.xml", worksheet(`<row r="3">{id}{from}{to}{size}{start}{end}{duration (h)}{mode}</row>
		<row>{backup}<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c><f>1+1</f><v>2</v></c><c s="1"><v>0.91666666666666663</v></c><c s="2"><v>1.1666666666666667</v></c><c s="3"><v>3</v></c>{segmented}</row>
		<row>{lecture}{Genève}{Torino}<c r="E5" s="1"><v>0.375</v></c><c r="F5" s="1"><v>0.4375</v></c></row>
		<row>{sync}{Lyon}{Zürich}<c><v>3</v></c>{12:00}<c s="1"><v>0.75</v></c><c s="3"><v>2.5</v></c></row>`),
	"xl/worksheets/s2.xml", worksheet(`<row>{from}{to}{km}</row><row>{Zürich}{Genève}<c><v>1.125</v></c></row><row>{Lyon}{Torino}<c><v>3</v></c></row>`),
}

// worksheet expands each {text} to a cell.
func worksheet(rows string) string {
	return "<worksheet><sheetData>" + strings.NewReplacer("{", `<c t="inlineStr"><is><t>`, "}", "</t></is></c>").Replace(rows) + "</sheetData></worksheet>"
}

func TestWorkbook(t *testing.T) {
	r := open(t, formats.Options{}, file(zipped(workbookParts...)))
	wantLinks(t, r, "Zürich-Genève 1.125, Lyon-Torino 3")
	wantNotice(t, r, `the hidden sheet "Old"`)
	for _, r := range []*formats.Result{r, open(t, formats.Options{}, file(alps), demands(zipped(workbookParts...)))} {
		if !reflect.DeepEqual(r.Scenario.Demands, threeDemands) {
			t.Errorf("got %+v", r.Scenario.Demands)
		}
	}
	uncalculated := strings.Split(strings.Replace(strings.Join(workbookParts, "\x00"), "<v>2</v>", "", 1), "\x00")
	_, err := formats.Open([]formats.File{named("a.xlsx", zipped(uncalculated...))}, formats.Options{})
	wantError(t, err, `a.xlsx/Demands: line 4: size: "=1+1" is not a number`)
}

func TestArchives(t *testing.T) {
	members := []string{"README", "These are the files of week 12.", "notes", "Version 3\nSheets 2", "__MACOSX/._net", "\x00\x05", "d/net.csv", alps, "d/demands.gz", gzipped(spellings["French"])}
	for _, archive := range []string{zipped(members...), tarred(members...), gzipped(tarred(members...))} {
		r := open(t, formats.Options{}, named("a", archive))
		wantNotice(t, r, "a/README: left out")
		if !reflect.DeepEqual(r.Scenario.Demands, threeDemands) {
			t.Errorf("got %+v", r.Scenario.Demands)
		}
	}
	for archive, want := range map[string]string{
		gzipped(alps)[:30]:                       "damaged",
		zipped(members...)[:200]:                 "damaged",
		zipped():                                 "found no network",
		zipped("a", alps, "b", paths["GML"]):     "both hold a network",
		gzipped(gzipped(gzipped(gzipped(alps)))): "nest deeper",
		zipped("mimetype", "application/vnd.oasis.opendocument.spreadsheet"): "save it as .xlsx",
	} {
		_, err := formats.Open([]formats.File{file(archive)}, formats.Options{})
		wantError(t, err, want)
	}
}

func TestScenariosAndPlansOpenToo(t *testing.T) {
	s := open(t, formats.Options{}, file(alps), file(spellings["French"])).Scenario
	const plan = `{"format": "tidelight-plan/1", "demands": []}`
	if r := open(t, formats.Options{}, file(gzipped(string(s.JSON()))), file(plan)); !reflect.DeepEqual(r.Scenario, s) || r.Plan == nil {
		t.Errorf("got %+v", r)
	}
	if r := open(t, formats.Options{Base: s}, file(plan)); r.Scenario != nil || r.Plan == nil {
		t.Errorf("got %+v", r)
	}
	if r := open(t, formats.Options{}, file(alps), demands(string(s.JSON()))); !reflect.DeepEqual(r.Scenario.Demands, s.Demands) {
		t.Errorf("got %+v", r.Scenario.Demands)
	}
}
