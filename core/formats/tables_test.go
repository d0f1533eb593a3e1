package formats_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"tidelight/core/formats"
	"tidelight/core/scenario"
)

// spellings of threeDemands.
var spellings = map[string]string{
	"German, with a title and a total": "Bedarf, KW 12\n\n;Bedarf;Von;Nach;Anzahl;Beginn;Ende;Dauer [Std];Modus\n;backup;Z\xfcrich;Lyon;2;22:00 Uhr;4:00 Uhr;3;segmentiert\r" +
		";lecture;Gen\xe8ve;Torino;1;9.00 Uhr;10:30;1,5;fest\r;;;;\r;sync;Lyon;Z\xfcrich;3,0;12:00;18:00;2,5;gleitend\r;Summe;;;6",
	"French": "Nom;De;À;Taille;Début;Fin;Durée;Type\nbackup;Zürich;Lyon;2;22h;4h;3h;segmenté\nlecture;Genève;Torino;1;9h;10h30;1h30;fixe\nsync;Lyon;Zürich;3;12h;18h;2h30;glissant",
	"from and to as times": "Job,Source node,Target node,No. of wavelengths,From,To,Hours,Traffic model\nbackup,Zurich,Lyon,2,10 PM,4 AM,3,non-continuous\n" +
		"lecture,Gene\u0300ve,Torino,1,9 am,10:30 am,\"1,5\",fixed\nsync,Lyon,Zürich,3,noon,6 p.m.,2.5,continuous",
	"camel case and slots": "demandId\tsrcNode\tdstNode\tnumLightpaths\tstartSlot\tendSlot\tdurationSlots\tmode\nbackup\tZürich\tLyon\t2\t88\t16\t12\tsegmented\n" +
		"lecture\tGenève\tTorino\t1\t36\t42\t6\t\nsync\tLyon\tZürich\t3\t48\t72\t10\t",
	"one column for the window": "mode | window | holding_time_min | size | to | from | name | Notes\nsegmented | 22:00–04:00 | 180 | 2 | Lyon | Zürich | backup | a, b; c\n" +
		"- | 9:00 to 10:30 | - | 1 | Torino | Genève | lecture\nsliding | [12:00, 18:00) | 150 | 3 lightpaths | Zürich | Lyon | sync",
	"one column for the nodes": "id,from → to,size,start,end,duration,max. segments,mode\nbackup,Zürich → Lyon,2,22:00,04:00 (+1),3h,any,segmented\n" +
		"lecture,Genève-Torino,1,05.01.2026 09:00,05.01.2026 10:30\nsync,Lyon -> Zürich,3,12:00,18:00,2h30",
	"a row of units": "id,from,to,size,earliest start,deadline,length,mode\n-,-,-,-,(h),(h),(min),-\nbackup,Zürich,Lyon,2,22,28,180,segmented\n" +
		"lecture,Genève,Torino,１,9,10.5,90,fixed\nsync,Lyon,Zürich,3e0,12,18,150,sliding",
	"dates": "id,from,to,size,start,end,duration,mode\nbackup,Zürich,Lyon,2,2026-01-05T22:00:00,2026-01-06T04:00:00,0 days 03:00:00,segmented\n" +
		"lecture,Genève,Torino,1,2026-01-06 09:00,2026-01-06 10:30,PT1H30M,fixed\nsync,Lyon,Zürich,3,2026-01-05 12:00,2026-01-05 18:00,2:30,sliding",
	"a start and a duration": "sep=;\n#;s;t;n;setup time;teardown time;tau;mode\nbackup;Zürich;Lyon;2;22:00;04:00;3h;segmented\n# a remark\nlecture;Genève;Torino;;9:00;;90 min\nsync;Lyon;Zürich;3;12:00;18:00;2.5 h",
	"aligned with spaces": "Id       From    To      Size  Start time  End time  Duration  Mode\n-------  ----\nbackup   Zürich  Lyon    2     10:00 PM    04:00     3 h       segmented\n" +
		"lecture  Genève  Torino  1     09:00       10:30     1:30      fixed\nsync     Lyon    Zürich  3     12:00       18:00     2:30      sliding",
	"all in one column":         "\"id,from,to,size,start,end,duration,mode\"\n\"backup,Zürich,Lyon,2,22:00,04:00,3:00,segmented\"\n\"lecture,Genève,Torino,1,09:00,10:30\"\n\"sync,Lyon,Zürich,3,12:00,18:00,2:30\"",
	"pasted with no header":     "backup\tZürich\tLyon\t2\tsegmented\t22:00\t04:00\t3:00\nlecture\tGenève\tTorino\t1\tfixed\t09:00\t10:30\t1:30\nsync\tLyon\tZürich\t3\tsliding\t12:00\t18:00\t2:30",
	"pasted with the mode last": "backup,Zürich,Lyon,2,22:00,04:00,3h,segmented\nlecture,Genève,Torino,1,09:00,10:30\nsync,Lyon,Zürich,3,12:00,18:00,150m",
}

func TestEverySpellingGivesTheSameDemands(t *testing.T) {
	for name, content := range spellings {
		t.Run(name, func(t *testing.T) {
			for _, table := range []formats.File{demands(content), file(content)} {
				if got := open(t, formats.Options{}, file(alps), table).Scenario.Demands; !reflect.DeepEqual(got, threeDemands) {
					t.Errorf("got %+v", got)
				}
			}
		})
	}
}

const square = "1 2 10\n2 3 10\n3 4 10\n4 1 10"

func TestAmbiguityIsAQuestionThatAnAnswerSettles(t *testing.T) {
	for _, c := range []struct{ table, option, answer, want string }{
		{"from,to,start,end\n1,2,8,20", "time-unit", "hours", "1>2 1 480-1200"},
		{"from,to,start,end\n1,2,8,20", "time-unit", "slots", "1>2 1 120-300"},
		{"from,to,start,end\n1,2,0830,2000", "time-unit", "hhmm", "1>2 1 510-1200"},
		{"from,to,start,end\n1,2,8.30,20.00", "time-unit", "hhmm", "1>2 1 510-1200"},
		{"from,to,start,end\n1,2,0.375,0.416666667", "time-unit", "days", "1>2 1 540-600"},
		{"from,to,start,end,duration\n1,2,8:00,20:00,90", "time-unit", "minutes", "1>2 1 480-1200 90 sliding"},
		{"from;to;duration (h)\n1;2;1,250", "decimal", "comma", "1>2 1 0-1440 75 sliding"},
		{"from;to;duration (min)\n1;2;1.200", "decimal", "comma", "1>2 1 0-1440 1200 sliding"},
		{"from,to,size\n1,2,2.5", "scale", "1", "1>2 3 0-1440"},
		{"from,to,start,end,durration\n1,2,8:00,20:00,1:00", "column:durration", "duration", "1>2 1 480-1200 60 sliding"},
		{"from,to,start,latest start,duration\n1,2,8:00,20:00,1:00", "column:latest start", "ignore", "1>2 1 480-540"},
		{"mistä,to,start,duration\n1,2,8:00,2:00", "column:mistä", "from", "1>2 1 480-600"},
		{"from,to,FSUs\n1,2,3", "column:FSUs", "size", "1>2 3 0-1440"},
		{"from,to,size,size\n1,2,3,4", "column:4", "ignore", "1>2 3 0-1440"},
		{"from,to,start,duration\n1,2,2026-01-05 22:00,1h\n1,2,2026-01-07 22:00,1h", "period", "3d", "1>2 1 1320-1380\n1>2 1 4200-4260"},
	} {
		t.Run(c.table, func(t *testing.T) {
			var o formats.Options
			files := []formats.File{file(square), demands(c.table)}
			_, err := formats.Open(files, o)
			if answers := wantQuestion(t, err, c.option); !slices.Contains(answers, c.answer) {
				t.Errorf("%s is not among %v", c.answer, answers)
			}
			if err := o.Set(c.option, c.answer); err != nil {
				t.Fatal(err)
			}
			wantDemands(t, open(t, o, files...), c.want)
		})
	}
}

func TestDemandTables(t *testing.T) {
	for table, want := range map[string]string{
		"from,to,bandwidth (Gbit/s)\n1,2,100\n2,3,400":             "1>2 1 0-1440\n2>3 4 0-1440",
		"from,to,rate\n1,2,10G\n2,3,2500 Mbps":                     "1>2 4 0-1440\n2>3 1 0-1440",
		"from;to;duration (h)\n1;2;1,250\n1;2;0,5":                 "1>2 1 0-1440 75 sliding\n1>2 1 0-1440 30 sliding",
		"from,to,start,end\n1,2,24:00,02:00\n1,2,23:00,0:00":       "1>2 1 0-120\n1>2 1 1380-1440",
		"from,to,start,end\n1,2,9:10,23:59:59":                     "1>2 1 540-1440",
		"from,to,deadline,duration\n1,2,6:00,1h":                   "1>2 1 0-360 60 sliding",
		"s,d,b\n1,2,2\n2,1,2\n3,1,2":                               "1>2 2 0-1440\n2>1 2 0-1440\n3>1 2 0-1440",
		"from,to,time from,time to\n1,2,22:00,01/01/1900 04:00:00": "1>2 1 1320-1680",
		"1 2 3\n2 4 1":                       "1>2 3 0-1440\n2>4 1 0-1440",
		"1,2,22:00,3h":                       "1>2 1 1320-1500",
		"9 2 0 0\n0 0 0 0\n0 0 0 1\n0 0 0 0": "1>2 2 0-1440\n3>4 1 0-1440",
		"from/to,4,2,Total\n2,3,-,3\n4,-,1,1\nTotal,3,1,4":                              "2>4 3 0-1440\n4>2 1 0-1440",
		"id,from,to,size,start (h)," + "end (h)\n" + strings.Repeat("7,1,2,1,1,2\n", 6): strings.Repeat("1>2 1 60-120\n", 6),
		`{"path-request": [{"request-id": "0", "source": "trx 1", "destination": "trx 3", "bidirectional": true, "path-constraints": {"te-bandwidth": {"path_bandwidth": 2e11}}}]}`: "1>3 1 0-1440\n3>1 1 0-1440",
	} {
		t.Run(table, func(t *testing.T) { wantDemands(t, open(t, formats.Options{}, file(square), demands(table)), want) })
	}
}

func TestBadDemandTablesAreRefused(t *testing.T) {
	for table, want := range map[string]string{
		"from,to,size\n1,2,n/a\n1,2,-1\n1,2,NaN":           "line 2: size: \"n/a\" is not a number\nline 3: size: \"-1\" is negative\nline 4",
		"from,to,size\n1,2,10 Gbps\n1,2,3":                 "others have none",
		"from,to,start\n1,2,9:00":                          "neither an end nor a duration",
		"from,to,start,end\n1,2,9:00,9:00":                 "ends when it starts",
		"from,to,start,end\n1,2,9:75,11:00":                `start: "9:75" is not a time`,
		"from,to,start,end\n1,2,25:00,26:00":               "line 2: window: starts at minute 1500",
		"from,to,start,end\n1,2,01/02/2026 9:00,11:00":     "is not a time",
		"from,to,duration (min)\n1,2,1:30":                 "minutes and seconds",
		"from,to,start,duration,mode\n1,2,9:00,1h,sliding": "needs the end of its window",
		"from,to,mode\n1,2,slidng":                         `did you mean "sliding"?`,
		"from,to,type\n1,2,fixed\n1,2,slidng":              `line 3: mode`,
		"from,to\n1,1":                                     "two different nodes",
		"from,to,route\n1,3,1 > 3":                         `line 2: routes[0]: no fibre runs from "1" to "3"`,
		"from,to,km\n1,2,5":                                "holds links",
		"Oslo,Bern,8,20,4":                                 "no header",
		"0 1\n1 0":                                         "the network has 4 nodes",
		paths["GML"]:                                       "holds no demands",
	} {
		_, err := formats.Open([]formats.File{file(square), demands(table)}, formats.Options{})
		wantError(t, err, want)
	}
}

func TestScaleIsStatedAndAdjustable(t *testing.T) {
	for _, c := range []struct {
		options formats.Options
		scale   float64
		size    int
	}{{formats.Options{}, 100, 3}, {formats.Options{Scale: 0.1}, 0.1, 2507}, {formats.Options{Problem: scenario.Energy}, 20, 13}} {
		r := open(t, c.options, file(square), demands("from,to,traffic\n1,2,250.7\n2,3,1"))
		wantNotice(t, r, "the scale")
		if r.Scale != c.scale || r.Scenario.Demands[0].Size != c.size {
			t.Errorf("%+v: size %d at the scale %v", c.options, r.Scenario.Demands[0].Size, r.Scale)
		}
	}
}

func TestTablesJoinTheCurrentScenario(t *testing.T) {
	base := open(t, formats.Options{Time: scenario.Time{Slot: 60}}, file(square), demands("id,from,to\nx,1,2")).Scenario
	before := string(base.JSON())
	rows := file("id,from,to,start slot,end slot\nx,3,4,1,2")

	r := open(t, formats.Options{Base: base}, rows)
	wantDemands(t, r, "3>4 1 60-120")
	wantNotice(t, r, "the earlier 1 demand")
	r = open(t, formats.Options{Base: base, Append: true, Channels: 2}, rows)
	wantDemands(t, r, "1>2 1 0-1440\n3>4 1 60-120")
	wantNotice(t, r, "x (2)")

	_, err := formats.Open([]formats.File{file("1 3 2")}, formats.Options{Base: base})
	answers := wantQuestion(t, err, "network")
	wantLinks(t, open(t, formats.Options{Base: base, Network: answers[0]}, file("1 3 2")), "1-3 2")
	wantDemands(t, open(t, formats.Options{Base: base, Network: answers[1]}, file("1 3 2")), "1>3 2 0-1440")
	_, err = formats.Open([]formats.File{file("1 3 2\n2 44 1")}, formats.Options{Base: base}) // a slip must not replace the network
	wantQuestion(t, err, "network")
	wantLinks(t, open(t, formats.Options{Base: base}, file("A B 2")), "A-B 2")

	_, err = formats.Open([]formats.File{rows}, formats.Options{})
	wantError(t, err, "holds no network")
	if string(base.JSON()) != before {
		t.Error("the current scenario was changed")
	}
}

func TestCodePages(t *testing.T) {
	for _, c := range []struct{ names, encoding, want string }{
		{"Z\xfcrich,Gen\xe8ve", "", "Zürich-Genève 1"},
		{"Z\x9frich,Gen\x8fve", "", "Zürich-Genève 1"},
		{"Z\x81rich,Gen\x8ave", "", "Zürich-Genève 1"},
		{"L\x92Aquila,\xc9vry", "", "L’Aquila-Évry 1"},
		{"\xa3\xf3d\x9f,Gda\xf1sk", "windows-1250", "Łódź-Gdańsk 1"},
	} {
		wantLinks(t, open(t, formats.Options{Encoding: c.encoding}, file("from,to,km\n"+c.names+",1")), c.want)
	}
	declared := `<?xml version='1.0' encoding='ISO-8859-2'?>` + strings.ReplaceAll(sndlibXML, "B", "Gda\xf1sk")
	wantLinks(t, open(t, formats.Options{}, file(declared)), "A-Gdańsk 0")
}

func TestSeriesOfMatrices(t *testing.T) {
	const day, night = "0 2\n0 0", "0 1\n1 0"
	want := "1>2 2 480-1200\n1>2 1 1200-1920\n2>1 1 1200-1920"
	pair := file("from,to,km\n1,2,5")
	wantDemands(t, open(t, formats.Options{}, pair, named("tm_2000.txt", night), named("tm_0800.txt", day)), want)
	wantDemands(t, open(t, formats.Options{}, pair, named("8h.txt", day), named("20h.txt", night)), want)
	wantDemands(t, open(t, formats.Options{}, pair, file("8:00\n"+day+"\n\n8 PM\n"+night)), want)

	r := open(t, formats.Options{}, pair, named("tm10", night), named("tm9", day))
	wantDemands(t, r, "1>2 2 0-720\n1>2 1 720-1440\n2>1 1 720-1440")
	wantNotice(t, r, "share the period equally")

	_, err := formats.Open([]formats.File{pair, named("20260105-0800", day), named("20260106-0900", day)}, formats.Options{})
	wantQuestion(t, err, "period")
	_, err = formats.Open([]formats.File{pair, named("a-0800", day), named("b-0800", day)}, formats.Options{})
	wantError(t, err, "the same time")
}

func TestANodeTableChangesOnlyWhatItStates(t *testing.T) {
	const (
		gml   = `graph [ node [ id 0 label "A" Longitude 8 Latitude 47 ] node [ id 1 label "B" Longitude 6 Latitude 46 ] edge [ source 0 target 1 ] ]`
		ports = "id,transmitters\nA,3\n"
	)
	base := open(t, formats.Options{}, file(gml)).Scenario
	for name, r := range map[string]*formats.Result{
		"beside a network": open(t, formats.Options{}, file(gml), file(ports)),
		"onto a scenario":  open(t, formats.Options{Base: base}, file(ports)),
	} {
		want := scenario.Node{ID: "A", Lon: new(8.0), Lat: new(47.0), Transmitters: new(3)}
		if n := r.Scenario.Network; !reflect.DeepEqual(n.Nodes[0], want) || n.Links[0].Km != base.Network.Links[0].Km {
			t.Errorf("%s: %s", name, r.Scenario.JSON())
		}
	}
	if base.Network.Nodes[0].Transmitters != nil {
		t.Error("the base has changed")
	}
}
