package problem

import "tidelight/core/internal/spectrum"

// Rows count channels instead of naming them, which relaxes the problem: every
// schedule keeps to their capacities, but a layout that does may still have no
// colouring. A cell is one row in one slot, numbered row × Slots + slot.
//
// Row f counts the paths that own channels on fibre f. Shared backups add a row
// for each fibre and failed link, which counts those paths and the backups
// that the failure would light.
type Rows struct {
	*Problem
	List []Row
	// Coarse is set when rows for failed links would be too many, so that
	// shared backups go uncounted.
	Coarse bool
	// Taken is, by cell, what the kept demands hold.
	Taken   []int32
	byFibre [][]int
	uses    map[*Option][]int
}

// Row is a fibre, in normal service or after the failure of one link.
type Row struct{ Fibre, Failed int }

// NoFailure is the Failed of a row in normal service.
const NoFailure = -1

// Limits on the rows for failed links: their cells, and their uses by options.
const (
	maxFailureCells = 1 << 20
	maxFailureUses  = 1 << 22
)

// NewRows returns the rows that the options listed so far need.
func (p *Problem) NewRows() *Rows {
	r := &Rows{Problem: p, byFibre: make([][]int, len(p.Graph.Fibres)), uses: map[*Option][]int{}}
	for f := range p.Graph.Fibres {
		r.List = append(r.List, Row{f, NoFailure})
	}
	if p.Shared() && !r.addFailures() {
		r.List, r.Coarse = r.List[:len(p.Graph.Fibres)], true
	}
	for i, row := range r.List {
		r.byFibre[row.Fibre] = append(r.byFibre[row.Fibre], i)
	}
	r.Taken = make([]int32, r.Cells())
	if p.KeptChannels == 0 {
		return r
	}
	grid, all, free := p.NewGrid(), spectrum.First(p.Channels), make([]spectrum.Set, p.Slots)
	for i, row := range r.List {
		grid.FreeEach(row.Use(0, p.Slots), &all, free)
		for t := range free {
			r.Taken[i*p.Slots+t] = int32(p.Graph.Fibres[row.Fibre].Channels - free[t].Count())
		}
	}
	return r
}

// Use returns the least demanding use that the row counts.
func (row Row) Use(from, to int) spectrum.Use {
	use := spectrum.Use{Fibres: []int{row.Fibre}, From: from, To: to}
	if row.Failed != NoFailure {
		use.Protects = []int{row.Failed}
	}
	return use
}

func (r *Rows) addFailures() bool {
	known, hops := map[Row]bool{}, 0
	for q := range r.Demands {
		for _, o := range r.Demands[q].Options {
			hops += len(o.Primary)
			for _, f := range o.Backup {
				for _, e := range o.Primary {
					if row := (Row{f, r.Graph.Fibres[e].Link}); !known[row] {
						known[row], r.List = true, append(r.List, row)
					}
				}
			}
			if len(known)*r.Slots > maxFailureCells || hops*(len(known)/len(r.byFibre)) > maxFailureUses {
				return false
			}
		}
	}
	return true
}

// Cells returns the number of cells.
func (r *Rows) Cells() int { return len(r.List) * r.Slots }

// Capacity returns what each cell can take beside the kept demands, if no fibre
// may use more than its first limit channels. The kept demands must be within the limit.
func (r *Rows) Capacity(limit int) []int32 {
	capacity := make([]int32, r.Cells())
	for i, row := range r.List {
		channels := int32(min(limit, r.Graph.Fibres[row.Fibre].Channels))
		for c := i * r.Slots; c < (i+1)*r.Slots; c++ {
			capacity[c] = channels - r.Taken[c]
		}
	}
	return capacity
}

// OnFibre returns the rows of a fibre, that of normal service first.
func (r *Rows) OnFibre(f int) []int { return r.byFibre[f] }

// OfStrand appends the rows that count a strand.
func (r *Rows) OfStrand(rows []int, s *Strand) []int {
	for _, f := range s.Fibres {
		for _, i := range r.byFibre[f] {
			counts := s.Protects == nil
			for _, link := range s.Protects {
				counts = counts || link == r.List[i].Failed
			}
			if counts {
				rows = append(rows, i)
			}
		}
	}
	return rows
}

// Of returns the rows that count an option.
func (r *Rows) Of(o *Option) []int {
	rows, known := r.uses[o]
	if !known {
		for i := range o.Strands {
			rows = r.OfStrand(rows, &o.Strands[i])
		}
		r.uses[o] = rows
	}
	return rows
}

// Uses returns the rows of every option of every demand.
func (r *Rows) Uses() [][][]int {
	uses := make([][][]int, len(r.Demands))
	for q := range uses {
		uses[q] = make([][]int, len(r.Demands[q].Options))
		for o, option := range r.Demands[q].Options {
			uses[q][o] = r.Of(option)
		}
	}
	return uses
}
