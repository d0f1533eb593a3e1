package experiment

import (
	"cmp"
	"math"
)

// Table is the result of an experiment, or of as much as has run.
type Table struct {
	Name    string  `json:"name"`
	Title   string  `json:"title"`
	Claim   string  `json:"claim,omitempty"`
	Notes   string  `json:"notes,omitempty"`
	Options Options `json:"options"`
	// Done of the Jobs have run.
	Done   int      `json:"done"`
	Jobs   int      `json:"jobs"`
	Axis   string   `json:"axis"`
	Rows   []string `json:"rows"`
	Series []Series `json:"series"`
}

// Series is a column, with one cell for each row.
type Series struct {
	Label string `json:"label"`
	Unit  string `json:"unit"`
	Cells []Cell `json:"cells"`
}

// Cell sums up one row and column over the demand sets.
type Cell struct {
	// Sets is the number of demand sets that gave a figure.
	Sets int `json:"sets"`
	// Mean needs one set, and Margin, half the width of the 95% interval, two.
	Mean   *float64 `json:"mean,omitempty"`
	Margin *float64 `json:"margin,omitempty"`
	// Proved and Short count the sets, as in [Outcome]. A comparison is proved
	// if both its plans are, and short if either is.
	Proved    int    `json:"proved"`
	Short     int    `json:"short"`
	Published string `json:"published,omitempty"`
}

// comparisons set a value against a baseline that is not 0.
var comparisons = map[string]struct {
	unit    string
	percent func(value, baseline float64) float64
}{
	"gain":   {"% more", func(value, baseline float64) float64 { return 100 * (value - baseline) / baseline }},
	"saving": {"% less", func(value, baseline float64) float64 { return 100 * (baseline - value) / baseline }},
	"share":  {"% of the baseline", func(value, baseline float64) float64 { return 100 * value / baseline }},
}

// Table sums up the outcomes, which are in the order of the jobs and nil for
// those that have not run.
func (w *Sweep) Table(outcomes []*Outcome) *Table {
	d := w.definition
	t := &Table{Name: d.Name, Title: d.Title, Claim: d.Claim, Notes: d.Notes, Options: w.options, Jobs: w.Jobs(), Axis: d.Axis}
	all := make([]*Outcome, w.Jobs())
	copy(all, outcomes)
	for _, outcome := range all {
		if outcome != nil {
			t.Done++
		}
	}
	for _, row := range d.Rows {
		t.Rows = append(t.Rows, row.Label)
	}
	for c, column := range d.Columns {
		m, _ := findMeasure(cmp.Or(column.Measure, d.Measure)) // Prepare has found it
		series := Series{Label: column.Label, Unit: m.Unit}
		if column.Against != nil {
			series.Unit = comparisons[column.Against.As].unit
		}
		for r := range d.Rows {
			cell := w.cell(all, w.cells[r][c], m.Name, column.Against)
			if len(column.Published) > 0 {
				cell.Published = column.Published[r%len(column.Published)]
			}
			series.Cells = append(series.Cells, cell)
		}
		t.Series = append(t.Series, series)
	}
	return t
}

func (w *Sweep) cell(outcomes []*Outcome, from source, measure string, against *Baseline) (cell Cell) {
	var sample []float64
	for set := range w.options.Sets {
		ofSet := outcomes[set*len(w.trials):]
		own, other := ofSet[from.trial], ofSet[from.trial]
		value, ok := own.read(measure)
		if against != nil {
			other = ofSet[from.baseline]
			baseline, _ := other.read(cmp.Or(against.Measure, measure))
			value, ok = comparisons[against.As].percent(value, baseline), ok && baseline != 0
		}
		if !ok {
			continue
		}
		sample = append(sample, value)
		if own.Proved && other.Proved {
			cell.Proved++
		}
		if own.Short || other.Short {
			cell.Short++
		}
	}
	cell.Sets = len(sample)
	cell.Mean, cell.Margin = estimate(sample)
	return cell
}

func (o *Outcome) read(measure string) (value float64, ok bool) {
	if o != nil {
		value, ok = o.Values[measure]
	}
	return value, ok
}

// estimate returns a sample's mean and the margin of its 95% Student interval.
func estimate(sample []float64) (mean, margin *float64) {
	n := float64(len(sample))
	if n == 0 {
		return nil, nil
	}
	var sum, squares float64
	for _, x := range sample {
		sum += x
	}
	if mean = new(sum / n); n == 1 {
		return mean, nil
	}
	for _, x := range sample {
		squares += float64((x - *mean) * (x - *mean))
	}
	return mean, new(student(len(sample)-1) * math.Sqrt(squares/(n-1)/n))
}

// student returns the 97.5% point of Student's t distribution. Past the table
// it uses the expansion in 1/freedom of Abramowitz and Stegun, 26.7.5.
func student(freedom int) float64 {
	if table := [...]float64{12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646, 2.3060, 2.2622}; freedom <= len(table) {
		return table[freedom-1]
	}
	n := float64(freedom)
	return 1.95996 + (2.37227+(2.8225+2.5558/n)/n)/n
}
