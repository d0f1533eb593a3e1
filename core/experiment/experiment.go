// Package experiment runs sweeps: the result tables and figures of Chen's
// thesis, and a user's own.
//
// A [Definition] is a grid whose rows and columns each change some settings.
// [Prepare] turns it into a [Sweep], a list of independent jobs of one solve
// each, which may run anywhere and in any order. [Sweep.Table] then gives each
// cell's mean over the demand sets, with its 95% interval. Jobs are limited by
// effort, so a table is the same on every machine.
package experiment

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Format is the version tag of a definition file.
const Format = "tidelight-experiment/1"

// Credit names the source of the published figures.
const Credit = "Ying Chen, Resource Allocation for Periodic Traffic Demands in WDM Networks, " +
	"PhD thesis, University of Windsor, 2013"

// Definition describes an experiment. A cell's settings are Base, then its
// row's, then its column's, each replacing what came before.
type Definition struct {
	Format string `json:"format,omitempty"`
	Name   string `json:"name,omitempty"`
	Title  string `json:"title,omitempty"`
	// Claim is what the thesis reports, and Notes how this rerun differs from it.
	Claim string `json:"claim,omitempty"`
	Notes string `json:"notes,omitempty"`
	// Scenario, if given, is varied in place of a generated workload.
	Scenario json.RawMessage `json:"scenario,omitempty"`
	Base     Settings        `json:"base,omitempty"`
	// Measure is what the columns show unless they name their own.
	Measure string `json:"measure,omitempty"`
	// Axis says what the rows vary.
	Axis    string   `json:"axis,omitempty"`
	Rows    []Row    `json:"rows"`
	Columns []Column `json:"columns"`
}

// Settings are named values, such as "channels": 16. [Keys] lists the names.
type Settings map[string]any

// Row is one point on an experiment's axis.
type Row struct {
	Label string   `json:"label"`
	Set   Settings `json:"set,omitempty"`
}

// Column is one series of an experiment.
type Column struct {
	Label   string   `json:"label"`
	Set     Settings `json:"set,omitempty"`
	Measure string   `json:"measure,omitempty"`
	// Against makes the column a comparison on each demand set.
	Against *Baseline `json:"against,omitempty"`
	// Published holds the thesis's figure for each row, or one for all rows.
	// It is text because the thesis often gives a range.
	Published []string `json:"published,omitempty"`
}

// Baseline is the run that a column is compared with.
type Baseline struct {
	// Set changes the cell's settings into the baseline's.
	Set Settings `json:"set,omitempty"`
	// Measure defaults to the column's.
	Measure string `json:"measure,omitempty"`
	// As is "gain", "saving" or "share": the percentage by which the cell
	// exceeds the baseline, by which it falls short of it, or that it is of it.
	As string `json:"as"`
}

//go:embed published/*.json
var publishedFiles embed.FS

// Published returns the definitions of the thesis's tables and figures.
func Published() []Definition {
	var all []Definition
	for _, chapter := range []string{"design", "energy", "schedule"} {
		var some []Definition
		data, err := publishedFiles.ReadFile("published/" + chapter + ".json")
		if err = errors.Join(err, decode(data, &some)); err != nil {
			panic("experiment: built-in definitions: " + err.Error())
		}
		all = append(all, some...)
	}
	for i := range all {
		all[i].Format = Format
	}
	return all
}

// Find returns the published experiment with a name such as "table-5.2".
func Find(name string) (Definition, error) {
	var names []string
	for _, d := range Published() {
		if d.Name == name {
			return d, nil
		}
		names = append(names, d.Name)
	}
	return Definition{}, fmt.Errorf("there is no experiment %q: choose %s", name, strings.Join(names, ", "))
}

// Parse reads a definition file. [Prepare] checks what it says.
func Parse(data []byte) (Definition, error) {
	var tag struct{ Format string }
	if json.Unmarshal(data, &tag) == nil && tag.Format != Format {
		return Definition{}, fmt.Errorf("format: an experiment's is %q, but this file's is %q", Format, tag.Format)
	}
	var d Definition
	return d, decode(data, &d)
}

// decode refuses unknown keys, and words its errors for someone who wrote JSON.
func decode(data []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	decoder.UseNumber()
	var syntax *json.SyntaxError
	var wrong *json.UnmarshalTypeError
	switch err := decoder.Decode(into); {
	case errors.As(err, &syntax):
		return fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	case errors.As(err, &wrong):
		return fmt.Errorf("%s: cannot be the %s; it must be of type %s", wrong.Field, wrong.Value, wrong.Type.Kind())
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the definition ends too soon")
	case err != nil:
		return errors.New(strings.Replace(err.Error(), "json: unknown field", "unknown key", 1))
	case decoder.More():
		return errors.New("there is more text after the definition")
	}
	return nil
}
