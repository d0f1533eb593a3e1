package plan

// Step is one event of a published heuristic at work. Applied in order, the
// steps of a run rebuild its plan, so that a page can play it forwards and
// backwards.
type Step struct {
	// Line names the line of the heuristic's pseudocode, such as "reserve".
	Line string `json:"line"`
	// Text says in a sentence what happened.
	Text string `json:"text"`
	// Demand is the id of the demand at hand, if there is one.
	Demand string `json:"demand,omitempty"`
	// Decision is set when the step accepts or rejects that demand for good.
	Decision *Demand `json:"decision,omitempty"`
	// Locks are the channels that the demand reserves for now.
	Locks []Piece `json:"locks,omitempty"`
	// Congested are the fibres and times that the step finds short of channels.
	Congested []FibreSpan `json:"congested,omitempty"`
	// Reset says that all earlier locks and congestion marks are cleared first.
	Reset bool `json:"reset,omitempty"`
	// Order lists demands in the order in which they will be taken.
	Order []string `json:"order,omitempty"`
}

// FibreSpan is a fibre during the interval [Start, End).
type FibreSpan struct {
	From  string `json:"from"`
	To    string `json:"to"`
	Start int    `json:"start"`
	End   int    `json:"end"`
}
