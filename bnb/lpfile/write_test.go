package lpfile_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tidelight/bnb"
	"tidelight/bnb/lpfile"
)

// meaning lists a model's inequalities in a form that ignores names, order,
// zero terms and how ranges are split. Costs must tell the variables apart.
func meaning(m *bnb.Model) []string {
	facts := []string{fmt.Sprint(m.Maximize, m.Offset+0)}
	for _, v := range m.Variables {
		facts = append(facts, fmt.Sprint(v.Cost+0, v.Integer, v.Lower+0, v.Upper+0))
	}
	for _, c := range m.Constraints {
		var terms []string
		for _, t := range c.Terms {
			if t.Coef != 0 {
				terms = append(terms, fmt.Sprint(t.Coef, m.Variables[t.Var].Cost))
			}
		}
		slices.Sort(terms)
		if !math.IsInf(c.Lower, -1) {
			facts = append(facts, fmt.Sprint(terms, ">=", c.Lower+0))
		}
		if !math.IsInf(c.Upper, 1) {
			facts = append(facts, fmt.Sprint(terms, "<=", c.Upper+0))
		}
	}
	slices.Sort(facts)
	return facts
}

func checkRoundTrip(t *testing.T, m *bnb.Model, format lpfile.Format) {
	t.Helper()
	var text strings.Builder
	if err := lpfile.Write(&text, m, format); err != nil {
		t.Fatal(err)
	}
	back, _, err := lpfile.Read(strings.NewReader(text.String()), format)
	if err != nil {
		t.Fatalf("%v in\n%s", err, &text)
	}
	if got, want := meaning(back), meaning(m); !slices.Equal(got, want) {
		t.Fatalf("got  %q\nwant %q\nfrom\n%s", got, want, &text)
	}
}

var awkwardNames = []string{
	"", "x", "x", "x_2", "obj", "end", "RHS", "BND", "free", "inf", "e1", "2nd", "a b", "a_b", "a:b", "x\nEnd", "東京", "Zürich→Łódź",
	"$", "*", "'MARKER'", "x,", "(", "x[1", ".5", "semi", "st", "\xff", strings.Repeat("long,", 90), strings.Repeat("long,", 91),
}

func awkwardModel(random *rand.Rand) *bnb.Model {
	name := func() string { return awkwardNames[random.IntN(len(awkwardNames))] }
	bounds := []float64{math.Inf(-1), -3, -0.1, 0, 0, 0.7, 1, 1, 1e9, math.Inf(1)}
	bound := func() float64 { return bounds[random.IntN(len(bounds))] }
	m := &bnb.Model{Name: name(), Maximize: random.IntN(2) == 0, Offset: float64(random.IntN(3) - 1)}
	for j := range random.IntN(12) {
		m.AddVariable(bnb.Variable{Name: name(), Lower: bound(), Upper: bound(), Cost: float64(j - 2), Integer: random.IntN(2) == 0})
	}
	for range random.IntN(6) {
		var terms []bnb.Term
		for j := range m.Variables {
			if random.IntN(3) == 0 {
				terms = append(terms, bnb.Term{Var: bnb.Var(j), Coef: float64(random.IntN(17)-8) / 4})
			}
		}
		m.Between(name(), terms, bound(), bound())
	}
	return m
}

func TestWrittenModelsReadBackTheSame(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		m := awkwardModel(random)
		for _, format := range []lpfile.Format{lpfile.LP, lpfile.MPS, lpfile.FixedMPS} {
			checkRoundTrip(t, m, format)
		}
	}
}

func TestNamesStayReadable(t *testing.T) {
	var m bnb.Model
	for _, name := range []string{"Zürich→Łódź", "x[a b]", "x[a-b]", "2nd", "end", ""} {
		m.Continuous(name, 0, math.Inf(1), 1)
	}
	var text strings.Builder
	const want = "obj: Zurich_to_Lodz + x(a_b) + x(a_b)_2 + _2nd + _end + x6\n"
	if err := lpfile.Write(&text, &m, lpfile.LP); err != nil || !strings.Contains(text.String(), want) {
		t.Errorf("got %v and\n%swant %s", err, &text, want)
	}
}

func TestFixedFormRefusesToRound(t *testing.T) {
	var m bnb.Model
	m.Binary("x", 1.0/3)
	if err := lpfile.Write(&strings.Builder{}, &m, lpfile.FixedMPS); err == nil {
		t.Error("a third was written in 12 characters")
	}
}

func TestFilesFollowTheirNames(t *testing.T) {
	m := awkwardModel(rand.New(rand.NewPCG(2, 2)))
	for _, name := range []string{"a.lp", "a.MPS", "a.lp.gz", "a.mps.gz"} {
		path := filepath.Join(t.TempDir(), name)
		if err := lpfile.WriteFile(path, m); err != nil {
			t.Fatal(err)
		}
		if back, _, err := lpfile.ReadFile(path); err != nil || !slices.Equal(meaning(back), meaning(m)) {
			t.Errorf("%s came back different: %v", name, err)
		}
	}
	if lpfile.WriteFile(filepath.Join(t.TempDir(), "a.txt"), m) == nil {
		t.Error("a name without a format was accepted")
	}
}

// fuzzReader checks that no text panics a reader, and that whatever it accepts survives both writers.
func fuzzReader(f *testing.F, format lpfile.Format) {
	for _, c := range readings {
		f.Add(c.text)
	}
	for _, c := range refusals {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, _, err := lpfile.Read(strings.NewReader(text), format)
		if err != nil {
			return
		}
		checkRoundTrip(t, m, lpfile.LP)
		checkRoundTrip(t, m, lpfile.MPS)
	})
}

func FuzzReadLP(f *testing.F)  { fuzzReader(f, lpfile.LP) }
func FuzzReadMPS(f *testing.F) { fuzzReader(f, lpfile.MPS) }
