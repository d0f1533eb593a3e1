package experiment

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tidelight/core/generate"
	"tidelight/core/scenario"
)

// Key describes a setting.
type Key struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// Example is a list of values to sweep over.
	Example string `json:"example"`
}

// Keys lists the settings.
func Keys() []Key {
	return []Key{
		{"channels", "Channels", "2,4,8"},
		{"demands", "Demands", "25,50,100"},
		{"widen", "Extra window, minutes", "0,120,240"},
		{"mode", "Traffic model", "fixed,sliding,segmented"},
		{"maxSegments", "Most segments", "1,2,3"},
		{"conversion", "Conversion", "false,true"},
		{"protection", "Protection", "none,shared,dedicated"},
		{"routes", "Candidate routes", "1,2,3"},
		{"routing", "Routing", "per-demand,per-slot"},
		{"keepChannels", "Keep channels", "false,true"},
		{"objective", "Objective", "count,bandwidth"},
		{"method", "Method", "hssd,best"},
		{"order", "Order", "slots,urgent,random"},
		{"effort", "Effort", "1,10,100"},
		{"network", "Network", "six,nsfnet,arpanet"},
		{"problem", "Problem", "energy,design"},
		{"overlap", "Overlap", "low,medium,high,full"},
		{"ports", "Ports", "3,4,5"},
		{"lightpaths", "Lightpaths", "fibres,design"},
		{"capacity", "Lightpath capacity", "80,160,320"},
		{"staticWatts", "Static watts", "200,400,800"},
		{"wattsPerUnit", "Watts per unit", "0,1.25,5"},
	}
}

// trial is the settings of one job. Whatever is left out is as in the
// definition's scenario or, without one, as in package generate.
type trial struct {
	Network      string              `json:"network,omitempty"`
	Problem      scenario.Problem    `json:"problem,omitempty"`
	Demands      int                 `json:"demands,omitempty"`
	Mode         scenario.Mode       `json:"mode,omitempty"`
	Widen        *int                `json:"widen,omitempty"`
	MaxSegments  *int                `json:"maxSegments,omitempty"`
	Overlap      generate.Overlap    `json:"overlap,omitempty"`
	Channels     int                 `json:"channels,omitempty"`
	Conversion   *bool               `json:"conversion,omitempty"`
	Ports        int                 `json:"ports,omitempty"`
	Lightpaths   generate.Topology   `json:"lightpaths,omitempty"`
	Objective    scenario.Objective  `json:"objective,omitempty"`
	Routing      scenario.Routing    `json:"routing,omitempty"`
	Protection   scenario.Protection `json:"protection,omitempty"`
	Routes       scenario.RouteCount `json:"routes,omitempty"`
	KeepChannels *bool               `json:"keepChannels,omitempty"`
	Capacity     int                 `json:"capacity,omitempty"`
	StaticWatts  *float64            `json:"staticWatts,omitempty"`
	WattsPerUnit *float64            `json:"wattsPerUnit,omitempty"`
	Method       string              `json:"method,omitempty"`
	Order        string              `json:"order,omitempty"`
	Effort       int                 `json:"effort,omitempty"`
}

// layer returns the trial that layers of settings add up to.
func layer(layers ...Settings) (t trial, err error) {
	all := Settings{}
	for _, settings := range layers {
		maps.Copy(all, settings)
	}
	var names []string
	for _, key := range Keys() {
		names = append(names, key.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if !slices.Contains(names, name) {
			return t, fmt.Errorf("there is no setting %q: choose %s", name, strings.Join(names, ", "))
		}
		data, err := json.Marshal(Settings{name: all[name]})
		if err != nil || json.Unmarshal(data, &t) != nil {
			return t, fmt.Errorf("%s: cannot be %v; try values such as %s", name, all[name], Keys()[slices.Index(names, name)].Example)
		}
	}
	// In a trial 0 means "left out", which must not pass for a count of none.
	for _, name := range []string{"demands", "channels", "ports", "routes", "capacity", "effort"} {
		if value := fmt.Sprint(all[name]); value == "0" || strings.HasPrefix(value, "-") {
			return t, fmt.Errorf("%s: must be at least 1, but is %s", name, value)
		}
	}
	return t, nil
}

// Custom returns the definition of a sweep from its short form. Vary gives the
// rows, as in "channels=4,8,16", and compare the columns, unless it is empty.
// Each of set, as in "demands=100", holds throughout.
func Custom(vary, compare, measure string, set []string) (Definition, error) {
	d := Definition{Format: Format, Name: "sweep", Measure: measure, Base: Settings{}}
	for _, text := range set {
		_, rows, err := assignments(text)
		if err != nil {
			return d, err
		}
		if len(rows) > 1 {
			return d, fmt.Errorf("%q holds throughout, so it takes one value", text)
		}
		maps.Copy(d.Base, rows[0].Set)
	}
	key, rows, err := assignments(vary)
	if err != nil {
		return d, err
	}
	m, err := findMeasure(measure)
	if err != nil {
		return d, err
	}
	d.Axis, d.Rows, d.Title = key.Title, rows, m.Title+" by "+strings.ToLower(key.Title)
	if compare == "" {
		d.Columns = []Column{{Label: m.Title}}
		return d, nil
	}
	other, series, err := assignments(compare)
	if err == nil && other == key {
		err = fmt.Errorf("%s cannot be both varied and compared", key.Name)
	}
	for _, s := range series {
		d.Columns = append(d.Columns, Column{Label: other.Title + ": " + s.Label, Set: s.Set})
	}
	return d, err
}

// assignments reads "name=a,b,c" as one row for each value.
func assignments(text string) (key Key, rows []Row, err error) {
	name, list, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	for word := range strings.SplitSeq(list, ",") {
		if word = strings.TrimSpace(word); word == "" {
			return key, nil, fmt.Errorf("%q lacks a value: write it as in channels=4,8,16", text)
		}
		var value any
		if decode([]byte(word), &value) != nil || value == nil {
			value = word
		}
		row := Row{Label: word, Set: Settings{name: value}}
		if _, err := layer(row.Set); err != nil {
			return key, nil, err
		}
		rows = append(rows, row)
	}
	return Keys()[slices.IndexFunc(Keys(), func(k Key) bool { return k.Name == name })], rows, nil
}
