package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"tidelight/core/formats"
)

type importFlags struct {
	options          formats.Options
	demands, columns []string
	to, output       string
}

// importOptions are the flags that formats.Options.Set reads.
var importOptions = []struct {
	name, usage string
	values      []string
}{
	{"problem", "what to plan (default schedule)", []string{"schedule", "energy", "design"}},
	{"channels", "channels of every fibre (default the file's, else 16)", nil},
	{"period", "time after which traffic repeats, such as 12h or 7d (default 24h)", nil},
	{"slot", "length of a slot, such as 5m (default 15m)", nil},
	{"scale", "traffic that makes one lightpath or traffic unit (default a round number that keeps sizes small)", nil},
	{"direction", "of links listed in one direction only", []string{"one-way", "two-way"}},
	{"encoding", "code page of files that are not in Unicode, such as windows-1250", nil},
	{"time-unit", "of times written as bare numbers", []string{"hours", "minutes", "slots", "seconds", "days", "hhmm"}},
	{"decimal", "mark in numbers such as 1,250", []string{"point", "comma"}},
	{"network", "which file holds the links, among tables that could hold either", nil},
}

var importOutputs = []string{"json", "demands", "links", "nodes", "lightpaths", "graphml", "plan"}

func importCommand() *cobra.Command {
	var f importFlags
	cmd := &cobra.Command{
		Use:   "import FILE... [--demands FILE]...",
		Short: "Make a scenario from network and demand files",
		Long: `Import prints a scenario made from the files, each recognised by its content: SNDlib, GML,
GraphML, node-link JSON, Net2Plan, GNPy, Flex Net Sim, min-RWA text, a scenario, and tables of
links, nodes or demands or matrices, as text or .xlsx, and also in gzip, zip or tar. Several
traffic matrices are a day's series. All that is merged, assumed or left out goes to standard error.`,
		Example: `  tidelight import Abilene.gml --channels 8 -o scenario.json
  tidelight import network.csv --demands demands.xlsx --time-unit hours
  tidelight import nobel-us.txt --problem energy --scale 10
  tidelight import abilene.xml --demands matrices.zip --slot 1h
  tidelight import scenario.json --to demands -o demands.csv
  tidelight import scenario.json plan.json --to plan -o plan.csv`,
		Args: func(cmd *cobra.Command, args []string) error { return arguments("FILE")(cmd, args[:min(len(args), 1)]) },
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&f.demands, "demands", nil, "take demands or a traffic matrix from `FILE`; may be repeated")
	flags.BoolVar(&f.options.Append, "append", false, "keep the network file's own demands beside the new ones")
	for _, o := range importOptions {
		if o.values == nil {
			flags.String(o.name, "", o.usage)
			continue
		}
		flags.String(o.name, "", o.usage+": "+strings.Join(o.values, ", "))
		complete(cmd, o.name, o.values...)
	}
	flags.StringArrayVar(&f.columns, "column", nil, "say what a column holds, as `HEADER=FIELD` or HEADER=ignore; may be repeated")
	flags.StringVar(&f.to, "to", "", "what to write (default by the output's extension, else json): "+strings.Join(importOutputs, ", "))
	complete(cmd, "to", importOutputs...)
	flags.StringVarP(&f.output, "output", "o", "-", "write to `FILE`")
	return cmd
}

func (f *importFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.settle(cmd); err != nil {
		return usageError{err}
	}
	var files []formats.File
	for i, name := range slices.Concat(args, f.demands) {
		if err := checkOutputs(name, f.output); err != nil {
			return err
		}
		data, err := readFile(cmd, name)
		if err != nil {
			return err
		}
		files = append(files, formats.File{Name: name, Data: data, Demands: i >= len(args)})
	}
	result, err := openFiles(cmd, files, f.options)
	if err != nil {
		return err
	}
	if result.Plan != nil && f.to != "plan" && f.to != "lightpaths" {
		notify(cmd, "left out: the plan; --to plan writes it as a table")
	}
	data, err := formats.Export(result.Scenario, result.Plan, formats.Output(f.to))
	if err != nil {
		return err
	}
	return writeFile(cmd, f.output, data)
}

// settle turns the flags into options and an output format.
func (f *importFlags) settle(cmd *cobra.Command) error {
	for _, o := range importOptions {
		if flag := cmd.Flags().Lookup(o.name); flag.Changed {
			if err := f.options.Set(o.name, flag.Value.String()); err != nil {
				return fmt.Errorf("--%w", err)
			}
		}
	}
	for _, column := range f.columns {
		i := strings.LastIndexByte(column, '=')
		if i < 1 {
			return fmt.Errorf("--column takes HEADER=FIELD, not %q", column)
		}
		if err := f.options.Set("column:"+column[:i], column[i+1:]); err != nil {
			return fmt.Errorf("--%w", err)
		}
	}
	switch extension := strings.ToLower(filepath.Ext(f.output)); {
	case f.to != "" && !slices.Contains(importOutputs, f.to):
		return fmt.Errorf("--to cannot be %q; it is one of %s", f.to, strings.Join(importOutputs, ", "))
	case f.to != "":
	case extension == ".csv":
		return errors.New("say which table to write, with --to demands, links, nodes, lightpaths or plan")
	case extension == ".graphml":
		f.to = "graphml"
	default:
		f.to = "json"
	}
	return nil
}

// openFiles makes a scenario of files and prints the notices. It words a
// question as the flags of the import command that answer it.
func openFiles(cmd *cobra.Command, files []formats.File, o formats.Options) (*formats.Result, error) {
	for i, f := range files {
		if f.Name == "-" {
			files[i].Name = "standard input"
		}
	}
	result, err := formats.Open(files, o)
	var question *formats.Question
	switch {
	case errors.As(err, &question):
		return nil, fmt.Errorf("%w\nSay which with tidelight import %s", err, answerFlags(question))
	case err != nil:
		return nil, err
	case result.Scenario == nil:
		return nil, fmt.Errorf("%s is a plan; give its scenario too", files[0].Name)
	}
	for _, notice := range result.Notices {
		notify(cmd, notice.String())
	}
	return result, nil
}

func answerFlags(q *formats.Question) string {
	var answers []string
	for _, c := range q.Choices {
		if header, ok := strings.CutPrefix(q.Option, "column:"); ok {
			answers = append(answers, "--column "+strconv.Quote(header+"="+c.Value))
		} else {
			answers = append(answers, "--"+q.Option+" "+c.Value)
		}
	}
	return strings.Join(answers, " or ")
}
