package tables

import (
	"strings"
	"sync"

	"tidelight/core/scenario"
)

// A field is what a column holds.
type field string

const (
	unknown field = ""
	ignored field = "ignore"

	id          field = "id"
	name        field = "name"
	from        field = "from"
	to          field = "to"
	size        field = "size"
	mode        field = "mode"
	start       field = "start"
	end         field = "end"
	duration    field = "duration"
	window      field = "window"
	maxSegments field = "max-segments"
	priority    field = "priority"
	routes      field = "routes"

	km           field = "km"
	channels     field = "channels"
	oneWay       field = "one-way"
	lon          field = "lon"
	lat          field = "lat"
	transmitters field = "transmitters"
	receivers    field = "receivers"

	// Columns that only Tidelight writes.
	period   field = "scenario-period"
	slot     field = "scenario-slot"
	accepted field = "accepted"

	// Headers whose meaning depends on the rest of the table.
	source, target    field = "source", "target" // beside which "from" and "to" are times
	letterA, letterB  field = "a", "b"
	pair              field = "pair" // "A → B"
	letterT           field = "t"
	length, weight    field = "length", "weight"
	capacity, traffic field = "capacity", "traffic"
	demand, release   field = "demand", "release"
	kind              field = "type"
	place, planeX     field = "place", "x"
	planeY            field = "y"
)

// Fields are the values of Options.Columns.
func Fields() []string {
	return strings.Fields("id from to size mode start end duration window max-segments priority routes km channels one-way name lon lat transmitters receivers ignore")
}

// The headers of the tables that Tidelight writes.
var (
	DemandHeader    = []string{"id", "from", "to", "size", "mode", "start", "end", "duration", "max segments", "priority", "routes", "scenario period", "scenario slot"}
	LinkHeader      = []string{"from", "to", "km", "channels", "one way"}
	NodeHeader      = []string{"node", "lon", "lat", "transmitters", "receivers"}
	LightpathHeader = []string{"lightpath", "from", "to"}
)

// vocabulary maps headers to fields. A header is in lower case and has no
// accents, spaces, punctuation or unit. The Greek letters are the thesis's.
var vocabulary = sync.OnceValue(func() map[string]field {
	return invert(map[field]string{
		id:       "id q no nr num key ref reference identifier index idx code uid request req job task connection service flow kennung identifiant",
		name:     "name label title bezeichnung nom nombre nome",
		from:     "from von de da desde van",
		to:       "to nach para hasta naar do vers",
		source:   "source src s u i origin orig ingress sender quelle ursprung origine origen origem sorgente fonte zrodlo node1 nodea end1 aend enda sitea site1 citya city1 endpoint1 endpointa startnode startknoten",
		target:   "target tgt destination dest dst d v j z sink egress receiver ziel senke destino destinazione cel node2 nodeb nodez end2 bend zend endb endz siteb sitez site2 cityb city2 endpoint2 endpointb endnode endknoten",
		size:     "size n lightpaths lps bandwidth bw units count quantity qty amount große grosse groesse anzahl lichtpfade bandbreite taille quantite bandepassante tamano cantidad anchodebanda tamanho quantidade banda dimensione",
		traffic:  "traffic volume value rate bitrate datarate load throughput verkehr trafic debit trafico trafego traffico",
		mode:     "mode model trafficmodel flexibility modus modo modalita",
		kind:     "type kind typ art tipo",
		start:    "start starts starting begin begins beginning earliest arrival arrive arrives setup open opens notbefore ready α alpha ts tstart beginn anfang startzeit fruhestens fruhester debut inicio inizio",
		end:      "end ends ending stop finish latest deadline due until till departure teardown close closes notafter ω omega te tend bis ende endzeit spatestens spatestes fin fim fine termino",
		duration: "duration dur holding hold holdtime ht servicetime lifetime τ tau dauer laufzeit haltezeit haltedauer duree duracion duracao durata",
		window:   "window interval timewindow timerange fenster zeitfenster fenetre ventana janela finestra",
		priority: "priority prio importance prioritat priorite prioridad prioridade priorita",
		pair:     "pair nodepair fromto sourcedestination srcdst od odpair",
		routes:   "route routes path paths",

		maxSegments:  "maxsegments segments maxseg maxpieces segmente",
		km:           "km distance dist kilometres kilometers entfernung distanz distancia distanza odleglosc",
		length:       "length len lange laenge longueur comprimento lunghezza",
		weight:       "weight w gewicht poids peso",
		channels:     "channels wavelengths lambdas λ kanale wellenlangen canaux canales canais",
		capacity:     "capacity cap kapazitat capacite capacidad capacidade",
		oneWay:       "oneway directed unidirectional",
		lon:          "lon lng long longitude longitud langengrad",
		lat:          "lat latitude latitud breitengrad",
		transmitters: "transmitters tx",
		receivers:    "receivers rx",
		place:        "node city site knoten stadt noeud ville nodo ciudad cidade",
		demand:       "demand demands lightpath bedarf demande demanda",
		ignored: "note notes comment comments remark remarks description customer client owner user department project contact status category " +
			"cost price revenue latency delay tag tags colour color extra kommentar bemerkung notiz kunde commentaire comentario observacao",

		letterA: "a", letterB: "b", letterT: "t", planeX: "x", planeY: "y", release: "release",
		period: "scenarioperiod", slot: "scenarioslot", accepted: "accepted",
	})
})

// fillers are words that add nothing beside another: "source node", "number of lightpaths".
var fillers = sync.OnceValue(func() map[string]bool {
	return invert(map[bool]string{true: "node nodes site city location router roadm endpoint id name time times window demand request requested required needed " +
		"connection service traffic scheduling schedule link fibre fiber number num no nr n of the in at on by day total max maximum min allowed candidate level " +
		"available utc gmt local q t de di zeit uhrzeit knoten anzahl heure hora noeud nodo"})
})

// modes maps the words for a traffic model to it.
var modes = sync.OnceValue(func() map[string]scenario.Mode {
	return invert(map[scenario.Mode]string{
		scenario.Fixed:     "fixed fix fixedwindow fsd fest fixe fijo fija fixo fisso",
		scenario.Sliding:   "sliding slide slidingwindow continuous continuoussliding contiguous gleitend glissant deslizante",
		scenario.Segmented: "segmented segment segmentedsliding noncontinuous split splittable interruptible segmentiert segmente segmentado",
	})
})

func invert[T comparable](words map[T]string) map[string]T {
	meanings := map[string]T{}
	for meaning, list := range words {
		for word := range strings.FieldsSeq(list) {
			meanings[word] = meaning
		}
	}
	return meanings
}

// gigabits returns the Gbit/s in the unit of rate that a word names, or 0.
func gigabits(word string) float64 {
	for _, suffix := range []string{"bps", "bitps", "bitsps", "bit", "b"} {
		if prefix, ok := strings.CutSuffix(word, suffix); ok {
			word = prefix
			break
		}
	}
	switch word {
	case "k":
		return 1e-6
	case "m":
		return 1e-3
	case "g":
		return 1
	case "t":
		return 1e3
	}
	return 0
}

// kilometres returns the km in the unit of length that a word names, or 0.
func kilometres(word string) float64 {
	switch word {
	case "", "km", "kms":
		return 1
	case "m", "metres", "meters":
		return 1e-3
	case "mi", "mile", "miles":
		return 1.609344
	}
	return 0
}
