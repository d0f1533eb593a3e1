package core

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"tidelight/bnb"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

const (
	defaultTime      = 2 * time.Second
	defaultExactTime = time.Minute
	maxThreads       = 64
	maxEffort        = 1_000_000_000
)

// Options steer [Solve]. The zero value runs "best" for two seconds.
type Options struct {
	// Method and Order are among those that [Methods] lists.
	Method, Order string

	// TimeLimit and Effort limit a search; it ends at the first that it meets.
	// With neither, "exact" gets a minute and the other methods two seconds.
	// A published heuristic always runs to its end.
	TimeLimit time.Duration
	// Effort counts work instead of time: 100 is about a second in a browser.
	// Without a TimeLimit, one scenario, seed, effort and thread count give
	// the same plan on every platform.
	Effort int

	Seed int64
	// Threads is the number of independent searches of "best" and "exact",
	// however many cores run them. Each one gets the whole limit.
	Threads int

	// Keep is an earlier plan. Its accepted demands and its lightpaths stay as
	// they are, and the other demands fit around them.
	Keep *plan.Plan

	// OnProgress receives better plans and bounds, up to twenty times a second.
	// No two calls overlap.
	OnProgress func(Progress)
	// OnStep receives the steps of "hssd" and "heer".
	OnStep func(plan.Step)
	// OnNode receives the branch-and-bound tree of the first search of "exact".
	OnNode func(bnb.Node)
}

// Progress is the best that a running solve has so far.
type Progress struct {
	Seconds float64  `json:"seconds"`
	Value   *float64 `json:"value,omitempty"`
	Bound   *float64 `json:"bound,omitempty"`
	// Plan has passed the checker. Its reasons for rejections are provisional.
	Plan *plan.Plan `json:"plan"`
}

// OptionError says which option is wrong, and why.
type OptionError struct{ Option, Message string }

func (e *OptionError) Error() string { return e.Option + ": " + e.Message }

func optionError(option, format string, args ...any) error {
	return &OptionError{option, fmt.Sprintf(format, args...)}
}

// resolved returns the options with every default spelt out.
func (o Options) resolved(problem scenario.Problem) (Options, error) {
	if err := o.resolveMethod(problem); err != nil {
		return o, err
	}
	switch {
	case o.TimeLimit < 0:
		return o, optionError("time", "must not be negative, but is %v", o.TimeLimit)
	case o.Effort < 0 || o.Effort > maxEffort:
		return o, optionError("effort", "must be from 1 to %d, but is %d", maxEffort, o.Effort)
	case o.Threads < 0 || o.Threads > maxThreads:
		return o, optionError("threads", "must be from 1 to %d, but is %d", maxThreads, o.Threads)
	}
	if o.TimeLimit == 0 && o.Effort == 0 {
		o.TimeLimit = defaultTime
		if o.Method == exact.Name {
			o.TimeLimit = defaultExactTime
		}
	}
	if o.Threads == 0 || o.Method != best.Name && o.Method != exact.Name {
		o.Threads = 1
	}
	return o, nil
}

func (o *Options) resolveMethod(problem scenario.Problem) error {
	o.Method = cmp.Or(o.Method, best.Name)
	methods := planners[problem].methods
	names := make([]string, len(methods))
	for i, m := range methods {
		names[i] = m.Name
	}
	i := slices.Index(names, o.Method)
	if i < 0 {
		return optionError("method", "the %s problem has no method %q; it has %s", problem, o.Method, strings.Join(names, ", "))
	}
	switch orders := methods[i].Orders; {
	case o.Order == "" && len(orders) > 0:
		o.Order = orders[0]
	case o.Order != "" && len(orders) == 0:
		return optionError("order", "the method %s has no orders", o.Method)
	case o.Order != "" && !slices.Contains(orders, o.Order):
		return optionError("order", "the method %s has no order %q; it has %s", o.Method, o.Order, strings.Join(orders, ", "))
	}
	return nil
}
