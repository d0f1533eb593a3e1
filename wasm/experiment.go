package main

import (
	"strings"

	"tidelight/core/experiment"
)

func init() {
	register("experiments", experiments)
	register("experiment-custom", customExperiment)
	register("experiment-job", experimentJob)
	register("experiment-table", experimentTable)
}

func experiments(*call, struct{}) (any, error) {
	return map[string]any{
		"published": experiment.Published(), "credit": experiment.Credit,
		"keys": experiment.Keys(), "measures": experiment.Measures(),
	}, nil
}

type customRequest struct {
	Vary, Compare, Measure string
	Set                    []string
}

func customExperiment(_ *call, r customRequest) (any, error) {
	return experiment.Custom(r.Vary, r.Compare, r.Measure, r.Set)
}

// experimentRequest names a sweep in full, so that any worker can serve it.
type experimentRequest struct {
	Definition experiment.Definition `json:"definition"`
	Options    experiment.Options    `json:"options"`
	Job        int                   `json:"job"`
	Outcomes   []*experiment.Outcome `json:"outcomes"`
}

func experimentJob(c *call, r experimentRequest) (any, error) {
	sweep, err := experiment.Prepare(r.Definition, r.Options)
	if err != nil {
		return nil, err
	}
	return sweep.RunJob(c, r.Job)
}

func experimentTable(_ *call, r experimentRequest) (any, error) {
	sweep, err := experiment.Prepare(r.Definition, r.Options)
	if err != nil {
		return nil, err
	}
	table := sweep.Table(r.Outcomes)
	var csv strings.Builder
	err = table.WriteCSV(&csv)
	texts := make([][]string, len(table.Series))
	for i, series := range table.Series {
		for _, cell := range series.Cells {
			texts[i] = append(texts[i], cell.String())
		}
	}
	return map[string]any{
		"table": table, "texts": texts, "remarks": table.Remarks(), "charts": table.Charts(), "csv": csv.String(),
	}, err
}
