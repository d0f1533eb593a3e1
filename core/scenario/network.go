package scenario

import (
	"cmp"

	"tidelight/core/internal/text"
)

func (v *validator) network() {
	n := &v.Network
	n.Channels = cmp.Or(n.Channels, defaultChannels)
	v.channels("network.channels", n.Channels)
	if n.Nodes == nil {
		n.Nodes = []Node{}
	}
	if n.Links == nil {
		n.Links = []Link{}
	}
	v.nodeIndex = make(map[string]int, len(n.Nodes))
	each(v, "network.nodes", n.Nodes, v.node)
	v.fibres = make(map[[2]string]int, 2*len(n.Links))
	each(v, "network.links", n.Links, v.link)
}

func (v *validator) channels(key string, n int) {
	if n < 1 {
		v.between(key, n, 1, MaxChannels)
	}
	v.fits(key, n, limit{MaxChannels, "channel", "plan one band at a time"})
}

func (v *validator) node(n *Node) {
	v.id(n.ID, v.nodeIndex)
	v.nodeIDs = append(v.nodeIDs, n.ID)
	if (n.Lon == nil) != (n.Lat == nil) {
		v.failf("", `give both "lon" and "lat", or neither`)
	} else if n.Lon != nil {
		v.number("lon", *n.Lon, -maxNumber)
		v.number("lat", *n.Lat, -maxNumber)
	}
	if n.Transmitters != nil {
		v.between("transmitters", *n.Transmitters, 0, maxUnits)
	}
	if n.Receivers != nil {
		v.between("receivers", *n.Receivers, 0, maxUnits)
	}
}

func (v *validator) link(l *Link) {
	v.number("km", l.Km, 0)
	if l.Channels != 0 {
		v.channels("channels", l.Channels)
	}
	if !v.ends(l.From, l.To) {
		return
	}
	forward, reverse := [2]string{l.From, l.To}, [2]string{l.To, l.From}
	first, repeated := v.fibres[forward]
	if !repeated && !l.OneWay {
		first, repeated = v.fibres[reverse]
	}
	if repeated {
		v.failf("", "network.links[%d] already joins %s and %s; a link runs both ways unless it is oneWay, so keep one and add up their channels",
			first, text.Quote(l.From), text.Quote(l.To))
		return
	}
	v.fibres[forward] = v.index
	if !l.OneWay {
		v.fibres[reverse] = v.index
	}
}

// ends checks that the current element joins two different nodes.
func (v *validator) ends(from, to string) bool {
	fromIsNode := v.isNode("from", from)
	if !v.isNode("to", to) || !fromIsNode {
		return false
	}
	if from == to {
		v.failf("to", "starts and ends at %s; it must join two different nodes", text.Quote(to))
	}
	return from != to
}

func (v *validator) isNode(key, id string) bool {
	_, ok := v.nodeIndex[id]
	if id == "" {
		v.failf(key, "a node's id is needed")
	} else if !ok {
		v.failf(key, "the network has no node %s%s", text.Quote(id), v.suggest(id, v.nodeIDs))
	}
	return ok
}

func (v *validator) lightpaths() {
	if len(v.Lightpaths) == 0 {
		v.Lightpaths = nil
		return
	}
	nameAll(v.Lightpaths, "l", func(l *Lightpath) *string { return &l.ID })
	seen := make(map[string]int, len(v.Lightpaths))
	each(v, "lightpaths", v.Lightpaths, func(l *Lightpath) {
		v.id(l.ID, seen)
		v.ends(l.From, l.To)
	})
}
