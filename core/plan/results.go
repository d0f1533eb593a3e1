package plan

// Results are figures derived from a plan and its scenario.
type Results struct {
	// Summary states the result in one sentence.
	Summary string `json:"summary"`
}
