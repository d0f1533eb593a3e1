package main

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"

	"tidelight/core/formats"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

func init() {
	register("validate", validate)
	register("open", openFiles)
	register("export", exportFile)
}

type validateRequest struct {
	Scenario document `json:"scenario"`
}

type validateReply struct {
	Scenario *scenario.Scenario `json:"scenario,omitempty"`
	Errors   scenario.Errors    `json:"errors"`
	Notices  []scenario.Notice  `json:"notices"`
}

// validate lists a scenario's mistakes, which here are a result and not a failure.
func validate(_ *call, r validateRequest) (any, error) {
	s, notices, err := r.Scenario.scenario()
	reply := validateReply{s, scenario.Errors{}, append([]scenario.Notice{}, notices...)}
	if err != nil && !errors.As(err, &reply.Errors) {
		return nil, err
	}
	return reply, nil
}

type openRequest struct {
	Files []struct {
		Name string `json:"name"`
		Data []byte `json:"data"`
		Text string `json:"text"`
	} `json:"files"`
	Scenario document `json:"scenario"`
	// Answers are for formats.Options.Set, but for "kind": "demands", which marks every file.
	Answers map[string]string `json:"answers"`
}

type openReply struct {
	Scenario  *scenario.Scenario  `json:"scenario,omitempty"`
	Plan      *plan.Plan          `json:"plan,omitempty"`
	Format    string              `json:"format"`
	Holds     []string            `json:"holds"`
	Read      []string            `json:"read"`
	Assumed   []string            `json:"assumed"`
	LeftOut   []string            `json:"leftOut"`
	Questions []*formats.Question `json:"questions"`
	Settings  []setting           `json:"settings"`
}

// setting is an assumption that an answer can change.
type setting struct {
	ID    string `json:"id"`
	Text  string `json:"text"`
	Value string `json:"value"`
}

func (r openRequest) read() (files []formats.File, o formats.Options, err error) {
	for _, f := range r.Files {
		files = append(files, formats.File{Name: f.Name, Data: append(f.Data, f.Text...), Demands: r.Answers["kind"] == "demands"})
	}
	for _, option := range slices.Sorted(maps.Keys(r.Answers)) {
		if option != "kind" {
			err = errors.Join(err, o.Set(option, r.Answers[option]))
		}
	}
	// A scenario in mid-edit may be invalid, which must not stop a new one from opening.
	o.Base, _, _ = r.Scenario.scenario()
	return files, o, err
}

func openFiles(_ *call, r openRequest) (any, error) {
	files, options, err := r.read()
	if err != nil {
		return nil, err
	}
	reply := openReply{Holds: []string{}, Read: []string{}, Assumed: []string{}, LeftOut: []string{}, Questions: []*formats.Question{}, Settings: []setting{}}
	result, err := formats.Open(files, options)
	var question *formats.Question
	if errors.As(err, &question) {
		reply.Questions = append(reply.Questions, question)
		return reply, nil
	} else if err != nil {
		return nil, err
	}
	reply.Scenario, reply.Plan, reply.Format, reply.Holds = result.Scenario, result.Plan, result.Format, result.Holds
	lists := map[formats.NoticeKind]*[]string{formats.Read: &reply.Read, formats.Assumed: &reply.Assumed, formats.LeftOut: &reply.LeftOut}
	for _, n := range result.Notices {
		if n.File != "" && (len(files) > 1 || n.File != files[0].Name) {
			n.Message = n.File + ": " + n.Message
		}
		*lists[n.Kind] = append(*lists[n.Kind], n.Message)
	}
	if result.Scale > 0 {
		text := "Traffic in one unit of size (" + cmp.Or(result.ScaleUnit, "in the file's unit") + ")"
		reply.Settings = append(reply.Settings, setting{"scale", text, strconv.FormatFloat(result.Scale, 'g', -1, 64)})
	}
	return reply, nil
}

type exportRequest struct {
	planned
	Format formats.Output `json:"format"`
}

func exportFile(_ *call, r exportRequest) (any, error) {
	s, p, err := r.readOptional()
	if err != nil {
		return nil, err
	}
	data, err := formats.Export(s, p, r.Format)
	return string(data), err
}
