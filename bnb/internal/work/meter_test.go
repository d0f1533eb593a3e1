package work

import (
	"context"
	"testing"
	"time"
)

func TestWorkLimitIsExact(t *testing.T) {
	m := NewMeter(context.Background(), time.Time{}, 1000)
	for !m.Stopped() {
		m.Add(1)
	}
	if m.Used() != 1000 || m.Reason() != WorkLimit {
		t.Errorf("stopped at %d for reason %d", m.Used(), m.Reason())
	}
}

func TestSubStopsAloneOrWithItsParent(t *testing.T) {
	parent := NewMeter(context.Background(), time.Time{}, 100)
	for _, want := range []struct{ part, whole int64 }{{60, 60}, {40, 100}} {
		part := parent.Sub(60)
		for !part.Stopped() {
			part.AddSteps(1)
		}
		if part.Used() != want.part || parent.Used() != want.whole || parent.Stopped() != (want.whole == 100) {
			t.Errorf("used %d of %d, want %+v", part.Used(), parent.Used(), want)
		}
	}
}

func TestCancellationReachesASub(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	part := NewMeter(ctx, time.Time{}, 0).Sub(PerSecond)
	if part.Stopped() {
		t.Fatal("stopped at once")
	}
	cancel()
	part.AddSteps(pollInterval)
	if !part.Stopped() || part.Reason() != Cancelled {
		t.Errorf("reason %d after cancelling", part.Reason())
	}
}

func TestPastDeadlines(t *testing.T) {
	past := time.Unix(1, 0)
	ctx, cancel := context.WithDeadline(context.Background(), past)
	defer cancel()
	for _, m := range []*Meter{NewMeter(context.Background(), past, 0), NewMeter(ctx, time.Time{}, 0)} {
		if !m.Stopped() || m.Reason() != TimeLimit {
			t.Errorf("reason %d after the deadline", m.Reason())
		}
	}
}
