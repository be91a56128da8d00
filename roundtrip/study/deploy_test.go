package study

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"mcperf/dsl"
	"mcperf/dsl/scenario"
)

// Only hub is within 50 ms of west, east and the kiosk; near is close to the origin.
const star = `
system {
  node hq origin
  node west { storage 2 per hour; open 700 }
  node hub, east, near
  node kiosk via east
  node phone client
  link hq hub 200ms; link hq near 10ms
  link hub west 40ms; link hub east 30ms; link east kiosk 5ms; link hub phone 5ms
}
cost { storage 1 per hour; create 1; open 500 }
workload {
  intervals 3 of 1h; warmup 1h
  read west doc 5 per interval; read east doc 5 per interval
  read near doc 5 per interval; read kiosk doc 5 per interval
  initial west doc
}
goal { qos 100% within 50ms }
`

func TestChoiceOfSites(t *testing.T) {
	path := filepath.Join(t.TempDir(), "star.mcperf")
	if err := os.WriteFile(path, []byte(star), 0o666); err != nil {
		t.Fatal(err)
	}
	d, _, err := Deploy(t.Context(), parse(t, star), DeployOptions{})
	if err != nil {
		t.Fatal(err)
	}
	assigned := map[string]string{"west": "hub", "east": "hub", "kiosk": "hub", "near": "hq"}
	if !slices.Equal(d.Open, []string{"hub"}) || !cmp.Equal(d.Assigned, assigned) || *d.Siting.Cost != 503 {
		t.Fatalf("open %v, assigned %v, cost %v", d.Open, d.Assigned, *d.Siting.Cost)
	}

	text, err := dsl.Rewrite(path, path, dsl.Changes{Via: d.Assigned, NoOpenCost: true})
	if err != nil {
		t.Fatal(err)
	}
	// A node that is no server has no use for its prices.
	pricesThatCount := cmp.Transformer("node", func(n scenario.Node) string {
		if n.Role != scenario.Server {
			return fmt.Sprintln(n.Name, n.Role, n.Through)
		}
		return fmt.Sprintln(n.Name, n.Storage, n.Create, n.Open)
	})
	diff := cmp.Diff(d.System, parse(t, string(text)),
		pricesThatCount, cmpopts.IgnoreTypes(scenario.Pos{}), cmpopts.EquateEmpty())
	if diff != "" {
		t.Errorf("phase two differs from the scenario written for it:\n%s", diff)
	}
}
