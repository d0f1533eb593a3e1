package core

import (
	"fmt"
	"strings"

	"tidelight/core/check"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// alignKeep fits an earlier plan to a scenario that may have gained or lost
// demands since: one entry for each demand, in order, and no claims. The notes
// tell what was left out.
func alignKeep(s *scenario.Scenario, keep *plan.Plan) (aligned *plan.Plan, notes []string, err error) {
	if keep == nil {
		return nil, nil, nil
	}
	aligned = &plan.Plan{Format: plan.Format, Problem: keep.Problem, Demands: make([]plan.Demand, len(s.Demands))}
	if s.Problem != scenario.Schedule && len(s.Lightpaths) == 0 {
		aligned.Lightpaths = keep.Lightpaths
	}
	index := make(map[string]int, len(s.Demands))
	for i, d := range s.Demands {
		index[d.ID] = i
		aligned.Demands[i].ID = d.ID
	}
	var gone []string
	for _, d := range keep.Demands {
		switch i, known := index[d.ID]; {
		case !d.Accepted:
		case !known:
			gone = append(gone, d.ID)
		case aligned.Demands[i].Accepted:
			return nil, nil, fmt.Errorf("the plan to keep lists demand %s more than once", d.ID)
		default:
			aligned.Demands[i] = d
		}
	}
	if err := check.Plan(s, aligned).Err(); err != nil {
		return nil, nil, fmt.Errorf("the plan to keep does not fit the scenario:\n%w", err)
	}
	if len(gone) > 0 {
		notes = []string{"The kept plan has demands that the scenario has not, which were left out: " + firstFew(gone) + "."}
	}
	return aligned, notes, nil
}

func firstFew(names []string) string {
	const shown = 8
	if len(names) <= shown {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
}
