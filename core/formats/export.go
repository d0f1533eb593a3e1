package formats

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/formats/internal/sheet"
	"tidelight/core/formats/internal/tables"
	"tidelight/core/internal/text"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Output is a format that Export writes.
type Output string

// The outputs. Their CSV is UTF-8 in which no text can run as a spreadsheet's
// formula. All but PlanCSV open again unchanged.
const (
	ScenarioJSON  Output = "json"
	DemandsCSV    Output = "demands"
	LinksCSV      Output = "links"
	NodesCSV      Output = "nodes"
	LightpathsCSV Output = "lightpaths"
	GraphML       Output = "graphml"
	PlanJSON      Output = "plan-json"
	PlanCSV       Output = "plan"
)

// Export writes a canonical scenario, or a plan for it. The plan may be nil for
// the outputs that do not show one.
func Export(s *scenario.Scenario, p *plan.Plan, output Output) ([]byte, error) {
	if p == nil && (output == PlanJSON || output == PlanCSV) {
		return nil, errors.New("there is no plan to write")
	}
	switch output {
	case ScenarioJSON:
		return s.JSON(), nil
	case DemandsCSV:
		return sheet.CSV(demandRows(s)), nil
	case LinksCSV:
		return sheet.CSV(linkRows(s.Network)), nil
	case NodesCSV:
		return sheet.CSV(nodeRows(s.Network)), nil
	case LightpathsCSV:
		return sheet.CSV(lightpathRows(s, p)), nil
	case GraphML:
		return graphML(s), nil
	case PlanJSON:
		return p.JSON(), nil
	case PlanCSV:
		return sheet.CSV(planRows(s, p)), nil
	}
	known := []string{"json", "demands", "links", "nodes", "lightpaths", "graphml", "plan-json", "plan"}
	return nil, fmt.Errorf("unknown format %s%s", text.Quote(string(output)), text.Suggest(string(output), known))
}

// clock writes minutes as hours that pass 24 rather than wrap, as spreadsheets allow: "28:00".
func clock(minutes int) string { return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60) }

// decimal writes a number so that no locale takes its decimals for thousands.
func decimal(x float64) string { return sheet.Unambiguous(strconv.FormatFloat(x, 'f', -1, 64)) }

// unlessZero writes a number, or nothing for 0.
func unlessZero[T int | float64](x T) string {
	if x == 0 {
		return ""
	}
	return decimal(float64(x))
}

// unlessNil writes a number, or nothing for nil.
func unlessNil[T int | float64](x *T) string {
	if x == nil {
		return ""
	}
	return decimal(float64(*x))
}

func yesOrNo(b bool) string {
	if b {
		return "yes"
	}
	return "no"
}

func demandRows(s *scenario.Scenario) [][]string {
	rows := [][]string{tables.DemandHeader}
	for _, d := range s.Demands {
		row := []string{
			sheet.Guard(d.ID), sheet.Guard(d.From), sheet.Guard(d.To), strconv.Itoa(d.Size), string(d.Mode),
			clock(d.Window.Start()), clock(d.Window.End()), clock(d.Duration), unlessZero(d.MaxSegments), "", routesCell(d.Routes...), "", "",
		}
		if d.Priority != 1 {
			row[9] = unlessZero(d.Priority)
		}
		if s.Time != (scenario.Time{Period: 1440, Slot: 15}) {
			row[11], row[12] = clock(s.Time.Period), clock(s.Time.Slot)
		}
		rows = append(rows, row)
	}
	return withoutEmptyColumns(rows, 8)
}

// withoutEmptyColumns drops the columns from first on that have only a header.
func withoutEmptyColumns(rows [][]string, first int) [][]string {
	rows[0] = slices.Clone(rows[0])
	for column := len(rows[0]) - 1; column >= first; column-- {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i, row := range rows {
				rows[i] = slices.Delete(row, column, column+1)
			}
		}
	}
	return rows
}

// routesCell writes "A > B > C | A > D > C", or JSON where a name would confuse that.
func routesCell(routes ...[]string) string {
	paths := make([]string, len(routes))
	for i, route := range routes {
		if slices.ContainsFunc(route, func(id string) bool { return strings.ContainsAny(id, ">|;→[") || id != strings.TrimSpace(id) }) {
			list, _ := json.Marshal(routes) // strings always marshal
			return string(list)
		}
		paths[i] = strings.Join(route, " > ")
	}
	return sheet.Guard(strings.Join(paths, " | "))
}

func linkRows(n scenario.Network) [][]string {
	rows := [][]string{tables.LinkHeader}
	for _, l := range n.Links {
		if l.Channels == 0 {
			l.Channels = n.Channels
		}
		rows = append(rows, []string{sheet.Guard(l.From), sheet.Guard(l.To), unlessZero(l.Km), strconv.Itoa(l.Channels), yesOrNo(l.OneWay)})
	}
	return rows
}

func nodeRows(n scenario.Network) [][]string {
	rows := [][]string{tables.NodeHeader}
	for _, node := range n.Nodes {
		rows = append(rows, []string{sheet.Guard(node.ID), unlessNil(node.Lon), unlessNil(node.Lat), unlessNil(node.Transmitters), unlessNil(node.Receivers)})
	}
	return rows
}

// lightpathRows lists the scenario's given lightpaths, or else those that the plan chose.
func lightpathRows(s *scenario.Scenario, p *plan.Plan) [][]string {
	rows := [][]string{slices.Concat(tables.LightpathHeader, pathHeader)}
	for _, l := range s.Lightpaths {
		rows = append(rows, []string{sheet.Guard(l.ID), sheet.Guard(l.From), sheet.Guard(l.To), "", "", "", ""})
	}
	if p != nil && len(s.Lightpaths) == 0 {
		for _, l := range p.Lightpaths {
			rows = append(rows, append([]string{sheet.Guard(l.ID), sheet.Guard(l.From), sheet.Guard(l.To)}, pathCells(l.Path, l.Backup)...))
		}
	}
	return withoutEmptyColumns(rows, len(tables.LightpathHeader))
}

var pathHeader = []string{"route", "channels", "backup route", "backup channels"}

func pathCells(primary plan.Path, backup *plan.Path) []string {
	cells := []string{routesCell(primary.Route), channelsCell(primary.Channels), "", ""}
	if backup != nil {
		cells[2], cells[3] = routesCell(backup.Route), channelsCell(backup.Channels)
	}
	return cells
}

// channelsCell writes a list for each hop, as "[1 2] [1 2]", which no spreadsheet takes for a date.
func channelsCell(hops [][]int) string {
	lists := fmt.Sprint(hops)
	return lists[1 : len(lists)-1]
}

// planRows has a row for each piece of a schedule, and for each other demand.
func planRows(s *scenario.Scenario, p *plan.Plan) [][]string {
	demands := make(map[string]scenario.Demand, len(s.Demands))
	for _, d := range s.Demands {
		demands[d.ID] = d
	}
	rows := [][]string{slices.Concat([]string{"id", "from", "to", "size", "accepted", "start", "end"}, pathHeader, []string{"via", "reason"})}
	for _, fate := range p.Demands {
		d := demands[fate.ID]
		add := func(times, path []string) {
			rows = append(rows, slices.Concat(
				[]string{sheet.Guard(fate.ID), sheet.Guard(d.From), sheet.Guard(d.To), unlessZero(d.Size), yesOrNo(fate.Accepted)},
				times, path, []string{routesCell(fate.Via), sheet.Guard(fate.Reason)}))
		}
		for _, piece := range fate.Pieces {
			add([]string{clock(piece.Start), clock(piece.End)}, pathCells(piece.Path, piece.Backup))
		}
		if fate.Start != nil {
			add([]string{clock(*fate.Start), clock(*fate.Start + d.Duration)}, make([]string, len(pathHeader)))
		} else if len(fate.Pieces) == 0 {
			add(make([]string, 2), make([]string, len(pathHeader)))
		}
	}
	return withoutEmptyColumns(rows, 7)
}
