// Package report writes charts as one HTML file that needs no network. It
// holds their tables as plain HTML, and the page's own script to draw them.
package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"io/fs"
	"strings"

	"tidelight/core/chart"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

var (
	//go:embed report.html
	layoutText string
	layout     = template.Must(template.New("report").Parse(layoutText))

	// bundle is site/src/views/report as "make build" builds it. A plain "go build" leaves it out.
	//
	//go:embed all:bundle
	bundle embed.FS
)

// Page is the content of a report. All of its text is plain text.
type Page struct {
	Title string
	// Headline, if there is one, states the result.
	Headline   string
	Paragraphs []string
	Charts     []*chart.Chart
}

// Draws reports whether this build holds the script. Without it a report has only tables.
func Draws() bool {
	_, err := fs.Stat(bundle, "bundle/report.js")
	return err == nil
}

// Write writes the report.
func Write(w io.Writer, page Page) error {
	script, _ := bundle.ReadFile("bundle/report.js") // absent from a plain build
	style, _ := bundle.ReadFile("bundle/report.css")
	return write(w, page, string(script), string(style))
}

func write(w io.Writer, page Page, script, style string) error {
	// Inside a script element these two would end it, or hide its end.
	script = strings.NewReplacer("</script", `<\/script`, "<!--", `\x3C!--`).Replace(script)
	digest := sha256.Sum256([]byte(script))
	return layout.Execute(w, struct {
		Page
		Script template.JS
		Digest string
		Style  template.CSS
	}{page, template.JS(script), base64.StdEncoding.EncodeToString(digest[:]), template.CSS(style)})
}

// OfPlan returns the report of a plan: its result and every chart of it.
// The method is a sentence on how the plan was made.
func OfPlan(s *scenario.Scenario, p *plan.Plan, method string) (Page, error) {
	page := Page{Title: s.Name, Headline: p.Results.Summary}
	if page.Title == "" {
		page.Title = "A plan for the " + string(s.Problem) + " problem"
	}
	if s.Notes != "" {
		page.Paragraphs = append(page.Paragraphs, s.Notes)
	}
	page.Paragraphs = append(append(page.Paragraphs, method), p.Notes...)
	for _, name := range chart.Names(s) {
		c, err := chart.Of(name, s, p, chart.Options{})
		if err != nil {
			return Page{}, err
		}
		page.Charts = append(page.Charts, c)
	}
	return page, nil
}
