package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// version is set by the Makefile.
var version = "devel"

// rootCommand assembles the commands. It calls started once the command line
// has been accepted, after which an error is no longer one of usage.
func rootCommand(started func()) *cobra.Command {
	root := &cobra.Command{
		Use:   "tidelight",
		Short: "Plan periodic traffic in optical (WDM) networks",
		Long: `Tidelight plans traffic that repeats daily in an optical (WDM) network: which demands
run when and on which routes and channels, which lightpaths can sleep, and which to build.

A file named - is standard input. The exit status is 0 for a result, 1 for bad input
or a failed check, and 2 for bad usage.`,
		Example: `  tidelight generate > scenario.json
  tidelight solve scenario.json -o plan.json
  tidelight check scenario.json plan.json
  tidelight serve`,
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if err := cmd.ValidateRequiredFlags(); err != nil {
				return err
			}
			if err := cmd.ValidateFlagGroups(); err != nil {
				return err
			}
			started()
			return nil
		},
	}
	root.SetVersionTemplate("tidelight {{.Version}}\n")
	root.AddCommand(
		solveCommand(),
		checkCommand(),
		importCommand(),
		generateCommand(),
		exportCommand(),
		milpCommand(),
		experimentCommand(),
		serveCommand(),
	)
	return root
}

// arguments accepts exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("%s does not expect the argument %q", cmd.Name(), args[len(names)])
		}
		return nil
	}
}

// complete offers a flag's values to the shell.
func complete(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}
