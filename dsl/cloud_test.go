package dsl

import (
	"testing"
	"time"

	"mcperf/dsl/scenario"
)

// withCost returns a scenario of an origin and two servers around the statements.
func withCost(statements string) string {
	return "system { node hq origin; node a, b; group both = a, b }\n" + anyGoal +
		"workload { intervals 1 of 1h; object x size 1GB; read a x 1 }\ncost {\n" + statements + "\n}\n"
}

func TestTheNarrowestTransferPriceWins(t *testing.T) {
	s, _ := files{
		"t.csv": "from,to,price\nhq,a,7\na,hq,7\n",
		"s.mcperf": withCost(`transfer 5 from b to b; transfer 4 from a to b; transfer 3 from both
			transfer 1; transfers from "t.csv"`),
	}.load(t)
	same(t, "transfers", s.Transfers, [][]float64{{0, 7, 1}, {3, 0, 4}, {3, 3, 5}})
	same(t, "metered", s.Prices.Metered, true)
}

func TestTransferTablesAsPeopleSaveThem(t *testing.T) {
	const sized = "value per GB"
	for name, c := range map[string]struct{ text, settings string }{
		"long": {"src,dst,cost\nhq,a,0.02\na,b,0.125\nmars,a,ask\n", sized},
		"dollars": {"Egress\n\nFrom,To,Price per GB\nhq,a,$0.02\nA,B, US$ 0.125/GB\nb,a,$ -\nSource: list\n",
			sized},
		"euros":       {"\ufefffrom;to;price\r\nhq;a;0,02\u00a0€\r\na;b;EUR 0,125\r\n", sized},
		"per TB":      {"s,d,v\nhq,a,20\na,b,125\nb,a,free\n", `from "s"; to "d"; value "v" per TB`},
		"no header":   {"hq a $0.02\na b $0.125\n", sized},
		"square":      {"Prices\n,a,mars,b\nhq,$0.02,9,\nmars,9,9,9\na,-,9,$0.125\n", sized},
		"names last":  {"b,a,sender\n0,0.02,hq\n0.125,0,a\n", sized},
		"no corner":   {"hq\ta\tb\nhq\t0\t0.02\t0\na\t0\t0\t0.125\n", sized},
		"no names":    {"0,0.02,0\n0,0,0.125\n0,0,0\n", sized + "; names hq, a, b"},
		"JSON":        {`{"unit": "USD", "egress": {"hq": {"a": 0.02, "b": null}, "a": {"b": "$0.125"}}}`, sized},
		"records":     {`[{"src": "hq", "dst": "a", "usd": 0.02}, {"usd": 0.125, "src": "a", "dst": "b"}]`, sized},
		"other names": {"from,to,usd\nHead office,a,0.02\na,b,0.125\n", sized + `; map "Head*" to hq`},
	} {
		t.Run(name, func(t *testing.T) {
			s, r := files{"t": c.text,
				"s.mcperf": withCost(`transfer 0; transfers from "t" { ` + c.settings + " }")}.load(t)
			same(t, "transfers", s.Transfers, [][]float64{{0, 0.02, 0}, {0, 0, 0.125}, {0, 0, 0}})
			same(t, "per GB", s.Prices.Transfer.PerGB, true)
			same(t, "warnings", r.Warnings, nil)
		})
	}
}

func TestDoubtfulTransferTables(t *testing.T) {
	with := func(text string) files {
		return files{"t": text, "s.mcperf": withCost(`currency "EUR"; transfers from "t"`)}
	}
	with("from,to,price\nhq,a,1\nhq,a,2\n").refused(t, "t:3", `from "hq" to "a" has another price at`)
	with("from,to,price\nhq,a,1\na,b,2¢\n").refused(t, "t:3:5", "is not a price")
	with(",hq,a\nhq,#REF!,1\na,1,0\nb,1,1\n").refused(t, "t:2:4", "is not a price")
	with("from,to,price\nhq,a,-1\n").refused(t, "negative")
	with("from,to,price\nhq,a,€1\na,b,£1\n").refused(t, "in £, but an earlier one is in €")
	with("from,to,price\nhq,a,1/GB\n").refused(t, "other units")
	with("from,to,price\nh-q,a,1\n").refused(t, "no price between two of the scenario's nodes", `map "h-q" to hq`)
	_, r := with("from,to,usd_per_gb\nhq,a,$1\na,a,1\n").load(t)
	wantParts(t, printed(r), "names a unit", "currency is EUR", "to itself is taken as 0",
		"taken: prices for 1 of 6 ordered pairs", `missing: 5 pairs, such as from "hq" to "b", where sending is free`)
}

func TestNodePricesFromATable(t *testing.T) {
	const statement = `prices from "p" { storage "gb_month" per GB per month; request 3 per 1000 }`
	const table = "region,gb_month,get\nhq,,$1\na,$7.30,$2\nmars,ask,ask\n"
	s, r := files{"p": table, "s.mcperf": withCost(statement+"; storage 1 per GB per hour") +
		"system { node b { request 5 }; node a { request 6 } }"}.load(t)
	var got []float64
	for _, node := range s.Nodes {
		got = append(got, node.Storage, node.Request)
	}
	same(t, "prices", got, []float64{1, 0.001, 0.01, 6, 1, 5})
	wantParts(t, printed(r), "taken: storage and request prices for 2 of 3 nodes",
		`missing: storage at "b", where the general price holds`)
	files{"p": table, "s.mcperf": withCost(statement)}.refused(t, `"p" has no storage price for "b"`)
	files{"p": table, "s.mcperf": withCost(statement + "; storage 1 per hour")}.refused(t, "has a size unit")
}

func FuzzTransferTable(f *testing.F) {
	fuzzData(f, withCost(`transfers from "-" { value per GB }`),
		"from,to,usd\nhq,a,$0.02/GB\n", ",a,b\nhq,1,\nb,€ 2,0", "hq a 1\n", `{"hq": {"a": 1}}`,
		`[{"from": "a", "to": "b", "price": 1}]`)
}

func FuzzNodePrices(f *testing.F) {
	fuzzData(f, withCost(`prices from "-" { request "get" per 1000; create 3 }`), "region,get,put\na,$1,2\nb,free,1\n")
}

func TestOnlyTakesSomeNodes(t *testing.T) {
	const edges = "from,to,ms\na,b,10\nb,c,5\nc,d,1\n"
	s, _ := files{"n": edges, "s.mcperf": withSystem(`topology from "n" { only c, a }`)}.load(t)
	same(t, "paths", s.Latency, [][]float64{{0, 15}, {15, 0}})
	s, _ = files{"n": edges, "s.mcperf": withSystem(`node z; latencies from "n" { only c, b }`)}.load(t)
	same(t, "measured", []any{len(s.Nodes), s.Nodes[1].Name, s.Latency[1][2]}, []any{3, "c", 5.0})
	files{"n": edges, "s.mcperf": withSystem(`latencies from "n" { only a, e }`)}.refused(t, `the file has no node "e"`)
}

func TestHomesAtFirstAccess(t *testing.T) {
	path := files{
		"t.csv": "time,node,object\n1700000020,a,traced\n1700000020,a,traced\n1700000010,b,traced\n",
		"s.mcperf": anyGoal + `system { node hq origin; node a, b, c; node v via b; link hq a 9ms; link hq b 8ms }
		workload {
			intervals 2 of 1h
			object idle
			read a earliest 0 9; read b earliest 1 0
			read a most 2 0; read b most 2 0; write b most 1 0
			read b tie 2 0; read a tie 2 0
			read hq nearest 1 0; read v via 1 0; read b named 1 0
			trace from "t.csv"
			home c; homes at first access; home a for objects named
		}`,
	}.write(t)
	for _, interval := range []time.Duration{0, 2 * time.Hour} {
		s, _ := mustLoad(t, path, Options{Interval: interval})
		got := map[string]string{}
		for k, object := range s.Objects {
			got[object.Name] = s.Nodes[s.Home(k)].Name
		}
		same(t, "homes", got, map[string]string{
			"idle": "c", "earliest": "b", "most": "b", "tie": "a", "nearest": "b", "via": "b", "named": "a",
			"traced": "b",
		})
	}
}

func TestPatternsWhereverObjectsAreListed(t *testing.T) {
	s, _ := files{"s.mcperf": withWorkload(`intervals 1 of 1h; object "eu/a", "eu/b", "us/a", matching
		initial paris matching "*/a"; home paris for objects matching "us/*"`) + `goal {
		average 1ms for objects matching overall; average 1ms for objects matching "none*"
		copies 2 for objects matching "us/?", "*b", matching; stay in hq for objects matching "eu/*" }`}.load(t)
	same(t, "initial", s.Initial, []scenario.Replica{{Node: 1, Object: 0}, {Node: 1, Object: 2}})
	same(t, "homes", s.Homes, []int32{-1, -1, 1, -1})
	same(t, "lists", [][]int{s.Goals[1].Objects, s.Copies[0].Objects, s.Stays[0].Objects},
		[][]int{{3}, {1, 2, 3}, {0, 1}})
	if none := s.Goals[2].Objects; none == nil || len(none) > 0 {
		t.Errorf("a pattern that matches nothing gave %#v", none)
	}
}
