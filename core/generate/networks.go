// Package generate makes scenarios: the built-in networks, the seeded
// workloads of Chen's thesis on those or any other network, and named examples.
//
// A seed means the same demands on every platform and in every release.
package generate

import (
	"embed"
	"encoding/json"
	"fmt"
	"strings"

	"tidelight/core/scenario"
)

//go:embed networks/*.json
var networkFiles embed.FS

// defaultChannels is the channel count of most of the thesis's experiments.
const defaultChannels = 16

// NetworkInfo describes a built-in network.
type NetworkInfo struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// Source credits the origin of its links, lengths and coordinates.
	Source string `json:"source"`
}

// Networks lists the built-in networks from smallest to largest.
func Networks() []NetworkInfo {
	return []NetworkInfo{
		{"six", "Six-node test network", "Shen and Tucker (2009), by way of SimLight"},
		{"rnp", "RNP, Brazil", "TopologyBench, by way of XLRON"},
		{"cost239", "COST 239, Europe", "DeepRMSA; cities inferred from the link lengths"},
		{"nsfnet", "NSFNET, USA", "Ramaswami and Sivarajan (1996), by way of Net2Plan"},
		{"arpanet", "ARPANET, USA", "TopologyBench, by way of XLRON; Columbia moved to South Carolina and its links remeasured"},
		{"usnet", "USNET, USA", "XLRON"},
	}
}

// Network returns a built-in network, with 16 channels and no conversion.
func Network(name string) (scenario.Network, error) {
	var names []string
	for _, info := range Networks() {
		if info.Name == name {
			return readNetwork(name)
		}
		names = append(names, info.Name)
	}
	return scenario.Network{}, fmt.Errorf("there is no built-in network %q: choose %s", name, strings.Join(names, ", "))
}

func readNetwork(name string) (scenario.Network, error) {
	network := scenario.Network{Channels: defaultChannels}
	data, err := networkFiles.ReadFile("networks/" + name + ".json")
	if err == nil {
		err = json.Unmarshal(data, &network)
	}
	return network, err
}
