package assemble

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
	"tidelight/core/scenario"
)

// demands adds the demands of the drafts to the scenario.
func (a *assembler) demands(drafts []*draft.Draft) error {
	for _, d := range drafts {
		if err := a.resolve(d, d.Demands); err != nil {
			return draft.InFile(d.File, err)
		}
		dropIdle(d)
	}
	if err := a.scale(drafts); err != nil {
		return err
	}
	matrices := slices.DeleteFunc(slices.Clone(drafts), func(d *draft.Draft) bool { return !d.Matrix })
	isSeries := len(matrices) > 1
	for _, d := range drafts {
		if d.Matrix && isSeries {
			continue
		}
		if len(a.scenario.Demands)+len(d.Demands) > scenario.MaxDemands {
			return draft.ErrTooManyDemands
		}
		for _, q := range d.Demands {
			a.add(q.Demand, origin{d, q.Line})
		}
		if d.Matrix && len(d.Demands) > 0 {
			d.Assumef("the traffic has no times, so each demand lasts all day%s", oneWayRemark(d.Demands))
		}
	}
	if isSeries {
		if err := a.series(matrices); err != nil {
			return err
		}
	}
	a.renameRepeats()
	return nil
}

func (a *assembler) add(d scenario.Demand, o origin) {
	a.scenario.Demands, a.origins = append(a.scenario.Demands, d), append(a.origins, o)
}

// oneWayRemark warns of a matrix that may have been meant as symmetric.
func oneWayRemark(demands []draft.Demand) string {
	listed := make(map[[2]string]bool, len(demands))
	for _, d := range demands {
		if listed[[2]string{d.From, d.To}] = true; listed[[2]string{d.To, d.From}] {
			return ""
		}
	}
	return ", and runs only in the direction listed"
}

func (a *assembler) renameRepeats() {
	names := make([]string, len(a.scenario.Demands))
	for i, d := range a.scenario.Demands {
		names[i] = d.ID
	}
	ids, renamed := distinct(names)
	for i, id := range ids {
		a.scenario.Demands[i].ID = id
	}
	if renamed.Count > 0 {
		a.Assumef("repeated ids are numbered, in %s", renamed.Of("demand"))
	}
}

// resolve replaces the names that demands or lightpaths give their nodes by the network's ids.
func (a *assembler) resolve(d *draft.Draft, demands []draft.Demand) error {
	own, err := a.ownNodes(d)
	if err != nil {
		return err
	}
	var errs draft.Errors
	found, missing := map[string]int{}, map[string]bool{}
	replace := func(name *string, line int) {
		i, ok := found[*name]
		if !ok && !missing[*name] {
			label := *name
			if k, isKey := own.keys[*name]; isKey && k != ambiguous {
				label = own.names[k]
			}
			if i, ok = a.nodes.find(label); !ok && errs.Full() {
				errs.Add(nil)
			} else if !ok {
				errs.Add(draft.Errorf(line, "%w", a.nodes.unknown(label)))
			}
		}
		if ok {
			found[*name], *name = i, a.nodes.ids[i]
		} else {
			missing[*name] = true
		}
	}
	for i := range demands {
		q := &demands[i]
		replace(&q.From, q.Line)
		replace(&q.To, q.Line)
		for _, route := range q.Routes {
			for j := range route {
				replace(&route[j], q.Line)
			}
		}
	}
	return errs.Err()
}

// ownNames gives, for each key of a file's own nodes, the name to look up in the network.
type ownNames struct {
	keys  index
	names []string
}

// ownNodes matches the nodes that a file lists to the network's: by name, or by
// position if none has a name that the network knows.
func (a *assembler) ownNodes(d *draft.Draft) (ownNames, error) {
	_, keys := keysOf(d)
	if d == a.source {
		return ownNames{keys, a.nodes.ids}, nil
	}
	names, matches := make([]string, len(d.Nodes)), 0
	for i, n := range d.Nodes {
		names[i] = cmp.Or(n.Label, n.Key)
		if _, ok := a.nodes.find(names[i]); ok {
			matches++
		}
	}
	switch byPosition := d.Positional || matches == 0 && len(names) > 0 && all(names, isNumbered); {
	case byPosition && len(names) == len(a.nodes.ids):
		d.Assumef("the matrix's nodes are the network's, in order, from %s to %s", text.Quote(a.nodes.ids[0]), text.Quote(a.nodes.ids[len(names)-1]))
		return ownNames{keys, a.nodes.ids}, nil
	case d.Positional:
		return ownNames{}, fmt.Errorf("the matrix has %d rows and no labels, but the network has %s", len(names), text.Count(len(a.nodes.ids), "node"))
	}
	return ownNames{keys, names}, nil
}

// dropIdle leaves out demands without traffic, and a matrix's diagonal.
func dropIdle(d *draft.Draft) {
	var empty, loops draft.Tally
	d.Demands = slices.DeleteFunc(d.Demands, func(q draft.Demand) bool {
		if q.Volume == 0 {
			empty.Add(q.From + "→" + q.To)
		} else if q.From == q.To && d.Matrix {
			loops.Add(q.From)
		}
		return q.Volume == 0 || q.From == q.To && d.Matrix
	})
	if empty.Count > 0 {
		d.Omitf("%s of size 0", empty.Of("demand"))
	}
	if loops.Count > 0 {
		d.Omitf("the traffic of %s to themselves", loops.Of("node"))
	}
}

// scale turns volumes into sizes: whole lightpaths or traffic units, rounded up.
func (a *assembler) scale(drafts []*draft.Draft) error {
	var traffic []*draft.Draft
	for _, d := range drafts {
		fraction := slices.IndexFunc(d.Demands, func(q draft.Demand) bool { return q.Volume != math.Trunc(q.Volume) })
		switch {
		case d.Traffic || a.Scale > 0:
			traffic = append(traffic, d)
		case fraction >= 0:
			return draft.InFile(d.File, draft.Errorf(d.Demands[fraction].Line, "%w", a.askScale(d, d.Demands[fraction].Volume)))
		default:
			divide(d, 1)
		}
	}
	if !slices.ContainsFunc(traffic, func(d *draft.Draft) bool { return len(d.Demands) > 0 }) {
		return nil
	}
	unit := ""
	for _, d := range traffic {
		if unit != "" && d.Unit != "" && d.Unit != unit {
			return fmt.Errorf("the files measure traffic in both %s and %s; import them one at a time", unit, d.Unit)
		}
		unit = cmp.Or(unit, d.Unit)
	}
	a.result.Scale, a.result.Unit = cmp.Or(a.Scale, a.fittingScale(traffic)), unit
	for _, d := range traffic {
		divide(d, a.result.Scale)
	}
	a.Assumef("one %s carries %s %s (the scale, which you can set); sizes round up", a.sizeUnit(), plain(a.result.Scale), cmp.Or(unit, "of the file's traffic"))
	return nil
}

func plain(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }

func (a *assembler) sizeUnit() string {
	if a.scenario.Grooming != nil {
		return "traffic unit"
	}
	return "lightpath"
}

func (a *assembler) askScale(d *draft.Draft, volume float64) error {
	q := &draft.Question{
		Option:  "scale",
		Text:    fmt.Sprintf("the size %s is not a whole number of %ss; how much of it is one %[2]s?", plain(volume), a.sizeUnit()),
		Choices: []draft.Choice{{Value: "1", Label: "1: round each size up"}},
	}
	if fitting := plain(a.fittingScale([]*draft.Draft{d})); fitting != "1" {
		q.Choices = append(q.Choices, draft.Choice{Value: fitting, Label: fitting})
	}
	return q
}

// fittingScale returns 1 for small whole numbers without a unit. Otherwise it
// keeps every size within those of the thesis's workloads, 4 lightpaths or 15% of
// a lightpath's capacity: by the volumes' common divisor if that will do, else by
// the least of 1, 2 or 5 times a power of ten that does.
func (a *assembler) fittingScale(drafts []*draft.Draft) float64 {
	largest, divisor, counts := 0.0, 0.0, true
	for _, d := range drafts {
		for _, q := range d.Demands {
			largest, counts = max(largest, q.Volume), counts && q.Volume == math.Trunc(q.Volume) && d.Unit == ""
			for x := q.Volume; x > 0 && (divisor == 0 || divisor*1e6 > largest); { // Euclid's algorithm, until it is of no use
				divisor, x = x, math.Mod(divisor, x)
			}
		}
	}
	fits, most := a.scenario.Network.Channels, 4
	if g := a.scenario.Grooming; g != nil {
		fits, most = g.Capacity, max(g.Capacity*15/100, 1)
	}
	switch {
	case counts && largest <= float64(fits):
		return 1
	case largest <= divisor*float64(most) && (largest > divisor || divisor == math.Trunc(divisor)):
		return divisor
	}
	least := max(largest/float64(most), 1e-300)
	_, exponent, _ := strings.Cut(strconv.FormatFloat(least, 'e', -1, 64), "e")
	var scale float64
	for _, digit := range []string{"1", "2", "5", "10"} {
		if scale, _ = strconv.ParseFloat(digit+"e"+exponent, 64); scale >= least {
			break
		}
	}
	return scale
}

// divide sets the sizes of a draft's demands, forgiving the last bits of a quotient.
func divide(d *draft.Draft, scale float64) {
	for i, q := range d.Demands {
		d.Demands[i].Size = int(min(max(math.Ceil(q.Volume/scale*(1-1e-12)), 1), 1e9))
	}
}
