package experiment

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"tidelight/core"
	"tidelight/core/scenario"
)

const (
	// DefaultSets is the number of demand sets that the thesis averages over.
	DefaultSets = 5
	// DefaultEffort is about half a second of each search in a browser.
	DefaultEffort = 50

	maxSets  = 1000
	maxCells = 400
)

// Options say how thoroughly an experiment runs.
type Options struct {
	// Sets is the number of demand sets, seeded Seed, Seed+1 and so on.
	Sets int   `json:"sets,omitempty"`
	Seed int64 `json:"seed"`
	// Effort limits each search whose settings name no effort.
	Effort int `json:"effort,omitempty"`
}

// Sweep is an experiment that is ready to run. Its jobs are numbered so that
// every cell gets its first demand set before any gets its second.
type Sweep struct {
	definition Definition
	options    Options
	own        *scenario.Scenario
	trials     []trial    // each distinct one once
	cells      [][]source // by row and column
}

// source names the trials that a cell reads. Baseline is -1 if it has none.
type source struct{ trial, baseline int }

// Prepare checks a definition and lays out its jobs.
func Prepare(d Definition, o Options) (w *Sweep, err error) {
	o.Sets, o.Effort = cmp.Or(o.Sets, DefaultSets), cmp.Or(o.Effort, DefaultEffort)
	switch cells := len(d.Rows) * len(d.Columns); {
	case o.Sets < 1 || o.Sets > maxSets:
		return nil, fmt.Errorf("sets: must be from 1 to %d, but is %d", maxSets, o.Sets)
	case o.Effort < 1:
		return nil, fmt.Errorf("effort: must be at least 1, but is %d", o.Effort)
	case cells == 0:
		return nil, errors.New("an experiment needs at least one row and one column")
	case cells > maxCells:
		return nil, fmt.Errorf("%d cells are past the limit of %d: split the experiment", cells, maxCells)
	}
	w = &Sweep{definition: d, options: o, cells: make([][]source, len(d.Rows))}
	if len(d.Scenario) > 0 {
		if w.own, _, err = scenario.Parse(d.Scenario); err != nil {
			return nil, fmt.Errorf("scenario: %w", err)
		}
	}
	known := map[string]int{}
	for r, row := range d.Rows {
		for _, column := range d.Columns {
			cell, err := w.addCell(known, row, column)
			if err != nil {
				return nil, fmt.Errorf("row %q, column %q: %w", row.Label, column.Label, err)
			}
			w.cells[r] = append(w.cells[r], cell)
		}
	}
	return w, nil
}

func (w *Sweep) addCell(known map[string]int, row Row, column Column) (cell source, err error) {
	d := w.definition
	if n := len(column.Published); n > 1 && n != len(d.Rows) {
		return cell, fmt.Errorf("published: has %d figures for %d rows", n, len(d.Rows))
	}
	measure := cmp.Or(column.Measure, d.Measure)
	cell.baseline = -1
	if cell.trial, err = w.addTrial(known, measure, d.Base, row.Set, column.Set); err != nil || column.Against == nil {
		return cell, err
	}
	against := column.Against
	if _, known := comparisons[against.As]; !known {
		return cell, fmt.Errorf("against.as: %q is not gain, saving or share", against.As)
	}
	cell.baseline, err = w.addTrial(known, cmp.Or(against.Measure, measure), d.Base, row.Set, column.Set, against.Set)
	return cell, err
}

// addTrial returns the number of a trial, having made sure that it can run.
func (w *Sweep) addTrial(known map[string]int, measure string, layers ...Settings) (int, error) {
	t, err := layer(layers...)
	if err != nil {
		return 0, err
	}
	m, err := findMeasure(measure)
	if err != nil {
		return 0, err
	}
	if problem := w.problem(t); m.Problem != "" && m.Problem != problem {
		return 0, fmt.Errorf("measure: %s belongs to the %s problem, not to %s", m.Name, m.Problem, problem)
	}
	key, err := json.Marshal(t)
	if number, seen := known[string(key)]; seen || err != nil {
		return number, err
	}
	if _, err := t.scenario(w.own, w.options.Seed); err != nil {
		return 0, err
	}
	if err := t.checkMethod(w.problem(t)); err != nil {
		return 0, err
	}
	known[string(key)] = len(w.trials)
	w.trials = append(w.trials, t)
	return len(w.trials) - 1, nil
}

func (w *Sweep) problem(t trial) scenario.Problem {
	if w.own != nil && (t.Network == "" || t.Network == ownNetwork) {
		return cmp.Or(t.Problem, w.own.Problem)
	}
	return cmp.Or(t.Problem, scenario.Schedule)
}

func (t trial) checkMethod(problem scenario.Problem) error {
	var names []string
	for _, m := range core.Methods(problem) {
		names = append(names, m.Name)
		switch {
		case m.Name != cmp.Or(t.Method, "best"):
		case t.Order == "" || slices.Contains(m.Orders, t.Order):
			return nil
		default:
			return fmt.Errorf("order: the method %s has no order %q", m.Name, t.Order)
		}
	}
	return fmt.Errorf("method: the %s problem has no method %q; it has %q", problem, t.Method, names)
}

// Jobs returns the number of jobs.
func (w *Sweep) Jobs() int { return len(w.trials) * w.options.Sets }

// RunJob runs one job. A job that ctx cuts short gives ctx's error, since half
// a search would bias its cell.
func (w *Sweep) RunJob(ctx context.Context, job int) (*Outcome, error) {
	if job < 0 || job >= w.Jobs() {
		return nil, fmt.Errorf("there is no job %d among %d", job, w.Jobs())
	}
	t, seed := w.trials[job%len(w.trials)], w.options.Seed+int64(job/len(w.trials))
	s, err := t.scenario(w.own, seed)
	if err != nil {
		return nil, err
	}
	if s, err = withTopology(ctx, s, seed); err != nil {
		return nil, err
	}
	p, err := core.Solve(ctx, s, core.Options{Method: t.Method, Order: t.Order, Effort: cmp.Or(t.Effort, w.options.Effort), Seed: seed})
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return observe(s, p), nil
}

// Run runs every job, so many at a time, and calls progress, if it is not nil,
// after each. When ctx ends, the table holds the jobs that had finished.
func (w *Sweep) Run(ctx context.Context, workers int, progress func(done int)) (*Table, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var (
		outcomes = make([]*Outcome, w.Jobs())
		next     atomic.Int64
		group    sync.WaitGroup
		mutex    sync.Mutex
		done     int
		failure  error
	)
	record := func(job int, outcome *Outcome, err error) {
		mutex.Lock()
		defer mutex.Unlock()
		switch {
		case err == nil:
			outcomes[job] = outcome
			if done++; progress != nil {
				progress(done)
			}
		case ctx.Err() == nil:
			failure = err
			stop()
		}
	}
	for range min(max(workers, 1), w.Jobs()) {
		group.Go(func() {
			for job := int(next.Add(1)) - 1; job < w.Jobs() && ctx.Err() == nil; job = int(next.Add(1)) - 1 {
				outcome, err := w.RunJob(ctx, job)
				record(job, outcome, err)
			}
		})
	}
	group.Wait()
	if failure != nil {
		return nil, failure
	}
	return w.Table(outcomes), nil
}
