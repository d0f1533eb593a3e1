package main

import (
	"errors"
	"strconv"
	"time"
)

// timeLimit is the value of a --time flag: a duration, or a number of seconds.
type timeLimit time.Duration

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return errors.New("give a positive time such as 500ms, 2s or 1m30s")
	}
	*t = timeLimit(limit)
	return nil
}

func (t *timeLimit) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (*timeLimit) Type() string { return "duration" }
