package plan

// Results are figures derived from a plan and its scenario.
type Results struct {
	// Summary states the result in one sentence.
	Summary string `json:"summary"`
	// Bottlenecks are the fibres and hours that hold a schedule back, worst first.
	Bottlenecks []Bottleneck `json:"bottlenecks,omitempty"`
	// Energy is set for the energy problem, and Design for the design problem.
	Energy *EnergyResults `json:"energy,omitempty"`
	Design *DesignResults `json:"design,omitempty"`
}

// Bottleneck is a fibre that is short of channels during an interval, which
// may pass the period's end.
type Bottleneck struct {
	FibreSpan
	// Blocked counts the rejected demands that could have used the fibre then,
	// but for which it has too few channels left. It is 0 where every demand
	// is served and the fibre sets the number of channels needed.
	Blocked int `json:"blocked"`
}

// EnergyResults say what a plan draws and what it saves. Energies are per period.
type EnergyResults struct {
	// KWh is the sum of StaticKWh, spent on being awake, and DynamicKWh, spent on traffic.
	KWh        float64 `json:"kWh"`
	StaticKWh  float64 `json:"staticKWh"`
	DynamicKWh float64 `json:"dynamicKWh"`
	PeakWatts  float64 `json:"peakWatts"`
	// Lightpaths counts all lightpaths, and MeanActive those awake on average.
	Lightpaths int     `json:"lightpaths"`
	MeanActive float64 `json:"meanActive"`
	// AlwaysOn is the same plan with no lightpath ever asleep.
	AlwaysOn Saving `json:"alwaysOn"`
	// Shortest is the plan that sends each demand over the fewest lightpaths.
	Shortest *Saving `json:"shortest,omitempty"`
	// Power covers the period, in order.
	Power []Power `json:"power"`
}

// Saving compares a plan with a baseline.
type Saving struct {
	// KWh and Carried are the baseline's energy and the sum of its accepted
	// sizes. The comparison is like for like only if the plan carries as much.
	KWh     float64 `json:"kWh"`
	Carried int     `json:"carried"`
	// Percent is the share of the baseline's energy that the plan saves. It is
	// negative if the plan uses more.
	Percent float64 `json:"percent"`
	// Power is the baseline's own curve, if it is another plan.
	Power []Power `json:"power,omitempty"`
}

// Power is what the network draws during the interval [Start, End).
type Power struct {
	Start        int     `json:"start"`
	End          int     `json:"end"`
	StaticWatts  float64 `json:"staticWatts"`
	DynamicWatts float64 `json:"dynamicWatts"`
	// Active counts the lightpaths that are awake.
	Active int `json:"active"`
}

// DesignResults say what a logical topology costs.
type DesignResults struct {
	Lightpaths int `json:"lightpaths"`
	// WavelengthLinks counts the channel-fibres in use, a shared backup's once.
	WavelengthLinks int `json:"wavelengthLinks"`
	// WeightedHops sums size × lightpaths followed over the accepted demands.
	// PeakWeightedHops is the most of it that runs at one time.
	WeightedHops     int `json:"weightedHops"`
	PeakWeightedHops int `json:"peakWeightedHops"`
	// Overlap is the share of the period during which two demands both run,
	// averaged over all pairs: from 0 (never) to 1 (all run all the time).
	Overlap float64 `json:"overlap"`
	// Hops gives the weighted hops over the period, in order.
	Hops []Level `json:"hops"`
}

// Level is a quantity that holds during the interval [Start, End).
type Level struct {
	Start int `json:"start"`
	End   int `json:"end"`
	Value int `json:"value"`
}
