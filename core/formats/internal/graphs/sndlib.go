package graphs

import (
	"cmp"
	"errors"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
)

// sndlib is an SNDlib network being read, in either of its syntaxes.
type sndlib struct {
	*draft.Draft
	hasCosts, hasPaths bool
}

func (s *sndlib) setMeta(key, value string) {
	switch key {
	case "time":
		s.Stamp = value
		s.Matrix = s.Matrix || len(value) == len("20060102-1504") // even one without traffic
	case "unit":
		units := map[string]string{"KBITPERSEC": "kbit/s", "MBITPERSEC": "Mbit/s", "GBITPERSEC": "Gbit/s"}
		s.Unit = cmp.Or(units[value], text.Clip(value, 20))
	}
}

func (s *sndlib) addDemand(id, from, to, value string, line int) error {
	volume, err := number(line, "a demand's value", value)
	if err != nil {
		return err
	}
	return s.AddTraffic(id, from, to, volume, line)
}

func (s *sndlib) finish() *draft.Draft {
	if s.hasCosts {
		s.Omitf("the links' capacities, modules and costs")
	}
	if s.hasPaths {
		s.Omitf("the demands' admissible paths and hop limits")
	}
	return s.Draft
}

// IsSNDlib reports whether src starts as SNDlib's native syntax does.
func IsSNDlib(src string) bool {
	for line := range strings.Lines(src[:min(len(src), 1<<16)]) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			section := strings.ReplaceAll(line, " ", "")
			return strings.HasPrefix(line, "?SNDlib") || section == "NODES(" || section == "META("
		}
	}
	return false
}

// SNDlib reads SNDlib's native syntax: sections in brackets, one record to a line.
//
//	NODES ( id [( longitude latitude )] )
//	LINKS ( id ( source target ) capacity and costs… ( modules… ) )
//	DEMANDS ( id ( source target ) routing-unit value hop-limit )
func SNDlib(src string) (*draft.Draft, error) {
	s := sndlib{Draft: &draft.Draft{Format: "SNDlib native"}}
	section, depth, number := "", 0, 0
	for line := range strings.Lines(src) {
		number++
		line, _, _ = strings.Cut(line, "#")
		switch line = strings.TrimSpace(line); {
		case line == "":
		case depth == 0 && line[0] == '?':
			if strings.Contains(line, "model") || strings.Contains(line, "solution") {
				return nil, errors.New("this SNDlib file holds a model or a solution; open the network file instead")
			}
		case depth == 0:
			name, rest, opened := strings.Cut(line, "(")
			if rest = strings.TrimSpace(rest); !opened || rest != "" && rest != ")" {
				return nil, draft.Errorf(number, `expected a section such as "NODES (", found %s`, text.Quote(line))
			}
			section, depth = strings.TrimSpace(name), 1-len(rest)
		default:
			if depth > 1 || line != ")" {
				if err := s.record(section, line, number); err != nil {
					return nil, err
				}
			}
			if section != "META" || line == ")" { // whose values are free text
				depth += strings.Count(line, "(") - strings.Count(line, ")")
			}
			if depth < 0 || depth > text.MaxDepth {
				return nil, draft.Errorf(number, "the brackets do not match, or nest deeper than the limit of %d levels", text.MaxDepth)
			}
		}
	}
	if depth > 0 {
		return nil, draft.Errorf(number, "the file ends inside the section %s; it may have been cut short", text.Quote(section))
	}
	return s.finish(), nil
}

func (s *sndlib) record(section, record string, line int) error {
	id, rest, _ := strings.Cut(record, "(")
	pair, rest, _ := strings.Cut(rest, ")")
	id = strings.TrimSpace(id)
	first, pair := cutWord(pair)
	second, pair := cutWord(pair)
	if (section == "LINKS" || section == "DEMANDS") && (second == "" || pair != "") {
		return draft.Errorf(line, `expected an id and two ends, as in "L1 ( A B )", found %s`, text.Quote(record))
	}
	switch section {
	case "META":
		key, value, _ := strings.Cut(record, "=")
		s.setMeta(strings.TrimSpace(key), strings.TrimSpace(value))
	case "NODES":
		return s.AddNode(draft.Node{Key: id, X: optional(first), Y: optional(second)})
	case "LINKS":
		s.hasCosts = s.hasCosts || rest != ""
		return s.AddLink(draft.Link{From: first, To: second, Line: line})
	case "DEMANDS":
		unit, rest := cutWord(rest)
		value, hops := cutWord(rest)
		if value == "UNLIMITED" { // no routing unit
			value = ""
		}
		s.hasPaths = s.hasPaths || hops != "" && hops != "UNLIMITED"
		return s.addDemand(id, first, second, cmp.Or(value, unit), line)
	case "ADMISSIBLE_PATHS":
		s.hasPaths = true
	}
	return nil
}

// cutWord returns the first word of s and the rest, without surrounding space.
func cutWord(s string) (word, rest string) {
	s = strings.TrimSpace(s)
	if i := strings.IndexAny(s, " \t"); i >= 0 {
		return s[:i], strings.TrimSpace(s[i:])
	}
	return s, ""
}
