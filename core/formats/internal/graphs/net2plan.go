package graphs

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/markup"
	"tidelight/core/internal/text"
)

// A layer holds the links and demands of one layer of a Net2Plan design.
type layer struct {
	draft.Draft
	id        string
	isDefault bool
	// isUpper is set when a lower layer's demands carry this layer's links.
	isUpper bool
	linkIDs map[string]bool
	down    int
	unused  draft.Tally
}

const maxLayers = 64

// net2Plan reads a .n2p file. Version 1 has one physicalTopology and one
// demandSet, and knows nodes by position; versions 2 to 6 have nodes with ids,
// then layers. Of several layers it takes the optical one.
func net2Plan(root markup.Element) (*draft.Draft, error) {
	d := &draft.Draft{Format: "Net2Plan", Name: root.Attr("name")}
	flat := &layer{linkIDs: map[string]bool{}}
	var layers []*layer
	for e := range root.Children() {
		var err error
		switch e.Name {
		case "node":
			err = addNet2PlanNode(d, e)
		case "physicalTopology", "demandSet":
			err = flat.read(d, e)
		case "layer":
			if len(layers) == maxLayers {
				return nil, fmt.Errorf("the design has more layers than the limit of %d; save the optical layer alone", maxLayers)
			}
			l := &layer{id: e.Attr("id"), isDefault: e.Attr("isDefaultLayer") == "true", linkIDs: map[string]bool{}}
			l.Name, l.Unit = e.Attr("name"), text.Clip(e.Attr("demandTrafficUnitsName"), 20)
			layers, err = append(layers, l), l.read(d, e)
		case "layerCoupling", "layerCouplingDemand":
			upper, link := e.Attr("upperLayerId"), e.Attr("upperLayerLinkId")
			for _, l := range layers {
				l.isUpper = l.isUpper || upper != "" && upper == l.id || upper == "" && l.linkIDs[link]
			}
		case "srg", "routingInfo", "protectionInfo", "srgInfo", "resource":
			flat.unused.AddOnce(e.Name)
		}
		if err != nil {
			return nil, err
		}
	}
	optical := flat
	if len(layers) > 0 {
		optical = slices.MaxFunc(layers, func(a, b *layer) int { return a.opticalRank() - b.opticalRank() })
	}
	for _, l := range layers {
		if l != optical {
			d.Omitf("the layer %s, with %s and %s; %s is taken for the optical one",
				text.Quote(l.Name), text.Count(len(l.Links), "link"), text.Count(len(l.Demands), "demand"), text.Quote(optical.Name))
		}
	}
	if optical != flat && flat.unused.Count > 0 {
		optical.unused.AddOnce(flat.unused.Names())
	}
	optical.copyTo(d)
	return d, nil
}

// opticalRank is greatest for the layer most likely to be the fibre plant.
func (l *layer) opticalRank() int {
	name := strings.ToLower(l.Name)
	named := slices.ContainsFunc([]string{"wdm", "optic", "fib", "physical", "photonic", "eon"}, func(word string) bool {
		return strings.Contains(name, word)
	})
	rank := 0
	for _, sign := range []bool{len(l.Links) > 0, !l.isUpper, named, !strings.HasPrefix(name, "ip"), l.isDefault} {
		if rank *= 2; sign {
			rank++
		}
	}
	return rank
}

func (l *layer) copyTo(d *draft.Draft) {
	d.Links, d.Demands, d.Traffic, d.Matrix, d.Unit = l.Links, l.Demands, l.Traffic, l.Matrix, l.Unit
	if len(l.Links) > 0 {
		d.Omitf("the links' capacities, which need not count channels")
	}
	if l.down > 0 {
		d.Assumef("%s marked as down will work", text.Count(l.down, "link"))
	}
	if l.unused.Count > 0 {
		d.Omitf("elements that planning does not use: %s", l.unused.Names())
	}
}

func addNet2PlanNode(d *draft.Draft, e markup.Element) error {
	key := cmp.Or(e.Attr("id"), strconv.Itoa(len(d.Nodes)))
	return d.AddNode(draft.Node{Key: key, Label: e.Attr("name"), X: optional(e.Attr("xCoord")), Y: optional(e.Attr("yCoord"))})
}

func (l *layer) read(d *draft.Draft, parent markup.Element) error {
	for e := range parent.Children() {
		var err error
		switch e.Name {
		case "node":
			err = addNet2PlanNode(d, e)
		case "link":
			err = l.link(e)
		case "demand", "demandEntry":
			var volume float64
			if volume, err = number(e.Line(), "a demand's traffic", e.Attr("offeredTraffic", "offeredTrafficInErlangs")); err == nil {
				err = l.AddTraffic("", e.Attr("ingressNodeId"), e.Attr("egressNodeId"), volume, e.Line())
			}
		case "attribute", "tag":
		case "sourceRouting", "hopByHopRouting":
			for inner := range e.Children() {
				l.unused.AddOnce(inner.Name)
			}
		default:
			l.unused.AddOnce(e.Name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *layer) link(e markup.Element) error {
	km, err := number(e.Line(), "a link's length", cmp.Or(e.Attr("lengthInKm", "linkLengthInKm"), "0"))
	if err != nil {
		return err
	}
	if e.Attr("isUp") == "false" {
		l.down++
	}
	l.linkIDs[e.Attr("id")] = true
	return l.AddLink(draft.Link{From: e.Attr("originNodeId"), To: e.Attr("destinationNodeId"), Km: km, Direction: draft.Arc, Line: e.Line()})
}
