package lpfile_test

import (
	"strings"
	"testing"

	"tidelight/bnb/internal/corpus"
	"tidelight/bnb/lpfile"
)

func TestPublicModelsHaveTheirPublishedSize(t *testing.T) {
	for _, collection := range []string{"dialects", "infeasible", "miplib3", "netlib"} {
		for _, c := range corpus.Load(t, collection) {
			m, _, err := lpfile.ReadFile(c.Path)
			switch {
			case c.Name == "gurobi_brackets.lp":
				if err == nil || !strings.Contains(err.Error(), "semi-continuous") {
					t.Errorf("%s: got %v, want a refusal of semi-continuous variables", c.Name, err)
				}
			case err != nil:
				t.Errorf("%s: %v", c.Name, err)
			case len(m.Constraints) != c.Rows || len(m.Variables) != c.Columns:
				t.Errorf("%s: %d×%d, want %d×%d", c.Name, len(m.Constraints), len(m.Variables), c.Rows, c.Columns)
			}
		}
	}
}
