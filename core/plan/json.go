package plan

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// Parse reads a plan document.
func Parse(data []byte) (*Plan, error) {
	var p Plan
	if err := json.Unmarshal(data, &p); err != nil {
		return nil, fmt.Errorf("not a plan: %w", err)
	}
	if p.Format != Format {
		return nil, fmt.Errorf("format: expected %q, found %q", Format, p.Format)
	}
	return &p, nil
}

// JSON writes the plan document.
func (p *Plan) JSON() []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(p); err != nil {
		panic(err) // only a value that is not finite fails, and no checked plan has one
	}
	return out.Bytes()
}
