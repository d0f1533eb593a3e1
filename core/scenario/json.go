package scenario

import (
	"bytes"
	"encoding/json"
)

// JSON returns the scenario's document, with one node, link, lightpath or
// demand on each line. The scenario should be canonical: JSON returns nil for
// one that holds a number that is not finite.
func (s *Scenario) JSON() []byte {
	short := *s
	short.Demands = append([]Demand{}, s.Demands...)
	for i, d := range short.Demands {
		if d.Priority == 1 {
			short.Demands[i].Priority = 0
		}
	}
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if encoder.Encode(&short) != nil {
		return nil
	}
	return layOut(compact.Bytes())
}

// layOut spaces compact JSON. Only the document, its network and their lists
// are spread over lines.
func layOut(compact []byte) []byte {
	out := make([]byte, 0, len(compact)*5/4)
	spread := []bool{true} // for each open bracket, after one for the file
	newLine := func(depth int) {
		out = append(out, '\n')
		for range depth {
			out = append(out, "  "...)
		}
	}
	for i := 0; i < len(compact); i++ {
		depth := len(spread) - 1
		switch c := compact[i]; c {
		case '"':
			start := i
			for i++; compact[i] != '"'; i++ {
				if compact[i] == '\\' {
					i++
				}
			}
			out = append(out, compact[start:i+1]...)
		case '{', '[':
			list := c == '[' && compact[i+1] != ']' && spread[depth]
			spread = append(spread, list || depth == 0 || depth == 1 && bytes.HasSuffix(compact[:i], []byte(`"network":`)))
			if out = append(out, c); spread[depth+1] {
				newLine(depth + 1)
			}
		case '}', ']':
			if spread[depth] {
				newLine(depth - 1)
			}
			out, spread = append(out, c), spread[:depth]
		case ',', ':':
			if out = append(out, c); c == ',' && spread[depth] {
				newLine(depth)
			} else {
				out = append(out, ' ')
			}
		default:
			out = append(out, c)
		}
	}
	return out
}
