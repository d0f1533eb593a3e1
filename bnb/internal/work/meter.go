// Package work counts the solver's effort and tells it when to stop.
//
// Time is counted in work done, so that a run under a work limit repeats
// exactly on any machine. A unit is about ten nanoseconds in WebAssembly.
package work

import (
	"context"
	"math"
	"time"
)

// PerSecond is about the work that WebAssembly does in one second.
const PerSecond = 100_000_000

// stepsPerUnit is the passes through a tight numerical loop that make a unit.
const stepsPerUnit = 3

// pollInterval is the steps between two looks at the context and the clock.
const pollInterval = 50_000 * stepsPerUnit

// Reason says why a meter has stopped.
type Reason uint8

// The reasons to stop.
const (
	Running Reason = iota
	Cancelled
	TimeLimit
	WorkLimit
)

// Meter adds up work and watches the limits. It is for one goroutine.
type Meter struct {
	ctx      context.Context
	deadline time.Time
	parent   *Meter
	total    *int64 // steps, shared by a meter and all its descendants
	start    int64  // *total when the meter was made
	end      int64  // *total at which the work limit is reached
	nextPoll int64
	reason   Reason
}

// NewMeter returns a meter that stops when ctx ends, at the deadline, or after
// limit units. The zero deadline and a limit of 0 or less mean none.
func NewMeter(ctx context.Context, deadline time.Time, limit int64) *Meter {
	// In WebAssembly no timer fires during a busy loop, so the context's own
	// deadline has to be read from the clock too.
	if d, ok := ctx.Deadline(); ok && (deadline.IsZero() || d.Before(deadline)) {
		deadline = d
	}
	if limit <= 0 {
		limit = math.MaxInt64
	}
	return &Meter{ctx: ctx, deadline: deadline, total: new(int64), end: after(0, limit)}
}

// Unlimited returns a meter that only counts.
func Unlimited() *Meter { return NewMeter(context.Background(), time.Time{}, 0) }

// Sub returns a meter for a part of the job. It stops when m does, or once
// limit more units have been added to either, and its work counts towards m.
func (m *Meter) Sub(limit int64) *Meter {
	now := *m.total
	return &Meter{parent: m, total: m.total, start: now, end: after(now, limit)}
}

// after returns the count of steps that lies the given units beyond now.
func after(now, units int64) int64 {
	return now + stepsPerUnit*min(units, (math.MaxInt64-now)/stepsPerUnit)
}

// Add records work done.
func (m *Meter) Add(units int) { *m.total += stepsPerUnit * int64(units) }

// AddSteps records passes through a tight loop, each a multiply-add or the like.
func (m *Meter) AddSteps(steps int) { *m.total += int64(steps) }

// Steps returns Used in the measure of AddSteps.
func (m *Meter) Steps() int64 { return *m.total - m.start }

// Used returns the work done since the meter was made.
func (m *Meter) Used() int64 { return m.Steps() / stepsPerUnit }

// Stopped reports whether a limit has been reached. It is cheap enough to call
// in every pass of a long loop, and once true it stays true.
func (m *Meter) Stopped() bool {
	return *m.total >= m.nextPoll && m.poll()
}

// Reason returns why Stopped reported true, or Running if it has not.
func (m *Meter) Reason() Reason { return m.reason }

func (m *Meter) poll() bool {
	if m.reason == Running {
		m.reason = m.check()
	}
	if m.reason != Running {
		return true
	}
	m.nextPoll = min(*m.total+pollInterval, m.end)
	if m.parent != nil {
		m.nextPoll = min(m.nextPoll, m.parent.nextPoll)
	}
	return false
}

func (m *Meter) check() Reason {
	switch {
	case m.parent != nil && m.parent.Stopped():
		return m.parent.reason
	case *m.total >= m.end:
		return WorkLimit
	case m.parent != nil:
		return Running
	case !m.deadline.IsZero() && !time.Now().Before(m.deadline):
		return TimeLimit
	case m.ctx.Err() != nil:
		return Cancelled
	}
	return Running
}
