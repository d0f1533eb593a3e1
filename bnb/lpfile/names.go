package lpfile

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"tidelight/bnb"
)

const (
	longestName      = 200 // solvers allow 255
	longestFixedName = 8
)

// unaccented spells the letters from U+00C0 to U+017F in ASCII.
const unaccented = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty" +
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL" +
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"

// namer hands out names that are unique and that every solver reads.
type namer struct {
	longest int
	next    map[string]int // for each name taken, the next suffix to try
}

func newNamer(longest int) *namer { return &namer{longest: longest, next: map[string]int{}} }

// name returns a safe form of wish, or of prefix and number if wish is empty.
func (n *namer) name(wish, prefix string, number int) string {
	if wish == "" {
		wish = prefix + strconv.Itoa(number)
	}
	base := safeName(wish)
	base = strings.TrimRight(base[:min(len(base), n.longest)], neverEnds)
	name := base
	for n.next[name] > 0 || isReserved(name) {
		n.next[base] = max(n.next[base], 2)
		suffix := "_" + strconv.Itoa(n.next[base])
		n.next[base]++
		name = base[:min(len(base), max(n.longest-len(suffix), 0))] + suffix
	}
	n.next[name] = max(n.next[name], 2)
	return name
}

// safeName keeps letters, digits and a little punctuation, and respells the rest.
func safeName(wish string) string {
	var b strings.Builder
	for _, r := range wish {
		switch {
		case 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9' || strings.ContainsRune("_.,()#", r):
			b.WriteRune(r)
		case r == '[' || r == '{':
			b.WriteByte('(')
		case r == ']' || r == '}':
			b.WriteByte(')')
		case r == '→':
			b.WriteString("_to_")
		case r < 0xC0:
			b.WriteByte('_')
		case int(r-0xC0) < len(unaccented):
			b.WriteByte(unaccented[r-0xC0])
		default:
			fmt.Fprintf(&b, "u%04X", r)
		}
	}
	name := b.String()
	if looksLikeNumber(name) || strings.IndexByte(neverStarts+"#", name[0]) >= 0 || isReserved(name) {
		return "_" + name
	}
	return name
}

// looksLikeNumber reports whether some reader would take the start of name for
// a number, or for the exponent of the coefficient before it.
func looksLikeNumber(name string) bool {
	lower := strings.ToLower(name)
	exponent := lower[0] == 'e' && (len(lower) == 1 || skipDigits(lower, 1) > 1)
	return exponent || skipDigits(lower, 0) > 0 || strings.HasPrefix(lower, "inf") || strings.HasPrefix(lower, "nan")
}

func isReserved(name string) bool {
	if len(name) > longestKeyword {
		return false
	}
	switch lower := strings.ToLower(name); lower {
	case "free", "subject", "such", "lazy", "user", strings.ToLower(boundSet):
		return true
	default:
		return headings[lower].section != notAHeading || mpsSections[strings.ToUpper(name)] != noSection
	}
}

// portable returns a copy of the model for the writers: safe names, one term
// per variable in each row, true infinities, and every constraint with two
// different bounds split in two unless keepRange accepts it.
func portable(m *bnb.Model, longest int, keepRange func(lower, upper float64) bool) *bnb.Model {
	out := &bnb.Model{Maximize: m.Maximize, Offset: m.Offset, Name: newNamer(longestName).name(m.Name, "model", 1)}
	columns, rows := newNamer(longest), newNamer(longest)
	rows.name(objectiveName, "", 0)
	for j, v := range m.Variables {
		v.Name, v.Lower, v.Upper = columns.name(v.Name, "x", j+1), widen(v.Lower), widen(v.Upper)
		out.AddVariable(v)
	}
	merger := newTermMerger(len(m.Variables))
	var terms []bnb.Term
	for i, c := range m.Constraints {
		terms = merger.merge(terms[:0], c.Terms)
		name, lower, upper := rows.name(c.Name, "c", i+1), widen(c.Lower), widen(c.Upper)
		if lower == upper || math.IsInf(lower, -1) || math.IsInf(upper, 1) || keepRange(lower, upper) {
			out.Between(name, terms, lower, upper)
			continue
		}
		out.AtLeast(name, terms, lower)
		out.AtMost(rows.name(name+"_upper", "", 0), terms, upper)
	}
	return out
}

// objectiveName is the name of the objective's row.
const objectiveName = "obj"

// formatNumber gives the shortest text that reads back as v, with 1e30 for infinity.
func formatNumber(v float64) string {
	switch size := math.Abs(v); {
	case size == 0:
		return "0"
	case math.IsInf(v, 0):
		v = math.Copysign(1e30, v)
	case size >= 1e-4 && size < 1e11:
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}
