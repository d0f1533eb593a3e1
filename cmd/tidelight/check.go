package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"tidelight/core/check"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check SCENARIO PLAN",
		Short: "Check a plan against its scenario",
		Long: `Check lists every rule that a plan breaks and exits with status 1, or prints the value that
it recomputes. It tests that a stated value, bound and status agree, but does not prove a bound.`,
		Example: `  tidelight check scenario.json plan.json
  tidelight solve scenario.json --json | tidelight check scenario.json -`,
		Args: arguments("SCENARIO", "PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error { return runCheck(cmd, args[0], args[1]) },
	}
}

func runCheck(cmd *cobra.Command, scenarioFile, planFile string) error {
	if planFile == "" || scenarioFile == "-" && planFile == "-" {
		return usagef("check needs two files, of which at most one is standard input")
	}
	s, err := readScenario(cmd, scenarioFile)
	if err != nil {
		return err
	}
	p, err := readPlan(cmd, planFile)
	if err != nil {
		return err
	}
	report := check.Plan(s, p)
	out := cmd.OutOrStdout()
	if err := report.Err(); err != nil {
		fmt.Fprintln(out, printable(err.Error()))
		return inFile(planFile, fmt.Errorf("the plan is not valid; broken rules: %d", len(report.Violations)))
	}
	value := "no value, as the objective " + objective(s) + " must serve every demand"
	if report.Value != nil {
		value = fmt.Sprintf("value %s (%s)", number(*report.Value), objective(s))
	}
	fmt.Fprintf(out, "valid: %s; %d of %d demands accepted\n", value, p.Accepted(), len(p.Demands))
	return nil
}
