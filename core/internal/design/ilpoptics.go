package design

import (
	"fmt"
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

// routingVars are the variables of one routing of one pair.
type routingVars struct {
	*routing
	// count is the number of lightpaths that take it.
	count bnb.Var
	// channels lists, for each stretch that keeps one channel, the channels that
	// it may take. It is nil where channels are only counted.
	channels [][]channelVar
}

type channelVar struct {
	channel int
	taken   bnb.Var
}

// claims are the terms that compete for one channel of a fibre, or for all its
// channels together where they are counted.
type claims struct {
	owned []bnb.Term
	// backups holds, by link, the shared backups that its cut would light.
	backups [][]bnb.Term
}

// coloured reports whether a model must name channels. With conversion, paths
// that own their channels need only be counted.
func (s *search) coloured(d detail) bool {
	return d == complete && (!s.optics.conversion || s.optics.rules.Protection == scenario.Shared)
}

// channelLimit returns a number of channels that some optimal design stays
// within: those of the kept lightpaths, and one for each new path.
func (s *search) channelLimit() int {
	out, _ := s.degreeLimits()
	paths := min(sum(out), s.Nodes*(s.Nodes-1)*s.parallelLimit())
	if s.objective == scenario.Lightpaths && s.hasValue() {
		paths = min(paths, s.bestScore.cost)
	}
	if s.optics.protected() {
		paths *= 2
	}
	widest, highest := 0, -1
	for _, f := range s.optics.Fibres {
		widest = max(widest, f.Channels)
	}
	for _, lp := range s.built[:s.kept] {
		highest = max(highest, slices.Max(lp.channels))
	}
	return min(widest, highest+1+paths)
}

func (s *search) addOpticalSize(size *run.ILPSize, d detail) {
	channels := int64(1)
	if s.coloured(d) {
		channels = int64(s.channelLimit())
	}
	rows := int64(len(s.optics.Fibres)) * channels
	if s.optics.rules.Protection == scenario.Shared {
		rows *= int64(s.optics.Links)
	}
	size.Rows += rows
	for _, e := range s.possibleEnds() {
		for _, r := range s.optics.menu(e).routings {
			size.Columns += 2 * channels
			size.NonZeros += channels * int64(2*r.hops()+len(r.backup)*len(r.protects))
		}
	}
}

// addOptics gives every new lightpath a routing, and fits all into the fibres.
func (p *ilp) addOptics() {
	channels := 1
	if p.coloured(p.detail) {
		channels = p.channelLimit()
	}
	fibres := make([][]claims, len(p.optics.Fibres))
	for f := range fibres {
		fibres[f] = make([]claims, channels)
	}
	for i := range p.pairs {
		pair := &p.pairs[i]
		menu := p.optics.menu(pair.Ends)
		p.partial = p.partial || menu.partial
		var balance []bnb.Term
		for _, l := range pair.edges {
			balance = append(balance, term(p.build[l-p.kept], -1))
		}
		for j := range menu.routings {
			r := p.addRouting(&menu.routings[j], fmt.Sprintf("%s_r%d", pair.name, j+1), pair.most, fibres)
			pair.routings, balance = append(pair.routings, r), append(balance, term(r.count, 1))
		}
		p.model.Equal("routed_"+pair.name, balance, 0)
	}
	for f := range fibres {
		for k := range fibres[f] {
			p.addClaims(f, k, &fibres[f][k])
		}
	}
}

func (p *ilp) addRouting(r *routing, name string, most int, fibres [][]claims) routingVars {
	vars := routingVars{routing: r, count: p.model.Integer("route_"+name, 0, float64(most), p.costIf(scenario.WavelengthLinks, r.own()))}
	for hop := 0; hop < r.hops(); {
		use := p.optics.stretch(r, hop)
		choices := []channelVar{{0, vars.count}}
		if p.coloured(p.detail) {
			choices = choices[:0]
			balance := []bnb.Term{term(vars.count, -1)}
			free := p.base.optics.grid.Free(use)
			for k := free.Next(0); k >= 0 && k < len(fibres[0]); k = free.Next(k + 1) {
				v := p.model.Binary(fmt.Sprintf("channel_%s_hop%d_k%d", name, hop+1, k+1), 0)
				choices, balance = append(choices, channelVar{k, v}), append(balance, term(v, 1))
			}
			p.model.Equal(fmt.Sprintf("coloured_%s_hop%d", name, hop+1), balance, 0)
			vars.channels = append(vars.channels, choices)
		}
		for _, f := range use.Fibres {
			for _, c := range choices {
				fibres[f][c.channel].add(c.taken, use.Protects, p.optics.Links)
			}
		}
		hop += len(use.Fibres)
	}
	return vars
}

func (c *claims) add(v bnb.Var, protects []int, links int) {
	if protects == nil {
		c.owned = append(c.owned, term(v, 1))
		return
	}
	if c.backups == nil {
		c.backups = make([][]bnb.Term, links)
	}
	for _, link := range protects {
		c.backups[link] = append(c.backups[link], term(v, 1))
	}
}

// addClaims fits the claims on channel k of fibre f, or on all its channels.
// Shared backups draw on a spare that must cover the cut of any one link. They
// may also share, for nothing, what kept backups hold.
func (p *ilp) addClaims(f, k int, c *claims) {
	fibre, grid := p.optics.Fibres[f], p.base.optics.grid
	name := p.Name(fibre.From) + "_" + p.Name(fibre.To)
	keptSpare := grid.Spare(f, 0, 1)
	free, shared := fibre.Channels-grid.Load(f, 0), keptSpare.Count()
	if p.coloured(p.detail) {
		name += fmt.Sprint("_k", k+1)
		if free, shared = 1, 0; keptSpare.Has(k) {
			free, shared = 0, 1
		}
	}
	terms := c.owned
	if c.backups != nil {
		spare := p.model.Integer("spare_"+name, 0, float64(free), p.costIf(scenario.WavelengthLinks, 1))
		terms = append(terms, term(spare, 1))
		for link, backups := range c.backups {
			if backups != nil {
				p.model.AtMost(fmt.Sprintf("cut%d_%s", link+1, name), append(backups, term(spare, -1)), float64(shared))
			}
		}
	}
	if len(terms) > 0 {
		p.model.AtMost("fibre_"+name, terms, float64(free))
	}
}

// installLights builds the lightpaths that a solution chose for a pair, on its
// routings and, if it names them, its channels. It returns those that fit.
func (p *ilp) installLights(pair *pairVars, values []float64) (built []int) {
	for _, r := range pair.routings {
		for nth := range int(values[r.count] + 0.5) {
			if r.channels != nil {
				p.found.set(light{r.routing, p.readChannels(r, nth, values)})
			} else if _, ok := p.optics.colour(r.routing, &p.found, nil); !ok && !p.optics.find(pair.Ends, &p.found, nil) {
				continue
			}
			built = append(built, p.install(lightpath{pair.Ends, p.found}))
		}
	}
	return built
}

// readChannels returns the channels of the nth lightpath on a routing.
func (p *ilp) readChannels(r routingVars, nth int, values []float64) (channels []int) {
	for _, choices := range r.channels {
		taken := slices.DeleteFunc(slices.Clone(choices), func(c channelVar) bool { return values[c.taken] < 0.5 })
		for range p.optics.stretch(r.routing, len(channels)).Fibres {
			channels = append(channels, taken[nth].channel)
		}
	}
	return channels
}
