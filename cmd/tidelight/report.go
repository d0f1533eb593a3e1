package main

import (
	"bytes"
	"fmt"

	"github.com/spf13/cobra"

	"tidelight/cmd/tidelight/internal/report"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// writeReport writes a report to a file, whole or not at all.
func writeReport(cmd *cobra.Command, name string, page report.Page) error {
	if !report.Draws() {
		notify(cmd, `this build of tidelight cannot draw, so the report has only tables; "make build" makes one that can`)
	}
	var html bytes.Buffer
	if err := report.Write(&html, page); err != nil {
		return err
	}
	return writeFile(cmd, name, html.Bytes())
}

func (f *solveFlags) saveReport(cmd *cobra.Command, s *scenario.Scenario, p *plan.Plan) error {
	if f.report == "" {
		return nil
	}
	method := fmt.Sprintf("Planned by the method %s with seed %d in %.2f s, and checked against every rule.", p.Method, p.Seed, p.Seconds)
	page, err := report.OfPlan(s, p, method)
	if err != nil {
		return err
	}
	return writeReport(cmd, f.report, page)
}
