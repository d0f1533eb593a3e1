package formats_test

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"tidelight/core/formats"
	"tidelight/core/scenario"
)

const alps = "from,to,km\nZürich,Genève,280\nGenève,Lyon,150\nLyon,Torino,310\nTorino,Zürich,400\n"

var threeDemands = []scenario.Demand{
	{ID: "backup", From: "Zürich", To: "Lyon", Size: 2, Mode: scenario.Segmented, Window: scenario.Window{1320, 1680}, Duration: 180, Priority: 1},
	{ID: "lecture", From: "Genève", To: "Torino", Size: 1, Mode: scenario.Fixed, Window: scenario.Window{540, 630}, Duration: 90, Priority: 1},
	{ID: "sync", From: "Lyon", To: "Zürich", Size: 3, Mode: scenario.Sliding, Window: scenario.Window{720, 1080}, Duration: 150, Priority: 1},
}

func file(text string) formats.File { return formats.File{Data: []byte(text)} }

func named(name, text string) formats.File { return formats.File{Name: name, Data: []byte(text)} }

func demands(text string) formats.File { return formats.File{Data: []byte(text), Demands: true} }

func open(t *testing.T, o formats.Options, files ...formats.File) *formats.Result {
	t.Helper()
	r, err := formats.Open(files, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func wantError(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, w := range words {
		if err == nil || !strings.Contains(err.Error(), w) {
			t.Errorf("got the error %v, want one with %q", err, w)
		}
	}
}

// wantQuestion returns the answers on offer.
func wantQuestion(t *testing.T, err error, option string) (answers []string) {
	t.Helper()
	var q *formats.Question
	if !errors.As(err, &q) || q.Option != option {
		t.Fatalf("got %#v, want a question about %s", err, option)
	}
	for _, c := range q.Choices {
		answers = append(answers, c.Value)
	}
	return answers
}

func wantNotice(t *testing.T, r *formats.Result, words string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(r.Notices), words) {
		t.Errorf("no notice says %q in %v", words, r.Notices)
	}
}

func wantLines(t *testing.T, got []string, want string) {
	t.Helper()
	if got, want := strings.Join(got, "\n"), strings.TrimSpace(strings.ReplaceAll(want, "\t", "")); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// wantDemands compares lines of "from>to size start-end", with the duration and mode unless fixed.
func wantDemands(t *testing.T, r *formats.Result, want string) {
	t.Helper()
	var got []string
	for _, d := range r.Scenario.Demands {
		line := fmt.Sprintf("%s>%s %d %d-%d", d.From, d.To, d.Size, d.Window.Start(), d.Window.End())
		if d.Mode != scenario.Fixed {
			line += fmt.Sprint(" ", d.Duration, " ", d.Mode)
		}
		got = append(got, line)
	}
	wantLines(t, got, want)
}

// wantLinks compares a list such as "A-B 100, B>C 0", in which ">" is one way.
func wantLinks(t *testing.T, r *formats.Result, want string) {
	t.Helper()
	var got []string
	for _, l := range r.Scenario.Network.Links {
		got = append(got, fmt.Sprint(l.From, map[bool]string{false: "-", true: ">"}[l.OneWay], l.To, " ", l.Km))
	}
	wantLines(t, []string{strings.Join(got, ", ")}, want)
}

func export(t testing.TB, s *scenario.Scenario, output formats.Output) formats.File {
	t.Helper()
	data, err := formats.Export(s, nil, output)
	if err != nil {
		t.Fatal(err)
	}
	return formats.File{Name: string(output), Data: data}
}

// checkRoundTrip opens a scenario's tables, and its GraphML with its demands.
func checkRoundTrip(t *testing.T, s *scenario.Scenario) {
	t.Helper()
	traffic := []formats.File{export(t, s, formats.DemandsCSV)}
	if s.Lightpaths != nil {
		traffic = append(traffic, export(t, s, formats.LightpathsCSV))
	}
	for _, network := range [][]formats.File{{export(t, s, formats.LinksCSV), export(t, s, formats.NodesCSV)}, {export(t, s, formats.GraphML)}} {
		got := open(t, formats.Options{Problem: s.Problem}, append(network, traffic...)...).Scenario
		if !reflect.DeepEqual(got.Network.Nodes, s.Network.Nodes) || !reflect.DeepEqual(got.Network.Fibres(), s.Network.Fibres()) ||
			!reflect.DeepEqual(got.Demands, s.Demands) || !reflect.DeepEqual(got.Lightpaths, s.Lightpaths) || got.Time != s.Time {
			t.Fatalf("through %s,\n%s\nbecame\n%s", network[0].Name, s.JSON(), got.JSON())
		}
	}
}
