package run

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
)

// The first outputs of SplitMix64 from state 0, as its authors' code gives them.
func TestRandIsSplitMix64(t *testing.T) {
	var r Rand
	for _, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := r.Uint64(); got != want {
			t.Errorf("got %#x, want %#x", got, want)
		}
	}
}

func TestExponentialIsMinusLogOfUniform(t *testing.T) {
	r := NewRand(1, 0)
	for range 10_000 {
		twin := *r
		want := -math.Log(float64(twin.Uint64()) / (1 << 64))
		if got := r.Exponential(); math.Abs(got-want) > 1e-3 {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestShuffleIsUniform(t *testing.T) {
	r, seen := NewRand(2, 0), map[[3]int]int{}
	for range 6000 {
		items := []int{0, 1, 2}
		Shuffle(r, items)
		seen[[3]int(items)]++
	}
	for order, count := range seen {
		if len(seen) != 6 || count < 900 || count > 1100 {
			t.Errorf("%v came %d times of 6000, among %d orders", order, count, len(seen))
		}
	}
}

func TestPartsShareTheWork(t *testing.T) {
	whole := NewBudget(t.Context(), 1000, 0)
	whole.Spend(200)
	part := whole.Part(0.5)
	if got := []bool{part.Spend(399), part.Spend(1), whole.Left()}; !slices.Equal(got, []bool{true, false, true}) {
		t.Errorf("half of the remaining 800 ends wrongly: %v", got)
	}
	if whole.Used() != 0.6 || part.Used() != 1 {
		t.Errorf("used %v of the whole and %v of the part", whole.Used(), part.Used())
	}
	if whole.AtMost(5000).Spend(400) {
		t.Error("a part outlasts the whole")
	}
}

func TestBudgetNoticesTheContext(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	b := NewBudget(ctx, 0, 0)
	if !b.Left() {
		t.Fatal("an unlimited budget has run out")
	}
	stop()
	if b.Spend(pollEvery) || !b.Stopped() {
		t.Error("the budget goes on after its context")
	}
}

func TestAnnealerCools(t *testing.T) {
	b := NewBudget(t.Context(), 100, 0)
	a := NewAnnealer(b, NewRand(3, 0), 100, 1)
	for _, want := range []float64{100, 10, 1} {
		if got := a.Temperature(); math.Abs(got/want-1) > 0.05 {
			t.Errorf("temperature %v at %v of the budget, want %v", got, b.Used(), want)
		}
		b.Spend(50)
	}
	accepted := 0
	for range 10_000 {
		if a.Temperature() < a.Allowance() {
			accepted++
		}
	}
	if math.Abs(float64(accepted)/10_000-1/math.E) > 0.02 {
		t.Errorf("accepted %d of 10000 rises of one temperature, want 1/e", accepted)
	}
}

func TestOnlyALargeILPIsRefused(t *testing.T) {
	if err := (ILPSize{1000, 1000, 10_000}).Refusal(); err != nil {
		t.Error(err)
	}
	if err := (ILPSize{1e6, 2e6, 1e7}).Refusal(); err == nil || !strings.Contains(err.Error(), "2000000 variables") {
		t.Errorf("got %v", err)
	}
}
