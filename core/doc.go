// Package core plans periodic traffic in optical networks.
//
// [Solve] takes a [scenario.Scenario], runs the chosen method within its
// limits and returns a [plan.Plan] that has passed package check. The methods
// come in three kinds:
//
//   - "best", the default, is an anytime search with a valid bound;
//   - "exact" solves an ILP with package bnb, and ends with a proof or a gap;
//   - the rest are the heuristics and baselines of Ying Chen, "Resource
//     Allocation for Periodic Traffic Demands in WDM Networks" (PhD thesis,
//     University of Windsor, 2013).
//
// A bound, and the status optimal, hold under the scenario's rules and
// candidate routes.
package core
