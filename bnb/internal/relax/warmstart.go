package relax

import (
	"slices"

	"tidelight/bnb/internal/simplex"
)

// WarmStart is a basis that stays usable while cuts come and go.
type WarmStart struct {
	statuses simplex.Basis // of the columns and the problem's rows
	tight    []*Cut        // the nonbasic cuts
}

// Bytes estimates the memory that the warm start holds.
func (w *WarmStart) Bytes() int64 { return int64(48 + len(w.statuses) + 8*len(w.tight)) }

// WarmStart records the current basis.
func (lp *LP) WarmStart() *WarmStart {
	lp.basis = lp.Basis(lp.basis)
	fixed := lp.NumCols() + len(lp.integral)
	return &WarmStart{statuses: slices.Clone(lp.basis[:fixed]), tight: lp.TightCuts()}
}

// TightCuts returns the cuts that are not slack in the current basis.
func (lp *LP) TightCuts() []*Cut {
	tight := make([]*Cut, 0, len(lp.Cuts))
	for k, c := range lp.Cuts {
		if lp.cutStatus(k) != simplex.Basic {
			tight = append(tight, c)
		}
	}
	return tight
}

// Resume returns to a recorded basis, bringing back the cuts that it needs.
func (lp *LP) Resume(w *WarmStart) {
	var missing []*Cut
	for _, c := range w.tight {
		if !c.InRelaxation() {
			missing = append(missing, c)
		}
	}
	lp.AddCuts(missing)
	lp.basis = append(lp.basis[:0], w.statuses...)
	for range lp.Cuts {
		lp.basis = append(lp.basis, simplex.Basic)
	}
	for _, c := range w.tight {
		lp.basis[len(w.statuses)+c.row-1] = simplex.AtUpper
	}
	lp.Sync()
	lp.SetBasis(lp.basis)
}
