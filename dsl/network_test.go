package dsl

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"mcperf/dsl/scenario"
)

// finiteLatencies writes the latencies between different nodes as "a>b=1".
func finiteLatencies(s *scenario.Scenario) string {
	var pairs []string
	for n, row := range s.Latency {
		for m, ms := range row {
			if n != m && !math.IsInf(ms, 0) {
				pairs = append(pairs, fmt.Sprintf("%s>%s=%g", s.Nodes[n].Name, s.Nodes[m].Name, ms))
			}
		}
	}
	return strings.Join(pairs, " ")
}

func TestLatencyTables(t *testing.T) {
	const ab = "a>b=1 b>a=2"
	for _, c := range []struct{ name, block, data, want string }{
		{"square", "", ",a,b\na,0,1\nb,2,0", ab},
		{"not in the corner of the sheet", "", ",,,\n,,a,b\n,a,0,1\n,b,2,0", ab},
		{"no corner", "", "a,b\na,0,1\nb,2,0", ab},
		{"no row names", "", "a,b\n0,1\n2,0", ab},
		{"no header", "", "a,0,1\nb,2,0", ab},
		{"no names", "", "0 1\n2 0", "n0>n1=1 n1>n0=2"},
		{"three with no names", "", "0,1,\n1,0,\n,,0", "n0>n1=1 n1>n0=1"},
		{"blank diagonal with no names", "", ",1,5\n1,,\n5,,", "n0>n1=1 n0>n2=5 n1>n0=1 n2>n0=5"},
		{"names in the scenario", "{ names a, b }", "0,1\n2,0", ab},
		{"numbers as names", "", ",7,8\n7,0,1\n8,2,0", "7>8=1 8>7=2"},
		{"numbers as names beside a corner", "", "id,7,8\n7,0,1\n8,2,0", "7>8=1 8>7=2"},
		{"rows and columns differ", "", "from,b,c\na,1,n/a", "b>a=1 a>b=1"},
		{"triangle", "", ",a,b,c\na\nb,1\nc,2,3", "a>b=1 a>c=2 b>a=1 b>c=3 c>a=2 c>b=3"},
		{"units in cells", "", ",a,b\na,-,1 ms\nb,2000µs,-", ab},
		{"unit in the corner", "", "RTT (s),a,b\na,0,0.001\nb,0.002,0", ab},
		{"remark and total", "", ",a,b\na,0,1\nb,2,0\nTotal,2,1\nMeasured in May", ab},
		{"zero is not measured", "", ",a,b\na,0,0\nb,2,0", "a>b=2 b>a=2"},
		{"long", "", "Source Region,note,Destination Region,RTT\na,,b,1\nb,x,a,2", ab},
		{"long with no header", "", "a b 1\nb a 2", ab},
		{"long with an unknown header", "", "von,nach,Dauer (us)\na,b,1000\nb,a,2000", ab},
		{"unit in a header", "", "from,to,latency_us\na,b,1000\nb,a,2000", ab},
		{"unit in the scenario", "{ unit s }", "from,to,value\na,b,0.001\nb,a,0.002", ab},
		{"medians", "", "from,to,ms\na,b,9\na,b,1\na,b,0.5\nb,a,1\nb,a,3\nb,a,0", ab},
		{"chosen columns", `{ from y; to 1; value "P 50" }`, "x,y,p50,p99\nb,a,1,7\na,b,2,7", ab},
		{"thousands", "", "from,to,ms\na,b,\"1,200.5\"\nb,a,\"1,200\"", "a>b=1200.5 b>a=1200"},
		{"thousands by dots", "", "from;to;ms\na;b;1.200,5\nb;a;1.200", "a>b=1200.5 b>a=1200"},
		{"stated decimal mark", `{ decimal "." }`, "from;to;ms\na;b;1.000\nb;a;2.000", ab},
		{"nested JSON", "", `{"meta": {"by": {"x": 1}}, "data": {"a": {"b": 1, "a": null}, "b": {"a": "2 ms"}}}`, ab},
		{"JSON in one direction", "", `{"a": {"b": 1}}`, "a>b=1 b>a=1"},
		{"JSON statistics", "{ value p50 }", `{"a": {"b": {"p50": 1, "p99": 7}}, "b": {"a": {"p99": 7, "p50": 2}}}`,
			ab},
		{"JSON tables", "{ value p50 }", `{"p99": {"a": {"a": 7}}, "p50": {"a": {"b": [1, 1, 7]}, "b": {"a": 2}}}`, ab},
		{"JSON records", "",
			`{"links": [{"src": "a", "dst": "b", "rtt_ms": 1}, {"dst": "a", "src": "b", "rtt_ms": 2}]}`, ab},
		{"JSON Lines", "", `{"from": "a", "to": "b", "ping": 1}` + "\n" + `{"from": "b", "to": "a", "ping": 2}`, ab},
		{"JSON matrix", "", `{"unit": "s", "regions": ["a", "b"], "rtt": [[0, 0.001], [0.002, null]]}`, ab},
	} {
		t.Run(c.name, func(t *testing.T) {
			s, _ := files{"s.mcperf": withSystem(`latencies from "d" ` + c.block), "d": c.data}.load(t)
			same(t, "latencies", finiteLatencies(s), c.want)
		})
	}
}

func TestBadLatencyTables(t *testing.T) {
	for data, parts := range map[string][]string{
		",a,b\na,0,-2\nb,2,0":              {"d:2:5:", "negative"},
		",a,b\na,0,1\nb,inf,0":             {"d:3:3:", "not a finite number"},
		",a,b\na,0,1\nb,1e999,0":           {"d:3:3:", "too large"},
		",a,b\na,0,1\nb,0x10p0,0.5":        {"d:3:3:", "unknown unit"},
		",a,b\na,0,fast\nb,2,0":            {"d:2:5:", "not a number"},
		",a,b\na,0,1,5\nb,2,0":             {"d:2:7:", "more values than the header"},
		"0,1,2\n1,0,3":                     {"d:1:", "not square"},
		"from;to;ms\na;b;1.200":            {"d:2:5:", "ambiguous", `decimal ","`},
		"from,to,min,avg\na,b,1,2":         {"d:1:", `may be "min" or "avg"`},
		"x,y,p,q\na,b,1,2\nb,a,1,2":        {"d:1:", "found no from column"},
		"{\"a\": {\"a\": 1,\n\"b\": -2}}":  {"d:2:", `from "a" to "b"`, "negative"},
		"{\"a\": {\"a\": 1,\n\"b\": Inf}}": {"d:2:", "not valid JSON"},
		`{"a": {"a": 1`:                    {"cut short"},
		`{"version": 3}`:                   {"has no latencies"},
	} {
		files{"s.mcperf": withSystem(`latencies from "d"`), "d": data}.refused(t, parts...)
	}
}

func TestDoubtfulLatenciesAreWarnedOf(t *testing.T) {
	_, report := files{
		"s.mcperf": withSystem(`latencies from "d"; node Londn origin`),
		"d":        "from,to,ms\nLondon,Paris,0\nLondon,PARIS,4\n",
	}.load(t)
	wantParts(t, printed(report), `d:2: warning: the zero from "London" to "Paris"`,
		`"Paris" and "PARIS" are taken as two nodes`, `did you mean "London"?`)
}

func TestTopologies(t *testing.T) {
	const graphML = `<graphml>
		<key id="d9" for="node" attr.name="label"/>
		<key id="d1" for="edge" attr.name="delay_us"><default>3000</default></key>
		<graph><node id="0"><data key="d9">a</data></node><node id="1"><data key="d9">a</data></node>
		<edge source="0" target="1"/></graph></graphml>`
	for _, c := range []struct{ name, block, data, want string }{
		{"repeated labels and a key's default", "", graphML, "a>a-2=3 a-2>a=3"},
		// A degree of the equator is 111.195 km, there and back at 200 km/ms.
		{"coordinates", "",
			`graph [ node [ id 0 Latitude 0 Longitude 179.5 ] node [ id 1 lat 0 lon -179.5 ] edge [ source 0 target ` +
				`1 ] ]`, "0>1=1.112 1>0=1.112"},
		{"an attribute before coordinates", "",
			`graph [ node [ id 0 lat 0 lon 0 ] node [ id 1 lat 9 lon 9 ] edge [ source 0 target 1 Latency "5 ms" ] ]`,
			"0>1=5 1>0=5"},
		{"a chosen attribute", "{ value cost }", "# by hand\n" +
			`graph [ node [ id 0 label "Z&#252;rich [CH]" graphics [ x 1 ] ] node [ id 1 ] edge [ source 0 target 1 ` +
			`cost 4 ] ]`, "Zürich [CH]>1=4 1>Zürich [CH]=4"},
		{"the quickest of repeats", "", "a b 5\nb a 2\na b 7\na a 1", "a>b=2 b>a=2"},
		{"a default", "{ default 10ms }", "# from to\na b\nb c", "a>b=10 a>c=20 b>a=10 b>c=10 c>a=20 c>b=10"},
		{"a default for some", "{ default 10ms }", "a b\nb c 1\nc a 50", "a>b=10 a>c=11 b>a=10 b>c=1 c>a=11 c>b=1"},
		{"units and numbered nodes", "", "% map\n1 2 500 us", "1>2=0.5 2>1=0.5"},
		{"names with spaces", "", "New York\tBoston\t3", "New York>Boston=3 Boston>New York=3"},
		{"Rocketfuel", "", "Perth,+AU1 Darwin,+AU2 15\nDarwin,+AU2 Perth,+AU1 15",
			"Perth,+AU1>Darwin,+AU2=15 Darwin,+AU2>Perth,+AU1=15"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s, _ := files{"s.mcperf": withSystem(`topology from "d" ` + c.block), "d": c.data}.load(t)
			same(t, "latencies", finiteLatencies(s), c.want)
		})
	}
}

func TestBadTopologies(t *testing.T) {
	for data, parts := range map[string][]string{
		"a b\nb c": {`"a" to "b" and "b" to "c"`, "default 10ms"},
		"a b -1":   {"d:1:5:", "negative"},
		"graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 km 4 ] ]": {`if the ` +
			`latency is "km"`},
		"graph [ node [ id 0 ]\nedge [ source 0 target 9 ] ]": {"d:2:",
			`id "9"`},
		"graph [ node [ id 0 ]\nnode [ id 0 ] ]": {"d:2:",
			"two nodes have the id"},
		"graph [ node [ id 0 lat 95 lon 0 ] node [ id 1 lat 0 lon 0 ] edge [ source 0 target 1 ] ]": {`"95"`,
			"degrees"},
		"graph [ node [ id 0 lat NaN lon 0 ] node [ id 1 lat 0 lon 0 ] edge [ source 0 target 1 ] ]": {`"NaN"`},
		"graph [ node [ id 0 ]":           {"cut short"},
		"<graphml>\n<graph><node id='a'>": {"d:2:", "not valid XML"},
		"<svg/>":                          {"not GraphML"},
	} {
		files{"s.mcperf": withSystem(`topology from "d"`), "d": data}.refused(t, parts...)
	}
}
