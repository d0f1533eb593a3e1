package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"tidelight/bnb"
	"tidelight/bnb/lpfile"
)

type milpFlags struct {
	options        bnb.Options
	time           timeLimit
	effort, memory uint32
	format         string
	relax, json    bool
}

func milpCommand() *cobra.Command {
	var f milpFlags
	cmd := &cobra.Command{
		Use:   "milp MODEL",
		Short: "Solve an LP or MPS file",
		Long: `Milp solves a linear or mixed-integer linear program in the CPLEX LP or MPS format,
gzipped or not. Without a limit it runs until it has a proof. Ctrl-C gives the best
solution so far, with a bound.`,
		Example: `  tidelight milp model.lp
  tidelight milp model.mps.gz --time 10s --gap 0.01 --json
  tidelight export scenario.json | tidelight milp - --relax`,
		Args: arguments("MODEL"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.VarP(&f.time, "time", "t", "time limit")
	flags.Uint32Var(&f.effort, "effort", 0, "work limit, for the same answer everywhere; 100 is about a second in a browser")
	flags.Int64Var(&f.options.NodeLimit, "nodes", 0, "limit on the nodes of the search tree")
	flags.Float64Var(&f.options.Gap, "gap", 0, "stop within this fraction of the optimum, such as 0.01")
	flags.Uint32Var(&f.memory, "memory", 4096, "memory limit in `MB`")
	flags.Uint64Var(&f.options.Seed, "seed", 1, "seed of the random choices")
	flags.StringVar(&f.format, "format", "", "lp, mps or fixed-mps (default: by the file's name, else by its text)")
	flags.BoolVar(&f.relax, "relax", false, "let integer variables take fractional values")
	flags.BoolVar(&f.options.NoPresolve, "no-presolve", false, "switch presolve off")
	flags.BoolVar(&f.options.NoCuts, "no-cuts", false, "switch cutting planes off")
	flags.BoolVar(&f.json, "json", false, "print the answer as JSON")
	complete(cmd, "format", string(lpfile.LP), string(lpfile.MPS), string(lpfile.FixedMPS))
	return cmd
}

func (f *milpFlags) run(cmd *cobra.Command, name string) error {
	format := lpfile.Format(f.format)
	switch {
	case format == lpfile.Detect:
		format = lpfile.FormatOf(name)
	case format != lpfile.LP && format != lpfile.MPS && format != lpfile.FixedMPS:
		return usagef("--format is %q; use lp, mps or fixed-mps", f.format)
	}
	if f.options.NodeLimit < 0 || !(f.options.Gap >= 0) {
		return usagef("--nodes and --gap must be 0 or more")
	}
	data, err := readFile(cmd, name)
	if err != nil {
		return err
	}
	model, warnings, err := lpfile.Read(bytes.NewReader(data), format)
	if err != nil {
		return inFile(name, err)
	}
	for _, w := range warnings {
		notify(cmd, w.String())
	}
	if f.relax {
		model.Relax()
	}
	result, err := f.solve(cmd, model)
	if err != nil {
		return inFile(name, err)
	}
	if !f.json {
		return writeFile(cmd, "-", []byte(milpSummary(model, result)))
	}
	text, err := json.MarshalIndent(lpfile.NewAnswer(model, result, warnings), "", "  ")
	if err != nil {
		return err
	}
	return writeFile(cmd, "-", append(text, '\n'))
}

func (f *milpFlags) solve(cmd *cobra.Command, model *bnb.Model) (bnb.Result, error) {
	bar := newProgressBar(cmd, -1, "solving")
	defer func() { _ = bar.Finish() }()
	options := f.options
	options.TimeLimit, options.WorkLimit, options.MemoryLimit = time.Duration(f.time), int64(f.effort)*1e6, int64(f.memory)<<20
	if onTerminal(cmd) {
		options.OnProgress = func(p bnb.Progress) {
			bar.Describe(fmt.Sprintf("objective %s, bound %s, %d nodes", orNone(p.Objective), orNone(p.Bound), p.Nodes))
		}
	}
	return bnb.Solve(cmd.Context(), model, options)
}

func orNone(v float64) string {
	if math.IsInf(v, 0) {
		return "none"
	}
	return fmt.Sprintf("%.10g", v)
}

var stopReasons = map[bnb.Stop]string{
	bnb.TimeLimit: "the time limit was reached", bnb.WorkLimit: "the effort was spent",
	bnb.NodeLimit: "the node limit was reached", bnb.MemoryLimit: "the memory limit was reached",
	bnb.GapLimit: "the gap is small enough", bnb.Interrupted: "interrupted",
	bnb.NumericLimit: "rounding errors prevent a proof; scale the model or use smaller big-M values",
}

// milpSummary gives the verdict, then the variables that are not zero.
func milpSummary(model *bnb.Model, r bnb.Result) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "Model\t%d variables, %d constraints, %d non-zeros\n", len(model.Variables), len(model.Constraints), model.NonZeros())
	if r.Stop == bnb.Finished {
		fmt.Fprintf(table, "Status\t%s\n", r.Status)
	} else {
		fmt.Fprintf(table, "Status\t%s (%s)\n", r.Status, stopReasons[r.Stop])
	}
	solved := r.Status == bnb.Optimal || r.Status == bnb.Feasible
	if solved {
		fmt.Fprintf(table, "Objective\t%s\n", orNone(r.Objective))
	}
	if r.Stop != bnb.Finished {
		fmt.Fprintf(table, "Bound\t%s\n", orNone(r.Bound))
		if gap := r.Gap(); !math.IsInf(gap, 0) {
			fmt.Fprintf(table, "Gap\t%.3g%%\n", 100*gap)
		}
	}
	if r.Nodes > 0 {
		fmt.Fprintf(table, "Nodes\t%d\n", r.Nodes)
	}
	if solved {
		fmt.Fprintln(table)
		zeros := 0
		for j, v := range r.Values {
			if math.Abs(v) < 1e-11 {
				zeros++
			} else {
				fmt.Fprintf(table, "%s\t%.10g\n", printable(strings.ToValidUTF8(model.Variables[j].Name, "?")), v)
			}
		}
		if zeros > 0 {
			fmt.Fprintln(table, "Every variable not listed is 0.")
		}
	}
	_ = table.Flush() // a strings.Builder cannot fail
	return text.String()
}
