package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tidelight/core"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

type solveFlags struct {
	options                              core.Options
	time                                 timeLimit
	keep, output, report, energyScenario string
	json                                 bool
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve SCENARIO",
		Short: "Plan a scenario",
		Long:  "Solve plans a scenario, checks the plan and prints a summary. Ctrl-C gives the best plan so far.\n" + methodsHelp(),
		Example: `  tidelight solve scenario.json
  tidelight solve scenario.json --method hssd --order urgent --json
  tidelight solve scenario.json --method exact --time 30s -o plan.json
  tidelight solve scenario.json --effort 200 --seed 7 --threads 2
  tidelight solve scenario.json --report report.html
  tidelight solve more-demands.json --keep plan.json
  tidelight solve design.json --energy-scenario - | tidelight solve -`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.options.Method, "method", "m", "best", "one of the methods above")
	flags.StringVar(&f.options.Order, "order", "", "the order in which hssd or heer takes the demands")
	flags.VarP(&f.time, "time", "t", "time limit (without --effort: 2s, and 1m for exact)")
	flags.IntVar(&f.options.Effort, "effort", 0, "work limit, for the same plan everywhere; 100 is about a second in a browser")
	flags.Int64Var(&f.options.Seed, "seed", 1, "seed of the random choices")
	flags.IntVar(&f.options.Threads, "threads", 1, "number of independent searches")
	flags.StringVar(&f.keep, "keep", "", "fit the other demands around those that this `PLAN` accepts")
	flags.BoolVar(&f.json, "json", false, "print the plan in place of the summary")
	flags.StringVarP(&f.output, "output", "o", "", "write the plan to `FILE`")
	flags.StringVar(&f.report, "report", "", "write the plan's charts to one HTML `FILE`")
	flags.StringVar(&f.energyScenario, "energy-scenario", "", "write an energy scenario on a design's lightpaths to `FILE`")
	methods, orders := methodNames()
	complete(cmd, "method", methods...)
	complete(cmd, "order", orders...)
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, name string) error {
	if err := checkOutputs(name, f.output, f.report, f.energyScenario); err != nil {
		return err
	}
	s, err := readScenario(cmd, name)
	if err != nil {
		return err
	}
	if f.energyScenario != "" && s.Problem != scenario.Design {
		return usagef("--energy-scenario needs a design scenario, but this one's problem is %s", s.Problem)
	}
	if f.options.Keep, err = readPlan(cmd, f.keep); err != nil {
		return err
	}
	p, err := f.solve(cmd, s)
	if err != nil {
		return err
	}
	// One file that fails must not cost the user the rest of the result.
	return errors.Join(f.print(cmd, s, p), f.savePlan(cmd, p), f.saveReport(cmd, s, p), f.saveEnergyScenario(cmd, s, p))
}

func (f *solveFlags) solve(cmd *cobra.Command, s *scenario.Scenario) (*plan.Plan, error) {
	bar := newProgressBar(cmd, -1, "solving")
	defer func() { _ = bar.Finish() }()
	options := f.options
	options.TimeLimit = time.Duration(f.time)
	if onTerminal(cmd) {
		options.OnProgress = func(p core.Progress) { bar.Describe(standing(p.Plan)) }
	}
	return core.Solve(cmd.Context(), s, options)
}

func (f *solveFlags) print(cmd *cobra.Command, s *scenario.Scenario, p *plan.Plan) error {
	switch {
	case f.output == "-" || f.report == "-" || f.energyScenario == "-":
		return nil
	case f.json:
		return writeFile(cmd, "-", p.JSON())
	default:
		return writeFile(cmd, "-", []byte(summary(s, p)))
	}
}

func (f *solveFlags) savePlan(cmd *cobra.Command, p *plan.Plan) error {
	if f.output == "" {
		return nil
	}
	return writeFile(cmd, f.output, p.JSON())
}

func (f *solveFlags) saveEnergyScenario(cmd *cobra.Command, s *scenario.Scenario, p *plan.Plan) error {
	if f.energyScenario == "" {
		return nil
	}
	energy, err := core.EnergyScenario(s, p)
	if err != nil {
		return err
	}
	return writeFile(cmd, f.energyScenario, energy.JSON())
}

var problems = []scenario.Problem{scenario.Schedule, scenario.Energy, scenario.Design}

func methodsHelp() string {
	var help strings.Builder
	for _, problem := range problems {
		fmt.Fprintf(&help, "\nMethods for %s:\n", problem)
		for _, m := range core.Methods(problem) {
			fmt.Fprintf(&help, "  %-18s %s\n", m.Name, m.Title)
			if len(m.Orders) > 0 {
				fmt.Fprintf(&help, "  %-18s orders: %s\n", "", strings.Join(m.Orders, ", "))
			}
		}
	}
	return help.String()
}

func methodNames() (methods, orders []string) {
	for _, problem := range problems {
		for _, m := range core.Methods(problem) {
			methods, orders = append(methods, m.Name), append(orders, m.Orders...)
		}
	}
	slices.Sort(methods)
	slices.Sort(orders)
	return slices.Compact(methods), slices.Compact(orders)
}
