// Package formats opens the files that people who plan optical networks already
// have, and writes tables and GraphML for their other tools.
//
// A file is recognised by its content, never by its name: a scenario or a plan;
// SNDlib (native or XML), GML, GraphML, node-link JSON, Net2Plan, GNPy, Flex Net
// Sim or min-RWA text; or a table of links, nodes or demands or a matrix, as
// delimited text or an Excel workbook. Any of them may be in gzip, zip or tar.
// Nothing is merged, assumed or left out without a Notice, and what could be
// read in two ways is a *Question.
package formats

import (
	"errors"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// File is a file to open, or text that was pasted.
type File struct {
	// Name appears in messages, and may give a matrix its time of day: "tm-0800.csv".
	Name string
	Data []byte
	// Demands says to take only demands from the file.
	Demands bool
}

// Result is what some files hold together.
type Result struct {
	// Scenario is canonical. It is nil if the only file was a plan.
	Scenario *scenario.Scenario
	// Plan is set if a file was one. It has not been checked against the scenario.
	Plan *plan.Plan
	// Format names the main file's format for people: "GraphML".
	Format string
	// Holds lists what the files gave, among "scenario", "network", "nodes",
	// "lightpaths", "demands" and "plan".
	Holds   []string
	Notices []Notice
	// Scale is the traffic that became one unit of size, or 0 if none was scaled.
	// ScaleUnit is its unit, if the files state one.
	Scale     float64
	ScaleUnit string
}

// Notice tells the user one thing about an import.
type Notice struct {
	Kind NoticeKind
	// File is empty for a notice about the whole import.
	File    string
	Message string
}

// NoticeKind sorts notices.
type NoticeKind string

// The kinds of notice.
const (
	Read    NoticeKind = "read"
	Assumed NoticeKind = "assumed" // or merged, or rounded
	LeftOut NoticeKind = "left out"
)

func (n Notice) String() string {
	message := string(n.Kind) + ": " + n.Message
	if n.File == "" {
		return message
	}
	return n.File + ": " + message
}

// Question is the error for files that can be read in several ways. Ask the
// user, pass the answer to Options.Set, and open the files again.
type Question struct {
	// Option is the name for Options.Set.
	Option string `json:"id"`
	// Text names the place and the cause, and asks.
	Text    string   `json:"text"`
	Choices []Choice `json:"options"`
}

// Choice is one answer to a Question.
type Choice struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

func (q *Question) Error() string { return q.Text }

// Open reads files that belong together: at most one network or scenario, one
// node table, one lightpath table and one plan, and any number of demand tables
// and traffic matrices. Several matrices are a series over the day.
func Open(files []File, o Options) (*Result, error) {
	r, err := open(files, o)
	var q *draft.Question
	if !errors.As(err, &q) {
		return r, err
	}
	question := &Question{Option: q.Option, Text: err.Error()}
	for _, c := range q.Choices {
		question.Choices = append(question.Choices, Choice(c))
	}
	return nil, question
}
