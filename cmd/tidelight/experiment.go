package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"tidelight/cmd/tidelight/internal/report"
	"tidelight/core/experiment"
)

// sweepName is the experiment that the flags define.
const sweepName = "sweep"

type experimentFlags struct {
	options                          experiment.Options
	workers                          int
	vary, compare, measure, scenario string
	set                              []string
	output, report                   string
	csv, definition                  bool
}

func experimentCommand() *cobra.Command {
	var f experimentFlags
	cmd := &cobra.Command{
		Use:   "experiment NAME",
		Short: "Rerun a published table or figure, or a sweep of your own",
		Long: `Experiment solves several seeded demand sets for each cell of a table, and prints their
means with 95% intervals beside the published figures. NAME is one of those below, "sweep",
or a definition file. Ctrl-C prints what has finished.
` + experimentsHelp(),
		Example: `  tidelight experiment table-5.4
  tidelight experiment figure-4.6 --sets 20 -o figure.csv --report figure.html
  tidelight experiment sweep --vary channels=4,8,16 --compare method=hssd,best --set demands=200
  tidelight experiment sweep --scenario mine.json --vary protection=none,shared,dedicated --sets 1
  tidelight experiment table-5.2 --definition > my-table.json`,
		Args:      arguments("NAME"),
		ValidArgs: experimentNames(),
		RunE:      func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.IntVar(&f.options.Sets, "sets", experiment.DefaultSets, "demand sets for each cell")
	flags.Int64Var(&f.options.Seed, "seed", 1, "seed of the first set")
	flags.IntVar(&f.options.Effort, "effort", experiment.DefaultEffort, "work limit of each search; 100 is about a second in a browser")
	flags.IntVar(&f.workers, "workers", 0, "solves at a time, which never changes the result (default one for each core)")
	flags.StringVar(&f.vary, "vary", "", "for sweep, the rows, as in channels=4,8,16")
	flags.StringVar(&f.compare, "compare", "", "for sweep, the columns, as in method=hssd,best")
	flags.StringVar(&f.measure, "measure", "", "for sweep, what the cells show (default value)")
	flags.StringVar(&f.scenario, "scenario", "", "for sweep, vary this `SCENARIO` in place of a generated workload")
	flags.StringArrayVar(&f.set, "set", nil, "for sweep, a setting that holds throughout, as in demands=100; may be repeated")
	flags.BoolVar(&f.csv, "csv", false, "print CSV in place of the table")
	flags.StringVarP(&f.output, "output", "o", "", "write CSV to `FILE`")
	flags.StringVar(&f.report, "report", "", "write the charts and tables to one HTML `FILE`")
	flags.BoolVar(&f.definition, "definition", false, "print the definition, to edit and run as a file")
	cmd.MarkFlagsMutuallyExclusive("definition", "csv")
	cmd.MarkFlagsMutuallyExclusive("definition", "output")
	cmd.MarkFlagsMutuallyExclusive("definition", "report")
	return cmd
}

func (f *experimentFlags) run(cmd *cobra.Command, name string) error {
	if f.options.Sets < 1 || f.options.Effort < 1 || f.workers < 0 {
		return usagef("--sets, --effort and --workers must be at least 1")
	}
	if err := errors.Join(checkOutputs(name, f.output, f.report), checkOutputs(f.scenario, f.output, f.report)); err != nil {
		return err
	}
	d, err := f.define(cmd, name)
	if err != nil {
		return err
	}
	sweep, err := experiment.Prepare(d, f.options)
	if err != nil {
		return err
	}
	if f.definition {
		data, err := json.MarshalIndent(d, "", "  ")
		return errors.Join(err, writeFile(cmd, "-", append(data, '\n')))
	}
	if f.workers == 0 {
		f.workers = runtime.GOMAXPROCS(0)
	}
	bar := newProgressBar(cmd, sweep.Jobs(), "solving")
	table, err := sweep.Run(cmd.Context(), f.workers, func(done int) { _ = bar.Set(done) })
	_ = bar.Finish()
	if err != nil {
		return err
	}
	if table.Done < table.Jobs {
		notify(cmd, fmt.Sprintf("stopped after %d of %d solves", table.Done, table.Jobs))
	}
	return f.write(cmd, table)
}

func (f *experimentFlags) define(cmd *cobra.Command, name string) (d experiment.Definition, err error) {
	switch custom := f.vary+f.compare+f.measure+f.scenario != "" || len(f.set) > 0; {
	case name == sweepName:
		return f.defineSweep(cmd)
	case custom:
		return d, usagef("--vary, --compare, --set, --measure and --scenario belong to the experiment %q", sweepName)
	}
	d, unknown := experiment.Find(name)
	if unknown == nil {
		return d, nil
	}
	if _, err := os.Stat(name); name != "-" && err != nil {
		return d, fmt.Errorf("%w, %s, or a file that exists", unknown, sweepName)
	}
	data, err := readFile(cmd, name)
	if err != nil {
		return d, err
	}
	d, err = experiment.Parse(data)
	return d, inFile(name, err)
}

func (f *experimentFlags) defineSweep(cmd *cobra.Command) (d experiment.Definition, err error) {
	if f.vary == "" {
		return d, usagef("a sweep needs --vary, as in --vary channels=4,8,16")
	}
	if d, err = experiment.Custom(f.vary, f.compare, f.measure, f.set); err != nil {
		return d, usagef("%v", err)
	}
	if f.scenario != "" {
		s, err := readScenario(cmd, f.scenario)
		if err != nil {
			return d, err
		}
		d.Scenario = s.JSON()
	}
	return d, nil
}

func (f *experimentFlags) write(cmd *cobra.Command, table *experiment.Table) error {
	var csv bytes.Buffer
	errs := []error{table.WriteCSV(&csv)}
	switch {
	case f.output == "-" || f.report == "-":
	case f.csv:
		errs = append(errs, writeFile(cmd, "-", csv.Bytes()))
	default:
		errs = append(errs, writeFile(cmd, "-", []byte(printable(tableText(table)))))
	}
	if f.output != "" {
		errs = append(errs, writeFile(cmd, f.output, csv.Bytes()))
	}
	if f.report != "" {
		page := report.Page{Title: table.Title, Paragraphs: table.Remarks(), Charts: table.Charts()}
		errs = append(errs, writeReport(cmd, f.report, page))
	}
	return errors.Join(errs...)
}

// tableText lays out a table for a terminal, with published figures in brackets.
func tableText(t *experiment.Table) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n\n", t.Title)
	grid := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	labels, units := []string{t.Axis}, []string{""}
	for _, series := range t.Series {
		labels, units = append(labels, series.Label), append(units, "("+series.Unit+")")
	}
	fmt.Fprintf(grid, "%s\n%s\n", strings.Join(labels, "\t"), strings.Join(units, "\t"))
	for r, row := range t.Rows {
		fmt.Fprint(grid, row)
		for _, series := range t.Series {
			fmt.Fprint(grid, "\t", series.Cells[r])
			if published := series.Cells[r].Published; published != "" {
				fmt.Fprintf(grid, " [%s]", published)
			}
		}
		fmt.Fprintln(grid)
	}
	_ = grid.Flush() // a strings.Builder never fails
	fmt.Fprintf(&text, "\n%s\n", strings.Join(t.Remarks(), "\n"))
	return text.String()
}

func experimentNames() []string {
	names := []string{sweepName}
	for _, d := range experiment.Published() {
		names = append(names, d.Name)
	}
	return names
}

func experimentsHelp() string {
	var help strings.Builder
	fmt.Fprintf(&help, "\nFrom %s:\n", experiment.Credit)
	for _, d := range experiment.Published() {
		fmt.Fprintf(&help, "  %-18s %s\n", d.Name, d.Title)
	}
	help.WriteString("\nSettings of a sweep:\n")
	for _, key := range experiment.Keys() {
		fmt.Fprintf(&help, "  %-18s %s, as in %s\n", key.Name, key.Title, key.Example)
	}
	help.WriteString("\nMeasures:\n")
	for _, m := range experiment.Measures() {
		fmt.Fprintf(&help, "  %-18s %s\n", m.Name, m.Title)
	}
	return help.String()
}
