// Package scenario defines what is to be planned: a network, its demands and
// the rules that a plan must keep. It reads, validates and writes the
// "tidelight/1" document.
//
// All times are minutes. The planners work on the canonical form, in which
// every default is spelt out and every time lies on a slot boundary.
package scenario

// Format is the version tag of the scenario document.
const Format = "tidelight/1"

// Scenario is one planning problem.
type Scenario struct {
	Schema  string  `json:"$schema,omitempty"`
	Format  string  `json:"format"`
	Name    string  `json:"name,omitempty"`
	Notes   string  `json:"notes,omitempty"`
	Problem Problem `json:"problem"`
	Time    Time    `json:"time"`
	Network Network `json:"network"`
	Rules   Rules   `json:"rules"`
	// Grooming is set for energy and design.
	Grooming *Grooming `json:"grooming,omitempty"`
	// Lightpaths is the logical topology of an energy scenario. Without one
	// the planner designs it.
	Lightpaths []Lightpath `json:"lightpaths,omitempty"`
	Demands    []Demand    `json:"demands"`
}

// Problem names what a plan decides.
type Problem string

// The three planning problems.
const (
	// Schedule decides which whole-lightpath demands run, when and where.
	Schedule Problem = "schedule"
	// Energy grooms small demands so that idle lightpaths can sleep.
	Energy Problem = "energy"
	// Design decides which lightpaths to build.
	Design Problem = "design"
)

// Time is the period after which traffic repeats, cut into equal slots.
type Time struct {
	Period int `json:"period"`
	Slot   int `json:"slot"`
}

// Slots returns the number of slots in one period.
func (t Time) Slots() int { return t.Period / t.Slot }

// Network is the physical topology.
type Network struct {
	// Channels is the number of channels of each fibre whose link gives none.
	Channels int `json:"channels"`
	// Conversion lets a lightpath change channel at each node.
	Conversion bool   `json:"conversion"`
	Nodes      []Node `json:"nodes"`
	Links      []Link `json:"links"`
}

// Node is a site of the network. Nil ports are unlimited.
type Node struct {
	ID           string   `json:"id"`
	Lon          *float64 `json:"lon,omitempty"`
	Lat          *float64 `json:"lat,omitempty"`
	Transmitters *int     `json:"transmitters,omitempty"`
	Receivers    *int     `json:"receivers,omitempty"`
}

// Link is two fibres, one each way, or a single one if OneWay.
type Link struct {
	From string  `json:"from"`
	To   string  `json:"to"`
	Km   float64 `json:"km,omitempty"`
	// Channels overrides the network's count unless it is 0.
	Channels int  `json:"channels,omitempty"`
	OneWay   bool `json:"oneWay,omitempty"`
}

// Fibre is one direction of a link.
type Fibre struct {
	From, To string
	Km       float64
	Channels int
}

// Fibres lists the network's fibres in the order of its links, each link's
// forward fibre before its reverse one.
func (n Network) Fibres() []Fibre {
	fibres := make([]Fibre, 0, 2*len(n.Links))
	for _, l := range n.Links {
		channels := l.Channels
		if channels == 0 {
			channels = n.Channels
		}
		fibres = append(fibres, Fibre{l.From, l.To, l.Km, channels})
		if !l.OneWay {
			fibres = append(fibres, Fibre{l.To, l.From, l.Km, channels})
		}
	}
	return fibres
}

// Grooming describes a lightpath as a carrier of small demands. It draws
// StaticWatts + WattsPerUnit × load while it carries anything, else nothing.
type Grooming struct {
	Capacity     int     `json:"capacity"`
	StaticWatts  float64 `json:"staticWatts"`
	WattsPerUnit float64 `json:"wattsPerUnit"`
}

// Lightpath is a one-way edge of the logical topology.
type Lightpath struct {
	ID   string `json:"id"`
	From string `json:"from"`
	To   string `json:"to"`
}

// Demand asks for Size lightpaths (schedule) or traffic units (energy and
// design) for Duration minutes inside its Window.
type Demand struct {
	ID       string `json:"id"`
	From     string `json:"from"`
	To       string `json:"to"`
	Size     int    `json:"size"`
	Mode     Mode   `json:"mode"`
	Window   Window `json:"window"`
	Duration int    `json:"duration"`
	// MaxSegments limits a segmented demand's runs of consecutive slots, unless it is 0.
	MaxSegments int `json:"maxSegments,omitempty"`
	// Priority is the demand's weight under the priority objective. It is
	// positive in the canonical form.
	Priority float64 `json:"priority,omitempty"`
	// Routes, as lists of nodes, replace the candidate routes if there are any.
	Routes [][]string `json:"routes,omitempty"`
}

// Window is the interval [start, end). It starts inside the period and is at
// most one period long, so its end may pass the period's.
type Window [2]int

// Start returns the window's first minute.
func (w Window) Start() int { return w[0] }

// End returns the minute after the window's last.
func (w Window) End() int { return w[1] }

// Length returns the window's length in minutes.
func (w Window) Length() int { return w[1] - w[0] }

// Mode says how freely a demand moves inside its window.
type Mode string

// The traffic models, from least to most free.
const (
	// Fixed demands fill their window.
	Fixed Mode = "fixed"
	// Sliding demands run in one piece from a start that the plan chooses.
	Sliding Mode = "sliding"
	// Segmented demands may use any slots of their window.
	Segmented Mode = "segmented"
)
