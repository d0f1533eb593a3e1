package report

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"html"
	"strings"
	"testing"

	"tidelight/core"
	"tidelight/core/chart"
	"tidelight/core/generate"
)

const hostile = `</script><img src=x onerror=alert(1)>`

func between(text, before, after string) string {
	_, rest, _ := strings.Cut(text, before)
	inside, _, _ := strings.Cut(rest, after)
	return inside
}

func hostilePage(t *testing.T) Page {
	t.Helper()
	s, err := generate.Example("sliding")
	if err != nil {
		t.Fatal(err)
	}
	s.Name, s.Notes, s.Demands[0].ID = hostile, hostile, hostile
	p, err := core.Solve(context.Background(), s, core.Options{Method: "hssd"})
	if err != nil {
		t.Fatal(err)
	}
	page, err := OfPlan(s, p, "By H-SSD.")
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestNamesStayTextAndTheChartsArriveWhole(t *testing.T) {
	page := hostilePage(t)
	var out strings.Builder
	if err := write(&out, page, `draw("</script><!--")`, "p{color:red}"); err != nil {
		t.Fatal(err)
	}
	text := out.String()
	if strings.Contains(text, "<img") || strings.Contains(text, "<!--") || strings.Count(text, "</script>") != 2 {
		t.Errorf("text became markup:\n%s", text)
	}
	if got := html.UnescapeString(between(text, "<h1>", "</h1>")); got != hostile {
		t.Errorf("the title reads %q", got)
	}

	var charts []chart.Chart
	if err := json.Unmarshal([]byte(between(text, `id="data">`, "</script>")), &charts); err != nil {
		t.Fatal(err)
	}
	if len(charts) != len(page.Charts) || charts[1].Table.Rows[0].Cells[0] != hostile {
		t.Errorf("%d of %d charts, the schedule's first row %v", len(charts), len(page.Charts), charts[1].Table.Rows[0].Cells)
	}

	digest := sha256.Sum256([]byte(between(text, "<script>", "</script>")))
	if got, want := html.UnescapeString(between(text, "'sha256-", "'")), base64.StdEncoding.EncodeToString(digest[:]); got != want {
		t.Errorf("the policy allows the script %s, but the file holds %s", got, want)
	}
}

func TestWithoutTheScriptAReportStillHasItsTables(t *testing.T) {
	page := hostilePage(t)
	var out strings.Builder
	if err := write(&out, page, "", ""); err != nil {
		t.Fatal(err)
	}
	if text := out.String(); strings.Contains(text, "<script") || strings.Count(text, "<table") != len(page.Charts) {
		t.Errorf("want %d tables and no script:\n%s", len(page.Charts), text)
	}
}
