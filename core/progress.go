package core

import (
	"context"
	"sync"
	"time"

	"tidelight/core/internal/measure"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
)

const (
	// reportEvery is the least time between two reports of one search.
	reportEvery = 50 * time.Millisecond
	// reportShare spaces reports further, so that at most one part in so many
	// of a search's time goes on them.
	reportShare = 20

	provisionalReason = "the search had found no room for it when it was stopped"
)

// progress tells the caller of the best plan of all searches.
type progress struct {
	*job
	mutex sync.Mutex
	best  *plan.Plan
}

// watcher holds what one search has reported since its last turn to speak.
type watcher struct {
	*progress
	build func() *plan.Plan
	bound *float64
	news  bool
	due   time.Time
	took  time.Duration // by the last report
}

// watch connects a search to the progress. The search must poll the returned
// context, which is how a report that was held back gets its turn.
func (p *progress) watch(ctx context.Context, r *run.Run) context.Context {
	w := &watcher{progress: p}
	r.OnPlan = func(build func() *plan.Plan) {
		w.build, w.news = build, true
		w.flush()
	}
	r.OnBound = func(bound float64) {
		w.bound, w.news = &bound, true
		w.flush()
	}
	return polled{ctx, func() error {
		w.flush()
		return ctx.Err()
	}}
}

func (w *watcher) flush() {
	if !w.news || w.build == nil {
		return
	}
	began := time.Now()
	if began.Before(w.due) {
		return
	}
	w.news = false
	p := new(*w.build())
	p.Status, p.Bound = "", w.bound
	// A plan that fails is not shown. The search's last plan fails loudly.
	if w.certify(p) == nil {
		w.announce(p)
	}
	// One slow report says little: the first runs on cold code, and any may meet a collection.
	took := time.Since(began)
	w.due, w.took = began.Add(max(reportEvery, reportShare*min(took, w.took))), took
}

func (p *progress) announce(latest *plan.Plan) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	plans := []*plan.Plan{latest}
	if p.best != nil {
		plans = append(plans, p.best)
	}
	shown := p.merge(plans)
	p.best = shown

	shown = new(*shown)
	shown.Seconds = latest.Seconds
	shown.Demands = append([]plan.Demand{}, shown.Demands...)
	for i := range shown.Demands {
		if d := &shown.Demands[i]; !d.Accepted && d.Reason == "" {
			d.Reason = provisionalReason
		}
	}
	shown.Results = measure.Results(p.scenario, shown, nil)
	p.options.OnProgress(Progress{Seconds: shown.Seconds, Value: shown.Value, Bound: shown.Bound, Plan: shown})
}
