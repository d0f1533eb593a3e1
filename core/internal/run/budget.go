package run

import (
	"context"
	"math"
	"time"
)

// WorkPerEffort is the work that one point of effort buys. A unit of work is
// about 10 ns in a browser, as in bnb, so an effort of 100 is about a second.
const WorkPerEffort = 1_000_000

// pollEvery is the work between two looks at the clock and the context. In
// WebAssembly no timer fires during a busy loop, so both must be polled.
const pollEvery = 50_000

// Budget limits a search by counted work, by time, or by both. Under a work
// limit alone, nothing that it returns depends on the clock.
type Budget struct {
	meter *meter
	// The budget covers work in [workFrom, workTo) and time in [from, to).
	workFrom, workTo int64
	from, to         time.Duration
}

// meter is what a budget shares with its parts.
type meter struct {
	ctx      context.Context
	began    time.Time
	work     int64
	nextPoll int64
	now      time.Duration // since began, at the last poll
	stopped  bool
}

const unlimited = math.MaxInt64

// NewBudget starts a budget of so much work and time, where 0 is no limit. It
// also ends when ctx does.
func NewBudget(ctx context.Context, work int64, limit time.Duration) *Budget {
	b := &Budget{meter: &meter{ctx: ctx, began: time.Now()}, workTo: unlimited, to: unlimited}
	if work > 0 {
		b.workTo = work
	}
	if limit > 0 {
		b.to = limit
	}
	return b
}

// Spend counts work and reports whether any budget is left.
func (b *Budget) Spend(work int) bool {
	m := b.meter
	m.work += int64(work)
	if m.work >= m.nextPoll {
		m.poll()
	}
	return !m.stopped && m.work < b.workTo && m.now < b.to
}

func (m *meter) poll() {
	m.nextPoll = m.work + pollEvery
	m.stopped = m.ctx.Err() != nil
	m.now = time.Since(m.began)
}

// Left reports whether any budget is left.
func (b *Budget) Left() bool { return b.Spend(0) }

// Stopped reports whether the user has asked to stop. A published heuristic
// runs past its limits, so that it gives the published result, but not past this.
func (b *Budget) Stopped() bool { return b.meter.stopped }

// Work returns the work counted since the budget began.
func (b *Budget) Work() int64 { return b.meter.work - b.workFrom }

// Used returns the share of the budget that is spent, from 0 to 1.
func (b *Budget) Used() float64 {
	used := 0.0
	if b.workTo != unlimited {
		used = float64(b.Work()) / float64(max(1, b.workTo-b.workFrom))
	}
	if b.to != unlimited {
		used = max(used, float64(b.meter.now-b.from)/float64(max(1, b.to-b.from)))
	}
	return min(used, 1)
}

// Part returns a budget for one phase of a search: the given share of what is
// left. What the part spends, the whole spends too.
func (b *Budget) Part(share float64) *Budget {
	m := b.meter
	m.poll()
	part := &Budget{meter: m, workFrom: m.work, workTo: b.workTo, from: m.now, to: b.to}
	if b.workTo != unlimited {
		part.workTo = m.work + int64(share*float64(b.workTo-m.work))
	}
	if b.to != unlimited {
		part.to = m.now + time.Duration(share*float64(b.to-m.now))
	}
	return part
}

// AtMost returns a part of the budget that ends after the given work, or sooner.
func (b *Budget) AtMost(work int64) *Budget {
	part := b.Part(1)
	part.workTo = min(part.workTo, part.workFrom+work)
	return part
}
