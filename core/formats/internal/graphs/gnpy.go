package graphs

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"tidelight/core/formats/internal/draft"
	"tidelight/core/internal/text"
)

// maxElements allows each fibre of the largest network ten spans and their amplifiers.
const maxElements = 400_000

// An element is a ROADM, a transceiver, or a part of the line between two of them.
type element struct {
	uid                    string
	isROADM, isTransceiver bool
	km                     float64
	next                   *element

	// end and kmToEnd are where the line through a part leads, once it is walked.
	walked  bool
	end     *element
	kmToEnd float64
}

// gnpy reads a GNPy topology. Its ROADMs are the nodes, and each chain of fibres,
// amplifiers and splices from one to another is an arc as long as its fibres.
func gnpy(root Object, lines *text.Lines) (*draft.Draft, error) {
	d := &draft.Draft{Format: "GNPy JSON", Name: root["network_name"].Text(), Space: draft.Degrees}
	elements, err := gnpyElements(d, root["elements"], lines)
	if err != nil {
		return nil, err
	}
	if len(d.Nodes) == 0 {
		return nil, errors.New("this GNPy file has no ROADM, and so no nodes to plan between; it describes a single line")
	}
	exits, err := gnpyConnect(elements, root["connections"], lines)
	if err != nil {
		return nil, err
	}
	var deadEnds draft.Tally
	for _, exit := range exits {
		end, km := exit.next.walk()
		if end == nil || !end.isROADM {
			deadEnds.Add(exit.next.uid)
		} else if err := d.AddLink(draft.Link{From: exit.uid, To: end.uid, Km: km, Direction: draft.Arc}); err != nil {
			return nil, err
		}
	}
	if deadEnds.Count > 0 {
		d.Omitf("%s that reach no other ROADM", deadEnds.Of("line"))
	}
	d.Omitf("%s other than ROADMs; the fibres give the links their lengths", text.Count(len(elements)-len(d.Nodes), "element"))
	return d, nil
}

func gnpyElements(d *draft.Draft, list text.Value, lines *text.Lines) (map[string]*element, error) {
	elements := map[string]*element{}
	for _, v := range list.Items() {
		var kind string
		var params, metadata text.Value
		e := &element{}
		for key, value := range v.Members() {
			switch key.Text() {
			case "uid":
				e.uid = value.Text()
			case "type":
				kind = strings.ToLower(value.Text())
			case "params":
				params = value
			case "metadata":
				metadata = value
			}
		}
		line := lines.At(v.Offset())
		switch {
		case e.uid == "" || elements[e.uid] != nil:
			return nil, draft.Errorf(line, "each element needs a uid of its own, which %s is not", text.Quote(e.uid))
		case len(elements) == maxElements:
			return nil, fmt.Errorf("there are more elements than the limit of %s; plan one region at a time", text.Thousands(maxElements))
		}
		elements[e.uid] = e
		var err error
		switch {
		case strings.HasSuffix(kind, "roadm"):
			e.isROADM = true
			place := ObjectOf(metadata.Get("location"))
			err = d.AddNode(draft.Node{Key: e.uid, Label: site(e.uid), X: optional(place["longitude"].Text()), Y: optional(place["latitude"].Text())})
		case strings.HasSuffix(kind, "transceiver"):
			e.isTransceiver = true
		case strings.HasSuffix(kind, "fiber"): // and RamanFiber
			e.km, err = number(line, "a fibre's length", cmp.Or(params.Get("length").Text(), "0"))
			if params.Get("length_units").Text() == "m" {
				e.km /= 1000
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return elements, nil
}

// site returns the place in the uid of a ROADM or a transceiver: "roadm Lannion".
func site(uid string) string {
	for _, prefix := range []string{"roadm", "trx"} {
		if n := len(prefix); len(uid) > n+1 && strings.EqualFold(uid[:n], prefix) && strings.ContainsAny(uid[n:n+1], " _-") {
			return uid[n+1:]
		}
	}
	return uid
}

// gnpyConnect chains the parts of lines. It returns, for each line that leaves a
// ROADM, an element with that ROADM's uid and the line's first part.
func gnpyConnect(elements map[string]*element, list text.Value, lines *text.Lines) ([]element, error) {
	var exits []element
	for _, v := range list.Items() {
		var ends [2]*element
		for i, key := range []string{"from_node", "to_node"} {
			uid := v.Get(key).Text()
			if ends[i] = elements[uid]; ends[i] == nil {
				return nil, draft.Errorf(lines.At(v.Offset()), "a connection's %s is %s, which is no element's uid", key, text.Quote(uid))
			}
		}
		switch from, to := ends[0], ends[1]; {
		case from.isTransceiver || from.isROADM && to.isTransceiver:
		case from.isROADM && len(exits) == maxElements:
			return nil, draft.ErrTooManyLinks
		case from.isROADM:
			exits = append(exits, element{uid: from.uid, next: to})
		case from.next != nil && from.next != to:
			return nil, draft.Errorf(lines.At(v.Offset()), "%s leads to two elements, which only a ROADM can", text.Quote(from.uid))
		default:
			from.next = to
		}
	}
	return exits, nil
}

// walk returns the ROADM or transceiver that the line from e reaches, if any,
// and its length. Each part is walked once, however many lines pass it.
func (e *element) walk() (end *element, km float64) {
	var parts []*element
	for ; e != nil && !e.isROADM && !e.isTransceiver && !e.walked; e = e.next {
		e.walked = true
		parts = append(parts, e)
	}
	if end = e; e != nil && e.walked {
		end, km = e.end, e.kmToEnd // nil in a closed loop
	}
	for i := len(parts) - 1; i >= 0; i-- {
		km += parts[i].km
		parts[i].end, parts[i].kmToEnd = end, km
	}
	return end, km
}

// gnpyServices reads GNPy's path requests as demands that last all day.
func gnpyServices(root Object, lines *text.Lines) (*draft.Draft, error) {
	d := &draft.Draft{Format: "GNPy services", Unit: "Gbit/s"}
	for _, v := range root["path-request"].Items() {
		request, line := ObjectOf(v), lines.At(v.Offset())
		bits, err := number(line, "a request's path_bandwidth", request["path-constraints"].Get("te-bandwidth").Get("path_bandwidth").Text())
		if err != nil {
			return nil, err
		}
		id, from, to := request["request-id"].Text(), site(request["source"].Text()), site(request["destination"].Text())
		if err = d.AddTraffic(id, from, to, bits/1e9, line); err == nil && request["bidirectional"].True() {
			err = d.AddTraffic(id+" back", to, from, bits/1e9, line)
		}
		if err != nil {
			return nil, err
		}
	}
	d.Matrix = false
	d.Omitf("the requests' transceiver modes, spectrum and route constraints")
	return d, nil
}
