package dsl

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"mcperf/dsl/scenario"
	"mcperf/examples/reference"
)

const untidy = `

# Two sites.
system{ # the network
    node hq   origin;node paris,"São Paulo"{storage 2 per hour;create 3}   # own prices
  link hq paris 120 ms # fibre


	link hq "São Paulo" 0.2s
  # nothing more
}   # system
cost
{}
workload { intervals 2 of 1 hour; read paris x 1_000 2; generate {
 objects 5; reads 90 }
}
# What we promise.
goal { qos 99 % within 150ms; }`

const tidy = `# Two sites.
system {  # the network
  node hq origin
  node paris, "São Paulo" { storage 2 per hour; create 3 }  # own prices
  link hq paris 120ms                                       # fibre

  link hq "São Paulo" 0.2s
  # nothing more
}  # system

cost {}

workload {
  intervals 2 of 1 hour
  read paris x 1_000 2
  generate {
    objects 5
    reads 90
  }
}

# What we promise.
goal {
  qos 99% within 150ms
}
`

func TestFormatLayout(t *testing.T) {
	got, err := Format("s.mcperf", []byte(untidy))
	same(t, "text", []any{string(got), err}, []any{tidy, nil})
	_, err = Format("s.mcperf", []byte("goal { qos 99% }"))
	wantParts(t, err.Error(), "s.mcperf:1:12:")
}

// sameModel compares scenarios but for where things were written.
func sameModel(t *testing.T, got, want *scenario.Scenario) {
	t.Helper()
	if ignored := cmpopts.IgnoreTypes(scenario.Pos{}); !gocmp.Equal(want, got, ignored) {
		t.Fatalf("the scenario changed (-want +got):\n%s", gocmp.Diff(want, got, ignored))
	}
}

// checkFormat holds Format to its promises on a text that it accepts.
func checkFormat(t *testing.T, text []byte) {
	t.Helper()
	once, err := Format("s.mcperf", text)
	if err != nil {
		t.Fatal(err)
	}
	if twice, err := Format("s.mcperf", once); string(twice) != string(once) {
		t.Fatalf("formatting again gives %v:\n%s\nfrom:\n%s", err, twice, once)
	}
	want, _, errBefore := Parse("s.mcperf", text, Options{})
	got, _, errAfter := Parse("s.mcperf", once, Options{})
	if (errBefore == nil) != (errAfter == nil) {
		t.Fatalf("before: %v\nafter: %v", errBefore, errAfter)
	}
	sameModel(t, got, want)
}

func TestFormatKeepsCommentsAndTheModel(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	comments := regexp.MustCompile(`#\d+`)
	for range 200 {
		// Statements may be divided in any of these ways.
		text := regexp.MustCompile(`[;{]|( *#.*)?\n`).ReplaceAllStringFunc(tidy, func(divider string) string {
			comment := "#" + string(rune('0'+random.IntN(10))) + "\n"
			choice := []string{";", "\n", "\n\n\n", " ; ", comment, "\n" + comment, ";" + comment}[random.IntN(7)]
			return strings.Repeat("{", strings.Count(divider, "{")) + choice
		})
		checkFormat(t, []byte(text))
		formatted, _ := Format("s.mcperf", []byte(text))
		same(t, "comments", comments.FindAllString(string(formatted), -1), comments.FindAllString(text, -1))
	}
}

func TestFormatKeepsTheReferenceCases(t *testing.T) {
	paths := reference.Glob(t, "conformance/cases/*.mcperf")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		checkFormat(t, text)
	}
}

func TestRewriteRunsFromItsNewPlace(t *testing.T) {
	data := files{
		"parts/rtt.csv":    "from,to,ms\nhq,a,5\nhq,New York,7\n",
		"parts/net.mcperf": "# The network.\nsystem { latencies from \"rtt.csv\" }",
		"logs/1.csv":       "time,node,object\n0,a,x\n7300,b,x\n",
		"s.mcperf": `include "parts/net.mcperf"
			system { node hq origin; node a, b, c, d { open 3; create 2 }  # candidates
				node e via b; node f client; link a b 1ms }
			cost { storage 1 per hour; open 100 }
			workload { intervals of 1h; rebin 30min; trace from "logs/*.csv"; initial a x; initial b x }
			goal { qos 90 % within 9ms overall; average 20ms }`,
		"want/s.mcperf": `include "../parts/net.mcperf"
			system { node hq origin; node "New York" via hq; node a { create 2 }; node b via a; ` +
			`node c, d { create 2 }; node e, f via a; link a b 1ms }
			cost { storage 1 per hour }
			workload { intervals of 2h; trace from "../logs/1.csv"; initial a x }
			goal { qos 99.5% within 9ms overall; average 20ms }`,
	}
	path := data.write(t)
	newPath := filepath.Join(filepath.Dir(path), "out", "deep", "s.mcperf")
	text, err := Rewrite(path, newPath, Changes{
		Via: map[string]string{"b": "a", "f": "a", "New York": "hq"}, NoOpenCost: true,
		Interval: 2 * time.Hour, Targets: map[scenario.Metric]float64{scenario.QoS: 99.5},
	})
	if err != nil {
		t.Fatal(err)
	}
	wantParts(t, string(text), "# The network.", "# candidates", `"../../logs/*.csv"`, "node c, d { create 2 }")
	if err := os.MkdirAll(filepath.Dir(newPath), 0o755); err != nil {
		t.Fatal(err)
	}
	got, _, err := Parse(newPath, text, Options{})
	if err != nil {
		t.Fatal(err)
	}
	want, _ := mustLoad(t, filepath.Join(filepath.Dir(path), "want", "s.mcperf"), Options{})
	sameModel(t, got, want)
}
