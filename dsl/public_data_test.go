package dsl

import (
	"fmt"
	"math"
	"testing"

	"mcperf/examples/reference"
)

func TestPublicNetworks(t *testing.T) {
	for _, c := range []struct {
		kind, file, block string
		nodes             int
		parts             []string
	}{
		{"latencies", "latency/aws-cometbft-13.csv", "", 13, nil},
		{"latencies", "latency/aws-cloudping-p50.json", "", 33, []string{"1,089 measured pairs"}},
		{"latencies", "latency/azure-rtt.csv", "", 50, []string{`"Qatar Central" is taken as not measured`}},
		{"latencies", "latency/multicloud-skyplane-rtt.csv.gz", "{ value avg_rtt }", 69, []string{"takes its median"}},
		{"topology", "topology/Abilene.graphml", "", 11, []string{"14 links", "round trip", "200 km/ms"}},
		{"topology", "topology/Geant2012.graphml", "{ default 10ms }", 40, []string{"61 links"}},
		{"topology", "topology/Geant2012.gml", "{ default 10ms }", 40, []string{"61 links"}},
		{"topology", "topology/Ntt.gml", "", 47,
			[]string{"216 rows read", "skipped 153: repeated", "15 isolated", "unreachable nodes: 15"}},
		{"topology", "topology/rocketfuel-1221.latencies.intra", "", 108, []string{"104, 2 and 2"}},
	} {
		s, report := files{"s.mcperf": publicSystem(t, c.kind, c.file, c.block)}.load(t)
		same(t, c.file, len(s.Nodes), c.nodes)
		wantParts(t, printed(report), c.parts...)
	}
}

func publicSystem(t *testing.T, kind, file, block string) string {
	return withSystem(fmt.Sprintf("%s from %q %s", kind, reference.Path(t, "data/"+file), block))
}

func TestPublicLatenciesKeepTheirDirection(t *testing.T) {
	for file, want := range map[string]int{"aws-cometbft-13.csv": 5, "aws-cloudping-p50.json": 33 * 32 / 2} {
		s, _ := files{"s.mcperf": publicSystem(t, "latencies", "latency/"+file, "")}.load(t)
		asymmetric := 0
		for n := range s.Nodes {
			for m := range n {
				if math.Abs(s.Latency[n][m]-s.Latency[m][n]) > 0 {
					asymmetric++
				}
			}
		}
		same(t, file, asymmetric, want)
	}
}

func TestGeantIsAlikeInBothFormatsAndNeedsADefault(t *testing.T) {
	var both []string
	for _, file := range []string{"topology/Geant2012.graphml", "topology/Geant2012.gml"} {
		files{"s.mcperf": publicSystem(t, "topology", file, "")}.refused(t, `no coordinates for "BY", "MD" and "UA"`)
		s, _ := files{"s.mcperf": publicSystem(t, "topology", file, "{ default 10ms }")}.load(t)
		both = append(both, finiteLatencies(s))
	}
	same(t, "latencies", both[0], both[1])
}

func TestPublicWorldCupLog(t *testing.T) {
	s, _ := files{"s.mcperf": anyGoal +
		fmt.Sprintf("system { node plano, Paris }; workload { intervals of 1h; trace from %q }",
			reference.Path(t, "data/trace/wc98-test_log.gz"))}.load(t)
	reads := make([]int64, 2)
	for _, cell := range s.Demand {
		reads[cell.Node] += cell.Reads
	}
	same(t, "objects and reads", []any{len(s.Objects), reads}, []any{410, []int64{664, 336}})
}
