package draft

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tidelight/core/internal/text"
)

// Notes tell the user what an import read, what it merged or assumed, and what it left out.
type Notes struct {
	Read, Assumed, LeftOut []string
}

// Readf notes what was read.
func (n *Notes) Readf(format string, args ...any) {
	n.Read = append(n.Read, fmt.Sprintf(format, args...))
}

// Assumef notes something merged or assumed.
func (n *Notes) Assumef(format string, args ...any) {
	n.Assumed = append(n.Assumed, fmt.Sprintf(format, args...))
}

// Omitf notes something left out.
func (n *Notes) Omitf(format string, args ...any) {
	n.LeftOut = append(n.LeftOut, fmt.Sprintf(format, args...))
}

// Tally counts the cases of one kind, and names the first ones in a note.
type Tally struct {
	Count int
	first []string
}

const named = 12

// Add counts a case.
func (t *Tally) Add(name string) {
	if t.Count++; len(t.first) < named {
		t.first = append(t.first, text.Clip(name, 60))
	}
}

// AddOnce counts a name unless it is among those named already. Count is then
// only a lower bound on the cases, so it stops just past the names.
func (t *Tally) AddOnce(name string) {
	if t.Count <= named && !slices.Contains(t.first, text.Clip(name, 60)) {
		t.Add(name)
	}
}

// Names lists the first cases.
func (t *Tally) Names() string {
	if t.Count > named {
		return strings.Join(t.first, ", ") + " and more"
	}
	return strings.Join(t.first, ", ")
}

// Of describes the cases: "2 loops (A, B)".
func (t *Tally) Of(noun string) string {
	return text.Count(t.Count, noun) + " (" + t.Names() + ")"
}

// Errorf returns an error on a line, or on none if that is 0.
func Errorf(line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// Errors collects the first errors of a file and counts the rest.
type Errors struct {
	first []error
	more  int
}

// Full reports whether further errors are only counted.
func (e *Errors) Full() bool { return len(e.first) == 20 }

// Add records err.
func (e *Errors) Add(err error) {
	if e.Full() {
		e.more++
	} else {
		e.first = append(e.first, err)
	}
}

// Err returns the errors, one on each line, or nil.
func (e *Errors) Err() error {
	if e.more > 0 {
		return errors.Join(append(e.first, errors.New("and "+text.Count(e.more, "more error")))...)
	}
	return errors.Join(e.first...)
}

// InFile puts a file's name before each line of err.
func InFile(name string, err error) error {
	if err == nil || name == "" {
		return err
	}
	return &fileError{name, err}
}

type fileError struct {
	name string
	err  error
}

func (e *fileError) Error() string {
	return e.name + ": " + strings.ReplaceAll(e.err.Error(), "\n", "\n"+e.name+": ")
}

func (e *fileError) Unwrap() error { return e.err }

// Question is the error for input that can be read in several ways.
type Question struct {
	// Option is the option whose value settles it.
	Option  string
	Text    string
	Choices []Choice
}

// Choice is one answer to a Question.
type Choice struct {
	Value, Label string
}

func (q *Question) Error() string { return q.Text }
