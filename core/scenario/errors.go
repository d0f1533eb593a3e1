package scenario

import (
	"fmt"
	"strings"
)

// Error is one mistake in a scenario.
type Error struct {
	// Path is such as "demands[3].window", or empty for the whole scenario.
	Path string `json:"path"`
	// Line and Column count from 1. They are 0 for a scenario built in Go.
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Message string `json:"message"`
}

func (e Error) Error() string {
	message := Notice{e.Path, e.Message}.String()
	if e.Line == 0 {
		return message
	}
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, message)
}

// Errors lists the mistakes in a scenario. Past a hundred, a last entry counts the rest.
type Errors []Error

// Error returns one line for each mistake.
func (e Errors) Error() string {
	lines := make([]string, len(e))
	for i, err := range e {
		lines[i] = err.Error()
	}
	return strings.Join(lines, "\n")
}

// Notice reports something that was rounded, assumed or left out.
type Notice struct {
	// Path is as in Error.
	Path    string `json:"path"`
	Message string `json:"message"`
}

func (n Notice) String() string {
	if n.Path == "" {
		return n.Message
	}
	return n.Path + ": " + n.Message
}
