package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"tidelight/bnb"
	"tidelight/bnb/lpfile"
	"tidelight/core"
)

type exportFlags struct {
	printed      bool
	keep, output string
}

func exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export SCENARIO -o MODEL.lp",
		Short: "Write a scenario's integer program as an LP or MPS file",
		Long: `Export writes the integer program of a scenario, with readable names, for any solver.
The file's extension, .lp or .mps, picks the format, and .gz after it compresses.
Without -o it prints the LP format.`,
		Example: `  tidelight export scenario.json -o model.lp
  tidelight export scenario.json --printed -o thesis.mps
  tidelight export scenario.json | tidelight milp -`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	cmd.Flags().StringVarP(&f.output, "output", "o", "-", "write the model to `FILE`")
	cmd.Flags().BoolVar(&f.printed, "printed", false, "write the model as the thesis prints it, not the compact form")
	cmd.Flags().StringVar(&f.keep, "keep", "", "fix the demands that this `PLAN` accepts")
	return cmd
}

func (f *exportFlags) run(cmd *cobra.Command, name string) error {
	format := lpfile.LP
	if f.output != "-" {
		format = lpfile.FormatOf(f.output)
	}
	if format == lpfile.Detect {
		return usagef("%s: the name must end in .lp or .mps, which picks the format", f.output)
	}
	if err := checkOutputs(name, f.output); err != nil {
		return err
	}
	s, err := readScenario(cmd, name)
	if err != nil {
		return err
	}
	keep, err := readPlan(cmd, f.keep)
	if err != nil {
		return err
	}
	model, err := core.Model(s, core.ModelOptions{Printed: f.printed, Keep: keep})
	if err != nil {
		return err
	}
	text, err := modelText(model, format, strings.EqualFold(filepath.Ext(f.output), ".gz"))
	if err != nil {
		return err
	}
	return writeFile(cmd, f.output, text)
}

func modelText(model *bnb.Model, format lpfile.Format, zipped bool) ([]byte, error) {
	var text bytes.Buffer
	if !zipped {
		err := lpfile.Write(&text, model, format)
		return text.Bytes(), err
	}
	zipper := gzip.NewWriter(&text)
	err := errors.Join(lpfile.Write(zipper, model, format), zipper.Close())
	return text.Bytes(), err
}
