package schedule

import (
	"context"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"tidelight/bnb"
	"tidelight/core/internal/routes"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/dual"
	"tidelight/core/internal/schedule/ilp"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// tinyCase is a random scenario, at times with a plan to keep, and its optimum by brute force.
type tinyCase struct {
	*scenario.Scenario
	keep    *plan.Plan
	optimum float64
}

func eachTinyCase(t *testing.T, seed int64, count int, test func(t *testing.T, c tinyCase)) {
	for stream := 0; count > 0 && !t.Failed(); stream++ {
		rand := run.NewRand(seed, stream)
		c, known := tinyCase{Scenario: randomScenario(t, rand, tiny(rand))}, false
		if rand.IntN(4) == 0 {
			c.keep = partOf(t, c.Scenario, rand)
		}
		if c.optimum, known = bruteOptimum(c.Scenario, c.keep); known {
			count--
			if test(t, c); t.Failed() {
				t.Logf("stream %d, optimum %v, keeping %v: %s", stream, c.optimum, c.keep, c.JSON())
			}
		}
	}
}

func TestExactAndBestEqualBruteForce(t *testing.T) {
	eachTinyCase(t, 1, 600, func(t *testing.T, c tinyCase) {
		for _, method := range []string{"exact", "best"} {
			r := newRun(method, 200)
			r.Keep = c.keep
			r.OnBound = func(bound float64) {
				if c.optimum >= 0 && worse(c.Scenario, bound, c.optimum) {
					t.Errorf("%s: brute force passes the bound %v", method, bound)
				}
			}
			p := solve(t, c.Scenario, r)
			if differ(c.Scenario, valueOf(p), c.optimum) || p.Status != plan.Optimal && p.Status != plan.Infeasible {
				t.Errorf("%s gives %v, %s", method, valueOf(p), p.Status)
			}
			assertKept(t, c.keep, p)
		}
	})
}

func assertKept(t *testing.T, keep, p *plan.Plan) {
	t.Helper()
	for q := 0; keep != nil && q < len(keep.Demands); q++ {
		if keep.Demands[q].Accepted && !reflect.DeepEqual(keep.Demands[q], p.Demands[q]) {
			t.Errorf("the kept demand %s has changed", keep.Demands[q].ID)
		}
	}
}

// modelOptimum solves a model alone: -1 if it is infeasible.
func modelOptimum(t *testing.T, model *bnb.Model) (value float64, proved bool) {
	t.Helper()
	result, err := bnb.Solve(context.Background(), model, bnb.Options{WorkLimit: 20 * run.WorkPerEffort})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status == bnb.Infeasible {
		return -1, true
	}
	return result.Objective, result.Status == bnb.Optimal
}

func TestExportedFormsEqualBruteForce(t *testing.T) {
	for printed, count := range map[bool]int{false: 400, true: 120} {
		proofs := 0
		eachTinyCase(t, 2, count, func(t *testing.T, c tinyCase) {
			model, err := Model(c.Scenario, c.keep, printed)
			if err != nil {
				t.Fatal(err)
			}
			if value, proved := modelOptimum(t, model); proved {
				if proofs++; differ(c.Scenario, value, c.optimum) {
					t.Errorf("%s has the optimum %v", model.Name, value)
				}
			}
		})
		if proofs < count*3/4 {
			t.Errorf("printed %v: only %d of %d models were solved", printed, proofs, count)
		}
	}
}

// With one option listed for each demand, the bounds and the flow model must still hold over all routes.
func TestBoundsHoldBeyondTheListedRoutes(t *testing.T) {
	always := func(int) bool { return true }
	eachTinyCase(t, 3, 500, func(t *testing.T, c tinyCase) {
		p := problem.New(c.Scenario, c.keep)
		if p.ListMoreOptions(1, always); c.optimum < 0 {
			return
		}
		counted := ilp.NewCounted(p.NewRows(), ilp.Goal{ServeAll: p.ServesAll(), Channels: p.Channels})
		value, proved := modelOptimum(t, counted.Model)
		if proved && (worse(c.Scenario, value, c.optimum) || ilp.CountingSuffices(p) && differ(c.Scenario, value, c.optimum)) {
			t.Errorf("%s has the optimum %v", counted.Model.Name, value)
		}
		prices := dual.New(p.NewRows())
		if p.ServesAll() {
			prices.BoundChannels(p.Channels+1, always)
			value = float64(max(prices.CertifyChannels(always), dual.CutBound(p, p.Channels+1, always)))
		} else {
			prices.BoundWorth(0, always)
			value = float64(prices.CertifyWorth(always)) * p.Unit
		}
		if worse(c.Scenario, value, c.optimum) {
			t.Errorf("brute force passes the bound %v", value)
		}
	})
}

// pin writes out every demand's candidate routes.
func pin(s *scenario.Scenario) {
	p := problem.New(s, nil)
	for q := range s.Demands {
		candidates, _ := p.Candidates(q, 100)
		s.Demands[q].Routes = names(p.Graph, candidates)
	}
}

func eachDemand(change func(s *scenario.Scenario, d *scenario.Demand)) func(*scenario.Scenario) {
	return func(s *scenario.Scenario) {
		for q := range s.Demands {
			change(s, &s.Demands[q])
		}
	}
}

var freedoms = map[string]func(*scenario.Scenario){
	"a freer mode": eachDemand(func(_ *scenario.Scenario, d *scenario.Demand) { d.Mode, d.MaxSegments = scenario.Segmented, 0 }),
	"a wider window": eachDemand(func(s *scenario.Scenario, d *scenario.Demand) {
		if d.Window[1] = min(d.Window[1]+60, d.Window[0]+s.Time.Period); d.Mode == scenario.Fixed {
			d.Mode = scenario.Sliding
		}
	}),
	"conversion":       func(s *scenario.Scenario) { s.Network.Conversion = true },
	"a route per slot": func(s *scenario.Scenario) { s.Rules.Routing, s.Rules.KeepChannels = scenario.PerSlot, false },
	"added routes":     eachDemand(func(s *scenario.Scenario, d *scenario.Demand) { s.Rules.Routes, d.Routes = scenario.AllRoutes, nil }),
	"sharing": func(s *scenario.Scenario) {
		if s.Rules.Protection == scenario.Dedicated {
			s.Rules.Protection = scenario.Shared
		}
	},
}

var symmetries = map[string]func(*scenario.Scenario){
	"rotating the day": eachDemand(func(s *scenario.Scenario, d *scenario.Demand) {
		start := (d.Window.Start() + 120) % s.Time.Period
		d.Window = scenario.Window{start, start + d.Window.Length()}
	}),
	"renaming nodes": func(s *scenario.Scenario) {
		pin(s)
		rename := func(ids ...*string) {
			for _, id := range ids {
				*id = strconv.Itoa(999 - int((*id)[1]))
			}
		}
		for v := range s.Network.Nodes {
			rename(&s.Network.Nodes[v].ID)
		}
		for l := range s.Network.Links {
			rename(&s.Network.Links[l].From, &s.Network.Links[l].To)
		}
		for q := range s.Demands {
			rename(&s.Demands[q].From, &s.Demands[q].To)
			for _, route := range s.Demands[q].Routes {
				for i := range route {
					rename(&route[i])
				}
			}
		}
		slices.Reverse(s.Network.Nodes)
		slices.Reverse(s.Network.Links)
	},
}

func TestFreedomNeverHurtsAndSymmetryChangesNothing(t *testing.T) {
	for stream := range 200 {
		rand := run.NewRand(4, stream)
		s := randomScenario(t, rand, tiny(rand))
		before := optimum(t, s)
		for name, change := range freedoms {
			if after := optimum(t, changed(t, s, change)); worse(s, after, before) {
				t.Fatalf("%s takes the optimum from %v to %v: %s", name, before, after, s.JSON())
			}
		}
		for name, change := range symmetries {
			if after := optimum(t, changed(t, s, change)); differ(s, after, before) {
				t.Fatalf("%s takes the optimum from %v to %v: %s", name, before, after, s.JSON())
			}
		}
	}
}

// These scenarios are too large for proofs, so every search gets its turn.
func TestLargerScenariosUnderEveryRule(t *testing.T) {
	for stream := range 100 {
		rand := run.NewRand(5, stream)
		channels := oneOf(rand, 3, 4, 6, 8, 70)
		s := randomScenario(t, rand, size{5 + rand.IntN(6), oneOf(rand, 1, 6, 12, 24), channels, min(channels*(10+rand.IntN(20)), 400)})
		r := newRun("best", oneOf(rand, 1, 5, 20))
		if rand.IntN(4) == 0 {
			r.Keep = partOf(t, s, rand)
		}
		best := solve(t, s, r)
		assertKept(t, r.Keep, best)
		assertSurvivesEveryCut(t, s, best)
		for _, order := range []string{"slots", "urgent", "random"} {
			h := newRun("hssd", 1)
			h.Order, h.Keep = order, r.Keep
			published := solve(t, s, h)
			assertKept(t, r.Keep, published)
			assertSurvivesEveryCut(t, s, published)
			if worse(s, valueOf(best), valueOf(published)) {
				t.Errorf("stream %d: best gives %v, and H-SSD by %s %v", stream, valueOf(best), order, valueOf(published))
			}
		}
	}
}

// assertSurvivesEveryCut cuts each link, moves the demands hit to their backups,
// and requires every channel to have one user at most.
func assertSurvivesEveryCut(t *testing.T, s *scenario.Scenario, p *plan.Plan) {
	t.Helper()
	g := routes.NewGraph(s.Network)
	for link := 0; link < g.Links && s.Rules.Protection != scenario.Unprotected; link++ {
		hit := func(path plan.Path) bool { return slices.Contains(g.LinksOf(g.Route(path.Route)), link) }
		lit := map[[3]int]bool{}
		for _, d := range p.Demands {
			for _, piece := range d.Pieces {
				path := piece.Path
				if hit(path) {
					path = *piece.Backup
				}
				for hop, f := range g.Route(path.Route) {
					for minute := piece.Start; minute < piece.End; minute += s.Time.Slot {
						for _, k := range path.Channels[hop] {
							at := [3]int{f, minute % s.Time.Period, k}
							if lit[at] || g.Fibres[f].Link == link {
								t.Fatalf("%s is lost when link %d is cut", d.ID, link)
							}
							lit[at] = true
						}
					}
				}
			}
		}
	}
}
