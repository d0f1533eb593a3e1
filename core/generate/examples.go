package generate

import (
	"fmt"
	"strings"

	"tidelight/core/scenario"
)

// ExampleInfo describes a named example.
type ExampleInfo struct {
	Name        string           `json:"name"`
	Title       string           `json:"title"`
	Problem     scenario.Problem `json:"problem"`
	Description string           `json:"description"`
}

type example struct {
	ExampleInfo
	build func() (*scenario.Scenario, error)
}

// Examples lists the named examples. The page opens on the first.
func Examples() []ExampleInfo {
	var infos []ExampleInfo
	for _, e := range examples() {
		infos = append(infos, e.ExampleInfo)
	}
	return infos
}

// Example returns a named example in canonical form.
func Example(name string) (*scenario.Scenario, error) {
	var names []string
	for _, e := range examples() {
		if e.Name == name {
			return e.scenario()
		}
		names = append(names, e.Name)
	}
	return nil, fmt.Errorf("there is no example %q: choose %s", name, strings.Join(names, ", "))
}

func (e example) scenario() (*scenario.Scenario, error) {
	s, err := e.build()
	if err != nil {
		return nil, err
	}
	s.Format, s.Name, s.Notes, s.Problem = scenario.Format, e.Title, e.Description, e.Problem
	s, _, err = s.Canonical()
	return s, err
}

// workload returns the builder of a seeded workload on a built-in network.
func workload(network string, o Options) func() (*scenario.Scenario, error) {
	return func() (*scenario.Scenario, error) {
		n, err := Network(network)
		if err != nil {
			return nil, err
		}
		return Scenario(n, o)
	}
}

// examples is the catalogue. Links name its entries, so none may be renamed.
func examples() []example {
	const schedule, energy, design = scenario.Schedule, scenario.Energy, scenario.Design
	return []example{
		{ExampleInfo{"research-day", "A day of research data on NSFNET", schedule,
			"Universities move their data over two channels a fibre. Each transfer has a window, and may pause and resume."},
			researchDay},
		{ExampleInfo{"night-backups", "Night backups on NSFNET", schedule,
			"Fixed, sliding and segmented transfers whose windows run past midnight."},
			nightBackups},
		{ExampleInfo{"busy-nsfnet", "A busy NSFNET", schedule,
			"300 segmented demands compete for 16 channels, as in chapter 5 of the thesis."},
			workload("nsfnet", Options{Demands: 300, Widen: 2 * hour, Seed: 1})},
		{ExampleInfo{"six-nodes", "Six nodes, fixed times", schedule,
			"32 fixed demands on four channels: small enough to solve with a proof."},
			workload("six", Options{Demands: 32, Channels: 4, Conversion: true, Seed: 1})},
		{ExampleInfo{"protected-europe", "Protected lightpaths in Europe", schedule,
			"40 sliding demands on COST 239, each with a shared backup against any one cut."},
			workload("cost239", Options{Demands: 40, Channels: 4, Mode: scenario.Sliding, Widen: 2 * hour, Seed: 1,
				Rules: scenario.Rules{Protection: scenario.Shared}})},
		{ExampleInfo{"fewest-channels", "The fewest channels", schedule,
			"Serve all 40 demands on NSFNET with as few channels as possible."},
			workload("nsfnet", Options{Demands: 40, Channels: 32, Seed: 1, Rules: scenario.Rules{Objective: scenario.Channels}})},
		{ExampleInfo{"green-europe", "Saving energy in Europe", energy,
			"60 small demands on COST 239 share lightpaths so that the others can sleep."},
			workload("cost239", Options{Problem: energy, Demands: 60, Widen: 2 * hour, Seed: 1})},
		{ExampleInfo{"green-nsfnet", "A day of power on NSFNET", energy,
			"385 demands of low overlap, as in chapter 4 of the thesis. The planner designs the lightpaths first."},
			workload("nsfnet", Options{Problem: energy, Demands: 385, Lightpaths: Designed, Seed: 1})},
		{ExampleInfo{"design-six", "Designing six nodes", design,
			"Choose up to three lightpaths out of each node for 63 demands, as in chapter 3 of the thesis."},
			workload("six", Options{Problem: design, Demands: 63, Overlap: Medium, Seed: 1})},
		{ExampleInfo{"design-brazil", "A survivable design for Brazil", design,
			"Lightpaths with shared backups for 100 demands on RNP."},
			workload("rnp", Options{Problem: design, Demands: 100, Ports: 3, Seed: 1, Rules: scenario.Rules{Protection: scenario.Shared}})},
		{ExampleInfo{"sliding", "Two sliding demands", schedule,
			"Two demands clash at fixed times, and both fit once they may slide (figure 2.1 of the thesis)."},
			slidingPair},
		{ExampleInfo{"segments", "A demand in two segments", schedule,
			"Two demands fit only if one pauses for the other (figure 1.3 of the thesis)."},
			segmentedPair},
		{ExampleInfo{"continuity", "Channel continuity on a ring", schedule,
			"Every fibre has room for all three demands, yet without conversion only two fit."},
			continuityRing},
		{ExampleInfo{"shared-backup", "Two backups on one channel", schedule,
			"Primaries with no link in common can share a backup channel (figures 2.2 and 2.3 of the thesis)."},
			sharedBackup},
		{ExampleInfo{"grooming", "Grooming on a line", design,
			"Six small demands need far fewer than six lightpaths."},
			groomingLine},
		{ExampleInfo{"sleeping", "Letting lightpaths sleep", energy,
			"A new demand takes two lightpaths that are awake anyway, not the direct one (figures 4.1 to 4.3 of the thesis)."},
			sleepingLightpaths},
		{ExampleInfo{"greedy-trap", "A trap for greedy choices", schedule,
			"Four demands could share one channel, but H-SSD's order decides how many do."},
			greedyTrap},
		{ExampleInfo{"detour", "A detour that saves energy", energy,
			"The largest demand could ride along with two small ones, but H-EER routes it first."},
			detour},
		{ExampleInfo{"odd-ring", "An odd ring", schedule,
			"Five demands in a circle, each in the way of its two neighbours: halves of them would fit better than wholes."},
			oddRing},
		{ExampleInfo{"rush-hour", "Rush hour on six nodes", schedule,
			"Eight demands on one channel a fibre, few enough to place by hand."},
			rushHour},
	}
}
