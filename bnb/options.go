package bnb

import "time"

// Options steer [Solve]. The zero value asks for a proved optimum, without limits.
// Reaching a limit is not an error: the result holds the best solution and a valid bound.
type Options struct {
	// TimeLimit bounds the wall-clock time.
	TimeLimit time.Duration
	// WorkLimit bounds the work done, which unlike time is the same on every
	// machine. 1e8 units take about a second in WebAssembly.
	WorkLimit int64
	// NodeLimit bounds the nodes of the search tree; 1 stops after the root.
	NodeLimit int64
	// MemoryLimit bounds the solver's estimated memory, in bytes. A model
	// whose [EstimateMemory] exceeds it is refused with an error.
	MemoryLimit int64
	// Gap stops the search once [Result.Gap] is at most this fraction.
	Gap float64

	// Seed varies the solver's random choices.
	Seed uint64
	// Start is a known solution, one value per variable. NaN marks a value
	// for the solver to fill in. A start that cannot be completed into a
	// feasible solution is ignored.
	Start []float64
	// Cutoff, when set, admits only solutions strictly better than it. If
	// there is none, the status is [Infeasible] and the bound is the cutoff.
	Cutoff *float64

	// NoPresolve and NoCuts switch off those techniques, to study their effect.
	NoPresolve, NoCuts bool

	// OnProgress is called with each better solution, and from time to time between them.
	OnProgress func(Progress)
	// OnNode is called when a node of the search tree has been dealt with.
	OnNode func(Node)
}

// Progress is a snapshot of a running search.
type Progress struct {
	// Objective is the best solution's; see [Result] for its value while there is none.
	Objective float64
	// Bound is the proved limit on the optimum.
	Bound float64
	// Values holds the solution when this call announces a better one, else nil.
	// It has been checked against the model, and the callee may keep it.
	Values []float64
	// Nodes counts the nodes processed, and Open those waiting.
	Nodes, Open int64
	Work        int64
}

// Node describes one node of the search tree. A parent is reported before its children.
type Node struct {
	// ID counts from 1. Parent is 0 at a root; each restart begins a new root.
	ID     int64 `json:"id"`
	Parent int64 `json:"parent"`
	Depth  int   `json:"depth"`
	// Variable, Direction and Value give the branch that made the node:
	// Variable ≤ Value for [Down], Variable ≥ Value for [Up]. A root has none.
	Variable  string    `json:"variable,omitempty"`
	Direction Direction `json:"direction,omitempty"`
	Value     float64   `json:"value"`
	// Bound limits the objective of every solution below the node.
	// It is nil for an infeasible node.
	Bound   *float64 `json:"bound,omitempty"`
	Outcome Outcome  `json:"outcome"`
}

// Direction is the side of a branch.
type Direction string

// The two sides of a branch.
const (
	Down Direction = "down"
	Up   Direction = "up"
)

// Outcome is what became of a node.
type Outcome string

// The outcomes of a node.
const (
	NodeBranched   Outcome = "branched"   // split in two
	NodeIntegral   Outcome = "integral"   // its relaxation's optimum is a solution
	NodePruned     Outcome = "pruned"     // it cannot beat the best solution
	NodeInfeasible Outcome = "infeasible" // it holds no solution
	NodeRestarted  Outcome = "restarted"  // the search began again on a smaller model
)
