// Command tidelight plans periodic traffic in optical networks. It holds
// flags, files and terminal output, one command a file; package core plans.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"tidelight/core"
)

// The exit statuses.
const (
	exitResult   = 0 // a time limit and a proved infeasibility are results too
	exitBadInput = 1 // or a failed check
	exitBadUsage = 2
)

func main() {
	// The first Ctrl-C ends a solve with its best plan; a second one kills.
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, release)
	os.Exit(execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// execute runs a command line and returns its exit status.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	started := false
	root := rootCommand(func() { started = true })
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitResult
	}
	fmt.Fprintln(stderr, "tidelight:", printable(err.Error()))
	if started && !errors.As(err, new(usageError)) && !errors.As(err, new(*core.OptionError)) {
		return exitBadInput
	}
	fmt.Fprintf(stderr, "See '%s --help'.\n", cmd.CommandPath())
	return exitBadUsage
}

// usageError is a mistake in the command line that only its command can see.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }
