package plan

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/internal/text"
)

// Parse reads a plan document, in any Unicode encoding and with or without
// comments and trailing commas. Its error has one line for each mistake, with
// the place. Keys that it does not know are passed over, as a later version may
// add some, unless they look like a misspelling of one that is missing.
func Parse(data []byte) (*Plan, error) {
	if len(data) > text.MaxBytes {
		return nil, text.ErrTooLarge
	}
	src, _ := text.Decode(data)
	if strings.TrimSpace(src) == "" {
		return nil, errors.New("the file is empty")
	}
	root, syntax := text.ParseJSON(src)
	if syntax != nil {
		return nil, syntax
	}
	switch format := root.Get("format").Text(); {
	case format == Format:
	case strings.HasPrefix(format, "tidelight/") || root.Get("network").Kind() != text.Null:
		return nil, errors.New("this is a scenario, not a plan")
	case format != "":
		return nil, fmt.Errorf("format: expected %q, found %s", Format, text.Quote(format))
	case root.Get("demands").Kind() != text.List:
		return nil, errors.New(`this is not a plan, which is a JSON object with "demands"`)
	}
	r := reader{text.Reader{Tolerant: true}}
	p := r.plan(root)
	if err := r.Err(); err != nil {
		return nil, err
	}
	return p, nil
}

type reader struct{ text.Reader }

// The longest lists that a plan for a scenario within the limits can hold.
const (
	maxDemands    = 50_000
	maxLightpaths = 1 << 20
	maxPieces     = 10_080
	maxNodes      = 2_000
	maxChannels   = 512
)

var (
	planKeys      = []string{"format", "problem", "method", "seed", "status", "value", "bound", "carried", "seconds", "notes", "contentionFree", "results", "lightpaths", "demands"}
	demandKeys    = []string{"id", "accepted", "reason", "pieces", "start", "via"}
	pathKeys      = []string{"route", "channels"}
	pieceKeys     = []string{"start", "end", "route", "channels", "backup"}
	lightpathKeys = []string{"id", "from", "to", "route", "channels", "backup"}
	statuses      = []string{string(Optimal), string(Feasible), string(Infeasible), string(Unknown)}
)

// list reads a list, having checked its length before spending memory on it.
func list[T any](r *reader, v text.Value, most int, read func(text.Value) T) []T {
	if r.Unlisted > 0 {
		return nil
	}
	n := v.Len(most)
	if n > most {
		r.Failf(v, "there are more entries than the limit of %s", text.Thousands(most))
		return nil
	}
	items := make([]T, n)
	r.Each(v, func(i int, v text.Value) { items[i] = read(v) })
	return items
}

// require records each of the keys that an object lacks.
func (r *reader) require(v text.Value, keys ...string) {
	for _, key := range keys {
		if v.Kind() == text.Object && v.Get(key).Kind() == text.Null {
			r.Failf(v, "%q is missing", key)
		}
	}
}

func (r *reader) plan(v text.Value) *Plan {
	p := &Plan{Format: Format}
	r.Object(v, planKeys, func(key string, v text.Value) {
		switch key {
		case "problem":
			p.Problem = r.Text(v)
		case "method":
			p.Method = r.Text(v)
		case "seed":
			var err error
			if p.Seed, err = strconv.ParseInt(v.Raw(), 10, 64); err != nil {
				p.Seed = int64(r.Int(v))
			}
		case "status":
			if p.Status = Status(r.Text(v)); p.Status != "" && !slices.Contains(statuses, v.Text()) {
				r.Failf(v, "unknown value %s%s", text.Quote(v.Text()), text.Suggest(v.Text(), statuses))
			}
		case "value":
			p.Value = new(r.Float(v))
		case "bound":
			p.Bound = new(r.Float(v))
		case "carried":
			p.Carried = new(r.Int(v))
		case "seconds":
			p.Seconds = r.Float(v)
		case "contentionFree":
			p.ContentionFree = new(r.Float(v))
		case "notes":
			if p.Notes = []string{v.Text()}; v.Kind() != text.String {
				p.Notes = list(r, v, maxDemands, r.Text)
			}
		case "results":
			p.Results = results(v)
		case "lightpaths":
			p.Lightpaths = list(r, v, maxLightpaths, r.lightpath)
		case "demands":
			p.Demands = list(r, v, maxDemands, r.demand)
		}
	})
	return p
}

// results reads the derived figures, or gives nil if they are unreadable or
// bulkier than any that Tidelight writes: they can always be derived again.
func results(v text.Value) *Results {
	var figures *Results
	if len(v.Raw()) > 4<<20 || json.Unmarshal([]byte(v.Raw()), &figures) != nil {
		return nil
	}
	return figures
}

func (r *reader) demand(v text.Value) (d Demand) {
	r.require(v, "id", "accepted")
	r.Object(v, demandKeys, func(key string, v text.Value) {
		switch key {
		case "id":
			d.ID = r.Text(v)
		case "accepted":
			d.Accepted = r.Bool(v)
		case "reason":
			d.Reason = r.Text(v)
		case "pieces":
			d.Pieces = list(r, v, maxPieces, r.piece)
		case "start":
			d.Start = new(r.Minutes(v))
		case "via":
			d.Via = list(r, v, maxNodes, r.Text)
		}
	})
	return d
}

func (r *reader) piece(v text.Value) (p Piece) {
	r.require(v, "start", "end")
	r.Object(v, pieceKeys, func(key string, v text.Value) {
		switch key {
		case "start":
			p.Start = r.Minutes(v)
		case "end":
			p.End = r.Minutes(v)
		case "backup":
			p.Backup = r.backup(v)
		default:
			r.path(&p.Path, key, v)
		}
	})
	return p
}

func (r *reader) lightpath(v text.Value) (l Lightpath) {
	r.require(v, "id", "from", "to")
	r.Object(v, lightpathKeys, func(key string, v text.Value) {
		switch key {
		case "id":
			l.ID = r.Text(v)
		case "from":
			l.From = r.Text(v)
		case "to":
			l.To = r.Text(v)
		case "backup":
			l.Backup = r.backup(v)
		default:
			r.path(&l.Path, key, v)
		}
	})
	return l
}

func (r *reader) backup(v text.Value) *Path {
	p := &Path{}
	r.Object(v, pathKeys, func(key string, v text.Value) { r.path(p, key, v) })
	return p
}

// path reads a member of a path.
func (r *reader) path(p *Path, key string, v text.Value) {
	if key == "route" {
		p.Route = list(r, v, maxNodes, r.Text)
		return
	}
	p.Channels = list(r, v, maxNodes, func(hop text.Value) []int { return list(r, hop, maxChannels, r.Int) })
}
