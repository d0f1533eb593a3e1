package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// readFile reads a file, or standard input for "-".
func readFile(cmd *cobra.Command, name string) ([]byte, error) {
	in := cmd.InOrStdin()
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, inFile(name, err)
		}
		defer func() { _ = file.Close() }()
		in = file
	}
	// One byte past the limit lets the reader refuse the file in its own words.
	data, err := io.ReadAll(io.LimitReader(in, scenario.MaxFileBytes+1))
	return data, inFile(name, err)
}

// readScenario reads a scenario, and prints what reading it changed.
func readScenario(cmd *cobra.Command, name string) (*scenario.Scenario, error) {
	data, err := readFile(cmd, name)
	if err != nil {
		return nil, err
	}
	s, notices, err := scenario.Parse(data)
	for _, notice := range notices {
		notify(cmd, notice.String())
	}
	return s, inFile(name, err)
}

// readPlan reads a plan. An empty name gives none.
func readPlan(cmd *cobra.Command, name string) (*plan.Plan, error) {
	if name == "" {
		return nil, nil
	}
	data, err := readFile(cmd, name)
	if err != nil {
		return nil, err
	}
	p, err := plan.Parse(data)
	return p, inFile(name, err)
}

// inFile names the file that an error, if there is one, is about.
func inFile(name string, err error) error {
	if err == nil {
		return nil
	}
	if name == "-" {
		name = "standard input"
	}
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		err = path.Err
	}
	if strings.Contains(err.Error(), "\n") {
		return fmt.Errorf("%s:\n%w", name, err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// writeFile writes a file whole or not at all, or standard output for "-".
func writeFile(cmd *cobra.Command, name string, data []byte) error {
	if name == "-" {
		_, err := cmd.OutOrStdout().Write(data)
		return err
	}
	target, mode := name, fs.FileMode(0o644)
	if info, err := os.Stat(name); err == nil {
		if !info.Mode().IsRegular() { // a device or a pipe cannot be replaced
			return inFile(name, os.WriteFile(name, data, mode))
		}
		mode = info.Mode().Perm()
		if target, err = filepath.EvalSymlinks(name); err != nil {
			return inFile(name, err)
		}
	}
	return inFile(name, replaceFile(target, data, mode))
}

func replaceFile(name string, data []byte, mode fs.FileMode) error {
	draft, err := os.CreateTemp(filepath.Dir(name), ".tidelight-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	_, err = draft.Write(data)
	if err = errors.Join(err, draft.Sync(), draft.Close(), os.Chmod(draft.Name(), mode)); err != nil {
		return err
	}
	return os.Rename(draft.Name(), name)
}

// checkOutputs refuses, before any long work, output files that could not be
// written or that would replace the input. It passes over empty names.
func checkOutputs(input string, outputs ...string) error {
	source, _ := os.Stat(input)
	for _, name := range outputs {
		if name == "" || name == "-" {
			continue
		}
		existing, err := os.Stat(name)
		switch {
		case err == nil && existing.IsDir():
			return fmt.Errorf("%s: is a folder; name a file", name)
		case err == nil && source != nil && existing.Mode().IsRegular() && os.SameFile(source, existing):
			return usagef("%s is the input; writing to it would destroy it", name)
		}
		if folder, err := os.Stat(filepath.Dir(name)); err != nil || !folder.IsDir() {
			return fmt.Errorf("%s: there is no folder %s", name, filepath.Dir(name))
		}
	}
	return nil
}
