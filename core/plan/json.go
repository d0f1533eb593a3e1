package plan

import (
	"bytes"
	"encoding/json"
)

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
