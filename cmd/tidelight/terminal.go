package main

import (
	"fmt"
	"os"
	"strings"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// notify prints a notice on standard error.
func notify(cmd *cobra.Command, message string) {
	fmt.Fprintln(cmd.ErrOrStderr(), "note:", printable(message))
}

// printable replaces control characters, so that a name from a stranger's file
// cannot send commands to the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// onTerminal reports whether someone watches standard error.
func onTerminal(cmd *cobra.Command) bool {
	file, isFile := cmd.ErrOrStderr().(*os.File)
	return isFile && term.IsTerminal(int(file.Fd()))
}

// newProgressBar returns a bar of so many steps on standard error, or a spinner
// for -1. It shows only on a terminal. Its Finish wipes it.
func newProgressBar(cmd *cobra.Command, steps int, description string) *progressbar.ProgressBar {
	return progressbar.NewOptions(steps,
		progressbar.OptionSetVisibility(onTerminal(cmd)),
		progressbar.OptionSetWriter(cmd.ErrOrStderr()),
		progressbar.OptionSetDescription(description),
		progressbar.OptionSpinnerType(14),
		progressbar.OptionThrottle(50*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
}
