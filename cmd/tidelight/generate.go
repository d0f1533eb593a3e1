package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tidelight/core/formats"
	"tidelight/core/generate"
	"tidelight/core/scenario"
)

type generateFlags struct {
	options                                     generate.Options
	widen                                       time.Duration
	network, example, exercise, student, output string
}

func generateCommand() *cobra.Command {
	var f generateFlags
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Make a seeded scenario, an example or an exercise",
		Long: `Generate prints one of the thesis's seeded workloads on a built-in network or your own.
One seed gives the same demands under every traffic model, window and overlap.
` + catalogueHelp(),
		Example: `  tidelight generate --network nsfnet --demands 200 --widen 2h > scenario.json
  tidelight generate --problem energy --overlap medium --lightpaths design --seed 3
  tidelight generate --network mine.json --channels 8 --protection shared
  tidelight generate --example research-day | tidelight solve -
  tidelight generate --exercise exercise.json --student 1234567 | tidelight check - answer.json`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags, o := cmd.Flags(), &f.options
	choice := func(value *string, name, usage string, values ...string) {
		flags.StringVar(value, name, "", usage+": "+strings.Join(values, ", "))
		complete(cmd, name, values...)
	}
	flags.StringVar(&f.network, "network", "nsfnet", "a built-in network, or a network or scenario `FILE`")
	choice((*string)(&o.Problem), "problem", "what to plan (default schedule)", "schedule", "energy", "design")
	flags.IntVar(&o.Demands, "demands", 50, "number of demands")
	flags.Int64Var(&o.Seed, "seed", 1, "seed of the demands")
	choice((*string)(&o.Mode), "mode", "traffic model (default fixed, or the freest with --widen)", "fixed", "sliding", "segmented")
	flags.DurationVar(&f.widen, "widen", 0, "how much longer a window is than its demand, such as 2h")
	flags.IntVar(&o.MaxSegments, "max-segments", 0, "most segments of a segmented demand (default no limit)")
	choice((*string)(&o.Overlap), "overlap", "for energy and design (default low)", "low", "medium", "high", "full")
	flags.IntVar(&o.Channels, "channels", 0, "channels of every fibre (default the network's; 16 if built in)")
	flags.BoolVar(&o.Conversion, "conversion", false, "let lightpaths change channel at each node")
	flags.IntVar(&o.Ports, "ports", 0, "transmitters and receivers of each node, for designed lightpaths (default 3, 5 or 10 by size)")
	choice((*string)(&o.Lightpaths), "lightpaths", "for energy, one on each fibre (default) or left to the planner", "fibres", "design")
	choice((*string)(&o.Rules.Objective), "objective", "for schedule or design",
		"count", "bandwidth", "priority", "channels", "hops", "lightpaths", "wavelength-links", "throughput")
	choice((*string)(&o.Rules.Protection), "protection", "backup lightpaths", "none", "dedicated", "shared")
	choice((*string)(&o.Rules.Routing), "routing", "of segmented demands", "per-slot", "per-demand")
	flags.IntVar((*int)(&o.Rules.Routes), "routes", 0, "candidate routes for each pair of nodes (default 3)")
	workloadFlags := flagNames(cmd)

	flags.StringVar(&f.example, "example", "", "print the example with this `NAME`")
	flags.StringVar(&f.exercise, "exercise", "", "print the `SCENARIO` as an exercise, with its routes pinned")
	flags.StringVar(&f.student, "student", "", "with --exercise, print the variant for this name or number")
	flags.StringVarP(&f.output, "output", "o", "-", "write the scenario to `FILE`")
	for _, name := range workloadFlags {
		cmd.MarkFlagsMutuallyExclusive("example", "exercise", name)
	}
	complete(cmd, "example", exampleNames()...)
	return cmd
}

func (f *generateFlags) run(cmd *cobra.Command) error {
	switch {
	case f.student != "" && f.exercise == "":
		return usagef("--student needs --exercise")
	case f.options.Demands < 1:
		return usagef("--demands must be at least 1")
	case f.widen%time.Minute != 0:
		return usagef("--widen must be whole minutes")
	}
	if err := errors.Join(checkOutputs(f.network, f.output), checkOutputs(f.exercise, f.output)); err != nil {
		return err
	}
	s, err := f.scenario(cmd)
	if err != nil {
		return err
	}
	return writeFile(cmd, f.output, s.JSON())
}

func (f *generateFlags) scenario(cmd *cobra.Command) (*scenario.Scenario, error) {
	switch {
	case f.example != "":
		return generate.Example(f.example)
	case f.exercise != "":
		s, err := readScenario(cmd, f.exercise)
		if err != nil {
			return nil, err
		}
		return generate.Exercise(s, f.student)
	}
	network, err := f.readNetwork(cmd)
	if err != nil {
		return nil, err
	}
	f.options.Widen = int(f.widen / time.Minute)
	return generate.Scenario(network, f.options)
}

// readNetwork prefers a built-in network to a file of the same name.
func (f *generateFlags) readNetwork(cmd *cobra.Command) (scenario.Network, error) {
	network, unknown := generate.Network(f.network)
	if unknown == nil {
		return network, nil
	}
	if _, err := os.Stat(f.network); f.network != "-" && errors.Is(err, fs.ErrNotExist) {
		return network, fmt.Errorf("%w, or a file that exists", unknown)
	}
	data, err := readFile(cmd, f.network)
	if err != nil {
		return network, err
	}
	opened, err := openFiles(cmd, []formats.File{{Name: f.network, Data: data}}, formats.Options{})
	if err != nil {
		return network, err
	}
	return opened.Scenario.Network, nil
}

func flagNames(cmd *cobra.Command) (names []string) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	return names
}

func exampleNames() (names []string) {
	for _, e := range generate.Examples() {
		names = append(names, e.Name)
	}
	return names
}

func catalogueHelp() string {
	var help strings.Builder
	help.WriteString("\nNetworks:\n")
	for _, n := range generate.Networks() {
		fmt.Fprintf(&help, "  %-18s %s\n  %-18s from %s\n", n.Name, n.Title, "", n.Source)
	}
	help.WriteString("\nExamples:\n")
	for _, e := range generate.Examples() {
		fmt.Fprintf(&help, "  %-18s %s (%s)\n", e.Name, e.Title, e.Problem)
	}
	return help.String()
}
