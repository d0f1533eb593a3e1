package lpfile_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"tidelight/bnb"
	"tidelight/bnb/lpfile"
)

// describe spells out a model in one line.
func describe(m *bnb.Model) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s %g", map[bool]string{false: "min", true: "max"}[m.Maximize], m.Offset)
	for _, v := range m.Variables {
		fmt.Fprintf(&b, "; %g %s%s[%g,%g]", v.Cost, v.Name, map[bool]string{true: " int"}[v.Integer], v.Lower, v.Upper)
	}
	for _, c := range m.Constraints {
		fmt.Fprintf(&b, "; %s:", c.Name)
		for _, t := range c.Terms {
			fmt.Fprintf(&b, " %g %s", t.Coef, m.Variables[t.Var].Name)
		}
		fmt.Fprintf(&b, " in [%g,%g]", c.Lower, c.Upper)
	}
	return strings.ReplaceAll(b.String(), "[0,+Inf]", "+")
}

const mpsHead = "NAME\nROWS\n N obj\n L c\nCOLUMNS\n x obj 1 c 2\n"

var readings = []struct{ name, text, want, warning string }{
	{"constant on the left", "min\n x\nst\n x - 1 >= 2\nend", "min 0; 1 x+; : 1 x in [3,+Inf]", "moved"},
	{"variables on the right", "max\n x\nst\n a: x <= 2 y + 3\n -x >= -9\nend", "max 0; 1 x+; 0 y+; a: 1 x -2 y in [-Inf,3]; : -1 x in [-9,+Inf]", ""},
	{"range", "min\nst\n r: -1 <= x + 1 <= 5\n 4 >= x\nend", "min 0; 0 x+; r: 1 x in [-2,4]; : 1 x in [-Inf,4]", ""},
	{"repeated terms", "min x + 2x - 1\nst\n x + x = 4\nend", "min -1; 3 x+; : 2 x in [4,4]", ""},
	{"pasted from a document", "\ufeffMaximise 3·x − y\r\ns.t.\r\n x\u00a0≤ 4\r\nEnd", "max 0; 3 x+; -1 y+; : 1 x in [-Inf,4]", ""},
	{"exponents and names", "min 2e1 e + 3e + 1e-1x\nend", "min 0; 23 e+; 0.1 x+", ""},
	{"keywords as names", "min\n gen + bin\nst\n end: gen +\nbin >= 1\nbounds\ngen <= 4\nbin free\ngen\n bin\nend", "min 0; 1 gen[0,4]; 1 bin int[-Inf,+Inf]; end: 1 gen 1 bin in [1,+Inf]", ""},
	{"brackets in names", "min x(-1) + y[a:b]-z\nend", "min 0; 1 x(-1)+; 1 y[a:b]+; -1 z+", ""},
	{"infinities", "min x\nbounds\n -1e30 <= x <= +Infinity\nend", "min 0; 1 x[-Inf,+Inf]", ""},
	{"empty unsupported sections", "min x\nsemi-continuous\nsos\nend", "min 0; 1 x+", ""},
	{"misspelt integer", "min x\ngeneral\n X\nend", "min 0; 1 x+; 0 X int+", "neither"},
	{"no end", "min x", "min 0; 1 x+", "without End"},
	{"slash", "min x/2\nend", "min 0; 1 x/2+", "division"},
	{"negative upper bound in LP", "min x\nbounds\n x <= -2\nend", "min 0; 1 x[0,-2]", "negative upper"},
	{"negative upper bound in MPS", mpsHead + "BOUNDS\n UP b x -2\nENDATA", "min 0; 1 x[-Inf,-2]; c: 2 x in [-Inf,0]", "negative upper"},
	{"sets without names", mpsHead + "RHS\n c 4\nRANGES\n c 1\nBOUNDS\n UP x 3\n MI x\nENDATA", "min 0; 1 x[-Inf,3]; c: 2 x in [3,4]", ""},
	{"second set", mpsHead + "RHS\n a c 4\n b c 5\nENDATA", "min 0; 1 x+; c: 2 x in [-Inf,4]", "ignored"},
	{"objective constant", mpsHead + "RHS\n a obj 4\nENDATA", "min -4; 1 x+; c: 2 x in [-Inf,0]", "constant"},
	{"PuLP's sense", "*SENSE:Maximize\n" + mpsHead + "ENDATA", "max 0; 1 x+; c: 2 x in [-Inf,0]", "PuLP"},
	{"named objective", "OBJNAME b\nROWS\n N a\n N b\nCOLUMNS\nx a 1 b 2\nENDATA", "min 0; 2 x+", "dropped"},
	{"fixed form", "ROWS\n N  the cost\nCOLUMNS\n    an x      the cost            2.\nENDATA", "min 0; 2 an x+", ""},
}

func TestRead(t *testing.T) {
	for _, c := range readings {
		m, warnings, err := lpfile.Read(strings.NewReader(c.text), lpfile.Detect)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		if got := describe(m); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
		if (len(warnings) > 0) != (c.warning != "") || !strings.Contains(fmt.Sprint(warnings), c.warning) {
			t.Errorf("%s: warnings %v, want %q", c.name, warnings, c.warning)
		}
	}
}

var refusals = []struct {
	text         string
	line, column int
	cause        string
}{
	{"", 1, 1, "Minimize or Maximize"},
	{"min\n x1 x2\nend", 2, 5, `found "x2"`},
	{"min x\nst\n c: é1 x2 >= 1\nend", 3, 8, `found "x2"`},
	{"min x\nst\n c: x + y\n d: x >= 1\nend", 4, 2, "expected +, -, <="},
	{"min x +\nst\n x >= 1\nend", 2, 1, "expected a term"},
	{"min x\nst\n x >= 1 2\nend", 3, 9, "end of the line"},
	{"min x\nst\n x >= 1,5\nend", 3, 8, "end of the line"},
	{"min x\nst\n 1 <= x >= 0\nend", 3, 9, "range"},
	{"min x\nst\n 2(x+y) >= 0\nend", 3, 3, "multiply out"},
	{"min x\nbounds\n 2 x <= 4\nend", 3, 4, "no coefficient"},
	{"min x\nbounds\n x <= 4 y\nend", 3, 9, "end of the line"},
	{"min 1e25 x\nend", 1, 5, "too large"},
	{"max: 3x + 2y;", 1, 13, "lp_solve"},
	{"min x + [ x^2 ] / 2\nend", 1, 9, "quadratic"},
	{"min x * y\nend", 1, 7, "quadratic"},
	{"min x\nst\n b = 1 -> x >= 2\nend", 3, 8, "indicator"},
	{"min x\nSOS\n s: S1:: x:1\nend", 2, 1, "SOS"},
	{"min x\nSemi-Continuous\n x\nend", 2, 1, "semi-continuous"},
	{"min x\nmax y\nend", 2, 1, "several objectives"},
	{"min x\nend\n x >= 1", 3, 2, "after End"},
	{mpsHead, 6, 13, "ENDATA"},
	{mpsHead + " y d 1\nENDATA", 7, 4, `"d" is not declared`},
	{mpsHead + " y c nan\nENDATA", 7, 6, "expected a number"},
	{mpsHead + " y c\nENDATA", 7, 2, "2 fields"},
	{mpsHead + "RHS\n r c 1 c 2\nENDATA", 8, 10, "already"},
	{mpsHead + "BOUNDS\n UP b y 1\nENDATA", 8, 7, `"y" is not declared`},
	{mpsHead + "BOUNDS\n SC b x 1\nENDATA", 8, 2, "semi-continuous"},
	{mpsHead + "QUADOBJ\n x x 1\nENDATA", 7, 1, "quadratic"},
	{mpsHead + "ENDATA\nNAME q\nQSECTION obj\n x x 1\nENDATA", 9, 1, "quadratic"},
	{mpsHead + "SOS\n S1 s\nENDATA", 7, 1, "SOS"},
	{mpsHead + "BONDS\nENDATA", 7, 1, "unknown section"},
}

func TestErrorsNameThePlaceAndTheCause(t *testing.T) {
	for _, c := range refusals {
		_, _, err := lpfile.Read(strings.NewReader(c.text), lpfile.Detect)
		var e *lpfile.Error
		if !errors.As(err, &e) || e.Line != c.line || e.Column != c.column || !strings.Contains(e.Message, c.cause) {
			t.Errorf("%q: got %v, want line %d, column %d: …%s…", c.text, err, c.line, c.column, c.cause)
		}
	}
}

func TestOversizedAndDamagedInputIsRefused(t *testing.T) {
	huge := bytes.Repeat([]byte{' '}, lpfile.MaxSize+1)
	var zipped bytes.Buffer
	w, _ := gzip.NewWriterLevel(&zipped, gzip.BestSpeed)
	if _, err := w.Write(huge); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	for _, c := range []struct {
		input io.Reader
		want  string
	}{
		{bytes.NewReader(huge), "32 MB"},
		{bytes.NewReader(zipped.Bytes()), "32 MB"},
		{bytes.NewReader(zipped.Bytes()[:100]), "damaged"},
		{strings.NewReader("\xff\xfem\x00i\x00n\x00"), "UTF-16"},
	} {
		if _, _, err := lpfile.Read(c.input, lpfile.Detect); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error about %s", err, c.want)
		}
	}
}
