// Package plan defines the answer to a scenario, and reads and writes the
// "tidelight-plan/1" document. Times are minutes and channels count from 1.
package plan

// Format is the version tag of the plan document.
const Format = "tidelight-plan/1"

// Plan says what happens to every demand of a scenario.
type Plan struct {
	Format  string `json:"format"`
	Problem string `json:"problem"`
	Method  string `json:"method,omitempty"`
	Seed    int64  `json:"seed"`
	Status  Status `json:"status"`
	// Value is the objective, in watt-hours per period for energy. It is nil
	// when an objective that must serve everything could not.
	Value *float64 `json:"value,omitempty"`
	// Bound is a value that no plan can beat under the scenario's rules and
	// candidate routes, if one is known. For energy it holds over the plans
	// that carry at least as much.
	Bound *float64 `json:"bound,omitempty"`
	// Carried is the sum of the accepted sizes of an energy plan.
	Carried *int    `json:"carried,omitempty"`
	Seconds float64 `json:"seconds"`
	// Notes are remarks for the reader, such as which resource ran out.
	Notes []string `json:"notes,omitempty"`
	// ContentionFree is H-SSD's share, from 0 to 1, of accepted demand-slots
	// that met no congested link.
	ContentionFree *float64 `json:"contentionFree,omitempty"`
	// Results are figures derived from the rest. The checker ignores them.
	Results *Results `json:"results,omitempty"`
	// Lightpaths are those that the plan chose to build.
	Lightpaths []Lightpath `json:"lightpaths,omitzero"`
	Demands    []Demand    `json:"demands"`
}

// Status says what was proved about a plan.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // proved: no plan is better
	Feasible   Status = "feasible"   // keeps every rule
	Infeasible Status = "infeasible" // proved: no plan serves everything
	Unknown    Status = "unknown"    // found no plan that serves everything, and no proof
)

// Demand is the fate of one demand.
type Demand struct {
	ID       string `json:"id"`
	Accepted bool   `json:"accepted"`
	// Reason says why a demand was rejected.
	Reason string `json:"reason,omitempty"`
	// Pieces place an accepted demand of a schedule.
	Pieces []Piece `json:"pieces,omitempty"`
	// Start and Via place an accepted demand of energy or design: when it
	// starts, and the ids of the lightpaths that it follows.
	Start *int     `json:"start,omitempty"`
	Via   []string `json:"via,omitempty"`
}

// Path is a route with the channels that it takes, one list for each hop.
type Path struct {
	Route    []string `json:"route"`
	Channels [][]int  `json:"channels"`
}

// Piece is an interval [Start, End) during which a demand keeps one path. It
// lies inside the demand's window, so it may pass the period's end.
type Piece struct {
	Start int `json:"start"`
	End   int `json:"end"`
	Path
	Backup *Path `json:"backup,omitempty"`
}

// Lightpath is a lightpath that holds its path all day.
type Lightpath struct {
	ID   string `json:"id"`
	From string `json:"from"`
	To   string `json:"to"`
	Path
	Backup *Path `json:"backup,omitempty"`
}

// Accepted returns the number of accepted demands.
func (p *Plan) Accepted() int {
	n := 0
	for _, d := range p.Demands {
		if d.Accepted {
			n++
		}
	}
	return n
}

// Pieces returns the number of pieces of all demands: each one is a switch
// reconfiguration.
func (p *Plan) Pieces() int {
	n := 0
	for _, d := range p.Demands {
		n += len(d.Pieces)
	}
	return n
}
