package main

import (
	"encoding/json"

	"tidelight/core/generate"
	"tidelight/core/scenario"
)

func init() {
	register("networks", networks)
	register("examples", func(*call, struct{}) (any, error) { return generate.Examples(), nil })
	register("example", func(_ *call, r struct{ Name string }) (any, error) { return generate.Example(r.Name) })
	register("generate", generateScenario)
	register("exercise", exercise)
}

func networks(*call, struct{}) (any, error) {
	type sized struct {
		generate.NetworkInfo
		Nodes int `json:"nodes"`
		Links int `json:"links"`
	}
	var all []sized
	for _, info := range generate.Networks() {
		n, err := generate.Network(info.Name)
		if err != nil {
			return nil, err
		}
		all = append(all, sized{info, len(n.Nodes), len(n.Links)})
	}
	return all, nil
}

// networkChoice is a network inside a request: an object, or a built-in one's name.
type networkChoice struct{ scenario.Network }

func (n *networkChoice) UnmarshalJSON(data []byte) (err error) {
	var name string
	if json.Unmarshal(data, &name) != nil {
		return json.Unmarshal(data, &n.Network)
	}
	n.Network, err = generate.Network(name)
	return err
}

type generateRequest struct {
	Network networkChoice `json:"network"`
	generate.Options
}

func generateScenario(_ *call, r generateRequest) (any, error) {
	return generate.Scenario(r.Network.Network, r.Options)
}

type exerciseRequest struct {
	Scenario document `json:"scenario"`
	Student  string   `json:"student"`
}

func exercise(_ *call, r exerciseRequest) (any, error) {
	s, _, err := r.Scenario.scenario()
	if err != nil {
		return nil, err
	}
	return generate.Exercise(s, r.Student)
}
