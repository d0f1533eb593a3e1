// Package draft holds what a file says before any of it is merged, named or
// scaled. Each importer fills a Draft, and package assemble makes the scenario.
package draft

import (
	"errors"
	"fmt"

	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// Draft is the content of one file or sheet.
type Draft struct {
	File, Format, Name string
	Notes

	Nodes []Node
	Links []Link
	// Space says what the nodes' coordinates are.
	Space Space
	// Implicit is set when links bring their ends into being, as in an edge list.
	Implicit bool
	// Positional is set when nodes have no names, only an order.
	Positional bool
	// Verbatim marks Tidelight's own export, in which nothing is to be filled in.
	Verbatim bool

	Demands    []Demand
	Lightpaths []Demand
	// Traffic is set when volumes measure traffic in Unit, if that is known, and
	// do not count lightpaths.
	Traffic bool
	Unit    string
	// Matrix marks the demands of one moment, which may be one of a series.
	// Stamp then says when, if the file does.
	Matrix bool
	Stamp  string

	// Settings are those that the format implies. Zero values imply nothing.
	Settings Settings
}

// The formats of tables, on which their part in an import depends.
const (
	EdgeList       = "edge list"
	NodeTable      = "node table"
	DemandTable    = "demand table"
	LightpathTable = "lightpath table"
)

// Settings are the parts of a scenario that some files imply.
type Settings struct {
	Time       scenario.Time
	Rules      scenario.Rules
	Channels   int
	Conversion bool
}

// Space is the meaning of a pair of coordinates.
type Space int

// The spaces.
const (
	// Unstated coordinates are degrees if they can be, else a plane with y upward.
	Unstated Space = iota
	Degrees
	// Screen coordinates have y downward.
	Screen
)

// Node is a node as its file gives it.
type Node struct {
	// Key is what the file's links and demands call the node.
	Key, Label              string
	X, Y                    *float64
	Transmitters, Receivers *int
}

// Direction is what a file says about the way that a link runs.
type Direction int

// The directions.
const (
	TwoWay Direction = iota
	// An Arc runs one way, and pairs up with its opposite.
	Arc
	// OneWay links stay as they are.
	OneWay
)

// Link is a link as its file gives it. Zero numbers are unknown.
type Link struct {
	From, To string
	Km       float64
	// Weight stands in for the length where nothing better is known.
	Weight    float64
	Channels  int
	Direction Direction
	Line      int
}

// Demand is a demand whose ends are not yet looked up and whose Size is still a Volume.
type Demand struct {
	scenario.Demand
	Volume float64
	Line   int
}

// maxListedLinks bounds the links before opposite and parallel ones merge.
const maxListedLinks = 10 * scenario.MaxLinks

// MaxEntries bounds the demands of all files together, before a series of matrices merges.
const MaxEntries = 1_000_000

// The refusals of input past a limit.
var (
	ErrTooManyNodes   = tooMany(scenario.MaxNodes, "nodes", "plan one region at a time")
	ErrTooManyLinks   = tooMany(scenario.MaxLinks, "links", "plan one region at a time")
	ErrTooManyDemands = tooMany(scenario.MaxDemands, "demands", "merge demands with the same ends and times, or plan them in batches")
	ErrTooManyEntries = tooMany(MaxEntries, "matrix entries", "use fewer matrices, such as one an hour")
)

func tooMany(limit int, noun, advice string) error {
	return fmt.Errorf("there are more %s than the limit of %s; %s", noun, text.Thousands(limit), advice)
}

// ErrUnknown is the cause when a file is in none of the formats.
var ErrUnknown = errors.New("found no network, demands or plan here")

// AddNode adds a node within the limit.
func (d *Draft) AddNode(n Node) error { return add(&d.Nodes, n, scenario.MaxNodes, ErrTooManyNodes) }

// AddLink adds a link within the limit.
func (d *Draft) AddLink(l Link) error { return add(&d.Links, l, maxListedLinks, ErrTooManyLinks) }

// AddDemand adds a demand within the limit.
func (d *Draft) AddDemand(q Demand) error {
	return add(&d.Demands, q, scenario.MaxDemands, ErrTooManyDemands)
}

// AddTraffic adds a demand that lasts all day.
func (d *Draft) AddTraffic(id, from, to string, volume float64, line int) error {
	if volume < 0 {
		return Errorf(line, "the traffic from %s to %s is negative", text.Quote(from), text.Quote(to))
	}
	d.Traffic, d.Matrix = true, true
	return d.AddDemand(Demand{scenario.Demand{ID: id, From: from, To: to}, volume, line})
}

func add[T any](list *[]T, item T, limit int, refusal error) error {
	if len(*list) >= limit {
		return refusal
	}
	*list = append(*list, item)
	return nil
}
