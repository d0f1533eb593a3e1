package outline

import (
	"maps"
	"strings"

	"tidelight/core/scenario"
)

// glossary says what each family of variables stands for, or of constraints requires.
type glossary map[string]string

// family returns the longest entry with which a name begins, or else its first word.
func (g glossary) family(name string) (family, meaning string) {
	for end := len(name); end > 0; end = strings.LastIndexAny(name[:end], "_") {
		family = name[:end]
		if g[family] == "" && !strings.HasPrefix(family, "eq") {
			family = strings.TrimRight(family, "0123456789")
		}
		if meaning = g[family]; meaning != "" {
			return family, meaning
		}
	}
	if number, printed := strings.CutPrefix(family, "eq"); printed {
		meaning = "Equation " + number + " of the thesis."
	}
	return family, meaning
}

func (g glossary) with(more glossary) glossary {
	both := maps.Clone(g)
	maps.Copy(both, more)
	return both
}

var groomingVariables = glossary{
	"carry": "Whether a demand is carried from this start, given as a minute of the period.",
	"take":  "Whether it then follows this lightpath.",
}

var variables = map[scenario.Problem]glossary{
	scenario.Schedule: {
		"accept":   "Whether a demand is accepted.",
		"start":    "Whether an unbroken demand starts in this slot, on this route.",
		"active":   "Whether a segmented demand runs in this slot, on this route.",
		"route":    "Whether this is a demand's one route.",
		"begins":   "Whether a segment of a demand begins in this slot.",
		"via":      "Whether a demand's path crosses this fibre.",
		"channel":  "Whether a demand holds this channel.",
		"keeps":    "Whether a demand keeps this channel for all its segments.",
		"channels": "The number of channels that the plan needs.",
		"used":     "Whether this channel, or a higher one, is in use.",
		"y":        "Whether a demand is accepted.",
		"a":        "Whether a demand runs in this slot.",
		"st":       "Whether an unbroken demand starts in this slot.",
		"psi":      "Whether a segment begins in this slot.",
		"x":        "Whether a demand takes this route, or this fibre.",
		"sigma":    "Whether it is on this fibre in this slot.",
		"gamma":    "Whether it holds this channel of that fibre.",
		"p":        "Whether it holds this channel from end to end.",
		"z":        "Whether its backup takes this route, or this fibre.",
		"lambda":   "Whether its backup is on this fibre in this slot.",
		"delta":    "Whether its backup holds this channel of that fibre.",
		"b":        "Whether its backup holds this channel from end to end.",
	},
	scenario.Energy: groomingVariables.with(glossary{
		"awake":         "Whether a lightpath is awake in the interval that begins at this minute.",
		"dropped_units": "The traffic that is not carried. Each unit costs more than all the energy there is.",
		"d":             "Whether the new demand follows this lightpath.",
		"P":             "The power in this interval.",
		"v":             "Whether a lightpath is awake in this interval.",
		"m":             "Whether the new demand runs in this interval.",
		"rho":           "Whether it is on this lightpath in this interval.",
		"st":            "Whether it starts in this interval.",
	}),
	scenario.Design: groomingVariables.with(glossary{
		"build":   "Whether this lightpath is built, or how many like it.",
		"route":   "How many of a pair's lightpaths take this route.",
		"channel": "Whether one of them holds this channel on this hop.",
		"spare":   "The channels of a fibre that are kept for shared backups.",
		"p":       "Whether this lightpath is built.",
		"f":       "Whether a demand follows this lightpath.",
		"y":       "Whether a demand is carried.",
		"g":       "Whether a lightpath takes this route.",
		"s":       "Whether it crosses this fibre.",
		"w":       "Whether it holds this channel from end to end.",
		"alpha":   "Whether it holds this channel of this fibre.",
		"h":       "Whether its backup takes this route.",
		"t":       "Whether its backup crosses this fibre.",
		"u":       "Whether its backup holds this channel from end to end.",
		"beta":    "Whether a backup holds this channel of this fibre.",
	}),
}

var groomingConstraints = glossary{
	"once": "A demand starts once.",
	"flow": "A demand leaves its source, reaches its target, and passes through any other node that it enters.",
}

var constraints = map[scenario.Problem]glossary{
	scenario.Schedule: {
		"once":          "An accepted demand that cannot break has exactly one start and route.",
		"duration":      "An accepted segmented demand runs for as many slots as it needs.",
		"one_route":     "A demand takes one route at a time.",
		"on_route":      "A demand runs only on the route that it has chosen.",
		"segment":       "A segment begins where a demand runs but did not just before.",
		"segments":      "A demand has no more segments than its limit.",
		"flow":          "A path leaves the source, reaches the target, and passes through any other node that it enters.",
		"disjoint":      "A route and its backup have no link in common.",
		"no_fork":       "A demand's one route does not fork.",
		"capacity":      "The demands on a fibre in a slot need no more channels than it has.",
		"load":          "The plan needs at least as many channels as this fibre has in use in this slot.",
		"halves":        "Two demands that each need over half a fibre never share it. Whole demands obey this anyway; it stops fractional ones.",
		"parts":         "Only so many large demands fit a fibre. This too is there to stop fractional solutions.",
		"size":          "A running demand holds as many channels as its size.",
		"same":          "A demand holds the same channels in all its segments.",
		"clash":         "A channel of a fibre has one holder at a time.",
		"in_order":      "Channels come into use from the lowest up.",
		"channels_used": "The channels in use are counted.",
		"lit":           "A cut lights the backups of the demands that cross it.",
		"shared":        "No cut lights two backups on one channel.",
	},
	scenario.Energy: groomingConstraints.with(glossary{
		"capacity": "A lightpath carries at most its capacity, and nothing while it sleeps.",
		"wakes":    "Any demand on a lightpath keeps it awake.",
		"carried":  "All traffic is either carried or dropped.",
	}),
	scenario.Design: groomingConstraints.with(glossary{
		"capacity":     "A lightpath carries at most its capacity at any time.",
		"needs":        "A demand follows only lightpaths that are built.",
		"order":        "Parallel lightpaths are built in order, which removes solutions that differ only in numbering.",
		"transmitters": "No more lightpaths leave a node than it has transmitters.",
		"receivers":    "No more lightpaths enter a node than it has receivers.",
		"sending":      "Enough lightpaths leave a node for the traffic that it sends.",
		"receiving":    "Enough lightpaths enter a node for the traffic that it receives.",
		"routed":       "Every lightpath that is built has a route.",
		"coloured":     "Every lightpath on a route has a channel.",
		"fibre":        "A fibre, or one channel of it, holds no more than it has room for.",
		"cut":          "The spare channels suffice for the backups that this cut would light.",
	}),
}
